#include "native/z80/z80-entry.h"

#define MEMORY Z80_REGISTERS /* as a place */
#define INVARIANT_HEAT 0.5F  /* since an operand is nearly as quick as a register */

static const guint8 *
live_at(const LirFunction *function, const IrBlock *head)
{
    return function->blocks[head->index].live;
}

static void
read_op(Z80Loop *loop, const LirOp *op, float weight, float *constant_weight)
{
    const Z80Byte *b = op->reads + LIR_B;

    for (guint i = 0; i < Z80_REGISTERS; i++) {
        if (z80_is_variable(op->reads[i]))
            loop->heat[lir_variable_of(op->reads[i])] += weight;
        if (op->writes[i]) {
            loop->heat[lir_variable_of(op->writes[i])] += weight;
            loop->written[lir_variable_of(op->writes[i])] = true;
        }
    }
    if (op->kind == LIR_ADD && z80_is_constant(b[0]) && z80_is_constant(b[1]) &&
        weight > *constant_weight &&
        !(z80_is_number(b[0]) && ABS((gint16) ((guint8) b[0] | (guint8) b[1] << 8)) < Z80_NEAR)) {
        memcpy(loop->constant, b, sizeof loop->constant);
        *constant_weight = weight;
    }
}

static void
rank(Z80Loop *loop, guint variable)
{
    guint place = loop->count;

    for (; place > 0 && loop->heat[loop->hottest[place - 1]] < loop->heat[variable]; place--) {
        if (place < Z80_PLACED_VARIABLES)
            loop->hottest[place] = loop->hottest[place - 1];
    }
    if (place < Z80_PLACED_VARIABLES)
        loop->hottest[place] = variable;
    loop->count = MIN(loop->count + 1, Z80_PLACED_VARIABLES);
}

void
z80_loop_read(Z80Loop *loop, const LirFunction *function, const IrBlock *head)
{
    guint count = function->variables->len;
    float constant_weight = 0;

    if (loop->heat && loop->head == head)
        return;
    z80_loop_clear(loop);
    *loop = (Z80Loop){.head = head};
    loop->heat = g_new0(float, count + 1);
    loop->written = g_new0(bool, count + 1);
    for (guint b = head ? head->index : 1; b <= (head ? head->last : 0); b++) {
        const LirBlock *block = &function->blocks[b];

        for (guint i = 0; i < block->ops->len; i++)
            read_op(loop, lir_op(block, i), (float) MIN(block->source->weight / head->weight, 2),
                    &constant_weight);
    }
    for (guint v = 0; head && v < count; v++) {
        Z80Byte low = Z80_VARIABLES + 2 * v;

        loop->heat[v] *= loop->written[v] ? 1 : INVARIANT_HEAT;
        if (loop->heat[v] > 0 && (lir_is_live(live_at(function, head), low) ||
                                  lir_is_live(live_at(function, head), low + 1)))
            rank(loop, v);
    }
}

void
z80_loop_clear(Z80Loop *loop)
{
    g_clear_pointer(&loop->heat, g_free);
    g_clear_pointer(&loop->written, g_free);
}

void
z80_enter_block(Z80Try *try, const guint8 *live)
{
    Z80State *state = &try->state;
    guint dead = 0;

    for (guint half = 0; half < 2; half++)
        dead += z80_is_variable(state->pointer[half]) && !lir_is_live(live, state->pointer[half]);
    if (dead == 1 && state->owns)
        z80_straighten(try);
    else if (dead > 0)
        z80_forget_skew(state);
    for (guint reg = 0; reg < Z80_REGISTERS; reg++) {
        if (z80_is_variable(state->holds[reg]) && !lir_is_live(live, state->holds[reg])) {
            state->holds[reg] = Z80_NO_BYTE;
            state->clean &= ~Z80_SET(reg);
        }
    }
}

Z80State
z80_choose_join(Z80Try *try, Z80State state)
{
    guint constants = 0;

    if (!state.owns)
        z80_forget_skew(&state);
    if (state.owns &&
        (z80_find(&state, state.pointer[0], 0) >= 0 || z80_find(&state, state.pointer[1], 0) >= 0))
        z80_name_pointer(&state);
    if (state.owns)
        state.clean &= ~Z80_PAIR_SET(Z80_HL);
    state.holds[Z80_F] = Z80_NO_BYTE;
    for (guint reg = 0; reg < Z80_REGISTERS; reg++)
        constants |= z80_is_constant(state.holds[reg]) << reg;
    if (constants && z80_choose(try, 2) == 0) {
        for (guint reg = 0; reg < Z80_REGISTERS; reg++)
            state.holds[reg] = constants >> reg & 1 ? Z80_NO_BYTE : state.holds[reg];
    }
    if (state.clean && z80_choose(try, 2) == 1)
        state.clean = 0;
    return state;
}

/* Loops */

static void
put(Z80State *head, const Z80Loop *loop, guint reg, Z80Byte byte)
{
    head->holds[reg] = byte;
    head->clean |= (z80_is_variable(byte) && !loop->written[lir_variable_of(byte)]) << reg;
}

static void
place_cell(Z80Try *try, Z80State *head, const Z80Loop *loop, const Z80Byte *value, guint pairs)
{
    guint8 places[Z80_PAIRS + 1] = {0};
    guint count = 0;

    for (guint pair = 0; pair < pairs; pair++) {
        if (!head->holds[Z80_LOW(pair)] && !head->holds[Z80_HIGH(pair)])
            places[count++] = pair;
    }
    places[count++] = MEMORY;

    guint pair = places[z80_choose(try, count)];
    if (pair != MEMORY) {
        put(head, loop, Z80_LOW(pair), value[0]);
        put(head, loop, Z80_HIGH(pair), value[1]);
    }
}

static void
place_byte(Z80Try *try, Z80State *head, const Z80Loop *loop, Z80Byte byte, guint most)
{
    static const guint8 order[] = {Z80_B, Z80_C, Z80_E, Z80_A, Z80_D};
    int now = z80_find(&try->state, byte, 0);
    guint8 places[G_N_ELEMENTS(order) + 2] = {0};
    guint count = 0;

    for (guint i = 0; i < G_N_ELEMENTS(order) && count < most; i++) {
        if (!head->holds[order[i]] && order[i] != now)
            places[count++] = order[i];
    }
    if (now >= 0 && !head->holds[now])
        places[count++] = now;
    places[count++] = MEMORY;

    guint reg = places[z80_choose(try, count)];
    if (reg != MEMORY)
        put(head, loop, reg, byte);
}

static bool
is_ranked(const Z80Loop *loop, guint count, Z80Byte byte)
{
    for (guint i = 0; i < count; i++) {
        if (loop->hottest[i] == lir_variable_of(byte))
            return true;
    }
    return false;
}

Z80State
z80_choose_head(Z80Try *try, const Z80Loop *loop, bool thorough)
{
    const guint8 *live = live_at(try->function, loop->head);
    guint count = thorough ? loop->count : MIN(loop->count, 2);
    Z80State head = {0};
    guint others = 0;

    for (guint i = 0; i < count; i++) {
        const Z80Byte value[] = {Z80_VARIABLES + 2 * loop->hottest[i],
                                 Z80_VARIABLES + 2 * loop->hottest[i] + 1};

        if (lir_is_live(live, value[0]) && lir_is_live(live, value[1]))
            place_cell(try, &head, loop, value, Z80_PAIRS);
        else
            place_byte(try, &head, loop, value[!lir_is_live(live, value[0])], thorough ? 4 : 1);
    }
    if (thorough && loop->constant[0] && count < Z80_PLACED_VARIABLES)
        place_cell(try, &head, loop, loop->constant, Z80_HL);
    for (guint reg = 0; reg < Z80_REGISTERS; reg++) {
        Z80Byte byte = try->state.holds[reg];

        if (reg != Z80_F && z80_is_variable(byte) && !head.holds[reg] &&
            !is_ranked(loop, count, byte))
            others |= Z80_SET(reg);
    }
    if (others && z80_choose(try, 2) == 0) {
        for (guint reg = 0; reg < Z80_REGISTERS; reg++) {
            if (others >> reg & 1)
                put(&head, loop, reg, try->state.holds[reg]);
        }
    }
    return head;
}
