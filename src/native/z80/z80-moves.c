/* Brings the registers into the state that an operation or an edge needs. It first moves or spills
 * the live bytes that would be overwritten, and then resolves the parallel move, breaking each
 * cycle with a spare register or a spill. No live byte is lost, and the flags are kept. */
#include "native/z80/z80-try.h"

#define MOST_REFUGES 3
#define NO_REGISTER Z80_SET(Z80_F)

static bool
is_clean(const Z80State *state, guint reg)
{
    return state->clean >> reg & 1;
}

static void
set_register(Z80State *state, guint reg, Z80Byte byte, bool clean)
{
    if (state->holds[reg] == Z80_SKEWED)
        z80_forget_skew(state);
    state->holds[reg] = byte;
    state->clean = (state->clean & ~Z80_SET(reg)) | (clean && z80_is_variable(byte)) << reg;
}

/* HL */

void
z80_forget_skew(Z80State *state)
{
    if (state->skew == 0)
        return;
    state->holds[Z80_H] = state->holds[Z80_L] = state->pointer[0] = state->pointer[1] = Z80_NO_BYTE;
    state->clean &= ~Z80_HL_SET;
    state->skew = 0;
    state->owns = false;
}

void
z80_name_pointer(Z80State *state)
{
    Z80State skewed = *state;

    z80_forget_skew(state);
    for (guint half = 0; half < 2; half++) {
        int other = z80_find(&skewed, skewed.pointer[half], 0);

        set_register(state, Z80_L - half, skewed.pointer[half],
                     other >= 0 ? is_clean(&skewed, other)
                                : !skewed.owns || is_clean(&skewed, Z80_L - half));
    }
}

void
z80_straighten(Z80Try *try)
{
    if (try->state.skew == 0)
        return;
    z80_emit_steps(try, Z80_HL, -try->state.skew);
    z80_name_pointer(&try->state);
}

void
z80_exchange(Z80Try *try)
{
    Z80State *state = &try->state;

    if (state->owns)
        z80_straighten(try);
    z80_forget_skew(state);
    z80_emit(try, Z80_EX_DE_HL, 0, 0);
    for (guint reg = Z80_D; reg <= Z80_E; reg++) {
        Z80Byte byte = state->holds[reg];
        bool clean = is_clean(state, reg);

        set_register(state, reg, state->holds[reg + 2], is_clean(state, reg + 2));
        set_register(state, reg + 2, byte, clean);
    }
}

/* Memory */

/* Whether @reg holds a value that must not be overwritten. */
static bool
is_precious(const Z80Try *try, guint reg)
{
    Z80Byte byte = try->state.holds[reg];

    if (byte == Z80_SKEWED)
        return !z80_is_free(try, reg);
    if (byte && try->wants[reg] == byte)
        return true;
    if (!z80_is_variable(byte))
        return false;
    for (guint other = 0; other < Z80_REGISTERS; other++) {
        if (try->wants[other] == byte && try->state.holds[other] != byte)
            return true;
    }
    return !try->wants[reg] && !(try->destroys >> reg & 1) && z80_outlives(try, byte) &&
           (try->op || !is_clean(&try->state, reg));
}

/* A single byte goes to or from memory only through A. If A is in use, or holds a live byte that
 * has yet to be saved, it is kept in AF' meanwhile. */
static void
pass_through_a(Z80Try *try, guint reg, Z80Byte byte, bool stores)
{
    bool busy = reg != Z80_A &&
                (is_precious(try, Z80_A) || (stores && z80_outlives(try, try->state.holds[Z80_A]) &&
                                             !is_clean(&try->state, Z80_A)));

    if (busy)
        z80_emit(try, Z80_EX_AF, 0, 0);
    if (stores && reg != Z80_A)
        z80_emit(try, Z80_LD, Z80_A, reg);
    z80_emit_access(try, stores ? Z80_STORE_A : Z80_FETCH_A, 0, byte);
    if (!stores && reg != Z80_A)
        z80_emit(try, Z80_LD, reg, Z80_A);
    if (busy)
        z80_emit(try, Z80_EX_AF, true, 0);
    else if (reg != Z80_A)
        set_register(&try->state, Z80_A, Z80_NO_BYTE, false);
}

static bool
holds_whole(const Z80State *state, guint reg)
{
    return reg < Z80_F && z80_is_variable(state->holds[reg]) &&
           z80_are_halves(state->holds[reg | 1], state->holds[reg & ~1U]);
}

/* A variable with a home is there already, unless this is the store that puts it there. */
static bool
is_at_home(const Z80Try *try, Z80Byte byte)
{
    return lir_variable(try->function, byte)->home[0] &&
           !(try->op && try->op->kind == LIR_STORE && try->op->reads[LIR_B + byte % 2] == byte);
}

static void
save(Z80Try *try, guint reg)
{
    Z80State *state = &try->state;
    Z80Byte byte = state->holds[reg];
    bool whole = holds_whole(state, reg);

    if (is_clean(state, reg))
        return;
    if (is_at_home(try, byte))
        whole = false;
    else if (whole)
        z80_emit_access(try, Z80_STORE_PAIR, reg / 2, byte & ~1U);
    else
        pass_through_a(try, state->holds[Z80_A] == byte ? Z80_A : reg, byte, true);
    for (guint other = 0; other < Z80_REGISTERS; other++) {
        if (other != Z80_F && (state->holds[other] | whole) == (byte | whole))
            state->clean |= Z80_SET(other);
    }
}

/* Rescue */

static bool
survives(const Z80Try *try, Z80Byte byte)
{
    for (guint reg = 0; reg < Z80_REGISTERS; reg++) {
        if (reg != Z80_F && !(try->destroys >> reg & 1) &&
            (try->wants[reg] ? try->wants[reg] : try->state.holds[reg]) == byte)
            return true;
    }
    return false;
}

static bool
is_doomed(const Z80Try *try, guint reg)
{
    return z80_outlives(try, try->state.holds[reg]) && !survives(try, try->state.holds[reg]);
}

static guint
find_refuges(const Z80Try *try)
{
    guint set = ~(z80_wanted(try) | try->destroys | NO_REGISTER) & Z80_ALL;

    for (guint reg = 0; reg < Z80_REGISTERS; reg++) {
        if (set >> reg & 1 && !z80_is_free(try, reg))
            set &= ~Z80_SET(reg);
    }
    return set;
}

static void
rescue_pair(Z80Try *try, guint pair)
{
    guint refuges = find_refuges(try);
    guint8 pairs[Z80_PAIRS] = {0};
    guint count = 0;

    for (guint other = 0; other < Z80_PAIRS; other++) {
        if ((refuges & Z80_PAIR_SET(other)) == Z80_PAIR_SET(other))
            pairs[count++] = other;
    }

    guint choice = z80_choose(try, count + 1);
    for (guint reg = Z80_HIGH(pair); reg <= Z80_LOW(pair); reg++) {
        if (choice < count)
            try->wants[2 * pairs[choice] + reg % 2] = try->state.holds[reg];
        else
            save(try, reg);
    }
}

/* It prefers the register that would make a pair with the byte's other half. */
static void
rescue_byte(Z80Try *try, guint reg)
{
    static const guint8 order[] = {Z80_C, Z80_E, Z80_L, Z80_B, Z80_D, Z80_H};
    Z80Byte byte = try->state.holds[reg];
    int twin = z80_find(&try->state, byte ^ 1, Z80_SET(Z80_A));
    guint refuges = find_refuges(try);
    guint8 regs[MOST_REFUGES + 1] = {0};
    guint count = 0;

    if (twin >= 0 && refuges >> (twin ^ 1) & 1) {
        regs[count++] = twin ^ 1;
        refuges &= ~Z80_SET(twin ^ 1);
    }
    for (guint i = 0; i < G_N_ELEMENTS(order) && count < MOST_REFUGES; i++) {
        if (refuges >> (order[i] ^ byte % 2) & 1)
            regs[count++] = order[i] ^ byte % 2;
    }
    if (refuges >> Z80_A & 1)
        regs[count++] = Z80_A;

    guint choice = z80_choose(try, count + 1);
    if (choice < count)
        try->wants[regs[choice]] = byte;
    else
        save(try, reg);
}

static void
rescue(Z80Try *try)
{
    guint harmed = z80_wanted(try) | try->destroys;

    if (harmed >> Z80_A & 1 && is_doomed(try, Z80_A))
        rescue_byte(try, Z80_A);
    for (guint reg = 0; reg < Z80_F; reg++) {
        if (!(harmed >> reg & 1) || !is_doomed(try, reg))
            continue;
        if (reg % 2 == 0 && holds_whole(&try->state, reg) && is_doomed(try, reg + 1))
            rescue_pair(try, reg++ / 2);
        else
            rescue_byte(try, reg);
    }
}

/* Filling */

static bool
is_pending(const Z80Try *try, guint reg)
{
    return try->wants[reg] && try->state.holds[reg] != try->wants[reg];
}

/* Whether another register has yet to be given what only @reg has. */
static bool
is_awaited(const Z80Try *try, guint reg)
{
    Z80Byte byte = try->state.holds[reg];

    if (!z80_is_variable(byte) || z80_find(&try->state, byte, Z80_SET(reg)) >= 0)
        return false;
    for (guint other = 0; other < Z80_REGISTERS; other++) {
        if (try->wants[other] == byte && other != reg)
            return true;
    }
    return false;
}

static void
move(Z80Try *try, guint to, guint from)
{
    z80_emit(try, Z80_LD, to, from);
    set_register(&try->state, to, try->state.holds[from], is_clean(&try->state, from));
}

static void
break_ring(Z80Try *try, guint reg)
{
    for (guint spare = Z80_REGISTERS; spare-- > 0;) {
        if (spare != Z80_F && !is_precious(try, spare)) {
            move(try, spare, reg);
            return;
        }
    }
    save(try, reg);
    set_register(&try->state, reg, Z80_NO_BYTE, false);
}

static void
move_registers(Z80Try *try)
{
    for (bool busy = true; busy;) {
        int blocked = -1;

        busy = false;
        for (guint reg = 0; reg < Z80_REGISTERS; reg++) {
            int from = is_pending(try, reg) && z80_is_variable(try->wants[reg])
                           ? z80_find(&try->state, try->wants[reg], 0)
                           : -1;

            if (from >= 0 && is_awaited(try, reg)) {
                blocked = (int) reg;
            } else if (from >= 0) {
                move(try, reg, from);
                busy = true;
            }
        }
        if (!busy && blocked >= 0) {
            break_ring(try, blocked);
            busy = true;
        }
    }
}

static void
fetch(Z80Try *try, guint reg)
{
    Z80Byte byte = try->wants[reg];
    int from = z80_find(&try->state, byte, 0);

    if (from >= 0) {
        move(try, reg, from);
        return;
    }
    if (!(reg == Z80_A ? z80_is_invariant : z80_is_operand)(try, byte))
        pass_through_a(try, reg, byte, false);
    else
        z80_add(try, (Z80Instruction){.op = Z80_LD_BYTE, .x = reg, .bytes = {byte}});
    set_register(&try->state, reg, byte, true);
}

static void
fill(Z80Try *try)
{
    move_registers(try);
    for (guint pair = 0; pair < Z80_PAIRS; pair++) {
        Z80Byte low = try->wants[Z80_LOW(pair)];
        Z80Byte high = try->wants[Z80_HIGH(pair)];

        if (!is_pending(try, Z80_LOW(pair)) || !is_pending(try, Z80_HIGH(pair)))
            continue;
        if ((z80_is_constant(low) && z80_is_constant(high)) ||
            (z80_are_halves(low, high) && z80_is_invariant(try, low) &&
             z80_is_invariant(try, high)))
            z80_add(try, (Z80Instruction){.op = Z80_LD_WORD, .x = pair, .bytes = {low, high}});
        else if (z80_are_halves(low, high))
            z80_emit_access(try, Z80_FETCH_PAIR, pair, low);
        else
            continue;
        set_register(&try->state, Z80_LOW(pair), low, true);
        set_register(&try->state, Z80_HIGH(pair), high, true);
    }
    for (guint reg = 0; reg < Z80_REGISTERS; reg++) {
        if (is_pending(try, reg))
            fetch(try, reg);
    }
}

void
z80_arrange(Z80Try *try)
{
    if (try->failed)
        return;
    if (try->state.owns && !try->keeps_skew && (z80_wanted(try) | try->destroys) & Z80_HL_SET)
        z80_straighten(try);
    rescue(try);
    fill(try);
}

/* Edges */

static int
count_placed(const Z80Try *try, guint swap)
{
    int count = 0;

    for (guint reg = Z80_D; reg <= Z80_L; reg++)
        count += try->wants[reg] && try->wants[reg] == try->state.holds[reg ^ swap];
    return count;
}

void
z80_reconcile(Z80Try *try, const Z80State *target)
{
    Z80State *state = &try->state;
    int steps = target->skew;

    memcpy(try->wants, target->holds, sizeof try->wants);
    try->wants[Z80_F] = Z80_NO_BYTE;
    if (target->skew != 0)
        z80_want_pair(try, Z80_HL, target->pointer);
    if (state->owns && memcmp(state->pointer, target->pointer, sizeof state->pointer) == 0 &&
        z80_find(state, state->pointer[0], 0) < 0 && z80_find(state, state->pointer[1], 0) < 0) {
        steps -= state->skew;
        z80_name_pointer(state);
    }
    if (state->owns ||
        (state->skew != 0 && ABS(state->skew) <= 2 && try->wants[Z80_L] == state->pointer[0]))
        z80_straighten(try);
    z80_forget_skew(state);
    if (count_placed(try, Z80_D ^ Z80_H) > count_placed(try, 0) + 1)
        z80_exchange(try);
    for (guint reg = Z80_REGISTERS; reg-- > 0;) {
        Z80Byte byte = reg == Z80_F ? Z80_NO_BYTE : state->holds[reg];
        int place = z80_find(target, byte, 0);
        bool points = byte == target->pointer[0] || byte == target->pointer[1];

        if (z80_is_variable(byte) && (place >= 0 ? is_clean(target, place) : !points))
            save(try, reg);
    }
    fill(try);
    z80_emit_steps(try, Z80_HL, steps);
    *state = *target;
    memset(try->wants, 0, sizeof try->wants);
}
