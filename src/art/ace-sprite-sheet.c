/* A sprite is too small to dither, so a pixel is lit if it stands out from the background. */
#include "art/ace-sprite-sheet.h"

#include "base/ace-error.h"
#include "base/ace-text.h"

#include <glib/gi18n.h>

#define SIDE ACE_CHARACTER_SIZE
#define CONTRAST 24 /* of 255. Less is taken for the noise of a JPEG. */

AcePixels
ace_sheet_grid_count(const AceSheetGrid *grid, const AceShades *image)
{
    return (AcePixels){
        MAX(0, image->width - grid->margin.x + grid->gap.x) / (grid->cell.x + grid->gap.x),
        MAX(0, image->height - grid->margin.y + grid->gap.y) / (grid->cell.y + grid->gap.y)};
}

AceArea
ace_sheet_grid_cell(const AceSheetGrid *grid, int column, int row)
{
    return (AceArea){grid->margin.x + column * (grid->cell.x + grid->gap.x),
                     grid->margin.y + row * (grid->cell.y + grid->gap.y), grid->cell.x,
                     grid->cell.y};
}

static int
light_in(const AceShades *image, AceArea cell, int pixel)
{
    return image
        ->light[(gsize) (cell.y + pixel / cell.width) * image->width + cell.x + pixel % cell.width];
}

/* What is transparent, or else the commonest shade in the cells. */
static int
find_background(const AceShades *image, const AceSheetGrid *grid, AcePixels count)
{
    guint uses[G_MAXUINT8 + 1] = {0};
    int commonest = 0;

    for (int i = 0; i < count.x * count.y && !image->has_clear_pixels; i++) {
        AceArea cell = ace_sheet_grid_cell(grid, i % count.x, i / count.x);

        for (int pixel = 0; pixel < cell.width * cell.height; pixel++)
            uses[light_in(image, cell, pixel)]++;
    }
    for (int light = 0; light <= G_MAXUINT8; light++)
        commonest = uses[light] > uses[commonest] ? light : commonest;
    return commonest;
}

static bool
is_lit(const AceShades *image, const AceSheetGrid *grid, int background, AceArea cell, int pixel)
{
    return (ABS(light_in(image, cell, pixel) - background) >= CONTRAST) != grid->inverts;
}

/* The cells that are not blank, in reading order. It keeps no more than could be sprites, and
 * counts them all in @used. */
static GPtrArray *
cut(const AceShades *image, const AceSheetGrid *grid, AcePixels count, guint *used)
{
    GPtrArray *frames = g_ptr_array_new_with_free_func(g_free);
    int background = find_background(image, grid, count);
    int pixels = grid->cell.x * grid->cell.y;

    for (int i = 0; i < count.x * count.y; i++) {
        AceArea cell = ace_sheet_grid_cell(grid, i % count.x, i / count.x);
        int pixel = 0;

        while (pixel < pixels && !is_lit(image, grid, background, cell, pixel))
            pixel++;
        if (pixel == pixels || ++*used > ACE_CHARACTERS)
            continue;

        AceBitmap *frame = ace_bitmap_new((cell.width + SIDE - 1) / SIDE * SIDE,
                                          (cell.height + SIDE - 1) / SIDE * SIDE);
        for (; pixel < pixels; pixel++)
            ace_bitmap_set(frame, pixel % cell.width, pixel / cell.width,
                           is_lit(image, grid, background, cell, pixel));
        g_ptr_array_add(frames, frame);
    }
    return frames;
}

static void
add_notes(GPtrArray *notes, const AceShades *image, const AceSheetGrid *grid, AcePixels count)
{
    AceArea last = ace_sheet_grid_cell(grid, count.x - 1, count.y - 1);
    AcePixels rest = {image->width - last.x - last.width, image->height - last.y - last.height};

    if (!image->has_two_colours)
        g_ptr_array_add(notes, g_strdup(_("every shade but the background’s became white")));
    if (grid->cell.x % SIDE || grid->cell.y % SIDE)
        g_ptr_array_add(notes, g_strdup(_("each cell was padded to whole characters")));
    if (rest.x > MAX(grid->margin.x, grid->gap.x) || rest.y > MAX(grid->margin.y, grid->gap.y))
        ace_text_add(notes,
                     _("the grid leaves out a strip: %d pixels wide at the right, and %d high at "
                       "the bottom"),
                     rest.x, rest.y);
}

static AceArt *
new_sprite(AceArtKind kind, const char *name, AceBitmap **frames, guint count)
{
    AceArt *sprite = ace_art_new(kind, name, frames[0]->width / SIDE, frames[0]->height / SIDE);

    g_ptr_array_set_size(sprite->frames, 0);
    for (guint i = 0; i < count; i++)
        g_ptr_array_add(sprite->frames, ace_bitmap_copy(frames[i]));
    return sprite;
}

AceSpriteSheet *
ace_sprite_sheet_new(const AceShades *image, const AceSheetGrid *grid, const char *name,
                     GError **error)
{
    AcePixels count = ace_sheet_grid_count(grid, image);
    guint used = 0;
    g_autoptr(GPtrArray) frames = cut(image, grid, count, &used);
    guint needed = used * ((grid->cell.x + SIDE - 1) / SIDE) * ((grid->cell.y + SIDE - 1) / SIDE);

    if (count.x * count.y == 0)
        return ace_fail_null(
            error, G_IO_ERROR_INVALID_DATA,
            _("this image of %d by %d pixels has no room for a cell of %d by %d after its margin"),
            image->width, image->height, grid->cell.x, grid->cell.y);
    if (used == 0)
        return ace_fail_null(error, G_IO_ERROR_INVALID_DATA, "%s", _("every cell is blank"));
    if (grid->kind == ACE_ART_MOVER && used > ACE_ART_MOST_MOVER_FRAMES)
        return ace_fail_null(error, G_IO_ERROR_NO_SPACE,
                             _("%u cells are not blank, and the limit for movers is %u"), used,
                             ACE_ART_MOST_MOVER_FRAMES);
    if (grid->kind == ACE_ART_SPRITE && needed > ACE_CHARACTERS)
        return ace_fail_null(error, G_IO_ERROR_NO_SPACE,
                             _("these sprites would need %u characters, and the Ace has %u"),
                             needed, ACE_CHARACTERS);

    g_autoptr(AceSpriteSheet) sheet = g_new(AceSpriteSheet, 1);
    guint each = grid->as_frames ? used : 1;
    *sheet = (AceSpriteSheet){g_ptr_array_new_with_free_func((GDestroyNotify) ace_art_free),
                              g_ptr_array_new_with_free_func(g_free), count.x * count.y - used};
    for (guint i = 0; i < used; i += each) {
        g_autofree char *own =
            each == used ? g_strdup(name) : g_strdup_printf("%s-%u", name, i + 1);
        AceArt *sprite = new_sprite(grid->kind, own, (AceBitmap **) frames->pdata + i, each);

        g_ptr_array_add(sheet->sprites, sprite);
        if (!ace_art_check_name(name, error) || !ace_art_check_name(own, error) ||
            !ace_art_lay_out(sprite, error))
            return NULL;
    }
    add_notes(sheet->notes, image, grid, count);
    return g_steal_pointer(&sheet);
}

void
ace_sprite_sheet_free(AceSpriteSheet *sheet)
{
    g_ptr_array_unref(sheet->sprites);
    g_ptr_array_unref(sheet->notes);
    g_free(sheet);
}
