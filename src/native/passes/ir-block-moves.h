/* Loop idiom recognition: a counted loop that only fills or copies memory becomes an LDIR or LDDR,
 * and one that only does EMIT becomes one call of a routine. */
#pragma once

#include "native/passes/ir-loop.h"

/* Does the loop's work before it, and leaves it to go round once. Returns false, and changes
 * nothing, if it is no such loop. */
bool ir_loop_make_block_move(const IrLoop *loop);
