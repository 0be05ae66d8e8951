#include "native/ir/ir-graph.h"

static void
node_free(gpointer data)
{
    IrNode *node = data;

    g_free(node->inputs);
    g_free(node);
}

static void
block_free(gpointer data)
{
    IrBlock *block = data;

    g_ptr_array_unref(block->nodes);
    g_ptr_array_unref(block->from);
    g_free(block);
}

IrFunction *
ir_function_new(void)
{
    IrFunction *function = g_new0(IrFunction, 1);

    function->blocks = g_ptr_array_new();
    function->all_nodes = g_ptr_array_new_with_free_func(node_free);
    function->all_blocks = g_ptr_array_new_with_free_func(block_free);
    function->constants = g_hash_table_new(NULL, NULL);
    function->weight = 1;
    return function;
}

void
ir_function_free(IrFunction *function)
{
    g_ptr_array_unref(function->blocks);
    g_ptr_array_unref(function->all_nodes);
    g_ptr_array_unref(function->all_blocks);
    g_hash_table_unref(function->constants);
    g_free(function);
}

IrBlock *
ir_block_new(IrFunction *function, const IrBlock *previous)
{
    IrBlock *block = g_new0(IrBlock, 1);
    guint index = 0;

    block->nodes = g_ptr_array_new();
    block->from = g_ptr_array_new();
    g_ptr_array_add(function->all_blocks, block);
    if (previous && g_ptr_array_find(function->blocks, previous, &index))
        g_ptr_array_insert(function->blocks, (int) index + 1, block);
    else
        g_ptr_array_add(function->blocks, block);
    return block;
}

IrNode *
ir_node_new(IrFunction *function, IrOp op)
{
    IrNode *node = g_new0(IrNode, 1);

    node->op = op;
    node->id = function->all_nodes->len;
    node->fact = node->span.address = ir_fact_any();
    node->origin = function->origin;
    g_ptr_array_add(function->all_nodes, node);
    return node;
}

IrNode *
ir_address(IrFunction *function, const AceWord *base, guint16 offset)
{
    gpointer key = GUINT_TO_POINTER((base ? base->index + 1 : 0) << 16 | offset);
    IrNode *node = g_hash_table_lookup(function->constants, key);

    if (node)
        return node;
    node = ir_node_new(function, IR_CONST);
    node->word = base;
    node->number = offset;
    node->fact = base ? (IrFact){base, (gint16) offset, (gint16) offset, G_MAXUINT16}
                      : ir_fact_between(offset, offset);
    g_hash_table_insert(function->constants, key, node);
    return node;
}

IrNode *
ir_const(IrFunction *function, guint16 number)
{
    return ir_address(function, NULL, number);
}

void
ir_node_add_input(IrNode *node, IrNode *input)
{
    node->inputs = g_renew(IrNode *, node->inputs, node->count + 1);
    node->inputs[node->count++] = input;
}

void
ir_place(IrBlock *block, IrNode *node)
{
    node->block = block;
    g_ptr_array_add(block->nodes, node);
}

IrNode *
ir_append(IrFunction *function, IrBlock *block, IrOp op, IrNode *first, IrNode *second,
          IrNode *third)
{
    IrNode *node = ir_node_new(function, op);
    IrNode *inputs[] = {first, second, third};

    for (guint i = 0; i < G_N_ELEMENTS(inputs) && inputs[i]; i++)
        ir_node_add_input(node, inputs[i]);
    node->block = block;
    if (op >= IR_JUMP)
        block->end = node;
    else
        ir_place(block, node);
    return node;
}

IrNode *
ir_add_phi(IrFunction *function, IrBlock *block)
{
    IrNode *phi = ir_node_new(function, IR_PHI);

    phi->block = block;
    g_ptr_array_insert(block->nodes, 0, phi);
    return phi;
}

GPtrArray *
ir_take_nodes(IrBlock *block)
{
    GPtrArray *nodes = block->nodes;

    block->nodes = g_ptr_array_sized_new(nodes->len);
    return nodes;
}

void
ir_jump(IrFunction *function, IrBlock *from, IrBlock *to)
{
    ir_append(function, from, IR_JUMP, NULL, NULL, NULL);
    from->next[0] = to;
    from->next[1] = NULL;
    g_ptr_array_add(to->from, from);
}

void
ir_branch(IrFunction *function, IrBlock *from, IrNode *flag, IrBlock *yes, IrBlock *no)
{
    ir_append(function, from, IR_BRANCH, flag, NULL, NULL);
    from->next[0] = yes;
    from->next[1] = no;
    g_ptr_array_add(yes->from, from);
    g_ptr_array_add(no->from, from);
}

guint
ir_edge_index(const IrBlock *from, const IrBlock *to)
{
    guint index = 0;

    while (to->from->pdata[index] != from)
        index++;
    return index;
}

void
ir_cut_edge(const IrBlock *from, IrBlock *to)
{
    guint index = ir_edge_index(from, to);

    g_ptr_array_remove_index(to->from, index);
    for (guint i = 0; i < to->nodes->len; i++) {
        IrNode *phi = ir_node(to, i);

        if (phi->op != IR_PHI)
            continue;
        phi->count--;
        for (guint later = index; later < phi->count; later++)
            phi->inputs[later] = phi->inputs[later + 1];
    }
}

void
ir_settle_branch(IrBlock *block, guint kept)
{
    ir_cut_edge(block, block->next[!kept]);
    block->next[0] = block->next[kept];
    block->next[1] = NULL;
    block->end->op = IR_JUMP;
    block->end->count = 0;
}

IrSum
ir_split(IrNode *node)
{
    if (node->op == IR_CONST)
        return (IrSum){NULL, node};
    if (node->op == IR_ADD && ir_input(node, 1)->op == IR_CONST)
        return (IrSum){ir_input(node, 0), ir_input(node, 1)};
    return (IrSum){node, NULL};
}

bool
ir_distance(IrNode *one, IrNode *other, gint16 *distance)
{
    IrSum a = ir_split(one);
    IrSum b = ir_split(other);

    if (a.root == other)
        b = (IrSum){other, NULL};
    else if (b.root == one)
        a = (IrSum){one, NULL};
    *distance =
        (gint16) ((a.constant ? a.constant->number : 0) - (b.constant ? b.constant->number : 0));
    return a.root == b.root &&
           (a.constant ? a.constant->word : NULL) == (b.constant ? b.constant->word : NULL);
}

static void
print_value(GString *text, const IrNode *node)
{
    if (node->op != IR_CONST)
        g_string_append_printf(text, " v%u", node->id);
    else if (node->word)
        g_string_append_printf(text, " %s%+d", node->word->label, (gint16) node->number);
    else
        g_string_append_printf(text, " %d", (gint16) node->number);
}

static void
print_node(GString *text, const IrNode *node)
{
    static const char *const names[] = {
        "const",    "param",     "phi",       "add",     "mul",    "and",   "or",       "xor",
        "eq",       "ne",        "lt",        "ge",      "ult",    "uge",   "sub",      "shl",
        "shr",      "sar",       "select",    "goes-on", "div",    "mod",   "mul-high", "long-div",
        "long-mod", "scale-div", "scale-mod", "load",    "result", "store", "copy",     "call",
        "thread",   "routine",   "push",      "pop",     "emit",   "in",    "out",      "jump",
        "branch",   "return",    "stop"};
    const AceWord *word = node->callee ? node->callee->word : node->word;

    G_STATIC_ASSERT(G_N_ELEMENTS(names) == IR_STOP + 1);
    g_string_append_printf(text, "  v%u = %s", node->id, names[node->op]);
    if (node->op == IR_ROUTINE)
        g_string_append_printf(text, " %s", ace_routine_info(node->number)->label);
    else if (node->number != 0)
        g_string_append_printf(text, ".%u", node->number);
    if (word)
        g_string_append_printf(text, " %s", word->label);
    for (guint i = 0; i < node->count; i++)
        print_value(text, ir_input(node, i));
    for (guint i = 0; node->op >= IR_JUMP && i < 2 && node->block->next[i]; i++)
        g_string_append_printf(text, " b%u", node->block->next[i]->index);
    if (!ir_fact_equal(node->fact, ir_fact_any()))
        g_string_append_printf(text, " [%s %d %d]", node->fact.base ? node->fact.base->label : "",
                               node->fact.low, node->fact.high);
    g_string_append_c(text, '\n');
}

char *
ir_function_print(const IrFunction *function)
{
    GString *text = g_string_new(NULL);

    for (guint b = 0; b < function->blocks->len; b++) {
        const IrBlock *block = ir_block(function, b);

        g_string_append_printf(text, "b%u: %.1f times\n", block->index, block->weight);
        for (guint i = 0; i <= block->nodes->len; i++)
            print_node(text, ir_node(block, i));
    }
    return g_string_free(text, FALSE);
}
