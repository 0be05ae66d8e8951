/* Cuts an image into sprites along a grid. */
#pragma once

#include "art/ace-art.h"
#include "art/ace-image-file.h"

#define ACE_SPRITE_SHEET_NAME "FIGURE"
#define ACE_SPRITE_SHEET_WIDEST (ACE_ART_WIDEST_SPRITE * ACE_CHARACTER_SIZE)

typedef struct {
    int x, y;
} AcePixels;

typedef struct {
    AcePixels cell;
    AcePixels margin; /* at the left and the top */
    AcePixels gap;    /* between cells */
    bool as_frames;   /* of one sprite */
    bool inverts;
    AceArtKind kind; /* of what the cells become: sprites or movers */
} AceSheetGrid;

typedef struct {
    GPtrArray *sprites; /* of AceArt, laid out */
    GPtrArray *notes;   /* a sentence for each way in which they differ from the image */
    guint skipped;      /* cells, which are blank */
} AceSpriteSheet;

/* How many whole cells there are across and down, and where one of them is. */
AcePixels ace_sheet_grid_count(const AceSheetGrid *grid, const AceShades *image);
AceArea ace_sheet_grid_cell(const AceSheetGrid *grid, int column, int row);

/* Separate sprites have @name and a number. Fails if that gives no sprite, or more than the Ace has
 * characters for. */
AceSpriteSheet *ace_sprite_sheet_new(const AceShades *image, const AceSheetGrid *grid,
                                     const char *name, GError **error);
void ace_sprite_sheet_free(AceSpriteSheet *sheet);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(AceSpriteSheet, ace_sprite_sheet_free)
