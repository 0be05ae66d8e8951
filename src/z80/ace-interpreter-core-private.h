/* Private to the Z80: its working state, bus cycles and operands.
 *
 * Each instruction is written once, in these headers, and is inlined twice: into ace-interpreter.c,
 * which can run anything, and into ace-interpreter-fast.c, which gives up on whatever needs the
 * bus. The address of a Core never escapes, so only the fields that an instruction uses cost
 * anything.
 */
#pragma once

/* Two registers that are read as one must wait for the stores that last wrote them. */
#ifndef __clang__
#pragma GCC optimize("no-tree-vectorize", "no-store-merging", "no-ipa-cp",                         \
                     "no-var-tracking-assignments")
#endif

#include "base/ace-freestanding.h"
#include "z80/ace-interpreter.h"

#define NO_INLINE __attribute__((noinline))
#define LIKELY(condition) __builtin_expect(!!(condition), 1)
#define UNLIKELY(condition) __builtin_expect(!!(condition), 0)

/* How an instruction is being run. The compiler always knows. */
typedef enum {
    STEPPED, /* it can do anything */
    CAREFUL, /* none of its own bytes is special, and of the bus it uses only ports and shared
                memory */
    FAST,    /* it does not even use those */
} Manner;

typedef struct {
    uint64_t clock;
    unsigned pc, sp, bc, de, hl, memptr, a, f; /* each within the Z80's width, but for MEMPTR */
    unsigned refresh;                          /* R in its low 7 bits; bit 7 of R stays in cpu->r */
    unsigned flagged; /* what that was when an instruction last worked out the flags */
    uint64_t special_writes;
    uint8_t *memory;
    const uint8_t *marks;
    Manner manner;
    bool gave_up; /* so nothing more is written, and it will be run again from its start */
    bool ends_run;
    AceZ80Run *run;
    AceZ80 *cpu; /* the registers that are seldom used are left here */
    const AceZ80Bus *bus;
} Core;

/* These two leave out PC, HL, A, the clock, R and Q. */
INLINE Core
load_core(AceZ80Run *run, uint8_t *memory, Manner manner)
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
    c->ends_run = may_use_bus(c);
}

/* POP AF and EX AF,AF' do not count as working them out. */
INLINE void
set_flags(Core *c, unsigned flags)
{
    c->f = flags;
    c->flagged = c->refresh;
}

INLINE uint16_t
advance(unsigned *pair, int step)
{
    return *pair = (uint16_t) (*pair + step);
}

INLINE bool
is_shared(const Core *c, uint16_t address, unsigned size)
{
    return c->manner != FAST && address - c->bus->shared.start < size;
}

INLINE uint8_t *
wait_for_shared(Core *c, uint16_t address)
{
    const AceZ80Shared *shared = &c->bus->shared;

    c->clock += shared->waits[c->clock - shared->origin];
    return c->memory + shared->home + (address - shared->start);
}

INLINE uint8_t
read8(Core *c, uint16_t address)
{
    uint8_t value = c->memory[address];

    if (is_shared(c, address, c->bus->shared.size)) {
        value = *wait_for_shared(c, address);
    } else if (UNLIKELY(c->marks[address] & ACE_Z80_SPECIAL) && may_use_bus(c)) {
        AceZ80Read got = c->bus->read(c->bus->context, address, c->clock);

        c->clock += got.wait;
        value = got.value;
    }
    c->clock += 3;
    return value;
}

INLINE bool
is_written_by_bus(Core *c, uint16_t address)
{
    return UNLIKELY(c->special_writes >> (address >> ACE_Z80_PAGE_BITS) & 1) &&
           !is_shared(c, address, c->bus->shared.written_size) && may_use_bus(c);
}

INLINE void
write8(Core *c, uint16_t address, uint8_t value)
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
write_both(Core *c, uint16_t address, uint8_t value, uint16_t next_address, uint8_t next_value)
{
    is_written_by_bus(c, next_address);
    write8(c, address, value);
    write8(c, next_address, next_value);
}

/* The bytes before special ones are marked too, so one look will do for both. */
INLINE uint16_t
read16(Core *c, uint16_t address)
{
    if (c->manner == FAST) {
        c->gave_up |= UNLIKELY(c->marks[address] & ACE_Z80_SPECIAL);
        c->clock += 6;
        return word_of(c->memory[(uint16_t) (address + 1)], c->memory[address]);
    }

    uint8_t low = read8(c, address);
    return word_of(read8(c, address + 1), low);
}

INLINE uint8_t
fetch8(Core *c)
{
    uint8_t value = c->manner != STEPPED ? c->memory[c->pc] : read8(c, c->pc);

    c->clock += c->manner != STEPPED ? 3 : 0;
    advance(&c->pc, 1);
    return value;
}

INLINE uint16_t
fetch16(Core *c)
{
    uint8_t low = fetch8(c);
    return word_of(fetch8(c), low);
}

INLINE uint8_t
fetch_opcode(Core *c)
{
    uint8_t opcode = fetch8(c);
    c->clock++;
    c->refresh++;
    return opcode;
}

/* Includes the idle T-state that comes before every push. */
INLINE void
push(Core *c, uint16_t value)
{
    c->clock++;
    write_both(c, c->sp - 1, value >> 8, c->sp - 2, (uint8_t) value);
    advance(&c->sp, -2);
}

INLINE uint16_t
pop(Core *c)
{
    advance(&c->sp, 2);
    return read16(c, c->sp - 2);
}

INLINE uint8_t
port_in(Core *c, uint16_t port)
{
    c->clock += 4;
    return may_use_ports(c) ? c->bus->in(c->bus->context, port, c->clock - 3) : 0;
}

INLINE void
port_out(Core *c, uint16_t port, uint8_t value)
{
    c->clock += 4;
    if (may_use_ports(c))
        c->bus->out(c->bus->context, port, value, c->clock - 3);
}

INLINE uint8_t
get8(Core *c, unsigned reg)
{
    switch (reg) {
    case REG_B: return c->bc >> 8;
    case REG_C: return (uint8_t) c->bc;
    case REG_D: return c->de >> 8;
    case REG_E: return (uint8_t) c->de;
    case REG_H: return c->hl >> 8;
    case REG_L: return (uint8_t) c->hl;
    case REG_MEMORY: return read8(c, c->hl);
    default: return c->a;
    }
}

INLINE void
set8(Core *c, unsigned reg, uint8_t value)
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
INLINE uint8_t
get8_to_change(Core *c, unsigned reg)
{
    uint8_t value = get8(c, reg);
    c->clock += reg == REG_MEMORY;
    return value;
}

INLINE uint16_t
get16(Core *c, unsigned pair)
{
    switch (pair) {
    case PAIR_BC: return c->bc;
    case PAIR_DE: return c->de;
    case PAIR_HL: return c->hl;
    default: return c->sp;
    }
}

INLINE void
set16(Core *c, unsigned pair, uint16_t value)
{
    switch (pair) {
    case PAIR_BC: c->bc = value; break;
    case PAIR_DE: c->de = value; break;
    case PAIR_HL: c->hl = value; break;
    default: c->sp = value; break;
    }
}

/* LD rr,(nn) */
INLINE uint16_t
load_absolute(Core *c)
{
    uint16_t address = fetch16(c);
    c->memptr = address + 1;
    return read16(c, address);
}

/* LD (nn),rr */
INLINE void
store_absolute(Core *c, uint16_t value)
{
    uint16_t address = fetch16(c);
    c->memptr = address + 1;
    write_both(c, address, (uint8_t) value, address + 1, value >> 8);
}

/* EX (SP),rr */
INLINE uint16_t
exchange_top(Core *c, uint16_t value)
{
    c->memptr = pop(c);
    push(c, value);
    c->clock += 2;
    return c->memptr;
}

INLINE void
show_jump(Core *c, uint16_t address)
{
    const AceZ80Lookout *lookout = &c->run->lookout;

    if (may_use_bus(c))
        lookout->see(lookout->data, (AceZ80Jump){c->pc - 1, address, c->sp, c->de});
}

INLINE void
check_fence(Core *c, uint16_t address)
{
    const AceZ80Lookout *lookout = &c->run->lookout;

    if (UNLIKELY(c->pc > lookout->fence && address < lookout->fence &&
                 !(lookout->expected[address] & ACE_Z80_DOOR)))
        show_jump(c, address);
}

INLINE void
jump(Core *c, uint16_t address)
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
