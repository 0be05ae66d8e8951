/* Names for addresses and addresses for names, from a map and a dictionary together. */
#pragma once

#include "dictionary/ace-dictionary.h"
#include "maps/ace-map.h"
#include "source/ace-source.h"

/* The word, variable or region that has the byte at @address, and where in that it is. In this and
 * the next, @dictionary may be NULL. */
char *ace_inspect_owner(const AceMap *map, const AceDictionary *dictionary, guint address);

/* The address that @text means, or -1: a word, a variable or a region by name, else a number. That
 * is hex if it has four digits, a letter or a "$" or "0x" before it, and otherwise decimal. */
int ace_inspect_address(const AceMap *map, const AceDictionary *dictionary, const char *text);

/* Where @source defines @word, or NULL. */
const AceDefinition *ace_inspect_definition(const AceDictionary *dictionary, const AceWord *word,
                                            const AceSource *source);

/* The top of the data stack as signed numbers, with the topmost last; "" if it is empty. */
char *ace_inspect_stack(const AceMachine *machine);

/* A word that sets @character to the shape that it has now, and a line that calls it. */
char *ace_inspect_character(const AceMachine *machine, guint character);
