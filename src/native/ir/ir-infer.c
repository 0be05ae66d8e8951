#include "native/ir/ir-infer.h"

#include "native/ir/ir-order.h"

#define MOST_DOMINATORS 24 /* that are searched for a branch */
#define MOST_ROUNDS 20
#define MOST_TESTS 12      /* that are joined in one flag */
#define MOST_UNROLLED 3000 /* nodes of a counted loop, in all its rounds */
#define NARROWINGS 2

/* Comparisons */

static IrFact
verdict(bool surely, bool surely_not)
{
    return ir_fact_between(surely, !surely_not);
}

static IrRange
view(IrFact fact, bool is_signed)
{
    return is_signed ? ir_fact_signed(fact) : ir_fact_unsigned(fact);
}

static IrFact
infer_less(const IrNode *node, IrFact a, IrFact b, bool is_signed)
{
    IrRange left = view(a, is_signed);
    IrRange right = view(b, is_signed);
    IrRange whole = view(ir_fact_any(), is_signed);
    gint16 distance = 0;

    if (ir_fact_keep_order(a, b, is_signed)) {
        left = (IrRange){a.low, a.high};
        right = (IrRange){b.low, b.high};
        whole = (IrRange){G_MININT16, G_MAXINT16};
    }
    if (ir_distance(ir_input(node, 0), ir_input(node, 1), &distance) &&
        right.low + distance >= whole.low && right.high + distance <= whole.high)
        return verdict(distance < 0, distance >= 0);
    return verdict(left.high < right.low, left.low >= right.high);
}

static IrFact
infer_equal(const IrNode *node, IrFact a, IrFact b)
{
    IrRange left = ir_fact_unsigned(a);
    IrRange right = ir_fact_unsigned(b);
    gint16 distance = 0;

    if (ir_distance(ir_input(node, 0), ir_input(node, 1), &distance))
        return verdict(distance == 0, distance != 0);
    return verdict(false, ir_fact_is_none(ir_fact_both(a, b)) || left.high < right.low ||
                              right.high < left.low);
}

static IrFact
infer_comparison(const IrNode *node, IrFact a, IrFact b)
{
    bool opposite = (node->op - IR_EQ) & 1;
    IrOp op = opposite ? ir_opposite(node->op) : node->op;
    IrFact fact = op == IR_EQ ? infer_equal(node, a, b) : infer_less(node, a, b, op == IR_LT);

    return opposite ? ir_fact_between(1 - fact.high, 1 - fact.low) : fact;
}

/* Arithmetic */

static IrFact
infer_division(IrOp op, IrRange dividend, IrRange divisor)
{
    if (divisor.low <= 0 || dividend.low == G_MININT16)
        return op == IR_MOD && dividend.low >= 0 && divisor.low >= 0
                   ? ir_fact_between(0, G_MAXINT16)
                   : ir_fact_any();
    if (op == IR_MOD)
        return ir_fact_between(CLAMP(dividend.low, 1 - divisor.high, 0),
                               CLAMP(dividend.high, 0, divisor.high - 1));
    return ir_fact_between(dividend.low / (dividend.low < 0 ? divisor.low : divisor.high),
                           dividend.high / (dividend.high < 0 ? divisor.high : divisor.low));
}

static IrFact
infer_logic(IrOp op, IrFact a, IrFact b)
{
    if (op != IR_AND)
        return ir_fact_of_bits(a.bits | b.bits);
    return ir_fact_both(
        ir_fact_of_bits(a.bits & b.bits),
        ir_fact_between(0, MIN(ir_fact_unsigned(a).high, ir_fact_unsigned(b).high)));
}

static IrFact
infer_shift(IrOp op, IrFact a, guint count)
{
    IrRange range = view(a, op == IR_SAR);

    if (op != IR_SHL)
        return ir_fact_between(range.low >> count, range.high >> count);

    IrFact fact =
        a.base ? ir_fact_any()
               : ir_fact_between(a.low * ((gint64) 1 << count), a.high * ((gint64) 1 << count));
    fact.bits &= a.bits << count;
    return fact;
}

/* Tests that are known to have passed or failed */

IrFact
ir_fact_assume(IrFact fact, IrOp op, IrFact other, bool swapped)
{
    bool is_signed = op == IR_LT || op == IR_GE;
    bool less = op == IR_LT || op == IR_ULT;

    if (op == IR_EQ)
        return ir_fact_both(fact, other);
    if (op == IR_NE)
        return ir_fact_without(fact, other);
    if (ir_fact_is_none(fact) || ir_fact_is_none(other))
        return ir_fact_none();
    return (less != swapped ? ir_fact_below : ir_fact_above)(fact, other, less, is_signed);
}

/* A counter that has been stepped, and goes on, has not overflowed and is short of its limit. */
static IrFact
assume_going_on(IrFact fact, const IrNode *node, const IrNode *test)
{
    IrFact counter = ir_input(test, 0)->fact;
    IrFact limit = ir_input(test, 2)->fact;
    IrRange step = ir_fact_signed(ir_input(test, 1)->fact);
    IrRange from = ir_fact_signed(counter);
    bool steps =
        node->op == IR_ADD &&
        ((ir_input(node, 0) == ir_input(test, 0) && ir_input(node, 1) == ir_input(test, 1)) ||
         (ir_input(node, 1) == ir_input(test, 0) && ir_input(node, 0) == ir_input(test, 1)));

    if (!steps || ir_fact_is_none(counter) || ir_fact_is_none(limit) ||
        (step.low < 0 && step.high >= 0))
        return fact;
    fact = ir_fact_both(fact, step.low >= 0 ? ir_fact_between(from.low + step.low, G_MAXINT16)
                                            : ir_fact_between(G_MININT16, from.high + step.high));
    return ir_fact_assume(fact, IR_LT, limit, step.low < 0);
}

/* The test may be of a value that is some way from @node, as "x + 1" is from "x". */
static IrFact
assume_comparison(IrFact fact, const IrNode *node, const IrNode *test, bool truth)
{
    IrOp op = truth ? test->op : ir_opposite(test->op);

    for (guint side = 0; side < 2 && !ir_fact_is_none(fact); side++) {
        IrFact other = ir_input(test, !side)->fact;
        gint16 distance = 0;

        if (ir_input(test, side) == node) {
            fact = ir_fact_assume(fact, op, other, side);
        } else if (ir_distance(ir_input(test, side), (IrNode *) node, &distance)) {
            IrFact gap = ir_fact_between(distance, distance);
            IrFact tested = ir_fact_assume(ir_fact_add(fact, gap), op, other, side);

            fact = ir_fact_is_none(tested) ? tested
                                           : ir_fact_both(fact, ir_fact_subtract(tested, gap));
        }
    }
    return fact;
}

/* Both inputs of a true AND are true, and both of a false OR are false. */
static IrFact
assume_test(IrFact fact, const IrNode *node, const IrNode *flag, bool is_true)
{
    const IrNode *tests[MOST_TESTS] = {flag};
    bool truths[MOST_TESTS] = {is_true};

    for (guint i = 0, count = 1; i < count; i++) {
        const IrNode *test = tests[i];
        bool truth = truths[i];
        guint parts = test->op == (truth ? IR_AND : IR_OR) ? 2 : 0;

        if (test == node)
            fact = ir_fact_assume(fact, truth ? IR_NE : IR_EQ, ir_fact_between(0, 0), false);
        if (test->op == IR_GOES_ON && truth)
            fact = assume_going_on(fact, node, test);
        if (ir_is_comparison(test))
            fact = assume_comparison(fact, node, test, truth);
        if ((test->op == IR_EQ || test->op == IR_NE) && ir_is(ir_input(test, 1), 0)) {
            parts = 1;
            truth ^= test->op == IR_EQ;
        }
        for (guint n = 0; n < parts && count < MOST_TESTS; n++) {
            tests[count] = ir_input(test, n);
            truths[count++] = truth;
        }
    }
    return fact;
}

/* Each arm is known to have passed or failed the test, as in MIN and ABS. */
static IrFact
infer_select(const IrNode *node, const IrFact *inputs)
{
    const IrNode *test = ir_input(node, 0);
    IrFact fact = ir_fact_none();

    for (guint arm = 1; arm <= 2; arm++) {
        const IrNode *value = ir_input(node, arm);
        IrFact some = value->block ? assume_test(inputs[arm], value, test, arm == 1) : inputs[arm];

        if (value->op == IR_SUB && ir_is(ir_input(value, 0), 0) && ir_input(value, 1)->block) {
            const IrNode *negated = ir_input(value, 1);
            IrFact known = assume_test(negated->fact, negated, test, arm == 1);

            some = ir_fact_is_none(known)
                       ? known
                       : ir_fact_both(some, ir_fact_subtract(ir_fact_between(0, 0), known));
        }
        fact = ir_fact_either(fact, some);
    }
    return fact;
}

IrFact
ir_infer(const IrNode *node, const IrFact *inputs)
{
    if (node->op == IR_IN || (node->op == IR_LOAD && node->number == 1))
        return ir_fact_of_bits(G_MAXUINT8);
    if (!ir_is_pure(node))
        return ir_fact_any();
    for (guint i = 0; i < node->count; i++) {
        if (ir_fact_is_none(inputs[i]))
            return inputs[i];
    }
    if (ir_is_comparison(node))
        return infer_comparison(node, inputs[0], inputs[1]);
    switch (node->op) {
    case IR_ADD: return ir_fact_add(inputs[0], inputs[1]);
    case IR_SUB: return ir_fact_subtract(inputs[0], inputs[1]);
    case IR_MUL: return ir_fact_multiply(inputs[0], inputs[1]);
    case IR_AND:
    case IR_OR:
    case IR_XOR: return infer_logic(node->op, inputs[0], inputs[1]);
    case IR_SHL:
    case IR_SHR:
    case IR_SAR: return infer_shift(node->op, inputs[0], ir_input(node, 1)->number);
    case IR_SELECT: return infer_select(node, inputs);
    case IR_GOES_ON: return ir_fact_between(0, 1);
    case IR_DIV:
    case IR_MOD:
        return infer_division(node->op, ir_fact_signed(inputs[0]), ir_fact_signed(inputs[1]));
    case IR_MUL_HIGH:
        return ir_fact_between(
            0, (gint64) ir_fact_unsigned(inputs[0]).high * ir_fact_unsigned(inputs[1]).high >> 16);
    default: return ir_fact_any();
    }
}

IrFact
ir_infer_anywhere(const IrNode *node)
{
    IrFact inputs[3] = {{0}};

    for (guint i = 0; ir_is_pure(node) && i < node->count; i++)
        inputs[i] = ir_input(node, i)->fact;
    return ir_infer(node, inputs);
}

IrFact
ir_fact_in(const IrNode *node, const IrBlock *block)
{
    IrFact fact = node->fact;

    for (guint i = 0;
         i < MOST_DOMINATORS && node->block && block != node->block && block->dominator; i++) {
        const IrBlock *above = block->dominator;

        if (block->from->len == 1 && above->end->op == IR_BRANCH)
            fact = assume_test(fact, node, ir_input(above->end, 0), above->next[0] == block);
        block = above;
    }
    return fact;
}

/* The whole function */

static IrFact
infer_in_place(const IrNode *node)
{
    IrFact inputs[3] = {{0}};
    IrFact fact = ir_fact_none();

    for (guint i = 0; i < node->count; i++) {
        if (node->op == IR_PHI)
            fact = ir_fact_either(fact, ir_fact_in(ir_input(node, i), ir_use_block(node, i)));
        else if (ir_is_pure(node))
            inputs[i] = ir_fact_in(ir_input(node, i), node->block);
    }
    if (node->op != IR_PHI)
        return ir_infer(node, inputs);

    gint16 step = 0;
    if (ir_is_head(node->block) && node->count == 2 &&
        ir_distance(ir_input(node, 1), (IrNode *) node, &step))
        return ir_fact_in_step(fact, ir_input(node, 0)->fact, step);
    return fact;
}

/* The values at which the tests that leave its loop would stop @phi. */
static IrFact
find_stops(const IrFunction *function, IrNode *phi)
{
    const IrBlock *head = phi->block;
    IrFact stops = ir_fact_none();

    for (guint b = head->index; b <= head->last; b++) {
        const IrBlock *block = ir_block(function, b);
        const IrNode *test = block->next[1] ? ir_input(block->end, 0) : NULL;
        gint16 distance = 0;

        if (!test || (!ir_is_comparison(test) && test->op != IR_GOES_ON) ||
            (ir_loop_holds(head, block->next[0]) && ir_loop_holds(head, block->next[1])) ||
            !ir_distance(ir_input(test, 0), phi, &distance))
            continue;

        IrFact limit = ir_input(test, test->count - 1)->fact;
        if (test->op == IR_GOES_ON && ir_is_number(ir_input(test, 1)))
            distance = (gint16) (distance + ir_input(test, 1)->number);
        if (!ir_fact_is_none(limit) && limit.high - limit.low < G_MAXINT16)
            stops =
                ir_fact_either(stops, ir_fact_subtract(limit, ir_fact_between(distance, distance)));
    }
    return stops;
}

/* Returns true if a loop's phi has grown. */
static bool
go_round(IrFunction *function, const IrFact *proved, bool widens)
{
    bool grown = false;

    for (guint b = 0; b < function->blocks->len; b++) {
        const IrBlock *block = ir_block(function, b);

        for (guint i = 0; i < block->nodes->len; i++) {
            IrNode *node = ir_node(block, i);
            IrFact fact = infer_in_place(node);

            if (widens && node->op == IR_PHI && ir_is_head(block)) {
                fact = ir_fact_both(ir_fact_widen(node->fact, fact, find_stops(function, node)),
                                    proved[node->id]);
                grown |= !ir_fact_equal(fact, node->fact);
            }
            node->fact = ir_fact_both(fact, proved[node->id]);
        }
    }
    return grown;
}

/* A node with no value is unreachable. It gets its old fact back, which is as true. */
static void
restore_unreached(IrFunction *function, const IrFact *proved)
{
    for (guint i = 0; i < function->all_nodes->len; i++) {
        IrNode *node = function->all_nodes->pdata[i];

        if (ir_fact_is_none(node->fact))
            node->fact = proved[i];
    }
}

/* It starts optimistically, with no values, and widens the facts until every loop is stable. */
void
ir_infer_all(IrFunction *function)
{
    GPtrArray *nodes = function->all_nodes;
    g_autofree IrFact *proved = g_new(IrFact, nodes->len);
    bool unsettled = true;
    bool loops = false;

    for (guint i = 0; i < nodes->len; i++) {
        IrNode *node = nodes->pdata[i];

        proved[i] = node->fact;
        if (node->block)
            node->fact = ir_fact_none();
    }
    for (guint round = 0; unsettled && round < MOST_ROUNDS; round++) {
        unsettled = go_round(function, proved, true);
        loops |= unsettled;
    }
    for (guint i = 0; unsettled && i < nodes->len; i++)
        ((IrNode *) nodes->pdata[i])->fact = proved[i];
    for (guint round = 0; loops && round < NARROWINGS; round++)
        go_round(function, proved, false);
    restore_unreached(function, proved);
}

/* How many nodes the loop has; or 0 if another is inside it, or it has two ways back. */
static guint
measure_loop(const IrFunction *function, const IrBlock *head)
{
    guint size = 0;

    for (guint b = head->index; b <= head->last; b++) {
        if (ir_block(function, b)->loop != head || head->from->len != 2)
            return 0;
        size += ir_block(function, b)->nodes->len;
    }
    return size;
}

/* It starts with the first values of the phis, and adds those of each round in turn. */
static void
follow_rounds(IrFunction *function, const IrBlock *head, const IrFact *proved)
{
    for (guint round = 0; round < head->count; round++) {
        for (guint b = head->index; b <= head->last; b++) {
            const IrBlock *block = ir_block(function, b);

            for (guint i = 0; i < block->nodes->len; i++) {
                IrNode *node = ir_node(block, i);
                IrFact fact = round == 0 && block == head && node->op == IR_PHI
                                  ? ir_fact_in(ir_input(node, 0), ir_loop_entry(head))
                                  : infer_in_place(node);

                node->fact = ir_fact_both(fact, proved[node->id]);
            }
        }
    }
}

void
ir_infer_counted_loops(IrFunction *function)
{
    GPtrArray *nodes = function->all_nodes;
    g_autofree IrFact *proved = g_new(IrFact, nodes->len);

    for (guint i = 0; i < nodes->len; i++)
        proved[i] = ((IrNode *) nodes->pdata[i])->fact;
    for (guint b = 0; b < function->blocks->len; b++) {
        const IrBlock *head = ir_block(function, b);
        guint size = ir_is_head(head) ? measure_loop(function, head) * head->count : 0;

        if (size > 0 && size <= MOST_UNROLLED)
            follow_rounds(function, head, proved);
    }
    restore_unreached(function, proved);
}
