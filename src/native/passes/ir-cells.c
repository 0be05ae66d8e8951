/* Scalar promotion, one cell at a time. The Z80 has few registers, and loads a variable about as
 * fast as it does a spilt value, so a value is kept into a loop only where that is likely to gain:
 *
 * - A cell that a loop does not change is loaded before it, and what depends on it can be hoisted.
 * - One that it changes, and that nothing else in it can touch, is stored only as the loop ends.
 * - In a small loop, any other is carried round in a phi, and still stored each time.
 *
 * No value is kept round what may be the program's main loop, since the console stores to variables
 * at its head: see ace-quiescence.h. */
#include "native/passes/ir-cells.h"

#include "dictionary/ace-contract.h"
#include "native/ir/ir-alias.h"
#include "native/ir/ir-fold.h"
#include "native/ir/ir-order.h"
#include "native/passes/ir-passes.h"
#include "native/runtime/ace-routines.h"

#define MOST_CELLS 24
#define NEAR 256      /* bytes, within which two addresses are not mirrors of each other */
#define HOT 20        /* accesses for each run of the program, that are worth some bytes */
#define LEAST_REUSE 2 /* accesses in a loop, for each time that it is entered */
#define FEW_PHIS 4    /* of a loop, which leave a register for one more */
#define SMALL_LOOP_PHIS 2
#define BRIEF_TURNS 1024

/* What a loop does with the cell. */
typedef enum {
    PLAN_MEMORY,
    PLAN_UNCHANGED,
    PLAN_HOISTED,
    PLAN_CARRIED,
    PLAN_PRIVATE,
} Plan;

/* Of a block, or of a whole loop. */
typedef struct {
    double loads, stores; /* by weight */
    guint phis;
    bool clobbered, read; /* in any other way */
    bool calls, acts, nested, ends, polls;
} Use;

typedef struct {
    Use use;
    Plan plan;     /* for a head */
    IrNode *phi;   /* likewise */
    IrNode *value; /* as it ends, or NULL if only memory has that */
} Notes;

typedef struct {
    IrFunction *function;
    IrCell cell;
    Notes *notes; /* by block */
    bool fully;
} Promotion;

/* Finding cells */

typedef struct {
    IrCell cell;
    double weight;
} Candidate;

static int
heavier_first(gconstpointer first, gconstpointer second)
{
    double one = ((const Candidate *) first)->weight;
    double other = ((const Candidate *) second)->weight;

    return (one < other) - (one > other);
}

static bool
is_access_of(const IrNode *node, IrCell cell)
{
    return (node->op == IR_LOAD || node->op == IR_STORE) && ir_input(node, 0) == cell.address &&
           node->number == cell.span.size;
}

/* Its span must hold wherever the address is known, and not only where it is now used. */
static void
add_candidate(const IrFunction *function, GArray *candidates, const IrNode *access)
{
    IrNode *address = ir_input(access, 0);
    IrSpan span = {address->fact, access->number, address->block ? 0 : access->span.row};
    Candidate candidate = {{address, span}, access->block->weight};

    if (!ir_span_is_steady(function, span))
        return;
    for (guint i = 0; i < candidates->len; i++) {
        if (is_access_of(access, g_array_index(candidates, Candidate, i).cell)) {
            g_array_index(candidates, Candidate, i).weight += candidate.weight;
            return;
        }
    }
    g_array_append_val(candidates, candidate);
}

static bool
is_invariant(const IrNode *access)
{
    const IrBlock *block = ir_input(access, 0)->block;

    return block && access->block->loop && !ir_loop_holds(access->block->loop, block);
}

GArray *
ir_cells_find(const IrFunction *function, bool computed)
{
    g_autoptr(GArray) candidates = g_array_new(FALSE, FALSE, sizeof(Candidate));
    GArray *cells = g_array_new(FALSE, FALSE, sizeof(IrCell));

    for (guint b = 0; b < function->blocks->len; b++) {
        for (guint i = 0; i < ir_block(function, b)->nodes->len; i++) {
            const IrNode *node = ir_node(ir_block(function, b), i);

            if ((node->op == IR_LOAD || node->op == IR_STORE) &&
                (computed ? is_invariant(node) : ir_input(node, 0)->op == IR_CONST))
                add_candidate(function, candidates, node);
        }
    }
    g_array_sort(candidates, heavier_first);
    for (guint i = 0; i < MIN(candidates->len, MOST_CELLS); i++)
        g_array_append_val(cells, g_array_index(candidates, Candidate, i).cell);
    return cells;
}

/* Plans */

/* A loop that watches the clock or the keys may last long, and its variables may be changed from
 * outside. */
static bool
polls(const IrNode *node)
{
    if (node->op == IR_IN || (node->op == IR_ROUTINE && node->number == ACE_ROUTINE_FIND_KEY))
        return true;
    return node->op == IR_LOAD && ir_is_number(ir_input(node, 0)) &&
           ir_input(node, 0)->number >= ACE_ADDRESS_RAM_MIRRORS;
}

static bool
is_beside(const IrNode *node, IrCell cell)
{
    gint16 distance = 0;

    return (node->op == IR_LOAD || node->op == IR_STORE) &&
           ir_distance(ir_input(node, 0), cell.address, &distance) && ABS(distance) < NEAR &&
           (distance >= cell.span.size || -distance >= node->number);
}

static bool
clobbers(const Promotion *self, const IrNode *node)
{
    return polls(node) || (ir_has_effect(node) && !is_beside(node, self->cell) &&
                           ir_may_write(node, self->cell.span));
}

static Use
survey_block(const Promotion *self, const IrBlock *block)
{
    Use use = {0};

    for (guint i = 0; i < block->nodes->len; i++) {
        const IrNode *node = ir_node(block, i);

        use.acts |= ir_has_effect(node) || node->op == IR_PHI;
        use.phis += node->op == IR_PHI && ir_is_head(block);
        use.calls |= node->op == IR_CALL || node->op == IR_THREAD;
        use.polls |= polls(node);
        if (is_access_of(node, self->cell)) {
            *(node->op == IR_LOAD ? &use.loads : &use.stores) += block->weight;
            continue;
        }
        use.clobbered |= clobbers(self, node);
        use.read |= !is_beside(node, self->cell) && ir_may_read(node, self->cell.span);
    }
    return use;
}

static Use
survey_loop(const Promotion *self, const IrBlock *head)
{
    Use sum = {.phis = self->notes[head->index].use.phis};

    for (guint b = head->index; b <= head->last; b++) {
        const IrBlock *block = ir_block(self->function, b);
        Use use = self->notes[b].use;

        sum.loads += use.loads;
        sum.stores += use.stores;
        sum.clobbered |= use.clobbered;
        sum.read |= use.read;
        sum.polls |= use.polls;
        sum.acts |= use.acts;
        sum.calls |= use.calls && block->weight > head->weight / 4;
        sum.nested |= block->loop != head;
        sum.ends |= block->next[1] &&
                    (!ir_loop_holds(head, block->next[0]) || !ir_loop_holds(head, block->next[1]));
    }
    return sum;
}

/* The head of the loop round @block in which the cell is private, or NULL. */
static const IrBlock *
find_private(const Promotion *self, const IrBlock *block)
{
    for (const IrBlock *head = block->loop; head; head = head->outer) {
        if (self->notes[head->index].plan == PLAN_PRIVATE)
            return head;
    }
    return NULL;
}

/* Whether the loop is a DO loop of a few hundred turns, with none inside it. */
static bool
is_brief(const IrFunction *function, const IrBlock *head, Use use)
{
    for (guint b = head->index; !use.nested && b <= head->last; b++) {
        const IrNode *end = ir_block(function, b)->end;
        const IrNode *test = end->op == IR_BRANCH ? ir_input(end, 0) : NULL;
        const IrNode *counter = test && test->op == IR_GOES_ON ? ir_input(test, 0) : NULL;

        if (counter && counter->fact.high - counter->fact.low < BRIEF_TURNS)
            return true;
    }
    return false;
}

static Plan
choose_plan(const Promotion *self, const IrBlock *head)
{
    Use use = survey_loop(self, head);
    bool changes = use.stores > 0 || use.clobbered;
    double accesses = use.loads + use.stores;

    if (ir_loop_holds(head, self->cell.address->block) || use.polls ||
        (!head->outer && self->function->data->has_console && !is_brief(self->function, head, use)))
        return PLAN_MEMORY;
    if (self->fully || find_private(self, head))
        return changes ? PLAN_CARRIED : PLAN_HOISTED;
    if (!use.acts || accesses < LEAST_REUSE * ir_loop_entry(head)->weight ||
        accesses * self->function->weight < HOT || use.calls)
        return changes ? PLAN_MEMORY : PLAN_UNCHANGED;
    if (!changes)
        return PLAN_HOISTED;
    if (!use.clobbered && !use.read && use.ends && use.phis < FEW_PHIS)
        return PLAN_PRIVATE;
    return !use.clobbered && !use.nested && use.loads > 0 && use.phis < SMALL_LOOP_PHIS
               ? PLAN_CARRIED
               : PLAN_MEMORY;
}

/* Values */

static IrNode *
add_access(const Promotion *self, IrBlock *block, IrNode *value)
{
    IrNode *node = ir_append(self->function, block, value ? IR_STORE : IR_LOAD, self->cell.address,
                             value, NULL);

    node->number = self->cell.span.size;
    node->span = self->cell.span;
    if (!value && node->number == 1)
        node->fact = ir_fact_of_bits(G_MAXUINT8);
    return node;
}

static IrNode *
need_value(const Promotion *self, IrBlock *block)
{
    Notes *notes = &self->notes[block->index];

    notes->value = notes->value ? notes->value : add_access(self, block, NULL);
    return notes->value;
}

static IrNode *
enter_loop(const Promotion *self, IrBlock *head)
{
    Notes *notes = &self->notes[head->index];

    notes->plan = choose_plan(self, head);
    if (notes->plan == PLAN_MEMORY)
        return NULL;
    if (notes->plan == PLAN_UNCHANGED)
        return self->notes[ir_loop_entry(head)->index].value;

    IrNode *first = need_value(self, ir_loop_entry(head));
    if (notes->plan == PLAN_HOISTED)
        return first;
    notes->phi = ir_add_phi(self->function, head);
    ir_node_add_input(notes->phi, first);
    return notes->phi;
}

static Plan
plan_in(const Promotion *self, const IrBlock *block)
{
    return block->loop ? self->notes[block->loop->index].plan : PLAN_MEMORY;
}

static IrNode *
value_from(const Promotion *self, const IrBlock *block, guint edge)
{
    return self->notes[((const IrBlock *) block->from->pdata[edge])->index].value;
}

static IrNode *
join(const Promotion *self, IrBlock *block)
{
    bool differs = false;

    for (guint i = 0; i < block->from->len; i++) {
        if (!value_from(self, block, i))
            return NULL;
        differs |= value_from(self, block, i) != value_from(self, block, 0);
    }
    if (!differs)
        return block->from->len > 0 ? value_from(self, block, 0) : NULL;
    if (!self->fully && plan_in(self, block) < PLAN_CARRIED && !find_private(self, block))
        return NULL;

    IrNode *phi = ir_add_phi(self->function, block);
    for (guint i = 0; i < block->from->len; i++)
        ir_node_add_input(phi, value_from(self, block, i));
    return phi;
}

/* A value that is kept across a call would only be spilt. */
static bool
forgets(const Promotion *self, const IrNode *node, const IrNode *value)
{
    return clobbers(self, node) || (node->op == IR_CALL && value && value->op != IR_CONST &&
                                    !self->fully && plan_in(self, node->block) < PLAN_HOISTED);
}

static void
promote_in(const Promotion *self, IrBlock *block)
{
    IrNode *value = ir_is_head(block) ? enter_loop(self, block) : join(self, block);
    const IrBlock *left = block->from->len == 1 ? find_private(self, block->from->pdata[0]) : NULL;
    g_autoptr(GPtrArray) nodes = ir_take_nodes(block);

    if (left && !ir_loop_holds(left, block))
        add_access(self, block, value);
    for (guint i = 0; i < nodes->len; i++) {
        IrNode *node = nodes->pdata[i];

        self->function->origin = node->origin;
        if (!is_access_of(node, self->cell)) {
            value = forgets(self, node, value) ? NULL : value;
        } else if (node->op == IR_STORE) {
            value = node->number == 2 ? ir_input(node, 1)
                                      : ir_make_with(self->function, block, IR_AND,
                                                     ir_input(node, 1), G_MAXUINT8);
            if (find_private(self, block))
                continue;
        } else if (value) {
            node->same = value;
            continue;
        } else {
            value = node;
        }
        ir_place(block, node);
    }
    self->notes[block->index].value = value;
}

static void
promote(IrFunction *function, IrCell cell, bool fully)
{
    g_autofree Notes *notes = g_new0(Notes, function->blocks->len);
    const Promotion self = {function, cell, notes, fully};

    for (guint b = 0; b < function->blocks->len; b++)
        notes[b].use = survey_block(&self, ir_block(function, b));
    for (guint b = 0; b < function->blocks->len; b++)
        promote_in(&self, ir_block(function, b));
    for (guint b = 0; b < function->blocks->len; b++) {
        const GPtrArray *from = ir_block(function, b)->from;

        for (guint i = 1; notes[b].phi && i < from->len; i++)
            ir_node_add_input(notes[b].phi, need_value(&self, from->pdata[i]));
    }
}

void
ir_cell_promote_fully(IrFunction *function, IrCell cell)
{
    promote(function, cell, true);
}

void
ir_promote_cells(IrFunction *function, bool computed)
{
    g_autoptr(GArray) cells = ir_cells_find(function, computed);

    ir_sweep(function);
    for (guint i = 0; i < cells->len; i++) {
        IrCell cell = g_array_index(cells, IrCell, i);

        if (cell.address->same || cell.address->uses == 0) /* it was fetched from an earlier one */
            continue;
        promote(function, cell, false);
        ir_sweep(function);
    }
}
