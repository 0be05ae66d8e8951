/* Division by a constant, and the mixed products of fixed-point work, as cheaper arithmetic.
 *
 * The ROM works on magnitudes, and a quotient that overflows loses its high cell. So each case
 * comes down to "value * factor / divisor" for an unsigned value of known range. That is a shift, a
 * few subtractions, or a product with the reciprocal, which is corrected by its remainder. Each is
 * exact for every input. The products that it leaves are for ir-expand.c. */
#include "native/passes/ir-passes.h"

#include "native/ir/ir-fold.h"
#include "native/ir/ir-infer.h"

#define CELL_BITS 16
#define CIRCLE 0x10000U
#define HOT 50 /* runs for each of the program's, from which 50 bytes or more are worth it */
#define WARM 8 /* likewise, for about 20 */
#define FEW 3  /* a quotient that is found by subtracting */
#define MOST_BYTE_DIVISOR 128 /* that the quickest routine takes */
#define SHORT_SHIFT 4         /* which is quicker than taking the bytes apart */

typedef struct {
    IrFunction *function;
    IrBlock *block;
    double heat;
} Place;

typedef struct {
    IrNode *node;
    guint most;
} Magnitude;

/* With no quotient, there is nothing better than the routine. */
typedef struct {
    IrNode *quotient, *remainder;
} Result;

static IrNode *
make(const Place *place, IrOp op, IrNode *first, IrNode *second)
{
    return ir_make(place->function, place->block, op, first, second);
}

static IrNode *
with(const Place *place, IrOp op, IrNode *first, guint number)
{
    return ir_make_with(place->function, place->block, op, first, (int) number);
}

static IrNode *
choose(const Place *place, IrNode *flag, IrNode *yes, IrNode *no)
{
    return ir_make3(place->function, place->block, IR_SELECT, flag, yes, no);
}

static bool
is_power(guint number)
{
    return (number & (number - 1)) == 0;
}

static guint
common_factor(guint one, guint other)
{
    while (other != 0) {
        guint rest = one % other;

        one = other;
        other = rest;
    }
    return one;
}

/* Products */

/* "value * factor >> bits", where the factor is under 256 and @bits is at most 8. */
static IrNode *
shift_product(const Place *place, IrNode *value, guint factor, guint bits)
{
    IrNode *high = with(place, IR_MUL, with(place, IR_SHR, value, bits), factor);
    IrNode *low = with(place, IR_MUL, with(place, IR_AND, value, (1U << bits) - 1), factor);

    return make(place, IR_ADD, high, with(place, IR_SHR, low, bits));
}

/* The upper cell of the product, from those of its bytes. No sum overflows. */
static IrNode *
high_product(const Place *place, IrNode *value, guint factor)
{
    IrNode *lower = shift_product(place, value, factor & G_MAXUINT8, 8);

    if (factor <= G_MAXUINT8)
        return with(place, IR_SHR, lower, 8);

    IrNode *middle = make(place, IR_ADD,
                          with(place, IR_MUL, with(place, IR_AND, value, G_MAXUINT8), factor >> 8),
                          with(place, IR_AND, lower, G_MAXUINT8));
    IrNode *carries =
        make(place, IR_ADD, with(place, IR_SHR, lower, 8), with(place, IR_SHR, middle, 8));
    return make(place, IR_ADD, with(place, IR_MUL, with(place, IR_SHR, value, 8), factor >> 8),
                carries);
}

/* Quotients. The factor is less than the divisor, and they have none in common. */

static IrNode *
remainder_of(const Place *place, IrNode *value, guint factor, IrNode *quotient, guint divisor,
             guint most)
{
    IrNode *rest = make(place, IR_SUB, with(place, IR_MUL, value, factor),
                        with(place, IR_MUL, quotient, divisor));

    return most <= G_MAXUINT8 ? with(place, IR_AND, rest, G_MAXUINT8) : rest;
}

static Result
correct(const Place *place, Result result, guint divisor, guint times)
{
    IrNode *rest = result.remainder;
    guint part = divisor * times;

    return (Result){
        choose(place, with(place, IR_UGE, rest, part), with(place, IR_ADD, result.quotient, times),
               result.quotient),
        choose(place, with(place, IR_UGE, rest, part), with(place, IR_SUB, rest, part), rest)};
}

static IrNode *
scale_by_shifting(const Place *place, Magnitude value, guint factor, guint bits)
{
    if (value.most * factor < CIRCLE)
        return with(place, IR_SHR, with(place, IR_MUL, value.node, factor), bits);
    if (factor == (1U << bits) - 1 && value.most + factor < CIRCLE)
        return make(place, IR_SUB, value.node,
                    with(place, IR_SHR, with(place, IR_ADD, value.node, factor), bits));
    if (place->heat < (factor <= G_MAXUINT8 ? WARM : HOT))
        return NULL;
    if (bits <= SHORT_SHIFT)
        return shift_product(place, value.node, factor, bits);
    if (bits <= 8)
        return shift_product(place, value.node, factor << (8 - bits), 8);
    if (factor <= G_MAXUINT8)
        return with(place, IR_SHR, shift_product(place, value.node, factor, 8), bits - 8);
    return high_product(place, value.node, factor << (CELL_BITS - bits));
}

/* A reciprocal that is rounded up is exact while the error, times the value, is less than 1 in the
 * divisor. */
static IrNode *
scale_exactly(const Place *place, Magnitude value, guint factor, guint divisor)
{
    for (guint step = 0; step <= CELL_BITS; step++) {
        guint bits = step == 0 ? 8 : step; /* which needs no shift */
        guint reciprocal = (((guint64) factor << bits) + divisor - 1) / divisor;
        guint64 error = (guint64) reciprocal * divisor - ((guint64) factor << bits);

        if (error * value.most >= 1U << bits || reciprocal >= 1U << bits)
            continue;
        if (bits < CELL_BITS && (guint64) value.most * reciprocal < CIRCLE)
            return with(place, IR_SHR, with(place, IR_MUL, value.node, reciprocal), bits);
        if (place->heat >= HOT && bits >= 8 && reciprocal <= G_MAXUINT8)
            return with(place, IR_SHR, shift_product(place, value.node, reciprocal, 8), bits - 8);
    }
    return NULL;
}

/* The low zeros of a divisor are shifted out, if that makes it small. */
static guint
find_shift(guint divisor)
{
    for (guint bits = 0; divisor % (1U << bits) == 0; bits++) {
        if (divisor >> bits <= MOST_BYTE_DIVISOR)
            return bits;
    }
    return 0;
}

static Result
divide_by_routine(const Place *place, IrNode *value, guint divisor)
{
    guint bits = find_shift(divisor);
    IrNode *upper = with(place, IR_SHR, value, bits);
    IrNode *zero = ir_const(place->function, 0);
    IrNode *number = ir_const(place->function, divisor >> bits);
    IrNode *rest = ir_make3(place->function, place->block, IR_LONG_MOD, upper, zero, number);

    rest->fact = ir_fact_both(rest->fact, ir_fact_between(0, number->number - 1));
    return (Result){ir_make3(place->function, place->block, IR_LONG_DIV, upper, zero, number),
                    make(place, IR_ADD, with(place, IR_SHL, rest, bits),
                         with(place, IR_AND, value, (1U << bits) - 1))};
}

static Result
subtract_few(const Place *place, Magnitude value, guint divisor)
{
    Result result = {ir_const(place->function, 0), value.node};

    for (guint times = MIN(value.most / divisor, 2); times > 0; times--)
        result = correct(place, result, divisor, times);
    return result;
}

/* Just under 256, each step of the high byte leaves little over, so the rest is soon divided. */
static Result
divide_bytewise(const Place *place, Magnitude value, guint divisor)
{
    guint over = G_MAXUINT8 + 1 - divisor;
    IrNode *high = with(place, IR_SHR, value.node, 8);
    Magnitude rest = {make(place, IR_ADD, with(place, IR_MUL, high, over),
                           with(place, IR_AND, value.node, G_MAXUINT8)),
                      (value.most >> 8) * over + G_MAXUINT8};

    if (divisor > G_MAXUINT8 || rest.most / divisor > FEW)
        return (Result){0};

    Result result = subtract_few(place, rest, divisor);
    return (Result){make(place, IR_ADD, high, result.quotient), result.remainder};
}

static Result
scale_fraction(const Place *place, Magnitude value, guint factor, guint divisor)
{
    guint most = value.most * factor;
    IrNode *quotient = NULL;

    if (is_power(divisor)) {
        quotient = scale_by_shifting(place, value, factor, g_bit_nth_lsf(divisor, -1));
        return (Result){quotient,
                        with(place, IR_AND, with(place, IR_MUL, value.node, factor), divisor - 1)};
    }
    if (most < CIRCLE && most / divisor <= (place->heat >= WARM ? FEW : 1))
        return subtract_few(place, (Magnitude){with(place, IR_MUL, value.node, factor), most},
                            divisor);
    quotient = place->heat >= WARM ? scale_exactly(place, value, factor, divisor) : NULL;
    if (quotient)
        return (Result){quotient,
                        remainder_of(place, value.node, factor, quotient, divisor, divisor - 1)};
    if (place->heat >= WARM && factor == 1 && find_shift(divisor) > 0)
        return divide_by_routine(place, value.node, divisor);
    if (place->heat < HOT || divisor > CIRCLE / 2)
        return (Result){0};
    if (factor == 1 && divisor <= G_MAXUINT8)
        return divide_bytewise(place, value, divisor);

    /* One that is rounded down gives a quotient that is at most 1 short. */
    quotient = high_product(place, value.node, ((guint64) factor << CELL_BITS) / divisor);
    return correct(place,
                   (Result){quotient, remainder_of(place, value.node, factor, quotient, divisor,
                                                   2 * divisor - 1)},
                   divisor, 1);
}

/* Of any factor, and a divisor that is not 0. */
static Result
scale(const Place *place, Magnitude value, guint factor, guint divisor)
{
    g_assert(divisor != 0);

    guint common = common_factor(factor, divisor);
    guint whole = factor / divisor;
    guint over = divisor / common;
    guint part = factor % divisor / common;
    IrNode *zero = ir_const(place->function, 0);
    Result result = part == 0 ? (Result){zero, zero} : (Result){0};

    if (part == over - 1 && part > 1 && !is_power(over) &&
        over >> find_shift(over) <= MOST_BYTE_DIVISOR && value.most + part < CIRCLE &&
        place->heat >= WARM) {
        result = divide_by_routine(place, with(place, IR_ADD, value.node, part), over);
        result = (Result){make(place, IR_SUB, value.node, result.quotient),
                          make(place, IR_SUB, ir_const(place->function, part), result.remainder)};
    }
    if (!result.quotient)
        result = scale_fraction(place, value, part, over);
    if (!result.quotient && factor > 1 && value.most * part < CIRCLE && place->heat >= WARM)
        result = divide_by_routine(place, with(place, IR_MUL, value.node, part), over);
    if (!result.quotient)
        return result;
    return (Result){make(place, IR_ADD, with(place, IR_MUL, value.node, whole), result.quotient),
                    with(place, IR_MUL, result.remainder, common)};
}

/* Signs */

static IrRange
range_of(const Place *place, const IrNode *node)
{
    return ir_fact_signed(ir_fact_in(node, place->block));
}

static IrNode *
negate(const Place *place, IrNode *value)
{
    return make(place, IR_SUB, ir_const(place->function, 0), value);
}

/* Gives @value, negated if @sign is negative or else if @flips. @sign may be NULL. */
static IrNode *
give_sign(const Place *place, IrNode *value, IrNode *sign, bool flips)
{
    IrRange range = sign ? range_of(place, sign) : (IrRange){0, 0};

    if (range.low >= 0 || range.high < 0)
        return (range.high < 0) != flips ? negate(place, value) : value;
    return choose(place, with(place, flips ? IR_GE : IR_LT, sign, 0), negate(place, value), value);
}

static Magnitude
magnitude_of(const Place *place, IrNode *node)
{
    IrRange range = range_of(place, node);
    Magnitude magnitude = {give_sign(place, node, node, false), MAX(-range.low, range.high)};

    if (magnitude.node->op == IR_SELECT && magnitude.node != node &&
        magnitude.node->block == place->block)
        magnitude.node->fact = ir_fact_between(0, magnitude.most);
    return magnitude;
}

static Result
scale_signed(const Place *place, IrNode *value, int factor, int divisor)
{
    g_assert(divisor != 0);
    if (place->heat < WARM && range_of(place, value).low < 0 && factor % divisor != 0)
        return (Result){0};

    Result result = scale(place, magnitude_of(place, value), ABS(factor), ABS(divisor));
    if (!result.quotient)
        return result;
    if (factor % divisor == 0)
        return (Result){with(place, IR_MUL, value, factor / divisor), result.remainder};
    return (Result){give_sign(place, result.quotient, value, (factor < 0) != (divisor < 0)),
                    give_sign(place, result.remainder, value, factor < 0)};
}

/* Of two variables. Their product may fit in a cell, or need only to be shifted. */
static Result
scale_product(const Place *place, IrNode *one, IrNode *other, int divisor)
{
    Magnitude a = magnitude_of(place, one);
    Magnitude b = one == other ? a : magnitude_of(place, other);
    IrNode *sign = one == other ? NULL : make(place, IR_XOR, one, other);
    IrNode *number = ir_const(place->function, ABS(divisor));
    Result result = {0};

    if (a.most * b.most <= G_MAXINT16) {
        IrNode *product = make(place, IR_MUL, one, other);

        result = is_power(ABS(divisor)) ? result : scale_signed(place, product, 1, divisor);
        number = ir_const(place->function, divisor);
        return result.quotient ? result
                               : (Result){make(place, IR_DIV, product, number),
                                          make(place, IR_MOD, product, number)};
    }
    if (!is_power(ABS(divisor)) || ABS(divisor) == 1 || place->heat < WARM)
        return result;

    IrNode *low = make(place, IR_MUL, a.node, b.node);
    IrNode *high = make(place, IR_MUL_HIGH, a.node, b.node);
    return (Result){
        give_sign(place, ir_make3(place->function, place->block, IR_LONG_DIV, low, high, number),
                  sign, divisor < 0),
        give_sign(place, with(place, IR_AND, low, ABS(divisor) - 1), sign, false)};
}

/* Nodes */

static Magnitude
unsigned_value(const Place *place, IrNode *node)
{
    return (Magnitude){node, ir_fact_unsigned(ir_fact_in(node, place->block)).high};
}

/* The dividend is a cell, or what U* has made of a cell and a number. */
static Result
divide_long(const Place *place, IrNode *low, const IrNode *high, guint divisor)
{
    if (ir_is(high, 0))
        return is_power(divisor) ? (Result){0}
                                 : scale(place, unsigned_value(place, low), 1, divisor);
    if (high->op != IR_MUL_HIGH || low->op != IR_MUL || ir_input(low, 0) != ir_input(high, 0) ||
        ir_input(low, 1) != ir_input(high, 1) || !ir_is_number(ir_input(low, 1)))
        return (Result){0};
    return scale(place, unsigned_value(place, ir_input(low, 0)), ir_input(low, 1)->number, divisor);
}

static Result
divide(const Place *place, const IrNode *node)
{
    IrNode *first = ir_input(node, 0);
    IrNode *second = ir_input(node, 1);
    int divisor = (gint16) ir_input(node, node->count - 1)->number;

    if (node->op == IR_DIV || node->op == IR_MOD)
        return divisor > 0 && is_power(divisor) ? (Result){0}
                                                : scale_signed(place, first, 1, divisor);
    if (node->op == IR_LONG_DIV || node->op == IR_LONG_MOD)
        return divide_long(place, first, second, (guint16) divisor);
    if (ir_is_number(first) || ir_is_number(second))
        return ir_is_number(second) ? scale_signed(place, first, (gint16) second->number, divisor)
                                    : scale_signed(place, second, (gint16) first->number, divisor);
    return scale_product(place, first, second, divisor);
}

static bool
gives_quotient(const IrNode *node)
{
    return node->op == IR_DIV || node->op == IR_LONG_DIV || node->op == IR_SCALE_DIV;
}

static bool
divides_by_number(const IrNode *node)
{
    return ir_is_pure(node) && node->op >= IR_DIV && node->op != IR_MUL_HIGH &&
           ir_is_number(ir_input(node, node->count - 1)) &&
           ir_input(node, node->count - 1)->number != 0;
}

/* Whether they give results of one division. */
static bool
are_twins(const IrNode *one, const IrNode *other)
{
    bool same = !other->same &&
                other->op + gives_quotient(other) == one->op + gives_quotient(one) &&
                divides_by_number(other);

    for (guint i = 0; same && i < one->count; i++)
        same = ir_input(one, i) == ir_input(other, i);
    return same;
}

/* A new node keeps what was known of the old. */
static void
replace(IrNode *node, IrNode *value, guint first_new)
{
    IrFact fact = ir_fact_both(value->fact, node->fact);

    if (value->id >= first_new && value->block && !ir_fact_is_none(fact))
        value->fact = fact;
    node->same = value;
}

static void
expand_in(const Place *place, const GPtrArray *nodes, guint index)
{
    IrNode *node = nodes->pdata[index];
    guint first_new = place->function->all_nodes->len;
    Result result = divides_by_number(node) ? divide(place, node) : (Result){0};

    for (guint i = nodes->len; result.quotient && i-- > index;) {
        IrNode *twin = nodes->pdata[i];

        if (are_twins(node, twin))
            replace(twin, gives_quotient(twin) ? result.quotient : result.remainder, first_new);
    }
}

static void
expand_high_products(const Place *place)
{
    g_autoptr(GPtrArray) nodes = ir_take_nodes(place->block);

    for (guint i = 0; i < nodes->len; i++) {
        IrNode *node = nodes->pdata[i];
        guint first_new = place->function->all_nodes->len;
        guint side = node->op == IR_MUL_HIGH && ir_is_number(ir_input(node, 1));

        place->function->origin = node->origin;
        if (node->op == IR_MUL_HIGH && ir_is_number(ir_input(node, side)) &&
            ir_input(node, side)->number <= G_MAXUINT8 && place->heat >= HOT)
            replace(node, high_product(place, ir_input(node, !side), ir_input(node, side)->number),
                    first_new);
        else
            ir_place(place->block, node);
    }
}

void
ir_expand_scaling(IrFunction *function)
{
    for (guint b = 0; b < function->blocks->len; b++) {
        IrBlock *block = ir_block(function, b);
        const Place place = {function, block, block->weight * function->weight};
        g_autoptr(GPtrArray) nodes = ir_take_nodes(block);

        for (guint i = 0; i < nodes->len; i++) {
            IrNode *node = nodes->pdata[i];

            function->origin = node->origin;
            if (!node->same)
                expand_in(&place, nodes, i);
            if (!node->same)
                ir_place(block, node);
        }
        expand_high_products(&place);
    }
    ir_sweep(function);
}
