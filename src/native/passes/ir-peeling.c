/* Each time round but the last is peeled off as a copy of the loop's blocks, and the loop itself is
 * left to run once. It must have no other exit, so nothing after it needs to change. */
#include "native/passes/ir-peeling.h"

#include "native/ir/ir-order.h"

#define MOST_COUNT 8
#define MOST_NODES 64      /* that are added */
#define HOT 25             /* runs for each of the program's, for each of those */
#define SHIFT_LOOP_NODES 3 /* the shift, the step and the test */
#define MOST_SHIFTS 15

/* A copy of the loop that is being made. */
typedef struct {
    const IrLoop *loop;
    GPtrArray *originals; /* its blocks */
    IrBlock **blocks;     /* for each of those */
    IrNode **nodes;       /* by id, for those in the loop */
    guint node_count;
} Peeling;

/* Gives 0 if the loop has a call, a loop or another exit in it. */
static guint
count_nodes(const IrLoop *loop)
{
    guint count = 0;

    for (guint b = loop->head->index; b <= loop->head->last; b++) {
        const IrBlock *block = ir_block(loop->function, b);

        if (block->loop != loop->head || (block != loop->tail && block->next[1] &&
                                          !(ir_loop_holds(loop->head, block->next[0]) &&
                                            ir_loop_holds(loop->head, block->next[1]))))
            return 0;
        for (guint i = 0; i < block->nodes->len; i++) {
            const IrNode *node = ir_node(block, i);

            if (ir_has_effect(node) && node->op != IR_STORE)
                return 0;
            count += node->op != IR_PHI;
        }
    }
    return count;
}

/* Whether a counter that starts from a constant is used for more than counting. */
static bool
has_useful_counter(const IrLoop *loop)
{
    for (guint i = 0; ir_node(loop->head, i)->op == IR_PHI; i++) {
        const IrNode *phi = ir_node(loop->head, i);

        if (ir_loop_step_of(loop, phi) && phi->uses > 2)
            return true;
    }
    return false;
}

/* Whether it only counts, and shifts a value, so that all its rounds fold into one shift. */
static bool
only_shifts(const IrLoop *loop)
{
    guint shifts = 0;

    for (guint i = 0; ir_node(loop->head, i)->op == IR_PHI; i++) {
        const IrNode *phi = ir_node(loop->head, i);
        const IrNode *next = ir_input(phi, 1);

        if (next->op == IR_SHL && ir_input(next, 0) == phi)
            shifts++;
        else if (!ir_loop_step_of(loop, phi))
            return false;
    }
    return shifts == 1 && count_nodes(loop) == SHIFT_LOOP_NODES;
}

static IrNode *
twin_of(const Peeling *peeling, IrNode *node)
{
    return node->id < peeling->node_count && peeling->nodes[node->id] ? peeling->nodes[node->id]
                                                                      : node;
}

static IrBlock *
block_twin(const Peeling *peeling, const IrBlock *block)
{
    return peeling->blocks[block->index - peeling->loop->head->index];
}

static void
copy_node(const Peeling *peeling, IrNode *node)
{
    IrNode *twin = ir_append(peeling->loop->function, block_twin(peeling, node->block), node->op,
                             NULL, NULL, NULL);

    twin->number = node->number;
    twin->origin = node->origin;
    twin->fact = node->fact;
    twin->span = node->span;
    for (guint i = 0; i < node->count; i++)
        ir_node_add_input(twin, twin_of(peeling, ir_input(node, i)));
    peeling->nodes[node->id] = twin;
}

static void
copy_block(const Peeling *peeling, const IrBlock *block)
{
    const IrLoop *loop = peeling->loop;
    IrBlock *twin = block_twin(peeling, block);

    for (guint i = 0; block != loop->head && i < block->from->len; i++)
        g_ptr_array_add(twin->from, block_twin(peeling, block->from->pdata[i]));
    for (guint i = 0; i <= block->nodes->len; i++) {
        IrNode *node = ir_node(block, i);

        if (block == loop->head && node->op == IR_PHI)
            peeling->nodes[node->id] = ir_input(node, 0);
        else
            copy_node(peeling, node);
    }
    if (block == loop->tail) {
        twin->end->op = IR_JUMP;
        twin->end->count = 0;
        twin->next[0] = block_twin(peeling, block->next[loop->way]);
        return;
    }
    for (guint n = 0; n < 2 && block->next[n]; n++)
        twin->next[n] =
            block->next[n] == loop->head ? loop->head : block_twin(peeling, block->next[n]);
}

static void
peel(const Peeling *peeling)
{
    IrFunction *function = peeling->loop->function;
    IrBlock *head = peeling->loop->head;
    IrBlock *entry = ir_loop_entry(head);
    guint place = 0;

    g_ptr_array_find(function->blocks, head, &place);
    for (guint b = 0; b < peeling->originals->len; b++)
        peeling->blocks[b] = ir_block_new(function, ir_block(function, place + b - 1));
    for (guint b = 0; b < peeling->originals->len; b++)
        copy_block(peeling, peeling->originals->pdata[b]);
    entry->next[0] = block_twin(peeling, head);
    g_ptr_array_add(entry->next[0]->from, entry);
    head->from->pdata[0] = block_twin(peeling, head->from->pdata[1]);
    for (guint i = 0; ir_node(head, i)->op == IR_PHI; i++)
        ir_node(head, i)->inputs[0] = twin_of(peeling, ir_input(ir_node(head, i), 1));
}

bool
ir_loop_unroll(const IrLoop *loop)
{
    IrFunction *function = loop->function;
    guint count = loop->count && ir_is_number(loop->count) ? loop->count->number : 0;
    guint added = count >= 2 && count <= MOST_COUNT ? (count - 1) * count_nodes(loop) : 0;
    bool pays = added > 0 && added <= MOST_NODES && has_useful_counter(loop) &&
                ir_loop_entry(loop->head)->weight * count * function->weight >= HOT * added;

    if (!pays && !(count >= 2 && count <= MOST_SHIFTS && only_shifts(loop)))
        return false;

    g_autoptr(GPtrArray) originals = g_ptr_array_new();
    g_autofree IrBlock **blocks = g_new0(IrBlock *, loop->head->last - loop->head->index + 1);
    g_autofree IrNode **nodes = g_new0(IrNode *, function->all_nodes->len);
    const Peeling peeling = {loop, originals, blocks, nodes, function->all_nodes->len};

    for (guint b = loop->head->index; b <= loop->head->last; b++)
        g_ptr_array_add(originals, ir_block(function, b));
    while (--count > 0)
        peel(&peeling);
    ir_settle_branch(loop->tail, !loop->way);
    return true;
}
