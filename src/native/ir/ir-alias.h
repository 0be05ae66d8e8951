/* Alias analysis: whether two accesses may touch the same byte.
 *
 * Two are apart if the bounds on their addresses prove it, wherever the words come to lie, or if
 * they start from tables in different rows: see ace-rows.h. So an index with no known bound may
 * reach any variable in the row of its table. */
#pragma once

#include "native/ir/ir-graph.h"

/* Of a load or a store. ir_order() must be up to date. */
IrSpan ir_span_of(const IrNode *access);

bool ir_spans_meet(IrSpan one, IrSpan other);

/* Whether @node may change, or read, any of the bytes of @span. */
bool ir_may_write(const IrNode *node, IrSpan span);
bool ir_may_read(const IrNode *node, IrSpan span);

/* Whether @store, or any other effect, may change what @load reads. */
bool ir_may_clobber(const IrNode *store, const IrNode *load);

/* Whether @load is of a system variable. The interrupt changes some of those, so it must be made
 * once, and where the thread has it. */
bool ir_reads_system(const IrNode *load);

/* Whether @span lies in a word that only the program's own stores can change. */
bool ir_span_is_steady(const IrFunction *function, IrSpan span);

/* What @load would read now. Its address must be a constant inside a word. */
guint16 ir_first_contents(const IrFunction *function, const IrNode *load);

/* The bits of an IrDatum's @fixed for @size bytes at @offset, or 0 if they are too far in. */
guint32 ir_field_bits(guint16 offset, guint size);

/* Whether @load reads a field that never changes. */
bool ir_loads_fixed_field(const IrFunction *function, const IrNode *load);

/* Sets the row of each load, store and push, by the table that its first input is worked out from.
 */
void ir_find_rows(IrFunction *function);

/* Sets the @summary of the function's signature. */
void ir_summarise(IrFunction *function);

/* Gives the results of each call what the summary of its callee says. */
void ir_bound_results(IrFunction *function);
