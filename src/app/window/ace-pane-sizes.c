/* The Ace's picture is sharp only at a whole multiple of its size, so its column grows in steps,
 * and the workspace has the rest. A handle that the user has moved stays where it was put. */
#include "app/window/ace-panes-private.h"

#include "app/widgets/ace-data.h"
#include "app/widgets/ace-panel.h"
#include "app/widgets/ace-screen.h"
#include "machine/ace-video.h"

#define COLUMN_SHARE 0.46 /* the most that the Ace takes of the width, unless it is asked to */
#define LEAST_PANELS 130  /* beneath the screen, with the status line */
#define WIDE_EDITOR 720   /* for about 80 columns */
#define WIDER_EDITOR 880  /* for 100, which the side bar must leave it */
#define FRAME 10
#define TITLE_BAR 47
#define FIRST_SHARE 0.9 /* of a large monitor, for the first window */

static int
screen_width(int scale)
{
    return scale * ACE_SCREEN_WIDTH + 2 * ACE_SCREEN_BORDER;
}

static int
screen_height(int scale)
{
    return scale * ACE_SCREEN_HEIGHT + 2 * ACE_SCREEN_BORDER;
}

static int
largest_scale(int width, int height)
{
    int scale = 1;

    while (screen_width(scale + 1) <= width && screen_height(scale + 1) + LEAST_PANELS <= height)
        scale++;
    return scale;
}

/* Widgets must not be moved in the middle of an allocation. */
static gboolean
follow_room(gpointer data)
{
    AcePanes *self = data;
    GtkStyleContext *style = gtk_widget_get_style_context(GTK_WIDGET(self->ace_paned));

    self->room_idle = 0;
    (self->scale == 1 ? gtk_style_context_add_class : gtk_style_context_remove_class)(style,
                                                                                      "narrow");
    (self->scale > 2 ? gtk_style_context_add_class : gtk_style_context_remove_class)(style, "wide");
    ace_panes_place_side_bar(self);
    return G_SOURCE_REMOVE;
}

void
ace_panes_fit(AcePanes *self, int width, int height)
{
    if (ace_full_screen_is_on(self->full_screen))
        return;

    int usual = self->chosen_share > 0
                    ? (int) (width * (1 - self->chosen_share) - 0.5)
                    : screen_width(largest_scale(
                          MIN((int) (width * COLUMN_SHARE), width - WIDE_EDITOR), height));
    int column = usual;
    int screen = self->chosen_screen;
    bool is_code = ace_panes_shows_code(self);

    if (is_code && (self->has_large_panels || self->favours_screen))
        column = MAX(column, screen_width(2));
    if (self->has_large_panels) {
        column = is_code ? column : screen_width(1);
        screen = screen_height(1);
    }
    if (!screen || (self->favours_screen && column > usual && !self->has_large_panels))
        screen = screen_height(largest_scale(column, height));
    gtk_paned_set_position(self->main_paned, width - column - 1);
    gtk_paned_set_position(self->ace_paned, screen);

    int scale = largest_scale(column, G_MAXINT16);
    bool has_room = width - usual - gtk_paned_get_position(self->side_paned) >= WIDER_EDITOR;
    if ((scale != self->scale || has_room != self->has_room_for_side_bar) && !self->room_idle)
        self->room_idle = g_idle_add_full(G_PRIORITY_HIGH, follow_room, self, NULL);
    self->scale = scale;
    self->has_room_for_side_bar = has_room;
}

static void
on_handle_moved(AcePanes *self, GParamSpec *spec, GtkPaned *paned)
{
    if (self->is_placing || !gtk_widget_get_mapped(GTK_WIDGET(self)))
        return;
    if (paned == self->main_paned)
        self->chosen_share = (double) gtk_paned_get_position(paned) /
                             gtk_widget_get_allocated_width(GTK_WIDGET(paned));
    else
        self->chosen_screen = gtk_paned_get_position(paned);
    self->favours_screen = false;
    g_action_group_change_action_state(G_ACTION_GROUP(self->window), "large-panels",
                                       g_variant_new_boolean(FALSE));
}

void
ace_panes_watch_handles(AcePanes *self)
{
    ace_connect(self->main_paned, "notify::position", on_handle_moved, self);
    ace_connect(self->ace_paned, "notify::position", on_handle_moved, self);
}

/* The settings */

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

/* A size that has its default value was not chosen by the user, and gives 0. */
static int
get_chosen(const char *key)
{
    GSettings *settings = ace_data_get_settings();
    g_autoptr(GVariant) usual = g_settings_get_default_value(settings, key);
    int size = g_settings_get_int(settings, key);

    return size == g_variant_get_int32(usual) ? 0 : size;
}

static void
set_chosen(const char *key, int size)
{
    if (size > 0)
        g_settings_set_int(ace_data_get_settings(), key, size);
    else
        g_settings_reset(ace_data_get_settings(), key);
}

static int
window_size(const char *key, int room)
{
    int size = MAX(1, g_settings_get_int(ace_data_get_settings(), key));

    return MIN(room, get_chosen(key) ? size : MAX(size, (int) (room * FIRST_SHARE)));
}

static GtkWidget *
stored_page(const GPtrArray *pages, const char *key)
{
    guint number = g_settings_get_int(ace_data_get_settings(), key);

    return pages->pdata[number < pages->len ? number : 0];
}

static void
store_page(GPtrArray *pages, const char *key, GtkWidget *page)
{
    guint number = 0;

    g_ptr_array_find(pages, page, &number);
    g_settings_set_int(ace_data_get_settings(), key, (int) number);
}

void
ace_panes_restore(AcePanes *self)
{
    GSettings *settings = ace_data_get_settings();
    GdkRectangle room = get_room();
    bool maximised = g_settings_get_boolean(settings, "maximised");
    int width = maximised ? room.width : MAX(1, g_settings_get_int(settings, "window-width"));
    GtkStack *tools = ace_drawer_get_tools(self->drawer);
    GtkWidget *tool = stored_page(self->tools, "tool");
    GtkWidget *panel = stored_page(self->panels, "panel");
    GtkNotebook *notebook = GTK_NOTEBOOK(gtk_widget_get_parent(panel));

    gtk_window_set_default_size(self->window, window_size("window-width", room.width),
                                window_size("window-height", room.height));
    if (maximised)
        gtk_window_maximize(self->window);
    self->chosen_share = MIN((double) get_chosen("editor-width") / width, 1);
    self->chosen_screen = get_chosen("screen-height");
    ace_drawer_set_top_height(self->drawer, get_chosen("editor-height"));
    gtk_paned_set_position(self->side_paned, g_settings_get_int(settings, "side-bar-width"));
    g_action_group_change_action_state(
        G_ACTION_GROUP(self->window), "side-bar",
        g_variant_new_boolean(g_settings_get_boolean(settings, "side-bar")));

    /* The first tool opens the drawer itself, if it has anything to say. */
    gtk_stack_set_visible_child(tools, tool);
    gtk_widget_set_visible(GTK_WIDGET(tools), g_settings_get_boolean(settings, "tools") &&
                                                  tool != self->tools->pdata[0]);
    gtk_notebook_set_current_page(notebook, gtk_notebook_page_num(notebook, panel));
    g_object_notify(G_OBJECT(self->workspaces), "visible-child");

    /* GTK would keep the background that it gave each notebook while that had no pages. */
    gtk_widget_reset_style(GTK_WIDGET(self));
}

void
ace_panes_save(AcePanes *self)
{
    GSettings *settings = ace_data_get_settings();
    GtkStack *tools = ace_drawer_get_tools(self->drawer);
    bool maximised = gtk_window_is_maximized(self->window);
    int width = 0;
    int height = 0;

    if (ace_full_screen_is_on(self->full_screen))
        return;
    gtk_window_get_size(self->window, &width, &height);
    if (!maximised) {
        g_settings_set_int(settings, "window-width", width);
        g_settings_set_int(settings, "window-height", height);
    }
    g_settings_set_boolean(settings, "maximised", maximised);
    set_chosen("editor-width", (int) (self->chosen_share * width + 0.5));
    set_chosen("editor-height", ace_drawer_get_top_height(self->drawer));
    set_chosen("screen-height", self->chosen_screen);
    g_settings_set_int(settings, "side-bar-width", gtk_paned_get_position(self->side_paned));
    g_settings_set_boolean(settings, "side-bar", self->wants_side_bar);
    g_settings_set_boolean(settings, "tools", gtk_widget_get_visible(GTK_WIDGET(tools)));
    store_page(self->tools, "tool", gtk_stack_get_visible_child(tools));
    store_page(self->panels, "panel", ace_panel_get_front(self->machine_panels));
}
