#include "native/passes/ir-passes.h"

#include "native/ir/ir-order.h"

/* Moves the nodes of @block from @first on, and its end, to a new block after it. */
static IrBlock *
split_block(IrFunction *function, IrBlock *block, guint first)
{
    IrBlock *rest = ir_block_new(function, block);

    for (guint i = first; i < block->nodes->len; i++)
        ir_place(rest, ir_node(block, i));
    g_ptr_array_set_size(block->nodes, (int) first);
    rest->end = block->end;
    rest->end->block = rest;
    for (guint n = 0; n < 2 && block->next[n]; n++) {
        rest->next[n] = block->next[n];
        rest->next[n]->from->pdata[ir_edge_index(block, rest->next[n])] = rest;
    }
    return rest;
}

static void
expand_select(IrFunction *function, IrBlock *block, guint index)
{
    IrNode *node = ir_node(block, index);
    IrBlock *rest = split_block(function, block, index);
    IrBlock *yes = ir_block_new(function, block);
    IrBlock *no = ir_block_new(function, block);

    function->origin = node->origin;
    ir_branch(function, block, ir_input(node, 0), yes, no);
    ir_jump(function, yes, rest);
    ir_jump(function, no, rest);
    node->op = IR_PHI;
    node->inputs[0] = node->inputs[1];
    node->inputs[1] = node->inputs[2];
    node->count = 2;
}

static bool
joins_tests(const IrNode *node)
{
    if ((node->op != IR_AND && node->op != IR_OR) || node->uses > 1)
        return false;
    for (guint i = 0; i < 2; i++) {
        const IrNode *input = ir_input(node, i);

        if (node->op == IR_AND && (input->fact.bits > 1 || input->op == IR_CONST))
            return false;
    }
    return ir_is_comparison(ir_input(node, 0)) || ir_is_comparison(ir_input(node, 1));
}

/* Short-circuit evaluation: if the first test decides the AND or OR, the second is skipped. */
static void
expand_joined_tests(IrFunction *function, IrBlock *block)
{
    IrNode *both = ir_input(block->end, 0);
    guint way = both->op == IR_AND;
    IrBlock *second = split_block(function, block, block->nodes->len);
    IrBlock *early = ir_block_new(function, block);
    IrBlock *late = ir_block_new(function, second);
    IrBlock *settled = second->next[way];

    function->origin = both->origin;
    ir_branch(function, block, ir_input(both, 0), way ? second : early, way ? early : second);
    second->end->inputs[0] = ir_input(both, 1);
    second->next[way] = late;
    g_ptr_array_add(late->from, second);
    g_ptr_array_set_size(settled->from, 0);
    ir_jump(function, early, settled);
    ir_jump(function, late, settled);
    both->uses = 0;
}

/* The constant that the block's branch would test if the block were entered by @edge, or NULL. The
 * block must hold only a phi, or a phi and a comparison of it, with no other use. */
static IrNode *
flag_for_edge(IrFunction *function, const IrBlock *block, guint edge)
{
    IrNode *flag = ir_input(block->end, 0);
    IrNode *phi = ir_node(block, 0);

    if (phi->op != IR_PHI || phi->uses > 1 || flag->uses > 1 ||
        block->nodes->len != (flag == phi ? 1U : 2U) || !ir_is_number(ir_input(phi, edge)))
        return NULL;
    if (flag == phi)
        return ir_input(phi, edge);
    if (flag->block != block || (flag->op != IR_EQ && flag->op != IR_NE) ||
        ir_input(flag, 0) != phi || !ir_is_number(ir_input(flag, 1)))
        return NULL;
    return ir_const(function, (ir_input(phi, edge) == ir_input(flag, 1)) == (flag->op == IR_EQ));
}

/* An edge that decides the branch is redirected to the branch's target. */
static void
skip_branch(IrFunction *function, IrBlock *block)
{
    for (guint edge = block->from->len; edge-- > 0;) {
        const IrNode *flag = flag_for_edge(function, block, edge);
        IrBlock *from = block->from->pdata[edge];
        IrBlock *side = flag ? block->next[flag->number == 0] : NULL;

        if (!side)
            continue;
        if (side->nodes->len > 0 || side->end->op != IR_JUMP ||
            ir_node(side->next[0], 0)->op == IR_PHI || ir_is_head(side->next[0]))
            ir_jump(function, side, split_block(function, side, 0));
        ir_cut_edge(from, block);
        ir_jump(function, from, side->next[0]);
    }
}

void
ir_skip_branches(IrFunction *function)
{
    for (guint b = 0; b < function->blocks->len; b++) {
        IrBlock *block = ir_block(function, b);

        if (block->end->op == IR_BRANCH && !ir_is_head(block))
            skip_branch(function, block);
    }
    ir_order(function);
    ir_sweep(function);
}

static bool
expand_first(IrFunction *function, IrBlock *block)
{
    for (guint i = 0; i < block->nodes->len; i++) {
        if (ir_node(block, i)->op == IR_SELECT) {
            expand_select(function, block, i);
            return true;
        }
    }
    if (block->end->op != IR_BRANCH || !joins_tests(ir_input(block->end, 0)))
        return false;
    expand_joined_tests(function, block);
    return true;
}

void
ir_expand_branches(IrFunction *function)
{
    for (guint b = 0; b < function->blocks->len;)
        b += !expand_first(function, ir_block(function, b));
    ir_order(function);
    ir_sweep(function);
}
