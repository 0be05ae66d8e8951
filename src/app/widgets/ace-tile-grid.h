/* A grid of tiles of 8 by 8 pixels, with a cursor that the pointer or the arrow keys move.
 *
 * It emits "moved" when the cursor does, and "activated" for a click, Space or Enter. */
#pragma once

#include "app/widgets/ace-panel.h"

#define ACE_TYPE_TILE_GRID (ace_tile_grid_get_type())
G_DECLARE_FINAL_TYPE(AceTileGrid, ace_tile_grid, ACE, TILE_GRID, GtkDrawingArea)

void ace_tile_grid_set_shape(AceTileGrid *self, int columns, int rows, int scale);

/* Takes a copy of 8 bytes for each tile. */
void ace_tile_grid_show(AceTileGrid *self, const guint8 *tiles);

/* Each is 0xRRGGBB. A tile starts white on black. */
typedef struct {
    guint32 ink, paper;
} AceTileColours;

void ace_tile_grid_colour(AceTileGrid *self, guint index, AceTileColours colours);

/* Moves the cursor to the tile at that place in the widget. */
void ace_tile_grid_point(AceTileGrid *self, double x, double y);

guint ace_tile_grid_get_cursor(AceTileGrid *self);
void ace_tile_grid_set_cursor(AceTileGrid *self, guint cursor);
