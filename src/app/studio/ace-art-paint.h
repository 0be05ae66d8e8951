/* Art on a cairo surface, white on black as the Ace has it. */
#pragma once

#include "art/ace-bitmap.h"

#include <cairo.h>

/* With its top left at @x and @y. A @scale below 1 blends its pixels. */
void ace_art_paint(cairo_t *cairo, const AceBitmap *bitmap, double x, double y, double scale);
