/* Makes comparisons cheaper. A constant that is added to one side moves to the other, where that
 * cannot wrap, so that a byte is compared as a byte and not as a sum of nine bits. */
#include "native/passes/ir-passes.h"

#include "native/ir/ir-fold.h"
#include "native/ir/ir-infer.h"

/* A side of a comparison, as a value and a number that is added to it. */
typedef struct {
    IrNode *root;
    int offset;
    IrRange range; /* of the root, as the comparison sees it */
} Side;

static bool
is_byte(IrRange range)
{
    return range.low >= 0 && range.high <= G_MAXUINT8;
}

static IrRange
range_of(const IrNode *node, const IrNode *test)
{
    IrFact fact = ir_fact_in(node, test->block);

    return test->op == IR_LT || test->op == IR_GE ? ir_fact_signed(fact) : ir_fact_unsigned(fact);
}

static bool
fits(const IrNode *test, int number)
{
    int least = test->op == IR_LT || test->op == IR_GE ? G_MININT16 : 0;

    return test->op <= IR_NE || (number >= least && number <= least + G_MAXUINT16);
}

/* It has an offset only if the sum does not wrap, and is dearer to compare than the root. */
static Side
read_side(const IrNode *test, guint index)
{
    IrNode *node = ir_input(test, index);
    Side whole = {node, 0, range_of(node, test)};

    if (node->op != IR_ADD || !ir_is_number(ir_input(node, 1)))
        return whole;

    Side part = {ir_input(node, 0), (gint16) ir_input(node, 1)->number,
                 range_of(ir_input(node, 0), test)};
    bool gains = node->uses == 1 ||
                 (is_byte(part.range) && !is_byte(whole.range) && part.root->op != IR_PHI);

    return gains && fits(test, part.range.low + part.offset) &&
                   fits(test, part.range.high + part.offset)
               ? part
               : whole;
}

static void
move_offsets(IrFunction *function, IrNode *test)
{
    Side a = read_side(test, 0);
    Side b = read_side(test, 1);

    if (ir_is_number(b.root)) {
        if (fits(test, b.range.low - a.offset))
            ir_rewrite(test, test->op, a.root, ir_const(function, b.range.low - a.offset));
    } else if (a.offset == b.offset) {
        ir_rewrite(test, test->op, a.root, b.root);
    } else if (test->op > IR_NE && b.offset == a.offset + 1) {
        ir_rewrite(test, ir_opposite(test->op), b.root, a.root);
    }
}

/* Whether a remainder by a power of two is 0 does not depend on the sign. */
static void
mask_remainder(IrFunction *function, IrNode *node)
{
    guint divisor = node->op == IR_MOD && node->uses == 1 && ir_is_number(ir_input(node, 1))
                        ? ir_input(node, 1)->number
                        : 0;

    if (divisor == 0 || divisor > G_MAXINT16 || (divisor & (divisor - 1)) != 0)
        return;
    ir_rewrite(node, IR_AND, ir_input(node, 0), ir_const(function, divisor - 1));
    node->fact = ir_infer_anywhere(node);
}

void
ir_improve_comparisons(IrFunction *function)
{
    for (guint b = 0; b < function->blocks->len; b++) {
        const IrBlock *block = ir_block(function, b);

        for (guint i = 0; i <= block->nodes->len; i++) {
            IrNode *node = ir_node(block, i);

            if (ir_is_comparison(node))
                move_offsets(function, node);
            if (node->op == IR_BRANCH ||
                ((node->op == IR_EQ || node->op == IR_NE) && ir_is(ir_input(node, 1), 0)))
                mask_remainder(function, ir_input(node, 0));
        }
    }
    ir_sweep(function);
}
