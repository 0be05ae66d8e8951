/* What a source says of the words in an Ace, beyond what their threads do. */
#pragma once

#include "dictionary/ace-dictionary.h"
#include "source/ace-source.h"

/* Whether @machine has words written in Forth, and @source has every one, down to its numbers and
 * strings. */
bool ace_origin_is_source_of(const AceSource *source, const AceMachine *machine);

/* The names that @source runs outside its definitions, those of its @run line among them. */
char **ace_origin_list_calls(const AceSource *source);

/* Counts the words that have those @names, which may be NULL, as used. */
void ace_origin_note_calls(AceDictionary *dictionary, char **names);
