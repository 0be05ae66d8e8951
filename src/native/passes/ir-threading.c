/* Jump threading. Where the way into a block decides the branch at its end, that way gets a copy of
 * the block, which goes straight on. The values of the block then have two sources, so they are put
 * back into SSA form. Loop inversion does the same to a loop's head, for the way into the loop.
 * Each requires the facts to be inferred, and they stay true. */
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
    IrFact facts[MOST_NODES] = {{0}};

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

static IrNode *
add_loop_phi(IrFunction *function, IrBlock *head, IrNode *first, IrNode *later)
{
    IrNode *phi = ir_add_phi(function, head);

    phi->fact = later->fact;
    ir_node_add_input(phi, first);
    ir_node_add_input(phi, later);
    return phi;
}

/* Each use of @node outside its block gets whichever of it and @twin reaches there. The twin's
 * value is had in @copy. The two meet in a phi at @head, unless that is NULL. */
static void
repair(IrFunction *function, IrNode *node, const IrBlock *copy, IrNode *twin, const IrBlock *head)
{
    g_autofree IrNode **held = g_new0(IrNode *, function->blocks->len);
    guint first = MIN(node->block->index, copy->index);

    for (guint b = first; b < function->blocks->len; b++) {
        IrBlock *block = ir_block(function, b);

        held[b] = block == node->block ? node
                  : block == copy      ? twin
                  : block == head      ? add_loop_phi(function, block, twin, node)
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

/* Adds to @copy the nodes of @block, as they are when it is entered by @edge. */
static void
copy_nodes(IrFunction *function, const IrBlock *block, guint edge, IrBlock *copy, IrNode **twins)
{
    for (guint i = 0; i < block->nodes->len; i++) {
        const IrNode *node = ir_node(block, i);

        function->origin = node->origin;
        if (node->op == IR_PHI) {
            twins[i] = ir_input(node, edge);
            continue;
        }
        twins[i] = ir_append(function, copy, node->op, NULL, NULL, NULL);
        twins[i]->number = node->number;
        twins[i]->fact = node->fact;
        twins[i]->likely_equal = node->likely_equal;
        for (guint n = 0; n < node->count; n++) {
            IrNode *input = ir_input(node, n);

            ir_node_add_input(twins[i], is_of(input, block) ? twins[place_of(input)] : input);
        }
    }
}

static void
repair_all(IrFunction *function, const IrBlock *block, const IrBlock *copy, IrNode **twins,
           const IrBlock *head)
{
    for (guint b = 0; b < function->blocks->len; b++)
        ir_block(function, b)->index = b;
    for (guint i = 0; i < block->nodes->len; i++) {
        if (!ir_has_effect(ir_node(block, i)))
            repair(function, ir_node(block, i), copy, twins[i], head);
    }
    ir_order(function);
    ir_sweep(function);
}

/* Gives a block that @side leads straight to, and that another way may lead to as well. */
static IrBlock *
open_side(IrFunction *function, IrBlock *side)
{
    if (side->nodes->len > 0 || side->end->op != IR_JUMP || ir_is_head(side->next[0]) ||
        ir_node(side->next[0], 0)->op == IR_PHI)
        ir_jump(function, side, ir_split_block(function, side, 0));
    return side->next[0];
}

/* Threading */

static void
thread(IrFunction *function, IrBlock *block, guint edge, IrBlock *side)
{
    IrBlock *from = block->from->pdata[edge];
    IrBlock *copy = ir_block_new(function, from);
    IrNode *twins[MOST_NODES] = {NULL};

    copy_nodes(function, block, edge, copy, twins);
    ir_jump(function, copy, open_side(function, side));
    ir_cut_edge(from, block);
    ir_jump(function, from, copy);
    repair_all(function, block, copy, twins, NULL);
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

/* Inversion */

/* Whether the test at the end of @head is of a phi that steps by a constant. */
static bool
tests_counter(const IrBlock *head)
{
    IrNode *test = ir_input(head->end, 0);

    for (guint side = 0; side < (ir_is_comparison(test) ? 2U : 1U); side++) {
        IrNode *phi = ir_is_comparison(test) ? ir_input(test, side) : test;
        gint16 step = 0;

        if (phi->op == IR_PHI && is_of(phi, head) && ir_distance(ir_input(phi, 1), phi, &step))
            return true;
    }
    return false;
}

/* The side of its branch that stays in the loop of @head, if the loop is worth inverting. */
static IrBlock *
find_body(const IrFunction *function, const IrBlock *head)
{
    if (!ir_is_head(head) || head->from->len != 2 || !head->next[1] ||
        head->nodes->len > MOST_NODES || count_copied(head) > 0 ||
        ir_loop_holds(head, head->next[0]) == ir_loop_holds(head, head->next[1]))
        return NULL;

    IrBlock *body = head->next[ir_loop_holds(head, head->next[1])];
    const IrBlock *back = head->from->pdata[1];
    bool has_tail = back->from->len == 1 && back->nodes->len == 0 &&
                    ((const IrBlock *) back->from->pdata[0])->next[1];

    if (has_tail && (back == body || !tests_counter(head)))
        return NULL;
    return decide(head, 0) == body ||
                   (tests_counter(head) && head->weight * function->weight >= HOT)
               ? body
               : NULL;
}

static void
move_after(IrFunction *function, IrBlock *block, const IrBlock *previous)
{
    guint index = 0;

    g_ptr_array_remove(function->blocks, block);
    g_ptr_array_find(function->blocks, previous, &index);
    g_ptr_array_insert(function->blocks, (int) index + 1, block);
}

/* The old head goes to the bottom, and what followed it becomes the head. */
static void
invert(IrFunction *function, IrBlock *old, IrBlock *body)
{
    IrBlock *entry = ir_loop_entry(old);
    IrBlock *last = ir_block(function, old->last);
    IrBlock *enters = ir_block_new(function, entry);
    IrBlock *skips = ir_block_new(function, entry);
    IrBlock *head = ir_split_block(function, body, 0);
    IrNode *flag = ir_input(old->end, 0);
    guint way = old->next[1] == body;
    IrNode *twins[MOST_NODES] = {NULL};

    copy_nodes(function, old, 0, entry, twins);
    ir_cut_edge(entry, old);
    ir_branch(function, entry, is_of(flag, old) ? twins[place_of(flag)] : flag,
              way ? skips : enters, way ? enters : skips);
    ir_jump(function, skips, open_side(function, old->next[!way]));
    ir_jump(function, enters, head);
    ir_jump(function, body, head);
    move_after(function, old, last == body ? head : last);
    move_after(function, body, old);
    repair_all(function, old, entry, twins, head);
}

bool
ir_invert_loops(IrFunction *function)
{
    g_autoptr(GPtrArray) heads = g_ptr_array_new();
    bool changed = false;

    for (guint b = 0; b < function->blocks->len && heads->len < MOST_PASSES; b++) {
        if (ir_is_head(ir_block(function, b)))
            g_ptr_array_add(heads, ir_block(function, b));
    }
    for (guint i = 0; i < heads->len; i++) {
        IrBlock *body = find_body(function, heads->pdata[i]);

        if (body)
            invert(function, heads->pdata[i], body);
        changed |= body != NULL;
    }
    return changed;
}
