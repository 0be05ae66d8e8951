/* The passes over a function, one to a file. Each leaves ir_order() up to date. */
#pragma once

#include "native/ir/ir-graph.h"

/* ir-simplify.c: value numbering, folding and dead code elimination. */
void ir_simplify(IrFunction *function);

/* Drops the nodes that nothing needs, and counts the uses of the rest. */
void ir_sweep(IrFunction *function);

/* ir-memory.c: reuses a value that has just been loaded, stored or pushed. */
void ir_forward_memory(IrFunction *function);

/* Gives each access at "pointer + 2" an addition of its own, which can become INC HL. */
void ir_part_addresses(IrFunction *function);

/* ir-cell-facts.c: learns the range of each value that is loaded from a variable, and the span of
 * each load and store. */
void ir_learn_cells(IrFunction *function);

/* ir-cells.c: keeps variables in values through loops; or with @computed, the elements whose
 * addresses have been hoisted. */
void ir_promote_cells(IrFunction *function, bool computed);

/* ir-motion.c: loop-invariant code motion, and sinking. */
void ir_hoist(IrFunction *function);
void ir_sink(IrFunction *function);

/* ir-loops.c: counts loops, and turns them into block moves or steps pointers through them. An
 * IR_GOES_ON is left only if its step varies. */
void ir_improve_loops(IrFunction *function);

/* Before that, a test for meeting or crossing a limit becomes an IR_GOES_ON, which bounds the
 * counter, if the counter is known to start short of the limit. Gives whether any has. */
bool ir_order_loop_tests(IrFunction *function);

/* ir-exits.c: after a counted loop, "start + n" is computed from the pointer's final value, so that
 * start need not be kept. */
void ir_use_ends(IrFunction *function);

/* ir-likely.c: tests a factor or a divisor for its likely value. Just after ir_expand_branches(),
 * the second moves the general case to where it is needed. */
void ir_guard_likely_values(IrFunction *function);
void ir_sink_unlikely(IrFunction *function);

/* ir-scale.c: division and scaling by constants. It leaves products for the next. */
void ir_expand_scaling(IrFunction *function);

/* ir-expand.c: products and quotients by constants as shifts and sums. */
void ir_expand_arithmetic(IrFunction *function);

/* ir-branches.c: no IR_SELECT is left, and tests that are joined by AND or OR stop early. */
void ir_expand_branches(IrFunction *function);

/* A flag that is added, or that masks or multiplies, becomes an IR_SELECT. */
void ir_select_by_flags(IrFunction *function);

/* Joins the two branches that test for a range. It needs ir_simplify() afterwards. */
void ir_join_ranges(IrFunction *function);

/* Moves the nodes of @block from @first on, and its end, to a new block after it. */
IrBlock *ir_split_block(IrFunction *function, IrBlock *block, guint first);

/* ir-threading.c: a path that decides the next branch goes straight to where that leads. */
void ir_thread_jumps(IrFunction *function);

/* A loop that counts with its test at the top, as WHILE has, gets that at the bottom, and a copy
 * before it. Gives whether any has. */
bool ir_invert_loops(IrFunction *function);

/* ir-switch.c: a long chain of tests for numbers becomes a binary search. */
void ir_search_cases(IrFunction *function);

/* ir-compare.c: moves constants across comparisons, and tests a remainder by a mask. */
void ir_improve_comparisons(IrFunction *function);

/* ir-sums.c: turns a tree of additions into a chain. */
void ir_chain_sums(IrFunction *function);

/* Adds up before a loop those terms of a sum that it does not change. */
void ir_group_invariants(IrFunction *function);

/* ir-passes.c: all of those, in their order. The first goes only as far as knowing each
 * span. */
void ir_learn(IrFunction *function);
void ir_optimise(IrFunction *function);

/* Of a simplified function: whether it uses memory, a port or the ROM; whether the only effect of
 * the loop at @head is delay; and what its signature's @idle should be. */
bool ir_acts(const IrFunction *function);
bool ir_is_idle_loop(const IrFunction *function, const IrBlock *head);
bool ir_is_idle(const IrFunction *function);
