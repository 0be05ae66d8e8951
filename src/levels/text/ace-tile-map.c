#include "levels/text/ace-tile-map.h"

static gsize
count_cells(const AceTileMap *map)
{
    return (gsize) map->width * map->height;
}

AceTileMap *
ace_tile_map_new(int width, int height, char letter)
{
    AceTileMap *map = g_malloc(sizeof *map + (gsize) width * height);

    map->width = width;
    map->height = height;
    memset(map->cells, letter, count_cells(map));
    return map;
}

AceTileMap *
ace_tile_map_copy(const AceTileMap *map)
{
    return g_memdup2(map, sizeof *map + count_cells(map));
}

bool
ace_tile_map_equal(const AceTileMap *one, const AceTileMap *other)
{
    return one->width == other->width && one->height == other->height &&
           memcmp(one->cells, other->cells, count_cells(one)) == 0;
}

bool
ace_tile_map_has(const AceTileMap *map, int x, int y)
{
    return x >= 0 && y >= 0 && x < map->width && y < map->height;
}

char
ace_tile_map_get(const AceTileMap *map, int x, int y)
{
    if (!ace_tile_map_has(map, x, y))
        return ACE_EMPTY_TILE;
    return map->cells[y * map->width + x];
}

void
ace_tile_map_set(AceTileMap *map, int x, int y, char letter)
{
    if (ace_tile_map_has(map, x, y))
        map->cells[y * map->width + x] = letter;
}

const char *
ace_tile_map_row(const AceTileMap *map, int y)
{
    return map->cells + (gsize) y * map->width;
}

AceTileMap *
ace_tile_map_extract(const AceTileMap *map, int x, int y, int width, int height)
{
    AceTileMap *piece = ace_tile_map_new(width, height, ACE_EMPTY_TILE);

    ace_tile_map_paste(piece, map, -x, -y);
    return piece;
}

void
ace_tile_map_paste(AceTileMap *map, const AceTileMap *piece, int x, int y)
{
    for (int row = 0; row < piece->height; row++) {
        for (int column = 0; column < piece->width; column++)
            ace_tile_map_set(map, x + column, y + row, ace_tile_map_get(piece, column, row));
    }
}

guint
ace_tile_map_count(const AceTileMap *map)
{
    guint count = 0;

    for (gsize i = 0; i < count_cells(map); i++)
        count += map->cells[i] != ACE_EMPTY_TILE;
    return count;
}
