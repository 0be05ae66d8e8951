/* Writes the few x86-64 instructions that the JIT needs. Every jump is as long as any other,
 * so a second pass can fill in what the first found out. */
#pragma once

#include <glib.h>
#include <stdbool.h>

typedef enum {
    X86_RAX = 0,
    X86_RCX = 1,
    X86_RDX = 2,
    X86_NO_INDEX = 4,
    X86_RSI = 6,
    X86_RDI = 7,
    X86_R8 = 8,
    X86_R9 = 9,
    X86_R10 = 10,
    X86_R11 = 11,
} X86Register;

/* A register, or the memory at base + (index << scale) + offset. */
typedef struct {
    bool is_memory;
    X86Register base, index;
    guint scale;
    gint32 offset;
} X86Place;

#define X86_IN(name) ((X86Place){.base = (name)})
#define X86_AT(base, offset) ((X86Place){true, base, X86_NO_INDEX, 0, (gint32) (offset)})
#define X86_AT_SUM(base, index) ((X86Place){true, base, index, 0, 0})

/* Opcodes. They work on 32 bits, unless they say 8 or have X86_WIDE added. */
enum {
    X86_STORE_8 = 0x88,
    X86_STORE = 0x89,
    X86_LOAD = 0x8B,
    X86_LOAD_ADDRESS = 0x8D,
    X86_LOAD_8 = 0x0FB6, /* these two fill the rest with zeros */
    X86_LOAD_16 = 0x0FB7,
    X86_BIT_TEST = 0x0FA3,
    X86_SET_IF_OVERFLOW = 0x0F90,
    X86_STEP_8 = 0xFE, /* with 0 for the register it counts up, and with 1 down */
    X86_GO_BY = 0xFF,  /* with X86_JUMP for the register */
    X86_JUMP = 4,
    X86_WIDE = 0x10000,
};

typedef enum {
    X86_ADD,
    X86_OR,
    X86_ADC,
    X86_SBB,
    X86_AND,
    X86_SUB,
    X86_XOR,
    X86_CMP,
} X86Sum;

/* The opcodes of a sum into a byte, and into a register. */
#define X86_SUM_8(sum) (8 * (sum))
#define X86_SUM(sum) (8 * (sum) + 3)

typedef enum {
    X86_IF_CARRY = 2,
    X86_IF_NO_CARRY = 3,
    X86_IF_ZERO = 4,
    X86_IF_NOT_ZERO = 5,
    X86_IF_NOT_NEGATIVE = 9,
    X86_ALWAYS = 16,
} X86Condition;

void x86_put(GByteArray *code, guint opcode, guint reg, X86Place place);

/* @sum may have X86_WIDE added. */
void x86_sum(GByteArray *code, guint sum, X86Place place, guint32 number);
void x86_set(GByteArray *code, X86Place place, guint32 number);
void x86_set_pointer(GByteArray *code, X86Register reg, guintptr pointer);

/* To the left, or if @count is negative to the right. */
void x86_shift(GByteArray *code, X86Register reg, int count);
void x86_shift_signed(GByteArray *code, X86Register reg, guint count); /* all 64 bits, right */
void x86_test_8(GByteArray *code, X86Place place, guint8 mask);

/* Bit 0 of @place to the carry; and S, Z, H, P and C to AH, in the bits that a Z80 has them. */
void x86_load_carry(GByteArray *code, X86Place place);
void x86_save_flags(GByteArray *code);

/* To an offset in @code. The second makes the jump that ends at @from go to the end so far. */
void x86_jump(GByteArray *code, X86Condition condition, guint target);
void x86_land(GByteArray *code, guint from);
