/* The small changes that turn one text into another, so that an editor's marks stay on their lines.
 *
 * Lines are paired by Myers's algorithm, with no regard to the spaces at their ends. Those between
 * two pairs are changed in place, as far as there are as many of each. */
#pragma once

#include <glib.h>

/* It counts in characters of the old text. @text is in the new one, and has @size bytes. */
typedef struct {
    guint offset, length;
    const char *text;
    gsize size;
} AceSplice;

/* An array of AceSplice, which are to be made from the last to the first. Both texts are UTF-8. */
GArray *ace_diff(const char *old, const char *new);
