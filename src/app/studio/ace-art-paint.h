/* Art on a cairo surface, white on black as the Ace has it, and with a mask in blue. */
#pragma once

#include "art/ace-bitmap.h"

#include <cairo.h>

/* The grey that is around art, where its edges must be seen. */
void ace_art_paint_ground(cairo_t *cairo);

/* With its top left at @x and @y. A @scale below 1 blends its pixels. */
void ace_art_paint(cairo_t *cairo, const AceBitmap *bitmap, double x, double y, double scale);

/* In the middle of a black box, as large as fits, up to @largest_scale. @bitmap may be NULL. */
void ace_art_paint_fitted(cairo_t *cairo, const AceBitmap *bitmap, int width, int height,
                          int largest_scale);
