/* Private to the Z80: its working state, bus cycles and operands.
 *
 * The z80-*.h files are all inlined into ace-z80.c, and the address of the Core never escapes, so
 * the compiler keeps the Z80's registers in the host's.
 */
#pragma once

#include "z80/ace-z80.h"

#define INLINE static inline __attribute__((always_inline))

enum {
    FLAG_C = 0x01,
    FLAG_N = 0x02,
    FLAG_P = 0x04,
    FLAG_3 = 0x08,
    FLAG_H = 0x10,
    FLAG_5 = 0x20,
    FLAG_Z = 0x40,
    FLAG_S = 0x80,
    FLAGS_53 = FLAG_5 | FLAG_3,
    FLAGS_SZP = FLAG_S | FLAG_Z | FLAG_P,
};

/* Operands, numbered as opcodes number them. */
enum {
    REG_B,
    REG_C,
    REG_D,
    REG_E,
    REG_H,
    REG_L,
    REG_MEMORY,
    REG_A
};
enum {
    PAIR_BC,
    PAIR_DE,
    PAIR_HL,
    PAIR_SP
};

typedef struct {
    gint64 clock; /* counted from the limit, so that the end of a run is a change of sign */
    guint64 limit;
    /* Those that do not fit the host's registers go on its stack, where whole words are far quicker
     * than halves. Each is kept within the Z80's width, but for MEMPTR and R. */
    guint pc, sp, bc, de, hl, memptr, a, f;
    guint refresh; /* R in its low 7 bits; bit 7 of R stays in cpu->r */
    guint flagged; /* what that was when an instruction last worked out the flags */
    guint8 *memory;
    const guint8 *marks;
    bool plain_code; /* no byte of this instruction is special. The compiler always knows which. */
    AceZ80 *cpu;     /* the registers that are seldom used are left here */
    const AceZ80Bus *bus;
} Core;

INLINE guint64
now(const Core *c)
{
    return c->limit + c->clock;
}

INLINE void
set_limit(Core *c, guint64 limit)
{
    c->clock = (gint64) (now(c) - limit);
    c->limit = limit;
}

/* The inner loop ends after this instruction. */
INLINE void
end_run(Core *c)
{
    set_limit(c, 0);
}

/* POP AF and EX AF,AF' do not count as working them out. */
INLINE void
set_flags(Core *c, guint flags)
{
    c->f = flags;
    c->flagged = c->refresh;
}

INLINE guint16
word_of(guint high, guint low)
{
    return (guint16) (high << 8 | (low & 0xFF));
}

INLINE guint16
advance(guint *pair, int step)
{
    return *pair = (guint16) (*pair + step);
}

INLINE guint8
read8(Core *c, guint16 address)
{
    c->clock += 3;
    if (G_UNLIKELY(c->marks[address] & ACE_Z80_SPECIAL)) {
        AceZ80Read got = c->bus->read(c->bus->context, address, now(c) - 3);
        c->clock += got.wait;
        return got.value;
    }
    return c->memory[address];
}

INLINE void
write8(Core *c, guint16 address, guint8 value)
{
    if (G_UNLIKELY(c->bus->special_writes >> (address >> ACE_Z80_PAGE_BITS) & 1))
        c->clock += c->bus->write(c->bus->context, address, value, now(c));
    else
        c->memory[address] = value;
    c->clock += 3;
}

INLINE guint16
read16(Core *c, guint16 address)
{
    guint8 low = read8(c, address);
    return word_of(read8(c, address + 1), low);
}

INLINE guint8
fetch8(Core *c)
{
    guint8 value = c->plain_code ? c->memory[c->pc] : read8(c, c->pc);

    c->clock += c->plain_code ? 3 : 0;
    advance(&c->pc, 1);
    return value;
}

INLINE guint16
fetch16(Core *c)
{
    guint8 low = fetch8(c);
    return word_of(fetch8(c), low);
}

INLINE guint8
fetch_opcode(Core *c)
{
    guint8 opcode = fetch8(c);
    c->clock++;
    c->refresh++;
    return opcode;
}

/* Includes the idle T-state that comes before every push. */
INLINE void
push(Core *c, guint16 value)
{
    c->clock++;
    write8(c, advance(&c->sp, -1), value >> 8);
    write8(c, advance(&c->sp, -1), (guint8) value);
}

INLINE guint16
pop(Core *c)
{
    advance(&c->sp, 2);
    return read16(c, c->sp - 2);
}

INLINE guint8
port_in(Core *c, guint16 port)
{
    c->clock += 4;
    return c->bus->in(c->bus->context, port, now(c) - 3);
}

INLINE void
port_out(Core *c, guint16 port, guint8 value)
{
    c->clock += 4;
    c->bus->out(c->bus->context, port, value, now(c) - 3);
}

INLINE guint8
get8(Core *c, guint reg)
{
    switch (reg) {
    case REG_B: return c->bc >> 8;
    case REG_C: return (guint8) c->bc;
    case REG_D: return c->de >> 8;
    case REG_E: return (guint8) c->de;
    case REG_H: return c->hl >> 8;
    case REG_L: return (guint8) c->hl;
    case REG_MEMORY: return read8(c, c->hl);
    default: return c->a;
    }
}

INLINE void
set8(Core *c, guint reg, guint8 value)
{
    switch (reg) {
    case REG_B: c->bc = word_of(value, c->bc); break;
    case REG_C: c->bc = word_of(c->bc >> 8, value); break;
    case REG_D: c->de = word_of(value, c->de); break;
    case REG_E: c->de = word_of(c->de >> 8, value); break;
    case REG_H: c->hl = word_of(value, c->hl); break;
    case REG_L: c->hl = word_of(c->hl >> 8, value); break;
    case REG_MEMORY: write8(c, c->hl, value); break;
    default: c->a = value; break;
    }
}

/* An operand that will be changed in place: memory takes a T-state longer. */
INLINE guint8
get8_to_change(Core *c, guint reg)
{
    guint8 value = get8(c, reg);
    c->clock += reg == REG_MEMORY;
    return value;
}

INLINE guint16
get16(Core *c, guint pair)
{
    switch (pair) {
    case PAIR_BC: return c->bc;
    case PAIR_DE: return c->de;
    case PAIR_HL: return c->hl;
    default: return c->sp;
    }
}

INLINE void
set16(Core *c, guint pair, guint16 value)
{
    switch (pair) {
    case PAIR_BC: c->bc = value; break;
    case PAIR_DE: c->de = value; break;
    case PAIR_HL: c->hl = value; break;
    default: c->sp = value; break;
    }
}

/* LD rr,(nn) */
INLINE guint16
load_absolute(Core *c)
{
    guint16 address = fetch16(c);
    c->memptr = address + 1;
    return read16(c, address);
}

/* LD (nn),rr */
INLINE void
store_absolute(Core *c, guint16 value)
{
    guint16 address = fetch16(c);
    c->memptr = address + 1;
    write8(c, address, (guint8) value);
    write8(c, address + 1, value >> 8);
}

/* EX (SP),rr */
INLINE guint16
exchange_top(Core *c, guint16 value)
{
    c->memptr = pop(c);
    push(c, value);
    c->clock += 2;
    return c->memptr;
}

INLINE void
show_jump(const Core *c, guint16 address, bool by_hl)
{
    const AceZ80Lookout *lookout = &c->bus->lookout;

    lookout->see(lookout->data, (AceZ80Jump){c->pc - 1, address, c->sp, c->de, by_hl});
}

INLINE void
check_fence(const Core *c, guint16 address)
{
    if (G_UNLIKELY(c->pc > c->bus->lookout.fence && address < c->bus->lookout.fence))
        show_jump(c, address, false);
}

INLINE void
jump(Core *c, guint16 address)
{
    c->pc = c->memptr = address;
}

/* No interrupt is taken until one more instruction has run. */
INLINE void
defer_interrupt(Core *c)
{
    c->cpu->deferred = true;
    end_run(c);
}
