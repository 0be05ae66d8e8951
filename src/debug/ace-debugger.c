#include "debug/ace-debugger.h"

#include "debug/ace-underflow.h"

#include <glib/gi18n.h>

#define PAUSE_PATIENCE ACE_FRAME_TSTATES /* for a word to start, before it pauses in mid-word */
#define NEVER ACE_UNDERFLOW_UNKNOWN

/* An error or a crash that the session has met. */
typedef struct {
    guint64 met;   /* the clock then */
    guint64 cause; /* the clock at the word that is to blame, or NEVER */
    int number;    /* of the error, or -1 */
    const char *why;
    char *message;
} Fault;

struct AceDebugger {
    AceSession *session;
    AceHistory *history;
    AceSourceMap *map;
    AceBreakpoints *breakpoints;
    AceProfile *profile;
    bool armed; /* the session has the stops for tracing */

    AceDebugState state;
    char *reason;
    bool in_past;
    AceMachine past;
    AceMachine scout; /* for searching, so that what is shown keeps still */
    AceWiring wiring; /* for those two */

    AceMove move;
    guint64 from;       /* the clock when that was asked for */
    GArray *targets;    /* of AceFrame: a step over or out ends in one of them */
    guint16 target_ip;  /* in the slot of the first */
    guint64 searched;   /* back to this clock */
    bool seeking_cause; /* of the fault, and not making the move */
    guint64 line_clock; /* when the Ace was last seen waiting for a line */
    Fault fault;
    AceUnderflow underflow; /* if that is the fault */
};

static const AceMachine *
shown(const AceDebugger *debugger)
{
    return debugger->in_past ? &debugger->past : &debugger->session->machine;
}

/* Takes @reason, which may be NULL. */
static void
pause_for(AceDebugger *debugger, char *reason)
{
    g_free(debugger->reason);
    debugger->reason = reason;
    debugger->state = ACE_DEBUG_PAUSED;
    debugger->session->held = true;
    debugger->past.cpu.stopped = false;
}

static void
go_live(AceDebugger *debugger)
{
    debugger->in_past = debugger->session->held = false;
    debugger->state = ACE_DEBUG_LIVE;
}

/* Going forward */

/* The depth of the return stack will not do by itself: DO and >R add to it, and what is called may
 * borrow the way back, or drop it. */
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

static bool
ends_move(const AceDebugger *debugger, const AceMachine *machine, AcePoint point)
{
    switch (debugger->move) {
    case ACE_MOVE_PAUSE:
    case ACE_MOVE_INTO: return point.cell;
    case ACE_MOVE_INSTRUCTION: return point.cell || point.in_ram;
    case ACE_MOVE_OVER:
    case ACE_MOVE_OUT: return point.cell && is_back_at_target(debugger, machine, point.cell);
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
    pause_for(debugger, reason);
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
        go_live(debugger);
    else if (debugger->move == ACE_MOVE_PAUSE && past->cpu.clock >= debugger->from + PAUSE_PATIENCE)
        pause_for(debugger, NULL);
}

/* Going back */

static bool
seeks_underflow(const AceDebugger *debugger)
{
    return debugger->seeking_cause && debugger->fault.number == ACE_ERROR_UNDERFLOW;
}

/* If it gives true, it may give a @reason too. */
static bool
is_sought(AceDebugger *debugger, const AceMachine *machine, char **reason)
{
    AcePoint point = ace_trace_point(machine);

    if (debugger->seeking_cause)
        return point.cell && machine->cpu.clock > debugger->line_clock;
    if (debugger->move == ACE_MOVE_BACK || !(point.cell || point.in_ram))
        return point.cell;
    if (debugger->move == ACE_MOVE_INSTRUCTION_BACK)
        return true;
    *reason = ace_breakpoints_check(debugger->breakpoints, machine, point, true);
    return *reason || machine->cpu.clock == debugger->fault.cause;
}

static void
show_past(AceDebugger *debugger, guint64 clock)
{
    ace_history_restore(debugger->history, clock + 1, &debugger->past);
    while (ace_history_replay(debugger->history, &debugger->past, &debugger->wiring, clock))
        continue;
    debugger->in_past = true;
}

/* A word that has returned to the interpreter is not to blame for what that does next. */
static void
blame(AceDebugger *debugger, guint64 clock)
{
    Fault *fault = &debugger->fault;

    if (clock < fault->met)
        show_past(debugger, clock);

    guint16 word = ace_trace_point(shown(debugger)).word;
    g_autoptr(GArray) frames = ace_backtrace_read(debugger->map, shown(debugger));
    if (clock == NEVER || frames->len == 0 ||
        (fault->number >= 0 && (word == ACE_CELL_END || word == ACE_WORD_EXIT))) {
        go_live(debugger);
        return;
    }

    const AceFrame *frame = &g_array_index(frames, AceFrame, 0);
    fault->cause = clock;
    fault->message = fault->number >= 0
                         ? g_strdup_printf(_("“%s” failed in %s: %s (ERROR %d)"), frame->doing,
                                           frame->name, fault->why, fault->number)
                         : g_strdup_printf(_("“%s” in %s was the last word to run: %s"),
                                           frame->doing, frame->name, fault->why);
    pause_for(debugger, NULL);
}

/* With nothing to find, running back ends at the oldest word that is known. */
static void
reach_beginning(AceDebugger *debugger)
{
    AceMachine *scout = &debugger->scout;
    guint64 end = shown(debugger)->cpu.clock;

    if (debugger->move == ACE_MOVE_RUN_BACK &&
        ace_history_restore(debugger->history, debugger->searched + 1, scout)) {
        while (ace_history_replay(debugger->history, scout, &debugger->wiring, end)) {
            if (ace_trace_point(scout).cell || ace_trace_point(scout).in_ram) {
                show_past(debugger, scout->cpu.clock);
                break;
            }
        }
    }
    pause_for(debugger, g_strdup(_("The history starts here")));
}

static void
search_for_underflow(AceDebugger *debugger, guint64 end)
{
    ace_underflow_begin_stretch(&debugger->underflow, &debugger->scout);
    while (ace_history_replay(debugger->history, &debugger->scout, &debugger->wiring, end)) {
        if (debugger->scout.cpu.clock > debugger->line_clock)
            ace_underflow_see(&debugger->underflow, &debugger->scout);
    }
    if (ace_underflow_end_stretch(&debugger->underflow))
        blame(debugger, debugger->underflow.cause);
}

/* Looks through one stretch of the history for the last point that will do. */
static void
search(AceDebugger *debugger)
{
    AceMachine *scout = &debugger->scout;
    guint64 end = debugger->searched;
    guint64 found = NEVER;
    char *reason = NULL;

    if ((debugger->seeking_cause && end <= debugger->line_clock) ||
        !ace_history_restore(debugger->history, end, scout)) {
        if (debugger->seeking_cause)
            blame(debugger, seeks_underflow(debugger) ? debugger->underflow.cause : NEVER);
        else
            reach_beginning(debugger);
        return;
    }
    debugger->searched = scout->cpu.clock;
    if (seeks_underflow(debugger)) {
        search_for_underflow(debugger, end);
        return;
    }
    while (ace_history_replay(debugger->history, scout, &debugger->wiring, end)) {
        char *why = NULL;

        if (is_sought(debugger, scout, &why)) {
            found = scout->cpu.clock;
            g_free(reason);
            reason = why;
        }
    }
    if (found != NEVER && debugger->seeking_cause) {
        blame(debugger, found);
    } else if (found != NEVER) {
        show_past(debugger, found);
        pause_for(debugger, reason);
    }
}

static void
start_search(AceDebugger *debugger, guint64 before, bool for_cause)
{
    debugger->state = ACE_DEBUG_SEARCHING;
    debugger->session->held = true;
    debugger->searched = before;
    debugger->seeking_cause = for_cause;
}

/* Faults */

static void
forget_fault(AceDebugger *debugger)
{
    g_free(debugger->fault.message);
    debugger->fault = (Fault){.met = NEVER, .cause = NEVER};
}

/* Returns true if it is a new one, whose cause is now being sought. */
static bool
meet_fault(AceDebugger *debugger, int number, const char *why)
{
    guint64 clock = debugger->session->machine.cpu.clock;

    if (clock == debugger->fault.met || number == ACE_ERROR_BREAK || number >= ACE_ERROR_SILENT)
        return false;
    forget_fault(debugger);
    debugger->fault.met = clock;
    debugger->fault.number = number;
    debugger->fault.why = why ? why : _("the program raised an error of its own");
    if (number == ACE_ERROR_UNDERFLOW)
        ace_underflow_init(&debugger->underflow,
                           ace_source_map_update(debugger->map, &debugger->session->machine));
    start_search(debugger, clock, true);
    return true;
}

static bool
meets_fault_at_stop(AceDebugger *debugger)
{
    const AceMachine *machine = &debugger->session->machine;
    bool aborts = machine->cpu.de == ACE_WORD_ABORT + 2 && ace_trace_point(machine).cell;

    if (machine->cpu.pc == ACE_ENTRY_COLD_START)
        return meet_fault(debugger, -1, _("the Ace restarted"));
    if (machine->cpu.pc != ACE_ENTRY_ERROR && !aborts)
        return false;

    int number = ace_machine_peek(machine, aborts ? ACE_SYSVAR_ERR_NO
                                                  : ace_machine_peek16(machine, machine->cpu.sp));
    if (!meet_fault(debugger, number, ace_session_error_cause(debugger->session, number)))
        return false;
    if (aborts)
        blame(debugger, machine->cpu.clock);
    return true;
}

/* The session */

bool
ace_debugger_is_tracing(const AceDebugger *debugger)
{
    return debugger->session && (debugger->move != ACE_MOVE_CONTINUE || debugger->profile ||
                                 ace_breakpoints_list(debugger->breakpoints)->len > 0);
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
        forget_fault(debugger);
    if (wait == ACE_WAIT_PROMPT &&
        (debugger->move == ACE_MOVE_OVER || debugger->move == ACE_MOVE_OUT))
        debugger->move = ACE_MOVE_INTO;
    if (wait != ACE_WAIT_NONE) {
        debugger->line_clock = cpu->clock;
        ace_breakpoints_note_values(debugger->breakpoints, machine);
    }
    if (debugger->move == ACE_MOVE_PAUSE && cpu->clock >= debugger->from + PAUSE_PATIENCE) {
        pause_for(debugger, NULL);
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
            meet_fault(debugger, -1, _("the Ace halted with its interrupts off"));
        return false;
    }
    if (debugger->profile)
        ace_profile_observe(debugger->profile, machine);
    if (!meets_fault_at_stop(debugger) && !(debugger->armed && arrives(debugger, machine)))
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
    forget_fault(debugger);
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

/* Gives the move to make: where there is nothing to step over or out to, it is another. */
static AceMove
aim(AceDebugger *debugger, AceMove move)
{
    const AceMachine *machine = shown(debugger);
    g_autoptr(GArray) frames = ace_backtrace_read(debugger->map, machine);
    AcePoint point = ace_trace_point(machine);
    guint index = move == ACE_MOVE_OUT && point.cell;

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

void
ace_debugger_move(AceDebugger *debugger, AceMove move)
{
    const AceMachine *machine = shown(debugger);

    if (move == ACE_MOVE_PAUSE && debugger->state != ACE_DEBUG_LIVE &&
        debugger->state != ACE_DEBUG_REPLAYING) {
        pause_for(debugger, NULL);
        return;
    }
    debugger->move = move == ACE_MOVE_OVER || move == ACE_MOVE_OUT ? aim(debugger, move) : move;
    debugger->from = machine->cpu.clock;
    ace_breakpoints_note_values(debugger->breakpoints, machine);
    if (move >= ACE_MOVE_BACK) {
        start_search(debugger, machine->cpu.clock, false);
    } else if (debugger->in_past) {
        debugger->state = ACE_DEBUG_REPLAYING;
    } else {
        go_live(debugger);
    }
}

void
ace_debugger_advance(AceDebugger *debugger, guint64 tstates)
{
    if (debugger->state == ACE_DEBUG_REPLAYING)
        replay(debugger, tstates);
    else if (debugger->state == ACE_DEBUG_SEARCHING)
        search(debugger);
}

void
ace_debugger_release(AceDebugger *debugger)
{
    if (!debugger->session)
        return;
    debugger->move = ACE_MOVE_CONTINUE;
    debugger->from = debugger->session->machine.cpu.clock;
    go_live(debugger);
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
    forget_fault(debugger);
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

const char *
ace_debugger_get_reason(const AceDebugger *debugger, bool *is_fault)
{
    bool paused = debugger->state == ACE_DEBUG_PAUSED;
    bool at_fault = paused && shown(debugger)->cpu.clock == debugger->fault.cause;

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

AceDebugger *
ace_debugger_new(void)
{
    AceDebugger *debugger = g_new0(AceDebugger, 1);

    debugger->history = ace_history_new();
    debugger->map = ace_source_map_new();
    debugger->breakpoints = ace_breakpoints_new(debugger->map);
    forget_fault(debugger);
    return debugger;
}

void
ace_debugger_free(AceDebugger *debugger)
{
    ace_debugger_attach(debugger, NULL);
    ace_debugger_set_profiling(debugger, false);
    ace_breakpoints_free(debugger->breakpoints);
    ace_source_map_free(debugger->map);
    ace_history_free(debugger->history);
    g_clear_pointer(&debugger->targets, g_array_unref);
    g_free(debugger->reason);
    g_free(debugger);
}
