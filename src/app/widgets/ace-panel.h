/* What the panels have in common. */
#pragma once

#include "app/widgets/ace-object.h"
#include "live/ace-probe.h"

#include <gtk/gtk.h>

/* Gives @class the template ui/NAME.ui, and gives the class back. */
GtkWidgetClass *ace_panel_set_template(gpointer class, const char *name);

/* Calls @refresh when @panel comes into view, and at each sample while it stays there. The panel is
 * given a reference to @subject, an AceSubject, in place of any that it followed before. */
void ace_panel_follow(GtkWidget *panel, gpointer subject, void (*refresh)(GtkWidget *panel));

/* Brings @panel into sight, through each notebook and stack that it is in. A notebook notifies
 * "page" even if it was in front. The second gives it the keyboard too. */
void ace_panel_show(gpointer panel);
void ace_panel_enter(gpointer panel);

GtkWidget *ace_panel_get_front(GtkNotebook *notebook);

/* In a title, an underscore marks the mnemonic. The last gives that key, or 0. */
char *ace_panel_get_title(gpointer panel);
void ace_panel_set_title(gpointer tool, const char *title);
guint ace_panel_find_mnemonic(const char *title);

/* With a screen reader listening, GTK 3 fails an assertion if it removes a page whose tab is shown.
 */
void ace_panel_prepare_to_remove(GtkNotebook *notebook);

/* Sets a cell of @store, but only if that changes it, as each change is a redraw. */
void ace_panel_set_text(GtkTreeStore *store, GtkTreeIter *row, int column, const char *text);

/* The same for a label. */
void ace_panel_set_label(GtkLabel *label, const char *text);

/* Names a widget for screen readers. */
void ace_panel_name(gpointer widget, const char *name);

/* For "query-tooltip": shows @text, if it is not NULL, and says whether it is. A screen reader has
 * it as the widget's description. @tooltip may be NULL. */
gboolean ace_panel_tip(gpointer widget, GtkTooltip *tooltip, const char *text);

/* Activates an action of the window's. */
void ace_panel_activate(gpointer panel, const char *action, GVariant *parameter);

/* Has the editor go there, unless its line is 0. */
void ace_panel_go_to(gpointer panel, AceLocation where);

/* Adds an item that shows @text as it is, with no mnemonic. */
void ace_panel_add_menu_item(GMenu *menu, const char *text, const char *action, GVariant *target);

/* Tables of text. A row is a string with a tab between its fields. */
void ace_panel_make_table(GtkTreeView *table, guint columns, const char *name);
GPtrArray *ace_panel_new_rows(void);

/* Takes @rows. Only what differs is changed, so the selection stays. */
void ace_panel_fill(GtkTreeView *table, GPtrArray *rows);

/* @path is as a cell renderer gives it. */
char *ace_panel_read(GtkTreeView *table, const char *path, int column);

/* For "row-activated": sets @value to a cell of any list, as gtk_tree_model_get() would. */
void ace_panel_get_cell(GtkTreeView *list, GtkTreePath *path, int column, gpointer value);

/* The index of the selected row, or -1. */
int ace_panel_selected(GtkTreeView *table);
