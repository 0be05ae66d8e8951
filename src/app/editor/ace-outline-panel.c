#include "app/editor/ace-outline-panel.h"

#include "app/widgets/ace-empty-list.h"
#include "app/widgets/ace-panel.h"
#include "ide/ace-annotations.h"

#include <glib/gi18n.h>

#define LEAST_EFFECT 60 /* pixels that are worth showing of a stack comment */

enum {
    NAME,
    EFFECT,
    TIP,
    LINE
}; /* as in outline-panel.ui */

struct _AceOutlinePanel {
    GtkScrolledWindow parent;
    GtkListStore *store;
    GtkTreeView *list;
    GtkCellRenderer *effect;
    AceTabs *tabs;
    AceLiveCheck *live_check;
    AceNavigator *navigator;
    const char *file; /* that is listed */
};

G_DEFINE_FINAL_TYPE(AceOutlinePanel, ace_outline_panel, GTK_TYPE_SCROLLED_WINDOW)

static void
list_item(AceOutlinePanel *self, const AceOutlineItem *item)
{
    g_autofree char *size =
        item->size > 0 ? g_strdup_printf(ngettext("%u byte", "%u bytes", item->size), item->size)
                       : g_strdup("");
    g_autofree char *tip = g_markup_printf_escaped("%s %s  %s", item->name, item->comment, size);

    gtk_list_store_insert_with_values(self->store, NULL, -1, NAME, item->name, EFFECT,
                                      item->comment, TIP, tip, LINE, item->where.line, -1);
}

/* Selects the last word that starts on or before the cursor's line. */
static void
follow_cursor(AceOutlinePanel *self)
{
    AceDocument *document = ace_tabs_get_document(self->tabs);
    GtkTreeSelection *selection = gtk_tree_view_get_selection(self->list);
    GtkTreeModel *model = GTK_TREE_MODEL(self->store);
    GtkTreeIter row;
    int current = -1;

    if (!document || !selection || ace_document_get_file(document) != self->file)
        return;

    guint cursor = ace_document_locate(document, NULL).line;
    int chosen = ace_panel_selected(self->list);
    guint current_line = 0;
    guint chosen_line = 0;
    for (bool more = gtk_tree_model_get_iter_first(model, &row); more;
         more = gtk_tree_model_iter_next(model, &row)) {
        guint line = 0;

        gtk_tree_model_get(model, &row, LINE, &line, -1);
        if (line > cursor)
            break;
        current_line = line;
        chosen_line = ++current == chosen ? line : chosen_line;
    }
    if (current < 0)
        gtk_tree_selection_unselect_all(selection);
    if (chosen_line == current_line) /* of several on a line, the one that was chosen stays */
        return;

    g_autoptr(GtkTreePath) path = gtk_tree_path_new_from_indices(current, -1);
    gtk_tree_selection_select_path(selection, path);
    gtk_tree_view_scroll_to_cell(self->list, path, NULL, FALSE, 0, 0);
}

/* The names have the room first. A stack comment that would be cut to a letter or two is left to
 * the tooltip. */
static void
fit_effects(AceOutlinePanel *self)
{
    int room = gtk_widget_get_allocated_width(GTK_WIDGET(self->list)) -
               gtk_tree_view_column_get_width(gtk_tree_view_get_column(self->list, NAME));

    if (gtk_cell_renderer_get_visible(self->effect) != (room >= LEAST_EFFECT)) {
        gtk_cell_renderer_set_visible(self->effect, room >= LEAST_EFFECT);
        gtk_widget_queue_draw(GTK_WIDGET(self->list));
    }
}

static void
refresh(AceOutlinePanel *self)
{
    const AceCheck *check = ace_live_check_get_result(self->live_check);
    AceDocument *document = ace_tabs_get_document(self->tabs);

    self->file = document ? ace_document_get_file(document) : NULL;
    gtk_list_store_clear(self->store);

    g_autoptr(GArray) items =
        check ? ace_annotate_outline(check->source, check->sizes, self->file) : NULL;
    for (guint i = 0; items && i < items->len; i++)
        list_item(self, &g_array_index(items, AceOutlineItem, i));
    gtk_tree_view_columns_autosize(self->list);
    follow_cursor(self);
}

/* Another file of the same project need not wait for the next check. */
static void
on_tabs_changed(AceOutlinePanel *self)
{
    if (ace_document_get_file(ace_tabs_get_document(self->tabs)) != self->file)
        refresh(self);
}

static void
on_row_activated(AceOutlinePanel *self, GtkTreePath *path)
{
    const AceCheck *check = ace_live_check_get_result(self->live_check);
    g_autoptr(GArray) items = ace_annotate_outline(check->source, check->sizes, self->file);

    ace_navigator_jump(
        self->navigator,
        g_array_index(items, AceOutlineItem, *gtk_tree_path_get_indices(path)).where);
}

static void
ace_outline_panel_class_init(AceOutlinePanelClass *class)
{
    GtkWidgetClass *widget_class = ace_panel_set_template(class, "editor/outline-panel");

    gtk_widget_class_bind_template_child(widget_class, AceOutlinePanel, store);
    gtk_widget_class_bind_template_child(widget_class, AceOutlinePanel, list);
    gtk_widget_class_bind_template_child(widget_class, AceOutlinePanel, effect);
    gtk_widget_class_bind_template_callback(widget_class, fit_effects);
    gtk_widget_class_bind_template_callback(widget_class, on_row_activated);
}

static void
ace_outline_panel_init(AceOutlinePanel *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    ace_panel_name(self->list, _("Definitions"));
    ace_empty_list_set(self->list, NULL, _("No words yet"),
                       _("Each word that this file defines is listed here."));
}

AceOutlinePanel *
ace_outline_panel_new(AceTabs *tabs, AceLiveCheck *live_check, AceNavigator *navigator)
{
    AceOutlinePanel *self = g_object_new(ACE_TYPE_OUTLINE_PANEL, NULL);

    self->tabs = tabs;
    self->live_check = live_check;
    self->navigator = navigator;
    ace_connect(live_check, "checked", refresh, self);
    ace_connect(tabs, "changed", on_tabs_changed, self);
    ace_connect(tabs, "cursor-moved", follow_cursor, self);
    return self;
}
