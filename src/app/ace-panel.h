/* What the panels beneath the Ace have in common. */
#pragma once

#include "forth/ace-probe.h"

#include <gtk/gtk.h>

/* Calls @refresh when @panel comes into view, and at each sample while it stays there. The panel is
 * given a reference to @probe, which it need not drop. */
void ace_panel_follow(GtkWidget *panel, AceProbe *probe, void (*refresh)(GtkWidget *panel));

/* Sets a cell of @store, but only if that changes it, as each change is a redraw. */
void ace_panel_set_text(GtkTreeStore *store, GtkTreeIter *row, int column, const char *text);

/* The same for a label. */
void ace_panel_set_label(GtkLabel *label, const char *text);

/* Names a widget for screen readers. */
void ace_panel_name(gpointer widget, const char *name);
