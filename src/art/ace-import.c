#include "art/ace-import.h"

#include "art/ace-image-file.h"
#include "art/ace-tile-merge.h"
#include "base/ace-text.h"

#include <glib/gi18n.h>

#define SIDE ACE_CHARACTER_SIZE
#define DITHER_LEVELS 16

/* The mean of those that a pixel of the scaled picture covers. */
static guint
sample(const AceShades *shades, AceArea size, int x, int y)
{
    gsize left = (gsize) x * shades->width / size.width;
    gsize right = (gsize) (x + 1) * shades->width / size.width;
    gsize top = (gsize) y * shades->height / size.height;
    gsize bottom = (gsize) (y + 1) * shades->height / size.height;
    guint64 sum = 0;

    for (gsize row = top; row < bottom; row++) {
        for (gsize column = left; column < right; column++)
            sum += shades->light[row * shades->width + column];
    }
    return sum / MAX((right - left) * (bottom - top), 1);
}

/* An ordered dither gives equal tiles wherever the shade is even, as error diffusion would not. */
static bool
is_lit(guint light, int x, int y)
{
    static const guint8 order[4][4] = {
        {0, 8, 2, 10}, {12, 4, 14, 6}, {3, 11, 1, 9}, {15, 7, 13, 5}};

    return 2 * DITHER_LEVELS * light > (2U * order[y % 4][x % 4] + 1) * G_MAXUINT8;
}

static AceArea
fit_to_screen(const AceShades *shades)
{
    double scale = MIN(1, MIN((double) ACE_SCREEN_WIDTH / shades->width,
                              (double) ACE_SCREEN_HEIGHT / shades->height));

    return (AceArea){0, 0, MAX(1, (int) (shades->width * scale + 0.5)),
                     MAX(1, (int) (shades->height * scale + 0.5))};
}

static void
merge_tiles(AceImport *import, AceBitmap *bitmap)
{
    guint needed = ace_art_count_tiles(bitmap);
    guint changed = 0;

    if (needed <= ACE_CHARACTERS)
        return;

    g_autofree AceBitmap *whole = ace_bitmap_copy(bitmap);
    ace_tile_merge(bitmap, ACE_CHARACTERS);
    for (int i = 0; i < bitmap->width * bitmap->height; i++)
        changed += bitmap->pixels[i] != whole->pixels[i];
    ace_text_add(import->losses,
                 _("%u of its %u tiles were merged with others, which changed %u of %d pixels"),
                 needed - ace_art_count_tiles(bitmap), needed, changed,
                 bitmap->width * bitmap->height);
}

AceImport *
ace_import_new(GBytes *image_file, GError **error)
{
    g_autoptr(AceShades) shades = ace_image_file_read(image_file, error);

    if (!shades)
        return NULL;

    AceImport *import = g_new(AceImport, 1);
    AceArea size = fit_to_screen(shades);
    bool is_scaled = size.width != shades->width || size.height != shades->height;
    AceArt *scene = import->scene =
        ace_art_new(ACE_ART_SCENE, ACE_IMPORT_NAME, (size.width + SIDE - 1) / SIDE,
                    (size.height + SIDE - 1) / SIDE);
    guint64 space = 0;

    import->losses = g_ptr_array_new_with_free_func(g_free);
    for (int y = 0; y < size.height; y++) {
        for (int x = 0; x < size.width; x++)
            ace_bitmap_set(scene->frames->pdata[0], x, y, is_lit(sample(shades, size, x, y), x, y));
    }
    if (is_scaled)
        ace_text_add(import->losses, _("it was scaled from %d by %d pixels to %d by %d"),
                     shades->width, shades->height, size.width, size.height);
    if (is_scaled || !shades->has_two_colours)
        g_ptr_array_add(import->losses, g_strdup(_("its shades were dithered to black and white")));
    merge_tiles(import, scene->frames->pdata[0]);
    ace_art_lay_out(scene, NULL);
    ace_art_get_shape(scene, ' ', &space);
    if (space && scene->columns * scene->rows < ACE_COLUMNS * ACE_ROWS)
        g_ptr_array_add(
            import->losses,
            g_strdup(_("it takes every character, so the screen around it cannot be blank")));
    return import;
}

void
ace_import_free(AceImport *import)
{
    ace_art_free(import->scene);
    g_ptr_array_unref(import->losses);
    g_free(import);
}
