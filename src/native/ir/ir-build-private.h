/* What the builder's files share: ir-build.c follows the branches, ir-build-words.c does each step
 * between them, and ir-build-routines.c those that take the place of the ROM's own work. */
#pragma once

#include "native/ir/ir-build.h"

#define MOST_HELD 48

/* The stacks at the end of a block that has not been closed. */
typedef struct {
    IrBlock *block; /* or NULL if nothing gets here */
    IrNode *data[MOST_HELD], *returns[IR_MAX_RETURNS];
    IrNode *true_value; /* that ?DUP has found not to be 0 */
    guint depth, return_depth;
    guint untouched; /* inputs, at the bottom */
} Path;

typedef struct {
    IrFunction *function;
    const GArray *steps;
    const IrStep *done; /* together with the one before it, or NULL */
    Path path;
    GPtrArray **arrivals; /* for each step, the paths that have jumped forwards to it */
    Path **heads;         /* for each step that starts a loop, its phis */
    guint *most_held;     /* likewise */
    guint least_untouched, most_unchecked;
    bool uses_stack, checks;
    bool again, failed;
} Builder;

/* Leaves only the top @kept cells of @path off the Ace's stack. */
void ir_builder_flush(Builder *builder, Path *path, guint kept);
void ir_builder_push(Builder *builder, IrNode *value);
IrNode *ir_builder_pop(Builder *builder);

/* The ROM may look at the stack here, or the word ends. */
void ir_builder_check(Builder *builder);

/* Pops its inputs, and pushes its results. */
void ir_builder_call_routine(Builder *builder, AceRoutine routine);

/* For a primitive, and for a string. Each returns false if it is left to the ROM. */
bool ir_builder_do_own(Builder *builder, const IrStep *step);
bool ir_builder_print_string(Builder *builder, const IrStep *step);

/* One that does not jump. */
void ir_builder_do(Builder *builder, const IrStep *step);
