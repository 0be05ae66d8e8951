/* A loop and its induction variables, for the passes that improve it. */
#pragma once

#include "native/ir/ir-graph.h"

typedef struct {
    IrFunction *function;
    IrBlock *head, *entry;
    IrBlock *tail; /* whose branch decides whether to go round, or NULL if no one block does */
    guint way;     /* of that branch, that does */
    IrNode *count; /* how often the head runs if nothing else ends the loop, 0 for 65536; or NULL */
} IrLoop;

/* What is added to the phi @node each time round, which does not change; or NULL. */
IrNode *ir_loop_step_of(const IrLoop *loop, const IrNode *node);

/* A linear induction variable: @scale times @phi, plus a value that the loop does not change. */
typedef struct {
    IrNode *phi; /* that it follows, or NULL if it is no such value */
    guint16 scale;
} IrLine;

/* One for each node, by its id. */
IrLine *ir_loop_find_lines(const IrLoop *loop);

/* Works out, before the loop, what @node is the first time round. */
IrNode *ir_loop_first_value(const IrLoop *loop, const IrLine *lines, IrNode *node);
