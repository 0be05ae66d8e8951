/* What is known of each node, from its inputs and from the branches that lead to it. */
#pragma once

#include "native/ir/ir-graph.h"

/* Of a node that is no phi, given that of each input. */
IrFact ir_infer(const IrNode *node, const IrFact *inputs);

/* The same, by what holds of its inputs wherever they are used. */
IrFact ir_infer_anywhere(const IrNode *node);

/* What holds of @node inside @block. ir_order() must be up to date. */
IrFact ir_fact_in(const IrNode *node, const IrBlock *block);

/* Adds to what is known of every node. */
void ir_infer_all(IrFunction *function);
