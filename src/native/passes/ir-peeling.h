/* Copies the start of a loop in front of it: its test, or whole times round. */
#pragma once

#include "native/passes/ir-loop.h"

/* Makes each WHILE that tests only a counter into an IF round an UNTIL, which can be counted. */
void ir_rotate_loops(IrFunction *function);

/* Unrolls a short counted loop fully, so that its counter becomes constants. If it returns true,
 * ir_order() is needed. */
bool ir_loop_unroll(const IrLoop *loop);
