/* A list of all the art of a project, each with its picture. It emits "chosen" with an AceArt. */
#pragma once

#include "art/ace-art.h"

#include <gtk/gtk.h>

#define ACE_TYPE_ART_GALLERY (ace_art_gallery_get_type())
G_DECLARE_FINAL_TYPE(AceArtGallery, ace_art_gallery, ACE, ART_GALLERY, GtkListBox)

/* Takes @arts, an array of AceArt that know their files. It selects the one that is at @line of
 * @file. */
void ace_art_gallery_show(AceArtGallery *self, GPtrArray *arts, const char *file, guint line);
