#include "app/ace-tape-panel.h"

#include "media/ace-catalogue.h"

#include <glib/gi18n.h>

enum {
    HEAD,
    NAME,
    KIND,
    START,
    SIZE,
    STATE,
    DAMAGED
}; /* as in tape-panel.ui */

struct _AceTapePanel {
    GtkBox parent;
    GtkTreeStore *store;
    GtkTreeView *list;
    GtkLabel *title;
    GtkActionable *open_button, *load_button;
    guint blocks, position; /* as shown */
    AceTapeProgram program;
};

G_DEFINE_FINAL_TYPE(AceTapePanel, ace_tape_panel, GTK_TYPE_BOX)

static void
show_file(AceTapePanel *self, guint index, const AceTapeFile *file)
{
    g_autofree char *name = ace_catalogue_name(file);
    g_autofree char *start = g_strdup_printf("%04X", file->header.start);
    GtkTreeIter row;

    if (!gtk_tree_model_iter_nth_child(GTK_TREE_MODEL(self->store), &row, NULL, (int) index))
        gtk_tree_store_append(self->store, &row, NULL);
    gtk_tree_store_set(self->store, &row, HEAD,
                       self->position >= file->first && self->position < file->end ? "▶" : "", NAME,
                       name, KIND, ace_catalogue_kind(file), START,
                       file->kind <= ACE_TAPE_BYTES ? start : "", SIZE, file->header.length, STATE,
                       ace_catalogue_state(file), DAMAGED, file->fault != ACE_TAPE_SOUND, -1);
}

void
ace_tape_panel_show(AceTapePanel *self, const AceTape *tape, const char *title, bool changed)
{
    g_autofree char *text = g_strconcat(changed ? "• " : "", title ? title : _("Blank tape"), NULL);

    ace_panel_set_label(self->title, text);
    if (tape->blocks->len == self->blocks && tape->position == self->position)
        return;
    self->blocks = tape->blocks->len;
    self->position = tape->position;

    g_autoptr(GArray) files = ace_tape_list_files(tape);
    for (guint i = 0; i < files->len; i++)
        show_file(self, i, &g_array_index(files, AceTapeFile, i));
}

void
ace_tape_panel_forget(AceTapePanel *self)
{
    gtk_tree_store_clear(self->store);
    self->blocks = 0;
}

static void
clear_program(AceTapeProgram *program)
{
    g_free(program->autorun);
    g_free(program->bytes_files);
    g_free(program->bloads);
}

void
ace_tape_panel_set_program(AceTapePanel *self, const AceImage *image)
{
    clear_program(&self->program);
    self->program = (AceTapeProgram){g_strdup(image->autorun), g_strdup(image->bytes_files),
                                     g_strdup(image->bloads)};
}

const AceTapeProgram *
ace_tape_panel_get_program(AceTapePanel *self)
{
    return &self->program;
}

static void
on_cursor_changed(AceTapePanel *self)
{
    g_autoptr(GtkTreePath) path = NULL;

    gtk_tree_view_get_cursor(self->list, &path, NULL);
    if (gtk_widget_in_destruction(GTK_WIDGET(self->list)))
        return;

    int index = path ? gtk_tree_path_get_indices(path)[0] : 0;
    gtk_actionable_set_action_target(self->open_button, "u", index);
    gtk_actionable_set_action_target(self->load_button, "u", index);
}

static void
on_row_activated(AceTapePanel *self)
{
    gtk_button_clicked(GTK_BUTTON(self->load_button));
}

static void
ace_tape_panel_finalize(GObject *object)
{
    clear_program(&ACE_TAPE_PANEL(object)->program);
    G_OBJECT_CLASS(ace_tape_panel_parent_class)->finalize(object);
}

static void
ace_tape_panel_class_init(AceTapePanelClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);

    G_OBJECT_CLASS(class)->finalize = ace_tape_panel_finalize;
    gtk_widget_class_set_template_from_resource(widget_class, ACE_RESOURCES "/tape-panel.ui");
    gtk_widget_class_bind_template_child(widget_class, AceTapePanel, store);
    gtk_widget_class_bind_template_child(widget_class, AceTapePanel, list);
    gtk_widget_class_bind_template_child(widget_class, AceTapePanel, title);
    gtk_widget_class_bind_template_child(widget_class, AceTapePanel, open_button);
    gtk_widget_class_bind_template_child(widget_class, AceTapePanel, load_button);
    gtk_widget_class_bind_template_callback(widget_class, on_cursor_changed);
    gtk_widget_class_bind_template_callback(widget_class, on_row_activated);
}

static void
ace_tape_panel_init(AceTapePanel *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    ace_panel_name(self->list, _("Files on the tape"));
}
