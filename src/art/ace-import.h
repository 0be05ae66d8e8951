/* Turns an image into a scene. */
#pragma once

#include "art/ace-art.h"

#define ACE_IMPORT_NAME "PICTURE"

typedef struct {
    AceArt *scene;     /* laid out, with that name */
    GPtrArray *losses; /* a sentence for each way in which it differs from the image */
} AceImport;

AceImport *ace_import_new(GBytes *image_file, GError **error);
void ace_import_free(AceImport *import);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(AceImport, ace_import_free)
