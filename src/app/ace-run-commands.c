/* Run, Stop, Reset, Turbo, pasting into the Ace, and the choice of ROM. */
#include "app/ace-data.h"
#include "app/ace-window-private.h"

#include <glib/gi18n.h>

#define ROM_KEY "rom-file"

/* Problems */

void
ace_run_commands_show_problem(AceWindow *self, const AceDiagnostic *problem)
{
    const AceLocation *where = &problem->where;
    g_autofree char *name = g_filename_display_basename(where->file);

    if (where->line > 0 && ace_window_go_to(self, *where))
        ace_window_mark(self, problem);
    if (where->line > 0)
        ace_notice_show(self->notice, GTK_MESSAGE_ERROR, problem->message, _("%s, line %u"), name,
                        where->line);
    else
        ace_notice_show(self->notice, GTK_MESSAGE_ERROR, problem->message, "%s", name);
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
    ace_window_set_status(self, "%s",
                          problem                  ? _("Failed")
                          : state == ACE_FEED_DONE ? _("Finished")
                                                   : _("Stopped"));
    if (problem && !ace_console_owns(problem))
        ace_run_commands_show_problem(self, problem);
}

static void
on_raised(AceWindow *self, guint number)
{
    const char *cause = ace_error_cause(number);

    if (cause)
        ace_window_set_status(self, _("ERROR %u: %s"), number, cause);
}

/* The program may be a game, so the keyboard goes to the Ace while it runs. */
static void
on_run(GSimpleAction *action, GVariant *parameter, gpointer window)
{
    AceWindow *self = window;

    self->focus_lent |= !gtk_widget_is_focus(GTK_WIDGET(self->screen));
    gtk_widget_grab_focus(GTK_WIDGET(self->screen));
    ace_window_set_status(self, _("Running %s…"),
                          ace_document_get_title(ace_window_get_document(self)));
    ace_notice_hide(self->notice);
    ace_emulator_run(self->emulator, ace_window_read_source(self), self->check);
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

/* The ROM */

static bool
load_rom(AceWindow *self, const char *path)
{
    g_autoptr(GError) error = NULL;
    g_autofree char *name = g_filename_display_name(path);

    if (!ace_emulator_load_rom(self->emulator, path, &error)) {
        ace_notice_show(self->notice, GTK_MESSAGE_ERROR, error->message,
                        _("Cannot use “%s” as a ROM, so the ROM is unchanged"), name);
        return false;
    }
    ace_live_check_queue(self);
    if (*path)
        ace_window_set_status(self, _("Using the ROM %s"), name);
    else
        ace_window_set_status(self, "%s", _("Using the built-in ROM"));
    return true;
}

static void
on_rom_setting(AceWindow *self)
{
    g_autofree char *path = g_settings_get_string(ace_data_get_settings(), ROM_KEY);
    GAction *use_builtin = g_action_map_lookup_action(G_ACTION_MAP(self), "use-builtin-rom");

    g_simple_action_set_enabled(G_SIMPLE_ACTION(use_builtin), *path != '\0');
    load_rom(self, path);
}

static void
on_choose_rom(GSimpleAction *action, GVariant *parameter, gpointer window)
{
    g_autofree char *path =
        ace_window_choose_file(window, _("Choose a ROM"), NULL, _("ROM images"), "*.rom *.bin");

    ace_notice_hide(ACE_WINDOW(window)->notice);
    if (path && load_rom(window, path) && g_utf8_validate(path, -1, NULL))
        g_settings_set_string(ace_data_get_settings(), ROM_KEY, path);
}

static void
on_use_builtin_rom(GSimpleAction *action, GVariant *parameter, gpointer window)
{
    ace_notice_hide(ACE_WINDOW(window)->notice);
    g_settings_reset(ace_data_get_settings(), ROM_KEY);
}

void
ace_run_commands_add(AceWindow *self)
{
    static const GActionEntry actions[] = {
        {.name = "run", .activate = on_run},
        {.name = "stop", .activate = on_stop},
        {.name = "reset", .activate = on_reset},
        {.name = "switch-focus", .activate = on_switch_focus},
        {.name = "choose-rom", .activate = on_choose_rom},
        {.name = "use-builtin-rom", .activate = on_use_builtin_rom},
    };
    GActionMap *map = G_ACTION_MAP(self);
    g_autoptr(GPropertyAction) turbo = g_property_action_new("turbo", self->emulator, "turbo");

    g_action_map_add_action_entries(map, actions, G_N_ELEMENTS(actions), self);
    g_action_map_add_action(map, G_ACTION(turbo));
    g_object_bind_property(self->emulator, "busy", g_action_map_lookup_action(map, "stop"),
                           "enabled", G_BINDING_SYNC_CREATE);
    g_signal_connect_swapped(self->emulator, "fed", G_CALLBACK(on_fed), self);
    g_signal_connect_swapped(self->emulator, "raised", G_CALLBACK(on_raised), self);
    g_signal_connect_swapped(self->screen, "typed", G_CALLBACK(on_typed), self);
    g_signal_connect_swapped(self->screen, "paste", G_CALLBACK(on_paste), self);
    g_signal_connect_object(ace_data_get_settings(), "changed::" ROM_KEY,
                            G_CALLBACK(on_rom_setting), self, G_CONNECT_SWAPPED);
    on_rom_setting(self);
}
