/* A float is taken as a whole number of six digits and a power of ten. The rules for rounding are
 * those of runtime/floats.s, and the suite "floats" holds both to the ROMs. */
#include "native/ir/ir-floats.h"

#define DIGITS 6
#define LEAST 100000 /* of six digits */
#define BIAS 64
#define MOST_POWER 127
#define SIGN 0x8000
#define CLOSE 256 /* twice a remainder may be this little over the divisor, and go either way */

typedef struct {
    gint64 digits; /* with the sign */
    int power;     /* biased, for six digits */
} Float;

/* Fails unless it is proper. */
static bool
unpack(const guint16 *cells, Float *number)
{
    guint32 packed = (guint32) cells[1] << 16 | cells[0];

    *number = (Float){0, cells[1] >> 8 & MOST_POWER};
    for (int i = DIGITS; i-- > 0;) {
        guint digit = packed >> 4 * i & 0xF;

        if (digit > 9)
            return false;
        number->digits = number->digits * 10 + digit;
    }

    bool proper = packed == 0 || (number->digits >= LEAST && number->power > 0);
    number->digits *= cells[1] & SIGN ? -1 : 1;
    return proper;
}

/* Drops @count digits, with a half going away from zero. */
static gint64
round_off(gint64 digits, int count)
{
    for (int i = 1; i < count; i++)
        digits /= 10;
    return count > 0 ? (digits + (digits < 0 ? -5 : 5)) / 10 : digits;
}

static bool
pack(Float number, guint16 *cells)
{
    gint64 digits = ABS(number.digits);
    int excess = 0;
    guint32 packed = 0;

    for (gint64 rest = digits; rest >= 10 * LEAST; rest /= 10)
        excess++;
    digits = round_off(digits, excess);
    number.power += excess;
    for (; digits >= 10 * LEAST; digits /= 10)
        number.power++;
    for (; digits > 0 && digits < LEAST; digits *= 10)
        number.power--;
    if (digits > 0 && (number.power < 1 || number.power > MOST_POWER))
        return false;
    for (int i = 0; digits > 0; i++, digits /= 10)
        packed |= (guint32) (digits % 10) << 4 * i;
    cells[0] = packed;
    cells[1] = packed == 0 ? 0 : packed >> 16 | number.power << 8 | (number.digits < 0 ? SIGN : 0);
    return true;
}

static Float
add(Float x, Float y)
{
    int power = MAX(x.power, y.power);

    return (Float){round_off(x.digits, power - x.power) + round_off(y.digits, power - y.power),
                   power};
}

/* An exact half is rounded towards zero. */
static bool
divide(Float x, Float y, guint16 *outputs)
{
    gint64 divisor = ABS(y.digits);
    bool whole = ABS(x.digits) >= divisor;
    gint64 dividend = ABS(x.digits) * (whole ? LEAST : 10 * LEAST);

    if (divisor == 0)
        return false;

    gint64 over = 2 * (dividend % divisor) - divisor;
    gint64 quotient = dividend / divisor + (over > 0);
    return (over <= 0 || over >= CLOSE) &&
           pack((Float){(x.digits < 0) != (y.digits < 0) ? -quotient : quotient,
                        x.power - y.power + BIAS + whole},
                outputs);
}

static guint16
cut(Float number)
{
    for (; number.power < BIAS + DIGITS; number.power++)
        number.digits /= 10;

    guint16 cell = number.digits;
    for (; number.power > BIAS + DIGITS; number.power--)
        cell *= 10;
    return cell;
}

bool
ir_float_fold(AceRomId id, const guint16 *inputs, guint16 *outputs)
{
    Float x = {0};
    Float y = {0};

    switch (id) {
    case ACE_ROM_UFLOAT: return pack((Float){inputs[0], BIAS + DIGITS}, outputs);
    case ACE_ROM_FNEGATE: return unpack(inputs, &x) && pack((Float){-x.digits, x.power}, outputs);
    case ACE_ROM_INT:
        if (!unpack(inputs, &x))
            return false;
        outputs[0] = cut(x);
        return true;
    case ACE_ROM_F_PLUS:
        return unpack(inputs, &x) && unpack(inputs + 2, &y) && pack(add(x, y), outputs);
    case ACE_ROM_F_MINUS:
        return unpack(inputs, &x) && unpack(inputs + 2, &y) &&
               pack(add(x, (Float){-y.digits, y.power}), outputs);
    case ACE_ROM_F_STAR:
        return unpack(inputs, &x) && unpack(inputs + 2, &y) &&
               pack((Float){x.digits * y.digits, x.power + y.power - BIAS - DIGITS}, outputs);
    case ACE_ROM_F_SLASH:
        return unpack(inputs, &x) && unpack(inputs + 2, &y) && divide(x, y, outputs);
    default: return false;
    }
}
