/* The ROM's two block routines, done at once. Call each with the processor at the routine's first
 * instruction; it is left as if the routine had returned. */
#pragma once

#include "machine/ace-machine.h"
#include "media/ace-tape.h"

void ace_tape_trap_save(AceMachine *machine, AceTape *tape);

/* Returns false, having done nothing, at the end of the tape. */
bool ace_tape_trap_load(AceMachine *machine, AceTape *tape);

/* For before either kind of loading. If a word of the ROM's is looking for a file that the head has
 * passed, winds back to it. If there is none, gives a sentence that says so. */
char *ace_tape_trap_seek(const AceMachine *machine, AceTape *tape);
