/* Finds the word that causes a difference, which is often not the one that shows it.
 *
 * The threaded program is played again. As it enters a word, both forms of that word are tried by
 * themselves, on the stack and the data of that moment. If they agree, so do the calls inside, and
 * those are passed over. The innermost call for which they do not is the culprit. A word that makes
 * a sync cannot be tried. */
#pragma once

#include "verify/ace-player.h"

#define ACE_CULPRIT_CELLS 4

typedef enum {
    ACE_FAULT_NONE,
    ACE_FAULT_RETURN, /* the optimised word does not come back */
    ACE_FAULT_STACK,
    ACE_FAULT_DATA,
    ACE_FAULT_VIEW,
} AceFault;

/* The top of a data stack. */
typedef struct {
    int depth;
    gint16 cells[ACE_CULPRIT_CELLS]; /* top first */
} AceStackTop;

typedef struct {
    AceFault fault;
    const AceWord *word; /* of the threaded program */
    AceStackTop given, left[ACE_SIDES];
    const AceWord *data; /* that is left different, at this offset from its parameter field */
    guint offset;
    guint8 bytes[ACE_SIDES];
} AceCulprit;

/* Searches the first @tstates of the threaded program. */
AceCulprit ace_culprit_find(AcePlay *play, guint64 tstates);

AceStackTop ace_stack_top_read(const AceMachine *machine);
