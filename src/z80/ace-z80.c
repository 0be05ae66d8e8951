/* The Z80's unprefixed instructions, its interrupts and its run loop. */
#include "z80/ace-z80.h"

#include "z80/ace-z80-prefixed-private.h"

#define MODE_1_HANDLER 0x0038
#define LONGEST_INSTRUCTION 4

INLINE void
jump_relative_if(Core *c, bool taken)
{
    gint8 offset = (gint8) fetch8(c);
    if (taken) {
        c->clock += 5;
        jump(c, c->pc + offset);
    }
}

INLINE void
jump_if(Core *c, bool taken)
{
    c->memptr = fetch16(c);
    if (taken) {
        check_fence(c, c->memptr);
        c->pc = (guint16) c->memptr;
    }
}

INLINE void
jump_by_hl(Core *c)
{
    const guint8 *expected = c->bus->lookout.expected;

    if (G_UNLIKELY(expected && !expected[c->hl]))
        show_jump(c, c->hl, true);
    c->pc = c->hl;
}

INLINE void
call(Core *c, guint16 address)
{
    push(c, c->pc);
    jump(c, address);
}

INLINE void
call_in_sight(Core *c, guint16 address)
{
    check_fence(c, address);
    call(c, address);
}

INLINE void
call_if(Core *c, bool taken)
{
    c->memptr = fetch16(c);
    if (taken)
        call_in_sight(c, c->memptr);
}

INLINE void
return_if(Core *c, bool taken)
{
    c->clock++;
    if (taken)
        jump(c, pop(c));
}

INLINE void
load_a(Core *c, guint16 address)
{
    c->a = read8(c, address);
    c->memptr = address + 1;
}

INLINE void
store_a(Core *c, guint16 address)
{
    write8(c, address, c->a);
    c->memptr = word_of(c->a, address + 1);
}

INLINE void
set_af(Core *c, guint16 value)
{
    c->a = value >> 8;
    c->f = (guint8) value;
}

/* Puts @value in @place, and returns what was there. */
INLINE guint16
exchange(guint16 *place, guint16 value)
{
    guint16 old = *place;
    *place = value;
    return old;
}

INLINE void
step_pair(Core *c, guint pair, int step)
{
    set16(c, pair, get16(c, pair) + step);
    c->clock += 2;
}

INLINE void
load_or_halt(Core *c, guint to, guint from)
{
    if (to == REG_MEMORY && from == REG_MEMORY) {
        c->cpu->halted = true;
        end_run(c);
    } else {
        set8(c, to, get8(c, from));
    }
}

/* DJNZ */
INLINE void
count_down(Core *c)
{
    c->clock++;
    advance(&c->bc, -0x100);
    jump_relative_if(c, c->bc >= 0x100);
}

INLINE void
complement(Core *c)
{
    c->a ^= 0xFF;
    set_flags(c, (c->f & (FLAGS_SZP | FLAG_C)) | (c->a & FLAGS_53) | FLAG_H | FLAG_N);
}

/* Flags 3 and 5 come from A, and stay set too unless the last instruction worked out the flags. */
INLINE void
set_carry(Core *c, guint8 carries)
{
    guint kept = c->flagged == c->refresh - 1 ? 0 : c->f;

    set_flags(c, (c->f & FLAGS_SZP) | ((c->a | kept) & FLAGS_53) | carries);
}

INLINE void
exchange_de_hl(Core *c)
{
    guint de = c->de;
    c->de = c->hl;
    c->hl = de;
}

INLINE void
exchange_pairs(Core *c)
{
    c->bc = exchange(&c->cpu->bc_alt, c->bc);
    c->de = exchange(&c->cpu->de_alt, c->de);
    c->hl = exchange(&c->cpu->hl_alt, c->hl);
}

INLINE void
out_a(Core *c, guint8 port)
{
    port_out(c, word_of(c->a, port), c->a);
    c->memptr = word_of(c->a, port + 1);
}

INLINE void
in_a(Core *c, guint8 port)
{
    c->memptr = word_of(c->a, port) + 1;
    c->a = port_in(c, word_of(c->a, port));
}

/* Running */

INLINE Core
load_core(AceZ80 *cpu, const AceZ80Bus *bus, bool plain_code)
{
    return (Core){
        .limit = cpu->clock,
        .pc = cpu->pc,
        .sp = cpu->sp,
        .bc = cpu->bc,
        .de = cpu->de,
        .hl = cpu->hl,
        .memptr = cpu->memptr,
        .a = cpu->a,
        .f = cpu->f,
        .refresh = cpu->r,
        .flagged = cpu->r - !cpu->flagged,
        .memory = bus->memory,
        .marks = bus->marks,
        .plain_code = plain_code,
        .cpu = cpu,
        .bus = bus,
    };
}

INLINE void
store_core(const Core *c)
{
    AceZ80 *cpu = c->cpu;

    cpu->clock = now(c);
    cpu->pc = c->pc;
    cpu->sp = c->sp;
    cpu->bc = c->bc;
    cpu->de = c->de;
    cpu->hl = c->hl;
    cpu->memptr = c->memptr;
    cpu->a = c->a;
    cpu->f = c->f;
    cpu->flagged = c->flagged == c->refresh;
    cpu->r = (cpu->r & 0x80) | (c->refresh & 0x7F);
}

static void
accept_interrupt(AceZ80 *cpu, const AceZ80Bus *bus)
{
    Core core = load_core(cpu, bus, false);
    Core *c = &core;

    cpu->iff1 = cpu->iff2 = cpu->halted = false;
    c->refresh++;
    c->clock += 6;
    if (cpu->im == 2) {
        push(c, c->pc);
        jump(c, read16(c, word_of(cpu->i, bus->idle)));
    } else if (cpu->im == 1) {
        call(c, MODE_1_HANDLER);
    } else if ((bus->idle & 0xC7) == 0xC7) {
        call(c, bus->idle & 0x38);
    }
    store_core(c);
}

/* A halted Z80 fetches no-ops, 4 T-states each. */
static void
idle_until(AceZ80 *cpu, guint64 until)
{
    guint64 fetches = (until - cpu->clock + 3) / 4;

    cpu->clock += 4 * fetches;
    cpu->flagged = false;
    cpu->r = (cpu->r & 0x80) | ((cpu->r + fetches) & 0x7F);
}

/* One instruction, whose own bytes may be special. */
G_NO_INLINE static void
step_special(AceZ80 *cpu, const AceZ80Bus *bus)
{
    Core core = load_core(cpu, bus, false);
    Core *c = &core;

    switch (fetch_opcode(c)) {
#define OPCODE(label, opcode, ...)                                                                 \
    case (opcode):                                                                                 \
        __VA_ARGS__;                                                                               \
        break;
#include "z80/ace-z80-opcodes-private.h"
#undef OPCODE
    }
    store_core(c);
}

/* At least one instruction, and then as far as a mark or @limit. Each opcode's code has a jump of
 * its own to the next one's, which helps the host to predict it. Whatever may let an interrupt in
 * ends the run, so that it never has to look for one. */
static void
run_plain(AceZ80 *cpu, const AceZ80Bus *bus, guint64 limit)
{
    static const void *const labels[256] = {
#define OPCODE(label, opcode, ...) [opcode] = &&op_##label,
#include "z80/ace-z80-opcodes-private.h"
#undef OPCODE
    };
    Core core = load_core(cpu, bus, true);
    Core *c = &core;

    set_limit(c, limit);
    goto *labels[fetch_opcode(c)];
#define OPCODE(label, opcode, ...)                                                                 \
    op_##label : __VA_ARGS__;                                                                      \
    if (G_UNLIKELY(c->clock >= 0 || c->marks[c->pc]))                                              \
        goto done;                                                                                 \
    goto *labels[fetch_opcode(c)];
#include "z80/ace-z80-opcodes-private.h"
#undef OPCODE
done:
    store_core(c);
}

bool
ace_z80_run(AceZ80 *cpu, const AceZ80Bus *bus, guint64 until, bool interrupt)
{
    while (cpu->clock < until) {
        guint8 mark = bus->marks[cpu->pc];
        bool only_one = cpu->deferred || cpu->stopped;

        if (interrupt && cpu->iff1 && !only_one) {
            accept_interrupt(cpu, bus);
        } else if (cpu->halted) {
            idle_until(cpu, until);
        } else if (mark & ~ACE_Z80_SPECIAL && !cpu->stopped) {
            cpu->stopped = true;
            return true;
        } else {
            cpu->deferred = cpu->stopped = false;
            if (mark & ACE_Z80_SPECIAL)
                step_special(cpu, bus);
            else
                run_plain(cpu, bus, only_one && interrupt ? 0 : until);
        }
    }
    return false;
}

void
ace_z80_mark_special(guint8 *marks, guint start, guint end)
{
    for (guint address = start - (LONGEST_INSTRUCTION - 1); address != end; address++)
        marks[(guint16) address] |= ACE_Z80_SPECIAL;
}

void
ace_z80_init(AceZ80 *cpu)
{
    *cpu = (AceZ80){.a = 0xFF, .f = 0xFF, .sp = 0xFFFF};
}

void
ace_z80_jump(AceZ80 *cpu, guint16 address)
{
    cpu->pc = address;
    cpu->halted = cpu->stopped = false;
}
