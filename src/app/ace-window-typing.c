/* A failure or a pause can come at any moment. It must not send what the user is typing, in a
 * source or to a game, to some other place in a source. */
#include "app/ace-window-private.h"

/* The function keys are all commands. This comes before any command that @event starts. */
static gboolean
on_key_press(AceWindow *self, GdkEventKey *event)
{
    if (!event->is_modifier && (event->keyval < GDK_KEY_F1 || event->keyval > GDK_KEY_F12))
        self->typing = true;
    return GDK_EVENT_PROPAGATE;
}

void
ace_window_typing_add(AceWindow *self)
{
    g_signal_connect(self, "key-press-event", G_CALLBACK(on_key_press), NULL);
}

bool
ace_window_is_editing(AceWindow *self)
{
    GtkWidget *focus = gtk_window_get_focus(GTK_WINDOW(self));
    return self->typing && focus && gtk_widget_get_ancestor(focus, ACE_TYPE_EDITOR);
}

/* A panel's buttons keep the keyboard too, so that they can be pressed again. */
GtkWidget *
ace_window_get_keeper(AceWindow *self)
{
    GtkWidget *focus = gtk_window_get_focus(GTK_WINDOW(self));

    if (!focus || gtk_widget_get_ancestor(focus, ACE_TYPE_EDITOR))
        return NULL;
    return self->typing || ace_screen_holds_keys(self->screen) ||
                   gtk_widget_is_ancestor(focus, GTK_WIDGET(self->panels))
               ? g_object_ref(focus)
               : NULL;
}

void
ace_window_restore_keeper(GtkWidget *keeper)
{
    if (GTK_IS_ENTRY(keeper))
        gtk_entry_grab_focus_without_selecting(GTK_ENTRY(keeper));
    else if (keeper)
        gtk_widget_grab_focus(keeper);
}

void
ace_window_point_out(AceWindow *self, AceLocation where)
{
    g_autoptr(GtkWidget) keeper = ace_window_get_keeper(self);

    if (ace_window_is_editing(self))
        return;
    ace_window_go_to(self, where);
    ace_window_restore_keeper(keeper);
}
