#include "native/z80/z80-try.h"

#define MOST_PICKS 3
#define PATCH_TIME 12 /* on average, as the first patch takes the place of the spill */
#define PATCH_BYTES 2

guint
z80_choose(Z80Try *try, guint count)
{
    try->failed |= count == 0;
    if (count <= 1 || try->chosen == Z80_MOST_CHOICES)
        return 0;
    try->options[try->chosen] = count;
    return try->choices[try->chosen++];
}

bool
z80_next_choices(Z80Try *try)
{
    for (guint i = try->chosen; i-- > 0;) {
        if (++try->choices[i] < try->options[i])
            return true;
        try->choices[i] = 0;
    }
    return false;
}

/* Operands */

/* How often the operand would have to be patched, beyond the stores that a spill needs anyway. */
static float
count_patches(const Z80Try *try, Z80Byte byte)
{
    const LirVariable *variable = lir_variable(try->function, byte);
    float writes = variable->writes * (float) try->function->source->weight;

    if (variable->halves != 3 && variable->readers == 1)
        return 0;
    if (variable->halves == 3)
        writes /= 2;
    return try->written && !try->written[lir_variable_of(byte)] ? MIN(writes, try->patch_weight)
                                                                : writes;
}

bool
z80_is_operand(const Z80Try *try, Z80Byte byte)
{
    const Z80State *state = &try->state;

    if (!z80_is_variable(byte))
        return true;

    int reg = z80_find(state, byte, 0);
    return !lir_variable(try->function, byte)->home[0] && (reg < 0 || state->clean >> reg & 1) &&
           !(state->owns && (state->pointer[0] == byte || state->pointer[1] == byte)) &&
           2 * count_patches(try, byte) <= try->weight;
}

bool
z80_is_invariant(const Z80Try *try, Z80Byte byte)
{
    return z80_is_constant(byte) ||
           (try->written && !try->written[lir_variable_of(byte)] && z80_is_operand(try, byte));
}

/* Instructions */

void
z80_add(Z80Try *try, Z80Instruction instruction)
{
    try->cost += (float) z80_time(&instruction) * try->weight +
                 (float) z80_size(&instruction) * Z80_BYTE_COST;

    float patches =
        z80_has_variable_operand(&instruction) ? count_patches(try, instruction.bytes[0]) : 0;
    if (patches > 0)
        try->cost += PATCH_TIME * patches + PATCH_BYTES * Z80_BYTE_COST;
    if (!try->code)
        return;
    instruction.weight = try->weight;
    instruction.origin = try->op && try->op->node ? try->op->node->origin : NULL;
    g_array_append_val(try->code, instruction);
}

void
z80_emit(Z80Try *try, Z80Op op, guint x, guint y)
{
    z80_add(try, (Z80Instruction){.op = op, .x = x, .y = y});
}

void
z80_emit_alu(Z80Try *try, guint op, guint source, Z80Byte byte)
{
    if (source == Z80_IMMEDIATE)
        z80_add(try, (Z80Instruction){.op = Z80_ALU_BYTE, .x = op, .bytes = {byte}});
    else
        z80_emit(try, Z80_ALU, op, source);
}

void
z80_emit_load_a(Z80Try *try, guint source, Z80Byte byte)
{
    if (source == Z80_IMMEDIATE)
        z80_add(try, (Z80Instruction){.op = Z80_LD_BYTE, .x = Z80_A, .bytes = {byte}});
    else if (source == Z80_MEMORY)
        z80_emit_access(try, Z80_FETCH_A, 0, byte);
    else
        z80_emit(try, Z80_LD, Z80_A, source);
}

void
z80_emit_access(Z80Try *try, Z80Op op, guint pair, Z80Byte byte)
{
    const Z80Byte *home = lir_variable(try->function, byte)->home;
    Z80Instruction instruction = {.op = op, .x = pair, .bytes = {byte}};

    if (home[0])
        instruction = (Z80Instruction){
            .op = op, .x = pair, .bytes = {home[0], home[1]}, .adjust = (gint8) (byte % 2)};
    else /* it is likely to end up on the stack, or in an operand */
        try->cost -=
            (float) (op == Z80_FETCH_PAIR ? z80_time(&instruction) - 12 : 3) * try->weight +
            1.6F * Z80_BYTE_COST;
    z80_add(try, instruction);
}

void
z80_emit_steps(Z80Try *try, guint pair, int steps)
{
    for (int i = 0; i < ABS(steps); i++)
        z80_emit(try, steps > 0 ? Z80_INC_PAIR : Z80_DEC_PAIR, pair, 0);
}

guint
z80_emit_skip(Z80Try *try, guint condition)
{
    guint label = try->code ? try->function->code->labels++ : 0;

    z80_add(try, (Z80Instruction){.op = Z80_JP, .x = condition, .number = label});
    try->cost -= condition <= Z80_CARRY ? Z80_BYTE_COST : 0; /* it will be a JR */
    return label;
}

void
z80_emit_label(Z80Try *try, guint label)
{
    z80_add(try, (Z80Instruction){.op = Z80_LABEL, .number = label});
}

/* Registers */

int
z80_find(const Z80State *state, Z80Byte byte, guint avoided)
{
    for (int reg = 0; reg < Z80_REGISTERS; reg++) {
        if (state->holds[reg] == byte && reg != Z80_F && !(avoided >> reg & 1))
            return reg;
    }
    return -1;
}

bool
z80_outlives(const Z80Try *try, Z80Byte byte)
{
    for (guint dying = try->op ? try->op->dying : 0, i = 0; dying; dying >>= 1, i++) {
        if (dying & 1 && try->op->reads[i] == byte)
            return false;
    }
    return z80_is_variable(byte);
}

bool
z80_is_free(const Z80Try *try, guint reg)
{
    if (try->state.holds[reg] == Z80_SKEWED)
        return !try->state.owns && !try->keeps_skew;
    return !z80_outlives(try, try->state.holds[reg]);
}

guint
z80_wanted(const Z80Try *try)
{
    guint set = try->keeps_skew ? Z80_PAIR_SET(Z80_HL) : 0;

    for (guint reg = 0; reg < Z80_REGISTERS; reg++)
        set |= try->wants[reg] ? Z80_SET(reg) : 0;
    return set;
}

guint
z80_pick(Z80Try *try, guint avoided, bool high)
{
    static const guint8 order[] = {Z80_C, Z80_E, Z80_L, Z80_B, Z80_D, Z80_H};
    guint8 regs[MOST_PICKS] = {0};
    guint count = 0;

    avoided |= z80_wanted(try) | try->destroys;
    for (guint pass = 0; pass < 2 && count == 0; pass++) {
        for (guint i = 0; i < G_N_ELEMENTS(order) && count < MOST_PICKS; i++) {
            guint reg = order[i] ^ high;

            if (!(avoided >> reg & 1) && (pass == 1 || z80_is_free(try, reg)))
                regs[count++] = reg;
        }
    }
    return regs[z80_choose(try, count)];
}

guint
z80_read(Z80Try *try, Z80Byte byte, guint avoided)
{
    int reg = z80_find(&try->state, byte, avoided | z80_wanted(try) | try->destroys);

    for (guint other = 0; other < Z80_REGISTERS; other++) {
        if (try->wants[other] == byte && !((avoided | try->destroys) >> other & 1))
            return other;
    }
    if (reg < 0 && z80_is_operand(try, byte))
        return Z80_IMMEDIATE;
    if (reg < 0)
        reg = (int) z80_pick(try, avoided, byte % 2);
    try->wants[reg] = byte;
    return reg;
}

guint
z80_take(Z80Try *try, Z80Byte byte, guint avoided)
{
    int reg = z80_find(&try->state, byte, avoided | z80_wanted(try) | try->destroys);

    if (reg < 0)
        reg = (int) z80_pick(try, avoided, byte % 2);
    try->wants[reg] = byte;
    try->destroys |= Z80_SET(reg);
    return reg;
}

void
z80_want_pair(Z80Try *try, guint pair, const Z80Byte *value)
{
    try->wants[Z80_LOW(pair)] = value[0];
    try->wants[Z80_HIGH(pair)] = value[1];
}

static void
pick_pair(Z80Try *try, const Z80Byte *value, guint avoided, guint *regs)
{
    guint pair = z80_choose(try, Z80_PAIRS);

    try->failed |= ((avoided | z80_wanted(try) | try->destroys) & Z80_PAIR_SET(pair)) != 0;
    z80_want_pair(try, pair, value);
    regs[0] = Z80_LOW(pair);
    regs[1] = Z80_HIGH(pair);
}

void
z80_read_value(Z80Try *try, const Z80Byte *value, guint avoided, guint *regs)
{
    if (z80_is_variable(value[0]) && z80_are_halves(value[0], value[1]) &&
        !z80_is_invariant(try, value[0]) && z80_find(&try->state, value[0], 0) < 0 &&
        z80_find(&try->state, value[1], 0) < 0) {
        pick_pair(try, value, avoided, regs);
        return;
    }
    for (guint half = 0; half < 2; half++)
        regs[half] = z80_read(try, value[half], avoided);
}

void
z80_take_value(Z80Try *try, const Z80Byte *value, guint *regs)
{
    int low = z80_find(&try->state, value[0], 0);
    int high = z80_find(&try->state, value[1], low < 0 ? 0 : Z80_SET(low));

    if (low >= 0 && high >= 0 && (low ^ high) != 1 && z80_choose(try, 2) == 0) {
        try->wants[regs[0] = low] = value[0];
        try->wants[regs[1] = high] = value[1];
    } else {
        pick_pair(try, value, 0, regs);
    }
    try->destroys |= Z80_SET(regs[0]) | Z80_SET(regs[1]);
}
