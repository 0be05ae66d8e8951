/* The Ace's pictures as an animated GIF, which plays at the Ace's speed and then starts again. */
#pragma once

#include "machine/ace-video.h"

#include <glib.h>

typedef struct AceGif AceGif;

/* Each of the Ace's pixels is a square with sides of @scale. */
AceGif *ace_gif_new(guint scale);
void ace_gif_free(AceGif *gif);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(AceGif, ace_gif_free)

/* Shows @picture for @tstates. */
void ace_gif_add(AceGif *gif, const AcePicture *picture, guint64 tstates);

/* How long it is so far. */
double ace_gif_get_seconds(const AceGif *gif);

/* The file. It must have had a picture, and can have no more. */
GBytes *ace_gif_finish(AceGif *gif);
