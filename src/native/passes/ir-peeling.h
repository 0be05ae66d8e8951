/* Copies whole times round a loop in front of it. */
#pragma once

#include "native/passes/ir-loop.h"

/* Unrolls a short counted loop fully, so that its counter becomes constants. If it returns true,
 * ir_order() is needed. */
bool ir_loop_unroll(const IrLoop *loop);
