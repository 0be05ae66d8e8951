/* The Z80's unprefixed instructions, its interrupts and its run loop. */
#include "z80/ace-z80.h"

#include "z80/z80-prefixed.h"

#define MODE_1_HANDLER 0x0038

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
    if (taken)
        c->pc = c->memptr;
}

INLINE void
call(Core *c, guint16 address)
{
    push(c, c->pc);
    jump(c, address);
}

INLINE void
call_if(Core *c, bool taken)
{
    c->memptr = fetch16(c);
    if (taken)
        call(c, c->memptr);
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
        c->limit = 0;
    } else {
        set8(c, to, get8(c, from));
    }
}

/* The regular parts of the opcode table. Each case gets its operands as constants, so that
 * nothing is decoded at run time. */
/* clang-format off */
#define CASES_FOR_OPERANDS(y, z)                                                  \
    case 0x40 + 8 * (y) + (z): load_or_halt(c, y, z); break;                      \
    case 0x80 + 8 * (y) + (z): alu(c, y, get8(c, z)); break;

#define CASES_FOR_ROW(y)                                                          \
    CASES_FOR_OPERANDS(y, 0) CASES_FOR_OPERANDS(y, 1) CASES_FOR_OPERANDS(y, 2)    \
    CASES_FOR_OPERANDS(y, 3) CASES_FOR_OPERANDS(y, 4) CASES_FOR_OPERANDS(y, 5)    \
    CASES_FOR_OPERANDS(y, 6) CASES_FOR_OPERANDS(y, 7)                             \
    case 0x04 + 8 * (y): set8(c, y, increment8(c, get8_to_change(c, y))); break;  \
    case 0x05 + 8 * (y): set8(c, y, decrement8(c, get8_to_change(c, y))); break;  \
    case 0x06 + 8 * (y): set8(c, y, fetch8(c)); break;                            \
    case 0xC0 + 8 * (y): return_if(c, condition(c, y)); break;                    \
    case 0xC2 + 8 * (y): jump_if(c, condition(c, y)); break;                      \
    case 0xC4 + 8 * (y): call_if(c, condition(c, y)); break;                      \
    case 0xC6 + 8 * (y): alu(c, y, fetch8(c)); break;                             \
    case 0xC7 + 8 * (y): call(c, 8 * (y)); break;

#define CASES_FOR_PAIR(p)                                                         \
    case 0x01 + 16 * (p): set16(c, p, fetch16(c)); break;                         \
    case 0x03 + 16 * (p): step_pair(c, p, 1); break;                              \
    case 0x09 + 16 * (p): c->hl = add16(c, c->hl, get16(c, p)); break;            \
    case 0x0B + 16 * (p): step_pair(c, p, -1); break;                             \
    case 0x07 + 8 * (p): rotate_a(c, p); break;                                   \
    case 0x20 + 8 * (p): jump_relative_if(c, condition(c, p)); break;

#define REGULAR_CASES                                                             \
    CASES_FOR_ROW(0) CASES_FOR_ROW(1) CASES_FOR_ROW(2) CASES_FOR_ROW(3)           \
    CASES_FOR_ROW(4) CASES_FOR_ROW(5) CASES_FOR_ROW(6) CASES_FOR_ROW(7)           \
    CASES_FOR_PAIR(0) CASES_FOR_PAIR(1) CASES_FOR_PAIR(2) CASES_FOR_PAIR(3)
/* clang-format on */

INLINE void
execute(Core *c)
{
    AceZ80 *cpu = c->cpu;
    guint8 opcode = fetch_opcode(c);

    switch (opcode) {
        REGULAR_CASES
    case 0x00: break;
    case 0x02: store_a(c, c->bc); break;
    case 0x08: set_af(c, exchange(&cpu->af_alt, word_of(c->a, c->f))); break;
    case 0x0A: load_a(c, c->bc); break;
    case 0x10: /* DJNZ */
        c->clock++;
        c->bc -= 0x100;
        jump_relative_if(c, c->bc >= 0x100);
        break;
    case 0x12: store_a(c, c->de); break;
    case 0x18: jump_relative_if(c, true); break;
    case 0x1A: load_a(c, c->de); break;
    case 0x22: store_absolute(c, c->hl); break;
    case 0x27: decimal_adjust(c); break;
    case 0x2A: c->hl = load_absolute(c); break;
    case 0x2F: /* CPL */
        c->a = ~c->a;
        c->f = (c->f & (FLAGS_SZP | FLAG_C)) | (c->a & FLAGS_53) | FLAG_H | FLAG_N;
        break;
    case 0x32: store_a(c, fetch16(c)); break;
    case 0x37: c->f = (c->f & FLAGS_SZP) | (c->a & FLAGS_53) | FLAG_C; break;
    case 0x3A: load_a(c, fetch16(c)); break;
    case 0x3F: /* CCF */
        c->f = (c->f & FLAGS_SZP) | (c->a & FLAGS_53) | (c->f & FLAG_C ? FLAG_H : FLAG_C);
        break;
    case 0xC1: c->bc = pop(c); break;
    case 0xC3: jump_if(c, true); break;
    case 0xC5: push(c, c->bc); break;
    case 0xC9: jump(c, pop(c)); break;
    case 0xCB: execute_cb(c); break;
    case 0xCD: call_if(c, true); break;
    case 0xD1: c->de = pop(c); break;
    case 0xD3: { /* OUT (n),A */
        guint8 port = fetch8(c);
        port_out(c, word_of(c->a, port), c->a);
        c->memptr = word_of(c->a, port + 1);
        break;
    }
    case 0xD5: push(c, c->de); break;
    case 0xD9: /* EXX */
        c->bc = exchange(&cpu->bc_alt, c->bc);
        c->de = exchange(&cpu->de_alt, c->de);
        c->hl = exchange(&cpu->hl_alt, c->hl);
        break;
    case 0xDB: { /* IN A,(n) */
        guint16 port = word_of(c->a, fetch8(c));
        c->a = port_in(c, port);
        c->memptr = port + 1;
        break;
    }
    case 0xDD:
    case 0xFD: execute_indexed(c, opcode == 0xDD ? &cpu->ix : &cpu->iy); break;
    case 0xE1: c->hl = pop(c); break;
    case 0xE3: c->hl = exchange_top(c, c->hl); break;
    case 0xE5: push(c, c->hl); break;
    case 0xE9: c->pc = c->hl; break;
    case 0xEB: c->hl = exchange(&c->de, c->hl); break;
    case 0xED: execute_ed(c); break;
    case 0xF1: set_af(c, pop(c)); break;
    case 0xF3: cpu->iff1 = cpu->iff2 = false; break;
    case 0xF5: push(c, word_of(c->a, c->f)); break;
    case 0xF9:
        c->sp = c->hl;
        c->clock += 2;
        break;
    case 0xFB:
        cpu->iff1 = cpu->iff2 = true;
        defer_interrupt(c);
        break;
    }
}

INLINE void
accept_interrupt(Core *c)
{
    AceZ80 *cpu = c->cpu;
    guint8 idle = c->bus->idle;

    cpu->iff1 = cpu->iff2 = cpu->halted = false;
    c->refresh++;
    c->clock += 6;
    if (cpu->im == 2) {
        push(c, c->pc);
        jump(c, read16(c, word_of(cpu->i, idle)));
    } else if (cpu->im == 1) {
        call(c, MODE_1_HANDLER);
    } else if ((idle & 0xC7) == 0xC7) {
        call(c, idle & 0x38);
    }
}

/* A halted Z80 fetches no-ops, 4 T-states each. */
INLINE void
idle_until(Core *c, guint64 until)
{
    guint64 fetches = (until - c->clock + 3) / 4;
    c->clock += 4 * fetches;
    c->refresh += fetches;
}

bool
ace_z80_run(AceZ80 *cpu, const AceZ80Bus *bus, guint64 until, bool interrupt)
{
    const guint8 *stops = bus->stops;
    bool met_stop = false;
    Core c = {
        .clock = cpu->clock,
        .pc = cpu->pc,
        .sp = cpu->sp,
        .bc = cpu->bc,
        .de = cpu->de,
        .hl = cpu->hl,
        .memptr = cpu->memptr,
        .a = cpu->a,
        .f = cpu->f,
        .refresh = cpu->r,
        .memory = bus->memory,
        .special_reads = bus->special_reads,
        .cpu = cpu,
        .bus = bus,
    };

    /* Whatever may let an interrupt in ends the inner loop, so that loop never looks for one. */
    while (c.clock < until && !met_stop) {
        if (interrupt && cpu->iff1 && !cpu->deferred && !cpu->stopped) {
            accept_interrupt(&c);
        } else if (cpu->halted) {
            idle_until(&c, until);
        } else if (stops[c.pc] && !cpu->stopped) {
            met_stop = cpu->stopped = true;
        } else {
            c.limit = cpu->deferred || cpu->stopped ? 0 : until;
            cpu->deferred = cpu->stopped = false;
            do
                execute(&c);
            while (c.clock < c.limit && !stops[c.pc]);
        }
    }

    cpu->clock = c.clock;
    cpu->pc = c.pc;
    cpu->sp = c.sp;
    cpu->bc = c.bc;
    cpu->de = c.de;
    cpu->hl = c.hl;
    cpu->memptr = c.memptr;
    cpu->a = c.a;
    cpu->f = c.f;
    cpu->r = (cpu->r & 0x80) | (c.refresh & 0x7F);
    return met_stop;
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
