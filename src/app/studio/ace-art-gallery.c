#include "app/studio/ace-art-gallery.h"

#include "app/studio/ace-art-paint.h"

#include <glib/gi18n.h>

#define LARGEST_SCALE 4

void
ace_art_gallery_draw(cairo_t *cairo, const AceArt *art)
{
    ace_art_paint_fitted(cairo, art->problem ? NULL : art->frames->pdata[0],
                         ACE_ASSET_PICTURE_WIDTH, ACE_ASSET_PICTURE_HEIGHT, LARGEST_SCALE);
}

static char *
describe(const AceArt *art)
{
    guint frames = art->frames->len;

    if (art->problem)
        return g_strdup(_("Has a mistake"));
    if (art->kind == ACE_ART_SCENE)
        return g_strdup_printf(_("%u×%u scene"), art->columns, art->rows);
    if (art->kind == ACE_ART_TILE)
        return g_strdup_printf(_("Tile %c"), g_ascii_isgraph(art->letter) ? art->letter : '?');
    if (art->kind == ACE_ART_MOVER)
        return g_strdup_printf(ngettext("Mover, %u frame", "Mover, %u frames", frames), frames);
    return g_strdup_printf(ngettext("%u×%u, %u frame", "%u×%u, %u frames", frames), art->columns,
                           art->rows, frames);
}

void
ace_art_gallery_show(AceAssetList *list, const GPtrArray *arts, const char *file, guint line)
{
    g_autofree AceAssetRow *rows = g_new(AceAssetRow, arts->len);
    g_autoptr(GPtrArray) details = g_ptr_array_new_with_free_func(g_free);
    int selected = -1;

    for (guint i = 0; i < arts->len; i++) {
        const AceArt *art = arts->pdata[i];

        g_ptr_array_add(details, describe(art));
        rows[i] = (AceAssetRow){art->name, details->pdata[i]};
        if (art->file == file && art->first_line == line)
            selected = (int) i;
    }
    ace_asset_list_show(list, rows, arts->len, selected);
}
