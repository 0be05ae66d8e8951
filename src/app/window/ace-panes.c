#include "app/window/ace-panes.h"

#include "app/widgets/ace-data.h"
#include "app/widgets/ace-panel.h"
#include "machine/ace-video.h"

#define NARROW_EDITOR 408 /* which leaves the panels room on a screen of 1024 */
#define SHORT_EDITOR 240
#define FRAME 10
#define TITLE_BAR 47
#define SMALL_SCREEN (ACE_SCREEN_HEIGHT + 16)

struct _AcePanes {
    GtkBox parent;
    GtkPaned *main_paned, *editor_paned, *ace_paned;
    GtkNotebook *tools, *panels;

    GtkWindow *window;
    int screen_height; /* to go back to, while the panels are large */
};

G_DEFINE_FINAL_TYPE(AcePanes, ace_panes, GTK_TYPE_BOX)

/* Places */

/* The boxes in layout.ui. */
static const char *const places[] = {
    [ACE_PLACE_BARS] = "bars",
    [ACE_PLACE_EDITOR] = "editor_place",
    [ACE_PLACE_SCREEN] = "screen_place",
    [ACE_PLACE_STATUS] = "status_bar",
};

void
ace_panes_put(AcePanes *self, AcePlace place, gpointer widget)
{
    bool fills = place == ACE_PLACE_EDITOR || place == ACE_PLACE_SCREEN;

    if (place != ACE_PLACE_BARS)
        gtk_widget_show(widget);
    gtk_box_pack_start(
        GTK_BOX(gtk_widget_get_template_child(GTK_WIDGET(self), ACE_TYPE_PANES, places[place])),
        widget, fills, TRUE, 0);
}

static void
add_page(GtkNotebook *notebook, GtkWidget *panel, const char *title)
{
    gtk_widget_show(panel);
    gtk_notebook_append_page(notebook, panel, gtk_label_new_with_mnemonic(title));
}

void
ace_panes_add_tool(AcePanes *self, gpointer panel, const char *title)
{
    add_page(self->tools, panel, title);
}

void
ace_panes_add_panel(AcePanes *self, gpointer panel, const char *title)
{
    add_page(self->panels, panel, title);
}

GtkWidget *
ace_panes_get_panels(AcePanes *self)
{
    return GTK_WIDGET(self->panels);
}

/* Sizes */

static void
on_large_panels(GSimpleAction *action, GVariant *large, gpointer data)
{
    AcePanes *self = data;
    g_autoptr(GVariant) old = g_action_get_state(G_ACTION(action));

    if (g_variant_equal(large, old))
        return;
    if (g_variant_get_boolean(large))
        self->screen_height = gtk_paned_get_position(self->ace_paned);
    gtk_paned_set_position(self->ace_paned,
                           g_variant_get_boolean(large) ? SMALL_SCREEN : self->screen_height);
    g_simple_action_set_state(action, large);
}

/* The most room inside a window's frame and title bar, on the first monitor. */
static GdkRectangle
get_room(void)
{
    GdkDisplay *display = gdk_display_get_default();
    GdkMonitor *primary = gdk_display_get_primary_monitor(display);
    GdkMonitor *monitor = primary ? primary : gdk_display_get_monitor(display, 0);
    GdkRectangle room = {0, 0, G_MAXINT16, G_MAXINT16};

    if (monitor)
        gdk_monitor_get_workarea(monitor, &room);
    room.width -= FRAME;
    room.height -= FRAME + TITLE_BAR;
    return room;
}

/* On a screen that is too small for it, the layout shrinks, and the editor gives way first. */
void
ace_panes_restore(AcePanes *self)
{
    GSettings *settings = ace_data_get_settings();
    GdkRectangle room = get_room();
    int width = MAX(1, g_settings_get_int(settings, "window-width"));
    int height = MAX(1, g_settings_get_int(settings, "window-height"));
    int editor = g_settings_get_int(settings, "editor-width");
    int editor_height = g_settings_get_int(settings, "editor-height");

    room.width = MIN(room.width, width);
    room.height = MIN(room.height, height);
    gtk_window_set_default_size(self->window, room.width, room.height);
    if (g_settings_get_boolean(settings, "maximised"))
        gtk_window_maximize(self->window);
    gtk_paned_set_position(self->main_paned,
                           MAX(editor - (width - room.width), MIN(editor, NARROW_EDITOR)));
    gtk_paned_set_position(self->editor_paned, MAX(editor_height - (height - room.height),
                                                   MIN(editor_height, SHORT_EDITOR)));
    gtk_paned_set_position(self->ace_paned,
                           g_settings_get_int(settings, "screen-height") * room.height / height);
    gtk_notebook_set_current_page(self->tools, g_settings_get_int(settings, "tool"));
    gtk_notebook_set_current_page(self->panels, g_settings_get_int(settings, "panel"));

    /* GTK would keep the background that it gave each notebook while that had no pages. */
    gtk_widget_reset_style(GTK_WIDGET(self));
}

void
ace_panes_save(AcePanes *self)
{
    GSettings *settings = ace_data_get_settings();
    bool maximised = gtk_window_is_maximized(self->window);
    int width = 0;
    int height = 0;

    g_action_group_change_action_state(G_ACTION_GROUP(self->window), "large-panels",
                                       g_variant_new_boolean(FALSE));
    gtk_window_get_size(self->window, &width, &height);
    if (!maximised) {
        g_settings_set_int(settings, "window-width", width);
        g_settings_set_int(settings, "window-height", height);
    }
    g_settings_set_boolean(settings, "maximised", maximised);
    g_settings_set_int(settings, "editor-width", gtk_paned_get_position(self->main_paned));
    g_settings_set_int(settings, "editor-height", gtk_paned_get_position(self->editor_paned));
    g_settings_set_int(settings, "screen-height", gtk_paned_get_position(self->ace_paned));
    g_settings_set_int(settings, "tool", gtk_notebook_get_current_page(self->tools));
    g_settings_set_int(settings, "panel", gtk_notebook_get_current_page(self->panels));
}

/* The widget */

static void
ace_panes_class_init(AcePanesClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);

    gtk_widget_class_set_template_from_resource(widget_class, ACE_RESOURCES "/window/layout.ui");
    gtk_widget_class_bind_template_child(widget_class, AcePanes, main_paned);
    gtk_widget_class_bind_template_child(widget_class, AcePanes, editor_paned);
    gtk_widget_class_bind_template_child(widget_class, AcePanes, ace_paned);
    gtk_widget_class_bind_template_child(widget_class, AcePanes, tools);
    gtk_widget_class_bind_template_child(widget_class, AcePanes, panels);
    for (guint i = 0; i < G_N_ELEMENTS(places); i++)
        gtk_widget_class_bind_template_child_full(widget_class, places[i], FALSE, 0);
    gtk_widget_class_bind_template_callback(widget_class, ace_panel_prepare_to_remove);
}

static void
ace_panes_init(AcePanes *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}

AcePanes *
ace_panes_new(GtkApplicationWindow *window)
{
    static const GActionEntry actions[] = {
        {.name = "large-panels", .state = "false", .change_state = on_large_panels},
    };
    AcePanes *self = g_object_new(ACE_TYPE_PANES, NULL);

    self->window = GTK_WINDOW(window);
    gtk_container_add(GTK_CONTAINER(window), GTK_WIDGET(self));
    g_action_map_add_action_entries(G_ACTION_MAP(window), actions, G_N_ELEMENTS(actions), self);
    return self;
}
