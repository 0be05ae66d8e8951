/* The screen of an example or a template, which data/make-thumbnails.py takes during the build.
 * It is three quarters as high as it is wide. Its ink is the colour of its style's text. */
#pragma once

#include <gtk/gtk.h>

#define ACE_TYPE_THUMBNAIL (ace_thumbnail_get_type())
G_DECLARE_FINAL_TYPE(AceThumbnail, ace_thumbnail, ACE, THUMBNAIL, GtkWidget)

/* It has @name as a style class. */
GtkWidget *ace_thumbnail_new(const char *name);
