#include "jit/ace-x86.h"

#define REX 0x40
#define ESCAPE 0x0F
#define HAS_SIB 4

static void
put_number(GByteArray *code, guint64 number, guint size)
{
    guint64 bytes = GUINT64_TO_LE(number);

    g_byte_array_append(code, (const guint8 *) &bytes, size);
}

static bool
is_short(gint32 number)
{
    return number >= G_MININT8 && number <= G_MAXINT8;
}

void
x86_put(GByteArray *code, guint opcode, guint reg, X86Place place)
{
    guint index = place.is_memory ? place.index : X86_NO_INDEX;
    guint mode = !place.is_memory ? 3 : is_short(place.offset) ? 1 : 2;

    put_number(code,
               REX | (opcode & X86_WIDE ? 8 : 0) | reg / 8 << 2 | index / 8 << 1 | place.base / 8,
               1);
    put_number(code, ESCAPE, (opcode >> 8 & 0xFF) == ESCAPE);
    put_number(code, opcode, 1);
    put_number(code, mode << 6 | reg % 8 << 3 | (index == X86_NO_INDEX ? place.base % 8 : HAS_SIB),
               1);
    put_number(code, place.scale << 6 | index % 8 << 3 | place.base % 8, index != X86_NO_INDEX);
    put_number(code, place.offset, mode == 3 ? 0 : mode == 1 ? 1 : 4);
}

void
x86_sum(GByteArray *code, guint sum, X86Place place, guint32 number)
{
    x86_put(code, (is_short((gint32) number) ? 0x83 : 0x81) | (sum & X86_WIDE), sum % 8, place);
    put_number(code, number, is_short((gint32) number) ? 1 : 4);
}

void
x86_set(GByteArray *code, X86Place place, guint32 number)
{
    x86_put(code, 0xC7, 0, place);
    put_number(code, number, 4);
}

void
x86_set_pointer(GByteArray *code, X86Register reg, guintptr pointer)
{
    put_number(code, REX | 8 | reg / 8, 1);
    put_number(code, 0xB8 + reg % 8, 1);
    put_number(code, pointer, 8);
}

void
x86_shift(GByteArray *code, X86Register reg, int count)
{
    x86_put(code, 0xC1, count > 0 ? 4 : 5, X86_IN(reg));
    put_number(code, ABS(count), 1);
}

void
x86_shift_signed(GByteArray *code, X86Register reg, guint count)
{
    x86_put(code, 0xC1 | X86_WIDE, 7, X86_IN(reg));
    put_number(code, count, 1);
}

void
x86_test_8(GByteArray *code, X86Place place, guint8 mask)
{
    x86_put(code, 0xF6, 0, place);
    put_number(code, mask, 1);
}

void
x86_load_carry(GByteArray *code, X86Place place)
{
    x86_put(code, 0x0FBA, 4, place);
    put_number(code, 0, 1);
}

void
x86_save_flags(GByteArray *code)
{
    put_number(code, 0x9F, 1);
}

void
x86_jump(GByteArray *code, X86Condition condition, guint target)
{
    put_number(code, ESCAPE, condition != X86_ALWAYS);
    put_number(code, condition == X86_ALWAYS ? 0xE9 : 0x80 + condition, 1);
    put_number(code, target - (code->len + 4), 4);
}

void
x86_land(GByteArray *code, guint from)
{
    guint32 distance = GUINT32_TO_LE(code->len - from);

    memcpy(code->data + from - sizeof distance, &distance, sizeof distance);
}
