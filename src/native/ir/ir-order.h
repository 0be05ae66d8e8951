/* Control-flow analysis: the order of blocks, the dominator tree, the natural loops, and a static
 * estimate of how often each block runs. It requires that only a loop's back edge leads to an
 * earlier block. A pass that changes an edge must run it again. */
#pragma once

#include "native/ir/ir-graph.h"

#define IR_USUAL_TRIPS 10 /* of a loop that gives no hint */

/* Drops the blocks that cannot be reached, joins those that only follow each other, and works out
 * the rest. Returns false if a loop has a way into its middle. */
bool ir_order(IrFunction *function);

bool ir_dominates(const IrBlock *one, const IrBlock *other);
IrBlock *ir_common_dominator(IrBlock *one, IrBlock *other);

static inline bool
ir_is_head(const IrBlock *block)
{
    return block->loop == block;
}

/* @block may be NULL, as a constant's is. */
static inline bool
ir_loop_holds(const IrBlock *head, const IrBlock *block)
{
    return block && block->index >= head->index && block->index <= head->last;
}

/* The block that leads into a loop. */
static inline IrBlock *
ir_loop_entry(const IrBlock *head)
{
    return head->from->pdata[0];
}

/* Where the input @index of @node is needed: for a phi, at the end of the block before. */
static inline IrBlock *
ir_use_block(const IrNode *node, guint index)
{
    return node->op == IR_PHI ? node->block->from->pdata[index] : node->block;
}
