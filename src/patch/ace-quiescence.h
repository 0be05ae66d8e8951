/* Finds a quiescent point in a running program: a moment between two turns of its main loop.
 *
 * A store that came between the @ and the ! of `LIVES @ 1- LIVES !` would be lost. So a copy of the
 * machine is run ahead, and its moments are ranked. The shallowest return stack is best, then the
 * shallowest data stack, and then the head of the widest loop. In a thread a moment is the start of
 * a word. Machine code keeps values in registers, so there it is a hook (see ace-hook.h), or else
 * the head of a loop, round which ir-cells.c carries no fetched value. It is a heuristic. */
#pragma once

#include "machine/ace-machine.h"

#include <glib.h>

/* It starts as zeros, and is for one moment. */
typedef struct {
    guint64 planned; /* the clock up to which the future has been looked at */
    AceZ80 moment;   /* the processor as it is to be, if that has the same clock */
} AceQuiescence;

/* The clock at the moment, or G_MAXUINT64 if none is in sight, as in a long BEEP. Waiting for a
 * line will do too. It looks ahead again only once @machine has gone past what was planned. */
guint64 ace_quiescence_plan(AceQuiescence *quiescence, const AceMachine *machine);

/* Whether @machine is there. A key or a tape may have taken it elsewhere. */
bool ace_quiescence_has_come(const AceQuiescence *quiescence, const AceMachine *machine);
