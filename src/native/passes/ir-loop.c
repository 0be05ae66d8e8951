#include "native/passes/ir-loop.h"

#include "native/ir/ir-fold.h"
#include "native/ir/ir-order.h"

IrNode *
ir_loop_step_of(const IrLoop *loop, const IrNode *node)
{
    if (node->op != IR_PHI || node->block != loop->head || node->count != 2)
        return NULL;

    const IrNode *next = ir_input(node, 1);
    for (guint i = 0; next->op == IR_ADD && i < 2; i++) {
        if (ir_input(next, i) == node && !ir_loop_holds(loop->head, ir_input(next, !i)->block))
            return ir_input(next, !i);
    }
    return NULL;
}

static IrLine
find_line(const IrLoop *loop, const IrLine *lines, IrNode *node)
{
    if (ir_loop_step_of(loop, node))
        return (IrLine){node, 1};
    if (node->op != IR_ADD && node->op != IR_SUB && node->op != IR_SHL && node->op != IR_MUL)
        return (IrLine){0};

    const IrNode *second = ir_input(node, 1);
    IrLine a = lines[ir_input(node, 0)->id];
    IrLine b = lines[second->id];

    if ((!a.phi && ir_loop_holds(loop->head, ir_input(node, 0)->block)) ||
        (!b.phi && ir_loop_holds(loop->head, second->block)) || (a.phi && b.phi && a.phi != b.phi))
        return (IrLine){0};
    if (node->op == IR_ADD || node->op == IR_SUB)
        return (IrLine){a.phi ? a.phi : b.phi,
                        node->op == IR_ADD ? a.scale + b.scale : a.scale - b.scale};
    if (!ir_is_number(second))
        return (IrLine){0};
    return (IrLine){a.phi, a.scale * (node->op == IR_SHL ? 1U << second->number : second->number)};
}

IrLine *
ir_loop_find_lines(const IrLoop *loop)
{
    IrLine *lines = g_new0(IrLine, loop->function->all_nodes->len);

    for (guint b = loop->head->index; b <= loop->head->last; b++) {
        const IrBlock *block = ir_block(loop->function, b);

        for (guint i = 0; i < block->nodes->len; i++)
            lines[ir_node(block, i)->id] = find_line(loop, lines, ir_node(block, i));
    }
    return lines;
}

IrNode *
ir_loop_first_value(const IrLoop *loop, const IrLine *lines, IrNode *node)
{
    g_autoptr(GHashTable) firsts = g_hash_table_new(NULL, NULL);
    g_autoptr(GPtrArray) waiting = g_ptr_array_new();

    g_hash_table_insert(firsts, lines[node->id].phi, ir_input(lines[node->id].phi, 0));
    g_ptr_array_add(waiting, node);
    while (!g_hash_table_contains(firsts, node)) {
        IrNode *top = waiting->pdata[waiting->len - 1];
        IrNode *inputs[2] = {NULL};

        for (guint i = 0; i < 2; i++) {
            IrNode *input = ir_input(top, i);

            inputs[i] = ir_loop_holds(loop->head, input->block) ? g_hash_table_lookup(firsts, input)
                                                                : input;
            if (!inputs[i])
                g_ptr_array_add(waiting, input);
        }
        if (!inputs[0] || !inputs[1])
            continue;
        g_hash_table_insert(firsts, top,
                            ir_make(loop->function, loop->entry, top->op, inputs[0], inputs[1]));
        g_ptr_array_set_size(waiting, (int) waiting->len - 1);
    }
    return g_hash_table_lookup(firsts, node);
}
