#include "art/ace-tile-merge.h"

#include "art/ace-art.h"

#define SIDE ACE_CHARACTER_SIZE
#define PATCH G_GUINT64_CONSTANT(0x0F0F0F0F) /* 4 by 4 pixels, at a corner */
#define PATCHES 9                            /* that overlap by half */
#define PATCH_PIXELS 16

typedef struct {
    guint64 pixels;
    int light[PATCHES];
    guint uses;    /* with those of the tiles that have merged into it; or 0 once it has gone */
    guint nearest; /* of the others that are left */
    guint distance;
} Tile;

static Tile
measure(guint64 pixels)
{
    Tile tile = {.pixels = pixels};

    for (guint i = 0; i < PATCHES; i++)
        tile.light[i] = __builtin_popcountll(pixels & PATCH << (i / 3 * 2 * SIDE + i % 3 * 2));
    return tile;
}

/* The eye sees a patch's shade more than its pixels. */
static guint
distance(const Tile *one, const Tile *other, bool inverted)
{
    guint sum = 2 * __builtin_popcountll(one->pixels ^ (inverted ? ~other->pixels : other->pixels));

    for (guint i = 0; i < PATCHES; i++) {
        int difference =
            one->light[i] - (inverted ? PATCH_PIXELS - other->light[i] : other->light[i]);

        sum += difference * difference;
    }
    return sum;
}

/* @own is its index among @tiles, or else their number. */
static void
find_nearest(Tile *tile, const GArray *tiles, guint own)
{
    tile->distance = G_MAXUINT;
    for (guint i = 0; i < tiles->len; i++) {
        const Tile *other = &g_array_index(tiles, Tile, i);
        guint apart = i == own || other->uses == 0
                          ? G_MAXUINT
                          : MIN(distance(tile, other, false), distance(tile, other, true));

        if (apart < tile->distance) {
            tile->distance = apart;
            tile->nearest = i;
        }
    }
}

/* The blank tile comes first, whether or not it is used, and is never given up. */
static GArray *
list_tiles(const AceBitmap *bitmap)
{
    GArray *tiles = g_array_new(FALSE, FALSE, sizeof(Tile));
    int columns = bitmap->width / SIDE;

    for (int cell = -1; cell < columns * (bitmap->height / SIDE); cell++) {
        Tile tile = measure(cell < 0 ? 0
                                     : ace_art_plain_tile(ace_bitmap_get_tile(
                                           bitmap, cell % columns, cell / columns)));
        guint i = 0;

        while (i < tiles->len && g_array_index(tiles, Tile, i).pixels != tile.pixels)
            i++;
        if (i == tiles->len)
            g_array_append_val(tiles, tile);
        g_array_index(tiles, Tile, i).uses++;
    }
    return tiles;
}

static void
give_up_cheapest(GArray *tiles)
{
    Tile *all = (Tile *) tiles->data;
    guint cheapest = 0;

    for (guint i = 1; i < tiles->len; i++) {
        if (all[i].uses > 0 && (cheapest == 0 || all[i].uses * all[i].distance <
                                                     all[cheapest].uses * all[cheapest].distance))
            cheapest = i;
    }
    all[all[cheapest].nearest].uses += all[cheapest].uses;
    all[cheapest].uses = 0;
    for (guint i = 1; i < tiles->len; i++) {
        if (all[i].uses > 0 && all[i].nearest == cheapest)
            find_nearest(&all[i], tiles, i);
    }
}

void
ace_tile_merge(AceBitmap *bitmap, guint most)
{
    g_autoptr(GArray) tiles = list_tiles(bitmap);
    int columns = bitmap->width / SIDE;

    for (guint i = 0; i < tiles->len; i++)
        find_nearest(&g_array_index(tiles, Tile, i), tiles, i);
    for (guint left = tiles->len; left > most; left--)
        give_up_cheapest(tiles);
    for (int cell = 0; cell < columns * (bitmap->height / SIDE); cell++) {
        Tile tile = measure(ace_bitmap_get_tile(bitmap, cell % columns, cell / columns));

        find_nearest(&tile, tiles, tiles->len);

        const Tile *chosen = &g_array_index(tiles, Tile, tile.nearest);
        ace_bitmap_set_tile(bitmap, cell % columns, cell / columns,
                            distance(&tile, chosen, false) == tile.distance ? chosen->pixels
                                                                            : ~chosen->pixels);
    }
}
