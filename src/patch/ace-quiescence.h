/* Finds a quiescent point in a running program: a moment between two turns of its main loop.
 *
 * A store that came between the @ and the ! of `LIVES @ 1- LIVES !` would be lost. So a copy of the
 * machine is run ahead, and its moments are ranked. The shallowest return stack is best, then the
 * shallowest data stack, and then the head of the widest loop. In a thread a moment is the start of
 * a word. Machine code keeps values in registers, so there it is a hook (see ace-hook.h), or else
 * the head of a loop, round which the optimiser carries no fetched value. It is a heuristic. */
#pragma once

#include "machine/ace-machine.h"

#include <glib.h>

#define ACE_QUIESCENCE_FRAMES 50 /* that are looked ahead */

/* Sets @moment to the processor as it will be then, if the keys stay as they are. Waiting for a
 * line will do too. Returns false if there is no moment at all, as in a long BEEP. */
bool ace_quiescence_find(const AceMachine *machine, AceZ80 *moment);
