/* What goes wrong with a program's characters: it has too few, or two users spoil one. */
#pragma once

#include "dictionary/ace-dictionary.h"
#include "source/ace-source.h"

/* The cause of the error @number, if <characters> has just raised it on @machine; or NULL. */
char *ace_characters_explain_error(const AceSource *source, const AceMachine *machine,
                                   guint number);

/* Adds a warning for each piece of art that takes a character which something else needs. */
void ace_characters_warn(const AceSource *source, const AceDictionary *dictionary,
                         GPtrArray *problems);
