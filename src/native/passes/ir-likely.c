/* Guarded specialisation. A factor or a divisor that is fetched from a field or a variable is most
 * likely what it was when the program was built, though that cannot be proved. So the code tests
 * for that value, has the quick arithmetic of a constant for it, and calls the routine for any
 * other. */
#include "native/passes/ir-passes.h"

#include "native/ir/ir-alias.h"
#include "native/ir/ir-fold.h"

#define HOT 30       /* runs for each of the program's */
#define TABLE_HEAD 8 /* bytes, which may hold its width */

/* What @node is likely to be, or 0. */
static guint16
guess(const IrFunction *function, const IrNode *node)
{
    const IrNode *address = node->op == IR_LOAD ? ir_input(node, 0) : NULL;

    if (!address || address->op != IR_CONST || !ir_span_is_steady(function, ir_span_of(node)))
        return 0;

    const AceWord *word = address->word;
    bool is_table = word->end - word->parameters > TABLE_HEAD;
    if (function->data->words[word->index].written && (!is_table || address->number >= TABLE_HEAD))
        return 0;
    return ir_first_contents(function, node);
}

static IrNode *
specialise(IrFunction *function, IrNode *node, guint side, guint16 number)
{
    IrNode *inputs[3] = {NULL};

    for (guint i = 0; i < node->count; i++)
        inputs[i] = ir_input(node, i);

    IrNode *flag = ir_make_with(function, node->block, IR_EQ, inputs[side], number);
    IrNode *general = ir_append(function, node->block, node->op, inputs[0], inputs[1], inputs[2]);

    inputs[side] = ir_const(function, number);
    flag->likely_equal = true;
    general->fact = node->fact;
    return ir_make3(function, node->block, IR_SELECT, flag,
                    ir_make3(function, node->block, node->op, inputs[0], inputs[1], inputs[2]),
                    general);
}

/* Gives @node itself if there is nothing to gain. Only a divisor that is a power of two gains. */
static IrNode *
guard(IrFunction *function, IrNode *node)
{
    bool divides = node->op == IR_DIV || node->op == IR_MOD || node->op == IR_SCALE_DIV;

    if (node->op != IR_MUL && !divides)
        return node;
    if (node->op == IR_MUL && ir_is_number(ir_input(node, 1)))
        return node;
    for (guint side = divides ? node->count - 1 : 0; side < node->count; side++) {
        guint16 number = guess(function, ir_input(node, side));

        if (number > 1 && number <= G_MAXINT16 && (!divides || (number & (number - 1)) == 0))
            return specialise(function, node, side, number);
    }
    return node;
}

void
ir_guard_likely_values(IrFunction *function)
{
    for (guint b = 0; b < function->blocks->len; b++) {
        IrBlock *block = ir_block(function, b);
        g_autoptr(GPtrArray) nodes =
            block->weight * function->weight >= HOT ? ir_take_nodes(block) : g_ptr_array_new();

        for (guint i = 0; i < nodes->len; i++) {
            IrNode *node = nodes->pdata[i];

            function->origin = node->origin;

            IrNode *value = guard(function, node);
            if (value == node)
                ir_place(block, node);
            else
                node->same = value;
        }
    }
    ir_sweep(function);
}

static void
sink_general_case(IrBlock *arm)
{
    const IrBlock *join = arm->next[0];

    for (guint i = 0; ir_node(join, i)->op == IR_PHI; i++) {
        IrNode *node = ir_input(ir_node(join, i), ir_edge_index(arm, join));

        if (ir_is_pure(node) && node->uses == 1 && g_ptr_array_remove(node->block->nodes, node))
            ir_place(arm, node);
    }
}

void
ir_sink_unlikely(IrFunction *function)
{
    for (guint b = 0; b < function->blocks->len; b++) {
        const IrBlock *block = ir_block(function, b);
        const IrNode *flag = block->next[1] ? ir_input(block->end, 0) : NULL;
        IrBlock *arm = flag && flag->likely_equal ? block->next[flag->op == IR_EQ] : NULL;

        if (arm && arm->nodes->len == 0 && arm->end->op == IR_JUMP)
            sink_general_case(arm);
    }
}
