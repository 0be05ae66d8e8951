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

/* "FOE+2" for an address in the data of one of the user's words, and "FIND MOVE" for the code field
 * of one; or else NULL. */
char *ace_inspect_name(const AceDictionary *dictionary, guint16 cell);

/* The top of the data stack as signed numbers, with the topmost last; "" if it is empty. */
char *ace_inspect_stack(const AceMachine *machine);

/* The same from the address @bottom up, with any names that @dictionary gives them. */
char *ace_inspect_cells(const AceDictionary *dictionary, const AceMachine *machine, guint bottom);

/* Whether the stack of @after starts with all the cells that @before has. */
bool ace_inspect_keeps_stack(const AceMachine *before, const AceMachine *after);

/* A word that sets @character to the shape that it has now, and a line that calls it. */
char *ace_inspect_character(const AceMachine *machine, guint character);
