/* A cell is a VARIABLE, or another place whose address a loop does not change. Promotion gives it a
 * value in SSA form, with phis where paths join, so that its loads can use that value instead. */
#pragma once

#include "native/ir/ir-graph.h"

typedef struct {
    IrNode *address;
    IrSpan span;
} IrCell;

/* Of IrCell: those that the function uses most, and that only the program's stores can change.
 * Their addresses are all @computed, or all constants. */
GArray *ir_cells_find(const IrFunction *function, bool computed);

/* Replaces every load of @cell whose value can be known. That suits an analysis, and not the Z80.
 */
void ir_cell_promote_fully(IrFunction *function, IrCell cell);
