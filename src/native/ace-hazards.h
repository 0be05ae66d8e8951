/* What native code cannot do, or be near. It keeps loop counters and the top of the stack in
 * registers, and a call leaves no thread's address on the return stack. */
#pragma once

#include "native/ace-units.h"

/* Refuses each unit that relies on those being in memory, or calls a word that does. */
void ace_hazards_find(AceUnits *units);
