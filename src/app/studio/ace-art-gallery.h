/* The rows of the list of a project's art. */
#pragma once

#include "app/assets/ace-asset-list.h"
#include "art/ace-art.h"

/* @arts is an array of AceArt that know their files. It selects the one that is at @line of @file.
 */
void ace_art_gallery_show(AceAssetList *list, const GPtrArray *arts, const char *file, guint line);

void ace_art_gallery_draw(cairo_t *cairo, const AceArt *art);
