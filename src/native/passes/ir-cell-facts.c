/* Carries value ranges through variables, and bounds the addresses of loads and stores with them.
 *
 * An index in a variable is bounded only if the stores that use it cannot change it, and they are
 * harmless only if it is bounded. So the analysis is optimistic. It guesses that no computed store
 * reaches a variable, promotes them all in a copy of the function, and infers ranges there. If
 * those confirm the guess, it holds by induction. If not, the stores that break it get a wider
 * guess, and it tries again. */
#include "native/passes/ir-passes.h"

#include "native/ir/ir-alias.h"
#include "native/ir/ir-infer.h"
#include "native/ir/ir-order.h"
#include "native/passes/ir-cells.h"

#define MOST_GUESSES 3

/* A load or a store. In the copy a load may vanish, so its @twin is a push of its address and its
 * value. */
typedef struct {
    IrNode *node, *twin;
    IrSpan guess, found;
    IrFact value;
    bool sure; /* the guess was known beforehand */
} Access;

static Access *
access_at(const GArray *accesses, guint index)
{
    return &g_array_index(accesses, Access, index);
}

/* Copying */

static IrNode *
copy_node(IrFunction *copy, IrBlock *block, const IrNode *node)
{
    IrNode *twin = ir_append(copy, block, node->op, NULL, NULL, NULL);
    guint id = twin->id;

    *twin = *node;
    twin->id = id;
    twin->block = block;
    twin->inputs = NULL;
    twin->count = 0;
    return twin;
}

static void
copy_inputs(IrFunction *copy, IrNode *const *twins, const IrNode *node)
{
    for (guint i = 0; i < node->count; i++) {
        const IrNode *input = ir_input(node, i);

        ir_node_add_input(twins[node->id], input->op == IR_CONST
                                               ? ir_address(copy, input->word, input->number)
                                               : twins[input->id]);
    }
}

static void
copy_block(IrFunction *copy, IrNode **twins, IrNode **probes, const IrBlock *block)
{
    IrBlock *twin = ir_block(copy, block->index);

    for (guint i = 0; i < block->from->len; i++)
        g_ptr_array_add(twin->from, ir_block(copy, ((IrBlock *) block->from->pdata[i])->index));
    for (guint n = 0; n < 2 && block->next[n]; n++)
        twin->next[n] = ir_block(copy, block->next[n]->index);
    for (guint i = 0; i <= block->nodes->len; i++) {
        const IrNode *node = ir_node(block, i);

        twins[node->id] = copy_node(copy, twin, node);
        if (node->op == IR_LOAD)
            probes[node->id] = ir_append(copy, twin, IR_PUSH, NULL, NULL, NULL);
    }
}

static IrFunction *
copy_function(const IrFunction *function, const GArray *accesses)
{
    IrFunction *copy = ir_function_new();
    g_autofree IrNode **twins = g_new0(IrNode *, function->all_nodes->len);
    g_autofree IrNode **probes = g_new0(IrNode *, function->all_nodes->len);

    copy->data = function->data;
    for (guint b = 0; b < function->blocks->len; b++)
        ir_block_new(copy, NULL);
    for (guint b = 0; b < function->blocks->len; b++)
        copy_block(copy, twins, probes, ir_block(function, b));
    for (guint b = 0; b < function->blocks->len; b++) {
        for (guint i = 0; i <= ir_block(function, b)->nodes->len; i++)
            copy_inputs(copy, twins, ir_node(ir_block(function, b), i));
    }
    for (guint i = 0; i < accesses->len; i++) {
        Access *access = access_at(accesses, i);
        IrNode *twin = twins[access->node->id];

        access->twin = twin->op == IR_STORE ? twin : probes[access->node->id];
        if (twin->op == IR_STORE) {
            twin->span = access->guess;
            continue;
        }
        access->twin->number = twin->number;
        ir_node_add_input(access->twin, ir_input(twin, 0));
        ir_node_add_input(access->twin, twin);
    }
    ir_order(copy);
    return copy;
}

/* Guessing */

static bool
is_reached(const IrFunction *function, const IrBlock *block)
{
    return block->index < function->blocks->len && ir_block(function, block->index) == block;
}

static void
follow_guesses(const IrFunction *function, const GArray *cells, const GArray *accesses)
{
    g_autoptr(IrFunction) copy = copy_function(function, accesses);

    for (guint i = 0; i < cells->len; i++) {
        IrCell cell = g_array_index(cells, IrCell, i);

        cell.address = ir_address(copy, cell.address->word, cell.address->number);
        ir_cell_promote_fully(copy, cell);
    }
    ir_simplify(copy);
    ir_infer_all(copy);
    ir_find_rows(copy);
    for (guint i = 0; i < accesses->len; i++) {
        Access *access = access_at(accesses, i);
        IrNode *twin = access->twin;

        access->found = (IrSpan){ir_fact_none(), twin->number, 0};
        if (!is_reached(copy, twin->block))
            continue;
        twin->span.address = access->node->span.address;
        access->found = ir_span_of(twin);
        access->value = ir_fact_in(ir_input(twin, 1), twin->block);
    }
}

static void
stop_guessing(Access *access)
{
    access->guess = ir_span_of(access->node);
    access->sure = true;
}

static bool
breaks_guess(const GArray *cells, const Access *access)
{
    IrSpan guess = access->guess;

    if (access->sure ||
        (ir_fact_equal(guess.address, access->found.address) && guess.row == access->found.row))
        return false;
    for (guint i = 0; i < cells->len; i++) {
        if (ir_spans_meet(access->found, g_array_index(cells, IrCell, i).span))
            return true;
    }
    return false;
}

/* Widens each guess that has proved wrong. Returns true if there was none. */
static bool
check_guesses(const GArray *cells, const GArray *accesses)
{
    bool right = true;

    for (guint i = 0; i < accesses->len; i++) {
        Access *access = access_at(accesses, i);

        if (!breaks_guess(cells, access))
            continue;
        if (ir_fact_is_none(access->guess.address))
            access->guess = access->found;
        else
            stop_guessing(access);
        right = false;
    }
    return right;
}

static GArray *
list_accesses(const IrFunction *function)
{
    GArray *accesses = g_array_new(FALSE, FALSE, sizeof(Access));

    for (guint b = 0; b < function->blocks->len; b++) {
        for (guint i = 0; i < ir_block(function, b)->nodes->len; i++) {
            Access access = {.node = ir_node(ir_block(function, b), i)};

            if (access.node->op != IR_LOAD && access.node->op != IR_STORE)
                continue;
            access.guess.address = ir_fact_none();
            if (access.node->op == IR_LOAD || ir_input(access.node, 0)->op == IR_CONST)
                stop_guessing(&access);
            g_array_append_val(accesses, access);
        }
    }
    return accesses;
}

static void
keep_findings(IrFunction *function, const Access *access)
{
    IrNode *node = access->node;
    IrFact address = ir_fact_both(access->found.address, node->span.address);
    IrFact value = ir_fact_both(access->value, node->fact);

    if (ir_fact_is_none(address))
        return;
    node->span.address = address;
    node->span.row = access->found.row ? access->found.row : node->span.row;
    if (node->op == IR_LOAD && !ir_fact_is_none(value))
        node->fact = value;
    if (node->op == IR_LOAD && node->fact.low == node->fact.high)
        node->same = ir_address(function, node->fact.base, node->fact.low);
}

void
ir_learn_cells(IrFunction *function)
{
    ir_find_rows(function);

    g_autoptr(GArray) cells = ir_cells_find(function, false);
    g_autoptr(GArray) accesses = list_accesses(function);

    if (cells->len == 0)
        return;
    for (guint guesses = 1;; guesses++) {
        follow_guesses(function, cells, accesses);
        if (check_guesses(cells, accesses))
            break;
        for (guint i = 0; guesses == MOST_GUESSES && i < accesses->len; i++)
            stop_guessing(access_at(accesses, i));
    }
    for (guint i = 0; i < accesses->len; i++)
        keep_findings(function, access_at(accesses, i));
    ir_sweep(function);
}
