/* Finds each loop's trip count from its counter and limit, and then tries unrolling, a block move
 * or strength reduction on it, innermost first. The test of a +LOOP that cannot be counted becomes
 * a plain comparison, where that cannot overflow. */
#include "native/passes/ir-passes.h"

#include "native/ir/ir-fold.h"
#include "native/ir/ir-infer.h"
#include "native/ir/ir-order.h"
#include "native/passes/ir-block-moves.h"
#include "native/passes/ir-induction.h"
#include "native/passes/ir-peeling.h"

#define SIGN 0x8000
#define MOST_TRIPS 1000.0 /* that weights are reckoned by */

static bool
is_simple_head(const IrBlock *block)
{
    return ir_is_head(block) && block->from->len == 2;
}

static IrLoop
read_loop(IrFunction *function, IrBlock *head)
{
    IrLoop loop = {.function = function, .head = head, .entry = ir_loop_entry(head)};
    const IrBlock *back = head->from->pdata[1];
    IrBlock *tail = back->from->len == 1 ? back->from->pdata[0] : NULL;

    if (tail && back != head && tail->loop == head && tail->end->op == IR_BRANCH) {
        loop.way = tail->next[1] == back;
        loop.tail = ir_loop_holds(head, tail->next[!loop.way]) ? NULL : tail;
    }
    return loop;
}

/* Loops that end where their counter meets or crosses the limit, as standard Forth's do */

/* What @difference takes from @phi, or NULL. */
static IrNode *
find_subtrahend(IrFunction *function, IrNode *difference, IrNode *phi)
{
    gint16 distance = 0;

    if (ir_distance(difference, phi, &distance))
        return ir_const(function, -distance);
    return difference->op == IR_SUB && ir_input(difference, 0) == phi ? ir_input(difference, 1)
                                                                      : NULL;
}

/* The negation of "x + 3" has been folded to "-3 - x". */
static bool
is_negation_of(const IrNode *node, IrNode *step)
{
    gint16 distance = 0;

    if (ir_is_number(step))
        return ir_is(node, -step->number);
    return node->op == IR_SUB && ir_is_number(ir_input(node, 0)) &&
           ir_distance(step, ir_input(node, 1), &distance) && ir_is(ir_input(node, 0), -distance);
}

/* The limit, if the loop goes on until @step takes @phi over the line just below that; or NULL. */
static IrNode *
find_crossed_limit(const IrLoop *loop, IrNode *phi, IrNode *step, bool rises)
{
    const IrNode *test = ir_input(loop->tail->end, 0);
    IrOp op = loop->way ? ir_opposite(test->op) : test->op;

    if (op == (rises ? IR_ULT : IR_UGE) && is_negation_of(ir_input(test, 1), step))
        return find_subtrahend(loop->function, ir_input(test, 0), phi);
    if (op != IR_NE || !ir_is(step, rises ? 1 : -1))
        return NULL;
    if (ir_input(test, 0) == (rises ? ir_input(phi, 1) : phi))
        return ir_input(test, 1);
    return !rises && ir_is(ir_input(test, 1), 0)
               ? find_subtrahend(loop->function, ir_input(test, 0), phi)
               : NULL;
}

/* A counter that starts on the near side of its limit stays there until the loop ends. */
static bool
order_test(const IrLoop *loop, IrNode *phi)
{
    IrBlock *tail = loop->tail;
    IrNode *step = ir_loop_step_of(loop, phi);

    if (!step)
        return false;

    IrRange by = ir_fact_signed(ir_fact_in(step, loop->entry));
    bool rises = by.low > 0;
    IrNode *limit = rises || by.high < 0 ? find_crossed_limit(loop, phi, step, rises) : NULL;

    if (!limit || ir_loop_holds(loop->head, limit->block))
        return false;

    IrRange from = ir_fact_signed(ir_fact_in(ir_input(phi, 0), loop->entry));
    IrRange to = ir_fact_signed(ir_fact_in(limit, loop->entry));
    if (rises ? from.high >= to.low : from.low < to.high || to.low == G_MININT16)
        return false;

    /* The sum is then the same value as that which the new test makes. */
    IrNode *next = ir_input(phi, 1);
    if (next->op == IR_ADD && ir_input(next, 0) == step)
        ir_rewrite(next, IR_ADD, ir_input(next, 1), step);

    IrBlock *back = tail->next[loop->way];
    loop->function->origin = tail->end->origin;
    limit = rises ? limit : ir_make_with(loop->function, loop->entry, IR_ADD, limit, -1);
    tail->end->inputs[0] = ir_make3(loop->function, tail, IR_GOES_ON, phi, step, limit);
    tail->next[1] = tail->next[!loop->way];
    tail->next[0] = back;
    return true;
}

bool
ir_order_loop_tests(IrFunction *function)
{
    bool changed = false;

    for (guint b = 0; b < function->blocks->len; b++) {
        IrBlock *head = ir_block(function, b);
        IrLoop loop = is_simple_head(head) ? read_loop(function, head) : (IrLoop){0};

        for (guint i = 0; loop.tail && ir_is_comparison(ir_input(loop.tail->end, 0)) &&
                          ir_node(head, i)->op == IR_PHI;
             i++)
            changed |= order_test(&loop, ir_node(head, i));
    }
    if (changed)
        ir_order(function);
    return changed;
}

/* One that steps by -1 ends when it has come to the limit. Its next value is then one past that,
 * and so it can be counted from any start. */
static void
test_next_value(IrFunction *function, IrBlock *head)
{
    IrLoop loop = read_loop(function, head);

    for (guint i = 0; loop.tail && ir_is_comparison(ir_input(loop.tail->end, 0)) &&
                      ir_node(head, i)->op == IR_PHI;
         i++) {
        IrNode *phi = ir_node(head, i);
        IrNode *step = ir_loop_step_of(&loop, phi);
        IrNode *limit =
            step && ir_is(step, -1) ? find_crossed_limit(&loop, phi, step, false) : NULL;

        if (!limit || ir_loop_holds(head, limit->block) || ir_input(phi, 1)->block != loop.tail ||
            ir_input(ir_input(loop.tail->end, 0), 0) == ir_input(phi, 1))
            continue;
        function->origin = loop.tail->end->origin;
        loop.tail->end->inputs[0] =
            ir_make(function, loop.tail, loop.way ? IR_EQ : IR_NE, ir_input(phi, 1),
                    ir_make_with(function, loop.entry, IR_ADD, limit, -1));
        return;
    }
}

/* Counting */

/* A DO loop goes round once even if it starts at its limit, or beyond. */
static IrNode *
count_do(const IrLoop *loop, IrNode *start, int step, IrNode *limit)
{
    IrFunction *function = loop->function;
    IrNode *low = step > 0 ? start : limit;
    IrNode *high = step > 0 ? limit : start;
    IrNode *runs = ir_make(function, loop->entry, IR_LT, low, high);
    IrNode *span = ir_make(function, loop->entry, IR_SUB, high, low);
    IrFact facts[] = {ir_fact_in(low, loop->entry), ir_fact_in(high, loop->entry)};
    int size = ABS(step);

    if (runs->op == IR_LT || runs->op == IR_ULT) {
        IrFact verdict = ir_infer(runs, facts);

        if (ir_input(runs, 0) == low && verdict.low == verdict.high)
            runs = ir_const(function, verdict.low);
    }
    if (ir_is_number(span) && span->number > 0)
        span = ir_const(function, (span->number - 1) / size + 1);
    else if (size > 1)
        return NULL;

    IrNode *count = ir_make3(function, loop->entry, IR_SELECT, runs, span, ir_const(function, 1));
    IrFact fact =
        ir_fact_between(1, MAX(1, ir_fact_signed(facts[1]).high - ir_fact_signed(facts[0]).low));

    /* An older node is known further up, where this may not hold. */
    if (count->block == loop->entry && !ir_fact_is_none(ir_fact_both(count->fact, fact)))
        count->fact = ir_fact_both(count->fact, fact);
    return count;
}

/* An ordered test that goes on just as a DO loop's would, if the counter does not overflow. */
static IrNode *
count_ordered(const IrLoop *loop, IrNode *phi, int step, const IrNode *test)
{
    guint side = ir_input(test, 1) == ir_input(phi, 1);
    IrOp op = loop->way ? ir_opposite(test->op) : test->op;
    IrNode *limit = ir_input(test, !side);
    bool strict = op == IR_LT || op == IR_ULT;
    int least = op >= IR_ULT ? 0 : G_MININT16;
    IrRange from = ir_fact_signed(ir_fact_in(ir_input(phi, 0), loop->entry));
    IrRange to = ir_fact_signed(ir_fact_in(limit, loop->entry));

    if (ir_input(test, side) != ir_input(phi, 1) || ir_loop_holds(loop->head, limit->block) ||
        (strict != side) != (step > 0) || MIN(from.low, to.low) < least)
        return NULL;

    /* The last value that is stepped is the first one, or the last that passes the test. */
    if (step > 0 ? MAX(from.high, to.high - strict) + step > G_MAXINT16
                 : MIN(from.low, to.low + strict) + step < least)
        return NULL;
    if (!strict)
        limit = ir_make_with(loop->function, loop->entry, IR_ADD, limit, step > 0 ? 1 : -1);
    return count_do(loop, ir_input(phi, 0), step, limit);
}

static IrNode *
count_loop(const IrLoop *loop)
{
    const IrNode *test = ir_input(loop->tail->end, 0);

    for (guint i = 0; ir_node(loop->head, i)->op == IR_PHI; i++) {
        IrNode *phi = ir_node(loop->head, i);
        const IrNode *step = ir_loop_step_of(loop, phi);
        int size = step && ir_is_number(step) ? (gint16) step->number : 0;
        IrNode *count = size != 0 && ir_is_comparison(test) && test->op >= IR_LT
                            ? count_ordered(loop, phi, size, test)
                            : NULL;

        if (count)
            return count;

        /* The layer's CMOVE and its like. Other such loops seldom gain by being counted. */
        if (size == -1 && loop->way == 0 && test == ir_input(phi, 1) && test->origin &&
            test->origin->standard)
            return ir_input(phi, 0);
        if (size == 0 ||
            (ir_is_pure(test) && ir_loop_holds(loop->head, ir_input(test, test->count - 1)->block)))
            continue;
        if (test->op == IR_GOES_ON && loop->way == 0 && ir_input(test, 0) == phi &&
            ir_input(test, 1) == step)
            return count_do(loop, ir_input(phi, 0), size, ir_input(test, 2));
        if (ABS(size) == 1 && test->op == (loop->way ? IR_EQ : IR_NE) &&
            ir_input(test, 0) == ir_input(phi, 1))
            return ir_make(loop->function, loop->entry, IR_SUB,
                           size > 0 ? ir_input(test, 1) : ir_input(phi, 0),
                           size > 0 ? ir_input(phi, 0) : ir_input(test, 1));
    }
    return NULL;
}

/* Any other +LOOP */

/* Upwards it goes on while the counter is under the limit less the step, which must not wrap.
 * Downwards is the same with every bit turned over. */
static IrNode *
compare_counter(IrFunction *function, IrBlock *block, IrNode *test)
{
    IrNode *counter = ir_input(test, 0);
    IrNode *step = ir_input(test, 1);
    IrNode *limit = ir_input(test, 2);
    IrRange from = ir_fact_signed(ir_fact_in(counter, block));
    IrRange by = ir_fact_signed(ir_fact_in(step, block));
    bool known = by.low >= 0 || by.high < 0;

    if (known && from.high + by.high <= G_MAXINT16 && from.low + by.low >= G_MININT16) {
        IrNode *next = ir_make(function, block, IR_ADD, counter, step);
        return by.low >= 0 ? ir_make(function, block, IR_LT, next, limit)
                           : ir_make(function, block, IR_LT, limit, next);
    }

    if (!ir_is_number(step))
        return test;

    IrNode *flip = ir_const(function, by.low >= 0 ? 0 : -1);
    IrNode *size = ir_const(function, ABS(by.low));
    IrNode *floor = ir_make_with(function, block, IR_ADD, size, SIGN);
    IrNode *bound = ir_make(function, block, IR_XOR, limit, flip);

    bound = ir_make3(function, block, IR_SELECT, ir_make(function, block, IR_LT, bound, floor),
                     floor, bound);
    bound = ir_make(function, block, IR_XOR, ir_make(function, block, IR_SUB, bound, size), flip);
    return by.low >= 0 ? ir_make(function, block, IR_LT, counter, bound)
                       : ir_make(function, block, IR_LT, bound, counter);
}

/* All but those in @counted, which may be NULL. */
static void
lower_tests(IrFunction *function, GHashTable *counted)
{
    for (guint b = 0; b < function->blocks->len; b++) {
        IrBlock *block = ir_block(function, b);
        g_autoptr(GPtrArray) nodes = ir_take_nodes(block);

        for (guint i = 0; i < nodes->len; i++) {
            IrNode *node = nodes->pdata[i];

            function->origin = node->origin;

            bool lowers =
                node->op == IR_GOES_ON && !(counted && g_hash_table_contains(counted, node));
            IrNode *value = lowers ? compare_counter(function, block, node) : node;

            if (value != node)
                node->same = value;
            else
                ir_place(block, node);
        }
    }
}

/* Notes how often each loop goes round, and gives the tests of those that can be counted. */
static GHashTable *
survey(IrFunction *function)
{
    GHashTable *counted = g_hash_table_new(NULL, NULL);

    for (guint b = 0; b < function->blocks->len; b++) {
        IrBlock *head = ir_block(function, b);
        IrLoop loop = is_simple_head(head) ? read_loop(function, head) : (IrLoop){0};
        const IrNode *count = loop.tail ? count_loop(&loop) : NULL;

        if (!count)
            continue;
        g_hash_table_add(counted, ir_input(loop.tail->end, 0));
        if (ir_fact_within(count->fact, 1, G_MAXINT16 - 1))
            head->trips = CLAMP((count->fact.low + count->fact.high) / 2.0, 1.5,
                                count->op == IR_CONST ? MOST_TRIPS : 4 * IR_USUAL_TRIPS);
    }
    return counted;
}

/* What is unrolled folds, which may leave the loop round it small enough too. */
static void
unroll_loops(IrFunction *function)
{
    for (guint b = function->blocks->len; b-- > 0;) {
        IrBlock *head = b < function->blocks->len ? ir_block(function, b) : NULL;
        IrLoop loop = head && is_simple_head(head) ? read_loop(function, head) : (IrLoop){0};

        loop.count = loop.tail ? count_loop(&loop) : NULL;
        if (!loop.count || !ir_loop_unroll(&loop))
            continue;
        ir_order(function);
        ir_simplify(function);
    }
}

void
ir_improve_loops(IrFunction *function)
{
    for (guint b = 0; b < function->blocks->len; b++) {
        if (is_simple_head(ir_block(function, b)))
            test_next_value(function, ir_block(function, b));
    }
    g_hash_table_unref(survey(function));
    ir_order(function);
    ir_sweep(function);
    unroll_loops(function);

    g_autoptr(GHashTable) counted = survey(function);
    lower_tests(function, counted);
    ir_order(function);
    ir_infer_all(function);
    ir_hoist(function);
    ir_simplify(function);
    for (guint b = function->blocks->len; b-- > 0;) {
        if (!is_simple_head(ir_block(function, b)))
            continue;

        IrLoop loop = read_loop(function, ir_block(function, b));
        function->origin = loop.head->end->origin;
        loop.count = loop.tail ? count_loop(&loop) : NULL;

        loop.head->count = loop.count && ir_is_number(loop.count) ? loop.count->number : 0;

        /* It is kept from being swept away. */
        if (loop.count)
            ir_node_add_input(loop.entry->end, loop.count);
        if (!ir_loop_make_block_move(&loop)) {
            ir_loop_step_products(&loop);
            ir_loop_step_pointers(&loop);
        }
        loop.entry->end->count = 0;
        ir_sweep(function);
    }
    lower_tests(function, NULL);
    ir_simplify(function);
}
