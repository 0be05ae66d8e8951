#include "native/ir/ir-fold.h"

#include "analysis/ace-primitives.h"
#include "native/ir/ir-infer.h"

#define SIGN 0x8000
#define CELL_BITS 16

const char ir_signs[IR_LOAD] = {
    [IR_ADD] = '+',       [IR_SUB] = '-',       [IR_MUL] = '*',      [IR_DIV] = '/',
    [IR_MOD] = '%',       [IR_AND] = '&',       [IR_OR] = '|',       [IR_XOR] = '^',
    [IR_EQ] = '=',        [IR_NE] = '#',        [IR_LT] = '<',       [IR_ULT] = 'U',
    [IR_MUL_HIGH] = 'H',  [IR_SELECT] = '?',    [IR_LONG_DIV] = 'L', [IR_LONG_MOD] = 'M',
    [IR_SCALE_DIV] = 'S', [IR_SCALE_MOD] = 'T',
};

/* Each rule gives the node's value, or itself if it has been rewritten, or NULL. */

IrNode *
ir_rewrite(IrNode *node, IrOp op, IrNode *first, IrNode *second)
{
    node->op = op;
    node->inputs[0] = first;
    node->inputs[1] = second;
    node->count = 2;
    return node;
}

static bool
has_number(const IrNode *node, IrOp op)
{
    return node->op == op && ir_is_number(ir_input(node, 1));
}

static bool
is_negation(const IrNode *node)
{
    return node->op == IR_SUB && ir_is(ir_input(node, 0), 0);
}

static IrNode *
add_constants(IrFunction *function, const IrNode *one, const IrNode *other)
{
    if (one->op != IR_CONST || other->op != IR_CONST || (one->word && other->word))
        return NULL;
    return ir_address(function, one->word ? one->word : other->word, one->number + other->number);
}

static IrNode *
fold_add(IrFunction *function, IrNode *node, IrNode *a, IrNode *b)
{
    IrNode *sum = NULL;

    if (ir_is(b, 0))
        return a;
    if (a == b)
        return ir_rewrite(node, IR_SHL, a, ir_const(function, 1));
    if (a->op == IR_ADD && (sum = add_constants(function, ir_input(a, 1), b)))
        return ir_rewrite(node, IR_ADD, ir_input(a, 0), sum);
    if (a->op == IR_SUB && (sum = add_constants(function, ir_input(a, 0), b)))
        return ir_rewrite(node, IR_SUB, sum, ir_input(a, 1));
    if (a->op == IR_SUB && ir_input(a, 1) == b)
        return ir_input(a, 0);
    if (b->op == IR_SUB && ir_input(b, 1) == a)
        return ir_input(b, 0);
    if (is_negation(b))
        return ir_rewrite(node, IR_SUB, a, ir_input(b, 1));
    return is_negation(a) ? ir_rewrite(node, IR_SUB, b, ir_input(a, 1)) : NULL;
}

static IrNode *
fold_subtract(IrFunction *function, IrNode *node, IrNode *a, IrNode *b)
{
    gint16 distance = 0;

    if (ir_is_number(b))
        return ir_rewrite(node, IR_ADD, a, ir_const(function, -b->number));
    if (ir_distance(a, b, &distance))
        return ir_const(function, distance);
    if (is_negation(b))
        return ir_rewrite(node, IR_ADD, a, ir_input(b, 1));
    for (guint i = 0; i < 2; i++) {
        if (a->op == IR_ADD && ir_input(a, i) == b)
            return ir_input(a, !i);
    }
    if (a->op == IR_CONST && has_number(b, IR_ADD))
        return ir_rewrite(node, IR_SUB,
                          ir_address(function, a->word, a->number - ir_input(b, 1)->number),
                          ir_input(b, 0));
    return NULL;
}

static IrNode *
fold_multiply(IrFunction *function, IrNode *node, IrNode *a, IrNode *b)
{
    if (!ir_is_number(b))
        return NULL;
    if (b->number <= 1)
        return b->number == 0 ? b : a;
    if (b->number == G_MAXUINT16)
        return ir_rewrite(node, IR_SUB, ir_const(function, 0), a);
    if (has_number(a, IR_MUL))
        return ir_rewrite(node, IR_MUL, ir_input(a, 0),
                          ir_const(function, (guint) b->number * ir_input(a, 1)->number));
    if ((b->number & (b->number - 1)) == 0)
        return ir_rewrite(node, IR_SHL, a, ir_const(function, g_bit_nth_lsf(b->number, -1)));
    return NULL;
}

static IrNode *
fold_logic(IrFunction *function, IrNode *node, IrNode *a, IrNode *b)
{
    guint16 both = 0;

    if (a == b)
        return node->op == IR_XOR ? ir_const(function, 0) : a;
    if (!ir_is_number(b))
        return NULL;
    if (node->op == IR_AND ? (a->fact.bits & ~b->number) == 0 : b->number == 0)
        return a;
    if (has_number(a, node->op) &&
        ace_operator_fold(ir_signs[node->op], ir_input(a, 1)->number, b->number, &both))
        return ir_rewrite(node, node->op, ir_input(a, 0), ir_const(function, both));
    if (node->op == IR_AND && b->number == 1 && is_negation(a) && ir_input(a, 1)->fact.bits <= 1)
        return ir_input(a, 1);
    if (node->op == IR_XOR && b->number == 1 && ir_is_comparison(a))
        return ir_rewrite(node, ir_opposite(a->op), ir_input(a, 0), ir_input(a, 1));
    return NULL;
}

static IrNode *
fold_shift(IrFunction *function, IrNode *node, IrNode *a, const IrNode *b)
{
    if (b->number == 0)
        return a;
    if (node->op == IR_SAR && !(a->fact.bits & SIGN))
        return ir_rewrite(node, IR_SHR, a, ir_input(node, 1));
    if (a->op == node->op && ir_input(a, 1)->number + b->number < CELL_BITS)
        return ir_rewrite(node, node->op, ir_input(a, 0),
                          ir_const(function, ir_input(a, 1)->number + b->number));
    return NULL;
}

static IrNode *
fold_equality(IrFunction *function, IrNode *node, IrNode *a, IrNode *b)
{
    bool equal = node->op == IR_EQ;

    if (ir_is(b, 1) && ir_is_comparison(a))
        return equal ? a : ir_rewrite(node, ir_opposite(a->op), ir_input(a, 0), ir_input(a, 1));
    if (!ir_is(b, 0))
        return NULL;
    if (ir_is_comparison(a))
        return equal ? ir_rewrite(node, ir_opposite(a->op), ir_input(a, 0), ir_input(a, 1)) : a;
    if ((a->op == IR_SUB || a->op == IR_XOR) && a->uses <= 1)
        return ir_rewrite(node, node->op, ir_input(a, 0), ir_input(a, 1));
    if (a->op == IR_AND && ir_is(ir_input(a, 1), SIGN))
        return ir_rewrite(node, equal ? IR_GE : IR_LT, ir_input(a, 0), b);
    return NULL;
}

/* A number goes on the right. One at the end of the range has been settled by the facts. */
static IrNode *
fold_order(IrFunction *function, IrNode *node, IrNode *a, IrNode *b)
{
    if (ir_is_number(a))
        return ir_rewrite(node, ir_opposite(node->op), b, ir_const(function, a->number + 1));
    if (node->op <= IR_GE && ir_is(b, 0) && a->op == IR_XOR && !(ir_input(a, 1)->fact.bits & SIGN))
        return ir_rewrite(node, node->op, ir_input(a, 0), b);
    if (node->op <= IR_GE && !((a->fact.bits | b->fact.bits) & SIGN))
        return ir_rewrite(node, node->op + IR_ULT - IR_LT, a, b);
    if (node->op >= IR_ULT && ir_is(b, 1))
        return ir_rewrite(node, node->op == IR_ULT ? IR_EQ : IR_NE, a, ir_const(function, 0));
    return NULL;
}

/* A quotient by a power of two is a shift, if it is unsigned or leaves no remainder. */
static IrNode *
fold_quotient(IrFunction *function, IrNode *node, IrNode *a)
{
    const IrNode *divisor = ir_input(node, node->count - 1);
    guint mask = divisor->number - 1U;

    if (!ir_is_number(divisor) || divisor->number < 2 || (divisor->number & mask) != 0)
        return NULL;

    IrNode *count = ir_const(function, g_bit_nth_lsf(divisor->number, -1));
    if (node->op == IR_LONG_DIV)
        return ir_is(ir_input(node, 1), 0) ? ir_rewrite(node, IR_SHR, a, count) : NULL;
    if (divisor->number == SIGN || !has_number(a, IR_AND) ||
        ir_input(a, 1)->number != (guint16) ~mask)
        return NULL;
    return ir_rewrite(node, IR_SAR, ir_input(a, 0), count);
}

static IrNode *
fold_once(IrFunction *function, IrNode *node)
{
    IrNode *a = ir_input(node, 0);
    IrNode *b = ir_input(node, 1);
    IrFact fact = ir_fact_both(node->fact, ir_infer_anywhere(node));
    guint16 result = 0;

    if (ir_fact_is_none(fact)) /* so it is never reached */
        fact = ir_infer_anywhere(node);
    if (!ir_fact_is_none(fact))
        node->fact = fact;
    if (fact.low == fact.high)
        return ir_address(function, fact.base, fact.low);
    if (ir_is_number(a) && ir_is_number(b) &&
        ace_operator_fold(ir_signs[node->op], a->number, b->number, &result))
        return ir_const(function, result);
    if (node->op <= IR_NE && a->op == IR_CONST && (b->op != IR_CONST || (b->word && !a->word)))
        return ir_rewrite(node, node->op, b, a);
    switch (node->op) {
    case IR_ADD: return fold_add(function, node, a, b);
    case IR_SUB: return fold_subtract(function, node, a, b);
    case IR_MUL: return fold_multiply(function, node, a, b);
    case IR_AND:
    case IR_OR:
    case IR_XOR: return fold_logic(function, node, a, b);
    case IR_SHL:
    case IR_SHR:
    case IR_SAR: return fold_shift(function, node, a, b);
    case IR_EQ:
    case IR_NE: return fold_equality(function, node, a, b);
    case IR_LT:
    case IR_GE:
    case IR_ULT:
    case IR_UGE: return fold_order(function, node, a, b);
    case IR_SELECT:
        return ir_is_number(a) || b == ir_input(node, 2) ? ir_input(node, ir_is(a, 0) ? 2 : 1)
                                                         : NULL;
    case IR_MUL_HIGH:
        if (!ir_is_number(b) || b->number < 2 || (b->number & (b->number - 1)) != 0)
            return NULL;
        return ir_rewrite(node, IR_SHR, a,
                          ir_const(function, CELL_BITS - g_bit_nth_lsf(b->number, -1)));
    case IR_DIV:
    case IR_LONG_DIV: return fold_quotient(function, node, a);
    case IR_GOES_ON: return a == ir_input(node, 2) ? ir_const(function, 0) : NULL;
    default: return NULL;
    }
}

IrNode *
ir_fold(IrFunction *function, IrNode *node)
{
    IrNode *value = node;

    while (value == node)
        value = fold_once(function, node);
    return value ? value : node;
}

IrNode *
ir_make3(IrFunction *function, IrBlock *block, IrOp op, IrNode *first, IrNode *second,
         IrNode *third)
{
    IrNode *node = ir_append(function, block, op, first, second, third);
    IrNode *value = ir_fold(function, node);

    if (value != node)
        g_ptr_array_set_size(block->nodes, (int) block->nodes->len - 1);
    return value;
}

IrNode *
ir_make(IrFunction *function, IrBlock *block, IrOp op, IrNode *first, IrNode *second)
{
    return ir_make3(function, block, op, first, second, NULL);
}

IrNode *
ir_make_with(IrFunction *function, IrBlock *block, IrOp op, IrNode *first, int number)
{
    return ir_make(function, block, op, first, ir_const(function, number));
}
