#include "native/passes/ir-induction.h"

#include "native/ir/ir-fold.h"
#include "native/ir/ir-order.h"
#include "native/passes/ir-passes.h"

#define MOST_POINTERS 3
#define NEAR 128      /* offsets from one pointer */
#define SMALL_LOOP 20 /* nodes, which leave a register free for a counter */
#define PAGE 256U
#define OFTEN 0.2          /* of the times round, for what saves a multiplication */
#define LEAST_PRODUCTS 2.5 /* for each time that a loop starts */
#define HOT 20
#define SELDOM 0.6 /* of the times round */

/* Values that differ by a small number. The first family of a phi is the phi itself. */
typedef struct {
    IrNode *first;
    IrNode *phi;     /* of its own, once it has one */
    IrBlock *needed; /* the last block before all its uses, or NULL if it has none */
    double weight;   /* of that, for each time round */
} Family;

/* Uses */

static bool
has_calls(const IrLoop *loop)
{
    for (guint b = loop->head->index; b <= loop->head->last; b++) {
        const IrBlock *block = ir_block(loop->function, b);

        for (guint i = 0; i < block->nodes->len; i++) {
            if (ir_node(block, i)->op == IR_CALL || ir_node(block, i)->op == IR_THREAD)
                return true;
        }
    }
    return false;
}

static bool
is_bookkeeping(const IrLoop *loop, const IrLine *lines, const IrNode *user)
{
    bool tests = loop->tail && (user == loop->tail->end ||
                                (user == ir_input(loop->tail->end, 0) && user->uses == 1));

    return lines[user->id].phi || (tests && loop->count);
}

static bool
is_exit_test(const IrLoop *loop, const IrNode *user)
{
    return loop->tail && user == ir_input(loop->tail->end, 0) && user->uses == 1 &&
           ir_is_comparison(user) && !ir_loop_holds(loop->head, ir_input(user, 1)->block);
}

static Family *
find_family(GArray *families, IrNode *node, gint16 *offset)
{
    for (guint i = 0; i < families->len; i++) {
        Family *family = &g_array_index(families, Family, i);

        if (ir_distance(node, family->first, offset) && ABS(*offset) <= NEAR)
            return family;
    }
    *offset = 0;
    g_array_append_val(families, ((Family){.first = node}));
    return &g_array_index(families, Family, families->len - 1);
}

/* A use in an inner loop finds its value ready. */
static void
note_use(const IrLoop *loop, Family *family, IrBlock *block)
{
    family->needed = family->needed ? ir_common_dominator(family->needed, block) : block;
    while (family->needed->loop != loop->head && ir_loop_holds(loop->head, family->needed))
        family->needed = ir_loop_entry(family->needed->loop);
    family->weight = family->needed->weight / loop->head->weight;
}

/* The values that follow @phi and that something else needs. */
static void
find_families(const IrLoop *loop, const IrLine *lines, IrNode *phi, GArray *families,
              GPtrArray *members)
{
    gint16 offset = 0;

    find_family(families, phi, &offset);
    for (guint b = 0; b < loop->function->blocks->len; b++) {
        const IrBlock *block = ir_block(loop->function, b);

        for (guint i = 0; i <= block->nodes->len; i++) {
            const IrNode *user = ir_node(block, i);

            for (guint n = 0; n < user->count; n++) {
                IrNode *input = ir_input(user, n);

                if (lines[input->id].phi != phi ||
                    (user != phi && user->op == IR_PHI ? false
                                                       : is_bookkeeping(loop, lines, user)) ||
                    (is_exit_test(loop, user) && input == ir_input(phi, 1)))
                    continue;
                note_use(loop, find_family(families, input, &offset), ir_use_block(user, n));
                if (!g_ptr_array_find(members, input, NULL))
                    g_ptr_array_add(members, input);
            }
        }
    }
}

/* New phis */

static IrNode *
add_counter(const IrLoop *loop, IrNode *start, IrNode *step)
{
    IrNode *phi = ir_add_phi(loop->function, loop->head);
    IrBlock *last = loop->tail ? loop->tail : loop->head->from->pdata[1];

    ir_node_add_input(phi, start);
    ir_node_add_input(phi, ir_append(loop->function, last, IR_ADD, phi, step, NULL));
    return phi;
}

static void
give_phis(const IrLoop *loop, const IrLine *lines, GArray *families, const GPtrArray *members)
{
    IrFunction *function = loop->function;
    g_autofree gint16 *offsets = g_new(gint16, members->len);
    g_autofree Family **owners = g_new(Family *, members->len);

    for (guint i = 0; i < members->len; i++)
        owners[i] = find_family(families, members->pdata[i], &offsets[i]);
    for (guint i = 1; i < families->len; i++) {
        Family *family = &g_array_index(families, Family, i);
        IrLine line = lines[family->first->id];

        if (family->phi)
            family->phi = add_counter(loop, ir_loop_first_value(loop, lines, family->first),
                                      ir_make_with(function, loop->entry, IR_MUL,
                                                   ir_loop_step_of(loop, line.phi), line.scale));
    }
    for (guint i = 0; i < members->len; i++) {
        if (owners[i]->phi && owners[i] != (Family *) families->data)
            ir_rewrite(members->pdata[i], IR_ADD, owners[i]->phi, ir_const(function, offsets[i]));
    }
}

/* Marks the families that are worth a phi. Gives the most used of them that steps as the old phi
 * does, if that can replace the old phi; or NULL. */
static const Family *
choose_families(const IrLoop *loop, const IrLine *lines, GArray *families, guint *room)
{
    Family *all = (Family *) families->data;
    const Family *best = NULL;
    bool frees = all[0].weight < SELDOM && families->len - 1 <= *room;
    bool calls = has_calls(loop); /* across which each phi must be saved */
    bool small = loop->count && ir_fact_within(all[0].first->fact, 0, G_MAXUINT8);

    if (calls && (all[0].weight > 0 || families->len > 2))
        return NULL;
    for (guint i = 1; i < families->len; i++) {
        bool in_step = lines[all[i].first->id].scale == 1;
        bool plain = in_step && ir_input(all[i].first, 0) == all[0].first;
        bool busy = all[i].weight >= SELDOM;

        if (*room == 0 || !(frees ? busy || all[0].weight == 0
                                  : busy && (!plain || (small && families->len == 2))))
            continue;
        all[i].phi = all[0].first;
        (*room)--;
        if (in_step && (!best || all[i].weight > best->weight))
            best = &all[i];
    }
    return frees ? best : NULL;
}

/* An unsigned bound on the old counter is one on the pointer, if that does not wrap. */
static bool
move_bound(const IrLoop *loop, IrNode *old, IrNode *pointer, IrNode *gap)
{
    IrNode *test = loop->tail ? ir_input(loop->tail->end, 0) : NULL;

    if (loop->count || !test || !is_exit_test(loop, test) || ir_input(test, 0) != ir_input(old, 1))
        return true;
    for (guint i = 0; test->op > IR_NE && i < 2; i++) {
        if (test->op < IR_ULT ||
            ir_fact_unsigned(ir_input(test, i)->fact).high + ir_fact_unsigned(gap->fact).high >
                G_MAXUINT16)
            return false;
    }
    loop->tail->end->inputs[0] =
        ir_append(loop->function, loop->tail, test->op, ir_input(pointer, 1),
                  ir_make(loop->function, loop->entry, IR_ADD, ir_input(test, 1), gap), NULL);
    return true;
}

/* Replaces the old counter by "pointer - gap", for the uses that are left. */
static void
retire(const IrLoop *loop, IrNode *old, IrNode *pointer)
{
    GPtrArray *nodes = loop->head->nodes;
    IrNode *gap =
        ir_make(loop->function, loop->entry, IR_SUB, ir_input(pointer, 0), ir_input(old, 0));
    guint phis = 0;

    if (!move_bound(loop, old, pointer, gap))
        return;
    g_ptr_array_remove(nodes, old);
    while (ir_node(loop->head, phis)->op == IR_PHI)
        phis++;
    g_ptr_array_insert(nodes, (int) phis, old);
    ir_rewrite(old, IR_SUB, pointer, gap);
}

static void
step_pointers_of(const IrLoop *loop, IrNode *phi, guint *room)
{
    g_autofree IrLine *lines = ir_loop_find_lines(loop);
    g_autoptr(GArray) families = g_array_new(FALSE, FALSE, sizeof(Family));
    g_autoptr(GPtrArray) members = g_ptr_array_new();

    find_families(loop, lines, phi, families, members);

    const Family *heir = choose_families(loop, lines, families, room);
    give_phis(loop, lines, families, members);
    if (heir)
        retire(loop, phi, heir->phi);
    ir_sweep(loop->function);
}

/* The test */

static bool
is_innermost(const IrLoop *loop)
{
    for (guint b = loop->head->index; b <= loop->head->last; b++) {
        if (ir_block(loop->function, b)->loop != loop->head)
            return false;
    }
    return !has_calls(loop);
}

/* The phi that is best compared with its last value, or NULL. It must not get there early. */
static IrNode *
choose_watched(const IrLoop *loop, guint most_laps, guint *wide_phis)
{
    IrNode *best = NULL;
    int best_score = 0;

    for (guint i = 0; ir_node(loop->head, i)->op == IR_PHI; i++) {
        IrNode *phi = ir_node(loop->head, i);
        const IrNode *step = ir_loop_step_of(loop, phi);

        *wide_phis += phi->fact.bits > G_MAXUINT8;
        if (!step || !ir_is_number(step) || step->number == 0)
            continue;

        guint period = 0x10000 >> g_bit_nth_lsf(step->number, -1);
        int score = 1 + 2 * (most_laps < period / PAGE) + (ir_input(phi, 0)->op == IR_CONST);
        if (most_laps < period && score > best_score) {
            best = phi;
            best_score = score;
        }
    }
    return best;
}

static void
write_test(const IrLoop *loop)
{
    IrFunction *function = loop->function;
    IrRange counts = ir_fact_unsigned(loop->count->fact);
    guint most_laps = counts.low == 0 ? G_MAXUINT16 : counts.high - 1;
    guint wide_phis = 0;
    IrNode *watched = choose_watched(loop, most_laps, &wide_phis);
    IrNode *end = NULL;

    if (watched)
        end = ir_make(
            function, loop->entry, IR_ADD, ir_input(watched, 0),
            ir_make(function, loop->entry, IR_MUL, loop->count, ir_loop_step_of(loop, watched)));
    if (!watched || (most_laps < PAGE && is_innermost(loop) &&
                     wide_phis <= (loop->head->nodes->len <= SMALL_LOOP ? 2U : 1U) &&
                     (watched->fact.bits > G_MAXUINT8 || wide_phis <= 1))) {
        watched = add_counter(loop, loop->count, ir_const(function, -1));
        end = ir_const(function, 0);
    }

    IrNode *next = ir_input(watched, 1);
    if (most_laps < PAGE >> g_bit_nth_lsf(ir_loop_step_of(loop, watched)->number, -1)) {
        next = ir_make_with(function, loop->tail, IR_AND, next, G_MAXUINT8);
        end = ir_make_with(function, loop->entry, IR_AND, end, G_MAXUINT8);
    }
    loop->tail->end->inputs[0] =
        ir_append(function, loop->tail, loop->way ? IR_EQ : IR_NE, next, end, NULL);
}

/* A next value that is worked out only on the way back cannot be tested, so the old test stays. */
static bool
steps_before_tail(const IrLoop *loop, const IrNode *phi)
{
    return !ir_loop_step_of(loop, phi) || ir_dominates(ir_input(phi, 1)->block, loop->tail);
}

void
ir_loop_step_pointers(const IrLoop *whole)
{
    IrLoop untested = {.function = whole->function, .head = whole->head, .entry = whole->entry};
    const IrLoop *loop = whole;
    g_autoptr(GPtrArray) phis = g_ptr_array_new();
    guint room = MOST_POINTERS;

    for (guint i = 0; ir_node(loop->head, i)->op == IR_PHI; i++) {
        if (loop->tail && !steps_before_tail(loop, ir_node(loop->head, i)))
            loop = &untested;
        g_ptr_array_add(phis, ir_node(loop->head, i));
    }
    for (guint i = 0; i < phis->len; i++) {
        IrNode *phi = phis->pdata[i];

        if (phi->uses > 0 && ir_loop_step_of(loop, phi))
            step_pointers_of(loop, phi, &room);
    }
    if (!loop->count || !loop->tail)
        return;

    /* Only the count is left in the old test, so whatever served that alone can go. */
    loop->tail->end->inputs[0] = loop->count;
    ir_sweep(loop->function);
    write_test(loop);
}

/* Products */

/* A factor as it starts, and what is added to it each time round. */
typedef struct {
    IrNode *first, *step;
} Factor;

static Factor
read_factor(const IrLoop *loop, const IrLine *lines, IrNode *node)
{
    IrLine line = lines[node->id];

    if (!line.phi)
        return (Factor){node, ir_const(loop->function, 0)};
    return (Factor){ir_loop_first_value(loop, lines, node),
                    ir_make_with(loop->function, loop->entry, IR_MUL,
                                 ir_loop_step_of(loop, line.phi), line.scale)};
}

static bool
is_stepped_product(const IrLoop *loop, const IrLine *lines, const IrNode *node)
{
    double weight = node->block->weight;
    bool follows = false;

    if (node->op != IR_MUL || node->same || ir_is_number(ir_input(node, 1)) ||
        node->block->loop != loop->head || weight < OFTEN * loop->head->weight ||
        weight < LEAST_PRODUCTS * loop->entry->weight || weight * loop->function->weight < HOT)
        return false;
    for (guint i = 0; i < 2; i++) {
        const IrNode *factor = ir_input(node, i);

        if (!lines[factor->id].phi && ir_loop_holds(loop->head, factor->block))
            return false;
        follows |= lines[factor->id].phi != NULL;
    }
    return follows;
}

static IrNode *
multiply_before(const IrLoop *loop, IrNode *one, IrNode *other)
{
    return ir_make(loop->function, loop->entry, IR_MUL, one, other);
}

/* By finite differences: the product of two lines has a step that is itself a line. */
static void
step_product(const IrLoop *loop, const IrLine *lines, IrNode *node)
{
    IrFunction *function = loop->function;
    Factor a = read_factor(loop, lines, ir_input(node, 0));
    Factor b = read_factor(loop, lines, ir_input(node, 1));
    IrNode *both = multiply_before(loop, a.step, b.step);
    IrNode *step = ir_make(function, loop->entry, IR_ADD, multiply_before(loop, a.first, b.step),
                           multiply_before(loop, b.first, a.step));

    step = ir_make(function, loop->entry, IR_ADD, step, both);
    if (!ir_is(both, 0))
        step = add_counter(loop, step, ir_make_with(function, loop->entry, IR_SHL, both, 1));
    node->same = add_counter(loop, multiply_before(loop, a.first, b.first), step);
    if (node->block == loop->head)
        node->same->fact = node->fact;
}

static IrNode *
find_product(const IrLoop *loop, const IrLine *lines)
{
    for (guint b = loop->head->index; b <= loop->head->last; b++) {
        const IrBlock *block = ir_block(loop->function, b);

        for (guint i = 0; i < block->nodes->len; i++) {
            if (is_stepped_product(loop, lines, ir_node(block, i)))
                return ir_node(block, i);
        }
    }
    return NULL;
}

void
ir_loop_step_products(const IrLoop *loop)
{
    for (guint i = 0; i < MOST_POINTERS; i++) {
        g_autofree IrLine *lines = ir_loop_find_lines(loop);
        IrNode *product = find_product(loop, lines);

        if (!product)
            return;
        step_product(loop, lines, product);
        ir_sweep(loop->function);
    }
}
