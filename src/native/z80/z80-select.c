#include "native/z80/z80-try.h"

#define LDI_RUN 8       /* in a loop that stands for LDIR */
#define LDI_WORTH 20000 /* bytes moved in a run of the program, from which that pays */

static void
give(Z80Try *try, guint low, guint high)
{
    try->results[low] = try->op->writes[0];
    if (try->op->writes[1])
        try->results[high] = try->op->writes[1];
}

static void
give_pair(Z80Try *try, guint pair)
{
    give(try, Z80_LOW(pair), Z80_HIGH(pair));
}

/* The result is a byte in @reg, and the Z flag tells whether it is 0. */
static void
give_tested(Z80Try *try, guint reg)
{
    try->results[reg] = try->results[Z80_F] = try->op->writes[0];
}

static void
take_a(Z80Try *try, Z80Byte byte)
{
    try->wants[Z80_A] = byte;
    try->destroys |= Z80_A_SET;
}

static void
take_pair(Z80Try *try, guint pair, const Z80Byte *value)
{
    z80_want_pair(try, pair, value);
    try->destroys |= Z80_PAIR_SET(pair);
}

static void
repeat(Z80Try *try, guint count, Z80Op op, guint x, guint y)
{
    for (guint i = 0; i < count; i++)
        z80_emit(try, op, x, y);
}

static void
select_copy(Z80Try *try)
{
    const LirOp *op = try->op;
    guint half = !op->writes[0];
    guint regs[2] = {0};

    if (!op->reads[half])
        return;
    if (op->writes[0] && op->writes[1]) {
        z80_take_value(try, op->reads, regs);
        give(try, regs[0], regs[1]);
    } else if (z80_find(&try->state, op->reads[half], 0) < 0 && z80_choose(try, 2) == 0) {
        take_a(try, op->reads[half]);
        try->results[Z80_A] = op->writes[half];
    } else {
        try->results[z80_take(try, op->reads[half], 0)] = op->writes[half];
    }
    z80_arrange(try);
}

/* Bytes */

static void
apply_alu(Z80Try *try, guint alu)
{
    const Z80Byte *reads = try->op->reads;
    guint first = alu == Z80_SUB ? LIR_A : 2 * z80_choose(try, 2);
    Z80Byte other = reads[LIR_B - first];

    take_a(try, reads[first]);

    guint source = other == reads[first] ? Z80_A : z80_read(try, other, Z80_A_SET);
    z80_arrange(try);
    z80_emit_alu(try, alu, source, other);
    give_tested(try, Z80_A);
}

static void
select_alu(Z80Try *try, guint alu)
{
    const Z80Byte *reads = try->op->reads;
    int amount = z80_is_number(reads[LIR_B]) ? (gint8) reads[LIR_B] : G_MAXINT8;

    if ((alu == Z80_ADD || alu == Z80_SUB) && amount != 0 && ABS(amount) <= 2) {
        guint reg = z80_find(&try->state, reads[LIR_A], 0) < 0 && z80_choose(try, 2) == 0
                        ? Z80_A
                        : z80_take(try, reads[LIR_A], 0);

        if (reg == Z80_A)
            take_a(try, reads[LIR_A]);
        z80_arrange(try);
        repeat(try, ABS(amount), (amount > 0) == (alu == Z80_ADD) ? Z80_INC : Z80_DEC, reg, 0);
        give_tested(try, reg);
        return;
    }

    if (alu == Z80_XOR && reads[LIR_B] == z80_number(G_MAXUINT8)) {
        take_a(try, reads[LIR_A]);
        z80_arrange(try);
        z80_emit(try, Z80_TURN, Z80_CPL, 0);
        try->results[Z80_A] = try->op->writes[0];
        return;
    }

    apply_alu(try, alu);
}

static void
select_byte_shift(Z80Try *try)
{
    const LirOp *op = try->op;
    guint count = op->number;
    bool left = op->kind == LIR_SHL;

    if (op->kind == LIR_SAR || (count <= 2 && z80_choose(try, 2) == 0)) {
        guint reg = z80_take(try, op->reads[0], 0);

        z80_arrange(try);
        repeat(try, count, Z80_SHIFT,
               left                  ? Z80_SLA
               : op->kind == LIR_SAR ? Z80_SRA
                                     : Z80_SRL,
               reg);
        give_tested(try, reg);
        return;
    }
    take_a(try, op->reads[0]);
    z80_arrange(try);
    if (left && count <= 4) {
        repeat(try, count, Z80_ALU, Z80_ADD, Z80_A);
    } else {
        repeat(try, MIN(count, 8 - count), Z80_TURN, left == (count <= 4) ? Z80_RLCA : Z80_RRCA, 0);
        z80_emit_alu(try, Z80_AND, Z80_IMMEDIATE,
                     z80_number(left ? G_MAXUINT8 << count : G_MAXUINT8 >> count));
    }
    give_tested(try, Z80_A);
}

/* Cells */

static void
add_by_hl(Z80Try *try, const Z80Byte *a, const Z80Byte *b)
{
    guint pair = z80_choose(try, 2);

    take_pair(try, Z80_HL, a);
    z80_want_pair(try, pair, b);
    z80_arrange(try);
    if (try->op->kind == LIR_SUB)
        z80_emit(try, Z80_ALU, Z80_OR, Z80_A);
    z80_emit(try, try->op->kind == LIR_SUB ? Z80_SBC_HL : Z80_ADD_HL, pair, 0);
    give_pair(try, Z80_HL);
}

/* B is a byte, so the high byte of A only steps. */
static void
add_with_carry(Z80Try *try, const Z80Byte *a, const Z80Byte *b)
{
    bool adds = try->op->kind == LIR_ADD;

    bool swaps = adds && try->state.holds[Z80_A] == b[0];
    Z80Byte other = swaps ? a[0] : b[0];

    take_a(try, swaps ? b[0] : a[0]);

    guint source = z80_read(try, other, Z80_A_SET);
    guint high = z80_take(try, a[1], Z80_A_SET);

    z80_arrange(try);
    z80_emit_alu(try, adds ? Z80_ADD : Z80_SUB, source, other);

    guint label = z80_emit_skip(try, Z80_NC);
    z80_emit(try, adds ? Z80_INC : Z80_DEC, high, 0);
    z80_emit_label(try, label);
    try->cost -= 2 * try->weight;
    give(try, Z80_A, high);
}

static void
add_by_bytes(Z80Try *try, const Z80Byte *a, const Z80Byte *b)
{
    bool adds = try->op->kind == LIR_ADD;
    guint pair = z80_choose(try, Z80_PAIRS);
    guint low = Z80_SET(Z80_LOW(pair));
    guint sources[2] = {0};

    take_a(try, a[0]);
    if (z80_find(&try->state, b[0], 0) == (int) Z80_LOW(pair))
        try->wants[sources[0] = Z80_LOW(pair)] = b[0];
    else
        sources[0] = z80_read(try, b[0], Z80_A_SET);
    sources[1] = z80_read(try, b[1], Z80_A_SET | low);

    guint high = z80_read(try, a[1], Z80_A_SET | low);
    try->destroys |= Z80_PAIR_SET(pair);
    z80_arrange(try);
    z80_emit_alu(try, adds ? Z80_ADD : Z80_SUB, sources[0], b[0]);
    z80_emit(try, Z80_LD, Z80_LOW(pair), Z80_A);
    if (adds && (a[1] == Z80_ZERO || b[1] == Z80_ZERO)) {
        z80_emit_alu(try, Z80_ADC, a[1] == Z80_ZERO ? sources[1] : high, MAX(a[1], b[1]));
        z80_emit(try, Z80_ALU, Z80_SUB, Z80_LOW(pair));
    } else if (a[1] == Z80_ZERO) {
        z80_emit(try, Z80_ALU, Z80_SBC, Z80_A);
        if (b[1] != Z80_ZERO)
            z80_emit_alu(try, Z80_SUB, sources[1], b[1]);
    } else {
        z80_emit_load_a(try, high, a[1]);
        z80_emit_alu(try, adds ? Z80_ADC : Z80_SBC, sources[1], b[1]);
    }
    z80_emit(try, Z80_LD, Z80_HIGH(pair), Z80_A);
    try->results[Z80_F] = try->op->writes[1];
    give_pair(try, pair);
}

static int
amount_of(const LirOp *op)
{
    const Z80Byte *b = op->reads + LIR_B;

    if (op->kind != LIR_ADD || !z80_is_number(b[0]) || !z80_is_number(b[1]))
        return G_MAXINT16;
    return (gint16) ((guint8) b[0] | (guint8) b[1] << 8);
}

static void
select_sum(Z80Try *try)
{
    const Z80Byte *a = try->op->reads + LIR_A;
    const Z80Byte *b = try->op->reads + LIR_B;
    int amount = amount_of(try->op);

    if (ABS(amount) < Z80_NEAR || (ABS(amount) <= Z80_NEAR + 1 && z80_choose(try, 2) == 0)) {
        guint pair = z80_choose(try, Z80_PAIRS);

        take_pair(try, pair, a);
        z80_arrange(try);
        z80_emit_steps(try, pair, amount);
        give_pair(try, pair);
        return;
    }

    bool swaps = try->op->kind == LIR_ADD && z80_choose(try, 2) == 1;
    const Z80Byte *first = swaps ? b : a;
    const Z80Byte *second = swaps ? a : b;

    switch (z80_choose(try, second[1] == Z80_ZERO ? 3 : swaps ? 1 : 2)) {
    case 0: add_by_hl(try, first, second); break;
    case 1: add_by_bytes(try, first, second); break;
    default: add_with_carry(try, first, second);
    }
}

/* A long shift is a move by a byte, and a short shift back. */
static void
shift_back(Z80Try *try, guint count)
{
    const LirOp *op = try->op;
    guint regs[2] = {Z80_L, Z80_H};
    bool narrow = op->reads[1] == Z80_ZERO;

    try->destroys |= Z80_A_SET;
    if (op->kind == LIR_SHR)
        take_pair(try, Z80_HL, op->reads);
    for (guint half = 0; op->kind == LIR_SHL && half < (narrow ? 1U : 2U); half++)
        regs[half] = z80_take(try, op->reads[half], Z80_A_SET);
    z80_arrange(try);
    z80_emit(try, Z80_ALU, Z80_XOR, Z80_A);
    for (guint i = 0; i < count; i++) {
        if (op->kind == LIR_SHR)
            z80_emit(try, Z80_ADD_HL, Z80_HL, 0);
        if (op->kind == LIR_SHL && !narrow)
            z80_emit(try, Z80_SHIFT, Z80_SRL, regs[1]);
        if (op->kind == LIR_SHL)
            z80_emit(try, Z80_SHIFT, narrow ? Z80_SRL : Z80_RR, regs[0]);
        z80_emit(try, Z80_TURN, op->kind == LIR_SHR ? Z80_RLA : Z80_RRA, 0);
    }
    if (op->kind == LIR_SHR)
        give(try, Z80_H, Z80_A);
    else
        give(try, Z80_A, regs[0]);
}

static void
rotate_a(Z80Try *try, guint left)
{
    repeat(try, MIN(left, 8 - left), Z80_TURN, left <= 4 ? Z80_RLCA : Z80_RRCA, 0);
}

/* A byte that is rotated has the bits of both bytes of the result. */
static void
spread_byte(Z80Try *try, guint count)
{
    guint pair = z80_choose(try, Z80_PAIRS);

    take_a(try, try->op->reads[0]);
    try->destroys |= Z80_PAIR_SET(pair);
    z80_arrange(try);
    rotate_a(try, count);
    z80_emit(try, Z80_LD, Z80_LOW(pair), Z80_A);
    z80_emit_alu(try, Z80_AND, Z80_IMMEDIATE, z80_number((1U << count) - 1));
    z80_emit(try, Z80_LD, Z80_HIGH(pair), Z80_A);
    z80_emit(try, Z80_ALU, Z80_XOR, Z80_LOW(pair));
    give(try, Z80_A, Z80_HIGH(pair));
}

/* The low byte of a shift to the right is the other way round: a merge, and then a rotation. */
static void
gather_byte(Z80Try *try, guint count)
{
    const Z80Byte *a = try->op->reads;

    take_a(try, a[0]);

    guint high = z80_read(try, a[1], Z80_A_SET);
    z80_arrange(try);
    z80_emit_alu(try, Z80_XOR, high, a[1]);
    z80_emit_alu(try, Z80_AND, Z80_IMMEDIATE, z80_number(G_MAXUINT8 << count));
    z80_emit_alu(try, Z80_XOR, high, a[1]);
    rotate_a(try, 8 - count);
    try->results[Z80_A] = try->op->writes[0];
}

static void
shift_bit_by_bit(Z80Try *try, LirKind kind, guint count)
{
    guint regs[2] = {Z80_A};

    if (kind != LIR_SHL && z80_choose(try, 2) == 1) {
        take_a(try, try->op->reads[0]);
        regs[1] = z80_take(try, try->op->reads[1], Z80_A_SET);
    } else {
        z80_take_value(try, try->op->reads, regs);
    }
    z80_arrange(try);
    for (guint i = 0; i < count; i++) {
        guint second = regs[kind == LIR_SHL];

        z80_emit(try, Z80_SHIFT,
                 kind == LIR_SHL   ? Z80_SLA
                 : kind == LIR_SHR ? Z80_SRL
                                   : Z80_SRA,
                 regs[kind != LIR_SHL]);
        z80_emit(try, second == Z80_A ? Z80_TURN : Z80_SHIFT, kind == LIR_SHL ? Z80_RL : Z80_RR,
                 second);
    }
    give(try, regs[0], regs[1]);
}

static void
select_shift(Z80Try *try, LirKind kind, guint count)
{
    if (kind == LIR_SHL && count >= 2 && try->op->reads[1] == Z80_ZERO && z80_choose(try, 2) == 1) {
        spread_byte(try, count);
    } else if (kind != LIR_SHL && count >= 3 && !try->op->writes[1]) {
        gather_byte(try, count);
    } else if (kind != LIR_SAR && count >= 4 && z80_choose(try, 2) == 1) {
        shift_back(try, 8 - count);
    } else if (kind == LIR_SHL && (count > 2 || z80_choose(try, 2) == 0)) {
        take_pair(try, Z80_HL, try->op->reads);
        z80_arrange(try);
        repeat(try, count, Z80_ADD_HL, Z80_HL, 0);
        give_pair(try, Z80_HL);
    } else {
        shift_bit_by_bit(try, kind, count);
    }
}

/* The rest */

static void
select_flag(Z80Try *try)
{
    try->destroys |= Z80_A_SET;

    guint condition = z80_select_test(try) ^ try->op->negated;
    if (condition == Z80_NC) {
        z80_emit(try, Z80_ALU, Z80_SBC, Z80_A);
        z80_emit(try, Z80_INC, Z80_A, 0);
    } else if (condition == Z80_CARRY) {
        z80_emit_load_a(try, Z80_IMMEDIATE, Z80_ZERO);
        z80_emit(try, Z80_TURN, Z80_RLA, 0);
    } else {
        z80_emit_load_a(try, Z80_IMMEDIATE, Z80_ZERO);

        guint label = z80_emit_skip(try, condition ^ 1);
        z80_emit(try, Z80_INC, Z80_A, 0);
        z80_emit_label(try, label);
    }
    try->results[Z80_A] = try->op->writes[0];
}

static void
select_fixed(Z80Try *try)
{
    const LirOp *op = try->op;
    Z80Instruction instruction = op->instruction;
    bool threads = instruction.op >= Z80_CELL && instruction.op <= Z80_STRING;

    memcpy(try->wants, op->reads, sizeof try->wants);
    memcpy(try->results, op->writes, sizeof try->results);
    try->destroys = threads ? Z80_ALL : z80_writes(&instruction);
    z80_arrange(try);
    if (instruction.op == Z80_LDIR && instruction.number % LDI_RUN == 0 &&
        (float) instruction.number * try->weight >= LDI_WORTH) {
        guint label = try->code ? try->function->code->labels++ : 0;

        z80_emit_label(try, label);
        repeat(try, LDI_RUN, Z80_LDI, 0, 0);
        instruction = (Z80Instruction){.op = Z80_JP, .x = Z80_PE, .number = label};
    }
    if (threads)
        z80_emit(try, Z80_ENTER, 0, 0);
    z80_add(try, instruction);
    if (threads)
        z80_emit(try, Z80_LEAVE, 0, 0);
}

static void
select_stack(Z80Try *try)
{
    guint pair = z80_choose(try, Z80_PAIRS);

    if (try->op->kind == LIR_SAVE) {
        z80_want_pair(try, pair, try->op->reads);
    } else {
        try->destroys = Z80_PAIR_SET(pair);
        give_pair(try, pair);
    }
    z80_arrange(try);
    z80_emit(try, try->op->kind == LIR_SAVE ? Z80_PUSH : Z80_POP, pair, 0);
}

static guint
select_op(Z80Try *try)
{
    const LirOp *op = try->op;
    bool wide = op->reads[1] != Z80_NO_BYTE;

    switch (op->kind) {
    case LIR_COPY: select_copy(try); break;
    case LIR_ADD:
    case LIR_SUB:
        wide ? select_sum(try) : select_alu(try, op->kind == LIR_ADD ? Z80_ADD : Z80_SUB);
        break;
    case LIR_LOGIC: select_alu(try, op->number); break;
    case LIR_SHL:
    case LIR_SHR:
    case LIR_SAR: wide ? select_shift(try, op->kind, op->number) : select_byte_shift(try); break;
    case LIR_SIGN:
        take_a(try, op->reads[0]);
        z80_arrange(try);
        z80_emit(try, Z80_ALU, Z80_ADD, Z80_A);
        z80_emit(try, Z80_ALU, Z80_SBC, Z80_A);
        give_tested(try, Z80_A);
        break;
    case LIR_FLAG: select_flag(try); break;
    case LIR_LOAD: z80_select_load(try); break;
    case LIR_STORE: z80_select_store(try); break;
    case LIR_FIXED: select_fixed(try); break;
    case LIR_SAVE:
    case LIR_RESTORE: select_stack(try); break;
    case LIR_BRANCH:
        if (op->test == LIR_GOES_ON && op->writes[1])
            give_pair(try, Z80_HL);
        if (op->test == LIR_BORROW) {
            apply_alu(try, Z80_SUB);
            return Z80_CARRY ^ op->negated;
        }
        if (op->test != LIR_CARRY)
            return z80_select_test(try) ^ op->negated;
        if (wide) {
            select_shift(try, LIR_SHL, 1);
        } else {
            guint reg = z80_take(try, op->reads[0], 0);

            z80_arrange(try);
            z80_emit(try, reg == Z80_A ? Z80_ALU : Z80_SHIFT, reg == Z80_A ? Z80_ADD : Z80_SLA,
                     reg);
            give_tested(try, reg);
        }
        return Z80_CARRY ^ op->negated;
    }
    return Z80_ALWAYS;
}

/* Steps a skewed HL back if the operation reads the pointer as a value, and not as its address. */
static void
prepare_pointer(Z80Try *try)
{
    const Z80State *state = &try->state;
    const LirOp *op = try->op;
    bool addresses = (op->kind == LIR_LOAD || op->kind == LIR_STORE) &&
                     memcmp(op->reads, state->pointer, sizeof state->pointer) == 0;

    for (guint i = addresses ? LIR_B : 0; i < Z80_REGISTERS && state->skew != 0; i++) {
        if (z80_is_variable(op->reads[i]) &&
            (op->reads[i] == state->pointer[0] || op->reads[i] == state->pointer[1]) &&
            (state->owns || (ABS(state->skew) <= 2 && z80_find(state, op->reads[i], 0) < 0)))
            z80_straighten(try);
    }
}

/* Loading a register leaves the flags alone, and so does a copy. */
static void
finish(Z80Try *try)
{
    Z80State *state = &try->state;
    const LirOp *op = try->op;
    bool keeps_flags = op->kind == LIR_COPY || (op->kind == LIR_STORE && op->number == 0);
    guint dead = 0;

    for (guint half = 0; state->skew != 0 && half < 2; half++)
        dead += z80_is_variable(state->pointer[half]) && !z80_outlives(try, state->pointer[half]);
    if (try->destroys & Z80_PAIR_SET(Z80_HL) || dead == 2 || (dead == 1 && !state->owns))
        z80_forget_skew(state);
    else if (dead == 1)
        z80_straighten(try);
    if (!keeps_flags)
        state->holds[Z80_F] = Z80_NO_BYTE;
    for (guint reg = 0; reg < Z80_REGISTERS; reg++) {
        Z80Byte byte = state->holds[reg];

        if (try->destroys >> reg & 1 || try->results[reg] ||
            (z80_is_variable(byte) && !z80_outlives(try, byte))) {
            state->holds[reg] = try->results[reg];
            state->clean &= ~Z80_SET(reg);
        }
    }
}

guint
z80_select(Z80Try *try)
{
    const Z80State *state = &try->state;
    const LirOp *op = try->op;
    guint condition = Z80_ALWAYS;

    memset(try->wants, 0, sizeof try->wants);
    memset(try->results, 0, sizeof try->results);
    try->destroys = 0;
    try->keeps_skew = false;
    if (op->reads[1] && ABS(amount_of(op)) < G_MAXINT8 && z80_select_step(try, amount_of(op))) {
        give_pair(try, Z80_HL);
    } else {
        prepare_pointer(try);
        if (op->kind != LIR_COPY &&
            (z80_is_variable(state->holds[Z80_E]) || z80_is_variable(state->holds[Z80_L])) &&
            (op->reads[1] || op->kind >= LIR_FIXED || op->kind == LIR_LOAD) &&
            z80_choose(try, 2) == 1)
            z80_exchange(try);
        condition = select_op(try);
    }
    if (!try->failed)
        finish(try);
    return condition;
}
