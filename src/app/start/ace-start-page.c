#include "app/start/ace-start-page.h"

#include "app/start/ace-project-dialog.h"
#include "app/start/ace-recent-projects.h"
#include "app/start/ace-thumbnail.h"
#include "app/widgets/ace-panel.h"

#define EXAMPLE_COLUMNS 5

struct _AceStartPage {
    GtkBox parent;
    GMenuModel *recent, *examples;

    /* These are NULL until it has been built. */
    GtkWidget *tutorial, *recent_section;
    GtkGrid *recent_grid;
};

G_DEFINE_FINAL_TYPE(AceStartPage, ace_start_page, GTK_TYPE_BOX)

static GtkWidget *
new_example(GMenuModel *examples, int index)
{
    GtkWidget *button = gtk_button_new();
    GtkWidget *box = gtk_box_new(GTK_ORIENTATION_VERTICAL, 0);
    g_autofree char *title = NULL;
    g_autofree char *name = NULL;

    g_menu_model_get_item_attribute(examples, index, G_MENU_ATTRIBUTE_LABEL, "s", &title);
    g_menu_model_get_item_attribute(examples, index, G_MENU_ATTRIBUTE_TARGET, "s", &name);
    gtk_container_add(GTK_CONTAINER(box), ace_thumbnail_new(name));
    gtk_box_pack_start(GTK_BOX(box),
                       g_object_new(GTK_TYPE_LABEL, "label", title, "wrap", TRUE, "wrap-mode",
                                    PANGO_WRAP_WORD_CHAR, "justify", GTK_JUSTIFY_CENTER, NULL),
                       TRUE, TRUE, 0);
    gtk_container_add(GTK_CONTAINER(button), box);
    gtk_style_context_add_class(gtk_widget_get_style_context(button), "card");
    gtk_style_context_add_class(gtk_widget_get_style_context(button), "pictured");
    gtk_actionable_set_action_target(GTK_ACTIONABLE(button), "s", name);
    gtk_actionable_set_action_name(GTK_ACTIONABLE(button), "win.example");
    ace_panel_name(button, title);
    gtk_widget_show_all(button);
    return button;
}

static void
build(AceStartPage *self)
{
    if (self->tutorial)
        return;

    g_autoptr(GtkBuilder) builder = gtk_builder_new_from_resource(ACE_RESOURCES "/start/page.ui");
    GtkGrid *examples = GTK_GRID(gtk_builder_get_object(builder, "examples"));
    GtkContainer *pictures = GTK_CONTAINER(gtk_builder_get_object(builder, "pictures"));
    GtkScrolledWindow *scroller = GTK_SCROLLED_WINDOW(gtk_builder_get_object(builder, "scroller"));

    self->tutorial = GTK_WIDGET(gtk_builder_get_object(builder, "tutorial"));
    self->recent_section = GTK_WIDGET(gtk_builder_get_object(builder, "recent_section"));
    self->recent_grid = GTK_GRID(gtk_builder_get_object(builder, "recent"));
    gtk_container_add(pictures, ace_thumbnail_new("arcade-title"));
    gtk_container_add(pictures, ace_thumbnail_new("arcade"));
    for (int i = 0; i < g_menu_model_get_n_items(self->examples); i++)
        gtk_grid_attach(examples, new_example(self->examples, i), i % EXAMPLE_COLUMNS,
                        i / EXAMPLE_COLUMNS, 1, 1);
    gtk_container_set_focus_vadjustment(GTK_CONTAINER(gtk_builder_get_object(builder, "content")),
                                        gtk_scrolled_window_get_vadjustment(scroller));
    gtk_box_pack_start(GTK_BOX(self), GTK_WIDGET(scroller), TRUE, TRUE, 0);
}

static void
ace_start_page_map(GtkWidget *widget)
{
    AceStartPage *self = ACE_START_PAGE(widget);

    build(self);
    gtk_widget_set_visible(self->recent_section,
                           ace_recent_projects_fill(self->recent_grid, self->recent) > 0);
    GTK_WIDGET_CLASS(ace_start_page_parent_class)->map(widget);
}

static void
ace_start_page_grab_focus(GtkWidget *widget)
{
    build(ACE_START_PAGE(widget));
    gtk_widget_grab_focus(ACE_START_PAGE(widget)->tutorial);
}

/* The keyboard comes in at the tutorial. */
static gboolean
ace_start_page_focus(GtkWidget *widget, GtkDirectionType direction)
{
    if (direction != GTK_DIR_TAB_FORWARD || gtk_container_get_focus_child(GTK_CONTAINER(widget)))
        return GTK_WIDGET_CLASS(ace_start_page_parent_class)->focus(widget, direction);
    gtk_widget_grab_focus(widget);
    return TRUE;
}

static void
on_new_project(GSimpleAction *action, GVariant *parameter, gpointer shell)
{
    ace_project_dialog_show(ace_shell_get_window(shell));
}

static void
ace_start_page_class_init(AceStartPageClass *class)
{
    GTK_WIDGET_CLASS(class)->map = ace_start_page_map;
    GTK_WIDGET_CLASS(class)->grab_focus = ace_start_page_grab_focus;
    GTK_WIDGET_CLASS(class)->focus = ace_start_page_focus;
}

static void
ace_start_page_init(AceStartPage *self)
{
    gtk_orientable_set_orientation(GTK_ORIENTABLE(self), GTK_ORIENTATION_VERTICAL);
}

AceStartPage *
ace_start_page_new(AceShell *shell, GMenuModel *recent, GMenuModel *examples)
{
    static const GActionEntry actions[] = {{.name = "new-project", .activate = on_new_project}};
    AceStartPage *self = g_object_new(ACE_TYPE_START_PAGE, NULL);

    self->recent = recent;
    self->examples = examples;
    ace_shell_add_actions(shell, actions, G_N_ELEMENTS(actions), shell);
    return self;
}
