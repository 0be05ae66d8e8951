/* Chooses instructions and registers together. The Z80's registers are too unlike for colouring, so
 * this follows the cheapest few ways of using them through the function, an operation at a time. */
#pragma once

#include "native/z80/lir.h"

/* Fills the function's code. Each variable in memory has a place of its own. */
void z80_search(LirFunction *function, guint effort);
