/* The characters of the built-in ROM, as pixels. */
#pragma once

#include "art/ace-bitmap.h"

/* The shape that @code has at switching on, in the form of ace_bitmap_get_tile(). */
guint64 ace_font_get_tile(guint8 code);

/* Sets the pixels of the letters of @text, which is of the Ace's characters, and leaves those
 * around them. A "\n" starts another line. Gives the place for the next letter. */
AceArea ace_font_write(AceBitmap *bitmap, int x, int y, const char *text, AcePixel ink);
