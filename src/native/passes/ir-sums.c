/* Reassociation. A sum of many terms is written in Forth as a tree, whose branches would each need
 * a register. Rewritten as a chain, which adds each term as soon as it is computed, it needs one.
 * In a loop, the terms that do not change are added to each other before it. */
#include "native/passes/ir-passes.h"

#include "native/ir/ir-fold.h"
#include "native/ir/ir-infer.h"
#include "native/ir/ir-order.h"

#define LEAST_TERMS 4
#define NEAR 4 /* an offset that costs no addition */
#define NEAR 4 /* an offset that is only a few steps of a pointer */

static bool
is_sum(const IrNode *node)
{
    return node->op == IR_ADD && ir_input(node, 1)->op != IR_CONST;
}

/* @tops has, for each sum in a tree, the one at its top; @terms counts those of a top. */
static void
find_trees(const IrBlock *block, IrNode **tops, IrNode **owners, guint *terms)
{
    for (guint i = block->nodes->len; i-- > 0;) {
        IrNode *node = ir_node(block, i);

        if (!is_sum(node))
            continue;
        if (!tops[node->id])
            tops[node->id] = node;
        for (guint n = 0; n < 2; n++) {
            const IrNode *input = ir_input(node, n);
            bool lone = input->block == block && input->uses == 1 && input->op != IR_PHI &&
                        input->op != IR_PARAM && input->op != IR_RESULT;

            if (lone && is_sum(input)) {
                tops[input->id] = tops[node->id];
                continue;
            }
            terms[tops[node->id]->id]++;
            if (lone)
                owners[input->id] = tops[node->id];
        }
    }
}

static void
add_term(IrFunction *function, IrBlock *block, IrNode **sum, IrNode *term)
{
    if (*sum) {
        term = ir_append(function, block, IR_ADD, *sum, term, NULL);
        term->fact = ir_infer_anywhere(term);
    }
    *sum = term;
}

static int
offset_of(const IrNode *load)
{
    IrSum sum = ir_split(ir_input(load, 0));

    return sum.constant ? (gint16) sum.constant->number : 0;
}

/* Whether it reads by the same pointer as @other, for the same sum. */
static bool
is_fellow(const IrNode *node, const IrNode *other, IrNode *const *owners)
{
    gint16 distance = 0;

    return node->op == IR_LOAD && owners[node->id] == owners[other->id] &&
           ir_input(node, 0)->op != IR_CONST &&
           ir_distance(ir_input(node, 0), ir_input(other, 0), &distance);
}

/* The loads of a sum change places, so that the pointer only has to step one way. Each takes the
 * address of another, and the sum is the same. */
static void
order_loads(IrFunction *function, IrBlock *block, IrNode *const *owners, guint count)
{
    for (guint i = 0; i < block->nodes->len; i++) {
        IrNode *first = ir_node(block, i);
        IrNode *lowest = first;

        if (first->id >= count || first->op != IR_LOAD || !owners[first->id])
            continue;
        for (guint n = i + 1; !ir_has_effect(ir_node(block, n)); n++) {
            IrNode *other = ir_node(block, n);

            if (other->id < count && is_fellow(other, first, owners) &&
                other->number == first->number && offset_of(other) < offset_of(lowest))
                lowest = other;
        }
        if (lowest == first)
            continue;

        IrNode *address = ir_node_new(function, IR_ADD);
        IrNode *old = ir_input(first, 0);
        gint16 distance = 0;

        ir_distance(ir_input(lowest, 0), old, &distance);
        ir_node_add_input(address, old);
        ir_node_add_input(address, ir_const(function, distance));
        address->block = block;
        first->inputs[0] = ir_fold(function, address);
        lowest->inputs[0] = old;
        if (first->inputs[0] == address)
            g_ptr_array_insert(block->nodes, (int) i++, address);
    }
}

static bool
is_near(const IrNode *node)
{
    return ir_is_number(node) && ABS((gint16) node->number) <= NEAR;
}

/* "(i + row) + TABLE" becomes "i + (row + TABLE)". */
static void
gather_invariants(IrFunction *function, IrNode *node, guint side)
{
    const IrBlock *head = node->block->loop;
    const IrNode *inner = ir_input(node, side);
    IrNode *term = ir_input(node, !side);

    if (!head || inner->op != IR_ADD || inner->uses > 1 || inner->block->loop != head ||
        is_near(term) || ir_loop_holds(head, term->block) ||
        node->block->weight < 2 * ir_loop_entry(head)->weight)
        return;

    guint varying = ir_loop_holds(head, ir_input(inner, 1)->block);
    IrNode *other = ir_input(inner, !varying);

    if (ir_loop_holds(head, other->block))
        return;
    while (head->outer && !ir_loop_holds(head->outer, other->block) &&
           !ir_loop_holds(head->outer, term->block) &&
           ir_loop_entry(head->outer)->weight < ir_loop_entry(head)->weight)
        head = head->outer;
    function->origin = node->origin;
    ir_rewrite(node, IR_ADD, ir_input(inner, varying),
               ir_make(function, ir_loop_entry(head), IR_ADD, other, term));
}

/* After "n + 1", "n + TABLE" is worked out from that, so that n need not be kept. */
static void
follow_step(IrFunction *function, IrNode *node, guint index)
{
    const IrNode *root = ir_input(node, 0);
    const IrNode *table = ir_input(node, 1);

    for (guint i = 0; table->op == IR_CONST && table->word && root->uses == 2 && i < index; i++) {
        IrNode *step = ir_node(node->block, i);

        if (step->op == IR_ADD && ir_input(step, 0) == root && is_near(ir_input(step, 1)) &&
            root->fact.bits > G_MAXUINT8) {
            ir_rewrite(
                node, IR_ADD, step,
                ir_address(function, table->word, table->number - ir_input(step, 1)->number));
            return;
        }
    }
}

static void
regroup(IrFunction *function)
{
    for (guint b = 0; b < function->blocks->len; b++) {
        const IrBlock *block = ir_block(function, b);

        for (guint i = 0; i < block->nodes->len; i++) {
            IrNode *node = ir_node(block, i);

            if (node->op != IR_ADD)
                continue;
            gather_invariants(function, node, 0);
            gather_invariants(function, node, 1);
            follow_step(function, node, i);
        }
    }
    ir_sweep(function);
}

void
ir_chain_sums(IrFunction *function)
{
    regroup(function);

    guint count = function->all_nodes->len;
    g_autofree IrNode **tops = g_new0(IrNode *, count);
    g_autofree IrNode **owners = g_new0(IrNode *, count);
    g_autofree IrNode **sums = g_new0(IrNode *, count);
    g_autofree guint *terms = g_new0(guint, count);

    for (guint b = 0; b < function->blocks->len; b++) {
        IrBlock *block = ir_block(function, b);

        find_trees(block, tops, owners, terms);
        order_loads(function, block, owners, count);

        g_autoptr(GPtrArray) nodes = ir_take_nodes(block);
        for (guint i = 0; i < nodes->len; i++) {
            IrNode *node = nodes->pdata[i];
            IrNode *top = node->id < count ? tops[node->id] : NULL;
            const IrNode *owner = node->id < count ? owners[node->id] : NULL;

            function->origin = node->origin;
            if (!top || terms[top->id] < LEAST_TERMS) {
                ir_place(block, node);
                if (owner && terms[owner->id] >= LEAST_TERMS)
                    add_term(function, block, &sums[owner->id], node);
                continue;
            }
            for (guint n = 0; n < 2; n++) {
                const IrNode *input = node->inputs[n];

                if (input->id >= count || (owners[input->id] != top && tops[input->id] != top))
                    add_term(function, block, &sums[top->id], ir_input(node, n));
            }
            if (node == top)
                node->same = sums[top->id];
        }
    }
    ir_sweep(function);
}

/* Invariants */

/* Rewrites "(counter + row) + TABLE" as "counter + (row + TABLE)", or likewise with a difference.
 */
static void
group_terms(IrFunction *function, IrNode *node)
{
    const IrBlock *head = node->block->loop;
    guint side = !ir_loop_holds(head, ir_input(node, 0)->block);
    const IrNode *inner = ir_input(node, side);
    IrNode *last = ir_input(node, !side);

    if (ir_loop_holds(head, last->block) || (inner->op != IR_ADD && inner->op != IR_SUB) ||
        inner->uses > 1 || inner->block->loop != head ||
        (ir_is_number(last) && ABS((gint16) last->number) <= NEAR))
        return;

    guint varies = !ir_loop_holds(head, ir_input(inner, 0)->block);
    IrNode *term = ir_input(inner, varies);
    IrNode *fixed = ir_input(inner, !varies);
    if (ir_loop_holds(head, fixed->block) || !ir_loop_holds(head, term->block))
        return;

    bool negated = inner->op == IR_SUB && varies;
    IrNode *sum = ir_make(function, ir_loop_entry(head), negated ? IR_ADD : inner->op, last, fixed);
    if (negated)
        ir_rewrite(node, IR_SUB, sum, term);
    else
        ir_rewrite(node, IR_ADD, term, sum);
}

void
ir_group_invariants(IrFunction *function)
{
    ir_sweep(function);
    for (guint b = 0; b < function->blocks->len; b++) {
        const IrBlock *block = ir_block(function, b);

        if (!block->loop || block->weight < 2 * ir_loop_entry(block->loop)->weight)
            continue;
        for (guint i = 0; i < block->nodes->len; i++) {
            function->origin = ir_node(block, i)->origin;
            if (ir_node(block, i)->op == IR_ADD)
                group_terms(function, ir_node(block, i));
        }
    }
    ir_sweep(function);
}
