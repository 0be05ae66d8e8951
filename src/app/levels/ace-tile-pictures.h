/* The pictures of the tiles and places that a map can have. Each is drawn once for each size. */
#pragma once

#include "levels/text/ace-levels.h"

#include <cairo.h>

typedef struct AceTilePictures AceTilePictures;

AceTilePictures *ace_tile_pictures_new(void);
void ace_tile_pictures_free(AceTilePictures *self);

/* Copies what it needs from the legend of @map. */
void ace_tile_pictures_load(AceTilePictures *self, const AceLevelMap *map);

/* Draws the tiles of @tiles that the clip shows, each @side pixels wide, but not the empty ones. */
void ace_tile_pictures_paint(AceTilePictures *self, cairo_t *cairo, const AceTileMap *tiles,
                             int side);

/* A small picture of @tiles, which may be NULL, in the middle of a black box. @map has their
 * legend. */
void ace_tile_pictures_paint_fitted(cairo_t *cairo, const AceLevelMap *map, const AceTileMap *tiles,
                                    int width, int height);
