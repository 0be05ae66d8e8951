/* Constant folding and algebraic simplification of one node, as in "x + 0" or "(x + 1) + 2". */
#pragma once

#include "native/ir/ir-graph.h"

/* The operator that stands for each operation in the formula of an AceRomWord, or 0. */
extern const char ir_signs[IR_LOAD];

/* Gives a node that has the value of the pure @node: a constant, an older one, or itself, which may
 * have been rewritten. */
IrNode *ir_fold(IrFunction *function, IrNode *node);

/* Makes @node, in place, another operation of two inputs. It keeps its fact. */
IrNode *ir_rewrite(IrNode *node, IrOp op, IrNode *first, IrNode *second);

/* A pure value, which is added to the end of @block unless it is had already. */
IrNode *ir_make(IrFunction *function, IrBlock *block, IrOp op, IrNode *first, IrNode *second);
IrNode *ir_make3(IrFunction *function, IrBlock *block, IrOp op, IrNode *first, IrNode *second,
                 IrNode *third);

/* The same, where the second input is a number. */
IrNode *ir_make_with(IrFunction *function, IrBlock *block, IrOp op, IrNode *first, int number);
