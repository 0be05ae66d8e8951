/* The list at the side of an asset's editor: a picture, a name and a detail for each.
 *
 * Signals:
 *   chosen (guint index)
 *   draw-picture (guint index, cairo_t *cairo)
 */
#pragma once

#include <gtk/gtk.h>

#define ACE_ASSET_PICTURE_WIDTH 56
#define ACE_ASSET_PICTURE_HEIGHT 42

typedef struct {
    const char *name, *detail;
} AceAssetRow;

#define ACE_TYPE_ASSET_LIST (ace_asset_list_get_type())
G_DECLARE_FINAL_TYPE(AceAssetList, ace_asset_list, ACE, ASSET_LIST, GtkListBox)

/* It copies the texts. @selected may be -1. */
void ace_asset_list_show(AceAssetList *self, const AceAssetRow *rows, guint count, int selected);
