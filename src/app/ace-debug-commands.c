/* The debugger's commands, and keeping it and the editors in step. */
#include "app/ace-data.h"
#include "app/ace-debug-marks.h"
#include "app/ace-window-private.h"
#include "compile/ace-origin.h"
#include "debug/ace-registers.h"

#include <glib/gi18n.h>

#define FED_KEY "ace-fed" /* on a document: the serial of the Ace that it went into */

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

void
ace_debug_commands_note_source(AceWindow *self, AceDocument *document)
{
    g_object_set_data(G_OBJECT(document), FED_KEY,
                      GUINT_TO_POINTER(ace_emulator_get_serial(self->emulator)));
    self->debugger_knows_tabs = false;
}

static bool
was_fed(AceWindow *self, AceDocument *document)
{
    return GPOINTER_TO_UINT(g_object_get_data(G_OBJECT(document), FED_KEY)) ==
           ace_emulator_get_serial(self->emulator);
}

/* Any tab may have a word of the same name and shape as one in the Ace. So a tab is believed only
 * if it went into this Ace, or has the whole of the program that came from elsewhere. */
static GPtrArray *
list_sources(AceWindow *self)
{
    GPtrArray *sources = g_ptr_array_new_with_free_func((GDestroyNotify) ace_source_free);

    for (int i = 0; nth_document(self, i); i++) {
        if (was_fed(self, nth_document(self, i)))
            g_ptr_array_add(sources, ace_window_read_source_of(self, nth_document(self, i)));
    }
    for (int i = 0; nth_document(self, i) && sources->len == 0; i++) {
        g_autoptr(AceSource) source = ace_window_read_source_of(self, nth_document(self, i));

        if (ace_origin_is_source_of(source, ace_emulator_get_machine(self->emulator))) {
            ace_debug_commands_note_source(self, nth_document(self, i));
            g_ptr_array_add(sources, g_steal_pointer(&source));
        }
    }
    return sources;
}

static bool
has_file(const GPtrArray *sources, AceDocument *document)
{
    const char *file = NULL;

    for (guint i = 0; i < sources->len; i++) {
        const AceSource *source = sources->pdata[i];

        for (guint phrase = 0; phrase < source->program_phrases; phrase++) {
            const char *last = file;

            file = ace_source_phrase(source, phrase)->where.file;
            if (file != last && ace_document_is_file(document, file))
                return true;
        }
    }
    return false;
}

static bool
is_in_definition(const AceSource *source, AceLocation line)
{
    for (guint i = 0; i < source->program_phrases; i++) {
        const AcePhrase *phrase = ace_source_phrase(source, i);

        if (phrase->definition >= 0 && phrase->where.file == line.file &&
            phrase->where.line >= line.line &&
            ace_source_phrase(source, phrase->definition)->where.line <= line.line)
            return true;
    }
    return false;
}

/* Adds the tab's breakpoints to @lines, and to self->lines what the sources say of each. */
static void
list_lines(AceWindow *self, AceDocument *document, const GPtrArray *sources, GArray *lines)
{
    guint first = lines->len;

    ace_debug_marks_list(document, lines);
    if (lines->len == first)
        return;

    g_autoptr(AceSource) own = ace_window_read_source_of(self, document);
    bool in_program = has_file(sources, document);
    for (guint i = first; i < lines->len; i++) {
        AceLineStanding standing = !is_in_definition(own, g_array_index(lines, AceLocation, i))
                                       ? ACE_LINE_OUTSIDE
                                   : in_program ? ACE_LINE_IN_PROGRAM
                                                : ACE_LINE_ELSEWHERE;
        g_array_append_val(self->lines, standing);
    }
}

/* An Ace with no words is waiting for the next Run, and so are the breakpoints. */
static const char *
why_dead(AceWindow *self, const AceBreakpoint *breakpoint, AceLineStanding standing)
{
    bool feeding = ace_emulator_is_feeding(self->emulator);

    if (!ace_debugger_is_on(debugger_of(self)))
        return _("The debugger is off");
    if (breakpoint->in_ace)
        return NULL;
    if (standing == ACE_LINE_OUTSIDE)
        return _("This line is outside any definition, so the Ace cannot pause there");
    if (!feeding && ace_dictionary_bytes_used(ace_emulator_get_machine(self->emulator)) == 0)
        return NULL;
    if (standing == ACE_LINE_ELSEWHERE)
        return _("This source is not part of the program in the Ace");
    return feeding && !self->edited_since_run
               ? NULL
               : _("This line is not in the Ace as it is written: run the source again");
}

static void
judge_breakpoints(AceWindow *self, bool afresh)
{
    AceBreakpoints *breakpoints = ace_debugger_get_breakpoints(debugger_of(self));
    const GArray *all = ace_breakpoints_list(breakpoints);

    if (self->lines->len > 0)
        ace_breakpoints_look_up(breakpoints, ace_emulator_get_machine(self->emulator));
    for (guint i = 0; i < self->lines->len; i++)
        ace_breakpoints_explain(breakpoints, i,
                                why_dead(self, &g_array_index(all, AceBreakpoint, i),
                                         g_array_index(self->lines, AceLineStanding, i)));
    for (int i = 0; nth_document(self, i); i++)
        ace_debug_marks_show_dead(nth_document(self, i), all, afresh);
}

void
ace_debug_commands_sync(AceWindow *self)
{
    if (self->debugger_knows_tabs && self->known_serial == ace_emulator_get_serial(self->emulator))
        return;

    g_autoptr(GPtrArray) sources = list_sources(self);
    g_autoptr(GArray) lines = g_array_new(FALSE, FALSE, sizeof(AceLocation));

    g_array_set_size(self->lines, 0);
    for (int i = 0; nth_document(self, i); i++)
        list_lines(self, nth_document(self, i), sources, lines);
    ace_source_map_set_sources(ace_debugger_get_map(debugger_of(self)), sources);
    ace_breakpoints_set_lines(ace_debugger_get_breakpoints(debugger_of(self)), lines);
    self->has_source = sources->len > 0;
    self->debugger_knows_tabs = true;
    self->known_serial = ace_emulator_get_serial(self->emulator);
    self->heat_shown = G_MAXUINT64;
    judge_breakpoints(self, true);
}

/* A new Ace must have its sources before it runs a word, and one that has none may have been given
 * words since they were sought. */
static void
on_advanced(AceWindow *self)
{
    guint used = ace_dictionary_bytes_used(ace_emulator_get_machine(self->emulator));

    if (self->known_serial != ace_emulator_get_serial(self->emulator) ||
        (!self->has_source && used != self->known_size &&
         !ace_emulator_is_feeding(self->emulator))) {
        self->known_size = used;
        self->debugger_knows_tabs = false;
        self->known_serial = ace_emulator_get_serial(self->emulator);
        ace_debug_commands_follow_edits(self);
    }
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

    if (ace_debugger_is_tracing(debugger_of(self)) || self->lines->len > 0)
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
    guint serial = ace_emulator_get_serial(self->emulator);

    if (!self->has_source && self->run_serial != serial && self->decompiled != serial &&
        !ace_window_is_editing(self)) {
        bool typing = self->typing;

        g_action_group_activate_action(G_ACTION_GROUP(self), "open-as-source", NULL);
        self->typing = typing;
        return;
    }
    if (!is_fault)
        ace_notice_show(self->notice, GTK_MESSAGE_INFO,
                        _("it was made elsewhere, or has been edited since it was run."),
                        _("No open source matches %s"), name);
    ace_notice_offer(self->notice, _("Open as Source"), "win.open-as-source", NULL);
    ace_notice_set_topic(self->notice, debugger_of(self));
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
    if (is_fault) {
        ace_notice_show(self->notice, GTK_MESSAGE_ERROR, reason, "%s",
                        _("Paused just before the program went wrong"));
        ace_notice_set_topic(self->notice, debugger_of(self));
    }
    if (reason && !is_fault)
        ace_window_set_status(self, _("Paused. %s"), reason);
    else
        ace_window_set_status(self, "%s", _("Paused"));
    self->status_follows = true;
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

/* A pause may end in many ways, and a program that was typed in ends with no word from a feeder. */
static void
follow_status(AceWindow *self)
{
    gboolean busy = FALSE;

    g_object_get(self->emulator, "busy", &busy, NULL);
    if (!self->status_follows || ace_debugger_get_state(debugger_of(self)) != ACE_DEBUG_LIVE)
        return;
    ace_window_set_status(self, "%s", busy ? _("Running…") : _("Finished"));
    self->status_follows = busy;
}

static void
on_paused_changed(AceWindow *self)
{
    ace_notice_withdraw(self->notice, debugger_of(self));
    ace_debug_commands_show_pause(self);
    ace_probe_sample(self->probe);
    gtk_widget_trigger_tooltip_query(GTK_WIDGET(self));
}

static void
on_sampled(AceWindow *self)
{
    if (self->debugger_knows_tabs)
        judge_breakpoints(self, false);
    follow_status(self);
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
    self->status_follows = true;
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

    const GArray *all = ace_breakpoints_list(ace_debugger_get_breakpoints(debugger_of(self)));
    for (guint i = 0; i < all->len; i++) {
        const AceBreakpoint *set = &g_array_index(all, AceBreakpoint, i);

        if (set->why_dead && set->where.line == line &&
            ace_document_is_file(document, set->where.file))
            ace_window_set_status(self, "%s", set->why_dead);
    }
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

    g_signal_connect_swapped(self->probe, "sampled", G_CALLBACK(on_sampled), self);
    g_signal_connect_swapped(self->emulator, "advanced", G_CALLBACK(on_advanced), self);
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
