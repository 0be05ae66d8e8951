#include "native/passes/ir-block-moves.h"

#include "native/ir/ir-fold.h"
#include "native/ir/ir-order.h"

#define LEAST_COUNT 3 /* below which the loop is as good */

/* How far the address of a load or a store moves each time round, or 0. */
static int
stride_of(const IrLoop *loop, const IrLine *lines, const IrNode *access)
{
    IrLine line = lines[ir_input(access, 0)->id];
    const IrNode *step = line.phi ? ir_loop_step_of(loop, line.phi) : NULL;

    return step && ir_is_number(step) ? (gint16) ((guint) line.scale * step->number) : 0;
}

static bool
emits(const IrNode *node)
{
    return node->op == IR_ROUTINE && (node->number == ACE_ROUTINE_PRINT_CHARACTER ||
                                      node->number == ACE_ROUTINE_PRINT_CHARACTER_PLAIN);
}

/* What a store or an EMIT puts out. */
static IrNode *
value_of(const IrNode *store)
{
    return ir_input(store, store->count - 1);
}

/* The one store or EMIT of a loop that has no other effect, and whose phis all step evenly. */
static IrNode *
find_store(const IrLoop *loop, const IrLine *lines)
{
    IrNode *store = NULL;
    const IrNode *load = NULL;

    if (!loop->count || loop->tail != loop->head ||
        ir_block(loop->function, loop->head->last)->nodes->len > 0)
        return NULL;
    for (guint i = 0; i < loop->head->nodes->len; i++) {
        IrNode *node = ir_node(loop->head, i);

        if ((node->op == IR_STORE || emits(node)) && !store)
            store = node;
        else if (node->op == IR_LOAD && !load && !store && node->uses == 1)
            load = node;
        else if (!ir_is_pure(node) && !lines[node->id].phi)
            return NULL;
    }
    if (!store ||
        (load ? value_of(store) != load : ir_loop_holds(loop->head, value_of(store)->block)))
        return NULL;
    return store;
}

/* Copying by bytes gives another result than copying by cells if source and destination overlap at
 * an odd distance. */
static bool
copies_as_bytes(const IrNode *store, const IrNode *load)
{
    IrFact to = ir_input(store, 0)->fact;
    IrFact from = ir_input(load, 0)->fact;
    gint16 distance = 0;

    if (store->number == 1)
        return true;
    if (ir_distance(ir_input(store, 0), ir_input(load, 0), &distance))
        return distance % 2 == 0;
    return to.base != from.base && ir_fact_is_inside(to, 2) && ir_fact_is_inside(from, 2);
}

static bool
add_copy(const IrLoop *loop, const IrLine *lines, const IrNode *store, int stride)
{
    IrFunction *function = loop->function;
    const IrNode *load = ir_input(store, 1);
    int last = stride < 0 ? store->number - 1 : 0;

    if (load->number != store->number || stride_of(loop, lines, load) != stride ||
        !copies_as_bytes(store, load) ||
        (store->number == 2 && !ir_fact_within(loop->count->fact, 1, G_MAXINT16)))
        return false;

    IrNode *from = ir_make_with(function, loop->entry, IR_ADD,
                                ir_loop_first_value(loop, lines, ir_input(load, 0)), last);
    IrNode *to = ir_make_with(function, loop->entry, IR_ADD,
                              ir_loop_first_value(loop, lines, ir_input(store, 0)), last);
    IrNode *count = ir_make_with(function, loop->entry, IR_MUL, loop->count, store->number);

    ir_append(function, loop->entry, IR_COPY, from, to, count)->number =
        stride > 0 ? 1 : G_MAXUINT16;
    return true;
}

/* The Z80 fills by reading back what it has written, which only true RAM allows. */
static bool
add_fill(const IrLoop *loop, const IrLine *lines, const IrNode *store, int stride)
{
    IrFunction *function = loop->function;
    IrFact place = ir_input(store, 0)->fact;

    if (stride < 0 || !ir_fact_within(loop->count->fact, 2, G_MAXINT16) ||
        !(ir_fact_is_inside(place, store->number) ||
          ir_fact_within(place, ACE_ADDRESS_VIDEO, ACE_ADDRESS_CHARACTERS - store->number)))
        return false;

    IrNode *to = ir_loop_first_value(loop, lines, ir_input(store, 0));
    IrNode *rest = ir_make_with(function, loop->entry, IR_ADD, loop->count, -1);

    ir_append(function, loop->entry, IR_STORE, to, ir_input(store, 1), NULL)->number =
        store->number;
    rest = ir_make_with(function, loop->entry, IR_MUL, rest, store->number);
    ir_append(function, loop->entry, IR_COPY, to,
              ir_make_with(function, loop->entry, IR_ADD, to, store->number), rest)
        ->number = 1;
    return true;
}

/* It prints one character many times, or does as TYPE does. */
static bool
add_printing(const IrLoop *loop, const IrLine *lines, const IrNode *emit)
{
    IrNode *value = value_of(emit);
    bool types = value->block == loop->head;

    if (types && (value->number != 1 || stride_of(loop, lines, value) != 1 ||
                  ir_fact_unsigned(loop->count->fact).low == 0))
        return false;
    if (types)
        value = ir_loop_first_value(loop, lines, ir_input(value, 0));
    ir_append(loop->function, loop->entry, IR_ROUTINE, value, loop->count, NULL)->number =
        types ? ACE_ROUTINE_PRINT_EMITTED : ACE_ROUTINE_PRINT_REPEATED;
    return true;
}

static bool
add_move(const IrLoop *loop, const IrLine *lines, const IrNode *store)
{
    int stride = stride_of(loop, lines, store);

    return ABS(stride) == store->number &&
           (value_of(store)->block == loop->head ? add_copy : add_fill)(loop, lines, store, stride);
}

bool
ir_loop_make_block_move(const IrLoop *loop)
{
    IrFunction *function = loop->function;
    g_autofree IrLine *lines = ir_loop_find_lines(loop);
    IrNode *store = find_store(loop, lines);

    if (!store || ir_fact_within(loop->count->fact, 1, LEAST_COUNT - 1))
        return false;
    function->origin = store->origin;
    if (!(emits(store) ? add_printing : add_move)(loop, lines, store))
        return false;
    g_ptr_array_remove(loop->head->nodes, store);

    /* What is left is the last time round, for any value that is used afterwards. */
    IrNode *laps = ir_make_with(function, loop->entry, IR_ADD, loop->count, -1);
    for (guint i = 0; ir_node(loop->head, i)->op == IR_PHI; i++) {
        IrNode *phi = ir_node(loop->head, i);

        phi->inputs[0] =
            ir_make(function, loop->entry, IR_ADD, ir_input(phi, 0),
                    ir_make(function, loop->entry, IR_MUL, ir_loop_step_of(loop, phi), laps));
    }
    loop->tail->end->inputs[0] = ir_const(function, loop->way);
    return true;
}
