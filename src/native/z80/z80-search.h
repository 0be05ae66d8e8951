/* Instruction selection and register allocation together, by beam search. The Z80's registers
 * differ too much for graph colouring. So the search tries each way of doing each operation, from
 * each of the cheapest few states of the registers, at a cost in T-states and bytes. Then it
 * replays the best sequence of choices to emit the code.
 *
 * It requires liveness. All edges into a block leave the registers in the same state, and no live
 * byte is lost: one that is in no register is in memory. */
#pragma once

#include "native/z80/lir.h"

/* Fills the function's code. Each variable in memory has a place of its own. */
void z80_search(LirFunction *function, guint effort);
