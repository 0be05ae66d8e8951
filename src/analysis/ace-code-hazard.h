/* Finds what would break the Ace in the machine code of a word. What it cannot follow, it passes.
 */
#pragma once

#include "machine/ace-machine.h"

#include <glib.h>

typedef enum {
    ACE_HAZARD_NONE,
    ACE_HAZARD_IX, /* is left changed */
    ACE_HAZARD_IY,
    ACE_HAZARD_PUSHED, /* something is left on the Z80's stack */
    ACE_HAZARD_RET,    /* in place of JP (IY) */
    ACE_HAZARD_RUNS_OFF,
    ACE_HAZARD_ENDLESS,
} AceHazard;

/* The code starts at @start, and ends before @end. @where is set to the instruction to blame. */
AceHazard ace_code_hazard_find(const AceMachine *machine, guint16 start, guint end, guint16 *where);
