/* Shows a sketch, large, and draws on it by the pointer and the keyboard. It goes in a scrolled
 * window. It emits "drawn" at the end of a stroke that has changed it, and "moved" with the cursor.
 */
#pragma once

#include "app/studio/ace-sketch.h"

#include <gtk/gtk.h>

#define ACE_TYPE_ART_CANVAS (ace_art_canvas_get_type())
G_DECLARE_FINAL_TYPE(AceArtCanvas, ace_art_canvas, ACE, ART_CANVAS, GtkDrawingArea)

/* After changing it, call the second. */
AceSketch *ace_art_canvas_get_sketch(AceArtCanvas *self);
void ace_art_canvas_update(AceArtCanvas *self);

/* Finishes any stroke, such as text that is being typed. */
void ace_art_canvas_end_stroke(AceArtCanvas *self);

/* In for 1 and out for -1. With 0 it fits its room, as it does at first. */
void ace_art_canvas_zoom(AceArtCanvas *self, int way);
