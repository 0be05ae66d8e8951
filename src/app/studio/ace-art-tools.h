/* The buttons beside a canvas, and their keys: the tools, what turns a picture, and the clipboard.
 */
#pragma once

#include "app/studio/ace-art-canvas.h"

#define ACE_TYPE_ART_TOOLS (ace_art_tools_get_type())
G_DECLARE_FINAL_TYPE(AceArtTools, ace_art_tools, ACE, ART_TOOLS, GtkGrid)

/* Their changes come from @canvas, as "drawn". */
AceArtTools *ace_art_tools_new(AceArtCanvas *canvas);

/* Only art with a mask has the tools for one. */
void ace_art_tools_set_masked(AceArtTools *self, bool is_masked);

/* Whether @event is one of their keys, which it obeys. */
bool ace_art_tools_take_key(AceArtTools *self, const GdkEventKey *event);
