/* A cell is a place at a constant address, such as a VARIABLE. Promotion gives it a value in SSA
 * form, with phis where paths join, so that its loads can use that value instead. */
#pragma once

#include "native/ir/ir-graph.h"

typedef struct {
    IrNode *address;
    IrSpan span;
} IrCell;

/* Of IrCell: those that the function uses most, and that only the program's stores can change. */
GArray *ir_cells_find(const IrFunction *function);

/* Replaces every load of @cell whose value can be known. That suits an analysis, and not the Z80.
 */
void ir_cell_promote_fully(IrFunction *function, IrCell cell);
