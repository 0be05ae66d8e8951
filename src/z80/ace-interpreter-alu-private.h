/* Private to the Z80: arithmetic, logic and the flags that they set. */
#pragma once

#include "z80/ace-interpreter-core-private.h"

enum {
    ALU_ADD,
    ALU_ADC,
    ALU_SUB,
    ALU_SBC,
    ALU_AND,
    ALU_XOR,
    ALU_OR,
    ALU_CP
};
enum {
    SHIFT_RLC,
    SHIFT_RRC,
    SHIFT_RL,
    SHIFT_RR,
    SHIFT_SLA,
    SHIFT_SRA,
    SHIFT_SLL,
    SHIFT_SRL
};

/* clang-format off */
#define TABLE_4(F, n) F(n), F((n) + 1), F((n) + 2), F((n) + 3)
#define TABLE_16(F, n) TABLE_4(F, n), TABLE_4(F, (n) + 4), TABLE_4(F, (n) + 8), TABLE_4(F, (n) + 12)
#define TABLE_64(F, n) \
    TABLE_16(F, n), TABLE_16(F, (n) + 16), TABLE_16(F, (n) + 32), TABLE_16(F, (n) + 48)
#define TABLE(F) {TABLE_64(F, 0), TABLE_64(F, 64), TABLE_64(F, 128), TABLE_64(F, 192)}
/* clang-format on */

#define SZ53(value) (((value) & (FLAG_S | FLAGS_53)) | ((value) ? 0 : FLAG_Z))
#define SZ53P(value) (SZ53(value) | (__builtin_parity(value) ? 0 : FLAG_P))
#define AFTER_INC(value)                                                                           \
    (SZ53(value) | ((value) % 16 == 0 ? FLAG_H : 0) | ((value) == 0x80 ? FLAG_P : 0))
#define AFTER_DEC(value)                                                                           \
    (SZ53(value) | ((value) % 16 == 15 ? FLAG_H : 0) | ((value) == 0x7F ? FLAG_P : 0) | FLAG_N)

/* From the carries into bits 4 to 8 of a sum or a difference. */
#define HPC(carries)                                                                               \
    (((carries) &1 ? FLAG_H : 0) | (((carries) >> 1 ^ (carries) >> 2) & FLAG_P) | (carries) >> 4)

/* The flags that each result gives. */
static const struct {
    uint8_t sz53[256], sz53p[256], after_inc[256], after_dec[256], carries[32];
} flags_for = {TABLE(SZ53),
               TABLE(SZ53P),
               TABLE(AFTER_INC),
               TABLE(AFTER_DEC),
               {TABLE_16(HPC, 0), TABLE_16(HPC, 16)}};

INLINE uint8_t
flags_sz53(uint8_t value)
{
    return flags_for.sz53[value];
}

INLINE uint8_t
flag_parity(uint8_t value)
{
    return flags_for.sz53p[value] & FLAG_P;
}

INLINE uint8_t
flags_sz53p(uint8_t value)
{
    return flags_for.sz53p[value];
}

/* H, P (overflow) and C, from the carries into each bit of an 8-bit sum or difference. */
INLINE uint8_t
flags_of_carries(unsigned carries)
{
    return flags_for.carries[carries >> 4 & 31];
}

INLINE uint8_t
add8(Core *c, unsigned value, unsigned carry)
{
    unsigned sum = c->a + value + carry;
    set_flags(c, flags_sz53(sum) | flags_of_carries(c->a ^ value ^ sum));
    return sum;
}

INLINE uint8_t
subtract8(Core *c, unsigned from, unsigned value, unsigned carry)
{
    unsigned difference = from - value - carry;
    set_flags(c, flags_sz53(difference) | flags_of_carries(from ^ value ^ difference) | FLAG_N);
    return difference;
}

INLINE void
alu(Core *c, unsigned operation, uint8_t value)
{
    switch (operation) {
    case ALU_ADD: c->a = add8(c, value, 0); break;
    case ALU_ADC: c->a = add8(c, value, c->f & FLAG_C); break;
    case ALU_SUB: c->a = subtract8(c, c->a, value, 0); break;
    case ALU_SBC: c->a = subtract8(c, c->a, value, c->f & FLAG_C); break;
    case ALU_AND: set_flags(c, flags_sz53p(c->a &= value) | FLAG_H); break;
    case ALU_XOR: set_flags(c, flags_sz53p(c->a ^= value)); break;
    case ALU_OR: set_flags(c, flags_sz53p(c->a |= value)); break;
    default:
        subtract8(c, c->a, value, 0);
        set_flags(c, (c->f & ~FLAGS_53) | (value & FLAGS_53));
        break;
    }
}

INLINE uint8_t
increment8(Core *c, uint8_t value)
{
    uint8_t result = value + 1;
    set_flags(c, (c->f & FLAG_C) | flags_for.after_inc[result]);
    return result;
}

INLINE uint8_t
decrement8(Core *c, uint8_t value)
{
    uint8_t result = value - 1;
    set_flags(c, (c->f & FLAG_C) | flags_for.after_dec[result]);
    return result;
}

INLINE uint16_t
add16(Core *c, unsigned to, unsigned value)
{
    unsigned sum = to + value;
    c->memptr = to + 1;
    set_flags(c, (c->f & FLAGS_SZP) | (sum >> 8 & FLAGS_53) | ((to ^ value ^ sum) >> 8 & FLAG_H) |
                     sum >> 16);
    c->clock += 7;
    return sum;
}

/* ADC HL,rr and SBC HL,rr */
INLINE void
add16_with_carry(Core *c, unsigned value, bool subtract)
{
    unsigned carry = c->f & FLAG_C;
    unsigned result = subtract ? c->hl - value - carry : c->hl + value + carry;
    c->memptr = c->hl + 1;
    set_flags(c, (result >> 8 & (FLAG_S | FLAGS_53)) | ((uint16_t) result ? 0 : FLAG_Z) |
                     flags_of_carries((c->hl ^ value ^ result) >> 8) | (subtract ? FLAG_N : 0));
    c->hl = (uint16_t) result;
    c->clock += 7;
}

INLINE uint8_t
shift(Core *c, unsigned operation, unsigned value)
{
    unsigned carry = c->f & FLAG_C;
    uint8_t result = 0;

    switch (operation) {
    case SHIFT_RLC: result = value << 1 | value >> 7; break;
    case SHIFT_RRC: result = value >> 1 | value << 7; break;
    case SHIFT_RL: result = value << 1 | carry; break;
    case SHIFT_RR: result = value >> 1 | carry << 7; break;
    case SHIFT_SLA: result = value << 1; break;
    case SHIFT_SRA: result = value >> 1 | (value & 0x80); break;
    case SHIFT_SLL: result = value << 1 | 1; break;
    default: result = value >> 1; break;
    }
    set_flags(c, flags_sz53p(result) | (operation & 1 ? value & 1 : value >> 7));
    return result;
}

/* RLCA, RRCA, RLA and RRA, which keep S, Z and P. */
INLINE void
rotate_a(Core *c, unsigned operation)
{
    uint8_t kept = c->f & FLAGS_SZP;
    c->a = shift(c, operation, c->a);
    set_flags(c, (c->f & ~FLAGS_SZP) | kept);
}

/* BIT. Flags 3 and 5 come from @leaked: the register, or MEMPTR's high byte for memory. */
INLINE void
test_bit(Core *c, unsigned bit, uint8_t value, uint8_t leaked)
{
    unsigned masked = value & 1U << bit;
    set_flags(c, (c->f & FLAG_C) | FLAG_H | (leaked & FLAGS_53) | (masked & FLAG_S) |
                     (masked ? 0 : FLAG_Z | FLAG_P));
}

INLINE void
decimal_adjust(Core *c)
{
    uint8_t before = c->a;
    bool carry = ((c->f & FLAG_C) << 8 | before) > 0x99;
    unsigned adjustment = carry * 0x60 + (((c->f & FLAG_H) | (before & 0x0F)) > 9) * 0x06;

    c->a = (uint8_t) (c->f & FLAG_N ? before - adjustment : before + adjustment);
    set_flags(c, (c->f & FLAG_N) | flags_sz53p(c->a) | ((before ^ c->a) & FLAG_H) | carry);
}

/* NZ, Z, NC, C, PO, PE, P, M */
INLINE bool
condition(Core *c, unsigned code)
{
    unsigned flag = code < 2 ? FLAG_Z : code < 4 ? FLAG_C : code < 6 ? FLAG_P : FLAG_S;
    return ((c->f & flag) != 0) == (code & 1);
}
