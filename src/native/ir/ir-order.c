#include "native/ir/ir-order.h"

#define MOST_WEIGHT 1e6
#define UNLIKELY 0.002
#define ENTERED 0.9  /* of the times that a loop might be skipped */
#define MATCHED 0.35 /* of the tests for equality, other than with 0 */

static void
number_blocks(IrFunction *function)
{
    for (guint i = 0; i < function->blocks->len; i++)
        ir_block(function, i)->index = i;
}

static bool
is_reached(const IrBlock *block)
{
    for (guint i = 0; i < block->from->len; i++) {
        if (((IrBlock *) block->from->pdata[i])->index < block->index)
            return true;
    }
    return block->index == 0;
}

static void
drop_unreached(IrFunction *function)
{
    guint kept = 0;

    for (guint i = 0; i < function->blocks->len; i++) {
        IrBlock *block = ir_block(function, i);

        if (is_reached(block)) {
            function->blocks->pdata[kept++] = block;
            continue;
        }
        for (guint n = 0; n < 2 && block->next[n]; n++)
            ir_cut_edge(block, block->next[n]);
    }
    g_ptr_array_set_size(function->blocks, (int) kept);
}

static void
absorb(IrBlock *block, const IrBlock *next)
{
    for (guint i = 0; i < next->nodes->len; i++) {
        IrNode *node = ir_node(next, i);

        if (node->op != IR_PHI)
            ir_place(block, node);
        else if (!node->same)
            node->same = ir_input(node, 0);
    }
    block->end = next->end;
    block->end->block = block;
    for (guint n = 0; n < 2; n++) {
        block->next[n] = next->next[n];
        if (block->next[n])
            block->next[n]->from->pdata[ir_edge_index(next, block->next[n])] = block;
    }
}

static void
join_runs(IrFunction *function)
{
    guint kept = 0;

    for (guint i = 0; i < function->blocks->len; i++) {
        IrBlock *block = ir_block(function, i);
        IrBlock *before = block->from->len == 1 ? block->from->pdata[0] : NULL;

        if (!before || before->end->op != IR_JUMP)
            continue;
        absorb(before, block);
        function->blocks->pdata[i] = NULL;

        /* The joined block takes the later place in the order, so that an ELSE part stays together.
         */
        if (before->from->len == 1) {
            function->blocks->pdata[before->index] = NULL;
            function->blocks->pdata[before->index = i] = before;
        }
    }
    for (guint i = 0; i < function->blocks->len; i++) {
        if (ir_block(function, i))
            function->blocks->pdata[kept++] = ir_block(function, i);
    }
    g_ptr_array_set_size(function->blocks, (int) kept);
}

IrBlock *
ir_common_dominator(IrBlock *one, IrBlock *other)
{
    while (one != other) {
        if (one->index > other->index)
            one = one->dominator;
        else
            other = other->dominator;
    }
    return one;
}

bool
ir_dominates(const IrBlock *one, const IrBlock *other)
{
    while (other->index > one->index)
        other = other->dominator;
    return one == other;
}

static void
find_dominators(IrFunction *function)
{
    for (guint i = 0; i < function->blocks->len; i++) {
        IrBlock *block = ir_block(function, i);

        block->dominator = block->loop = block->outer = NULL;
        for (guint n = 0; n < block->from->len; n++) {
            IrBlock *from = block->from->pdata[n];

            if (from->index < i)
                block->dominator =
                    block->dominator ? ir_common_dominator(block->dominator, from) : from;
        }
    }
}

/* Moves whatever does not lead back to @head out past those blocks that do. */
static void
gather_loop(IrFunction *function, IrBlock *head)
{
    g_autofree bool *inside = g_new0(bool, function->blocks->len);
    g_autoptr(GPtrArray) waiting = g_ptr_array_new();
    g_autoptr(GPtrArray) outside = g_ptr_array_new();
    guint end = head->index + 1;
    guint last = head->index;

    inside[head->index] = true;
    for (guint i = 1; i < head->from->len; i++)
        g_ptr_array_add(waiting, head->from->pdata[i]);
    while (waiting->len > 0) {
        IrBlock *block = g_ptr_array_steal_index(waiting, waiting->len - 1);

        if (!inside[block->index])
            g_ptr_array_extend(waiting, block->from, NULL, NULL);
        inside[block->index] = true;
        last = MAX(last, block->index);
    }
    for (guint i = end; i <= last; i++) {
        if (inside[i])
            function->blocks->pdata[end++] = ir_block(function, i);
        else
            g_ptr_array_add(outside, ir_block(function, i));
    }
    for (guint i = 0; i < outside->len; i++)
        function->blocks->pdata[end + i] = outside->pdata[i];
    number_blocks(function);
    head->last = end - 1;
    head->outer = head->loop;
    for (guint i = head->index; i < end; i++)
        ir_block(function, i)->loop = head;
}

static bool
find_loops(IrFunction *function)
{
    for (guint i = 0; i < function->blocks->len; i++) {
        IrBlock *block = ir_block(function, i);
        guint backwards = 0;

        for (guint n = 0; n < block->from->len; n++) {
            const IrBlock *from = block->from->pdata[n];

            backwards += from->index >= i;
            if (from->index >= i && !ir_dominates(block, from))
                return false;
        }
        if (backwards > 0)
            gather_loop(function, block);
    }
    return true;
}

static double
trips_of(const IrBlock *head)
{
    return head->trips > 0 ? head->trips : IR_USUAL_TRIPS;
}

static bool
enters_loop(const IrBlock *block)
{
    const IrBlock *next = block->next[0];

    return next && next->index > block->index && ir_is_head(next);
}

static double
share_of(const IrBlock *from, const IrBlock *to)
{
    if (!from->next[1])
        return 1;

    const IrBlock *other = from->next[from->next[0] == to];
    const IrNode *flag = ir_input(from->end, 0);
    if ((to->end->op == IR_STOP) != (other->end->op == IR_STOP))
        return to->end->op == IR_STOP ? UNLIKELY : 1 - UNLIKELY;
    if (flag->likely_equal)
        return (flag->op == IR_EQ) == (from->next[0] == to) ? 1 - UNLIKELY : UNLIKELY;
    if (from->loop && !ir_loop_holds(from->loop, to))
        return 1 / trips_of(from->loop);
    if (from->loop && !ir_loop_holds(from->loop, other))
        return 1 - 1 / trips_of(from->loop);
    if (enters_loop(to) != enters_loop(other))
        return enters_loop(to) ? ENTERED : 1 - ENTERED;
    if ((flag->op == IR_EQ || flag->op == IR_NE) && !ir_is(ir_input(flag, 1), 0))
        return (flag->op == IR_EQ) == (from->next[0] == to) ? MATCHED : 1 - MATCHED;
    return 0.5;
}

/* A loop with several ways out is left sooner, and is still left only as often as it is entered. */
static void
share_exits(const IrFunction *function, const IrBlock *head)
{
    double left = 0;

    for (guint b = head->index; b <= head->last; b++) {
        const IrBlock *block = ir_block(function, b);

        for (guint n = 0; n < 2 && block->next[n]; n++) {
            if (!ir_loop_holds(head, block->next[n]))
                left += block->weight * share_of(block, block->next[n]);
        }
    }

    double entered = ir_loop_entry(head)->weight;
    for (guint b = head->index; left > entered * 1.01 && b <= head->last; b++)
        ir_block(function, b)->weight *= entered / left;
}

static void
weigh(IrFunction *function)
{
    for (guint i = 0; i < function->blocks->len; i++) {
        IrBlock *block = ir_block(function, i);

        block->weight = i == 0;
        for (guint n = 0; n < block->from->len; n++) {
            const IrBlock *from = block->from->pdata[n];

            if (from->index < i)
                block->weight += from->weight * share_of(from, block);
        }
        if (block->dominator && !block->loop)
            block->weight = MIN(block->weight, 1);
        if (ir_is_head(block))
            block->weight = MIN(block->weight * trips_of(block), MOST_WEIGHT);
        for (const IrBlock *head = block->loop; head && head->last == i; head = head->outer)
            share_exits(function, head);
    }
}

bool
ir_order(IrFunction *function)
{
    number_blocks(function);
    drop_unreached(function);
    number_blocks(function);
    join_runs(function);
    number_blocks(function);
    find_dominators(function);
    if (!find_loops(function))
        return false;
    weigh(function);
    return true;
}
