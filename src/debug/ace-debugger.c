#include "debug/ace-debugger-private.h"

#include "compile/ace-assertion.h"
#include "dictionary/ace-layer.h"

#include <glib/gi18n.h>

#define PAUSE_PATIENCE ACE_FRAME_TSTATES /* for a word to start, before it pauses in mid-word */

const AceMachine *
ace_debugger_shown(const AceDebugger *debugger)
{
    return debugger->in_past ? &debugger->past : &debugger->session->machine;
}

void
ace_debugger_pause_for(AceDebugger *debugger, char *reason)
{
    g_free(debugger->reason);
    debugger->reason = reason;
    debugger->inside = false;
    debugger->state = ACE_DEBUG_PAUSED;
    debugger->session->held = true;
    debugger->past.cpu.stopped = false;
}

void
ace_debugger_go_live(AceDebugger *debugger)
{
    debugger->in_past = debugger->session->held = false;
    debugger->state = ACE_DEBUG_LIVE;
}

/* Going forward */

/* The depth of the return stack is not enough: DO and >R add to it, and a callee may take its
 * return address off with R>, or drop it. */
static bool
is_back_at_target(const AceDebugger *debugger, const AceMachine *machine, guint16 cell)
{
    for (guint i = 0; i < debugger->targets->len; i++) {
        const AceFrame *target = &g_array_index(debugger->targets, AceFrame, i);

        if (cell >= target->start && cell < target->end &&
            (machine->cpu.sp >= target->slot ||
             (i == 0 && ace_machine_peek16(machine, target->slot) != debugger->target_ip)))
            return true;
    }
    return false;
}

bool
ace_debugger_is_in_standard_word(const AceDebugger *debugger, const AceMachine *machine,
                                 guint16 address)
{
    const AceWord *word = ace_source_map_follow(debugger->map, machine, address);

    if (!word || ace_layer_has(word))
        return word != NULL;

    const AceMappedWord *mapped = ace_source_map_word(debugger->map, word);
    int index = ace_mapped_word_find(mapped, address);
    if (index <= 0)
        return false;

    const AceLocation *place = &mapped->places[index];
    return mapped->layers[index] && place->line > 0 && place->line == place[-1].line &&
           place->column == place[-1].column;
}

bool
ace_debugger_is_on_source(const AceDebugger *debugger, const AceMachine *machine, AcePoint point)
{
    if (ace_debugger_is_in_standard_word(debugger, machine,
                                         point.cell ? point.cell : machine->cpu.pc))
        return false;
    if (point.cell)
        return !ace_assertion_find_stub(machine, point.cell);
    return point.in_ram && ace_source_map_has_instruction(debugger->map, machine, machine->cpu.pc);
}

static bool
ends_move(const AceDebugger *debugger, const AceMachine *machine, AcePoint point)
{
    bool is_stepping_code = debugger->code_step.active &&
                            (debugger->move == ACE_MOVE_OVER || debugger->move == ACE_MOVE_OUT);

    if (is_stepping_code)
        return ace_code_step_ends(&debugger->code_step, debugger->map, machine, point);
    switch (debugger->move) {
    case ACE_MOVE_PAUSE:
    case ACE_MOVE_INTO: return ace_debugger_is_on_source(debugger, machine, point);
    case ACE_MOVE_INSTRUCTION: return point.cell || point.in_ram;
    case ACE_MOVE_OVER:
    case ACE_MOVE_OUT:
        return point.cell && is_back_at_target(debugger, machine, point.cell) &&
               !ace_debugger_is_in_standard_word(debugger, machine, point.cell);
    default: return false;
    }
}

/* Pauses if @machine, which is at a stop, has come far enough. */
static bool
arrives(AceDebugger *debugger, const AceMachine *machine)
{
    AcePoint point = ace_trace_point(machine);

    if (machine->cpu.clock == debugger->from || !(point.cell || point.in_ram))
        return false;

    char *reason = ace_breakpoints_check(debugger->breakpoints, machine, point, false);
    if (!reason && machine->cpu.clock != debugger->fault.cause &&
        !ends_move(debugger, machine, point))
        return false;
    ace_debugger_pause_for(debugger, reason);
    debugger->inside = machine->cpu.pc == debugger->code_step.target ||
                       ace_breakpoints_is_at_instruction(debugger->breakpoints, machine, point);
    return true;
}

static void
replay(AceDebugger *debugger, guint64 tstates)
{
    AceMachine *past = &debugger->past;
    guint64 until = past->cpu.clock + tstates;

    while (ace_history_replay(debugger->history, past, &debugger->wiring, until)) {
        if (arrives(debugger, past))
            return;
    }
    if (past->cpu.clock >= ace_history_end(debugger->history))
        ace_debugger_go_live(debugger);
    else if (debugger->move == ACE_MOVE_PAUSE && past->cpu.clock >= debugger->from + PAUSE_PATIENCE)
        ace_debugger_pause_for(debugger, NULL);
}

/* The session */

bool
ace_debugger_is_tracing(const AceDebugger *debugger)
{
    return debugger->session && (debugger->move != ACE_MOVE_CONTINUE || debugger->profile ||
                                 ace_breakpoints_list(debugger->breakpoints)->len > 0);
}

bool
ace_debugger_needs_threads(const AceDebugger *debugger)
{
    const GArray *breakpoints = ace_breakpoints_list(debugger->breakpoints);
    bool needs = debugger->move != ACE_MOVE_CONTINUE;

    for (guint i = 0; i < breakpoints->len; i++)
        needs |= !g_array_index(breakpoints, AceBreakpoint, i).why_dead;
    return debugger->session && needs;
}

static void
set_armed(AceDebugger *debugger, bool armed)
{
    if (armed && !debugger->armed)
        ace_trace_arm(&debugger->session->wiring, &debugger->session->machine);
    else if (!armed && debugger->armed)
        ace_trace_disarm(&debugger->session->wiring);
    debugger->armed = armed;
}

/* Returns true if the session is to wait. */
static bool
look_before_running(AceDebugger *debugger)
{
    const AceMachine *machine = &debugger->session->machine;
    const AceZ80 *cpu = &machine->cpu;
    AceWait wait = ace_session_wait(debugger->session);

    if (debugger->fault.met != NEVER && cpu->clock < debugger->fault.met)
        ace_debugger_forget_fault(debugger);
    if (wait == ACE_WAIT_PROMPT &&
        (debugger->move == ACE_MOVE_OVER || debugger->move == ACE_MOVE_OUT))
        debugger->move = ACE_MOVE_INTO;
    if (wait != ACE_WAIT_NONE) {
        debugger->line_clock = cpu->clock;
        ace_breakpoints_note_values(debugger->breakpoints, machine);
    }
    if (debugger->move == ACE_MOVE_PAUSE && cpu->clock >= debugger->from + PAUSE_PATIENCE) {
        ace_debugger_pause_for(debugger, NULL);
        return true;
    }
    set_armed(debugger, ace_debugger_is_tracing(debugger));
    return false;
}

static bool
run_session(gpointer data, guint64 until)
{
    AceDebugger *debugger = data;
    AceMachine *machine = &debugger->session->machine;
    bool was_dead = machine->cpu.halted && !machine->cpu.iff1;

    if (look_before_running(debugger))
        return false;
    if (!ace_history_record(debugger->history, machine, &debugger->session->wiring, until)) {
        if (!was_dead && machine->cpu.halted && !machine->cpu.iff1)
            ace_debugger_meet_fault(debugger, -1, _("the Ace halted with its interrupts off"));
        return false;
    }
    if (debugger->profile && !debugger->session->building)
        ace_profile_observe(debugger->profile, machine);
    if (!ace_debugger_meets_fault_at_stop(debugger) &&
        !(debugger->armed && arrives(debugger, machine)))
        return true;

    /* The stop will be met again, so that the session does not miss it. */
    machine->cpu.stopped = false;
    return false;
}

void
ace_debugger_attach(AceDebugger *debugger, AceSession *session)
{
    if (debugger->session) {
        ace_debugger_release(debugger);
        set_armed(debugger, false);
        debugger->session->runner = NULL;
    }
    debugger->session = session;
    debugger->line_clock = 0;
    ace_debugger_forget_fault(debugger);
    ace_history_truncate(debugger->history, 0);
    ace_debugger_set_profiling(debugger, debugger->profile != NULL);
    if (!session)
        return;
    session->runner = run_session;
    session->runner_data = debugger;
    ace_source_map_update(debugger->map, &session->machine);
    ace_wiring_init(&debugger->wiring);
    ace_trace_arm(&debugger->wiring, &session->machine);
}

/* Commands */

/* Sets the frames in which a step over or out ends. With none, it gives another move to make. */
static AceMove
aim(AceDebugger *debugger, AceMove move)
{
    const AceMachine *machine = ace_debugger_shown(debugger);
    g_autoptr(GArray) frames = ace_backtrace_read(debugger->map, machine);
    AcePoint point = ace_trace_point(machine);
    guint index = move == ACE_MOVE_OUT && point.cell;

    if (debugger->code_step.active)
        return move;
    if (move == ACE_MOVE_OVER &&
        (frames->len == 0 || point.word == ACE_CELL_END || point.word == ACE_WORD_EXIT))
        return ACE_MOVE_INTO;
    if (index >= frames->len)
        return ACE_MOVE_CONTINUE;

    g_array_remove_range(frames, 0, index);
    debugger->target_ip = ace_machine_peek16(machine, g_array_index(frames, AceFrame, 0).slot);
    g_clear_pointer(&debugger->targets, g_array_unref);
    debugger->targets = g_steal_pointer(&frames);
    return move;
}

/* A code word's cell and its first line are the same moment, so stepping between them only changes
 * which is shown. */
static bool
turns_at_entry(AceDebugger *debugger, AceMove move)
{
    const AceMachine *machine = ace_debugger_shown(debugger);

    if (move != (debugger->inside ? ACE_MOVE_BACK : ACE_MOVE_INTO) ||
        debugger->state != ACE_DEBUG_PAUSED || !ace_trace_point(machine).cell ||
        !ace_source_map_code_line(debugger->map, machine, machine->cpu.pc))
        return false;
    ace_debugger_pause_for(debugger, NULL);
    debugger->inside = move == ACE_MOVE_INTO;
    return true;
}

void
ace_debugger_move(AceDebugger *debugger, AceMove move)
{
    const AceMachine *machine = ace_debugger_shown(debugger);

    if (move == ACE_MOVE_PAUSE && debugger->state != ACE_DEBUG_LIVE &&
        debugger->state != ACE_DEBUG_REPLAYING) {
        ace_debugger_pause_for(debugger, NULL);
        return;
    }
    if (turns_at_entry(debugger, move))
        return;
    ace_code_step_begin(&debugger->code_step,
                        debugger->inside || !ace_trace_point(machine).cell ? debugger->map : NULL,
                        machine, move == ACE_MOVE_OUT);
    debugger->move = move == ACE_MOVE_OVER || move == ACE_MOVE_OUT ? aim(debugger, move) : move;
    debugger->from = machine->cpu.clock;
    ace_breakpoints_note_values(debugger->breakpoints, machine);
    if (move >= ACE_MOVE_BACK) {
        ace_debugger_start_search(debugger, machine->cpu.clock, false);
    } else if (debugger->in_past) {
        debugger->state = ACE_DEBUG_REPLAYING;
    } else {
        ace_debugger_go_live(debugger);
    }
}

void
ace_debugger_advance(AceDebugger *debugger, guint64 tstates)
{
    if (debugger->state == ACE_DEBUG_REPLAYING)
        replay(debugger, tstates);
    else if (debugger->state == ACE_DEBUG_SEARCHING)
        ace_debugger_search(debugger);
}

void
ace_debugger_release(AceDebugger *debugger)
{
    if (!debugger->session)
        return;
    debugger->move = ACE_MOVE_CONTINUE;
    debugger->from = debugger->session->machine.cpu.clock;
    ace_debugger_go_live(debugger);
}

void
ace_debugger_commit(AceDebugger *debugger)
{
    if (!debugger->in_past)
        return;
    debugger->session->machine = debugger->past;
    debugger->in_past = false;
    debugger->line_clock = MIN(debugger->line_clock, debugger->past.cpu.clock - 1);
    ace_history_truncate(debugger->history, debugger->past.cpu.clock);
    ace_debugger_forget_fault(debugger);
}

/* The debugger */

bool
ace_debugger_is_on(const AceDebugger *debugger)
{
    return debugger->session != NULL;
}

AceDebugState
ace_debugger_get_state(const AceDebugger *debugger)
{
    return debugger->state;
}

const AceMachine *
ace_debugger_get_past(const AceDebugger *debugger)
{
    return debugger->in_past ? &debugger->past : NULL;
}

GArray *
ace_debugger_read_frames(AceDebugger *debugger)
{
    return (debugger->inside ? ace_backtrace_read_inside
                             : ace_backtrace_read)(debugger->map, ace_debugger_shown(debugger));
}

const char *
ace_debugger_get_reason(const AceDebugger *debugger, bool *is_fault)
{
    bool paused = debugger->state == ACE_DEBUG_PAUSED;
    bool at_fault = paused && ace_debugger_shown(debugger)->cpu.clock == debugger->fault.cause;

    if (is_fault)
        *is_fault = at_fault;
    return at_fault ? debugger->fault.message : paused ? debugger->reason : NULL;
}

void
ace_debugger_set_profiling(AceDebugger *debugger, bool profiling)
{
    g_clear_pointer(&debugger->profile, ace_profile_free);
    if (profiling)
        debugger->profile = ace_profile_new(debugger->map);
}

AceProfile *
ace_debugger_get_profile(AceDebugger *debugger)
{
    return debugger->profile;
}

AceSourceMap *
ace_debugger_get_map(AceDebugger *debugger)
{
    return debugger->map;
}

AceBreakpoints *
ace_debugger_get_breakpoints(AceDebugger *debugger)
{
    return debugger->breakpoints;
}

AceHistory *
ace_debugger_get_history(AceDebugger *debugger)
{
    return debugger->history;
}

GPtrArray *
ace_debugger_get_watches(AceDebugger *debugger)
{
    return debugger->watches;
}

AceDebugger *
ace_debugger_new(void)
{
    AceDebugger *debugger = g_new0(AceDebugger, 1);

    debugger->history = ace_history_new();
    debugger->map = ace_source_map_new();
    debugger->breakpoints = ace_breakpoints_new(debugger->map);
    debugger->watches = g_ptr_array_new_with_free_func((GDestroyNotify) ace_expression_free);
    ace_debugger_forget_fault(debugger);
    return debugger;
}

void
ace_debugger_free(AceDebugger *debugger)
{
    ace_debugger_attach(debugger, NULL);
    ace_debugger_set_profiling(debugger, false);
    ace_breakpoints_free(debugger->breakpoints);
    g_ptr_array_unref(debugger->watches);
    ace_source_map_free(debugger->map);
    ace_history_free(debugger->history);
    g_clear_pointer(&debugger->targets, g_array_unref);
    g_free(debugger->reason);
    g_free(debugger);
}
