#include "app/start/ace-recent-projects.h"

#include "app/start/ace-project-dialog.h"
#include "app/widgets/ace-panel.h"
#include "source/ace-project.h"
#include "templates/ace-templates.h"

#define COLUMNS 3
#define MOST_PROJECTS 6

static GPtrArray *
list_projects(GMenuModel *files)
{
    GPtrArray *paths = g_ptr_array_new_with_free_func(g_free);

    for (int i = 0; i < g_menu_model_get_n_items(files) && paths->len < MOST_PROJECTS; i++) {
        g_autofree char *uri = NULL;

        g_menu_model_get_item_attribute(files, i, G_MENU_ATTRIBUTE_TARGET, "s", &uri);

        g_autofree char *path = g_filename_from_uri(uri, NULL, NULL);
        if (!path || !g_file_test(path, G_FILE_TEST_IS_REGULAR))
            continue;

        g_autofree char *main = ace_project_find_main(path);
        if (!g_ptr_array_find_with_equal_func(paths, main ? main : path, g_str_equal, NULL))
            g_ptr_array_add(paths, g_strdup(main ? main : path));
    }
    return paths;
}

static GtkWidget *
new_label(const char *text, PangoEllipsizeMode ellipsis, const char *style)
{
    GtkWidget *label = g_object_new(GTK_TYPE_LABEL, "label", text, "xalign", 0.0, "ellipsize",
                                    ellipsis, "hexpand", TRUE, NULL);

    gtk_style_context_add_class(gtk_widget_get_style_context(label), style);
    return label;
}

/* A project that came from a template is known by its folder. */
static GtkWidget *
new_button(const char *path)
{
    g_autofree char *folder = g_path_get_dirname(path);
    g_autofree char *file = g_filename_display_basename(path);
    bool is_folder = g_str_equal(file, ACE_TEMPLATE_MAIN);
    g_autofree char *name = g_filename_display_basename(is_folder ? folder : path);
    g_autofree char *place = ace_project_dialog_spell_path(path);
    g_autofree char *uri = g_filename_to_uri(path, NULL, NULL);
    GtkWidget *button = gtk_button_new();
    GtkGrid *grid = g_object_new(GTK_TYPE_GRID, "column-spacing", 10, NULL);

    gtk_grid_attach(
        grid,
        gtk_image_new_from_icon_name(is_folder ? "folder-symbolic" : "text-x-generic-symbolic",
                                     GTK_ICON_SIZE_BUTTON),
        0, 0, 1, 2);
    gtk_grid_attach(grid, new_label(name, PANGO_ELLIPSIZE_END, "name"), 1, 0, 1, 1);
    gtk_grid_attach(grid, new_label(place, PANGO_ELLIPSIZE_START, "detail"), 1, 1, 1, 1);
    gtk_container_add(GTK_CONTAINER(button), GTK_WIDGET(grid));
    gtk_style_context_add_class(gtk_widget_get_style_context(button), "card");
    gtk_style_context_add_class(gtk_widget_get_style_context(button), "recent");
    gtk_actionable_set_action_target(GTK_ACTIONABLE(button), "s", uri);
    gtk_actionable_set_action_name(GTK_ACTIONABLE(button), "win.open-uri");
    gtk_widget_set_tooltip_text(button, place);
    ace_panel_name(button, name);
    return button;
}

static void
destroy(GtkWidget *widget, gpointer data)
{
    gtk_widget_destroy(widget);
}

guint
ace_recent_projects_fill(GtkGrid *grid, GMenuModel *files)
{
    g_autoptr(GPtrArray) paths = list_projects(files);

    gtk_container_foreach(GTK_CONTAINER(grid), destroy, NULL);

    /* Empty boxes keep a short row's columns as narrow as a full one's. */
    for (int i = 0; i < MAX((int) paths->len, COLUMNS); i++)
        gtk_grid_attach(grid,
                        i < (int) paths->len ? new_button(paths->pdata[i])
                                             : gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 0),
                        i % COLUMNS, i / COLUMNS, 1, 1);
    gtk_widget_show_all(GTK_WIDGET(grid));
    return paths->len;
}
