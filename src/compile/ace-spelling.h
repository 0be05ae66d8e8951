/* Forth that means what it should on an Ace as it now is, whatever its BASE, and whichever of the
 * ROM's words and numerals the user has hidden. It is in the Ace's characters. */
#pragma once

#include "machine/ace-machine.h"

#include <glib.h>

char *ace_spelling_number(const AceMachine *machine, guint16 number);

/* Each of these adds short lines to @lines. */

/* CREATE, with @name. With @is_code the word's code field points at its body. */
void ace_spelling_create(GPtrArray *lines, const AceMachine *machine, const char *name,
                         bool is_code);

/* They append @bytes to the dictionary. @name is that of a word that is about to be made, or NULL.
 */
void ace_spelling_append(GPtrArray *lines, const AceMachine *machine, const char *name,
                         GBytes *bytes);

/* They store @bytes from @address on. */
void ace_spelling_store(GPtrArray *lines, const AceMachine *machine, guint16 address,
                        GBytes *bytes);
