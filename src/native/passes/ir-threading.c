/* Jump threading. Where the way into a block decides the branch at its end, that way gets a copy of
 * the block, which goes straight on. The values of the block then have two sources, so they are put
 * back into SSA form. It requires the facts to be inferred, and they stay true. */
#include "native/passes/ir-passes.h"

#include "native/ir/ir-fold.h"
#include "native/ir/ir-infer.h"
#include "native/ir/ir-order.h"

#define MOST_NODES 12  /* in a block that is looked at */
#define MOST_COPIED 3  /* nodes that do more than lead to the test */
#define HOT 8          /* runs for each of the program's, from which any are copied */
#define MOST_PASSES 48 /* each of which threads one block */

static bool
is_of(const IrNode *node, const IrBlock *block)
{
    return node->block == block;
}

static guint
place_of(const IrNode *node)
{
    guint index = 0;

    while (ir_node(node->block, index) != node)
        index++;
    return index;
}

/* The side that the branch of @block takes when it is entered by @edge, or NULL. */
static IrBlock *
decide(const IrBlock *block, guint edge)
{
    const IrBlock *from = block->from->pdata[edge];
    const IrNode *flag = ir_input(block->end, 0);
    IrFact facts[MOST_NODES];

    for (guint i = 0; i < block->nodes->len; i++) {
        const IrNode *node = ir_node(block, i);
        IrFact inputs[3] = {{0}};

        for (guint n = 0; ir_is_pure(node) && n < node->count; n++) {
            const IrNode *input = ir_input(node, n);

            inputs[n] = is_of(input, block) ? facts[place_of(input)] : ir_fact_in(input, from);
        }
        facts[i] = node->op == IR_PHI ? ir_fact_in(ir_input(node, edge), from)
                   : ir_is_pure(node) ? ir_infer(node, inputs)
                                      : node->fact;
    }

    IrFact fact = is_of(flag, block) ? facts[place_of(flag)] : ir_fact_in(flag, from);
    if (ir_fact_is_none(fact))
        return NULL;
    if (ir_fact_within(fact, 0, 0))
        return block->next[1];
    return ir_fact_unsigned(fact).low > 0 ? block->next[0] : NULL;
}

/* How many nodes a copy would keep, or G_MAXUINT if it cannot be copied. */
static guint
count_copied(const IrBlock *block)
{
    const IrNode *test = block->end;
    guint count = 0;

    for (guint i = block->nodes->len; i-- > 0;) {
        const IrNode *node = ir_node(block, i);

        if (node->op == IR_PHI)
            continue;
        if (!ir_is_pure(node) && node->op != IR_LOAD && node->op != IR_STORE)
            return G_MAXUINT;
        if (node == ir_input(test, 0) && node->uses == 1 && ir_is_pure(node))
            test = node;
        else
            count++;
    }
    return count;
}

/* What stands for the value at the end of the forward ways into @block, or NULL if one lacks it. */
static IrNode *
merge(IrFunction *function, IrBlock *block, IrNode *const *held, IrFact fact)
{
    IrNode *first = held[ir_loop_entry(block)->index];
    bool differs = false;

    for (guint i = 1; first && !ir_is_head(block) && i < block->from->len; i++) {
        const IrNode *other = held[((IrBlock *) block->from->pdata[i])->index];

        if (!other)
            return NULL;
        differs |= other != first;
    }
    if (!differs)
        return first;

    IrNode *phi = ir_add_phi(function, block);
    phi->fact = fact;
    for (guint i = 0; i < block->from->len; i++)
        ir_node_add_input(phi, held[((IrBlock *) block->from->pdata[i])->index]);
    return phi;
}

/* Each use of @node outside its block gets whichever of it and @twin reaches there. The twin's
 * value is had in @copy. */
static void
repair(IrFunction *function, IrNode *node, const IrBlock *copy, IrNode *twin)
{
    g_autofree IrNode **held = g_new0(IrNode *, function->blocks->len);
    guint first = MIN(node->block->index, copy->index);

    for (guint b = first; b < function->blocks->len; b++) {
        IrBlock *block = ir_block(function, b);

        held[b] = block == node->block ? node
                  : block == copy      ? twin
                                       : merge(function, block, held, node->fact);
    }
    for (guint b = 0; b < function->blocks->len; b++) {
        const IrBlock *block = ir_block(function, b);

        for (guint i = 0; i <= block->nodes->len; i++) {
            IrNode *user = ir_node(block, i);

            for (guint n = 0; n < user->count; n++) {
                if (ir_input(user, n) == node && held[ir_use_block(user, n)->index])
                    user->inputs[n] = held[ir_use_block(user, n)->index];
            }
        }
    }
}

static void
thread(IrFunction *function, IrBlock *block, guint edge, IrBlock *side)
{
    IrBlock *from = block->from->pdata[edge];
    IrBlock *copy = ir_block_new(function, from);
    guint count = block->nodes->len;
    IrNode *twins[MOST_NODES];

    for (guint i = 0; i < count; i++) {
        const IrNode *node = ir_node(block, i);

        function->origin = node->origin;
        if (node->op == IR_PHI) {
            twins[i] = ir_input(node, edge);
            continue;
        }
        twins[i] = ir_append(function, copy, node->op, NULL, NULL, NULL);
        twins[i]->number = node->number;
        twins[i]->fact = node->fact;
        for (guint n = 0; n < node->count; n++) {
            IrNode *input = ir_input(node, n);

            ir_node_add_input(twins[i], is_of(input, block) ? twins[place_of(input)] : input);
        }
    }
    if (side->nodes->len > 0 || side->end->op != IR_JUMP || ir_is_head(side->next[0]) ||
        ir_node(side->next[0], 0)->op == IR_PHI)
        ir_jump(function, side, ir_split_block(function, side, 0));
    ir_cut_edge(from, block);
    ir_jump(function, from, copy);
    ir_jump(function, copy, side->next[0]);
    for (guint b = 0; b < function->blocks->len; b++)
        ir_block(function, b)->index = b;
    for (guint i = 0; i < count; i++) {
        if (!ir_has_effect(ir_node(block, i)))
            repair(function, ir_node(block, i), copy, twins[i]);
    }
}

static bool
thread_block(IrFunction *function, IrBlock *block)
{
    if (block->end->op != IR_BRANCH || block->from->len < 2 || ir_is_head(block) ||
        block->nodes->len > MOST_NODES)
        return false;

    guint copied = count_copied(block);
    for (guint edge = block->from->len; copied <= MOST_COPIED && edge-- > 0;) {
        const IrBlock *from = block->from->pdata[edge];
        IrBlock *side = decide(block, edge);

        if (!side || (copied > 0 && from->weight * function->weight < HOT * copied))
            continue;
        thread(function, block, edge, side);
        ir_order(function);
        ir_sweep(function);
        return true;
    }
    return false;
}

void
ir_thread_jumps(IrFunction *function)
{
    ir_sweep(function);
    for (guint b = 0, passes = 0; b < function->blocks->len && passes < MOST_PASSES;) {
        if (thread_block(function, ir_block(function, b)))
            passes++;
        else
            b++;
    }
}
