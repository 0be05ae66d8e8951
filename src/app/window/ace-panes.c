#include "app/window/ace-panes.h"

#include "app/widgets/ace-data.h"
#include "app/widgets/ace-panel.h"
#include "app/window/ace-full-screen.h"

#define NARROW_EDITOR 470 /* which leaves the panels room on a screen of 1024 */
#define SHORT_EDITOR 240
#define EDITOR_OVER_TALL_TOOL 150
#define ROOM_FOR_SIDE_BAR 1200
#define FRAME 10
#define TITLE_BAR 47
#define SMALL_SCREEN (ACE_SCREEN_HEIGHT + 16)
#define DOUBLE_SCREEN (2 * ACE_SCREEN_HEIGHT + 16)
#define SHORT_PANELS 150 /* too short to work in */
#define LEAST_PANELS 130 /* with the status line */

struct _AcePanes {
    GtkBox parent;
    GtkPaned *main_paned, *side_paned, *editor_paned, *ace_paned;
    GtkWidget *side_bar, *hint;
    GtkNotebook *tools, *panels;

    GtkWindow *window;
    AceFullScreen *full_screen;
    int screen_height; /* to go back to, while the panels are large */
    GtkWidget *tall_tool;
    int editor_height; /* to go back to from that, or 0 */
    bool has_large_panels;
    bool is_lent; /* that room, and not given by the user */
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

static GtkWidget *
find_place(AcePanes *self, AcePlace place)
{
    return GTK_WIDGET(
        gtk_widget_get_template_child(GTK_WIDGET(self), ACE_TYPE_PANES, places[place]));
}

void
ace_panes_put(AcePanes *self, AcePlace place, gpointer widget)
{
    bool fills = place == ACE_PLACE_EDITOR || place == ACE_PLACE_SCREEN;

    if (place == ACE_PLACE_BARS)
        ace_connect(widget, "show", ace_full_screen_leave, self->full_screen);
    else if (!gtk_widget_get_no_show_all(widget))
        gtk_widget_show(widget);
    gtk_box_pack_start(GTK_BOX(find_place(self, place)), widget, fills, TRUE, 0);
}

void
ace_panes_add_to_side_bar(AcePanes *self, gpointer panel, const char *title, bool fills)
{
    GtkWidget *heading =
        g_object_new(GTK_TYPE_LABEL, "visible", TRUE, "label", title, "use-underline", TRUE,
                     "xalign", 0.0, "mnemonic-widget", gtk_bin_get_child(panel), NULL);

    gtk_widget_show(panel);
    gtk_box_pack_start(GTK_BOX(self->side_bar), heading, FALSE, TRUE, 0);
    gtk_box_pack_start(GTK_BOX(self->side_bar), panel, fills, TRUE, 0);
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
ace_panes_add_tall_tool(AcePanes *self, gpointer panel, const char *title)
{
    self->tall_tool = panel;
    add_page(self->tools, panel, title);
}

static void
on_tool_changed(AcePanes *self)
{
    bool is_tall = self->tall_tool && gtk_notebook_page_num(self->tools, self->tall_tool) ==
                                          gtk_notebook_get_current_page(self->tools);

    if (is_tall && !self->editor_height) {
        self->editor_height = MAX(1, gtk_paned_get_position(self->editor_paned));
        gtk_paned_set_position(self->editor_paned, MIN(self->editor_height, EDITOR_OVER_TALL_TOOL));
    } else if (!is_tall && self->editor_height) {
        gtk_paned_set_position(self->editor_paned, self->editor_height);
        self->editor_height = 0;
    }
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

/* The tools are numbered first. NULL past the last. */
static GtkWidget *
nth_panel(AcePanes *self, guint number)
{
    guint tools = gtk_notebook_get_n_pages(self->tools);

    return number < tools
               ? gtk_notebook_get_nth_page(self->tools, (int) number)
               : gtk_notebook_get_nth_page(self->panels, (int) MIN(number - tools, G_MAXINT));
}

void
ace_panes_list_panels(AcePanes *self, AcePanelFunc each, gpointer data)
{
    for (guint i = 0; nth_panel(self, i); i++) {
        GtkWidget *panel = nth_panel(self, i);
        GtkWidget *label =
            gtk_notebook_get_tab_label(GTK_NOTEBOOK(gtk_widget_get_parent(panel)), panel);

        each(gtk_label_get_label(GTK_LABEL(label)), i, data);
    }
}

static void
on_show_panel(GSimpleAction *action, GVariant *number, gpointer self)
{
    GtkWidget *panel = nth_panel(self, g_variant_get_uint32(number));

    if (panel) {
        ace_panel_show(panel);
        gtk_widget_child_focus(panel, GTK_DIR_TAB_FORWARD);
    }
}

/* What is hidden must not keep the keyboard. */
static void
on_part_hidden(GtkWidget *part, AcePanes *self)
{
    GtkWidget *focus = gtk_window_get_focus(self->window);

    if (!gtk_widget_in_destruction(part) &&
        (!focus || focus == part || gtk_widget_is_ancestor(focus, part)))
        gtk_widget_child_focus(find_place(self, ACE_PLACE_EDITOR), GTK_DIR_TAB_BACKWARD);
}

static void
add_switch(AcePanes *self, const char *name, gpointer part)
{
    g_autoptr(GPropertyAction) action = g_property_action_new(name, part, "visible");

    g_action_map_add_action(G_ACTION_MAP(self->window), G_ACTION(action));
    g_signal_connect(part, "hide", G_CALLBACK(on_part_hidden), self);
}

/* Sizes */

static void
on_large_panels(GSimpleAction *action, GVariant *large, gpointer data)
{
    AcePanes *self = data;

    if (self->has_large_panels == g_variant_get_boolean(large))
        return;
    self->has_large_panels = g_variant_get_boolean(large);
    self->is_lent = false;
    if (self->has_large_panels)
        self->screen_height = gtk_paned_get_position(self->ace_paned);
    gtk_paned_set_position(self->ace_paned,
                           self->has_large_panels ? SMALL_SCREEN : self->screen_height);
    g_simple_action_set_state(action, large);
}

static void
set_large_panels(AcePanes *self, bool large)
{
    g_action_group_change_action_state(G_ACTION_GROUP(self->window), "large-panels",
                                       g_variant_new_boolean(large));
}

/* In a short window the screen has the room until a panel is wanted. */
static void
on_panel_wanted(AcePanes *self)
{
    GtkWidget *paned = GTK_WIDGET(self->ace_paned);

    if (self->has_large_panels || !gtk_widget_get_mapped(GTK_WIDGET(self->panels)) ||
        gtk_widget_get_allocated_height(paned) - gtk_paned_get_position(self->ace_paned) >=
            SHORT_PANELS)
        return;
    set_large_panels(self, true);
    self->is_lent = true;
}

void
ace_panes_favour_screen(AcePanes *self)
{
    if (self->is_lent)
        set_large_panels(self, false);
}

static int
fit_screen(int wanted, int height, int room)
{
    int scaled = wanted * room / height;

    return wanted >= DOUBLE_SCREEN && room >= DOUBLE_SCREEN + LEAST_PANELS
               ? MAX(scaled, DOUBLE_SCREEN)
               : scaled;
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

    g_autoptr(GVariant) side_bar = g_settings_get_user_value(settings, "side-bar");

    room.width = MIN(room.width, width);
    room.height = MIN(room.height, height);
    gtk_window_set_default_size(self->window, room.width, room.height);
    if (g_settings_get_boolean(settings, "maximised"))
        gtk_window_maximize(self->window);
    gtk_paned_set_position(self->main_paned,
                           MAX(editor - (width - room.width), MIN(editor, NARROW_EDITOR)));
    gtk_paned_set_position(self->editor_paned, MAX(editor_height - (height - room.height),
                                                   MIN(editor_height, SHORT_EDITOR)));
    gtk_paned_set_position(
        self->ace_paned,
        fit_screen(g_settings_get_int(settings, "screen-height"), height, room.height));
    gtk_paned_set_position(self->side_paned, g_settings_get_int(settings, "side-bar-width"));
    gtk_widget_set_visible(self->side_bar, side_bar ? g_variant_get_boolean(side_bar)
                                                    : room.width >= ROOM_FOR_SIDE_BAR);
    gtk_widget_set_visible(GTK_WIDGET(self->tools), g_settings_get_boolean(settings, "tools"));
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

    if (ace_full_screen_is_on(self->full_screen))
        return;
    gtk_window_get_size(self->window, &width, &height);
    if (!maximised) {
        g_settings_set_int(settings, "window-width", width);
        g_settings_set_int(settings, "window-height", height);
    }
    g_settings_set_boolean(settings, "maximised", maximised);
    g_settings_set_int(settings, "editor-width", gtk_paned_get_position(self->main_paned));
    g_settings_set_int(settings, "editor-height",
                       self->editor_height ? self->editor_height
                                           : gtk_paned_get_position(self->editor_paned));
    g_settings_set_int(settings, "screen-height",
                       self->has_large_panels ? self->screen_height
                                              : gtk_paned_get_position(self->ace_paned));
    g_settings_set_int(settings, "side-bar-width", gtk_paned_get_position(self->side_paned));
    g_settings_set_boolean(settings, "side-bar", gtk_widget_get_visible(self->side_bar));
    g_settings_set_boolean(settings, "tools", gtk_widget_get_visible(GTK_WIDGET(self->tools)));
    g_settings_set_int(settings, "tool", gtk_notebook_get_current_page(self->tools));
    g_settings_set_int(settings, "panel", gtk_notebook_get_current_page(self->panels));
}

/* The widget */

static void
ace_panes_dispose(GObject *object)
{
    g_clear_object(&ACE_PANES(object)->full_screen);
    G_OBJECT_CLASS(ace_panes_parent_class)->dispose(object);
}

static void
ace_panes_class_init(AcePanesClass *class)
{
    GtkWidgetClass *widget_class = ace_panel_set_template(class, "window/layout");

    G_OBJECT_CLASS(class)->dispose = ace_panes_dispose;
    gtk_widget_class_bind_template_child(widget_class, AcePanes, main_paned);
    gtk_widget_class_bind_template_child(widget_class, AcePanes, editor_paned);
    gtk_widget_class_bind_template_child(widget_class, AcePanes, ace_paned);
    gtk_widget_class_bind_template_child(widget_class, AcePanes, side_paned);
    gtk_widget_class_bind_template_child(widget_class, AcePanes, side_bar);
    gtk_widget_class_bind_template_child(widget_class, AcePanes, hint);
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
        {.name = "show-panel", .activate = on_show_panel, .parameter_type = "u"},
    };
    AcePanes *self = g_object_new(ACE_TYPE_PANES, NULL);

    self->window = GTK_WINDOW(window);
    gtk_container_add(GTK_CONTAINER(window), GTK_WIDGET(self));
    g_action_map_add_action_entries(G_ACTION_MAP(window), actions, G_N_ELEMENTS(actions), self);
    add_switch(self, "side-bar", self->side_bar);
    add_switch(self, "tools", self->tools);
    g_signal_connect_swapped(self->tools, "notify::page", G_CALLBACK(on_tool_changed), self);
    g_signal_connect_swapped(self->panels, "notify::page", G_CALLBACK(on_panel_wanted), self);

    GtkWidget *others[] = {GTK_WIDGET(self->side_paned), GTK_WIDGET(self->panels),
                           find_place(self, ACE_PLACE_STATUS), NULL};
    self->full_screen =
        ace_full_screen_new(window, find_place(self, ACE_PLACE_SCREEN), self->hint, others);
    g_signal_connect_swapped(self->full_screen, "entering", G_CALLBACK(ace_panes_save), self);
    return self;
}
