#include "app/run/ace-runner.h"

#include "base/ace-text.h"

#include <glib/gi18n.h>

#define FED_KEY "ace-fed" /* on a document: the serial of the Ace that it went into */

struct _AceRunner {
    GObject parent;
    AceShell *shell;
    AceNotice *notice;
    AceTabs *tabs;
    AceLiveCheck *live_check;
    AceScreen *screen;
    AceEmulator *emulator;
    AceProbe *probe;

    AceNotice *warning;
    guint warned_serial;        /* of the Ace that it is about */
    guint run_serial;           /* of the Ace of the last Run */
    const char *main;           /* the file of the program in an Ace, or NULL */
    AceDocument *main_document; /* while it has a tab, and so may be given another name */
    guint main_serial;
    bool edited_since_run;
    bool focus_lent;   /* to the screen, and no key has gone there yet */
    GtkWidget *lender; /* weak */
};

G_DEFINE_FINAL_TYPE(AceRunner, ace_runner, G_TYPE_OBJECT)

/* Where the program came from */

void
ace_runner_note_source(AceRunner *self, AceDocument *document)
{
    g_object_set_data(G_OBJECT(document), FED_KEY,
                      GUINT_TO_POINTER(ace_emulator_get_serial(self->emulator)));
    g_signal_emit_by_name(self, "source-noted");
}

void
ace_runner_note_program(AceRunner *self, const char *main)
{
    AceEditor *editor = ace_tabs_find_editor(self->tabs, main);

    self->main = main;
    self->main_document = editor ? ace_editor_get_document(editor) : NULL;
    self->main_serial = ace_emulator_get_serial(self->emulator);
    g_signal_emit_by_name(self, "source-noted");
}

const char *
ace_runner_get_main(AceRunner *self)
{
    if (self->main_serial != ace_emulator_get_serial(self->emulator))
        return NULL;
    return self->main_document ? ace_document_get_file(self->main_document) : self->main;
}

static void
on_removing(AceRunner *self, AceDocument *document)
{
    if (document != self->main_document)
        return;
    self->main = g_intern_string(ace_document_get_path(document));
    self->main_document = NULL;
}

bool
ace_runner_was_fed(AceRunner *self, AceDocument *document)
{
    return ace_document_get_file(document) == ace_runner_get_main(self) ||
           GPOINTER_TO_UINT(g_object_get_data(G_OBJECT(document), FED_KEY)) ==
               ace_emulator_get_serial(self->emulator);
}

AceEditor *
ace_runner_find_program(AceRunner *self)
{
    if (ace_runner_was_fed(self, ace_tabs_get_document(self->tabs)))
        return ace_tabs_get_editor(self->tabs);
    for (int i = 0; ace_tabs_nth_editor(self->tabs, i); i++) {
        if (ace_runner_was_fed(self, ace_tabs_nth_document(self->tabs, i)))
            return ace_tabs_nth_editor(self->tabs, i);
    }
    return ace_runner_get_main(self) ? ace_tabs_show_file(self->tabs, ace_runner_get_main(self))
                                     : NULL;
}

bool
ace_runner_made_this_ace(AceRunner *self)
{
    return self->run_serial == ace_emulator_get_serial(self->emulator);
}

bool
ace_runner_is_outdated(AceRunner *self)
{
    return self->edited_since_run;
}

static void
on_edited(AceRunner *self)
{
    self->edited_since_run = true;
}

/* The keyboard */

void
ace_runner_give_focus(AceRunner *self)
{
    gtk_widget_grab_focus(GTK_WIDGET(self->screen));
}

void
ace_runner_lend_focus(AceRunner *self)
{
    if (!gtk_widget_is_focus(GTK_WIDGET(self->screen))) {
        self->focus_lent = true;
        g_set_weak_pointer(&self->lender, gtk_window_get_focus(ace_shell_get_window(self->shell)));
    }
    gtk_widget_grab_focus(GTK_WIDGET(self->screen));
}

void
ace_runner_forget_loan(AceRunner *self)
{
    self->focus_lent = false;
}

/* In another workspace it goes back to what had it, if that is still in sight. */
static void
take_back_focus(AceRunner *self)
{
    GtkWidget *owner = gtk_widget_get_mapped(GTK_WIDGET(self->tabs))
                           ? GTK_WIDGET(ace_tabs_get_editor(self->tabs))
                           : self->lender;

    if (self->focus_lent && gtk_widget_is_focus(GTK_WIDGET(self->screen)) && owner &&
        gtk_widget_get_mapped(owner))
        gtk_widget_grab_focus(owner);
    self->focus_lent = false;
}

static void
on_switch_focus(GSimpleAction *action, GVariant *parameter, gpointer data)
{
    AceRunner *self = data;
    GtkWidget *screen = GTK_WIDGET(self->screen);

    self->focus_lent = false;
    gtk_widget_grab_focus(gtk_widget_is_focus(screen) ? GTK_WIDGET(ace_tabs_get_editor(self->tabs))
                                                      : screen);
}

/* How it ends */

void
ace_runner_show_problem(AceRunner *self, const AceDiagnostic *problem)
{
    const AceLocation *where = &problem->where;
    g_autofree char *name = g_filename_display_basename(where->file);

    if (where->line == 0) {
        ace_notice_show(self->notice, GTK_MESSAGE_ERROR, problem->message, "%s", name);
        return;
    }
    ace_tabs_point_out(self->tabs, *where);
    ace_tabs_mark(self->tabs, problem);
    ace_notice_show(self->notice, GTK_MESSAGE_ERROR, problem->message, _("%s, line %u"), name,
                    where->line);
}

static void
on_fed(AceRunner *self, AceFeedState state, const AceDiagnostic *problem)
{
    take_back_focus(self);
    ace_probe_sample(self->probe);
    ace_shell_set_status(self->shell, "%s",
                         problem                  ? _("Failed")
                         : state == ACE_FEED_DONE ? _("Finished")
                                                  : _("Stopped"));
    ace_shell_set_status_mood(self->shell, problem                  ? ACE_MOOD_FAILURE
                                           : state == ACE_FEED_DONE ? ACE_MOOD_SUCCESS
                                                                    : ACE_MOOD_PLAIN);
    if (problem && !g_str_equal(problem->where.file, ACE_PROMPT_FILE))
        ace_runner_show_problem(self, problem);
}

static void
on_raised(AceRunner *self, guint number, const char *cause)
{
    if (cause) {
        ace_shell_set_status(self->shell, _("ERROR %u: %s"), number, cause);
        ace_shell_set_status_mood(self->shell, ACE_MOOD_FAILURE);
    }
    if (number == ACE_ERROR_TAPE)
        ace_notice_show(self->notice, GTK_MESSAGE_WARNING, cause, "%s",
                        _("The Ace could not use the tape"));
}

static void
on_warned(AceRunner *self, const char *message)
{
    ace_notice_show(ace_runner_use_warning(self), GTK_MESSAGE_WARNING, message, "%s",
                    _("This program may need the original ROM"));
    ace_notice_offer(self->warning, _("Preferences"), "win.preferences", NULL);
}

static void
on_advanced(AceRunner *self)
{
    if (self->warned_serial != ace_emulator_get_serial(self->emulator))
        ace_notice_hide(self->warning);
}

AceNotice *
ace_runner_get_warning(AceRunner *self)
{
    return self->warning;
}

AceNotice *
ace_runner_use_warning(AceRunner *self)
{
    self->warned_serial = ace_emulator_get_serial(self->emulator);
    return self->warning;
}

/* Commands */

static void
announce_run(AceRunner *self, const char *what)
{
    g_signal_emit_by_name(self, "starting");
    ace_shell_set_typing(self->shell, false);
    ace_runner_lend_focus(self);
    ace_shell_set_status(self->shell, _("Running %s…"), what);
    ace_notice_hide(self->notice);
}

static void
announce_source(AceRunner *self, const AceSource *source)
{
    g_autofree char *title = g_filename_display_basename(source->file);

    announce_run(self, title);
}

static void
follow_run(AceRunner *self, const char *main)
{
    self->run_serial = ace_emulator_get_serial(self->emulator);
    self->edited_since_run = false;
    ace_runner_note_program(self, main);
    g_signal_emit_by_name(self, "ran");
    ace_tabs_show_problems(self->tabs, self->live_check);
    ace_probe_sample(self->probe);
}

static void
run_source(AceRunner *self, AceSource *source, bool keeps_threads)
{
    const char *main = source->file;

    announce_source(self, source);
    ace_emulator_run(self->emulator, source, ace_live_check_get_result(self->live_check));
    if (keeps_threads)
        ace_emulator_keep_threads(self->emulator);
    follow_run(self, main);
}

void
ace_runner_run_source(AceRunner *self, AceSource *source)
{
    run_source(self, source, false);
}

static void
on_run(GSimpleAction *action, GVariant *parameter, gpointer data)
{
    AceRunner *self = data;
    const char *name = g_action_get_name(G_ACTION(action));
    AceSource *source = g_str_equal(name, "run-alone")
                            ? ace_tabs_read_source_of(self->tabs, ace_tabs_get_document(self->tabs))
                            : ace_tabs_read_source(self->tabs);

    run_source(self, source, g_str_equal(name, "run-threaded"));
}

void
ace_runner_run_with_keys(AceRunner *self, AceKeyScript *script)
{
    AceSource *source = ace_tabs_read_source(self->tabs);
    const char *main = source->file;

    announce_source(self, source);
    ace_emulator_run_with_keys(self->emulator, source, script);
    follow_run(self, main);
}

void
ace_runner_run_apart(AceRunner *self, AceSource *source)
{
    announce_source(self, source);
    ace_emulator_run(self->emulator, source, NULL);
    g_signal_emit_by_name(self, "ran");
    ace_probe_sample(self->probe);
}

void
ace_runner_run_test(AceRunner *self, AceSource *source, guint assertion)
{
    const char *main = source->file;
    g_autofree char *name = ace_text_printable(source->test ? source->test->name : "");

    announce_run(self, name);
    ace_emulator_run_test(self->emulator, source, ace_live_check_get_result(self->live_check),
                          assertion);
    follow_run(self, main);
}

void
ace_runner_obey(AceRunner *self, const char *line)
{
    g_autofree char *entered = g_strconcat(line, "\n", NULL);

    if (ace_emulator_paste(self->emulator, _("Tape"), entered))
        announce_run(self, line);
    else
        ace_shell_set_status(self->shell, "%s", _("The Ace is busy: stop it first."));
}

static void
on_obey(GSimpleAction *action, GVariant *line, gpointer data)
{
    AceRunner *self = data;

    ace_runner_obey(self, g_variant_get_string(line, NULL));
}

static void
on_stop(GSimpleAction *action, GVariant *parameter, gpointer data)
{
    AceRunner *self = data;

    ace_emulator_stop(self->emulator);
    ace_shell_set_status(self->shell, "%s", _("Stopped"));
}

static void
on_reset(GSimpleAction *action, GVariant *parameter, gpointer data)
{
    AceRunner *self = data;

    ace_emulator_reset(self->emulator);
    take_back_focus(self);
    ace_shell_set_status(self->shell, "%s", _("The Ace has been reset"));
}

/* The window may have gone by the time that the clipboard answers. */
static void
on_clipboard_text(GtkClipboard *clipboard, const char *text, gpointer data)
{
    g_autoptr(AceRunner) self = data;

    if (!self->emulator)
        return;
    ace_notice_hide(self->notice);
    if (!text)
        ace_shell_set_status(self->shell, "%s", _("There is no text to paste"));
    else if (!ace_emulator_paste(self->emulator, _("Pasted text"), text))
        ace_shell_set_status(self->shell, "%s", _("The Ace is busy: stop it before pasting"));
}

static void
on_paste(AceRunner *self)
{
    gtk_clipboard_request_text(
        gtk_widget_get_clipboard(GTK_WIDGET(self->screen), GDK_SELECTION_CLIPBOARD),
        on_clipboard_text, g_object_ref(self));
}

/* The object */

static void
ace_runner_dispose(GObject *object)
{
    ACE_RUNNER(object)->emulator = NULL;
    g_clear_weak_pointer(&ACE_RUNNER(object)->lender);
    G_OBJECT_CLASS(ace_runner_parent_class)->dispose(object);
}

static void
ace_runner_class_init(AceRunnerClass *class)
{
    G_OBJECT_CLASS(class)->dispose = ace_runner_dispose;
    ace_signal_new(class, "starting", 0);
    ace_signal_new(class, "source-noted", 0);
    ace_signal_new(class, "ran", 0);
}

static void
ace_runner_init(AceRunner *self)
{
    self->warning = ace_notice_new();
}

AceRunner *
ace_runner_new(AceShell *shell, AceTabs *tabs, AceLiveCheck *live_check, AceScreen *screen,
               AceEmulator *emulator, AceProbe *probe)
{
    static const GActionEntry actions[] = {
        {.name = "run", .activate = on_run},
        {.name = "run-threaded", .activate = on_run},
        {.name = "run-alone", .activate = on_run},
        {.name = "obey", .activate = on_obey, .parameter_type = "s"},
        {.name = "stop", .activate = on_stop},
        {.name = "reset", .activate = on_reset},
        {.name = "switch-focus", .activate = on_switch_focus},
    };
    AceRunner *self = g_object_new(ACE_TYPE_RUNNER, NULL);

    self->shell = shell;
    self->notice = ace_shell_get_notice(shell);
    self->tabs = tabs;
    self->live_check = live_check;
    self->screen = screen;
    self->emulator = emulator;
    self->probe = probe;
    ace_shell_add_actions(shell, actions, G_N_ELEMENTS(actions), self);
    ace_shell_take_action(shell, G_ACTION(g_property_action_new("turbo", emulator, "turbo")));
    g_object_bind_property(emulator, "busy", ace_shell_find_action(shell, "stop"), "enabled",
                           G_BINDING_SYNC_CREATE);
    ace_connect(emulator, "fed", on_fed, self);
    ace_connect(emulator, "raised", on_raised, self);
    ace_connect(emulator, "warned", on_warned, self);
    ace_connect(emulator, "advanced", on_advanced, self);
    ace_connect(screen, "typed", ace_runner_forget_loan, self);
    ace_connect(screen, "paste", on_paste, self);
    ace_connect(tabs, "removing", on_removing, self);
    ace_connect(tabs, "edited", on_edited, self);
    return self;
}
