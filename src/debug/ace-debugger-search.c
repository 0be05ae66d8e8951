#include "debug/ace-debugger-private.h"

#include <glib/gi18n.h>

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
        return point.cell && machine->cpu.clock > debugger->line_clock &&
               !ace_debugger_is_in_standard_word(debugger, machine, point.cell);
    if (debugger->move == ACE_MOVE_BACK || !(point.cell || point.in_ram))
        return ace_debugger_is_on_source(debugger, machine, point);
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

    guint16 word = ace_trace_point(ace_debugger_shown(debugger)).word;
    g_autoptr(GArray) frames = ace_backtrace_read(debugger->map, ace_debugger_shown(debugger));
    if (clock == NEVER || frames->len == 0 ||
        (fault->number >= 0 && (word == ACE_CELL_END || word == ACE_WORD_EXIT))) {
        ace_debugger_go_live(debugger);
        return;
    }

    const AceFrame *frame = &g_array_index(frames, AceFrame, 0);
    fault->cause = clock;
    fault->message = fault->number >= 0
                         ? g_strdup_printf(_("“%s” failed in %s: %s (ERROR %d)"), frame->doing,
                                           frame->name, fault->why, fault->number)
                         : g_strdup_printf(_("“%s” in %s was the last word to run: %s"),
                                           frame->doing, frame->name, fault->why);
    ace_debugger_pause_for(debugger, NULL);
}

/* With nothing to find, running back ends at the oldest word that is known. */
static void
reach_beginning(AceDebugger *debugger)
{
    AceMachine *scout = &debugger->scout;
    guint64 end = ace_debugger_shown(debugger)->cpu.clock;

    if (debugger->move == ACE_MOVE_RUN_BACK &&
        ace_history_restore(debugger->history, debugger->searched + 1, scout)) {
        while (ace_history_replay(debugger->history, scout, &debugger->wiring, end)) {
            if (ace_trace_point(scout).cell || ace_trace_point(scout).in_ram) {
                show_past(debugger, scout->cpu.clock);
                break;
            }
        }
    }
    ace_debugger_pause_for(debugger, g_strdup(_("The history starts here")));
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

void
ace_debugger_search(AceDebugger *debugger)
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

    /* A change at the end of a stretch is seen only at the first word of the next. */
    guint64 until = debugger->move == ACE_MOVE_RUN_BACK && !debugger->seeking_cause
                        ? MIN(end + ACE_FRAME_TSTATES, debugger->from)
                        : end;
    ace_breakpoints_begin_stretch(debugger->breakpoints, scout);
    while (ace_history_replay(debugger->history, scout, &debugger->wiring, until)) {
        char *why = NULL;

        if (is_sought(debugger, scout, &why)) {
            found = scout->cpu.clock;
            g_free(reason);
            reason = why;
        }
        if (scout->cpu.clock >= end && ace_trace_point(scout).cell)
            break;
    }
    if (found != NEVER && debugger->seeking_cause) {
        blame(debugger, found);
    } else if (found != NEVER) {
        show_past(debugger, found);
        ace_debugger_pause_for(debugger, reason);
        debugger->inside =
            debugger->move != ACE_MOVE_RUN_BACK ||
            ace_breakpoints_is_at_instruction(debugger->breakpoints, ace_debugger_shown(debugger),
                                              ace_trace_point(ace_debugger_shown(debugger)));
    }
}

void
ace_debugger_start_search(AceDebugger *debugger, guint64 before, bool for_cause)
{
    debugger->state = ACE_DEBUG_SEARCHING;
    debugger->session->held = true;
    debugger->searched = before;
    debugger->seeking_cause = for_cause;
}

/* Faults */

void
ace_debugger_forget_fault(AceDebugger *debugger)
{
    g_free(debugger->fault.message);
    debugger->fault = (Fault){.met = NEVER, .cause = NEVER};
}

bool
ace_debugger_meet_fault(AceDebugger *debugger, int number, const char *why)
{
    guint64 clock = debugger->session->machine.cpu.clock;

    if (clock == debugger->fault.met || number == ACE_ERROR_BREAK || number >= ACE_ERROR_SILENT)
        return false;
    ace_debugger_forget_fault(debugger);
    debugger->fault.met = clock;
    debugger->fault.number = number;
    debugger->fault.why = why ? why : _("the program raised an error of its own");
    if (number == ACE_ERROR_UNDERFLOW)
        ace_underflow_init(&debugger->underflow,
                           ace_source_map_update(debugger->map, &debugger->session->machine));
    ace_debugger_start_search(debugger, clock, true);
    return true;
}

bool
ace_debugger_meets_fault_at_stop(AceDebugger *debugger)
{
    const AceMachine *machine = &debugger->session->machine;
    bool aborts = machine->cpu.de == ACE_WORD_ABORT + 2 && ace_trace_point(machine).cell;

    if (machine->cpu.pc == ACE_ENTRY_COLD_START)
        return ace_debugger_meet_fault(debugger, -1, _("the Ace restarted"));
    if (machine->cpu.pc != ACE_ENTRY_ERROR && !aborts)
        return false;

    int number = ace_machine_peek(machine, aborts ? ACE_SYSVAR_ERR_NO
                                                  : ace_machine_peek16(machine, machine->cpu.sp));
    if (!ace_debugger_meet_fault(debugger, number,
                                 ace_session_error_cause(debugger->session, number)))
        return false;
    if (aborts &&
        !ace_debugger_is_in_standard_word(debugger, machine, ace_trace_point(machine).cell))
        blame(debugger, machine->cpu.clock);
    return true;
}
