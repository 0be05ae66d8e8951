/* Private to the Z80: the instructions that have no prefix. */
#pragma once

#include "z80/ace-z80-prefixed-private.h"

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
    const guint8 *expected = c->run->lookout.expected;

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
