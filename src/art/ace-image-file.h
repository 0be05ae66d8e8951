/* Reads a picture in one of the usual formats, as shades of grey. */
#pragma once

#include <glib.h>
#include <stdbool.h>

#define ACE_IMAGE_FILE_MEGAPIXELS 32

typedef struct {
    int width, height;
    guint8 *light;        /* of each pixel. One that is transparent is dark. */
    bool has_two_colours; /* or only one. Its light is then 0 or 255. */
    bool has_clear_pixels;
} AceShades;

AceShades *ace_image_file_read(GBytes *file, GError **error);
void ace_shades_free(AceShades *shades);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(AceShades, ace_shades_free)
