#include "app/window/ace-full-screen.h"

#include "app/widgets/ace-object.h"

#define HINT_SECONDS 3

struct _AceFullScreen {
    GObject parent;
    GtkWindow *window;
    GtkWidget *place, *hint;
    GSList *others;
    GSimpleAction *action;
    guint hint_timer;
    bool is_on;
};

G_DEFINE_FINAL_TYPE(AceFullScreen, ace_full_screen, G_TYPE_OBJECT)

static void
hide_hint(gpointer data)
{
    AceFullScreen *self = data;

    self->hint_timer = 0;
    gtk_widget_hide(self->hint);
}

static void
turn(AceFullScreen *self, bool on)
{
    if (on == self->is_on)
        return;
    if (on) {
        g_autoptr(GList) screen = gtk_container_get_children(GTK_CONTAINER(self->place));

        g_signal_emit_by_name(self, "entering");
        gtk_widget_grab_focus(screen->data);
    }
    self->is_on = on;
    g_simple_action_set_state(self->action, g_variant_new_boolean(on));
    for (const GSList *other = self->others; other; other = other->next)
        gtk_widget_set_visible(other->data, !on);
    (on ? gtk_window_fullscreen : gtk_window_unfullscreen)(self->window);
    gtk_widget_set_visible(self->hint, on);
    g_clear_handle_id(&self->hint_timer, g_source_remove);
    if (on)
        self->hint_timer = g_timeout_add_once(HINT_SECONDS * 1000, hide_hint, self);
}

bool
ace_full_screen_is_on(AceFullScreen *self)
{
    return self->is_on;
}

void
ace_full_screen_leave(AceFullScreen *self)
{
    turn(self, false);
}

static void
on_change_state(AceFullScreen *self, GVariant *on)
{
    turn(self, g_variant_get_boolean(on));
}

static void
on_set_focus(AceFullScreen *self, GtkWidget *focus)
{
    if (focus && !gtk_widget_is_ancestor(focus, self->place))
        turn(self, false);
}

/* The window manager has a key of its own for it. */
static gboolean
on_window_state(AceFullScreen *self, GdkEventWindowState *event)
{
    if (event->changed_mask & ~event->new_window_state & GDK_WINDOW_STATE_FULLSCREEN)
        turn(self, false);
    return GDK_EVENT_PROPAGATE;
}

static void
ace_full_screen_finalize(GObject *object)
{
    AceFullScreen *self = ACE_FULL_SCREEN(object);

    g_clear_handle_id(&self->hint_timer, g_source_remove);
    g_object_unref(self->action);
    g_slist_free(self->others);
    G_OBJECT_CLASS(ace_full_screen_parent_class)->finalize(object);
}

static void
ace_full_screen_class_init(AceFullScreenClass *class)
{
    G_OBJECT_CLASS(class)->finalize = ace_full_screen_finalize;
    ace_signal_new(class, "entering", 0);
}

static void
ace_full_screen_init(AceFullScreen *self)
{
    self->action = g_simple_action_new_stateful("full-screen", NULL, g_variant_new_boolean(FALSE));
    ace_connect(self->action, "change-state", on_change_state, self);
}

AceFullScreen *
ace_full_screen_new(GtkApplicationWindow *window, GtkWidget *place, GtkWidget *hint,
                    GtkWidget *const *others)
{
    AceFullScreen *self = g_object_new(ACE_TYPE_FULL_SCREEN, NULL);

    self->window = GTK_WINDOW(window);
    self->place = place;
    self->hint = hint;
    for (; *others; others++)
        self->others = g_slist_prepend(self->others, *others);
    g_action_map_add_action(G_ACTION_MAP(window), G_ACTION(self->action));
    ace_connect(window, "set-focus", on_set_focus, self);
    ace_connect(window, "window-state-event", on_window_state, self);
    return self;
}
