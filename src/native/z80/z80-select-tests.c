#include "native/z80/z80-try.h"

#define A_SET Z80_SET(Z80_A)
#define ZERO (Z80_NUMBERS + 0)
#define SIGN 0x80
#define SELDOM 0.3F /* do two low bytes match */

static guint
test_bit(Z80Try *try)
{
    Z80Byte byte = try->op->reads[0];
    int reg = z80_find(&try->state, byte, 0);

    if (reg < 0)
        reg = Z80_A;
    try->wants[reg] = byte;
    z80_arrange(try);
    if (reg == Z80_A && try->op->number == 7) {
        z80_emit(try, Z80_ALU, Z80_OR, Z80_A);
        return Z80_M;
    }
    z80_emit(try, Z80_BIT, try->op->number, reg);
    return Z80_NZ;
}

static void
test_zero_byte(Z80Try *try, Z80Byte byte)
{
    int reg = z80_find(&try->state, byte, 0);

    if (try->state.holds[Z80_F] == byte) {
        z80_arrange(try);
        if (reg == Z80_B) /* for DJNZ */
            try->cost -= try->weight + 2 * Z80_BYTE_COST;
        return;
    }
    if (reg < 0 || z80_choose(try, reg == Z80_A ? 1 : 2) == 1)
        reg = Z80_A;
    try->wants[reg] = byte;
    z80_arrange(try);
    if (reg == Z80_A) {
        z80_emit(try, Z80_ALU, Z80_OR, Z80_A);
    } else {
        z80_emit(try, Z80_INC, reg, 0);
        z80_emit(try, Z80_DEC, reg, 0);
    }
}

static guint
compare_bytes(Z80Try *try)
{
    const LirOp *op = try->op;
    bool equal = op->test == LIR_EQUAL;

    if (equal && op->reads[LIR_B] == ZERO) {
        test_zero_byte(try, op->reads[LIR_A]);
        return Z80_Z;
    }

    guint first = equal ? 2 * z80_choose(try, 2) : LIR_A;
    Z80Byte other = op->reads[LIR_B - first];

    try->wants[Z80_A] = op->reads[first];

    guint source = z80_read(try, other, A_SET);
    z80_arrange(try);
    z80_emit_alu(try, Z80_CP, source, other);
    return equal ? Z80_Z : Z80_CARRY;
}

static guint
condition_of(LirTest test)
{
    return test == LIR_EQUAL ? Z80_Z : test == LIR_BELOW ? Z80_CARRY : Z80_M;
}

/* The sign of a difference is the other way round if it has overflowed. */
static void
mend_sign(Z80Try *try, bool from_h)
{
    if (from_h)
        z80_emit(try, Z80_LD, Z80_A, Z80_H);

    guint label = z80_emit_skip(try, Z80_PO);
    z80_emit_alu(try, Z80_XOR, Z80_IMMEDIATE, z80_number(SIGN));
    z80_emit_label(try, label);
    try->cost -= 5 * try->weight;
}

static guint
compare_by_hl(Z80Try *try)
{
    const LirOp *op = try->op;
    guint pair = z80_choose(try, 2);

    z80_want_pair(try, Z80_HL, op->reads + LIR_A);
    z80_want_pair(try, pair, op->reads + LIR_B);
    try->destroys |= Z80_PAIR_SET(Z80_HL) | (op->test == LIR_LESS ? A_SET : 0);
    z80_arrange(try);
    z80_emit(try, Z80_ALU, Z80_OR, Z80_A);
    z80_emit(try, Z80_SBC_HL, pair, 0);
    if (op->test == LIR_LESS)
        mend_sign(try, true);
    return condition_of(op->test);
}

/* Has the low byte of @a in A, and gives where its high byte is. */
static guint
arrange_cells(Z80Try *try, const Z80Byte *a, const Z80Byte *b, guint *sources)
{
    guint regs[2] = {0};

    try->destroys |= A_SET;
    z80_read_value(try, b, A_SET, sources);
    if (z80_find(&try->state, a[0], 0) < 0 && z80_find(&try->state, a[1], 0) < 0)
        z80_read_value(try, a, A_SET, regs);
    else
        regs[1] = z80_read(try, a[1], A_SET);
    if (z80_find(&try->state, a[0], 0) >= 0 || z80_find(&try->state, a[1], 0) >= 0 ||
        z80_is_constant(a[0]))
        try->wants[regs[0] = Z80_A] = a[0];
    z80_arrange(try);
    if (regs[0] != Z80_A)
        z80_emit_load_a(try, regs[0], a[0]);
    return regs[1];
}

static guint
compare_equal_cells(Z80Try *try)
{
    const Z80Byte *a = try->op->reads + LIR_A;
    const Z80Byte *b = try->op->reads + LIR_B;
    bool turns = b[0] == ZERO && b[1] == ZERO && try->state.holds[Z80_A] == a[1];
    guint sources[2] = {0};
    guint high = arrange_cells(try, turns ? (Z80Byte[]){a[1], a[0]} : a, b, sources);

    if (b[1] == ZERO) {
        if (b[0] != ZERO)
            z80_emit_alu(try, Z80_SUB, sources[0], b[0]);
        z80_emit_alu(try, Z80_OR, high, a[!turns]);
        return Z80_Z;
    }
    z80_emit_alu(try, Z80_CP, sources[0], b[0]);

    guint label = z80_emit_skip(try, Z80_NZ);
    z80_emit_load_a(try, high, a[1]);
    z80_emit_alu(try, Z80_CP, sources[1], b[1]);
    z80_emit_label(try, label);
    try->cost -=
        (1 - SELDOM) * 20 * try->weight; /* those, and the branch that the jump will skip */
    return Z80_Z;
}

/* Against a number, turning over both signs makes the order an unsigned one. */
static guint
compare_cells(Z80Try *try)
{
    const LirOp *op = try->op;
    const Z80Byte *a = op->reads + LIR_A;
    const Z80Byte *b = op->reads + LIR_B;
    guint sources[2] = {0};
    guint high = arrange_cells(try, a, b, sources);

    z80_emit_alu(try, Z80_SUB, sources[0], b[0]);
    z80_emit_load_a(try, high, a[1]);
    if (op->test == LIR_LESS && z80_is_number(b[1])) {
        z80_emit(try, Z80_TURN, Z80_RLA, 0);
        z80_emit(try, Z80_TURN, Z80_CCF, 0);
        z80_emit(try, Z80_TURN, Z80_RRA, 0);
        z80_emit_alu(try, Z80_SBC, Z80_IMMEDIATE, b[1] ^ SIGN);
        return Z80_CARRY;
    }
    z80_emit_alu(try, Z80_SBC, sources[1], b[1]);
    if (op->test == LIR_LESS)
        mend_sign(try, false);
    return condition_of(op->test);
}

guint
z80_select_test(Z80Try *try)
{
    if (try->op->test == LIR_BIT)
        return test_bit(try);
    if (!try->op->reads[1])
        return compare_bytes(try);
    if (z80_choose(try, 2) == 1)
        return compare_by_hl(try);
    return try->op->test == LIR_EQUAL ? compare_equal_cells(try) : compare_cells(try);
}
