#include "app/project/ace-files-panel.h"

#include "app/widgets/ace-panel.h"
#include "source/ace-project.h"

#include <glib/gi18n.h>

enum {
    ICON,
    NAME,
    WEIGHT,
    PROBLEMS,
    FILE_NAME,
    TIP
}; /* as in files-panel.ui */

struct _AceFilesPanel {
    GtkScrolledWindow parent;
    GtkListStore *store;
    GtkTreeView *list;
    AceTabs *tabs;
    AceLiveCheck *live_check;
    const char *front; /* the file that was last in front */
};

G_DEFINE_FINAL_TYPE(AceFilesPanel, ace_files_panel, GTK_TYPE_SCROLLED_WINDOW)

char *
ace_files_panel_name(const AceSource *source, const char *file)
{
    g_autofree char *folder = g_path_get_dirname(source->file);
    gsize length = strlen(folder);

    if (g_str_has_prefix(file, folder) && file[length] == G_DIR_SEPARATOR)
        return g_filename_display_name(file + length + 1);
    return g_filename_display_basename(file);
}

static void
show_file(AceFilesPanel *self, GtkTreeIter *row, const AceCheck *check, const char *file)
{
    g_autofree char *name = ace_files_panel_name(check->source, file);
    const char *icon = *file == '<'                  ? "changes-prevent-symbolic"
                       : file == check->source->file ? "media-playback-start-symbolic"
                                                     : "text-x-generic-symbolic";
    const GPtrArray *all = ace_live_check_get_problems(self->live_check);
    guint count = 0;

    for (guint i = 0; i < all->len; i++) {
        const AceDiagnostic *problem = all->pdata[i];

        if (problem->where.file == file &&
            (count++ == 0 || problem->severity == ACE_SEVERITY_ERROR))
            icon = problem->severity == ACE_SEVERITY_ERROR ? "ace-error" : "ace-warning";
    }

    g_autofree char *problems = count > 0 ? g_strdup_printf("%u", count) : g_strdup("");
    g_autofree char *shown = g_filename_display_name(file);
    g_autofree char *tip = g_markup_escape_text(shown, -1);
    gtk_list_store_set(self->store, row, ICON, icon, NAME, name, WEIGHT,
                       file == check->source->file ? PANGO_WEIGHT_BOLD : PANGO_WEIGHT_NORMAL,
                       PROBLEMS, problems, FILE_NAME, file, TIP, tip, -1);
}

/* Selects the front tab's file, and brings it into view. */
static void
follow_tabs(AceFilesPanel *self)
{
    GtkTreeSelection *selection = gtk_tree_view_get_selection(self->list);
    GtkTreeModel *model = GTK_TREE_MODEL(self->store);
    AceDocument *front = ace_tabs_get_document(self->tabs);
    GtkTreeIter row;

    for (bool more = gtk_tree_model_get_iter_first(model, &row); more && front;
         more = gtk_tree_model_iter_next(model, &row)) {
        const char *file = NULL;

        gtk_tree_model_get(model, &row, FILE_NAME, &file, -1);
        if (!ace_document_is_file(front, file))
            continue;
        if (!gtk_tree_selection_iter_is_selected(selection, &row)) {
            g_autoptr(GtkTreePath) path = gtk_tree_model_get_path(model, &row);

            gtk_tree_selection_select_iter(selection, &row);
            gtk_tree_view_scroll_to_cell(self->list, path, NULL, FALSE, 0, 0);
        }
        return;
    }
    gtk_tree_selection_unselect_all(selection);
}

/* Typing changes the tabs too, and need not have every file looked at. */
static void
on_tabs_changed(AceFilesPanel *self)
{
    const char *file = ace_document_get_file(ace_tabs_get_document(self->tabs));

    if (file != self->front)
        follow_tabs(self);
    self->front = file;
}

static int
library_last(gconstpointer one, gconstpointer other)
{
    return (**(const char *const *) one == '<') - (**(const char *const *) other == '<');
}

/* The rows are kept, so that the one with the focus stays. */
static void
on_checked(AceFilesPanel *self)
{
    const AceCheck *check = ace_live_check_get_result(self->live_check);
    g_autoptr(GPtrArray) files = ace_project_list_files(check->source);
    GtkTreeModel *model = GTK_TREE_MODEL(self->store);
    GtkTreeIter row;
    bool exists = gtk_tree_model_get_iter_first(model, &row);

    /* The layer of standard Forth is built in, as the ROM is. */
    for (guint i = files->len; i-- > 1;) {
        if (ace_dialect_is_layer(files->pdata[i]))
            g_ptr_array_remove_index(files, i);
    }
    g_ptr_array_sort(files, library_last);
    for (guint i = 0; i < files->len; i++) {
        if (!exists)
            gtk_list_store_append(self->store, &row);
        show_file(self, &row, check, files->pdata[i]);
        exists = gtk_tree_model_iter_next(model, &row);
    }
    while (exists)
        exists = gtk_list_store_remove(self->store, &row);
    follow_tabs(self);
}

static void
on_row_activated(AceFilesPanel *self, GtkTreePath *path)
{
    const char *file = NULL;

    ace_panel_get_cell(self->list, path, FILE_NAME, &file);
    ace_tabs_show_file(self->tabs, file);
}

static void
ace_files_panel_class_init(AceFilesPanelClass *class)
{
    GtkWidgetClass *widget_class = ace_panel_set_template(class, "project/files-panel");

    gtk_widget_class_bind_template_child(widget_class, AceFilesPanel, store);
    gtk_widget_class_bind_template_child(widget_class, AceFilesPanel, list);
    gtk_widget_class_bind_template_callback(widget_class, on_row_activated);
}

static void
ace_files_panel_init(AceFilesPanel *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    ace_panel_name(self->list, _("The project’s files"));
}

AceFilesPanel *
ace_files_panel_new(AceTabs *tabs, AceLiveCheck *live_check)
{
    AceFilesPanel *self = g_object_new(ACE_TYPE_FILES_PANEL, NULL);

    self->tabs = tabs;
    self->live_check = live_check;
    ace_connect(live_check, "checked", on_checked, self);
    ace_connect(live_check, "tested", on_checked, self);
    ace_connect(tabs, "changed", on_tabs_changed, self);
    return self;
}
