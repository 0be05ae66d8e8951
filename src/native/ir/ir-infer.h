/* Value range analysis: finds an interval, and the bits that may be set, for each node. It is an
 * abstract interpretation that starts with no values, widens at loop heads until nothing grows, and
 * then narrows. A branch that dominates a use narrows the fact at that use.
 *
 * It requires ir_order(). A fact holds only in the node's own block, so a pass that moves a node up
 * must infer it again. */
#pragma once

#include "native/ir/ir-graph.h"

/* Of a node that is no phi, given that of each input. */
IrFact ir_infer(const IrNode *node, const IrFact *inputs);

/* The same, by what holds of its inputs wherever they are used. */
IrFact ir_infer_anywhere(const IrNode *node);

/* What is left of @fact if "it @op @other" is true; or with @swapped, "@other @op it". */
IrFact ir_fact_assume(IrFact fact, IrOp op, IrFact other, bool swapped);

/* What holds of @node inside @block. ir_order() must be up to date. */
IrFact ir_fact_in(const IrNode *node, const IrBlock *block);

/* Adds to what is known of every node. */
void ir_infer_all(IrFunction *function);

/* Adds what follows from the counts of short loops: that eight flags sum to at most 8, say. */
void ir_infer_counted_loops(IrFunction *function);
