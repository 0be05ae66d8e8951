/* Private to the Z80: its working state, bus cycles and operands.
 *
 * Each instruction is written once, in these headers, and is inlined twice: into ace-z80.c, which
 * can run anything, and into ace-z80-fast.c, which gives up on whatever needs the bus. The address
 * of a Core never escapes, so only the fields that an instruction uses cost anything.
 */
#pragma once

/* Two registers that are read as one must wait for the stores that last wrote them. */
#ifndef __clang__
#pragma GCC optimize("no-tree-vectorize", "no-store-merging", "no-ipa-cp",                         \
                     "no-var-tracking-assignments")
#endif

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

typedef struct AceZ80Run AceZ80Run;

/* Runs the instruction at @pc, and those after it. These are as many parameters as the host passes
 * in registers, and most chains of work go through HL and A. @ticks has the T-states above its low
 * 16 bits, from the limit so that the end is a change of sign, and R in those. */
typedef bool AceZ80Handler(AceZ80Run *run, gsize pc, gint64 ticks, guint8 *memory, gsize hl,
                           gsize a);

#define ACE_Z80_TSTATE_SHIFT 16
#define ACE_Z80_TSTATE (1 << ACE_Z80_TSTATE_SHIFT)

struct AceZ80Jit {
    const guint8 *image;
    AceZ80Handler **entries; /* one for each address */
    guint size;
    bool works;
};

/* What lasts from one instruction to the next, all within reach of one pointer. */
struct AceZ80Run {
    guint sp, bc, de, hl, memptr, a, f; /* whole words are far quicker than halves */
    AceZ80 *cpu;                        /* has the rest */
    guint flagged;                      /* as in a Core, on the fast path */
    guint64 limit;
    const guint8 *marks;
    guint64 special_writes;
    AceZ80Lookout lookout;
    const AceZ80Bus *bus;
    gsize jit_size; /* bytes of ROM */
    AceZ80Handler *const *entries;
};

/* The first looks at the clock and the marks before it goes on. The second is for the instruction
 * in @bytes; with @is_wary it reads only the first of them, and expects memory to be special. */
AceZ80Handler ace_z80_go_on;
AceZ80Handler *ace_z80_find_handler(const guint8 *bytes, bool is_wary);

/* Runs at least one instruction, and then up to a mark or to @until at the most. Returns false if
 * it has come to one that it cannot run. Those include whatever may let an interrupt in. */
bool ace_z80_run_fast(AceZ80Run *run, guint64 until);

/* How an instruction is being run. The compiler always knows. */
typedef enum {
    STEPPED, /* it can do anything */
    CAREFUL, /* none of its own bytes is special, and of the bus it uses only ports and shared
                memory */
    FAST,    /* it does not even use those */
} Manner;

typedef struct {
    guint64 clock;
    guint pc, sp, bc, de, hl, memptr, a, f; /* each within the Z80's width, but for MEMPTR */
    guint refresh;                          /* R in its low 7 bits; bit 7 of R stays in cpu->r */
    guint flagged; /* what that was when an instruction last worked out the flags */
    guint64 special_writes;
    guint8 *memory;
    const guint8 *marks;
    Manner manner;
    bool gave_up; /* so nothing more is written, and it will be run again from its start */
    AceZ80Run *run;
    AceZ80 *cpu; /* the registers that are seldom used are left here */
    const AceZ80Bus *bus;
} Core;

/* These two leave out PC, HL, A, the clock, R and Q. */
INLINE Core
load_core(AceZ80Run *run, guint8 *memory, Manner manner)
{
    return (Core){.sp = run->sp,
                  .bc = run->bc,
                  .de = run->de,
                  .memptr = run->memptr,
                  .f = run->f,
                  .special_writes = run->special_writes,
                  .memory = memory,
                  .marks = run->marks,
                  .manner = manner,
                  .run = run,
                  .cpu = run->cpu,
                  .bus = run->bus};
}

INLINE void
store_core(const Core *c)
{
    AceZ80Run *run = c->run;

    run->sp = c->sp;
    run->bc = c->bc;
    run->de = c->de;
    run->memptr = c->memptr;
    run->f = c->f;
}

/* Each of these gives up if it may not. */

INLINE bool
may_use_ports(Core *c)
{
    c->gave_up |= c->manner == FAST;
    return c->manner != FAST;
}

INLINE bool
may_use_bus(Core *c)
{
    c->gave_up |= c->manner != STEPPED;
    return c->manner == STEPPED;
}

/* The run loop must have a look after this instruction. */
INLINE void
end_run(Core *c)
{
    may_use_bus(c);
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

INLINE bool
is_shared(const Core *c, guint16 address, guint size)
{
    return c->manner != FAST && address - c->bus->shared.start < size;
}

INLINE guint8 *
wait_for_shared(Core *c, guint16 address)
{
    const AceZ80Shared *shared = &c->bus->shared;

    c->clock += shared->waits[c->clock - shared->origin];
    return c->memory + shared->home + (address - shared->start);
}

INLINE guint8
read8(Core *c, guint16 address)
{
    guint8 value = c->memory[address];

    if (is_shared(c, address, c->bus->shared.size)) {
        value = *wait_for_shared(c, address);
    } else if (G_UNLIKELY(c->marks[address] & ACE_Z80_SPECIAL) && may_use_bus(c)) {
        AceZ80Read got = c->bus->read(c->bus->context, address, c->clock);

        c->clock += got.wait;
        value = got.value;
    }
    c->clock += 3;
    return value;
}

INLINE bool
is_written_by_bus(Core *c, guint16 address)
{
    return G_UNLIKELY(c->special_writes >> (address >> ACE_Z80_PAGE_BITS) & 1) &&
           !is_shared(c, address, c->bus->shared.written_size) && may_use_bus(c);
}

INLINE void
write8(Core *c, guint16 address, guint8 value)
{
    if (is_written_by_bus(c, address))
        c->clock += c->bus->write(c->bus->context, address, value, c->clock);
    else if (!c->gave_up)
        *(is_shared(c, address, c->bus->shared.written_size) ? wait_for_shared(c, address)
                                                             : c->memory + address) = value;
    c->clock += 3;
}

/* It gives up before the first byte, if at all. */
INLINE void
write_both(Core *c, guint16 address, guint8 value, guint16 next_address, guint8 next_value)
{
    is_written_by_bus(c, next_address);
    write8(c, address, value);
    write8(c, next_address, next_value);
}

/* The bytes before special ones are marked too, so one look will do for both. */
INLINE guint16
read16(Core *c, guint16 address)
{
    if (c->manner == FAST) {
        c->gave_up |= G_UNLIKELY(c->marks[address] & ACE_Z80_SPECIAL);
        c->clock += 6;
        return word_of(c->memory[(guint16) (address + 1)], c->memory[address]);
    }

    guint8 low = read8(c, address);
    return word_of(read8(c, address + 1), low);
}

INLINE guint8
fetch8(Core *c)
{
    guint8 value = c->manner != STEPPED ? c->memory[c->pc] : read8(c, c->pc);

    c->clock += c->manner != STEPPED ? 3 : 0;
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
    write_both(c, c->sp - 1, value >> 8, c->sp - 2, (guint8) value);
    advance(&c->sp, -2);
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
    return may_use_ports(c) ? c->bus->in(c->bus->context, port, c->clock - 3) : 0;
}

INLINE void
port_out(Core *c, guint16 port, guint8 value)
{
    c->clock += 4;
    if (may_use_ports(c))
        c->bus->out(c->bus->context, port, value, c->clock - 3);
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
    write_both(c, address, (guint8) value, address + 1, value >> 8);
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
show_jump(Core *c, guint16 address, bool by_hl)
{
    const AceZ80Lookout *lookout = &c->run->lookout;

    if (may_use_bus(c))
        lookout->see(lookout->data, (AceZ80Jump){c->pc - 1, address, c->sp, c->de, by_hl});
}

INLINE void
check_fence(Core *c, guint16 address)
{
    const AceZ80Lookout *lookout = &c->run->lookout;

    if (G_UNLIKELY(c->pc > lookout->fence && address < lookout->fence &&
                   !(lookout->expected[address] & ACE_Z80_DOOR)))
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
