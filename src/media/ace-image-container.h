/* The structure of a PNG, JPEG or GIF file, as far as GdkPixbuf's loaders overlook it. */
#pragma once

#include <glib.h>

/* Each gives a file that has the first image alone, or NULL if the end of that is missing. What
 * follows may be more frames, or anything that a camera has put there. */
GBytes *ace_png_trim(GBytes *file);
GBytes *ace_jpeg_trim(GBytes *file);
GBytes *ace_gif_trim(GBytes *file);

/* Exif's number, from 1 to 8, for how the image is to be turned. It is 1 if the file has none. */
guint ace_png_get_orientation(GBytes *file);
