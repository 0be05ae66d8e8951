/* The debugger's commands, and keeping it and the editors in step. */
#include "app/ace-data.h"
#include "app/ace-debug-marks.h"
#include "app/ace-window-private.h"
#include "forth/ace-registers.h"

#include <glib/gi18n.h>

static const char *const move_actions[] = {
    [ACE_MOVE_CONTINUE] = "continue", [ACE_MOVE_PAUSE] = "pause",
    [ACE_MOVE_INTO] = "step-into",    [ACE_MOVE_OVER] = "step-over",
    [ACE_MOVE_OUT] = "step-out",      [ACE_MOVE_INSTRUCTION] = "step-instruction",
    [ACE_MOVE_BACK] = "step-back",    [ACE_MOVE_INSTRUCTION_BACK] = "step-instruction-back",
    [ACE_MOVE_RUN_BACK] = "run-back",
};

static AceDebugger *
debugger_of(AceWindow *self)
{
    return ace_emulator_get_debugger(self->emulator);
}

static AceDocument *
nth_document(AceWindow *self, int index)
{
    AceEditor *editor = ace_window_nth_editor(self, index);
    return editor ? ace_editor_get_document(editor) : NULL;
}

static void
turn_on(void)
{
    if (!g_settings_get_boolean(ace_data_get_settings(), "debugger"))
        g_settings_set_boolean(ace_data_get_settings(), "debugger", TRUE);
}

/* From the editors to the debugger */

/* Two tabs may define the same word. The one that was run is believed first, and then the front. */
void
ace_debug_commands_sync(AceWindow *self)
{
    if (self->debugger_knows_tabs)
        return;

    g_autoptr(GPtrArray) sources = g_ptr_array_new_with_free_func((GDestroyNotify) ace_source_free);
    g_autoptr(GArray) lines = g_array_new(FALSE, FALSE, sizeof(AceLocation));
    AceEditor *was_run = self->run_file ? ace_window_find_editor(self, self->run_file) : NULL;
    AceDocument *first = was_run ? ace_editor_get_document(was_run) : ace_window_get_document(self);

    for (int i = 0; nth_document(self, i); i++) {
        AceDocument *document = nth_document(self, i);

        g_ptr_array_insert(sources, document == first ? 0 : -1,
                           ace_window_read_source_of(self, document));
        ace_debug_marks_list(document, lines);
    }
    ace_source_map_set_sources(ace_debugger_get_map(debugger_of(self)), sources);
    ace_breakpoints_set_lines(ace_debugger_get_breakpoints(debugger_of(self)), lines);
    self->debugger_knows_tabs = true;
    self->heat_shown = G_MAXUINT64;
}

/* From the debugger to the editors */

/* Gives the innermost frame's place, with line 0 if there is none, and its word's name. */
static AceLocation
mark_next_word(AceWindow *self, char **name)
{
    g_autoptr(GArray) frames = NULL;
    AceLocation where = {0};

    if (ace_debugger_get_state(debugger_of(self)) == ACE_DEBUG_PAUSED) {
        ace_debug_commands_sync(self);
        frames = ace_backtrace_read(ace_debugger_get_map(debugger_of(self)),
                                    ace_emulator_get_machine(self->emulator));
    }
    if (frames && frames->len > 0) {
        where = g_array_index(frames, AceFrame, 0).where;
        *name = g_strdup(g_array_index(frames, AceFrame, 0).name);
    }
    for (int i = 0; nth_document(self, i); i++) {
        AceDocument *document = nth_document(self, i);

        ace_debug_marks_show_next(
            document, where.line && ace_document_is_file(document, where.file) ? &where : NULL);
    }
    return where;
}

void
ace_debug_commands_follow_edits(AceWindow *self)
{
    g_autofree char *name = NULL;

    if (ace_debugger_is_tracing(debugger_of(self)))
        ace_debug_commands_sync(self);
    mark_next_word(self, &name);
}

/* Going there may open its file, which then needs the highlight. */
static void
point_out_next_word(AceWindow *self, AceLocation where)
{
    ace_window_point_out(self, where);

    AceEditor *editor = ace_window_find_editor(self, where.file);
    if (editor)
        ace_debug_marks_show_next(ace_editor_get_document(editor), &where);
}

static void
offer_source(AceWindow *self, const char *name, bool is_fault)
{
    if (!self->run_file && !self->decompiled && !ace_window_is_editing(self)) {
        g_action_group_activate_action(G_ACTION_GROUP(self), "open-as-source", NULL);
        return;
    }
    if (!is_fault)
        ace_notice_show(self->notice, GTK_MESSAGE_INFO,
                        _("it was made elsewhere, or has been edited since it was run."),
                        _("No open source matches %s"), name);
    ace_notice_offer(self->notice, _("Open as Source"), "win.open-as-source", NULL);
}

void
ace_debug_commands_show_pause(AceWindow *self)
{
    g_autofree char *name = NULL;
    AceLocation where = mark_next_word(self, &name);
    bool is_fault = false;
    const char *reason = ace_debugger_get_reason(debugger_of(self), &is_fault);

    if (ace_debugger_get_state(debugger_of(self)) != ACE_DEBUG_PAUSED)
        return;
    self->focus_lent = false;
    if (where.line > 0)
        point_out_next_word(self, where);
    if (is_fault)
        ace_notice_show(self->notice, GTK_MESSAGE_ERROR, reason, "%s",
                        _("Paused just before the program went wrong"));
    if (reason && !is_fault)
        ace_window_set_status(self, _("Paused. %s"), reason);
    else
        ace_window_set_status(self, "%s", _("Paused"));
    if (name && where.line == 0)
        offer_source(self, name, is_fault);
    if (!self->stepping)
        ace_window_show_panel(self->debugger_panel);
    self->stepping = false;
}

static void
enable_moves(AceWindow *self)
{
    gboolean on = FALSE;
    gboolean busy = FALSE;
    gboolean paused = FALSE;

    g_object_get(self->emulator, "debugging", &on, "busy", &busy, "paused", &paused, NULL);
    for (guint move = 0; move < G_N_ELEMENTS(move_actions); move++)
        ace_window_enable(self, move_actions[move],
                          move == ACE_MOVE_PAUSE  ? busy && !paused
                          : move >= ACE_MOVE_BACK ? on
                                                  : paused);
}

static void
on_paused_changed(AceWindow *self)
{
    ace_debug_commands_show_pause(self);
    if (ace_debugger_get_state(debugger_of(self)) == ACE_DEBUG_PAUSED)
        ace_probe_sample(self->probe);
}

static void
show_heat(AceWindow *self)
{
    AceProfile *profile = ace_debugger_get_profile(debugger_of(self));
    guint64 tstates = profile ? ace_profile_get_tstates(profile) : 0;

    if (tstates == self->heat_shown)
        return;

    g_autoptr(GArray) costs =
        tstates > 0 ? ace_profile_list_lines(profile, ace_emulator_get_machine(self->emulator))
                    : NULL;
    for (int i = 0; ace_window_nth_editor(self, i); i++)
        ace_debug_marks_show_heat(
            GTK_SOURCE_VIEW(ace_editor_get_view(ace_window_nth_editor(self, i))), costs, tstates);
    self->heat_shown = tstates;
}

/* Commands */

static void
on_move(GSimpleAction *action, GVariant *parameter, gpointer window)
{
    AceWindow *self = window;
    AceMove move = 0;

    while (!g_str_equal(move_actions[move], g_action_get_name(G_ACTION(action))))
        move++;
    turn_on();
    ace_debug_commands_sync(self);
    ace_notice_hide(self->notice);
    self->typing = false;
    self->stepping = move != ACE_MOVE_CONTINUE && move != ACE_MOVE_PAUSE &&
                     ace_debugger_get_state(debugger_of(self)) == ACE_DEBUG_PAUSED;
    ace_window_set_status(self, "%s", move >= ACE_MOVE_BACK ? _("Going back…") : _("Running…"));
    if (move == ACE_MOVE_CONTINUE)
        ace_run_commands_lend_focus(self);
    ace_emulator_debug(self->emulator, move);
}

static void
toggle_breakpoint(AceWindow *self, AceDocument *document, guint line)
{
    if (ace_debug_marks_toggle(document, line))
        turn_on();
    self->debugger_knows_tabs = self->typing = false;
    ace_debug_commands_sync(self);
    ace_probe_sample(self->probe);
}

static void
on_toggle_breakpoint(GSimpleAction *action, GVariant *parameter, gpointer window)
{
    AceDocument *document = ace_window_get_document(window);
    toggle_breakpoint(window, document, ace_document_locate(document, NULL).line);
}

static void
on_toggle_breakpoint_at(GSimpleAction *action, GVariant *place, gpointer window)
{
    const char *file = NULL;
    guint line = 0;

    g_variant_get(place, "(^&ayu)", &file, &line);

    AceEditor *editor = ace_window_find_editor(window, file);
    if (editor && line > 0)
        toggle_breakpoint(window, ace_editor_get_document(editor), line);
}

static void
on_set_breakpoint(GSimpleAction *action, GVariant *breakpoint, gpointer window)
{
    AceBreakpoints *breakpoints = ace_debugger_get_breakpoints(debugger_of(window));
    const char *name = NULL;
    guint kind = 0;
    gboolean set = FALSE;

    g_variant_get(breakpoint, "(u&sb)", &kind, &name, &set);
    ace_breakpoints_set(breakpoints, kind == ACE_BREAK_ON_CHANGE ? kind : ACE_BREAK_AT_WORD, name,
                        set);
    if (set)
        turn_on();
    ace_probe_sample(ACE_WINDOW(window)->probe);
}

static void
on_set_cell(GSimpleAction *action, GVariant *change, gpointer window)
{
    AceWindow *self = window;
    const char *text = NULL;
    guint16 address = 0;
    guint16 value = 0;

    g_variant_get(change, "(q&s)", &address, &text);
    if (!ace_parse_cell(text, &value)) {
        ace_window_set_status(self, _("“%s” is not a number from -32768 to 65535"), text);
    } else if (value != ace_machine_peek16(ace_emulator_get_machine(self->emulator), address)) {
        ace_probe_poke(self->probe, address, (guint8) value);
        ace_probe_poke(self->probe, address + 1, value >> 8);
    }
}

static void
on_go_to_place(GSimpleAction *action, GVariant *place, gpointer window)
{
    AceLocation where = {0};

    g_variant_get(place, "(^&ayuu)", &where.file, &where.line, &where.column);
    where.file = g_intern_string(where.file);
    if (where.line > 0 && where.column > 0)
        ace_window_go_to(window, where);
}

static void
on_measure(GSimpleAction *action, GVariant *measuring, gpointer window)
{
    if (g_variant_get_boolean(measuring))
        turn_on();
    ace_debugger_set_profiling(debugger_of(window), g_variant_get_boolean(measuring));
    ace_debug_commands_sync(window);
    g_simple_action_set_state(action, measuring);
    ace_window_enable(window, "clear-profile", g_variant_get_boolean(measuring));
}

static void
on_clear_profile(GSimpleAction *action, GVariant *parameter, gpointer window)
{
    ace_debugger_set_profiling(debugger_of(window), true);
}

static void
on_profile(GSimpleAction *action, GVariant *parameter, gpointer window)
{
    g_action_group_change_action_state(window, "measure", g_variant_new_boolean(TRUE));
    ace_window_show_panel(ACE_WINDOW(window)->profile_panel);
    g_action_group_activate_action(window, "run", NULL);
}

void
ace_debug_commands_add(AceWindow *self)
{
    static const GActionEntry actions[] = {
        {.name = "toggle-breakpoint", .activate = on_toggle_breakpoint},
        {.name = "toggle-breakpoint-at",
         .activate = on_toggle_breakpoint_at,
         .parameter_type = "(ayu)"},
        {.name = "set-breakpoint", .activate = on_set_breakpoint, .parameter_type = "(usb)"},
        {.name = "set-cell", .activate = on_set_cell, .parameter_type = "(qs)"},
        {.name = "go-to-place", .activate = on_go_to_place, .parameter_type = "(ayuu)"},
        {.name = "measure", .state = "false", .change_state = on_measure},
        {.name = "clear-profile", .activate = on_clear_profile},
        {.name = "profile", .activate = on_profile},
    };
    GActionMap *map = G_ACTION_MAP(self);
    g_autoptr(GAction) on_or_off = g_settings_create_action(ace_data_get_settings(), "debugger");

    g_action_map_add_action_entries(map, actions, G_N_ELEMENTS(actions), self);
    g_action_map_add_action(map, on_or_off);
    for (guint move = 0; move < G_N_ELEMENTS(move_actions); move++)
        g_action_map_add_action_entries(
            map, &(GActionEntry){.name = move_actions[move], .activate = on_move}, 1, self);
    ace_window_enable(self, "clear-profile", false);

    ace_debugger_panel_set_probe(self->debugger_panel, self->probe);
    ace_breakpoints_panel_set_probe(self->breakpoints_panel, self->probe);
    ace_profile_panel_set_probe(self->profile_panel, self->probe);
    g_settings_bind(ace_data_get_settings(), "debugger", self->emulator, "debugging",
                    G_SETTINGS_BIND_GET);
    g_signal_connect_swapped(self->emulator, "notify", G_CALLBACK(enable_moves), self);
    g_signal_connect_swapped(self->emulator, "notify::paused", G_CALLBACK(on_paused_changed), self);
    g_signal_connect_swapped(self->probe, "sampled", G_CALLBACK(show_heat), self);
    enable_moves(self);
}
