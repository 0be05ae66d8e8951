/* Keeps the sprites and scenes of a project off each other's characters. */
#pragma once

#include "art/ace-art.h"
#include "source/ace-source.h"

/* Adds a warning for each piece that takes a character which an earlier one still needs. @arts is
 * from ace_art_find_in_source(). AUTO sprites count once they have been placed. */
void ace_art_warn_of_overlaps(const AceSource *source, const GPtrArray *arts, GPtrArray *problems);

/* Whether new art should be AUTO. Not if the source has art that <characters> would not see. */
bool ace_art_suits_auto(const AceSource *source);

/* Lays out @art, which is new, or is a changed copy of the piece at its line of @file. A scene's
 * tiles go to free characters, and a sprite that is new or has grown moves to some, while there are
 * any. An AUTO sprite is left for the Ace to place. */
gboolean ace_art_lay_out_among(AceArt *art, const AceSource *source, const char *file,
                               GError **error);
