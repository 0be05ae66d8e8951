/* Private to the Z80: the instructions that have no prefix. */
#pragma once

#include "z80/ace-interpreter-prefixed-private.h"

INLINE void
jump_relative_if(Core *c, bool taken)
{
    int8_t offset = (int8_t) fetch8(c);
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
        c->pc = (uint16_t) c->memptr;
    }
}

INLINE void
jump_by_hl(Core *c)
{
    const uint8_t *expected = c->run->lookout.expected;

    if (UNLIKELY(expected && !expected[c->hl]))
        show_jump(c, c->hl);
    c->pc = c->hl;
}

INLINE void
call(Core *c, uint16_t address)
{
    push(c, c->pc);
    jump(c, address);
}

INLINE void
call_in_sight(Core *c, uint16_t address)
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
load_a(Core *c, uint16_t address)
{
    c->a = read8(c, address);
    c->memptr = address + 1;
}

INLINE void
store_a(Core *c, uint16_t address)
{
    write8(c, address, c->a);
    c->memptr = word_of(c->a, address + 1);
}

INLINE void
set_af(Core *c, uint16_t value)
{
    c->a = value >> 8;
    c->f = (uint8_t) value;
}

/* Puts @value in @place, and returns what was there. */
INLINE uint16_t
exchange(uint16_t *place, uint16_t value)
{
    uint16_t old = *place;
    *place = value;
    return old;
}

INLINE void
step_pair(Core *c, unsigned pair, int step)
{
    set16(c, pair, get16(c, pair) + step);
    c->clock += 2;
}

INLINE void
load_or_halt(Core *c, unsigned to, unsigned from)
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
set_carry(Core *c, uint8_t carries)
{
    unsigned kept = c->flagged == c->refresh - 1 ? 0 : c->f;

    set_flags(c, (c->f & FLAGS_SZP) | ((c->a | kept) & FLAGS_53) | carries);
}

INLINE void
exchange_de_hl(Core *c)
{
    unsigned de = c->de;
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
out_a(Core *c, uint8_t port)
{
    port_out(c, word_of(c->a, port), c->a);
    c->memptr = word_of(c->a, port + 1);
}

INLINE void
in_a(Core *c, uint8_t port)
{
    c->memptr = word_of(c->a, port) + 1;
    c->a = port_in(c, word_of(c->a, port));
}
