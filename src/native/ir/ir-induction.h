/* Gives an address that moves evenly through a loop a pointer of its own, and then finds the
 * cheapest test that ends the loop. */
#pragma once

#include "native/ir/ir-loop.h"

void ir_loop_step_pointers(const IrLoop *loop);
