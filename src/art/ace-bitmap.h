/* Pixels that are lit or dark, and what a drawing tool does to them. */
#pragma once

#include <glib.h>
#include <stdbool.h>

typedef struct {
    int x, y, width, height;
} AceArea;

/* So false is dark, and true is lit. */
typedef enum {
    ACE_PIXEL_DARK,
    ACE_PIXEL_LIT,
    ACE_PIXEL_MASK, /* dark too; but in a mover it hides what is behind, as a dark one does not */
} AcePixel;

#define ACE_PIXEL_LETTERS ".#o"

typedef struct {
    int width, height;
    guint8 pixels[]; /* of AcePixel */
} AceBitmap;

/* It is dark. g_free() frees it. */
AceBitmap *ace_bitmap_new(int width, int height);
AceBitmap *ace_bitmap_copy(const AceBitmap *bitmap);
bool ace_bitmap_equal(const AceBitmap *one, const AceBitmap *other);
AceArea ace_bitmap_area(const AceBitmap *bitmap);

/* Whatever is outside is dark, and stays so. The first tells whether it is lit. */
bool ace_bitmap_get(const AceBitmap *bitmap, int x, int y);
AcePixel ace_bitmap_get_pixel(const AceBitmap *bitmap, int x, int y);
void ace_bitmap_set(AceBitmap *bitmap, int x, int y, AcePixel ink);

/* The 8 by 8 pixels of a cell, with its top row in the lowest byte, and the left in each top bit.
 */
guint64 ace_bitmap_get_tile(const AceBitmap *bitmap, int column, int row);
void ace_bitmap_set_tile(AceBitmap *bitmap, int column, int row, guint64 tile);

void ace_bitmap_line(AceBitmap *bitmap, int x, int y, int to_x, int to_y, AcePixel ink);
void ace_bitmap_rectangle(AceBitmap *bitmap, AceArea area, bool is_filled, AcePixel ink);

/* Changes the pixel, and all like it that it touches by their sides. */
void ace_bitmap_fill(AceBitmap *bitmap, int x, int y, AcePixel ink);

AceBitmap *ace_bitmap_extract(const AceBitmap *bitmap, AceArea area);
void ace_bitmap_paste(AceBitmap *bitmap, const AceBitmap *piece, int x, int y);

typedef enum {
    ACE_BITMAP_MIRROR, /* left to right */
    ACE_BITMAP_FLIP,
    ACE_BITMAP_ROTATE, /* clockwise, which exchanges the width and the height */
    ACE_BITMAP_INVERT,
    ACE_BITMAP_CLEAR,
    ACE_BITMAP_OUTLINE,    /* masks each dark pixel that touches a lit one */
    ACE_BITMAP_SHIFT_LEFT, /* by a pixel, which comes in again at the other side */
    ACE_BITMAP_SHIFT_RIGHT,
    ACE_BITMAP_SHIFT_UP,
    ACE_BITMAP_SHIFT_DOWN,
} AceTransform;

AceBitmap *ace_bitmap_transform(const AceBitmap *bitmap, AceTransform transform);

/* @letter is one of ACE_PIXEL_LETTERS. */
AcePixel ace_pixel_from_letter(char letter);

/* A line of "#", "." and "o" for each row. */
char *ace_bitmap_to_text(const AceBitmap *bitmap);

/* The same, or rows from a source. Gives NULL for any other text, or more than a screen. */
AceBitmap *ace_bitmap_from_text(const char *text);
