/* A rectangle of tiles, each of which is the letter that stands for it in a source. */
#pragma once

#include <glib.h>
#include <stdbool.h>

#define ACE_EMPTY_TILE '.'
#define ACE_MAP_MAX_COLUMNS 256
#define ACE_MAP_MAX_ROWS 64

typedef struct {
    int width, height;
    char cells[]; /* row by row */
} AceTileMap;

/* g_free() frees it. */
AceTileMap *ace_tile_map_new(int width, int height, char letter);
AceTileMap *ace_tile_map_copy(const AceTileMap *map);
bool ace_tile_map_equal(const AceTileMap *one, const AceTileMap *other);

/* Whatever is outside is empty, and stays so. */
bool ace_tile_map_has(const AceTileMap *map, int x, int y);
char ace_tile_map_get(const AceTileMap *map, int x, int y);
void ace_tile_map_set(AceTileMap *map, int x, int y, char letter);

/* Its @width letters, with no end mark. */
const char *ace_tile_map_row(const AceTileMap *map, int y);

/* The part may reach outside @map, so this resizes it too. */
AceTileMap *ace_tile_map_extract(const AceTileMap *map, int x, int y, int width, int height);
void ace_tile_map_paste(AceTileMap *map, const AceTileMap *piece, int x, int y);

/* How many of its tiles are not empty. */
guint ace_tile_map_count(const AceTileMap *map);
