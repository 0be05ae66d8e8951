/* The buttons and keys that choose a map's tool, and that work on its selection.
 *
 * Signals:
 *   pasted (const char *text)   the clipboard's text, which may be no map at all
 */
#pragma once

#include "app/levels/ace-map-canvas.h"

#define ACE_TYPE_MAP_TOOLS (ace_map_tools_get_type())
G_DECLARE_FINAL_TYPE(AceMapTools, ace_map_tools, ACE, MAP_TOOLS, GtkBox)

AceMapTools *ace_map_tools_new(AceMapCanvas *canvas);

/* Gives whether the key is one of theirs. */
bool ace_map_tools_take_key(AceMapTools *self, const GdkEventKey *event);
