/* The 64K to scale, with a row for each page of banked memory. It emits "chosen" with an address.
 */
#pragma once

#include "app/widgets/ace-panel.h"

#define ACE_TYPE_MAP_BAR (ace_map_bar_get_type())
G_DECLARE_FINAL_TYPE(AceMapBar, ace_map_bar, ACE, MAP_BAR, GtkDrawingArea)

/* It keeps a reference to @map. @cursor is an address to mark. */
void ace_map_bar_show(AceMapBar *self, const AceMap *map, guint cursor);

const char *ace_map_bar_colour(AceRegionKind kind);

/* Fills @box, and labels it with as much of @name and @size as fits. A @size of 0 is left out. */
void ace_map_bar_paint(GtkWidget *widget, cairo_t *cairo, const GdkRectangle *box,
                       const char *colour, const char *name, guint size);
