/* Puts native code's routines into an Ace, to call them one at a time. */
#pragma once

#include "native/runtime/ace-routines.h"

/* Assembles @routine at @origin, followed by only what it needs. Gives the address of the cell for
 * ACE_IN_MEMORY, which comes last. */
guint16 load_routine(AceMachine *machine, AceRoutine routine, guint16 origin);

/* The register @holder, which is not ACE_IN_MEMORY. */
guint16 get_holder(const AceZ80 *cpu, AceHolder holder);
void set_holder(AceZ80 *cpu, AceHolder holder, guint16 value);
