/* Strength reduction of induction variables: "TABLE + I" in a loop becomes a pointer that is
 * stepped. Then linear function test replacement ends the loop by the cheapest test, so that the
 * old counter can go. It requires a loop with one back edge, and leaves the number of rounds as it
 * was. */
#pragma once

#include "native/passes/ir-loop.h"

void ir_loop_step_pointers(const IrLoop *whole);

/* Gives each product of a counter and a variable, or of two counters, a phi that is added to. */
void ir_loop_step_products(const IrLoop *loop);
