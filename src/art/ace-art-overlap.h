/* Keeps the sprites and scenes of a project off each other's characters. */
#pragma once

#include "art/ace-art.h"
#include "source/ace-source.h"

/* Adds a warning for each piece that takes a character which an earlier one still needs. */
void ace_art_warn_of_overlaps(const AceSource *source, GPtrArray *problems);

/* Lays out @art, which is new, or is a changed copy of the piece at its line of @file. A scene's
 * tiles go to free characters, and a sprite that is new or has grown moves to some, while there are
 * any. */
gboolean ace_art_lay_out_among(AceArt *art, const AceSource *source, const char *file,
                               GError **error);
