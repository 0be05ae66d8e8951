/* The dictionary in an Ace's memory, which may be damaged.
 *
 *   name   length (in RAM only)   link   name length   code field   parameter field
 *
 * A word is known by the address of its name length. */
#pragma once

#include "machine/ace-machine.h"

/* Searches as the Ace does, from the vocabulary whose parameter field is at @vocabulary. Gives the
 * word's code field, or 0. */
guint16 ace_dictionary_find(const AceMachine *machine, guint16 vocabulary, const char *name);
