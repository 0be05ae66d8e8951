#include "native/passes/ir-passes.h"

#include "native/ir/ir-fold.h"
#include "native/ir/ir-infer.h"

#define CELL_BITS 16
#define HOT 4         /* runs for each of the program's, from which speed is worth some bytes */
#define COLD_STEPS 6  /* shifts and sums that are no longer than a call */
#define SUBTRACTION 2 /* costs this many sums */

/* A factor as digits of -1, 0 and 1, lowest first. */
typedef struct {
    gint8 digits[CELL_BITS + 1];
    guint top;
    guint cost;
} Recipe;

/* With @subtracts, a run of three ones or more becomes the difference of its ends. */
static Recipe
write_recipe(guint factor, bool subtracts)
{
    Recipe recipe = {0};

    for (guint bit = 0; factor != 0 && bit < CELL_BITS; bit++, factor >>= 1) {
        if (!(factor & 1))
            continue;
        recipe.digits[bit] = subtracts && (factor & 7) == 7 ? -1 : 1;
        factor -= recipe.digits[bit];
        recipe.cost += recipe.digits[bit] < 0 ? SUBTRACTION : 1;
        recipe.top = bit;
    }
    recipe.cost += recipe.top;
    return recipe;
}

static Recipe
choose_recipe(guint factor)
{
    Recipe plain = write_recipe(factor, false);
    Recipe other = write_recipe(factor, true);

    return plain.cost <= other.cost ? plain : other;
}

static IrNode *
follow_recipe(IrFunction *function, IrBlock *block, IrNode *value, const Recipe *recipe)
{
    IrNode *sum = recipe->digits[recipe->top] > 0
                      ? value
                      : ir_make(function, block, IR_SUB, ir_const(function, 0), value);
    int shift = 0;

    for (guint bit = recipe->top; bit-- > 0;) {
        shift++;
        if (recipe->digits[bit] == 0)
            continue;
        sum = ir_make(function, block, recipe->digits[bit] > 0 ? IR_ADD : IR_SUB,
                      ir_make_with(function, block, IR_SHL, sum, shift), value);
        shift = 0;
    }
    return shift > 0 ? ir_make_with(function, block, IR_SHL, sum, shift) : sum;
}

/* The high byte of a factor adds only to the high byte of the product, so its steps are cheap. */
static IrNode *
expand_product(IrFunction *function, IrNode *node)
{
    IrNode *value = ir_input(node, 0);
    IrBlock *block = node->block;
    guint factor = ir_input(node, 1)->number;
    Recipe whole = choose_recipe(factor);
    Recipe low = choose_recipe(factor & G_MAXUINT8);
    Recipe high = choose_recipe(factor >> 8);

    if ((gint16) factor < 0 &&
        choose_recipe(-factor & G_MAXUINT16).cost + SUBTRACTION < low.cost + high.cost / 2) {
        whole = choose_recipe(-factor & G_MAXUINT16);
        return ir_make(function, block, IR_SUB, ir_const(function, 0),
                       follow_recipe(function, block, value, &whole));
    }
    if (whole.cost > COLD_STEPS + 2 && block->weight * function->weight < HOT)
        return node;
    if (low.cost == 0 || high.cost == 0)
        return follow_recipe(function, block, value, &whole);

    IrNode *upper =
        ir_make_with(function, block, IR_SHL,
                     follow_recipe(function, block,
                                   ir_make_with(function, block, IR_AND, value, G_MAXUINT8), &high),
                     8);
    return ir_make(function, block, IR_ADD, follow_recipe(function, block, value, &low), upper);
}

/* The ROM rounds towards 0, so a negative dividend is first raised by all but 1 of the divisor. */
static IrNode *
expand_quotient(IrFunction *function, IrNode *node)
{
    IrNode *value = ir_input(node, 0);
    IrBlock *block = node->block;
    int divisor = (gint16) ir_input(node, 1)->number;
    bool plain = ir_fact_within(ir_fact_in(value, block), 0, G_MAXINT16);
    IrNode *raised = value;

    if (divisor <= 0 || (divisor & (divisor - 1)) != 0)
        return node;
    if (divisor == 1)
        return node->op == IR_DIV ? value : ir_const(function, 0);
    if (!plain)
        raised =
            ir_make3(function, block, IR_SELECT, ir_make_with(function, block, IR_LT, value, 0),
                     ir_make_with(function, block, IR_ADD, value, divisor - 1), value);
    if (node->op == IR_DIV)
        return ir_make_with(function, block, plain ? IR_SHR : IR_SAR, raised,
                            g_bit_nth_lsf(divisor, -1));

    IrNode *low = ir_make_with(function, block, IR_AND, value, divisor - 1);
    if (plain)
        return low;

    IrNode *below =
        ir_make_with(function, block, IR_SUB,
                     ir_make_with(function, block, IR_AND,
                                  ir_make_with(function, block, IR_ADD, value, -1), divisor - 1),
                     divisor - 1);
    return ir_make3(function, block, IR_SELECT, ir_make_with(function, block, IR_LT, value, 0),
                    below, low);
}

/* "0 n U/MOD" is how an unsigned number is divided. */
static IrNode *
expand_long_quotient(IrFunction *function, IrNode *node)
{
    const IrNode *divisor = ir_input(node, 2);

    if (!ir_is_number(divisor) || divisor->number < 2 ||
        (divisor->number & (divisor->number - 1)) != 0)
        return node;
    if (node->op == IR_LONG_MOD)
        return ir_make_with(function, node->block, IR_AND, ir_input(node, 0), divisor->number - 1);

    int bits = g_bit_nth_lsf(divisor->number, -1);
    IrNode *low = ir_make_with(function, node->block, IR_SHR, ir_input(node, 0), bits);
    return ir_make(
        function, node->block, IR_OR, low,
        ir_make_with(function, node->block, IR_SHL, ir_input(node, 1), CELL_BITS - bits));
}

static IrNode *
expand(IrFunction *function, IrNode *node)
{
    if (node->op == IR_LONG_DIV || node->op == IR_LONG_MOD)
        return expand_long_quotient(function, node);
    if (!ir_is_pure(node) || !ir_is_number(ir_input(node, 1)))
        return node;
    if (node->op == IR_MUL && ir_input(node, 1)->number > 1)
        return expand_product(function, node);
    return node->op == IR_DIV || node->op == IR_MOD ? expand_quotient(function, node) : node;
}

void
ir_expand_arithmetic(IrFunction *function)
{
    for (guint b = 0; b < function->blocks->len; b++) {
        IrBlock *block = ir_block(function, b);
        g_autoptr(GPtrArray) nodes = ir_take_nodes(block);

        for (guint i = 0; i < nodes->len; i++) {
            IrNode *node = nodes->pdata[i];
            guint first_new = function->all_nodes->len;

            function->origin = node->origin;

            IrNode *value = expand(function, node);
            if (value == node)
                ir_place(block, node);
            else
                node->same = value;
            if (value->id >= first_new && value->block)
                value->fact = ir_fact_both(value->fact, node->fact);
        }
    }
    ir_sweep(function);
}
