#include "app/debugger/ace-watch-list.h"

#include "app/widgets/ace-panel.h"

#include <glib/gi18n.h>

#define UNWRAPPED_WIDTH 72 /* of the padding, the cross and the scroll bar */

enum {
    TEXT,
    VALUE,
    REMOVE,
    N_COLUMNS
};

struct _AceWatchList {
    GtkBox parent;
    GtkTreeView *list;
    GtkEntry *entry;
    AceProbe *probe;
    AceSandbox *sandbox;
    int width;
    bool editing; /* a watch, which a change to its row would cancel */
};

G_DEFINE_FINAL_TYPE(AceWatchList, ace_watch_list, GTK_TYPE_BOX)

static GPtrArray *
watches_of(AceWatchList *self)
{
    return ace_debugger_get_watches(ace_probe_get_debugger(self->probe));
}

static char *
describe(AceWatchList *self, AceExpression *watch)
{
    const AceMachine *machine = ace_probe_get_machine(self->probe);
    g_autofree char *value = NULL;
    g_autofree char *problem = ace_expression_show(
        watch, self->sandbox, ace_probe_get_dictionary(self->probe), machine, &value);

    return g_strjoin("\t", ace_expression_get_text(watch),
                     value                                    ? value
                     : ace_dictionary_bytes_used(machine) > 0 ? problem
                                                              : _("not in the Ace now"),
                     "×", NULL);
}

static void
refresh(GtkWidget *panel)
{
    AceWatchList *self = ACE_WATCH_LIST(panel);
    const GPtrArray *watches = watches_of(self);

    if (self->editing)
        return;

    GPtrArray *rows = ace_panel_new_rows();
    for (guint i = 0; i < watches->len; i++)
        g_ptr_array_add(rows, describe(self, watches->pdata[i]));
    ace_panel_fill(self->list, rows);
    gtk_widget_set_visible(GTK_WIDGET(self->list), watches->len > 0);
}

static void
insert(AceWatchList *self, guint index, const char *text)
{
    g_autoptr(AceExpression) watch = ace_expression_new(text);
    GPtrArray *watches = watches_of(self);
    bool is_new = *ace_expression_get_text(watch);

    for (guint i = 0; i < watches->len; i++)
        is_new &= !g_str_equal(ace_expression_get_text(watches->pdata[i]),
                               ace_expression_get_text(watch));
    if (is_new)
        g_ptr_array_insert(watches, (int) index, g_steal_pointer(&watch));
    refresh(GTK_WIDGET(self));
}

static void
replace(AceWatchList *self, int index, const char *text)
{
    self->editing = false;
    if (index < 0 || (guint) index >= watches_of(self)->len)
        return;
    g_ptr_array_remove_index(watches_of(self), index);
    insert(self, index, text);
}

static void
on_add(AceWatchList *self)
{
    insert(self, watches_of(self)->len, gtk_entry_get_text(self->entry));
    gtk_entry_set_text(self->entry, "");
}

static void
on_editing_started(AceWatchList *self)
{
    self->editing = true;
}

static void
on_editing_canceled(AceWatchList *self)
{
    self->editing = false;
}

static void
on_edited(AceWatchList *self, const char *path, const char *text)
{
    replace(self, (int) g_ascii_strtoll(path, NULL, 10), text);
}

static void
on_row_activated(AceWatchList *self, GtkTreePath *path, GtkTreeViewColumn *column)
{
    if (column == gtk_tree_view_get_column(self->list, REMOVE))
        replace(self, gtk_tree_path_get_indices(path)[0], "");
}

static gboolean
on_key_press(AceWatchList *self, GdkEventKey *event)
{
    if (event->keyval != GDK_KEY_Delete || self->editing)
        return GDK_EVENT_PROPAGATE;
    replace(self, ace_panel_selected(self->list), "");
    return GDK_EVENT_STOP;
}

GtkTreeView *
ace_watch_list_get_table(AceWatchList *self)
{
    return self->list;
}

void
ace_watch_list_fit(AceWatchList *self, int width)
{
    for (int i = TEXT; i <= VALUE && width != self->width; i++) {
        GtkTreeViewColumn *column = gtk_tree_view_get_column(self->list, i);
        g_autoptr(GList) cells = gtk_cell_layout_get_cells(GTK_CELL_LAYOUT(column));

        g_object_set(cells->data, "wrap-width", MAX(width - UNWRAPPED_WIDTH, 2) / 2, NULL);
        gtk_tree_view_column_queue_resize(column);
    }
    self->width = width;
}

static void
ace_watch_list_grab_focus(GtkWidget *widget)
{
    gtk_widget_grab_focus(GTK_WIDGET(ACE_WATCH_LIST(widget)->entry));
}

static void
ace_watch_list_finalize(GObject *object)
{
    ace_sandbox_free(ACE_WATCH_LIST(object)->sandbox);
    G_OBJECT_CLASS(ace_watch_list_parent_class)->finalize(object);
}

static void
ace_watch_list_class_init(AceWatchListClass *class)
{
    GtkWidgetClass *widget_class = ace_panel_set_template(class, "debugger/watch-list");

    G_OBJECT_CLASS(class)->finalize = ace_watch_list_finalize;
    widget_class->grab_focus = ace_watch_list_grab_focus;
    gtk_widget_class_bind_template_child(widget_class, AceWatchList, list);
    gtk_widget_class_bind_template_child(widget_class, AceWatchList, entry);
    gtk_widget_class_bind_template_callback(widget_class, on_add);
    gtk_widget_class_bind_template_callback(widget_class, on_editing_started);
    gtk_widget_class_bind_template_callback(widget_class, on_editing_canceled);
    gtk_widget_class_bind_template_callback(widget_class, on_edited);
    gtk_widget_class_bind_template_callback(widget_class, on_row_activated);
    gtk_widget_class_bind_template_callback(widget_class, on_key_press);
}

static void
ace_watch_list_init(AceWatchList *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    self->sandbox = ace_sandbox_new();
    ace_panel_make_table(self->list, N_COLUMNS, _("Watches"));
    ace_panel_name(self->entry, _("New watch"));
}

AceWatchList *
ace_watch_list_new(AceProbe *probe)
{
    AceWatchList *self = g_object_new(ACE_TYPE_WATCH_LIST, NULL);

    self->probe = probe;
    ace_panel_follow(GTK_WIDGET(self), probe, refresh);
    return self;
}
