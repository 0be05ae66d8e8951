#include "app/window/ace-palette.h"

#include "app/widgets/ace-panel.h"

#include <glib/gi18n.h>

#define RANKS 3
#define PAGE_ROWS 10

enum {
    ICON,
    TITLE,
    DETAIL,
    INDEX
}; /* as in palette.ui */

struct _AcePalette {
    GtkPopover parent;
    GtkEntry *entry;
    GtkListStore *store;
    GtkTreeView *list;
    GtkWidget *nothing;
    GtkApplicationWindow *window;
    AcePanes *panes;
    AceTabs *tabs;
    GArray *commands; /* while it is shown */
};

G_DEFINE_FINAL_TYPE(AcePalette, ace_palette, GTK_TYPE_POPOVER)

static void
select_row(AcePalette *self, int index)
{
    int count = gtk_tree_model_iter_n_children(GTK_TREE_MODEL(self->store), NULL);

    if (count == 0)
        return;

    g_autoptr(GtkTreePath) path = gtk_tree_path_new_from_indices(CLAMP(index, 0, count - 1), -1);
    gtk_tree_view_set_cursor(self->list, path, NULL, FALSE);
}

static void
on_typed(AcePalette *self)
{
    gtk_list_store_clear(self->store);
    for (int rank = 0; self->commands && rank < RANKS; rank++) {
        for (guint i = 0; i < self->commands->len; i++) {
            const AceCommand *command = &g_array_index(self->commands, AceCommand, i);

            if (ace_command_rank(command, gtk_entry_get_text(self->entry)) == rank)
                gtk_list_store_insert_with_values(self->store, NULL, -1, ICON, command->icon, TITLE,
                                                  command->title, DETAIL, command->detail, INDEX, i,
                                                  -1);
        }
    }
    gtk_widget_set_visible(self->nothing,
                           gtk_tree_model_iter_n_children(GTK_TREE_MODEL(self->store), NULL) == 0);
    select_row(self, 0);
}

/* It goes first, so that the command has the focus as it was. */
static void
on_chosen(AcePalette *self)
{
    GtkTreeIter row;
    guint index = 0;

    if (!self->commands ||
        !gtk_tree_selection_get_selected(gtk_tree_view_get_selection(self->list), NULL, &row))
        return;
    gtk_tree_model_get(GTK_TREE_MODEL(self->store), &row, INDEX, &index, -1);

    g_autoptr(GArray) commands = g_steal_pointer(&self->commands);
    gtk_widget_hide(GTK_WIDGET(self));
    ace_command_run(&g_array_index(commands, AceCommand, index), self->window);
}

static gboolean
on_key_press(AcePalette *self, GdkEventKey *event)
{
    int step = event->keyval == GDK_KEY_Down        ? 1
               : event->keyval == GDK_KEY_Up        ? -1
               : event->keyval == GDK_KEY_Page_Down ? PAGE_ROWS
               : event->keyval == GDK_KEY_Page_Up   ? -PAGE_ROWS
                                                    : 0;

    if (step != 0)
        select_row(self, ace_panel_selected(self->list) + step);
    return step != 0;
}

static void
ace_palette_show(GtkWidget *widget)
{
    AcePalette *self = ACE_PALETTE(widget);

    g_clear_pointer(&self->commands, g_array_unref);
    gtk_entry_set_text(self->entry, "");
    self->commands = ace_commands_list(self->window, self->panes, self->tabs);
    on_typed(self);
    GTK_WIDGET_CLASS(ace_palette_parent_class)->show(widget);
    gtk_widget_grab_focus(GTK_WIDGET(self->entry));
}

static void
ace_palette_finalize(GObject *object)
{
    g_clear_pointer(&ACE_PALETTE(object)->commands, g_array_unref);
    G_OBJECT_CLASS(ace_palette_parent_class)->finalize(object);
}

static void
ace_palette_class_init(AcePaletteClass *class)
{
    GtkWidgetClass *widget_class = ace_panel_set_template(class, "window/palette");

    G_OBJECT_CLASS(class)->finalize = ace_palette_finalize;
    widget_class->show = ace_palette_show;
    gtk_widget_class_bind_template_child(widget_class, AcePalette, entry);
    gtk_widget_class_bind_template_child(widget_class, AcePalette, store);
    gtk_widget_class_bind_template_child(widget_class, AcePalette, list);
    gtk_widget_class_bind_template_child(widget_class, AcePalette, nothing);
    gtk_widget_class_bind_template_callback(widget_class, on_typed);
    gtk_widget_class_bind_template_callback(widget_class, on_chosen);
    gtk_widget_class_bind_template_callback(widget_class, on_key_press);
}

static void
ace_palette_init(AcePalette *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    ace_panel_name(self->entry, _("Command, word or file"));
    ace_panel_name(self->list, _("Choices"));
}

AcePalette *
ace_palette_new(GtkApplicationWindow *window, AcePanes *panes, AceTabs *tabs)
{
    AcePalette *self = g_object_new(ACE_TYPE_PALETTE, NULL);

    self->window = window;
    self->panes = panes;
    self->tabs = tabs;
    return self;
}
