#include "native/z80/z80-try.h"

static bool
is_fixed(const LirOp *op)
{
    return z80_is_constant(op->reads[0]) && z80_is_constant(op->reads[1]);
}

static void
emit_fixed(Z80Try *try, Z80Op op, guint pair, int adjust)
{
    z80_add(try, (Z80Instruction){.op = op,
                                  .x = pair,
                                  .bytes = {try->op->reads[0], try->op->reads[1]},
                                  .adjust = (gint8) (try->op->number + adjust)});
}

/* Pointing HL */

static bool
is_pointed_at(const Z80Try *try)
{
    return try->state.skew != 0 &&
           memcmp(try->state.pointer, try->op->reads, sizeof try->state.pointer) == 0;
}

/* If HL is the only copy of the pointer, it must stay near enough to be stepped back. */
static bool
can_step_to(const Z80Try *try, int offset)
{
    return is_pointed_at(try) && ABS(offset - try->state.skew) <= Z80_NEAR &&
           (!try->state.owns || ABS(offset) <= Z80_NEAR);
}

bool
z80_select_step(Z80Try *try, int amount)
{
    const Z80Byte *a = try->op->reads;

    if (!is_pointed_at(try) || ABS(amount - try->state.skew) > Z80_NEAR ||
        (try->state.owns && (z80_outlives(try, a[0]) || z80_outlives(try, a[1]))))
        return false;
    z80_emit_steps(try, Z80_HL, amount - try->state.skew);
    try->destroys = Z80_HL_SET;
    return true;
}

/* Asks for the registers that the access needs. Gives the pair that is to be added to HL, or -1. */
static int
plan_pointer(Z80Try *try)
{
    const LirOp *op = try->op;
    const Z80Byte offset[] = {z80_number(op->number), z80_number((guint) op->number >> 8)};

    if (can_step_to(try, op->number)) {
        try->keeps_skew = true;
        return -1;
    }
    if (try->state.owns)
        z80_straighten(try);
    if (ABS(op->number) <= Z80_NEAR && (ABS(op->number) <= 1 || z80_choose(try, 2) == 0)) {
        z80_want_pair(try, Z80_HL, op->reads);
        return -1;
    }

    guint pair = z80_choose(try, 2);
    bool swaps = z80_choose(try, 2);

    z80_want_pair(try, swaps ? pair : Z80_HL, op->reads);
    z80_want_pair(try, swaps ? Z80_HL : pair, offset);
    try->destroys |= Z80_HL_SET;
    return (int) pair;
}

static bool
is_only_in_hl(const Z80Try *try, guint reg)
{
    Z80Byte byte = try->op->reads[reg == Z80_H];

    return z80_outlives(try, byte) && !(try->state.clean >> reg & 1) &&
           z80_find(&try->state, byte, Z80_HL_SET | try->destroys) < 0;
}

/* Once all is arranged. @summed is from plan_pointer(), and @lost is what the access destroys. */
static void
point(Z80Try *try, int summed, guint lost)
{
    Z80State *state = &try->state;
    int offset = try->op->number;

    if (summed >= 0)
        z80_emit(try, Z80_ADD_HL, summed, 0);
    else
        z80_emit_steps(try, Z80_HL, offset - (try->keeps_skew ? state->skew : 0));
    if (try->failed || lost & Z80_HL_SET || (offset == 0 && state->skew == 0))
        return;
    try->destroys &= ~Z80_HL_SET;
    if (offset == 0) {
        z80_name_pointer(state);
        return;
    }
    if (!try->keeps_skew) {
        state->owns = summed < 0 && (is_only_in_hl(try, Z80_L) || is_only_in_hl(try, Z80_H));
        state->clean &= state->owns ? Z80_ALL : ~Z80_HL_SET;
    }
    memcpy(state->pointer, try->op->reads, sizeof state->pointer);
    state->holds[Z80_H] = state->holds[Z80_L] = Z80_SKEWED;
    state->skew = (gint16) offset;
}

/* Loads and stores */

static void
load_fixed(Z80Try *try)
{
    const Z80Byte *writes = try->op->writes;

    if (writes[0] && writes[1]) {
        guint pair = z80_choose(try, Z80_PAIRS);

        try->destroys = Z80_PAIR_SET(pair);
        z80_arrange(try);
        emit_fixed(try, Z80_FETCH_PAIR, pair, 0);
        try->results[Z80_LOW(pair)] = writes[0];
        try->results[Z80_HIGH(pair)] = writes[1];
        return;
    }
    try->destroys = Z80_A_SET;
    z80_arrange(try);
    emit_fixed(try, Z80_FETCH_A, 0, !writes[0]);
    try->results[Z80_A] = writes[0] ? writes[0] : writes[1];
}

/* By BC or DE, which serve only A. Gives -1 to leave it to HL. */
static int
choose_other_pair(Z80Try *try)
{
    int pair =
        try->op->number == 0 && !is_pointed_at(try) ? (int) z80_choose(try, Z80_PAIRS) : Z80_HL;

    if (pair == Z80_HL)
        return -1;
    z80_want_pair(try, pair, try->op->reads);
    return pair;
}

/* The last load by a pointer may go into the pointer's own register. */
static guint
choose_target(Z80Try *try)
{
    const LirOp *op = try->op;
    bool high = op->writes[0] % 2;
    bool ends = !z80_outlives(try, op->reads[0]) && !z80_outlives(try, op->reads[1]);
    int twin =
        high ? z80_find(&try->state, op->writes[0] - 1, Z80_A_SET | Z80_HL_SET | z80_wanted(try))
             : -1;

    if (twin >= 0 && !(z80_wanted(try) >> (twin ^ 1) & 1) && z80_is_free(try, twin ^ 1))
        return twin ^ 1;
    switch (z80_choose(try, ends ? 3 : 2)) {
    case 0: return Z80_A;
    case 1: return z80_pick(try, Z80_HL_SET, high);
    default: return high ? Z80_H : Z80_L;
    }
}

void
z80_select_load(Z80Try *try)
{
    if (is_fixed(try->op)) {
        load_fixed(try);
        return;
    }

    int pair = choose_other_pair(try);
    int summed = pair < 0 ? plan_pointer(try) : -1;
    guint target = pair < 0 ? choose_target(try) : Z80_A;

    try->destroys |= Z80_SET(target);
    if (Z80_SET(target) & Z80_HL_SET)
        try->destroys |= Z80_HL_SET;
    z80_arrange(try);
    if (pair < 0) {
        point(try, summed, Z80_SET(target));
        z80_emit(try, Z80_LD, target, Z80_AT_HL);
    } else {
        z80_emit(try, Z80_FETCH_BY, pair, 0);
    }
    try->results[target] = try->op->writes[0];
}

void
z80_select_store(Z80Try *try)
{
    const Z80Byte *value = try->op->reads + LIR_B;
    bool fixed = is_fixed(try->op);
    int pair = !fixed     ? choose_other_pair(try)
               : value[1] ? (int) z80_choose(try, Z80_PAIRS)
                          : Z80_AF;

    if (pair >= 0) {
        if (value[1])
            z80_want_pair(try, pair, value);
        else
            try->wants[Z80_A] = value[0];
        z80_arrange(try);
        if (fixed)
            emit_fixed(try, value[1] ? Z80_STORE_PAIR : Z80_STORE_A, value[1] ? pair : 0, 0);
        else
            z80_emit(try, Z80_STORE_BY, pair, 0);
        return;
    }

    int summed = plan_pointer(try);
    bool by_a = z80_is_variable(value[0]) &&
                z80_find(&try->state, value[0], Z80_HL_SET | z80_wanted(try)) < 0 &&
                z80_choose(try, 2) == 0;
    guint source = by_a ? Z80_A : z80_read(try, value[0], Z80_HL_SET);

    if (by_a)
        try->wants[Z80_A] = value[0];
    z80_arrange(try);
    point(try, summed, 0);
    if (source == Z80_IMMEDIATE)
        z80_add(try, (Z80Instruction){.op = Z80_LD_BYTE, .x = Z80_AT_HL, .bytes = {value[0]}});
    else
        z80_emit(try, Z80_LD, Z80_AT_HL, source);
}
