#include "native/passes/ir-passes.h"

#include "native/ir/ir-alias.h"
#include "native/ir/ir-infer.h"
#include "native/ir/ir-order.h"

static void
learn(IrFunction *function)
{
    ir_infer_all(function);
    ir_simplify(function);
}

/* The bounds of one loop's counter may settle the test of a loop inside it. */
static void
learn_with_loops(IrFunction *function)
{
    do
        learn(function);
    while (ir_order_loop_tests(function));
}

static void
shape_branches(IrFunction *function)
{
    ir_expand_branches(function);
    ir_sink_unlikely(function);
    ir_join_ranges(function);
    ir_infer_all(function);
    ir_improve_comparisons(function);
    ir_simplify(function);
    ir_thread_jumps(function);
    ir_simplify(function);
    ir_search_cases(function);
}

void
ir_learn(IrFunction *function)
{
    ir_bound_results(function);
    ir_simplify(function);
    learn_with_loops(function);
    ir_thread_jumps(function);
    ir_learn_cells(function);
    learn_with_loops(function);
}

void
ir_optimise(IrFunction *function)
{
    ir_learn(function);
    ir_summarise(function);
    ir_promote_cells(function, false);
    ir_simplify(function);
    ir_forward_memory(function);
    learn_with_loops(function);
    if (ir_invert_loops(function))
        learn(function);
    ir_hoist(function);
    ir_promote_cells(function, true);
    ir_improve_comparisons(function);
    ir_improve_loops(function);
    ir_infer_counted_loops(function);
    learn(function);
    ir_select_by_flags(function);
    ir_guard_likely_values(function);
    ir_expand_scaling(function);
    ir_expand_arithmetic(function);
    ir_hoist(function);
    ir_simplify(function);
    ir_group_invariants(function);
    shape_branches(function);
    ir_use_ends(function);
    ir_chain_sums(function);
    ir_part_addresses(function);
    ir_sink(function);
}

/* Reading a word's own cell is no act, as it cannot be a way to wait for anything. */
static bool
acts(const IrNode *node)
{
    if (node->op == IR_CALL)
        return !node->callee->idle;
    if (node->op == IR_LOAD)
        return ir_input(node, 0)->op != IR_CONST || ir_is_number(ir_input(node, 0));
    return ir_has_effect(node) && node->op < IR_JUMP;
}

/* Whether all exits lead to one block. If not, the exit that is taken is a result of the loop. */
static bool
has_one_end(const IrFunction *function, const IrBlock *head)
{
    const IrBlock *end = NULL;

    for (guint b = head->index; b <= head->last; b++) {
        for (guint n = 0; n < 2; n++) {
            const IrBlock *next = ir_block(function, b)->next[n];

            if (!next || ir_loop_holds(head, next))
                continue;
            if (next->nodes->len == 0 && next->end->op == IR_JUMP &&
                ir_node(next->next[0], 0)->op != IR_PHI)
                next = next->next[0];
            if (end && next != end)
                return false;
            end = next;
        }
    }
    return true;
}

bool
ir_is_idle_loop(const IrFunction *function, const IrBlock *head)
{
    if (!has_one_end(function, head))
        return false;
    for (guint b = head->index; b < function->blocks->len; b++) {
        const IrBlock *block = ir_block(function, b);

        for (guint i = 0; i <= block->nodes->len; i++) {
            const IrNode *node = ir_node(block, i);

            if (b <= head->last && acts(node))
                return false;
            for (guint n = 0; b > head->last && n < node->count; n++) {
                if (ir_loop_holds(head, ir_input(node, n)->block))
                    return false;
            }
        }
    }
    for (const IrBlock *outer = head->outer; outer; outer = outer->outer) {
        for (guint i = 0; ir_node(outer, i)->op == IR_PHI; i++) {
            for (guint n = 1; n < outer->from->len; n++) {
                if (ir_loop_holds(head, ir_input(ir_node(outer, i), n)->block))
                    return false;
            }
        }
    }
    return true;
}

bool
ir_acts(const IrFunction *function)
{
    for (guint b = 0; b < function->blocks->len; b++) {
        for (guint i = 0; i < ir_block(function, b)->nodes->len; i++) {
            if (acts(ir_node(ir_block(function, b), i)))
                return true;
        }
    }
    return false;
}

/* A loop that works out a result is work, even if a caller drops that. */
bool
ir_is_idle(const IrFunction *function)
{
    for (guint b = 0; function->signature.gives > 0 && b < function->blocks->len; b++) {
        if (ir_is_head(ir_block(function, b)))
            return false;
    }
    return !ir_acts(function);
}
