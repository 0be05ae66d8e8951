/* Redundant load elimination and store-to-load forwarding, within an extended basic block.
 * Stores and calls are never moved or dropped. */
#include "native/passes/ir-passes.h"

#include "dictionary/ace-contract.h"
#include "native/ir/ir-alias.h"
#include "native/ir/ir-fold.h"

#define MOST_STEPS 24 /* back from a load. A value that is held for longer would only be spilt. */
#define NEAR_STEPS 6  /* likewise, where the load is as cheap as a spill */
#define LEAST_TURNS 2 /* of a pointer, from which it is stepped and not skewed */
#define NEAR_BYTES 4

/* The value that @load would read, if @earlier loaded or stored it; or NULL. Only a store into the
 * dictionary counts, as the ROM and the characters cannot be read back. */
static IrNode *
value_left_by(IrNode *earlier, const IrNode *load)
{
    gint16 distance = 0;

    if ((earlier->op != IR_LOAD && earlier->op != IR_STORE) || earlier->number != load->number ||
        !ir_distance(ir_input(earlier, 0), ir_input(load, 0), &distance) || distance != 0)
        return NULL;
    if (earlier->op == IR_LOAD)
        return earlier;
    return ir_fact_is_inside(ir_span_of(load).address, load->number) ? ir_input(earlier, 1) : NULL;
}

/* It searches back only through blocks with one predecessor, so a loop that polls memory still
 * loads it each time. */
static IrNode *
find_value(const IrNode *load)
{
    const IrBlock *block = load->block;
    guint index = block->nodes->len;

    for (guint steps = 0; steps < MOST_STEPS; steps++) {
        while (index == 0 && block->from->len == 1) {
            block = block->from->pdata[0];
            index = block->nodes->len;
        }
        if (index == 0)
            break;

        IrNode *earlier = ir_node(block, --index);
        IrNode *value = value_left_by(earlier, load);

        if (value && value->op != IR_CONST && ir_input(load, 0)->op == IR_CONST &&
            (steps > NEAR_STEPS || block != load->block))
            break;
        if (value || ir_may_clobber(earlier, load))
            return value;
    }
    return NULL;
}

/* Removes a push that is followed by a pop, or a pop whose value is only pushed back. */
static bool
cancel_on_stack(IrBlock *block, IrNode *node)
{
    guint index = block->nodes->len;

    while (index > 0 && ir_is_pure(ir_node(block, index - 1)))
        index--;

    IrNode *last = index > 0 ? ir_node(block, index - 1) : NULL;
    if (last && node->op == IR_POP && last->op == IR_PUSH)
        node->same = ir_input(last, 0);
    else if (!last || node->op != IR_PUSH || last->op != IR_POP || ir_input(node, 0) != last ||
             last->uses > 1)
        return false;
    g_ptr_array_remove_index(block->nodes, index - 1);
    return true;
}

static bool
is_access(const IrNode *node)
{
    return node->op == IR_LOAD || node->op == IR_STORE;
}

/* Whether @block walks up the bytes from @root, and often uses another pointer between two steps.
 */
static bool
takes_turns(const IrBlock *block, const IrNode *root)
{
    guint turns = 0;
    int offset = 0;
    bool other = false;

    for (guint i = 0; i < block->nodes->len; i++) {
        const IrNode *node = ir_node(block, i);
        IrSum sum = is_access(node) ? ir_split(ir_input(node, 0)) : (IrSum){0};
        int next = sum.constant ? (gint16) sum.constant->number : 0;

        other |= sum.root && sum.root != root;
        if (sum.root != root)
            continue;
        if (node->number != 1 || (sum.constant && sum.constant->word) || next < offset ||
            next > offset + 1)
            return false;
        turns += other && next > offset;
        other = false;
        offset = next;
    }
    return turns >= LEAST_TURNS;
}

/* Only HL can be a few bytes from its pointer. So of two pointers that take turns, each address is
 * worked out from the one before. */
static void
step_pointer(IrFunction *function, const IrBlock *block, IrNode *root)
{
    IrNode *last = root;
    guint16 offset = 0;

    for (guint i = 0; i < block->nodes->len; i++) {
        IrNode *node = ir_node(block, i);

        if (node->op != IR_ADD || ir_input(node, 0) != root || !ir_is_number(ir_input(node, 1)))
            continue;

        guint16 step = ir_input(node, 1)->number - offset;
        if (step == 0)
            node->same = last;
        else
            ir_rewrite(node, IR_ADD, last, ir_const(function, step));
        if (step == 1) {
            last = node;
            offset++;
        }
    }
}

static void
step_pointers(IrFunction *function, const IrBlock *block)
{
    g_autoptr(GPtrArray) roots = g_ptr_array_new();

    for (guint i = 0; i < block->nodes->len; i++) {
        const IrNode *node = ir_node(block, i);
        IrSum sum = is_access(node) ? ir_split(ir_input(node, 0)) : (IrSum){0};

        if (sum.root && sum.constant && ir_is(sum.constant, LEAST_TURNS) &&
            !g_ptr_array_find(roots, sum.root, NULL) && takes_turns(block, sum.root))
            g_ptr_array_add(roots, sum.root);
    }
    for (guint i = 0; i < roots->len; i++)
        step_pointer(function, block, roots->pdata[i]);
}

void
ir_part_addresses(IrFunction *function)
{
    g_autofree bool *pointers = g_new0(bool, function->all_nodes->len);

    for (guint pass = 0; pass < 2; pass++) {
        for (guint b = 0; b < function->blocks->len; b++) {
            IrBlock *block = ir_block(function, b);
            g_autoptr(GPtrArray) nodes = ir_take_nodes(block);

            for (guint i = 0; i < nodes->len; i++) {
                IrNode *node = nodes->pdata[i];
                IrNode *address = is_access(node) ? ir_input(node, 0) : NULL;
                IrSum sum = address ? ir_split(address) : (IrSum){0};

                if (pass == 0 && address)
                    pointers[address->id] = true;
                if (pass == 1 && sum.root && sum.constant && ir_is_number(sum.constant) &&
                    pointers[sum.root->id] && ABS((gint16) sum.constant->number) <= NEAR_BYTES) {
                    node->inputs[0] =
                        ir_append(function, block, IR_ADD, sum.root, sum.constant, NULL);
                    node->inputs[0]->fact = address->fact;
                }
                ir_place(block, node);
            }
        }
    }
    ir_sweep(function);
    for (guint b = 0; b < function->blocks->len; b++)
        step_pointers(function, ir_block(function, b));
    ir_sweep(function);
}

void
ir_forward_memory(IrFunction *function)
{
    for (guint b = 0; b < function->blocks->len; b++) {
        IrBlock *block = ir_block(function, b);
        g_autoptr(GPtrArray) nodes = ir_take_nodes(block);

        for (guint i = 0; i < nodes->len; i++) {
            IrNode *node = nodes->pdata[i];
            IrNode *value = node->op == IR_LOAD && !ir_reads_system(node) ? find_value(node) : NULL;

            function->origin = node->origin;
            if (value)
                node->same = node->number == 1
                                 ? ir_make_with(function, block, IR_AND, value, G_MAXUINT8)
                                 : value;
            else if ((node->op != IR_PUSH && node->op != IR_POP) || !cancel_on_stack(block, node))
                ir_place(block, node);
            if (node->same)
                node->same->uses += node->uses;
        }
    }
    ir_sweep(function);
}
