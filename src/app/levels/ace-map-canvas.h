/* Shows a map, and draws on it by the pointer and the keyboard. It goes in a scrolled window.
 *
 * Signals:
 *   drawn    a stroke that has changed the map has ended
 *   moved    the cursor, the selection, the tool or the brush may have changed
 */
#pragma once

#include "app/levels/ace-tile-pictures.h"
#include "levels/ace-map-sketch.h"

#include <gtk/gtk.h>

#define ACE_TYPE_MAP_CANVAS (ace_map_canvas_get_type())
G_DECLARE_FINAL_TYPE(AceMapCanvas, ace_map_canvas, ACE, MAP_CANVAS, GtkDrawingArea)

/* After changing either, call the third. With @is_drawn it emits "drawn". */
AceMapSketch *ace_map_canvas_get_sketch(AceMapCanvas *self);
AceTilePictures *ace_map_canvas_get_pictures(AceMapCanvas *self);
void ace_map_canvas_update(AceMapCanvas *self, bool is_drawn);

void ace_map_canvas_set_screen_rows(AceMapCanvas *self, int rows);

/* In for 1 and out for -1. With 0 a screen fits its room, as it does at first. */
void ace_map_canvas_zoom(AceMapCanvas *self, int way);
