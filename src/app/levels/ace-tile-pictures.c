#include "app/levels/ace-tile-pictures.h"

#include "app/studio/ace-art-paint.h"
#include "art/ace-font.h"
#include "base/ace-hardware.h"

#include <gdk/gdk.h>

#define SIDE ACE_CHARACTER_SIZE
#define LARGEST_SCALE 4

typedef struct {
    guint64 shape;
    bool is_spot;
    cairo_surface_t *surface; /* or NULL */
} Picture;

struct AceTilePictures {
    Picture pictures[ACE_LETTERS];
    int side; /* of their surfaces */
};

AceTilePictures *
ace_tile_pictures_new(void)
{
    return g_new0(AceTilePictures, 1);
}

static void
forget_surfaces(AceTilePictures *self)
{
    for (int i = 0; i < ACE_LETTERS; i++)
        g_clear_pointer(&self->pictures[i].surface, cairo_surface_destroy);
}

void
ace_tile_pictures_free(AceTilePictures *self)
{
    forget_surfaces(self);
    g_free(self);
}

/* A place has no shape in the game, so it is shown as its letter. */
static Picture
describe(const AceTile *tile)
{
    if (!tile)
        return (Picture){0};
    return (Picture){tile->is_spot ? ~ace_font_get_tile(tile->letter) : tile->shape, tile->is_spot,
                     NULL};
}

void
ace_tile_pictures_load(AceTilePictures *self, const AceLevelMap *map)
{
    forget_surfaces(self);
    for (int i = 0; i < ACE_LETTERS; i++)
        self->pictures[i] = describe(map->legend[i]);
}

static void
paint_picture(cairo_t *cairo, const Picture *picture, int x, int y, int side)
{
    g_autofree AceBitmap *bitmap = ace_bitmap_new(SIDE, SIDE);

    ace_bitmap_set_tile(bitmap, 0, 0, picture->shape);
    ace_art_paint(cairo, bitmap, x, y, (double) side / SIDE);
    if (!picture->is_spot)
        return;
    cairo_save(cairo);
    cairo_set_operator(cairo, CAIRO_OPERATOR_MULTIPLY);
    cairo_set_source_rgb(cairo, 0.96, 0.83, 0.18);
    cairo_rectangle(cairo, x, y, side, side);
    cairo_fill(cairo);
    cairo_restore(cairo);
}

static cairo_surface_t *
get_surface(AceTilePictures *self, cairo_t *target, guchar letter)
{
    Picture *picture = &self->pictures[letter];

    if (!picture->surface) {
        picture->surface = cairo_surface_create_similar(
            cairo_get_target(target), CAIRO_CONTENT_COLOR, self->side, self->side);

        cairo_t *cairo = cairo_create(picture->surface);
        paint_picture(cairo, picture, 0, 0, self->side);
        cairo_destroy(cairo);
    }
    return picture->surface;
}

/* A run of one tile is one repeating fill. */
void
ace_tile_pictures_paint(AceTilePictures *self, cairo_t *cairo, const AceTileMap *tiles, int side)
{
    GdkRectangle seen;

    if (!gdk_cairo_get_clip_rectangle(cairo, &seen))
        return;
    if (side != self->side)
        forget_surfaces(self);
    self->side = side;

    int right = MIN((seen.x + seen.width) / side + 1, tiles->width);
    int bottom = MIN((seen.y + seen.height) / side + 1, tiles->height);
    for (int y = MAX(seen.y / side, 0); y < bottom; y++) {
        const char *row = ace_tile_map_row(tiles, y);

        for (int x = MAX(seen.x / side, 0), run = 0; x < right; x += run) {
            for (run = 1; x + run < right && row[x + run] == row[x];)
                run++;
            if (row[x] == ACE_EMPTY_TILE)
                continue;
            cairo_set_source_surface(cairo, get_surface(self, cairo, row[x]), x * side, y * side);
            cairo_pattern_set_extend(cairo_get_source(cairo), CAIRO_EXTEND_REPEAT);
            cairo_rectangle(cairo, x * side, y * side, run * side, side);
            cairo_fill(cairo);
        }
    }
}

/* Each tile is one pixel. */
static void
paint_plan(cairo_t *cairo, const AceTileMap *tiles, int width, int height)
{
    g_autofree AceBitmap *plan = ace_bitmap_new(tiles->width, tiles->height);

    for (int i = 0; i < tiles->width * tiles->height; i++)
        plan->pixels[i] = tiles->cells[i] != ACE_EMPTY_TILE;
    ace_art_paint_fitted(cairo, plan, width, height, LARGEST_SCALE);
}

void
ace_tile_pictures_paint_fitted(cairo_t *cairo, const AceLevelMap *map, const AceTileMap *tiles,
                               int width, int height)
{
    int side =
        tiles ? MIN(MIN(width / tiles->width, height / tiles->height), LARGEST_SCALE * SIDE) : 0;

    if (tiles && side < SIDE / 2) {
        paint_plan(cairo, tiles, width, height);
        return;
    }
    ace_art_paint_fitted(cairo, NULL, width, height, 1);
    side = side < SIDE ? SIDE / 2 : side / SIDE * SIDE;
    for (int i = 0; tiles && i < tiles->width * tiles->height; i++) {
        Picture picture = describe(map->legend[(guchar) tiles->cells[i]]);

        paint_picture(cairo, &picture, (width - tiles->width * side) / 2 + i % tiles->width * side,
                      (height - tiles->height * side) / 2 + i / tiles->width * side, side);
    }
}
