/* Names on tape, which must be typed after LOAD. */
#pragma once

#include <glib.h>
#include <stdbool.h>

/* At most @limit characters of @text in the Ace's characters, with "-" for each that no key types.
 * Sets @exact if there was none. */
char *ace_tape_name_make_typable(const char *text, gsize limit, bool *exact);

/* Turns @text into a name that can be typed after LOAD, cut to ten characters as SAVE cuts it. */
char *ace_tape_name_parse(const char *text, GError **error);
