#include "native/passes/ir-passes.h"

#include "native/ir/ir-order.h"
#include "native/passes/ir-loop.h"

/* The one block that the loop leads to, or NULL. */
static IrBlock *
find_exit(const IrFunction *function, const IrBlock *head)
{
    IrBlock *exit = NULL;

    for (guint b = head->index; b <= head->last; b++) {
        for (guint n = 0; n < 2; n++) {
            IrBlock *next = ir_block(function, b)->next[n];

            if (next && !ir_loop_holds(head, next) && exit)
                return NULL;
            exit = next && !ir_loop_holds(head, next) ? next : exit;
        }
    }
    return exit;
}

/* Collects the additions of a constant to @phi's first value that come after the loop. Gives false
 * if that value has any other use there or in the loop. */
static bool
find_sums(const IrFunction *function, const IrBlock *head, const IrBlock *exit, IrNode *phi,
          GPtrArray *sums)
{
    IrNode *start = ir_input(phi, 0);
    const IrNode *root = ir_split(start).root;
    gint16 distance = 0;

    if (!root || root->block->loop != head->outer)
        return false;
    for (guint b = head->index; b < function->blocks->len; b++) {
        const IrBlock *block = ir_block(function, b);

        for (guint i = 0; i <= block->nodes->len; i++) {
            IrNode *node = ir_node(block, i);

            for (guint n = 0; n < node->count && node != phi; n++) {
                if (ir_input(node, n) != root && ir_input(node, n) != start)
                    continue;
                if (node->op != IR_ADD || !ir_dominates(exit, block) ||
                    !ir_distance(node, start, &distance))
                    return false;
                g_ptr_array_add(sums, node);
            }
        }
    }
    return true;
}

static void
use_ends_of(IrFunction *function, IrBlock *head, const IrBlock *exit)
{
    const IrLoop loop = {.function = function, .head = head};

    for (guint i = 0; ir_node(head, i)->op == IR_PHI; i++) {
        IrNode *phi = ir_node(head, i);
        const IrNode *step = ir_loop_step_of(&loop, phi);
        g_autoptr(GPtrArray) sums = g_ptr_array_new();

        if (!step || !ir_is_number(step) || !ir_dominates(ir_input(phi, 1)->block, exit) ||
            !find_sums(function, head, exit, phi, sums))
            continue;
        for (guint n = 0; n < sums->len; n++) {
            IrNode *sum = sums->pdata[n];
            gint16 distance = 0;

            ir_distance(sum, ir_input(phi, 0), &distance);
            sum->inputs[0] = ir_input(phi, 1);
            sum->inputs[1] = ir_const(function, distance - (guint) head->count * step->number);
            if (ir_is(sum->inputs[1], 0))
                sum->same = sum->inputs[0];
        }
    }
}

void
ir_use_ends(IrFunction *function)
{
    for (guint b = 0; b < function->blocks->len; b++) {
        IrBlock *head = ir_block(function, b);
        const IrBlock *exit =
            ir_is_head(head) && head->count > 0 ? find_exit(function, head) : NULL;

        if (exit)
            use_ends_of(function, head, exit);
    }
    ir_sweep(function);
}
