/* Run, Stop, Reset, Turbo, and pasting into the Ace. */
#include "app/ace-window-private.h"

#include <glib/gi18n.h>

/* Problems */

void
ace_run_commands_show_problem(AceWindow *self, const AceDiagnostic *problem)
{
    const AceLocation *where = &problem->where;
    g_autofree char *name = g_filename_display_basename(where->file);

    if (where->line == 0) {
        ace_notice_show(self->notice, GTK_MESSAGE_ERROR, problem->message, "%s", name);
        return;
    }
    ace_window_point_out(self, *where);
    ace_window_mark(self, problem);
    ace_notice_show(self->notice, GTK_MESSAGE_ERROR, problem->message, _("%s, line %u"), name,
                    where->line);
}

/* Running */

static void
take_back_focus(AceWindow *self)
{
    if (self->focus_lent && gtk_widget_is_focus(GTK_WIDGET(self->screen)))
        gtk_widget_grab_focus(GTK_WIDGET(ace_window_get_editor(self)));
    self->focus_lent = false;
}

static void
on_typed(AceWindow *self)
{
    self->focus_lent = false;
}

static void
on_fed(AceWindow *self, AceFeedState state, const AceDiagnostic *problem)
{
    take_back_focus(self);
    ace_probe_sample(self->probe);
    ace_window_set_status(self, "%s",
                          problem                  ? _("Failed")
                          : state == ACE_FEED_DONE ? _("Finished")
                                                   : _("Stopped"));
    if (problem && !ace_console_owns(problem))
        ace_run_commands_show_problem(self, problem);
}

static void
on_raised(AceWindow *self, guint number, const char *cause)
{
    if (cause)
        ace_window_set_status(self, _("ERROR %u: %s"), number, cause);
    if (number == ACE_ERROR_TAPE)
        ace_notice_show(self->notice, GTK_MESSAGE_WARNING, cause, "%s",
                        _("The Ace could not use the tape"));
}

static void
on_warned(AceWindow *self, const char *message)
{
    self->warned_serial = ace_emulator_get_serial(self->emulator);
    ace_notice_show(self->warning, GTK_MESSAGE_WARNING, message, "%s",
                    _("This program may need the original ROM"));
    ace_notice_offer(self->warning, _("Preferences"), "win.preferences", NULL);
}

static void
on_advanced(AceWindow *self)
{
    if (self->warned_serial != ace_emulator_get_serial(self->emulator))
        ace_notice_hide(self->warning);
}

void
ace_run_commands_lend_focus(AceWindow *self)
{
    self->focus_lent |= !gtk_widget_is_focus(GTK_WIDGET(self->screen));
    gtk_widget_grab_focus(GTK_WIDGET(self->screen));
}

static void
announce_run(AceWindow *self, const char *what)
{
    self->stepping = self->typing = false;
    ace_run_commands_lend_focus(self);
    ace_window_set_status(self, _("Running %s…"), what);
    ace_notice_hide(self->notice);
}

static void
on_run(GSimpleAction *action, GVariant *parameter, gpointer window)
{
    AceWindow *self = window;
    AceSource *source = ace_window_read_source(self);

    announce_run(self, ace_document_get_title(ace_window_get_document(self)));
    ace_emulator_run(self->emulator, source, self->check);
    self->run_serial = ace_emulator_get_serial(self->emulator);
    self->edited_since_run = false;
    ace_debug_commands_note_source(self, ace_window_get_document(self));
    ace_debug_commands_follow_edits(self);
    ace_live_check_show_marks(self);
    ace_probe_sample(self->probe);
}

void
ace_run_commands_obey(AceWindow *self, const char *line)
{
    g_autofree char *entered = g_strconcat(line, "\n", NULL);

    if (ace_emulator_paste(self->emulator, _("Tape"), entered))
        announce_run(self, line);
    else
        ace_window_set_status(self, "%s", _("The Ace is busy: stop it first."));
}

static void
on_obey(GSimpleAction *action, GVariant *line, gpointer window)
{
    ace_run_commands_obey(window, g_variant_get_string(line, NULL));
}

static void
on_stop(GSimpleAction *action, GVariant *parameter, gpointer window)
{
    ace_emulator_stop(ACE_WINDOW(window)->emulator);
    ace_window_set_status(window, "%s", _("Stopped"));
}

static void
on_reset(GSimpleAction *action, GVariant *parameter, gpointer window)
{
    ace_emulator_reset(ACE_WINDOW(window)->emulator);
    take_back_focus(window);
    ace_window_set_status(window, "%s", _("The Ace has been reset"));
}

static void
on_switch_focus(GSimpleAction *action, GVariant *parameter, gpointer window)
{
    GtkWidget *screen = GTK_WIDGET(ACE_WINDOW(window)->screen);

    ACE_WINDOW(window)->focus_lent = false;
    gtk_widget_grab_focus(gtk_widget_is_focus(screen) ? GTK_WIDGET(ace_window_get_editor(window))
                                                      : screen);
}

static void
on_clipboard_text(GtkClipboard *clipboard, const char *text, gpointer window)
{
    g_autoptr(AceWindow) self = window;

    if (!self->emulator)
        return;
    ace_notice_hide(self->notice);
    if (!text)
        ace_window_set_status(self, "%s", _("There is no text to paste"));
    else if (!ace_emulator_paste(self->emulator, _("Pasted text"), text))
        ace_window_set_status(self, "%s", _("The Ace is busy: stop it before pasting"));
}

static void
on_paste(AceWindow *self)
{
    gtk_clipboard_request_text(gtk_widget_get_clipboard(GTK_WIDGET(self), GDK_SELECTION_CLIPBOARD),
                               on_clipboard_text, g_object_ref(self));
}

void
ace_run_commands_add(AceWindow *self)
{
    static const GActionEntry actions[] = {
        {.name = "run", .activate = on_run},
        {.name = "obey", .activate = on_obey, .parameter_type = "s"},
        {.name = "stop", .activate = on_stop},
        {.name = "reset", .activate = on_reset},
        {.name = "switch-focus", .activate = on_switch_focus},
    };
    GActionMap *map = G_ACTION_MAP(self);
    g_autoptr(GPropertyAction) turbo = g_property_action_new("turbo", self->emulator, "turbo");

    g_action_map_add_action_entries(map, actions, G_N_ELEMENTS(actions), self);
    g_action_map_add_action(map, G_ACTION(turbo));
    g_object_bind_property(self->emulator, "busy", g_action_map_lookup_action(map, "stop"),
                           "enabled", G_BINDING_SYNC_CREATE);
    g_signal_connect_swapped(self->emulator, "fed", G_CALLBACK(on_fed), self);
    g_signal_connect_swapped(self->emulator, "raised", G_CALLBACK(on_raised), self);
    g_signal_connect_swapped(self->emulator, "warned", G_CALLBACK(on_warned), self);
    g_signal_connect_swapped(self->emulator, "advanced", G_CALLBACK(on_advanced), self);
    g_signal_connect_swapped(self->screen, "typed", G_CALLBACK(on_typed), self);
    g_signal_connect_swapped(self->screen, "paste", G_CALLBACK(on_paste), self);
}
