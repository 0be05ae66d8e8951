/* A chain of tests of one value against numbers, as a CASE makes, becomes a binary search that ends
 * in short chains. If the numbers are bytes, the high byte is tested only once. */
#include "native/passes/ir-passes.h"

#include "native/ir/ir-infer.h"
#include "native/ir/ir-order.h"

#define MOST_CHAINED 6
#define LEAST_NARROWED 4 /* cases, from which a test of the high byte pays */
#define HOT 8 /* runs for each of the program's, from which a search is worth its bytes */

typedef struct {
    guint16 number;
    guint place; /* in the chain */
    IrBlock *target;
} Case;

/* Some cases, which @block is yet to tell apart. */
typedef struct {
    IrBlock *block;
    guint first, count;
} Part;

static bool
has_case(const GArray *cases, guint16 number)
{
    for (guint i = 0; i < cases->len; i++) {
        if (g_array_index(cases, Case, i).number == number)
            return true;
    }
    return false;
}

/* Gives the block that is reached if no case matches. */
static IrBlock *
read_chain(IrBlock *block, const IrNode *value, GArray *cases)
{
    while (block->next[1]) {
        const IrNode *test = ir_input(block->end, 0);
        bool is_zero = test == value;

        if (!is_zero && ((test->op != IR_EQ && test->op != IR_NE) || ir_input(test, 0) != value ||
                         !ir_is_number(ir_input(test, 1))))
            break;

        guint way = is_zero || test->op == IR_NE;
        Case next = {is_zero ? 0 : ir_input(test, 1)->number, cases->len, block->next[way]};
        bool only_tests = is_zero
                              ? block->nodes->len == 0
                              : block->nodes->len == 1 && test->block == block && test->uses == 1;

        if ((cases->len > 0 && !only_tests) || has_case(cases, next.number) ||
            block->next[!way]->loop != block->loop)
            break;
        g_array_append_val(cases, next);
        block = block->next[!way];
    }
    return block;
}

static int
lower_first(gconstpointer one, gconstpointer other)
{
    return ((const Case *) one)->number - ((const Case *) other)->number;
}

static int
earlier_first(gconstpointer one, gconstpointer other)
{
    return (int) ((const Case *) one)->place - (int) ((const Case *) other)->place;
}

/* Ends @block with a test that leads to @yes, and gives the new block that follows if it fails. */
static IrBlock *
add_test(IrFunction *function, IrBlock *block, IrOp op, IrNode *value, int number, IrBlock *yes)
{
    IrBlock *no = ir_block_new(function, block);
    IrNode *test = ir_append(function, block, op, value, ir_const(function, number), NULL);

    test->fact = ir_fact_between(0, 1);
    g_ptr_array_set_size(yes->from, 0);
    ir_branch(function, block, test, yes, no);
    return no;
}

static void
write_search(IrFunction *function, IrBlock *block, IrNode *value, GArray *cases, IrBlock *miss,
             guint most_chained)
{
    g_autoptr(GArray) parts = g_array_new(FALSE, FALSE, sizeof(Part));

    g_array_append_val(parts, ((Part){block, 0, cases->len}));
    for (guint i = 0; i < parts->len; i++) {
        Part part = g_array_index(parts, Part, i);
        Case *some = &g_array_index(cases, Case, part.first);
        guint half = part.count / 2;

        if (part.count > most_chained) {
            IrBlock *upper = ir_block_new(function, part.block);
            IrBlock *lower =
                add_test(function, part.block, IR_UGE, value, some[half].number, upper);

            g_array_append_val(parts, ((Part){lower, part.first, half}));
            g_array_append_val(parts, ((Part){upper, part.first + half, part.count - half}));
            continue;
        }
        qsort(some, part.count, sizeof *some, earlier_first);
        for (guint n = 0; n < part.count; n++)
            part.block =
                add_test(function, part.block, IR_EQ, value, some[n].number, some[n].target);
        ir_jump(function, part.block, miss);
    }
}

static bool
rewrite_chain(IrFunction *function, IrBlock *block)
{
    IrNode *test = ir_input(block->end, 0);
    IrNode *value = ir_is_comparison(test) ? ir_input(test, 0) : test;
    g_autoptr(GArray) cases = g_array_new(FALSE, FALSE, sizeof(Case));
    IrBlock *rest = read_chain(block, value, cases);

    g_array_sort(cases, lower_first);

    bool searches = cases->len > MOST_CHAINED && block->weight * function->weight >= HOT;
    bool narrows = cases->len >= LEAST_NARROWED &&
                   g_array_index(cases, Case, cases->len - 1).number <= G_MAXUINT8 &&
                   !ir_fact_within(ir_fact_in(value, block), 0, G_MAXUINT8);
    if (!searches && !narrows)
        return false;

    /* The old tests are cut off, and lead nowhere. */
    for (IrBlock *old = rest; old != block;) {
        old = old->from->pdata[0];
        old->next[0] = old->next[1] = NULL;
    }
    for (IrBlock *old = rest; old != block;) {
        IrBlock *before = old->from->pdata[0];

        g_ptr_array_set_size(old->from, 0);
        old = before;
    }
    function->origin = block->end->origin;
    if (narrows) {
        IrBlock *wide = ir_block_new(function, block);

        block = add_test(function, block, IR_UGE, value, G_MAXUINT8 + 1, wide);
        ir_jump(function, wide, rest);
    }
    write_search(function, block, value, cases, rest, searches ? MOST_CHAINED : cases->len);
    return true;
}

void
ir_search_cases(IrFunction *function)
{
    g_autoptr(GPtrArray) blocks = g_ptr_array_copy(function->blocks, NULL, NULL);
    bool changed = false;

    for (guint b = 0; b < blocks->len; b++) {
        IrBlock *block = blocks->pdata[b];

        if (block->next[1])
            changed |= rewrite_chain(function, block);
    }
    if (changed) {
        ir_order(function);
        ir_sweep(function);
    }
}
