/* Runs Forth on a copy of a machine that may be in the middle of anything, with nothing plugged in.
 *
 * The ROM compiles the text on one copy. The thread that it makes is then run on another, just
 * below the program's return stack, as if it stood at the place where the program is. So it finds
 * the screen, the pad, HERE and the loop counters as they are. Text that reads its input cannot be
 * compiled, and goes to the ROM's interpreter, which needs the pad and the screen's bottom row.
 *
 * What is printed is caught, and does not reach the copy's screen. Each function that can fail
 * gives a sentence that says why, or else NULL. */
#pragma once

#include "dictionary/ace-dictionary.h"
#include "source/ace-source.h"

typedef struct AceSandbox AceSandbox;

/* What the last run did, beside what it has left in the copy. */
typedef struct {
    GString *printed; /* in UTF-8 */
    bool sounded;

    /* These are found only by a run that is watched. */
    guint stack_end;                /* the data stack grew no further */
    guint return_start, return_end; /* the return stack stayed in here */
    bool changed_reading;           /* BASE or CONTEXT was different for a time */
} AceFootprint;

AceSandbox *ace_sandbox_new(void);
void ace_sandbox_free(AceSandbox *sandbox);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(AceSandbox, ace_sandbox_free)

/* Copies @machine in, and gives the copy, which may be changed before it is run. */
AceMachine *ace_sandbox_load(AceSandbox *sandbox, const AceMachine *machine);

const AceFootprint *ace_sandbox_get_footprint(const AceSandbox *sandbox);

/* The first phrase of @source that would mean something else inside a definition, or NULL. */
const AcePhrase *ace_sandbox_find_uncompilable(const AceSource *source, const AceMachine *machine);

/* Sets @thread to the cells for @text. It spoils the copy. */
char *ace_sandbox_compile(AceSandbox *sandbox, const char *text, GBytes **thread);

/* Each runs for at most @seconds. A run that is @watched is slower, and has its interrupts on. The
 * interpreter's always is. */
char *ace_sandbox_execute(AceSandbox *sandbox, GBytes *thread, guint seconds, bool watched);
char *ace_sandbox_interpret(AceSandbox *sandbox, const AceSource *source, guint seconds);
