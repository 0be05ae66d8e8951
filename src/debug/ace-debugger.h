/* Pausing a session, and moving through it a word at a time, forwards and back.
 *
 * The session is always at the present. To go back is to replay its history on another machine,
 * which is then the one that is shown. Going forward replays too, until the present is reached.
 *
 * While it is off, the session runs as if there were no debugger. While it is on with nothing to
 * look for, it only records. */
#pragma once

#include "debug/ace-backtrace.h"
#include "debug/ace-breakpoints.h"
#include "debug/ace-history.h"
#include "debug/ace-profile.h"

typedef enum {
    ACE_MOVE_CONTINUE,
    ACE_MOVE_PAUSE,
    ACE_MOVE_INTO,
    ACE_MOVE_OVER,
    ACE_MOVE_OUT,
    ACE_MOVE_INSTRUCTION, /* the ROM's own instructions are passed over */
    ACE_MOVE_BACK,
    ACE_MOVE_INSTRUCTION_BACK,
    ACE_MOVE_RUN_BACK,
} AceMove;

typedef enum {
    ACE_DEBUG_LIVE, /* the session is to be run */
    ACE_DEBUG_PAUSED,
    ACE_DEBUG_REPLAYING, /* in these two, ace_debugger_advance() is to be called */
    ACE_DEBUG_SEARCHING,
} AceDebugState;

typedef struct AceDebugger AceDebugger;

AceDebugger *ace_debugger_new(void);
void ace_debugger_free(AceDebugger *debugger);

/* Starts afresh with @session, keeping the breakpoints. The session before it must still exist.
 * NULL turns it off. */
void ace_debugger_attach(AceDebugger *debugger, AceSession *session);

AceSourceMap *ace_debugger_get_map(AceDebugger *debugger);
AceBreakpoints *ace_debugger_get_breakpoints(AceDebugger *debugger);
AceHistory *ace_debugger_get_history(AceDebugger *debugger);

/* An array of AceExpression, which frees them. It is kept for whoever shows them. */
GPtrArray *ace_debugger_get_watches(AceDebugger *debugger);

/* The profile is NULL unless it is asked for, and starts again with each session. */
void ace_debugger_set_profiling(AceDebugger *debugger, bool profiling);
AceProfile *ace_debugger_get_profile(AceDebugger *debugger);

bool ace_debugger_is_on(const AceDebugger *debugger);

/* Whether it has to see every word that runs. */
bool ace_debugger_is_tracing(const AceDebugger *debugger);

/* Whether it is stepping, or has a breakpoint that may be reached. Native code would pass those by.
 */
bool ace_debugger_needs_threads(const AceDebugger *debugger);

AceDebugState ace_debugger_get_state(const AceDebugger *debugger);

/* The machine to show, if that is not the session's; or else NULL. */
const AceMachine *ace_debugger_get_past(const AceDebugger *debugger);

/* The backtrace, while it is paused. */
GArray *ace_debugger_read_frames(AceDebugger *debugger);

/* Why it has paused, or NULL if it was only asked to. @is_fault, which may be NULL, is set for an
 * error or a crash. */
const char *ace_debugger_get_reason(const AceDebugger *debugger, bool *is_fault);

/* Sets off. A breakpoint cuts any move forward short. */
void ace_debugger_move(AceDebugger *debugger, AceMove move);

/* Replays for @tstates, or searches a little further. */
void ace_debugger_advance(AceDebugger *debugger, guint64 tstates);

/* Goes back to the present, and lets the session run. */
void ace_debugger_release(AceDebugger *debugger);

/* Makes the past that is shown the session's present. What came after it is forgotten. */
void ace_debugger_commit(AceDebugger *debugger);
