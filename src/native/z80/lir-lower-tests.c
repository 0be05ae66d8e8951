/* Chooses how a comparison is made. Where the ranges allow it, one byte of each side decides. */
#include "native/z80/lir-lower-private.h"

#include "native/ir/ir-infer.h"

#define PAGE 256

static const Value none = {Z80_NO_BYTE, Z80_NO_BYTE};

static LirOp *
add_test(Lowering *lowering, LirKind kind, LirTest test, Value a, Value b)
{
    LirOp *op = lir_add(lowering, kind, none, a, b);

    op->test = test;
    return op;
}

static LirOp *
test_bit(Lowering *lowering, LirKind kind, Value value, guint bit)
{
    LirOp *op =
        add_test(lowering, kind, LIR_BIT, lir_narrow(bit < 8 ? value.low : value.high), none);

    op->number = (gint16) (bit % 8);
    return op;
}

static LirOp *
test_equal(Lowering *lowering, LirKind kind, const IrNode *node, const IrNode *other)
{
    Value a = lir_value_here(lowering, node);
    Value b = other ? lir_value_here(lowering, other) : (Value){Z80_ZERO, Z80_ZERO};
    IrFact gap = ir_fact_subtract(lir_fact_of(lowering, node),
                                  other ? lir_fact_of(lowering, other) : ir_fact_between(0, 0));
    guint16 mask = node->op == IR_AND && node->uses == 1 && ir_is_number(ir_input(node, 1))
                       ? ir_input(node, 1)->number
                       : 0;

    if (b.low == Z80_ZERO && b.high == Z80_ZERO && mask != 0 && (mask & (mask - 1)) == 0) {
        LirOp *op = test_bit(lowering, kind, lir_value_of(lowering, ir_input(node, 0)),
                             g_bit_nth_lsf(mask, -1));

        op->negated = true;
        return op;
    }
    if (a.high == b.high || (a.low != b.low && ir_fact_within(gap, 1 - PAGE, PAGE - 1)))
        return add_test(lowering, kind, LIR_EQUAL, lir_narrow(a.low), lir_narrow(b.low));
    if (a.low == b.low)
        return add_test(lowering, kind, LIR_EQUAL, lir_narrow(a.high), lir_narrow(b.high));
    return add_test(lowering, kind, LIR_EQUAL, a, b);
}

static LirOp *
test_below(Lowering *lowering, LirKind kind, Z80Byte a, Z80Byte b)
{
    if (b == z80_number(1))
        return add_test(lowering, kind, LIR_EQUAL, lir_narrow(a), lir_narrow(Z80_ZERO));
    return add_test(lowering, kind, LIR_BELOW, lir_narrow(a), lir_narrow(b));
}

/* A test of the low bytes that tells whether @a is less than @b; or NULL. */
static LirOp *
test_low_bytes(Lowering *lowering, LirKind kind, Z80Byte a, Z80Byte b, IrRange left, IrRange right)
{
    int start = MIN(left.low, right.low);
    int end = MAX(left.high, right.high);

    if (start >> 8 == end >> 8)
        return test_below(lowering, kind, a, b);
    if (left.low - right.high >= G_MININT8 && left.high - right.low <= G_MAXINT8)
        return b == Z80_ZERO ? test_bit(lowering, kind, lir_narrow(a), 7)
                             : add_test(lowering, kind, LIR_NEGATIVE, lir_narrow(a), lir_narrow(b));
    if (right.low != right.high || end - start >= PAGE)
        return NULL;

    Z80Byte moved = lir_new_variable(lowering).low;
    lir_add(lowering, LIR_SUB, lir_narrow(moved), lir_narrow(a), lir_narrow(z80_number(start)));
    return test_below(lowering, kind, moved, z80_number(right.low - start));
}

static LirOp *
test_order(Lowering *lowering, LirKind kind, const IrNode *node)
{
    Value a = lir_value_here(lowering, ir_input(node, 0));
    Value b = lir_value_here(lowering, ir_input(node, 1));
    IrFact facts[] = {lir_fact_of(lowering, ir_input(node, 0)),
                      lir_fact_of(lowering, ir_input(node, 1))};
    bool is_signed = node->op < IR_ULT;
    IrRange left = (is_signed ? ir_fact_signed : ir_fact_unsigned)(facts[0]);
    IrRange right = (is_signed ? ir_fact_signed : ir_fact_unsigned)(facts[1]);

    /* No negative number here has the low byte of one that is below. */
    if (a.high == b.high || (!is_signed && right.high < PAGE &&
                             ir_fact_within(facts[0], right.high - PAGE, G_MAXUINT8)))
        return test_below(lowering, kind, a.low, b.low);

    LirOp *op = test_low_bytes(lowering, kind, a.low, b.low, left, right);
    if (op)
        return op;
    if (!is_signed)
        return b.low == Z80_ZERO ? test_below(lowering, kind, a.high, b.high)
                                 : add_test(lowering, kind, LIR_BELOW, a, b);
    if (b.low == Z80_ZERO && b.high == Z80_ZERO)
        return test_bit(lowering, kind, a, 15);
    if (left.low - right.high >= G_MININT16 && left.high - right.low <= G_MAXINT16)
        return add_test(lowering, kind, LIR_NEGATIVE, a, b);
    return add_test(lowering, kind, right.low >= 0 ? LIR_SHORT : LIR_LESS, a, b);
}

static LirOp *
test_going_on(Lowering *lowering, LirKind kind, const IrNode *node)
{
    Value limit = lir_value_of(lowering, ir_input(node, 2));
    Value counter = lir_value_of(lowering, ir_input(node, 0));
    LirOp *op =
        add_test(lowering, kind, LIR_GOES_ON, counter, lir_value_of(lowering, ir_input(node, 1)));

    op->reads[LIR_C] = limit.low;
    op->reads[LIR_C + 1] = limit.high;
    return op;
}

/* A comparison is made again where it is tested, unless its flag is kept anyway. */
LirOp *
lir_add_test(Lowering *lowering, LirKind kind, const IrNode *flag)
{
    bool compares = ir_is_comparison(flag) &&
                    (kind == LIR_FLAG ||
                     (flag->uses == 1 && flag->block->loop == lowering->block->source->loop));
    LirOp *op = NULL;

    if (flag->op == IR_GOES_ON)
        return test_going_on(lowering, kind, flag);
    if (!compares)
        op = test_equal(lowering, kind, flag, NULL);
    else if (flag->op <= IR_NE)
        op = test_equal(lowering, kind, ir_input(flag, 0), ir_input(flag, 1));
    else
        op = test_order(lowering, kind, flag);
    op->negated ^= !compares || (flag->op - IR_EQ) % 2;
    return op;
}
