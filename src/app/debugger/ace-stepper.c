#include "app/debugger/ace-stepper.h"

#include "app/debugger/ace-debug-marks.h"
#include "app/widgets/ace-data.h"

#include <glib/gi18n.h>

struct _AceStepper {
    GObject parent;
    AceShell *shell;
    AceNotice *notice;
    AceTabs *tabs;
    AceRunner *runner;
    AceDebugLink *link;
    AceEmulator *emulator;
    AceProbe *probe;

    guint decompiled; /* the serial of the last Ace whose program was opened as source */
    bool stepping;    /* the next pause follows a step */
};

G_DEFINE_FINAL_TYPE(AceStepper, ace_stepper, G_TYPE_OBJECT)

static const char *const move_actions[] = {
    [ACE_MOVE_CONTINUE] = "continue", [ACE_MOVE_PAUSE] = "pause",
    [ACE_MOVE_INTO] = "step-into",    [ACE_MOVE_OVER] = "step-over",
    [ACE_MOVE_OUT] = "step-out",      [ACE_MOVE_INSTRUCTION] = "step-instruction",
    [ACE_MOVE_BACK] = "step-back",    [ACE_MOVE_INSTRUCTION_BACK] = "step-instruction-back",
    [ACE_MOVE_RUN_BACK] = "run-back",
};

static AceDebugger *
debugger_of(AceStepper *self)
{
    return ace_emulator_get_debugger(self->emulator);
}

/* A pause */

/* Going there may open its file, which then needs the highlight. */
static void
point_out_next_word(AceStepper *self, AceLocation where)
{
    ace_tabs_point_out(self->tabs, where);

    AceEditor *editor = ace_tabs_find_editor(self->tabs, where.file);
    if (editor)
        ace_debug_marks_show_next(ace_editor_get_document(editor), &where);
}

void
ace_stepper_note_decompiled(AceStepper *self)
{
    self->decompiled = ace_emulator_get_serial(self->emulator);
}

static void
offer_source(AceStepper *self, const char *name, bool is_fault)
{
    guint serial = ace_emulator_get_serial(self->emulator);

    if (!ace_debug_link_has_source(self->link) && !ace_runner_made_this_ace(self->runner) &&
        self->decompiled != serial && !ace_tabs_is_editing(self->tabs)) {
        bool typing = ace_shell_is_typing(self->shell);

        g_action_activate(ace_shell_find_action(self->shell, "open-as-source"), NULL);
        ace_shell_set_typing(self->shell, typing);
        return;
    }
    if (!is_fault)
        ace_notice_show(self->notice, GTK_MESSAGE_INFO,
                        _("it was made elsewhere, or has been edited since it was run."),
                        _("No open source matches %s"), name);
    ace_notice_offer(self->notice, _("Open as Source"), "win.open-as-source", NULL);
    ace_notice_set_topic(self->notice, debugger_of(self));
}

static bool
is_in_native_code(AceStepper *self)
{
    const AceMachine *machine = ace_emulator_get_machine(self->emulator);
    guint16 cell = ace_trace_point(machine).cell;

    return ace_source_map_native_word(ace_debugger_get_map(debugger_of(self)), machine,
                                      cell ? cell : machine->cpu.pc);
}

static void
offer_threads(AceStepper *self, bool is_fault)
{
    if (!is_fault)
        ace_notice_show(self->notice, GTK_MESSAGE_INFO,
                        _("a step is one Z80 instruction here. To step by words, run it threaded."),
                        "%s", _("Paused in native code"));
    if (ace_emulator_get_rebuild(self->emulator))
        ace_notice_offer(self->notice, _("Run Threaded"), "win.run-threaded", NULL);
    ace_notice_set_topic(self->notice, debugger_of(self));
}

void
ace_stepper_show_pause(AceStepper *self)
{
    g_autofree char *name = NULL;
    AceLocation where = ace_debug_link_mark_next_word(self->link, &name);
    bool is_fault = false;
    const char *reason = ace_debugger_get_reason(debugger_of(self), &is_fault);

    if (ace_debugger_get_state(debugger_of(self)) != ACE_DEBUG_PAUSED)
        return;
    ace_runner_forget_loan(self->runner);
    if (where.line > 0)
        point_out_next_word(self, where);
    if (is_fault) {
        ace_notice_show(self->notice, GTK_MESSAGE_ERROR, reason, "%s",
                        _("Paused just before the program went wrong"));
        ace_notice_set_topic(self->notice, debugger_of(self));
    }
    if (reason && !is_fault)
        ace_shell_set_status(self->shell, _("Paused. %s"), reason);
    else
        ace_shell_set_status(self->shell, "%s", _("Paused"));
    ace_shell_set_status_mood(self->shell, is_fault ? ACE_MOOD_FAILURE : ACE_MOOD_PAUSE);
    ace_shell_set_status_topic(self->shell, self);
    if (is_in_native_code(self))
        offer_threads(self, is_fault);
    else if (name && where.line == 0)
        offer_source(self, name, is_fault);
    if (!self->stepping)
        g_signal_emit_by_name(self, "paused");
    self->stepping = false;
}

/* A pause may end in many ways, and a program that was typed in ends with no word from a feeder. */
static void
follow_status(AceStepper *self)
{
    gboolean busy = FALSE;

    g_object_get(self->emulator, "busy", &busy, NULL);
    if (ace_shell_get_status_topic(self->shell) != self ||
        ace_debugger_get_state(debugger_of(self)) != ACE_DEBUG_LIVE)
        return;
    ace_shell_set_status(self->shell, "%s", busy ? _("Running…") : _("Finished"));
    ace_shell_set_status_mood(self->shell, busy ? ACE_MOOD_PLAIN : ACE_MOOD_SUCCESS);
    ace_shell_set_status_topic(self->shell, busy ? self : NULL);
}

static void
on_paused_changed(AceStepper *self)
{
    ace_notice_withdraw(self->notice, debugger_of(self));
    ace_stepper_show_pause(self);
    ace_probe_sample(self->probe);
    gtk_widget_trigger_tooltip_query(GTK_WIDGET(self->tabs));
}

/* Moving */

static void
enable_moves(AceStepper *self)
{
    gboolean on = FALSE;
    gboolean busy = FALSE;
    gboolean paused = FALSE;

    g_object_get(self->emulator, "debugging", &on, "busy", &busy, "paused", &paused, NULL);
    for (guint move = 0; move < G_N_ELEMENTS(move_actions); move++)
        ace_shell_enable(self->shell, move_actions[move],
                         move == ACE_MOVE_PAUSE  ? busy && !paused
                         : move >= ACE_MOVE_BACK ? on
                                                 : paused);
}

static void
on_move(GSimpleAction *action, GVariant *parameter, gpointer data)
{
    AceStepper *self = data;
    AceMove move = 0;

    while (!g_str_equal(move_actions[move], g_action_get_name(G_ACTION(action))))
        move++;
    ace_debug_link_turn_on();
    ace_debug_link_sync(self->link);
    ace_notice_hide(self->notice);
    ace_shell_set_typing(self->shell, false);
    self->stepping = move != ACE_MOVE_CONTINUE && move != ACE_MOVE_PAUSE &&
                     ace_debugger_get_state(debugger_of(self)) == ACE_DEBUG_PAUSED;
    ace_shell_set_status(self->shell, "%s",
                         move >= ACE_MOVE_BACK ? _("Going back…") : _("Running…"));
    ace_shell_set_status_topic(self->shell, self);
    if (move == ACE_MOVE_CONTINUE)
        ace_runner_lend_focus(self->runner);
    ace_emulator_debug(self->emulator, move);
}

static void
on_starting(AceStepper *self)
{
    self->stepping = false;
}

static void
apply_history(AceStepper *self, const char *key, GSettings *settings)
{
    ace_history_set_limit(ace_debugger_get_history(ace_emulator_get_debugger(self->emulator)),
                          (gsize) g_settings_get_int(settings, "history-size") << 20);
}

/* The object */

static void
ace_stepper_class_init(AceStepperClass *class)
{
    ace_signal_new(class, "paused", 0);
}

static void
ace_stepper_init(AceStepper *self)
{
}

AceStepper *
ace_stepper_new(AceShell *shell, AceTabs *tabs, AceRunner *runner, AceDebugLink *link,
                AceEmulator *emulator, AceProbe *probe)
{
    AceStepper *self = g_object_new(ACE_TYPE_STEPPER, NULL);

    self->shell = shell;
    self->notice = ace_shell_get_notice(shell);
    self->tabs = tabs;
    self->runner = runner;
    self->link = link;
    self->emulator = emulator;
    self->probe = probe;
    for (guint move = 0; move < G_N_ELEMENTS(move_actions); move++)
        ace_shell_add_actions(
            shell, &(GActionEntry){.name = move_actions[move], .activate = on_move}, 1, self);
    ace_shell_take_action(shell, g_settings_create_action(ace_data_get_settings(), "debugger"));
    g_settings_bind(ace_data_get_settings(), "debugger", emulator, "debugging",
                    G_SETTINGS_BIND_GET);
    ace_data_follow_setting("history-size", G_CALLBACK(apply_history), self);
    ace_connect(emulator, "notify", enable_moves, self);
    ace_connect(emulator, "notify::paused", on_paused_changed, self);
    ace_connect(probe, "sampled", follow_status, self);
    ace_connect(runner, "starting", on_starting, self);
    enable_moves(self);
    return self;
}
