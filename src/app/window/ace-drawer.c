#include "app/window/ace-drawer.h"

#include "app/widgets/ace-panel.h"

#include <handy.h>

#define TOOL_KEY "ace-tool"
#define SLIDE_US 160000
#define NEWS_MS 1200 /* longer than a pause in the middle of a word */
#define LEAST_HEIGHT 130
#define USUAL_SHARE 0.23

struct _AceDrawer {
    GtkBox parent;
    GtkPaned *paned;
    GtkBox *top, *strip;
    GtkStack *tools;

    GPtrArray *buttons;
    int chosen_height;  /* of the tools, or 0 */
    int top_height;     /* that is to give that, once there is an allocation */
    gint64 slide_start; /* or 0 while it is still */
    bool is_placing;    /* so that a move of the handle is not the user's */
    bool is_syncing;    /* the same, for a button */

    GtkWidget *offered;
    guint news_timer;
    bool has_news, was_told; /* of that news */
    bool is_offering;        /* it is open only for that */
};

G_DEFINE_FINAL_TYPE(AceDrawer, ace_drawer, GTK_TYPE_BOX)

static bool
is_open(AceDrawer *self)
{
    return gtk_widget_get_visible(GTK_WIDGET(self->tools));
}

/* Its height */

static int
open_height(AceDrawer *self, int room)
{
    int wanted = self->chosen_height ? self->chosen_height : (int) (room * USUAL_SHARE);

    return MIN(MAX(wanted, LEAST_HEIGHT), room - LEAST_HEIGHT);
}

static double
slid_part(AceDrawer *self)
{
    double time = (double) (g_get_monotonic_time() - self->slide_start) / SLIDE_US;

    return self->slide_start ? hdy_ease_out_cubic(MIN(time, 1)) : 1;
}

static void
ace_drawer_size_allocate(GtkWidget *widget, GtkAllocation *allocation)
{
    AceDrawer *self = ACE_DRAWER(widget);
    int strip = 0;

    gtk_widget_get_preferred_height(GTK_WIDGET(self->strip), &strip, NULL);

    int room = allocation->height - strip;
    if (self->top_height)
        self->chosen_height = MAX(1, room - self->top_height);
    self->top_height = 0;
    self->is_placing = true;
    if (is_open(self))
        gtk_paned_set_position(self->paned,
                               room - (int) (slid_part(self) * open_height(self, room)));
    GTK_WIDGET_CLASS(ace_drawer_parent_class)->size_allocate(widget, allocation);
    self->is_placing = false;
}

static void
on_handle_moved(AceDrawer *self)
{
    if (!self->is_placing && is_open(self))
        self->chosen_height = MAX(1, gtk_widget_get_allocated_height(GTK_WIDGET(self->paned)) -
                                         gtk_paned_get_position(self->paned));
}

static gboolean
slide(GtkWidget *widget, GdkFrameClock *clock, gpointer data)
{
    AceDrawer *self = ACE_DRAWER(widget);

    if (slid_part(self) >= 1)
        self->slide_start = 0;
    gtk_widget_queue_resize(widget);
    return self->slide_start != 0;
}

int
ace_drawer_get_top_height(AceDrawer *self)
{
    int room = gtk_widget_get_allocated_height(GTK_WIDGET(self->paned));

    return self->chosen_height ? MAX(1, room - self->chosen_height) : self->top_height;
}

void
ace_drawer_set_top_height(AceDrawer *self, int height)
{
    self->top_height = height;
}

/* The strip */

static void
sync_buttons(AceDrawer *self)
{
    GtkWidget *front = is_open(self) ? gtk_stack_get_visible_child(self->tools) : NULL;

    self->is_offering = false;
    self->is_syncing = true;
    for (guint i = 0; i < self->buttons->len; i++)
        gtk_toggle_button_set_active(self->buttons->pdata[i],
                                     g_object_get_data(self->buttons->pdata[i], TOOL_KEY) == front);
    self->is_syncing = false;
}

static void
on_opened(AceDrawer *self)
{
    GtkWidget *widget = GTK_WIDGET(self);

    if (!self->slide_start && gtk_widget_get_mapped(widget) && hdy_get_enable_animations(widget)) {
        self->slide_start = g_get_monotonic_time();
        gtk_widget_add_tick_callback(widget, slide, NULL, NULL);
    }
}

static gboolean
on_mnemonic(GtkWidget *tool)
{
    ace_panel_enter(tool);
    return GDK_EVENT_STOP;
}

static void
on_toggled(AceDrawer *self, GtkToggleButton *button)
{
    if (self->is_syncing)
        return;
    if (gtk_toggle_button_get_active(button))
        on_mnemonic(g_object_get_data(G_OBJECT(button), TOOL_KEY));
    else
        gtk_widget_hide(GTK_WIDGET(self->tools));
}

static void
on_title_changed(GtkButton *button, GParamSpec *spec, GtkWidget *tool)
{
    g_autofree char *title = ace_panel_get_title(tool);

    gtk_button_set_label(button, title);
}

void
ace_drawer_add(AceDrawer *self, GtkWidget *tool, const char *title)
{
    GtkWidget *button =
        g_object_new(GTK_TYPE_TOGGLE_BUTTON, "visible", TRUE, "label", title, "use-underline", TRUE,
                     "relief", GTK_RELIEF_NONE, "focus-on-click", FALSE, NULL);

    gtk_widget_show(tool);
    gtk_container_add_with_properties(GTK_CONTAINER(self->tools), tool, "title", title, NULL);
    gtk_container_add(GTK_CONTAINER(self->strip), button);
    g_ptr_array_add(self->buttons, button);
    g_object_set_data(G_OBJECT(button), TOOL_KEY, tool);
    ace_connect(button, "toggled", on_toggled, self);
    ace_connect(button, "mnemonic-activate", on_mnemonic, tool);
    ace_connect(tool, "child-notify::title", on_title_changed, button);
}

/* News */

static bool
would_hide_cursor(AceDrawer *self)
{
    GtkWidget *paned = GTK_WIDGET(self->paned);
    GtkWidget *focus = gtk_window_get_focus(GTK_WINDOW(gtk_widget_get_toplevel(paned)));
    int room = gtk_widget_get_allocated_height(paned);
    GdkRectangle cursor;

    if (!GTK_IS_TEXT_VIEW(focus) || !gtk_widget_is_ancestor(focus, paned))
        return false;
    gtk_text_view_get_cursor_locations(GTK_TEXT_VIEW(focus), NULL, &cursor, NULL);
    gtk_text_view_buffer_to_window_coords(GTK_TEXT_VIEW(focus), GTK_TEXT_WINDOW_WIDGET, 0,
                                          cursor.y + cursor.height, NULL, &cursor.y);
    return cursor.y > gtk_widget_get_allocated_height(focus) - open_height(self, room);
}

static void
tell_news(gpointer data)
{
    AceDrawer *self = data;

    self->news_timer = 0;
    if (!self->has_news) {
        self->was_told = false;
        if (self->is_offering)
            gtk_widget_hide(GTK_WIDGET(self->tools));
    } else if (!self->was_told && !is_open(self) && !would_hide_cursor(self)) {
        gtk_stack_set_visible_child(self->tools, self->offered);
        gtk_widget_show(GTK_WIDGET(self->tools));
        self->is_offering = self->was_told = true;
    }
}

void
ace_drawer_offer(AceDrawer *self, GtkWidget *tool, bool has_news)
{
    self->offered = tool;
    self->has_news = has_news;
    g_clear_handle_id(&self->news_timer, g_source_remove);
    self->news_timer = g_timeout_add_once(NEWS_MS, tell_news, self);
}

/* The widget */

GtkBox *
ace_drawer_get_top(AceDrawer *self)
{
    return self->top;
}

GtkBox *
ace_drawer_get_strip(AceDrawer *self)
{
    return self->strip;
}

GtkStack *
ace_drawer_get_tools(AceDrawer *self)
{
    return self->tools;
}

static void
ace_drawer_dispose(GObject *object)
{
    AceDrawer *self = ACE_DRAWER(object);

    g_clear_handle_id(&self->news_timer, g_source_remove);
    if (self->buttons)
        g_signal_handlers_disconnect_by_data(self->tools, self);
    g_clear_pointer(&self->buttons, g_ptr_array_unref);
    G_OBJECT_CLASS(ace_drawer_parent_class)->dispose(object);
}

static void
ace_drawer_class_init(AceDrawerClass *class)
{
    GtkWidgetClass *widget_class = ace_panel_set_template(class, "window/drawer");

    G_OBJECT_CLASS(class)->dispose = ace_drawer_dispose;
    widget_class->size_allocate = ace_drawer_size_allocate;
    gtk_widget_class_bind_template_child(widget_class, AceDrawer, paned);
    gtk_widget_class_bind_template_child(widget_class, AceDrawer, top);
    gtk_widget_class_bind_template_child(widget_class, AceDrawer, strip);
    gtk_widget_class_bind_template_child(widget_class, AceDrawer, tools);
}

static void
ace_drawer_init(AceDrawer *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    self->buttons = g_ptr_array_new();
    ace_connect(self->paned, "notify::position", on_handle_moved, self);
    ace_connect(self->tools, "notify::visible", sync_buttons, self);
    ace_connect(self->tools, "notify::visible-child", sync_buttons, self);
    ace_connect(self->tools, "show", on_opened, self);
}
