/* The tiles, places and stamps that the brush can have; making a tile or a place, and its flags. */
#pragma once

#include "app/assets/ace-asset-host.h"
#include "app/levels/ace-map-canvas.h"

#define ACE_TYPE_TILE_PALETTE (ace_tile_palette_get_type())
G_DECLARE_FINAL_TYPE(AceTilePalette, ace_tile_palette, ACE, TILE_PALETTE, GtkBox)

AceTilePalette *ace_tile_palette_new(AceAssetHost *host, AceMapCanvas *canvas);

/* Shows those of @map, which may be NULL. It borrows both until this is next called. */
void ace_tile_palette_show(AceTilePalette *self, const AceSource *source, const AceLevelMap *map);

/* Gives whether the key is one of those that choose from it. */
bool ace_tile_palette_take_key(AceTilePalette *self, const GdkEventKey *event);
