/* What the debugger's two files share: ace-debugger.c goes forward and takes commands, and
 * ace-debugger-search.c goes back, to a place or to the cause of a fault. */
#pragma once

#include "debug/ace-code-step.h"
#include "debug/ace-debugger.h"
#include "debug/ace-underflow.h"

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
    GPtrArray *watches;
    AceProfile *profile;
    bool armed; /* the session has the stops for tracing */

    AceDebugState state;
    char *reason;
    bool inside; /* the code word whose cell it is paused at, as ace_backtrace_read_inside() says */
    bool in_past;
    AceMachine past;
    AceMachine scout; /* for searching, so that what is shown keeps still */
    AceWiring wiring; /* for those two */

    AceMove move;
    guint64 from;          /* the clock when that was asked for */
    GArray *targets;       /* of AceFrame: a step over or out ends in one of them */
    guint16 target_ip;     /* in the slot of the first */
    AceCodeStep code_step; /* in place of those, if it started on a line of assembly */
    guint64 searched;      /* back to this clock */
    bool seeking_cause;    /* of the fault, and not making the move */
    guint64 line_clock;    /* when the Ace was last seen waiting for a line */
    Fault fault;
    AceUnderflow underflow; /* if that is the fault */
};

const AceMachine *ace_debugger_shown(const AceDebugger *debugger);

/* Takes @reason, which may be NULL. */
void ace_debugger_pause_for(AceDebugger *debugger, char *reason);
void ace_debugger_go_live(AceDebugger *debugger);

/* At a cell, or a line of assembly. */
bool ace_debugger_is_on_source(const AceDebugger *debugger, const AceMachine *machine,
                               AcePoint point);

/* Looks through one stretch of the history for the last point that will do. */
void ace_debugger_search(AceDebugger *debugger);
void ace_debugger_start_search(AceDebugger *debugger, guint64 before, bool for_cause);
void ace_debugger_forget_fault(AceDebugger *debugger);

/* Returns true if it is a new one, whose cause is now being sought. */
bool ace_debugger_meet_fault(AceDebugger *debugger, int number, const char *why);
bool ace_debugger_meets_fault_at_stop(AceDebugger *debugger);

/* A standard word is one step, both when it is a call and when it has laid several cells. */
bool ace_debugger_is_in_standard_word(const AceDebugger *debugger, const AceMachine *machine,
                                      guint16 address);
