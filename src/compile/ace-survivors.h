/* Which of a source's definitions are left once FORGET and REDEFINE have done. */
#pragma once

#include "dictionary/ace-dictionary.h"
#include "source/ace-source.h"

/* Its AceDefinitions, in the dictionary's order. */
GPtrArray *ace_survivors_list(const AceSource *source);

/* The same, as the Ace comes to the phrase @end. */
GPtrArray *ace_survivors_list_before(const AceSource *source, guint end);

/* The last of the first @count of @definitions that is called @name, or -1. */
int ace_survivors_find(const GPtrArray *definitions, int count, const char *name);

/* For a dictionary that @source has made: the definition of each word, or NULL, by its index. */
const AceDefinition **ace_survivors_match(const AceSource *source, const AceDictionary *dictionary);
