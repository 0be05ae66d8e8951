/* A sum of many terms is written in Forth as a tree, whose branches would each need a register. As
 * a chain, which takes each term as soon as it is there, it needs one. */
#include "native/ir/ir-passes.h"

#include "native/ir/ir-infer.h"

#define LEAST_TERMS 4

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

void
ir_chain_sums(IrFunction *function)
{
    guint count = function->all_nodes->len;
    g_autofree IrNode **tops = g_new0(IrNode *, count);
    g_autofree IrNode **owners = g_new0(IrNode *, count);
    g_autofree IrNode **sums = g_new0(IrNode *, count);
    g_autofree guint *terms = g_new0(guint, count);

    for (guint b = 0; b < function->blocks->len; b++) {
        IrBlock *block = ir_block(function, b);

        find_trees(block, tops, owners, terms);

        g_autoptr(GPtrArray) nodes = ir_take_nodes(block);
        for (guint i = 0; i < nodes->len; i++) {
            IrNode *node = nodes->pdata[i];
            IrNode *top = tops[node->id];
            const IrNode *owner = owners[node->id];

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
