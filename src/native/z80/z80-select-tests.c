#include "native/z80/z80-try.h"

#define SIGN 0x80
#define BRANCH_TIME 10
#define UNROLLING_TIME 5 /* that it saves in each round, on average */
#define BUSY 200         /* runs, from which a few bytes are worth a few T-states */
#define SELDOM 0.3F      /* do two low bytes match */

static guint
test_bit(Z80Try *try)
{
    Z80Byte byte = try->op->reads[0];
    int reg = z80_find(&try->state, byte, 0);

    if (try->op->number == 7 && try->state.holds[Z80_F] == byte) {
        z80_arrange(try);
        return Z80_M;
    }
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

/* In T-states for each round. Only a loop that counts in B can be unrolled. */
static float
worth_of_djnz(const Z80Try *try)
{
    const IrBlock *head = try->op->node->block->loop;

    return head && head->count > 0 && (head->outer || try->weight >= BUSY) ? UNROLLING_TIME : 1;
}

static void
test_zero_byte(Z80Try *try, Z80Byte byte)
{
    int reg = z80_find(&try->state, byte, 0);

    if (try->state.holds[Z80_F] == byte) {
        z80_arrange(try);
        if (reg == Z80_B)
            try->cost -= worth_of_djnz(try) * try->weight + 2 * Z80_BYTE_COST;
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
condition_of(LirTest test)
{
    return test == LIR_EQUAL ? Z80_Z : test == LIR_BELOW ? Z80_CARRY : Z80_M;
}

static guint
compare_bytes(Z80Try *try)
{
    const LirOp *op = try->op;
    bool equal = op->test == LIR_EQUAL;

    if (equal && op->reads[LIR_B] == Z80_ZERO) {
        test_zero_byte(try, op->reads[LIR_A]);
        return Z80_Z;
    }

    guint first = equal ? 2 * z80_choose(try, 2) : LIR_A;
    Z80Byte other = op->reads[LIR_B - first];

    try->wants[Z80_A] = op->reads[first];

    guint source = z80_read(try, other, Z80_A_SET);
    z80_arrange(try);
    z80_emit_alu(try, Z80_CP, source, other);
    return condition_of(op->test);
}

static guint
compare_by_hl(Z80Try *try)
{
    const LirOp *op = try->op;
    guint pair = z80_choose(try, 2);

    z80_want_pair(try, Z80_HL, op->reads + LIR_A);
    z80_want_pair(try, pair, op->reads + LIR_B);
    try->destroys |= Z80_PAIR_SET(Z80_HL);
    z80_arrange(try);
    z80_emit(try, Z80_ALU, Z80_OR, Z80_A);
    z80_emit(try, Z80_SBC_HL, pair, 0);
    return condition_of(op->test);
}

/* Has the low byte of @a in A, and gives where its high byte is. Unless that is @read_twice, it may
 * be left in memory. */
static guint
arrange_cells(Z80Try *try, const Z80Byte *a, const Z80Byte *b, guint *sources, bool read_twice)
{
    bool held = z80_find(&try->state, a[0], 0) >= 0 || z80_find(&try->state, a[1], 0) >= 0 ||
                z80_is_invariant(try, a[0]);
    guint regs[2] = {Z80_A, Z80_MEMORY};

    try->destroys |= Z80_A_SET;
    z80_read_value(try, b, Z80_A_SET, sources);
    if (!held && (read_twice || !z80_is_variable(a[1]) || z80_choose(try, 2) == 1))
        z80_read_value(try, a, Z80_A_SET, regs);
    else if (held)
        regs[1] = z80_read(try, a[1], Z80_A_SET);
    if (regs[0] == Z80_A)
        try->wants[Z80_A] = a[0];
    z80_arrange(try);
    if (regs[0] != Z80_A)
        z80_emit_load_a(try, regs[0], a[0]);
    return regs[1];
}

static guint
compare_equal_cells(Z80Try *try)
{
    guint first = z80_is_variable(try->op->reads[LIR_B]) ? 2 * z80_choose(try, 2) : LIR_A;
    const Z80Byte *a = try->op->reads + first;
    const Z80Byte *b = try->op->reads + LIR_B - first;
    bool turns = b[0] == Z80_ZERO && b[1] == Z80_ZERO && try->state.holds[Z80_A] == a[1];
    guint sources[2] = {0};
    guint high =
        arrange_cells(try, turns ? (Z80Byte[]){a[1], a[0]} : a, b, sources, b[1] == Z80_ZERO);

    if (b[1] == Z80_ZERO) {
        if (b[0] == z80_number(1))
            z80_emit(try, Z80_DEC, Z80_A, 0);
        else if (b[0] != Z80_ZERO)
            z80_emit_alu(try, Z80_SUB, sources[0], b[0]);
        z80_emit_alu(try, Z80_OR, high, a[!turns]);
        return Z80_Z;
    }
    z80_emit_alu(try, Z80_CP, sources[0], b[0]);

    guint label = z80_emit_skip(try, Z80_NZ);
    float weight = try->weight;

    try->weight *= SELDOM;
    z80_emit_load_a(try, high, a[1]);
    z80_emit_alu(try, Z80_CP, sources[1], b[1]);
    z80_emit_label(try, label);
    try->weight = weight;
    try->cost -= (1 - SELDOM) * BRANCH_TIME * weight; /* which the jump will skip */
    return Z80_Z;
}

/* Whether it closes a busy loop that goes on while A is below B. */
static bool
is_mostly_below(const Z80Try *try)
{
    const IrBlock *block = try->op->node->block;

    return try->op->kind == LIR_BRANCH && try->op->test == LIR_BELOW && try->weight >= BUSY &&
           z80_is_constant(try->op->reads[LIR_B]) && try->op->reads[LIR_B + 1] != Z80_ZERO &&
           block->next[try->op->negated]->weight > 4 * block->next[!try->op->negated]->weight;
}

static guint
compare_high_first(Z80Try *try)
{
    const Z80Byte *a = try->op->reads + LIR_A;
    const Z80Byte *b = try->op->reads + LIR_B;
    guint regs[2] = {0};

    try->destroys |= Z80_A_SET;
    z80_read_value(try, a, Z80_A_SET, regs);

    guint high = z80_read(try, b[1], Z80_A_SET);
    z80_arrange(try);
    z80_emit_load_a(try, regs[1], a[1]);
    z80_emit_alu(try, Z80_CP, high, b[1]);

    guint label = z80_emit_skip(try, Z80_CARRY);
    guint beyond = z80_emit_skip(try, Z80_NZ);

    z80_emit_load_a(try, regs[0], a[0]);
    z80_emit_alu(try, Z80_CP, Z80_IMMEDIATE, b[0]);
    z80_emit_label(try, label);
    z80_emit_label(try, beyond);
    try->cost -= 30 * try->weight;
    return Z80_CARRY;
}

/* A signed comparison is the unsigned one, inverted once for each operand that is negative. */
static guint
compare_cells(Z80Try *try)
{
    const LirOp *op = try->op;
    const Z80Byte *a = op->reads + LIR_A;
    const Z80Byte *b = op->reads + LIR_B;
    guint sources[2] = {0};
    bool small = op->kind == LIR_BRANCH && op->test == LIR_BELOW && b[1] == Z80_ZERO &&
                 z80_is_number(b[0]) && b[0] != Z80_ZERO;
    guint high = arrange_cells(try, a, b, sources, op->test == LIR_LESS || op->test == LIR_SHORT);

    if (small && high != Z80_MEMORY) {
        z80_emit_alu(try, Z80_ADD, Z80_IMMEDIATE, z80_number(-(guint) b[0]));
        z80_emit(try, Z80_ALU, Z80_SBC, Z80_A);
        z80_emit_alu(try, Z80_OR, high, a[1]);
        return Z80_Z;
    }
    z80_emit_alu(try, Z80_SUB, sources[0], b[0]);
    if (b[1] == Z80_ZERO && op->test != LIR_BELOW && op->test != LIR_LESS && high != Z80_MEMORY) {
        z80_emit(try, Z80_ALU, Z80_SBC, Z80_A);
        z80_emit_alu(try, Z80_ADD, high, a[1]);
    } else {
        z80_emit_load_a(try, high, a[1]);
        z80_emit_alu(try, Z80_SBC, sources[1], b[1]);
    }
    if (op->test == LIR_SHORT)
        z80_emit_alu(try, Z80_OR, high, a[1]);
    if (op->test == LIR_LESS && z80_is_number(b[1]) && b[1] & SIGN) {
        z80_emit_alu(try, Z80_AND, high, a[1]);
    } else if (op->test == LIR_LESS) {
        z80_emit(try, Z80_TURN, Z80_RRA, 0);
        if (a[1] != Z80_ZERO)
            z80_emit_alu(try, Z80_XOR, high, a[1]);
        z80_emit_alu(try, Z80_XOR, sources[1], b[1]);
    }
    return condition_of(op->test);
}

/* It goes on if the sum has not overflowed, and the sum less the limit has the other sign than the
 * step. Going down, 1 more is taken off. Both answers end up in the parity flag. */
static guint
test_going_on(Z80Try *try)
{
    const Z80Byte *limit = try->op->reads + LIR_C;
    guint pair = z80_choose(try, 2);
    guint sources[2] = {0};

    z80_want_pair(try, Z80_HL, try->op->reads + LIR_A);
    z80_want_pair(try, pair, try->op->reads + LIR_B);
    try->destroys |= Z80_PAIR_SET(Z80_HL) | Z80_A_SET;
    z80_read_value(try, limit, Z80_A_SET, sources);
    z80_arrange(try);
    z80_emit(try, Z80_ALU, Z80_OR, Z80_A);
    z80_emit(try, Z80_ADC_HL, pair, 0);

    guint label = z80_emit_skip(try, Z80_PE);
    z80_emit(try, Z80_LD, Z80_A, Z80_HIGH(pair));
    z80_emit(try, Z80_TURN, Z80_RLA, 0);
    for (guint half = 0; half < 2; half++) {
        z80_emit(try, Z80_LD, Z80_A, Z80_L - half);
        z80_emit_alu(try, Z80_SBC, sources[half], limit[half]);
    }
    z80_emit(try, Z80_TURN, Z80_RRA, 0);
    z80_emit(try, Z80_ALU, Z80_XOR, Z80_H);
    if (!z80_is_number(limit[1]) || limit[1] & SIGN)
        z80_emit_alu(try, Z80_XOR, sources[1], limit[1]);
    z80_emit(try, Z80_ALU, Z80_XOR, Z80_HIGH(pair));
    z80_emit_alu(try, Z80_AND, Z80_IMMEDIATE, z80_number(SIGN));
    z80_emit_label(try, label);
    return Z80_PO;
}

guint
z80_select_test(Z80Try *try)
{
    LirTest test = try->op->test;

    if (test == LIR_BIT)
        return test_bit(try);
    if (test == LIR_GOES_ON)
        return test_going_on(try);
    if (!try->op->reads[1])
        return compare_bytes(try);
    if (test != LIR_LESS && test != LIR_SHORT && z80_choose(try, 2) == 1)
        return compare_by_hl(try);
    if (is_mostly_below(try))
        return compare_high_first(try);
    return test == LIR_EQUAL ? compare_equal_cells(try) : compare_cells(try);
}
