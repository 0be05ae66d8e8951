/* Code motion. Hoisting moves loop-invariant nodes out of loops, and nodes that both sides of a
 * branch compute above it. Sinking moves a node down to its uses, to free a register. A load sinks
 * only past what cannot change it, and the order of effects is kept. */
#include "native/passes/ir-passes.h"

#include "native/ir/ir-alias.h"
#include "native/ir/ir-infer.h"
#include "native/ir/ir-order.h"

#define SELDOMER 0.75 /* as often, from which it pays to sink any node */
#define NEAR 4        /* an offset that is as quick to add as to fetch */

/* Hoisting */

static bool
is_worth_hoisting(const IrNode *node)
{
    const IrNode *end = node->block->end;

    if (!ir_is_pure(node) || node->op == IR_GOES_ON ||
        (ir_is_comparison(node) && end->op == IR_BRANCH && ir_input(end, 0) == node))
        return false;
    return node->op != IR_ADD || !ir_is_number(ir_input(node, 1)) ||
           ABS((gint16) ir_input(node, 1)->number) > NEAR;
}

static IrBlock *
find_home(const IrNode *node)
{
    IrBlock *home = node->block;

    for (const IrBlock *head = home->loop; head; head = head->outer) {
        for (guint i = 0; i < node->count; i++) {
            if (ir_loop_holds(head, ir_input(node, i)->block))
                return home;
        }
        if (ir_loop_entry(head)->weight < home->weight)
            home = ir_loop_entry(head);
    }
    return home;
}

static IrNode *
find_twin(const IrBlock *block, const IrNode *node)
{
    for (guint i = 0; i < block->nodes->len; i++) {
        IrNode *other = ir_node(block, i);
        bool same = other->op == node->op && !other->same;

        for (guint n = 0; same && n < node->count; n++)
            same = ir_input(other, n) == ir_input(node, n);
        if (same)
            return other;
    }
    return NULL;
}

/* What both ways from a branch work out is worked out before it. */
static void
hoist_common(IrBlock *block)
{
    g_autoptr(GPtrArray) nodes = ir_take_nodes(block->next[0]);

    for (guint i = 0; i < nodes->len; i++) {
        IrNode *node = nodes->pdata[i];
        IrNode *twin = ir_is_pure(node) && !ir_is_comparison(node) && node->op != IR_GOES_ON
                           ? find_twin(block->next[1], node)
                           : NULL;

        if (twin) {
            twin->same = node;
            node->fact = ir_infer_anywhere(node);
        }
        ir_place(twin ? block : block->next[0], node);
    }
}

void
ir_hoist(IrFunction *function)
{
    for (guint b = function->blocks->len; b-- > 0;) {
        IrBlock *block = ir_block(function, b);

        if (block->next[1] && block->next[0]->from->len + block->next[1]->from->len == 2)
            hoist_common(block);
    }
    ir_sweep(function);
    for (guint b = 0; b < function->blocks->len; b++) {
        IrBlock *block = ir_block(function, b);
        g_autoptr(GPtrArray) nodes = ir_take_nodes(block);

        for (guint i = 0; i < nodes->len; i++) {
            IrNode *node = nodes->pdata[i];
            IrBlock *home = is_worth_hoisting(node) ? find_home(node) : block;

            /* What the branches in the loop showed of it does not hold up there. */
            if (home != block)
                node->fact = ir_infer_anywhere(node);
            ir_place(home, node);
        }
    }
}

/* Sinking */

typedef struct {
    IrBlock **needed_in; /* by id: the last block that comes before all of its uses */
    GPtrArray **sunk;    /* by block: what has come down to it, last first */
} Sinker;

static void
note_uses(Sinker *sinker, const IrNode *node)
{
    for (guint i = 0; i < node->count; i++) {
        IrBlock **needed = &sinker->needed_in[ir_input(node, i)->id];
        IrBlock *block = ir_use_block(node, i);

        *needed = *needed ? ir_common_dominator(*needed, block) : block;
    }
}

/* Whether its block has the other result of the same division or long product. One call gives both
 * only while they stay together. */
static bool
has_partner(const IrNode *node)
{
    static const IrOp partners[IR_LOAD] = {[IR_MUL] = IR_MUL_HIGH,
                                           [IR_MUL_HIGH] = IR_MUL,
                                           [IR_DIV] = IR_MOD,
                                           [IR_MOD] = IR_DIV,
                                           [IR_LONG_DIV] = IR_LONG_MOD,
                                           [IR_LONG_MOD] = IR_LONG_DIV,
                                           [IR_SCALE_DIV] = IR_SCALE_MOD,
                                           [IR_SCALE_MOD] = IR_SCALE_DIV};
    IrNode partner = *node;

    if (!ir_is_pure(node) || partners[node->op] == IR_CONST)
        return false;
    partner.op = partners[node->op];
    return find_twin(node->block, &partner) != NULL;
}

/* Moving it down must not keep more values alive than it frees. */
static bool
may_sink(const IrNode *node)
{
    guint variables = 0;

    for (guint i = 0; i < node->count; i++)
        variables += ir_input(node, i)->op != IR_CONST;
    return ir_is_pure(node) && variables <= 1 && !has_partner(node);
}

static bool
may_change(const IrBlock *block, guint first, const IrNode *load)
{
    for (guint i = first; i < block->nodes->len; i++) {
        if (ir_may_clobber(ir_node(block, i), load))
            return true;
    }
    return false;
}

/* Whether the load at @index of its block reads the same as @block starts. It passes no loop, in
 * which the clock might move on. */
static bool
may_wait(const IrFunction *function, const IrNode *load, guint index, const IrBlock *block)
{
    for (; block != load->block; block = block->dominator) {
        for (guint b = block->dominator->index + 1; block->from->len > 1 && b < block->index; b++) {
            if (ir_is_head(ir_block(function, b)) || may_change(ir_block(function, b), 0, load))
                return false;
        }
        if (ir_is_head(block) ||
            may_change(block->dominator, block->dominator == load->block ? index : 0, load))
            return false;
    }
    return true;
}

/* It avoids an empty block that only jumps back to a loop's head, so that the block can be removed.
 */
static IrBlock *
choose_block(const Sinker *sinker, const IrNode *node)
{
    IrBlock *best = node->block;

    for (IrBlock *block = sinker->needed_in[node->id]; block && block != node->block;
         block = block->dominator) {
        bool closes =
            block->next[0] && block->next[0]->index <= block->index && block->nodes->len == 0;

        if (!closes && block->loop == node->block->loop &&
            (best == node->block ? block->weight <= best->weight * 1.01
                                 : block->weight < best->weight * 0.99))
            best = block;
    }
    return best;
}

static void
choose_blocks(const IrFunction *function, Sinker *sinker)
{
    for (guint b = 0; b < function->blocks->len; b++) {
        const IrBlock *block = ir_block(function, b);

        for (guint i = 0; ir_node(block, i)->op == IR_PHI; i++)
            note_uses(sinker, ir_node(block, i));
    }
    for (guint b = function->blocks->len; b-- > 0;) {
        IrBlock *block = ir_block(function, b);

        for (guint i = block->nodes->len + 1; i-- > 0 && ir_node(block, i)->op != IR_PHI;) {
            IrNode *node = ir_node(block, i);
            IrBlock *best = (ir_is_pure(node) && !has_partner(node)) ||
                                    (node->op == IR_LOAD && !ir_reads_system(node))
                                ? choose_block(sinker, node)
                                : block;

            if (may_sink(node) || (best->weight < SELDOMER * block->weight &&
                                   (ir_is_pure(node) || may_wait(function, node, i, best))))
                node->block = best;
            if (node->block != block)
                g_ptr_array_add(sinker->sunk[node->block->index], node);
            note_uses(sinker, node);
        }
    }
}

static bool
reads(const IrNode *node, const IrNode *input)
{
    for (guint i = 0; i < node->count; i++) {
        if (ir_input(node, i) == input)
            return true;
    }
    return false;
}

/* Moves each node down to its first use, unless it is its input's only user: that would keep the
 * input alive for longer. */
static void
sink_within(IrBlock *block)
{
    gpointer *nodes = block->nodes->pdata;

    for (guint i = block->nodes->len; i-- > 0;) {
        IrNode *node = nodes[i];
        guint place = i;

        if (!may_sink(node) || (ir_input(node, 0)->uses == 1 && ir_input(node, 0)->block == block &&
                                ir_input(node, 0)->op != IR_PHI))
            continue;
        for (; place + 1 < block->nodes->len && !reads(nodes[place + 1], node); place++)
            nodes[place] = nodes[place + 1];
        nodes[place] = node;
    }
}

/* A counter that is stepped just before it is tested leaves the answer in the flags. */
static void
sink_counter(IrBlock *block)
{
    gpointer *nodes = block->nodes->pdata;
    guint end = block->nodes->len;

    for (IrNode *node = ir_input(block->end, 0); node->block == block && may_sink(node);
         node = ir_input(node, 0)) {
        guint place = 0;

        while (nodes[place] != node)
            place++;
        for (; place + 1 < end && !reads(nodes[place + 1], node); place++)
            nodes[place] = nodes[place + 1];
        nodes[place] = node;
        end = place;
    }
}

/* What has come down goes after the phis. */
static void
refill(IrBlock *block, const GPtrArray *sunk)
{
    g_autoptr(GPtrArray) nodes = ir_take_nodes(block);
    guint i = 0;

    for (; i < nodes->len && ((IrNode *) nodes->pdata[i])->op == IR_PHI; i++)
        ir_place(block, nodes->pdata[i]);
    for (guint n = sunk->len; n-- > 0;)
        ir_place(block, sunk->pdata[n]);
    for (; i < nodes->len; i++) {
        if (((IrNode *) nodes->pdata[i])->block == block)
            ir_place(block, nodes->pdata[i]);
    }
    sink_within(block);
    if (block->next[1] && block->loop &&
        (!ir_loop_holds(block->loop, block->next[0]) ||
         !ir_loop_holds(block->loop, block->next[1])))
        sink_counter(block);
}

void
ir_sink(IrFunction *function)
{
    g_autofree IrBlock **needed_in = g_new0(IrBlock *, function->all_nodes->len);
    g_autoptr(GPtrArray) sunk = g_ptr_array_new_with_free_func((GDestroyNotify) g_ptr_array_unref);

    ir_sweep(function);
    for (guint b = 0; b < function->blocks->len; b++)
        g_ptr_array_add(sunk, g_ptr_array_new());
    choose_blocks(function, &(Sinker){needed_in, (GPtrArray **) sunk->pdata});
    for (guint b = 0; b < function->blocks->len; b++)
        refill(ir_block(function, b), sunk->pdata[b]);
}
