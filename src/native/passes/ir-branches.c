/* Turns flags into branches. The Z80 has no cheap way to make a 0 or a 1, so a flag that is only
 * tested, added or joined to another is better not made at all. */
#include "native/passes/ir-passes.h"

#include "native/ir/ir-fold.h"
#include "native/ir/ir-infer.h"
#include "native/ir/ir-order.h"

IrBlock *
ir_split_block(IrFunction *function, IrBlock *block, guint first)
{
    IrBlock *rest = ir_block_new(function, block);

    for (guint i = first; i < block->nodes->len; i++)
        ir_place(rest, ir_node(block, i));
    g_ptr_array_set_size(block->nodes, (int) first);
    rest->end = block->end;
    rest->end->block = rest;
    for (guint n = 0; n < 2 && block->next[n]; n++) {
        rest->next[n] = block->next[n];
        rest->next[n]->from->pdata[ir_edge_index(block, rest->next[n])] = rest;
    }
    return rest;
}

/* Selections */

static bool
is_lone_test(const IrNode *node, const IrBlock *block)
{
    return ir_is_comparison(node) && node->uses == 1 && node->block->loop == block->loop;
}

/* "x + flag" becomes "flag ? x + 1 : x", and likewise a difference, a product and a mask. */
static void
select_by_flag(IrFunction *function, IrNode *node)
{
    bool commutes = node->op == IR_ADD || node->op == IR_MUL || node->op == IR_AND;

    for (guint side = 2; (commutes || node->op == IR_SUB) && side-- > !commutes;) {
        IrNode *flag = ir_input(node, side);
        IrNode *other = ir_input(node, !side);
        bool masks = flag->op == IR_SUB && flag->uses == 1 && ir_is(ir_input(flag, 0), 0);

        if (masks)
            flag = ir_input(flag, 1);
        if (masks != (node->op == IR_AND) || !is_lone_test(flag, node->block) ||
            (node->op == IR_SUB && ir_is(other, 0) && node->uses == 1))
            continue;
        function->origin = node->origin;
        ir_node_add_input(node, node->op == IR_MUL || masks ? ir_const(function, 0) : other);
        node->inputs[1] = ir_make_with(function, node->block, node->op, other, masks ? -1 : 1);
        node->inputs[0] = flag;
        node->op = IR_SELECT;
        return;
    }
}

void
ir_select_by_flags(IrFunction *function)
{
    ir_sweep(function);
    for (guint b = 0; b < function->blocks->len; b++) {
        g_autoptr(GPtrArray) nodes = ir_take_nodes(ir_block(function, b));

        for (guint i = 0; i < nodes->len; i++) {
            select_by_flag(function, nodes->pdata[i]);
            ir_place(ir_block(function, b), nodes->pdata[i]);
        }
    }
}

static bool
expand_select(IrFunction *function, IrBlock *block)
{
    guint index = 0;

    while (index < block->nodes->len && ir_node(block, index)->op != IR_SELECT)
        index++;
    if (index == block->nodes->len)
        return false;

    IrNode *node = ir_node(block, index);
    IrBlock *rest = ir_split_block(function, block, index);
    IrBlock *yes = ir_block_new(function, block);
    IrBlock *no = ir_block_new(function, block);

    function->origin = node->origin;
    ir_branch(function, block, ir_input(node, 0), yes, no);
    ir_jump(function, yes, rest);
    ir_jump(function, no, rest);
    node->op = IR_PHI;
    node->inputs[0] = node->inputs[1];
    node->inputs[1] = node->inputs[2];
    node->count = 2;
    return true;
}

/* Tests that are joined */

static bool
joins_tests(const IrNode *node)
{
    bool has_flag = false;

    if ((node->op != IR_AND && node->op != IR_OR) || node->uses > 1)
        return false;
    for (guint i = 0; i < 2; i++) {
        const IrNode *input = ir_input(node, i);

        if (input->op == IR_CONST || (node->op == IR_AND && input->fact.bits > 1))
            return false;
        has_flag |= input->fact.bits <= 1;
    }
    return has_flag;
}

/* A branch on "flags 0=" is a branch on the flags, the other way. */
static bool
drop_negation(IrBlock *block)
{
    const IrNode *test = ir_input(block->end, 0);
    bool flips = test->op == IR_XOR && ir_is(ir_input(test, 1), 1) && test->fact.bits <= 1;

    if (!flips && ((test->op != IR_EQ && test->op != IR_NE) || !ir_is(ir_input(test, 1), 0)))
        return false;
    if (test->uses > 1 || !joins_tests(ir_input(test, 0)))
        return false;
    block->end->inputs[0] = ir_input(test, 0);
    if (test->op != IR_NE) {
        IrBlock *yes = block->next[0];

        block->next[0] = block->next[1];
        block->next[1] = yes;
    }
    return true;
}

/* Short-circuit evaluation: if the first test decides the AND or OR, the second is skipped. */
static bool
expand_joined_tests(IrFunction *function, IrBlock *block)
{
    if (block->end->op != IR_BRANCH ||
        (!drop_negation(block) && !joins_tests(ir_input(block->end, 0))))
        return false;

    IrNode *both = ir_input(block->end, 0);
    guint way = both->op == IR_AND;
    IrBlock *second = ir_split_block(function, block, block->nodes->len);
    IrBlock *early = ir_block_new(function, block);
    IrBlock *late = ir_block_new(function, second);
    IrBlock *settled = second->next[way];

    function->origin = both->origin;
    ir_branch(function, block, ir_input(both, 0), way ? second : early, way ? early : second);
    second->end->inputs[0] = ir_input(both, 1);
    second->next[way] = late;
    g_ptr_array_add(late->from, second);
    g_ptr_array_set_size(settled->from, 0);
    ir_jump(function, early, settled);
    ir_jump(function, late, settled);
    both->uses = 0;
    return true;
}

static bool
expand_all(IrFunction *function, bool (*expand)(IrFunction *function, IrBlock *block))
{
    bool changed = false;

    for (guint b = 0; b < function->blocks->len;) {
        if (expand(function, ir_block(function, b)))
            changed = true;
        else
            b++;
    }
    if (changed) {
        ir_order(function);
        ir_sink(function);
    }
    return changed;
}

/* What only a later test or one arm needs is sunk there before more is expanded. */
void
ir_expand_branches(IrFunction *function)
{
    ir_sink(function);
    expand_all(function, expand_joined_tests);
    if (expand_all(function, expand_select))
        expand_all(function, expand_joined_tests);
}

/* Tests of a range */

/* The block after the empty ones that @block starts with, and the last of those. */
static const IrBlock *
skip_empty(const IrBlock *block, const IrBlock **last)
{
    while (block->nodes->len == 0 && block->end->op == IR_JUMP &&
           block->next[0]->index > block->index) {
        *last = block;
        block = block->next[0];
    }
    return block;
}

static bool
have_one_effect(const IrBlock *one, const IrBlock *other)
{
    const IrBlock *lasts[2] = {NULL};

    one = skip_empty(one, &lasts[0]);
    other = skip_empty(other, &lasts[1]);
    for (guint i = 0; one == other && ir_node(one, i)->op == IR_PHI; i++) {
        if (ir_input(ir_node(one, i), ir_edge_index(lasts[0], one)) !=
            ir_input(ir_node(one, i), ir_edge_index(lasts[1], one)))
            return false;
    }
    if (one == other)
        return true;
    if (one->nodes->len + other->nodes->len > 0 || one->end->op != IR_RETURN ||
        other->end->op != IR_RETURN)
        return false;
    for (guint i = 0; i < one->end->count; i++) {
        if (ir_input(one->end, i) != ir_input(other->end, i))
            return false;
    }
    return true;
}

/* The numbers for which the branch of @block goes @way, if it orders something and a number. */
static bool
find_passing(const IrBlock *block, guint way, IrFact *fact)
{
    const IrNode *test = block->end->op == IR_BRANCH ? ir_input(block->end, 0) : NULL;

    if (!test || test->op < IR_LT || test->op > IR_UGE || !ir_is_number(ir_input(test, 1)))
        return false;
    *fact = ir_fact_assume(ir_fact_any(), way == 0 ? test->op : ir_opposite(test->op),
                           ir_input(test, 1)->fact, false);
    return true;
}

/* Two tests for the ends of a range that starts at 0 are one unsigned test. The first becomes that,
 * and the second is then known to pass. */
static void
join_range(IrFunction *function, IrBlock *block, guint way, guint next_way)
{
    IrBlock *next = block->next[way];
    IrFact first = {0};
    IrFact second = {0};

    if (!find_passing(block, way, &first) || !find_passing(next, next_way, &second))
        return;

    IrNode *value = ir_input(ir_input(block->end, 0), 0);
    IrRange one = ir_fact_signed(first);
    IrRange other = ir_fact_signed(second);
    gint32 high = MIN(one.high, other.high);

    if (ir_input(ir_input(next->end, 0), 0) != value || next->nodes->len != 1 ||
        ir_node(next, 0) != ir_input(next->end, 0) || first.high > G_MAXINT16 ||
        second.high > G_MAXINT16 || MAX(one.low, other.low) != 0 || high < 0 ||
        !have_one_effect(block->next[!way], next->next[!next_way]))
        return;
    function->origin = block->end->origin;
    block->end->inputs[0] = ir_append(function, block, way == 0 ? IR_ULT : IR_UGE, value,
                                      ir_const(function, high + 1), NULL);
    next->end->inputs[0] = ir_const(function, next_way == 0);
}

void
ir_join_ranges(IrFunction *function)
{
    for (guint b = 0; b < function->blocks->len; b++) {
        for (guint ways = 0; ways < 4 && ir_block(function, b)->next[1]; ways++)
            join_range(function, ir_block(function, b), ways / 2, ways % 2);
    }
}
