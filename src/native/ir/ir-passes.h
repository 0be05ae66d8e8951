/* The passes over a function, one to a file. Each leaves ir_order() up to date. */
#pragma once

#include "native/ir/ir-graph.h"

/* ir-simplify.c: folds, shares equal values, settles branches, and sweeps. */
void ir_simplify(IrFunction *function);

/* Drops the nodes that nothing needs, and counts the uses of the rest. */
void ir_sweep(IrFunction *function);

/* ir-memory.c: uses what has just been fetched, stored or pushed, and does not read it again. */
void ir_forward_memory(IrFunction *function);

/* Gives each access that is near a pointer a sum of its own, which can be a step of that pointer.
 */
void ir_part_addresses(IrFunction *function);

/* Whether @store, or any other effect, may change what @load reads. */
bool ir_may_clobber(const IrNode *store, const IrNode *load);

/* ir-motion.c: takes what does not change out of loops, and the rest down to where it is needed. */
void ir_hoist(IrFunction *function);
void ir_sink(IrFunction *function);

/* ir-loops.c: counts loops, and turns them into block moves or steps pointers through them. An
 * IR_GOES_ON is left only if its step varies. */
void ir_improve_loops(IrFunction *function);

/* ir-exits.c: after a loop, what was to be worked out from where a pointer began is had from where
 * it has ended. */
void ir_use_ends(IrFunction *function);

/* ir-expand.c: products and quotients by constants as shifts and sums. */
void ir_expand_arithmetic(IrFunction *function);

/* ir-branches.c: no IR_SELECT is left, and tests that are joined by AND or OR stop early. */
void ir_expand_branches(IrFunction *function);

/* A flag that is only set in order to be tested is not made. */
void ir_skip_branches(IrFunction *function);

/* ir-sums.c: adds up a tree of sums as its terms come. */
void ir_chain_sums(IrFunction *function);

/* ir-passes.c: all of those, in their order. */
void ir_optimise(IrFunction *function);

/* Of a function that has been simplified: whether some loop leaves no trace but the time that it
 * takes, and whether the whole does. */
bool ir_has_idle_loop(const IrFunction *function);
bool ir_is_idle(const IrFunction *function);
