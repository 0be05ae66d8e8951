/* Private to the Z80: the instructions after the prefixes CB, ED, DD and FD. */
#pragma once

#include "z80/ace-interpreter-alu-private.h"

/* CB: shifts, BIT, RES and SET */

INLINE bool
is_bit_test(uint8_t opcode)
{
    return opcode >> 6 == 1;
}

INLINE uint8_t
change_bits(Core *c, uint8_t opcode, uint8_t value)
{
    unsigned y = opcode >> 3 & 7;

    if (opcode < 0x40)
        return shift(c, y, value);
    return opcode < 0xC0 ? value & ~(1U << y) : value | 1U << y;
}

INLINE void
execute_bits(Core *c, uint8_t opcode)
{
    unsigned reg = opcode & 7;
    uint8_t value = get8_to_change(c, reg);

    if (is_bit_test(opcode))
        test_bit(c, opcode >> 3 & 7, value, reg == REG_MEMORY ? c->memptr >> 8 : value);
    else
        set8(c, reg, change_bits(c, opcode, value));
}

/* ED: block instructions. Each does one step, and says whether the repeating form goes on. */

INLINE bool
block_load(Core *c, int step)
{
    uint8_t value = read8(c, c->hl);
    unsigned sum = value + c->a;

    write8(c, c->de, value);
    c->clock += 2;
    advance(&c->hl, step);
    advance(&c->de, step);
    advance(&c->bc, -1);
    set_flags(c, (c->f & (FLAG_S | FLAG_Z | FLAG_C)) | (c->bc ? FLAG_P : 0) | (sum & FLAG_3) |
                     (sum << 4 & FLAG_5));
    return c->bc != 0;
}

INLINE bool
block_compare(Core *c, int step)
{
    uint8_t carry = c->f & FLAG_C;
    unsigned difference = subtract8(c, c->a, read8(c, c->hl), 0);

    difference -= (c->f & FLAG_H) != 0;
    c->clock += 5;
    advance(&c->hl, step);
    c->memptr += step;
    advance(&c->bc, -1);
    set_flags(c, (c->f & (FLAG_S | FLAG_Z | FLAG_H | FLAG_N)) | carry | (c->bc ? FLAG_P : 0) |
                     (difference & FLAG_3) | (difference << 4 & FLAG_5));
    return c->bc != 0 && !(c->f & FLAG_Z);
}

INLINE bool
finish_block_port(Core *c, uint8_t value, uint8_t addend)
{
    uint8_t count = c->bc >> 8;
    unsigned sum = value + addend;

    set_flags(c, flags_sz53(count) | (value >> 6 & FLAG_N) | (sum > 0xFF ? FLAG_H | FLAG_C : 0) |
                     flag_parity((sum & 7) ^ count));
    return count != 0;
}

INLINE bool
block_in(Core *c, int step)
{
    c->clock++;
    uint8_t value = port_in(c, c->bc);
    write8(c, c->hl, value);
    c->memptr = c->bc + step;
    advance(&c->bc, -0x100);
    advance(&c->hl, step);
    return finish_block_port(c, value, c->bc + step);
}

INLINE bool
block_out(Core *c, int step)
{
    c->clock++;
    uint8_t value = read8(c, c->hl);
    advance(&c->bc, -0x100);
    c->memptr = c->bc + step;
    port_out(c, c->bc, value);
    advance(&c->hl, step);
    return finish_block_port(c, value, (uint8_t) c->hl);
}

/* As it goes round again, the processor counts B once more, and H and P show it. */
INLINE void
repeat_block_port(Core *c)
{
    unsigned count = c->bc >> 8;
    unsigned again = c->f & FLAG_C ? (c->f & FLAG_N ? count - 1 : count + 1) : count;

    set_flags(c, ((c->f & ~FLAG_H) | ((count ^ again) & FLAG_H)) ^ flag_parity(again & 7) ^ FLAG_P);
}

INLINE void
execute_block(Core *c, uint8_t opcode)
{
    int step = opcode & 0x08 ? -1 : 1;
    bool more = false;

    switch (opcode & 3) {
    case 0: more = block_load(c, step); break;
    case 1: more = block_compare(c, step); break;
    case 2: more = block_in(c, step); break;
    default: more = block_out(c, step); break;
    }
    if (more && (opcode & 0x10)) {
        c->clock += 5;
        advance(&c->pc, -2);
        c->memptr = c->pc + 1;
        set_flags(c, (c->f & ~FLAGS_53) | (c->pc >> 8 & FLAGS_53));
        if (opcode & 2)
            repeat_block_port(c);
    }
}

/* ED: the rest */

INLINE void
load_a_from_special(Core *c, uint8_t value)
{
    c->a = value;
    set_flags(c, (c->f & FLAG_C) | flags_sz53(value) | (c->cpu->iff2 ? FLAG_P : 0));
}

/* RLD and RRD */
INLINE void
rotate_digits(Core *c, bool left)
{
    uint8_t value = read8(c, c->hl);

    c->clock += 4;
    write8(c, c->hl, left ? value << 4 | (c->a & 0x0F) : c->a << 4 | value >> 4);
    c->a = (c->a & 0xF0) | (left ? value >> 4 : value & 0x0F);
    set_flags(c, (c->f & FLAG_C) | flags_sz53p(c->a));
    c->memptr = c->hl + 1;
}

INLINE void
execute_ed_column_7(Core *c, unsigned row)
{
    c->clock += row < 4;
    switch (row) {
    case 0: c->cpu->i = c->a; break;
    case 1:
        end_run(c);
        if (c->gave_up)
            break;
        if ((c->cpu->r ^ c->a) & 0x80 && c->bus->refresh_bit_7)
            c->bus->refresh_bit_7(c->bus->context);
        c->cpu->r = c->refresh = c->a;
        c->flagged = c->refresh - 1;
        break;
    case 2: load_a_from_special(c, c->cpu->i); break;
    case 3: load_a_from_special(c, (c->cpu->r & 0x80) | (c->refresh & 0x7F)); break;
    case 4: rotate_digits(c, false); break;
    case 5: rotate_digits(c, true); break;
    default: break;
    }
}

INLINE void
execute_ed_regular(Core *c, uint8_t opcode)
{
    unsigned y = opcode >> 3 & 7;

    switch (opcode & 7) {
    case 0: { /* IN r,(C) */
        uint8_t value = port_in(c, c->bc);
        set_flags(c, (c->f & FLAG_C) | flags_sz53p(value));
        c->memptr = c->bc + 1;
        if (y != REG_MEMORY)
            set8(c, y, value);
        break;
    }
    case 1: /* OUT (C),r */
        port_out(c, c->bc, y == REG_MEMORY ? 0 : get8(c, y));
        c->memptr = c->bc + 1;
        break;
    case 2: add16_with_carry(c, get16(c, y >> 1), !(y & 1)); break;
    case 3:
        if (y & 1)
            set16(c, y >> 1, load_absolute(c));
        else
            store_absolute(c, get16(c, y >> 1));
        break;
    case 4: c->a = subtract8(c, 0, c->a, 0); break;
    case 5: /* RETN and RETI, which may let an interrupt in */
        c->cpu->iff1 = c->cpu->iff2;
        end_run(c);
        jump(c, pop(c));
        break;
    case 6: c->cpu->im = y & 3 ? (y & 3) - 1 : 0; break;
    default: execute_ed_column_7(c, y); break;
    }
}

INLINE void
execute_ed(Core *c, uint8_t opcode)
{
    if (opcode >> 6 == 1)
        execute_ed_regular(c, opcode);
    else if ((opcode & 0xE4) == 0xA0)
        execute_block(c, opcode);
}

/* DD and FD: an index register stands for HL, its halves for H and L, and (XY+d) for (HL) */

INLINE uint16_t
displaced(Core *c, uint16_t index)
{
    c->memptr = index + (int8_t) fetch8(c);
    return c->memptr;
}

INLINE bool
is_indexable(unsigned reg)
{
    return reg >= REG_H && reg <= REG_MEMORY;
}

INLINE uint8_t
get8_indexed(Core *c, unsigned reg, uint16_t index)
{
    if (reg == REG_MEMORY) {
        uint16_t address = displaced(c, index);
        c->clock += 5;
        return read8(c, address);
    }
    return reg == REG_H ? index >> 8 : reg == REG_L ? (uint8_t) index : get8(c, reg);
}

/* For (XY+d), the address has been left in MEMPTR. */
INLINE void
set8_indexed(Core *c, unsigned reg, uint16_t *index, uint8_t value)
{
    if (reg == REG_MEMORY)
        write8(c, c->memptr, value);
    else if (reg == REG_H)
        *index = word_of(value, *index);
    else if (reg == REG_L)
        *index = word_of(*index >> 8, value);
    else
        set8(c, reg, value);
}

INLINE void
execute_indexed_cb(Core *c, uint16_t index)
{
    uint16_t address = displaced(c, index);
    uint8_t opcode = fetch8(c);

    c->clock += 2;
    uint8_t value = read8(c, address);
    c->clock++;
    if (is_bit_test(opcode)) {
        test_bit(c, opcode >> 3 & 7, value, address >> 8);
        return;
    }
    value = change_bits(c, opcode, value);
    write8(c, address, value);
    if ((opcode & 7) != REG_MEMORY)
        set8(c, opcode & 7, value);
}

/* The 8-bit loads and arithmetic. Returns false if the prefix means nothing to @opcode. */
INLINE bool
execute_indexed_8bit(Core *c, uint8_t opcode, uint16_t *index)
{
    unsigned x = opcode >> 6;
    unsigned y = opcode >> 3 & 7;
    unsigned z = opcode & 7;

    if (x == 0 && is_indexable(y) && (z == 4 || z == 5)) {
        uint8_t value = get8_indexed(c, y, *index);
        c->clock += y == REG_MEMORY;
        set8_indexed(c, y, index, z == 4 ? increment8(c, value) : decrement8(c, value));
    } else if (x == 0 && is_indexable(y) && z == 6) {
        if (y == REG_MEMORY)
            displaced(c, *index);
        uint8_t value = fetch8(c);
        c->clock += y == REG_MEMORY ? 2 : 0;
        set8_indexed(c, y, index, value);
    } else if (x == 1 && y == REG_MEMORY && z != REG_MEMORY) {
        uint16_t address = displaced(c, *index);
        c->clock += 5;
        write8(c, address, get8(c, z));
    } else if (x == 1 && y != REG_MEMORY && z == REG_MEMORY) {
        set8(c, y, get8_indexed(c, z, *index));
    } else if (x == 1 && y != REG_MEMORY && (is_indexable(y) || is_indexable(z))) {
        set8_indexed(c, y, index, get8_indexed(c, z, *index));
    } else if (x == 2 && is_indexable(z)) {
        alu(c, y, get8_indexed(c, z, *index));
    } else {
        return false;
    }
    return true;
}

INLINE void
execute_indexed(Core *c, uint8_t opcode, uint16_t *index)
{
    switch (opcode) {
    case 0x09:
    case 0x19:
    case 0x39: *index = add16(c, *index, get16(c, opcode >> 4)); break;
    case 0x29: *index = add16(c, *index, *index); break;
    case 0x21: *index = fetch16(c); break;
    case 0x22: store_absolute(c, *index); break;
    case 0x2A: *index = load_absolute(c); break;
    case 0x23:
    case 0x2B:
        *index += opcode == 0x23 ? 1 : -1;
        c->clock += 2;
        break;
    case 0xCB: execute_indexed_cb(c, *index); break;
    case 0xE1: *index = pop(c); break;
    case 0xE3: *index = exchange_top(c, *index); break;
    case 0xE5: push(c, *index); break;
    case 0xE9:
        check_fence(c, *index);
        c->pc = *index;
        break;
    case 0xF9:
        c->sp = *index;
        c->clock += 2;
        break;
    default:
        if (!execute_indexed_8bit(c, opcode, index)) {
            /* The prefix was a no-op: give the opcode back, to be fetched as a plain one. */
            advance(&c->pc, -1);
            c->refresh--;
            c->flagged += c->flagged == c->refresh - 1;
            c->clock -= 4;
            defer_interrupt(c);
        }
        break;
    }
}
