#include "native/ir/ir-fact.h"

#include "dictionary/ace-contract.h"

#define CIRCLE 0x10000

IrFact
ir_fact_any(void)
{
    return (IrFact){NULL, G_MININT16, G_MAXINT16, G_MAXUINT16};
}

IrFact
ir_fact_none(void)
{
    return (IrFact){NULL, 1, 0, 0};
}

bool
ir_fact_is_none(IrFact fact)
{
    return fact.high < fact.low;
}

bool
ir_fact_equal(IrFact one, IrFact other)
{
    return one.base == other.base && one.low == other.low && one.high == other.high &&
           one.bits == other.bits;
}

static IrFact
offsets(const AceWord *base, gint64 low, gint64 high)
{
    if (high < low)
        return ir_fact_none();
    if (high - low >= G_MAXUINT16)
        return ir_fact_any();

    IrFact fact = {base, (gint16) low, (gint32) ((gint16) low + (high - low)), G_MAXUINT16};
    if (!base && low == high)
        fact.bits = (guint16) low;
    else if (!base && fact.low >= 0 && fact.high <= G_MAXINT16)
        fact.bits = (1U << g_bit_storage(fact.high)) - 1;
    return fact;
}

IrFact
ir_fact_between(gint64 low, gint64 high)
{
    return offsets(NULL, low, high);
}

IrFact
ir_fact_of_bits(guint16 bits)
{
    IrFact fact = ir_fact_between(0, bits);

    fact.bits = bits;
    return fact;
}

IrRange
ir_fact_unsigned(IrFact fact)
{
    IrRange range = {fact.low, fact.high};

    if (fact.base)
        range =
            (IrRange){ACE_USER_WORDS + fact.low, fact.base->parameters + IR_HEADROOM + fact.high};
    else if (fact.low < 0)
        range = (IrRange){fact.low + CIRCLE, fact.high + CIRCLE};
    return range.low >= 0 && range.high < CIRCLE ? range : (IrRange){0, G_MAXUINT16};
}

IrRange
ir_fact_signed(IrFact fact)
{
    return fact.base || fact.high > G_MAXINT16 ? (IrRange){G_MININT16, G_MAXINT16}
                                               : (IrRange){fact.low, fact.high};
}

bool
ir_fact_within(IrFact fact, gint32 low, gint32 high)
{
    return !fact.base && fact.low >= low && fact.high <= high;
}

bool
ir_fact_is_inside(IrFact fact, guint size)
{
    return fact.base && fact.low >= 0 && fact.base->parameters + fact.high + size <= fact.base->end;
}

IrFact
ir_fact_either(IrFact one, IrFact other)
{
    if (ir_fact_is_none(one) || ir_fact_is_none(other))
        return ir_fact_is_none(one) ? other : one;
    if (one.base != other.base)
        return ir_fact_any();

    IrFact fact = offsets(one.base, MIN(one.low, other.low), MAX(one.high, other.high));
    fact.bits &= one.bits | other.bits;
    return fact;
}

/* Two arcs may overlap at both ends, and then the shorter will do. */
IrFact
ir_fact_both(IrFact one, IrFact other)
{
    IrFact fact = ir_fact_none();
    guint overlaps = 0;

    if (ir_fact_is_none(one) || ir_fact_is_none(other))
        return fact;
    if (one.base != other.base)
        return one.base ? one : other;
    for (gint32 turn = -CIRCLE; turn <= CIRCLE; turn += CIRCLE) {
        gint32 low = MAX(one.low, other.low + turn);
        gint32 high = MIN(one.high, other.high + turn);

        if (low <= high) {
            fact = offsets(one.base, low, high);
            overlaps++;
        }
    }
    if (overlaps > 1)
        fact = one.high - one.low <= other.high - other.low ? one : other;
    fact.bits &= one.bits & other.bits;
    return fact;
}

/* The bits from the lowest that either may have. */
static guint16
from_lowest(guint bits)
{
    return bits == 0 ? 0 : (guint16) - (bits & -bits);
}

IrFact
ir_fact_add(IrFact one, IrFact other)
{
    if (one.base && other.base)
        return ir_fact_any();

    IrFact fact =
        offsets(one.base ? one.base : other.base, one.low + other.low, one.high + other.high);
    fact.bits &= one.bits & other.bits ? from_lowest(one.bits | other.bits) : one.bits | other.bits;
    return fact;
}

IrFact
ir_fact_subtract(IrFact one, IrFact other)
{
    if (other.base && other.base != one.base)
        return ir_fact_any();
    return offsets(other.base ? NULL : one.base, one.low - other.high, one.high - other.low);
}

IrFact
ir_fact_multiply(IrFact one, IrFact other)
{
    if (one.base || other.base)
        return ir_fact_any();

    gint64 corners[] = {(gint64) one.low * other.low, (gint64) one.low * other.high,
                        (gint64) one.high * other.low, (gint64) one.high * other.high};
    IrFact fact = ir_fact_between(MIN(MIN(corners[0], corners[1]), MIN(corners[2], corners[3])),
                                  MAX(MAX(corners[0], corners[1]), MAX(corners[2], corners[3])));

    fact.bits &= from_lowest((one.bits & -(guint) one.bits) * (other.bits & -(guint) other.bits));
    return fact;
}

bool
ir_fact_keep_order(IrFact one, IrFact other, bool is_signed)
{
    if (!one.base || one.base != other.base)
        return false;
    if (!is_signed)
        return ir_fact_unsigned(one).low > 0 && ir_fact_unsigned(other).low > 0;
    return ir_fact_is_inside(one, 0) && ir_fact_is_inside(other, 0) &&
           (one.base->end <= G_MAXINT16 || one.base->parameters > G_MAXINT16);
}

IrFact
ir_fact_without(IrFact fact, IrFact other)
{
    if (other.low != other.high || other.base != fact.base)
        return fact;
    return ir_fact_both(fact, offsets(fact.base, other.low + 1, other.low + G_MAXUINT16));
}

IrFact
ir_fact_below(IrFact fact, IrFact other, int gap, bool is_signed)
{
    if (ir_fact_keep_order(fact, other, is_signed))
        return offsets(fact.base, fact.low, MIN(fact.high, other.high - gap));
    return ir_fact_both(fact, is_signed
                                  ? ir_fact_between(G_MININT16, ir_fact_signed(other).high - gap)
                                  : ir_fact_between(0, ir_fact_unsigned(other).high - gap));
}

IrFact
ir_fact_above(IrFact fact, IrFact other, int gap, bool is_signed)
{
    if (ir_fact_keep_order(fact, other, is_signed))
        return offsets(fact.base, MAX(fact.low, other.low + gap), fact.high);
    return ir_fact_both(
        fact, is_signed ? ir_fact_between(ir_fact_signed(other).low + gap, G_MAXINT16)
                        : ir_fact_between(ir_fact_unsigned(other).low + gap, G_MAXUINT16));
}

/* It must be a step clear of each end of the range, so that it has never wrapped. */
IrFact
ir_fact_in_step(IrFact fact, IrFact start, int step)
{
    int size = ABS(step);

    if (size < 2 || start.low != start.high || start.base != fact.base || start.low < fact.low ||
        start.low > fact.high || fact.low < G_MININT16 + size || fact.high > G_MAXINT16 - size)
        return fact;
    return ir_fact_both(fact, offsets(fact.base, fact.low + (start.low - fact.low) % size,
                                      fact.high - (fact.high - start.low) % size));
}

IrFact
ir_fact_widen(IrFact earlier, IrFact later, IrFact likely)
{
    IrFact fact = ir_fact_either(earlier, later);
    bool guided = !ir_fact_is_none(likely) && likely.base == fact.base;
    gint32 size = fact.base ? fact.base->end - fact.base->parameters : G_MAXUINT8;
    gint32 low = fact.low;
    gint32 high = fact.high;

    if (ir_fact_is_none(earlier) || ir_fact_equal(fact, earlier))
        return fact;
    if (low < earlier.low)
        low = guided && likely.low <= low ? likely.low : low >= 0 ? 0 : G_MININT16;
    if (high > earlier.high)
        high = guided && likely.high >= high ? likely.high : high <= size ? size : G_MAXINT16;
    if (fact.high > G_MAXINT16 || (fact.base && (low == G_MININT16 || high >= G_MAXINT16)))
        return ir_fact_any();
    return offsets(fact.base, low, high);
}
