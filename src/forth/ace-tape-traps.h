/* The ROM's two block routines, done at once. Call each with the processor at the routine's first
 * instruction; it is left as if the routine had returned. */
#pragma once

#include "machine/ace-machine.h"
#include "media/ace-tape.h"

void ace_tape_trap_save(AceMachine *machine, AceTape *tape);

/* Returns false, having done nothing, at the end of the tape. */
bool ace_tape_trap_load(AceMachine *machine, AceTape *tape);
