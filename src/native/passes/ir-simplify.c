/* Global value numbering over the dominator tree, with constant folding, removal of branches whose
 * outcome is known, and mark-and-sweep dead code elimination. A node that is replaced points to its
 * replacement by @same, so its users need not be found. */
#include "native/passes/ir-passes.h"

#include "native/ir/ir-alias.h"
#include "native/ir/ir-fold.h"
#include "native/ir/ir-infer.h"
#include "native/ir/ir-order.h"

#define MOST_ROUNDS 6

typedef struct {
    IrFunction *function;
    GHashTable *values; /* the newest node of each form */
    bool changed;
} Simplifier;

/* Sweeping */

static void
use_inputs(const IrNode *node, GPtrArray *waiting)
{
    for (guint i = 0; i < node->count; i++) {
        IrNode *input = ir_input(node, i);

        if (input->uses++ == 0 && !ir_has_effect(input))
            g_ptr_array_add(waiting, input);
    }
}

void
ir_sweep(IrFunction *function)
{
    g_autoptr(GPtrArray) waiting = g_ptr_array_new();

    for (guint i = 0; i < function->all_nodes->len; i++)
        ((IrNode *) function->all_nodes->pdata[i])->uses = 0;
    for (guint b = 0; b < function->blocks->len; b++) {
        const IrBlock *block = ir_block(function, b);

        for (guint i = 0; i <= block->nodes->len; i++) {
            if (ir_has_effect(ir_node(block, i)) && !ir_node(block, i)->same)
                use_inputs(ir_node(block, i), waiting);
        }
    }
    while (waiting->len > 0)
        use_inputs(g_ptr_array_steal_index(waiting, waiting->len - 1), waiting);
    for (guint b = 0; b < function->blocks->len; b++) {
        GPtrArray *nodes = ir_block(function, b)->nodes;
        guint kept = 0;

        for (guint i = 0; i < nodes->len; i++) {
            IrNode *node = nodes->pdata[i];

            if (!node->same && (node->uses > 0 || ir_has_effect(node)))
                nodes->pdata[kept++] = node;
        }
        g_ptr_array_set_size(nodes, (int) kept);
    }
}

/* Sharing */

static guint
hash_node(gconstpointer data)
{
    const IrNode *node = data;
    guint hash = node->op;

    for (guint i = 0; i < node->count; i++)
        hash = hash * 31 + node->inputs[i]->id;
    return hash;
}

static gboolean
have_one_form(gconstpointer first, gconstpointer second)
{
    const IrNode *one = first;
    const IrNode *other = second;

    return one->op == other->op &&
           memcmp(one->inputs, other->inputs, one->count * sizeof(gpointer)) == 0;
}

/* Comparisons are not shared: repeating one is cheaper than keeping its flag in a register. */
static IrNode *
share(Simplifier *simplifier, IrNode *node)
{
    IrNode *older = g_hash_table_lookup(simplifier->values, node);

    if (older && !ir_is_comparison(node) && node->op != IR_GOES_ON &&
        ir_dominates(older->block, node->block))
        return older;
    g_hash_table_add(simplifier->values, node);
    return node;
}

/* One node */

static IrNode *
simplify_phi(IrFunction *function, IrNode *phi)
{
    IrNode *only = NULL;

    if (phi->fact.low == phi->fact.high)
        return ir_address(function, phi->fact.base, phi->fact.low);
    for (guint i = 0; i < phi->count; i++) {
        IrNode *input = ir_input(phi, i);

        if (input != phi && only && input != only)
            return phi;
        only = input == phi ? only : input;
    }
    return only ? only : phi;
}

static bool
is_lone_offset(const IrNode *node)
{
    return node->op == IR_ADD && node->uses == 1 && ir_input(node, 1)->op == IR_CONST;
}

/* Rewrites "(a + 3) + b" as "(a + b) + 3", so that constants meet and fold. */
static IrNode *
lift_constant(IrFunction *function, IrNode *node)
{
    IrBlock *block = node->block;
    IrNode *a = ir_input(node, 0);
    IrNode *b = ir_input(node, 1);

    if (node->op == IR_ADD && !is_lone_offset(a) && a->op != IR_CONST) {
        a = b;
        b = ir_input(node, 0);
    }
    if (!is_lone_offset(a) || a->block->loop != block->loop)
        return node;
    if ((node->op == IR_ADD || node->op == IR_SUB) && b->op != IR_CONST)
        return ir_make(function, block, IR_ADD,
                       ir_make(function, block, node->op, ir_input(a, 0), b), ir_input(a, 1));
    if ((node->op == IR_SHL || node->op == IR_MUL) && ir_is_number(b) &&
        ir_is_number(ir_input(a, 1)))
        return ir_make(function, block, IR_ADD,
                       ir_make(function, block, node->op, ir_input(a, 0), b),
                       ir_make(function, block, node->op, ir_input(a, 1), b));
    return node;
}

/* The 0 or 1 of which @node is the negation, or NULL. */
static IrNode *
find_negated_flag(IrFunction *function, const IrNode *node)
{
    if (ir_is(node, G_MAXUINT16))
        return ir_const(function, 1);
    return node->op == IR_SUB && ir_is(ir_input(node, 0), 0) && ir_input(node, 1)->fact.bits <= 1
               ? ir_input(node, 1)
               : NULL;
}

/* Rewrites "-a AND -b" as "-(a AND b)", and likewise OR and XOR. So flags of -1 are joined as those
 * of 1 are, and the negation is dropped where the result is tested. */
static IrNode *
lift_negation(IrFunction *function, IrNode *node)
{
    IrNode *a = find_negated_flag(function, ir_input(node, 0));
    IrNode *b = a ? find_negated_flag(function, ir_input(node, 1)) : NULL;

    return b ? ir_make(function, node->block, IR_SUB, ir_const(function, 0),
                       ir_make(function, node->block, node->op, a, b))
             : node;
}

/* Rewrites the layer's "(a < b) - 1" as "-(a >= b)", which is then a flag of -1 like any other. */
static IrNode *
negate_opposite(IrFunction *function, IrNode *node)
{
    const IrNode *test = ir_input(node, 0);

    if (node->op != IR_ADD || !ir_is_comparison(test) || test->uses != 1 || !node->origin ||
        !node->origin->standard || !ir_is(ir_input(node, 1), G_MAXUINT16))
        return node;
    return ir_make(function, node->block, IR_SUB, ir_const(function, 0),
                   ir_make(function, node->block, ir_opposite(test->op), ir_input(test, 0),
                           ir_input(test, 1)));
}

/* A signed comparison becomes the cheaper unsigned one if neither input can be negative here. */
static void
drop_sign(IrNode *node)
{
    bool plain = node->op == IR_LT || node->op == IR_GE;

    for (guint i = 0; plain && i < 2; i++)
        plain = ir_fact_within(ir_fact_in(ir_input(node, i), node->block), 0, G_MAXINT16);
    if (plain)
        node->op += IR_ULT - IR_LT;
}

static void
simplify_node(Simplifier *simplifier, IrNode *node)
{
    IrFunction *function = simplifier->function;
    IrNode *value = node;

    function->origin = node->origin;
    if (node->op == IR_PHI)
        value = simplify_phi(function, node);
    if (node->op == IR_LOAD && ir_loads_fixed_field(function, node))
        value = ir_const(function, ir_first_contents(function, node));
    if (ir_is_pure(node)) {
        drop_sign(node);
        value = ir_fold(function, node);
    }
    if (value == node && ir_is_pure(node)) {
        bool is_logic = node->op == IR_AND || node->op == IR_OR || node->op == IR_XOR;

        value = (is_logic ? lift_negation : negate_opposite)(function, node);
        value = value == node ? lift_constant(function, node) : value;
        if (value != node && value->block == node->block && value->uses == 0) {
            value->fact = ir_fact_both(value->fact, node->fact);
            value->uses = node->uses;
        }
    }
    if (value == node && ir_is_pure(node))
        value = share(simplifier, node);
    if (value == node) {
        ir_place(node->block, node);
        return;
    }
    node->same = value;
    simplifier->changed = true;
}

static bool
simplify_branch(IrFunction *function, IrBlock *block)
{
    IrNode *flag = ir_input(block->end, 0);
    IrFact fact = ir_fact_in(flag, block);
    bool is_true = ir_fact_unsigned(fact).low > 0;

    if (flag->op == IR_SUB && ir_is(ir_input(flag, 0), 0))
        block->end->inputs[0] = ir_input(flag, 1);
    else if ((flag->op == IR_SUB || flag->op == IR_XOR) && flag->uses == 1)
        block->end->inputs[0] =
            ir_make(function, block, IR_NE, ir_input(flag, 0), ir_input(flag, 1));
    if (ir_fact_is_none(fact) || (!is_true && !ir_fact_within(fact, 0, 0)))
        return false;
    ir_settle_branch(block, !is_true);
    return true;
}

static bool
go_round(IrFunction *function)
{
    g_autoptr(GHashTable) values = g_hash_table_new(hash_node, have_one_form);
    Simplifier simplifier = {function, values, false};
    bool reshaped = false;

    for (guint b = 0; b < function->blocks->len; b++) {
        g_autoptr(GPtrArray) nodes = ir_take_nodes(ir_block(function, b));

        for (guint i = 0; i < nodes->len; i++)
            simplify_node(&simplifier, nodes->pdata[i]);
    }
    for (guint b = 0; b < function->blocks->len; b++) {
        if (ir_block(function, b)->end->op == IR_BRANCH)
            reshaped |= simplify_branch(function, ir_block(function, b));
    }
    if (reshaped)
        ir_order(function);
    ir_sweep(function);
    return reshaped || simplifier.changed;
}

void
ir_simplify(IrFunction *function)
{
    ir_sweep(function);
    for (guint round = 0; round < MOST_ROUNDS && go_round(function); round++)
        continue;
}
