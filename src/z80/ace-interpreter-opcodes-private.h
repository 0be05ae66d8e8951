/* Private to the Z80: what each unprefixed opcode does.
 *
 * This is included wherever something is needed for each, with its own meaning for
 * OPCODE(label, opcode, action). Each action gets its operands as constants, so that
 * nothing is decoded at run time. */

/* clang-format off */
#define FOR_OPERANDS(y, z)                                                                 \
    OPCODE(ld_##y##z,  0x40 + 8 * (y) + (z), load_or_halt(c, y, z))                        \
    OPCODE(alu_##y##z, 0x80 + 8 * (y) + (z), alu(c, y, get8(c, z)))

#define FOR_ROW(y)                                                                         \
    FOR_OPERANDS(y, 0) FOR_OPERANDS(y, 1) FOR_OPERANDS(y, 2) FOR_OPERANDS(y, 3)            \
    FOR_OPERANDS(y, 4) FOR_OPERANDS(y, 5) FOR_OPERANDS(y, 6) FOR_OPERANDS(y, 7)            \
    OPCODE(inc_##y,   0x04 + 8 * (y), set8(c, y, increment8(c, get8_to_change(c, y))))     \
    OPCODE(dec_##y,   0x05 + 8 * (y), set8(c, y, decrement8(c, get8_to_change(c, y))))     \
    OPCODE(ld_n_##y,  0x06 + 8 * (y), set8(c, y, fetch8(c)))                               \
    OPCODE(ret_##y,   0xC0 + 8 * (y), return_if(c, condition(c, y)))                       \
    OPCODE(jp_##y,    0xC2 + 8 * (y), jump_if(c, condition(c, y)))                         \
    OPCODE(call_##y,  0xC4 + 8 * (y), call_if(c, condition(c, y)))                         \
    OPCODE(alu_n_##y, 0xC6 + 8 * (y), alu(c, y, fetch8(c)))                                \
    OPCODE(rst_##y,   0xC7 + 8 * (y), call_in_sight(c, 8 * (y)))

#define FOR_PAIR(p)                                                                        \
    OPCODE(ld_nn_##p,  0x01 + 16 * (p), set16(c, p, fetch16(c)))                           \
    OPCODE(inc_rr_##p, 0x03 + 16 * (p), step_pair(c, p, 1))                                \
    OPCODE(add_rr_##p, 0x09 + 16 * (p), c->hl = add16(c, c->hl, get16(c, p)))              \
    OPCODE(dec_rr_##p, 0x0B + 16 * (p), step_pair(c, p, -1))                               \
    OPCODE(rotate_##p, 0x07 + 8 * (p),  rotate_a(c, p))                                    \
    OPCODE(jr_##p,     0x20 + 8 * (p),  jump_relative_if(c, condition(c, p)))

FOR_ROW(0) FOR_ROW(1) FOR_ROW(2) FOR_ROW(3) FOR_ROW(4) FOR_ROW(5) FOR_ROW(6) FOR_ROW(7)
FOR_PAIR(0) FOR_PAIR(1) FOR_PAIR(2) FOR_PAIR(3)

OPCODE(nop,        0x00, )
OPCODE(ld_bc_a,    0x02, store_a(c, c->bc))
OPCODE(ex_af,      0x08, set_af(c, exchange(&c->cpu->af_alt, word_of(c->a, c->f))))
OPCODE(ld_a_bc,    0x0A, load_a(c, c->bc))
OPCODE(djnz,       0x10, count_down(c))
OPCODE(ld_de_a,    0x12, store_a(c, c->de))
OPCODE(jr,         0x18, jump_relative_if(c, true))
OPCODE(ld_a_de,    0x1A, load_a(c, c->de))
OPCODE(ld_nn_hl,   0x22, store_absolute(c, c->hl))
OPCODE(daa,        0x27, decimal_adjust(c))
OPCODE(ld_hl_nn,   0x2A, c->hl = load_absolute(c))
OPCODE(cpl,        0x2F, complement(c))
OPCODE(ld_nn_a,    0x32, store_a(c, fetch16(c)))
OPCODE(scf,        0x37, set_carry(c, FLAG_C))
OPCODE(ld_a_nn,    0x3A, load_a(c, fetch16(c)))
OPCODE(ccf,        0x3F, set_carry(c, c->f & FLAG_C ? FLAG_H : FLAG_C))
OPCODE(pop_bc,     0xC1, c->bc = pop(c))
OPCODE(jp,         0xC3, jump_if(c, true))
OPCODE(push_bc,    0xC5, push(c, c->bc))
OPCODE(ret,        0xC9, jump(c, pop(c)))
OPCODE(call,       0xCD, call_if(c, true))
OPCODE(pop_de,     0xD1, c->de = pop(c))
OPCODE(out_n,      0xD3, out_a(c, fetch8(c)))
OPCODE(push_de,    0xD5, push(c, c->de))
OPCODE(exx,        0xD9, exchange_pairs(c))
OPCODE(in_n,       0xDB, in_a(c, fetch8(c)))
OPCODE(pop_hl,     0xE1, c->hl = pop(c))
OPCODE(ex_sp_hl,   0xE3, c->hl = exchange_top(c, c->hl))
OPCODE(push_hl,    0xE5, push(c, c->hl))
OPCODE(jp_hl,      0xE9, jump_by_hl(c))
OPCODE(ex_de_hl,   0xEB, exchange_de_hl(c))
OPCODE(pop_af,     0xF1, set_af(c, pop(c)))
OPCODE(di,         0xF3, c->cpu->iff1 = c->cpu->iff2 = false)
OPCODE(push_af,    0xF5, push(c, word_of(c->a, c->f)))
OPCODE(ld_sp_hl,   0xF9, c->sp = c->hl; c->clock += 2)
OPCODE(ei,         0xFB, c->cpu->iff1 = c->cpu->iff2 = true; defer_interrupt(c))
    /* clang-format on */
