/* Spill slot assignment, after dead store elimination. A spilled variable goes on the Z80's stack
 * if its stores and loads pair up as PUSH and POP on every path, and a byte goes in A' instead
 * if that is free meanwhile. Otherwise it lives in the operand
 * of its busiest load, as self-modifying code, or else in bytes after the function.
 *
 * An instruction that has a variable as its operand gets a copy of each store that reaches it. */
#include "native/z80/z80-tidy.h"

#define MOST_WORK 4000000 /* instructions that are looked at, for the stack */
#define SPLIT_WORTH 4     /* loads for each store */
#define UNSEEN G_MAXUINT

static bool
is_load(const Z80Instruction *instruction)
{
    return (instruction->op == Z80_FETCH_A || instruction->op == Z80_FETCH_PAIR) &&
           z80_is_variable(instruction->bytes[0]);
}

static bool
is_store(const Z80Instruction *instruction)
{
    return (instruction->op == Z80_STORE_A || instruction->op == Z80_STORE_PAIR) &&
           z80_is_variable(instruction->bytes[0]);
}

/* A bit for each half of the variable @low that it loads or stores. */
static guint
halves_of(const Z80Instruction *instruction, Z80Byte low)
{
    if ((instruction->bytes[0] & ~1U) != low || (!is_load(instruction) && !is_store(instruction)))
        return 0;
    return instruction->op == Z80_FETCH_PAIR || instruction->op == Z80_STORE_PAIR
               ? 3
               : 1U << instruction->bytes[0] % 2;
}

static guint
find_live_halves(const Z80Instruction *instruction, guint live, guint low)
{
    return is_load(instruction) ? live | halves_of(instruction, low)
                                : live & ~halves_of(instruction, low);
}

static void
drop_dead_stores(Z80Code *code, Z80Byte low)
{
    g_autofree guint8 *after = z80_code_solve_liveness(code, find_live_halves, low);

    for (guint i = 0; i < code->instructions->len; i++) {
        if (is_store(z80_at(code, i)) && halves_of(z80_at(code, i), low) &&
            !(halves_of(z80_at(code, i), low) & after[i]))
            *z80_at(code, i) = (Z80Instruction){.op = Z80_NOTHING};
    }
}

/* Operands */

/* The operand that is being placed is the only one that has both a variable and a home. */
static guint
find_live_operand(const Z80Instruction *instruction, guint live, guint low)
{
    if (instruction->home && z80_has_variable_operand(instruction))
        return instruction->op == Z80_LD_WORD ? 3 : 1U << instruction->bytes[0] % 2;
    return is_store(instruction) ? live & ~halves_of(instruction, low) : live;
}

/* Adds to @code what stores @halves in the variable @copy, as @store has them. */
static void
add_patch(GArray *code, Z80Instruction store, guint halves, Z80Byte copy, bool keeps_a)
{
    bool narrows = store.op == Z80_STORE_PAIR && halves != 3;
    Z80Instruction swap = {.op = Z80_EX_AF, .weight = store.weight, .origin = store.origin};
    Z80Instruction load = swap;

    load.op = Z80_LD;
    load.x = Z80_A;
    load.y = Z80_LOW(store.x) - (halves == 2);
    store.op = halves == 3 ? Z80_STORE_PAIR : Z80_STORE_A;
    store.bytes[0] = copy + (halves == 2);
    g_array_append_vals(code, &swap, narrows && keeps_a);
    g_array_append_vals(code, &load, narrows);
    g_array_append_val(code, store);
    g_array_append_vals(code, &swap, narrows && keeps_a);
}

static void
patch_operand(Z80Code *code, Z80Instruction *user)
{
    Z80Byte low = user->bytes[0] & ~1U;
    Z80Byte copy = Z80_VARIABLES + 2 * code->variables++;
    GArray *patched = g_array_new(FALSE, FALSE, sizeof(Z80Instruction));

    user->home = copy + user->bytes[0] % 2;

    g_autofree guint8 *needed = z80_code_solve_liveness(code, find_live_operand, low);
    g_autofree guint8 *live = z80_code_find_live(code);

    user->bytes[0] = user->bytes[1] = z80_number(0);
    for (guint i = 0; i < code->instructions->len; i++) {
        const Z80Instruction *at = z80_at(code, i);
        guint halves = is_store(at) ? halves_of(at, low) & needed[i] : 0;

        g_array_append_vals(patched, at, 1);
        if (halves)
            add_patch(patched, *at, halves, copy, live[i] & Z80_A_SET);
    }
    g_array_unref(code->instructions);
    code->instructions = patched;
}

/* The stack */

/* @state is 0 if the variable is not on the stack, or else its depth there, from 1. Returns false
 * if the instruction could not work with it there. */
static bool
step_stack(const Z80Instruction *instruction, Z80Byte low, guint *state)
{
    guint above = *state & G_MAXUINT16;
    bool leaves = instruction->op == Z80_RET || instruction->op == Z80_NEXT ||
                  instruction->op == Z80_GO_TO ||
                  (instruction->op == Z80_LITERAL && instruction->number == Z80_HOOK);

    if (halves_of(instruction, low)) {
        *state ^= 1;
        return above == is_load(instruction);
    }
    if (instruction->op == Z80_PUSH)
        *state += above > 0;
    if (instruction->op == Z80_POP)
        *state -= above > 0;
    return instruction->op == Z80_POP ? above != 1 : !leaves || above == 0;
}

/* Jumps backwards only close loops, so one pass sees every way into each instruction. It sets
 * @waits for those before which the variable is on the stack. */
static bool
fits_stack(const Z80Code *code, Z80Byte low, const guint8 *live, guint *at_labels, bool *waits)
{
    guint state = 0;
    guint halves = 0;

    for (guint i = 0; i <= code->labels; i++)
        at_labels[i] = UNSEEN;
    for (guint i = 0; i < code->instructions->len; i++) {
        const Z80Instruction *instruction = z80_at(code, i);
        guint *joined = instruction->op == Z80_LABEL || z80_jumps(instruction)
                            ? &at_labels[instruction->number]
                            : NULL;
        guint mine = halves_of(instruction, low);

        if (joined && state != UNSEEN && *joined != UNSEEN && *joined != state)
            return false;
        if (joined)
            state = *joined = state == UNSEEN ? *joined : state;
        waits[i] = state != UNSEEN && state > 0;
        if (mine && ((halves && mine != halves) ||
                     (instruction->op == Z80_FETCH_A && live[i] & Z80_SET(Z80_F))))
            return false;
        if (state == UNSEEN ? instruction->op != Z80_NOTHING && instruction->op != Z80_LABEL
                            : !step_stack(instruction, low, &state))
            return false;
        halves |= mine;
        state = z80_goes_on(instruction) ? state : UNSEEN;
    }
    return true;
}

/* A call may change A'. @taken tells where it has another variable, and is added to. */
static bool
move_to_alternate(Z80Code *code, Z80Byte low, const guint8 *live, const bool *waits, bool *taken)
{
    for (guint i = 0; i < code->instructions->len; i++) {
        const Z80Instruction *at = z80_at(code, i);
        guint halves = halves_of(at, low);

        if (halves == 3 || (halves && is_store(at) && live[i] & (Z80_A_SET | Z80_SET(Z80_F))) ||
            (waits[i] && (taken[i] || at->op == Z80_EX_AF || at->op >= Z80_CALL)))
            return false;
    }
    for (guint i = 0; i < code->instructions->len; i++) {
        Z80Instruction *at = z80_at(code, i);

        taken[i] |= waits[i];
        if (halves_of(at, low))
            *at = (Z80Instruction){.op = Z80_EX_AF, .weight = at->weight, .origin = at->origin};
    }
    return true;
}

static void
move_to_stack(Z80Code *code, Z80Byte low)
{
    for (guint i = 0; i < code->instructions->len; i++) {
        Z80Instruction *instruction = z80_at(code, i);
        guint halves = halves_of(instruction, low);

        if (halves)
            *instruction = (Z80Instruction){.op = is_load(instruction) ? Z80_POP : Z80_PUSH,
                                            .x = halves == 3 ? instruction->x : Z80_AF,
                                            .weight = instruction->weight,
                                            .origin = instruction->origin};
    }
}

/* Memory */

/* Gives the halves that it has found a place for. */
static guint
move_to_operand(Z80Code *code, Z80Byte low, guint halves)
{
    Z80Instruction *best = NULL;

    for (guint i = 0; i < code->instructions->len; i++) {
        Z80Instruction *instruction = z80_at(code, i);

        if (is_load(instruction) && halves_of(instruction, low) == halves &&
            (!best || instruction->weight > best->weight))
            best = instruction;
    }
    if (!best)
        return 0;
    best->home = best->bytes[0];
    best->op = halves == 3 ? Z80_LD_WORD : Z80_LD_BYTE;
    best->x = halves == 3 ? best->x : Z80_A;
    best->bytes[0] = best->bytes[1] = z80_number(0);
    return halves;
}

static void
move_to_memory(Z80Code *code, Z80Byte low)
{
    guint used = 0;
    bool whole = false;

    for (guint i = 0; i < code->instructions->len; i++) {
        used |= halves_of(z80_at(code, i), low);
        whole |= halves_of(z80_at(code, i), low) == 3;
    }
    if (whole)
        used &= ~move_to_operand(code, low, 3);
    for (guint half = 0; half < 2; half++) {
        Z80Byte byte = low + half;

        if (used >> half & 1 && (whole || !move_to_operand(code, low, 1U << half)))
            g_array_append_val(code->slots, byte);
    }
}

/* The weight of the busiest load of a half of @low, or 0 if it is ever loaded whole. */
static float
weigh_half_loads(const Z80Code *code, Z80Byte low)
{
    float weight = 0;

    for (guint i = 0; i < code->instructions->len; i++) {
        guint halves = is_load(z80_at(code, i)) ? halves_of(z80_at(code, i), low) : 0;

        if (halves == 3)
            return 0;
        if (halves)
            weight = MAX(weight, z80_at(code, i)->weight);
    }
    return weight;
}

/* Halves that are stored apart can each be kept in the operand of its load. */
static void
split_stores(Z80Code *code)
{
    guint count = code->instructions->len;
    g_autofree guint8 *live = z80_code_find_live(code);

    for (guint i = count; (guint64) count * count < MOST_WORK && i-- > 0;) {
        Z80Instruction store = *z80_at(code, i);
        Z80Instruction parts[4];

        if (!is_store(&store) || store.op != Z80_STORE_PAIR || live[i] & Z80_SET(Z80_A) ||
            weigh_half_loads(code, store.bytes[0]) <= SPLIT_WORTH * store.weight)
            continue;
        for (gsize half = 0; half < 2; half++) {
            parts[2 * half] = (Z80Instruction){
                .op = Z80_LD, .x = Z80_A, .y = Z80_LOW(store.x) - half, .origin = store.origin};
            parts[2 * half + 1] = (Z80Instruction){.op = Z80_STORE_A,
                                                   .bytes = {store.bytes[0] + half},
                                                   .weight = store.weight,
                                                   .origin = store.origin};
        }
        g_array_remove_index(code->instructions, i);
        g_array_insert_vals(code->instructions, i, parts, G_N_ELEMENTS(parts));
    }
}

static int
heavier_first(gconstpointer first, gconstpointer second)
{
    const Z80Instruction *one = first;
    const Z80Instruction *other = second;

    return (one->weight < other->weight) - (one->weight > other->weight);
}

void
z80_place_slots(Z80Code *code)
{
    guint spilled = code->variables;

    for (guint i = 0; i < code->instructions->len; i++) {
        if (z80_has_variable_operand(z80_at(code, i)))
            patch_operand(code, z80_at(code, i));
    }
    split_stores(code);

    guint count = code->instructions->len;
    g_autoptr(GArray) accesses = g_array_new(FALSE, FALSE, sizeof(Z80Instruction));
    g_autoptr(GHashTable) done = g_hash_table_new(NULL, NULL);
    g_autofree guint8 *live = z80_code_find_live(code);
    g_autofree guint *at_labels = g_new(guint, code->labels + 1);
    g_autofree bool *waits = g_new(bool, count);
    g_autofree bool *taken = g_new0(bool, count);
    guint64 work = 0;

    for (guint i = 0; i < count; i++) {
        if (is_load(z80_at(code, i)) || is_store(z80_at(code, i)))
            g_array_append_vals(accesses, z80_at(code, i), 1);
    }
    g_array_sort(accesses, heavier_first);
    for (guint i = 0; i < accesses->len; i++) {
        Z80Byte low = g_array_index(accesses, Z80Instruction, i).bytes[0] & ~1U;

        if (low >= Z80_VARIABLES + 2 * spilled || !g_hash_table_add(done, GUINT_TO_POINTER(low)))
            continue;
        work += count;
        if (work < MOST_WORK)
            drop_dead_stores(code, low);
        if (work >= MOST_WORK || !fits_stack(code, low, live, at_labels, waits))
            move_to_memory(code, low);
        else if (!move_to_alternate(code, low, live, waits, taken))
            move_to_stack(code, low);
    }
    z80_code_compact(code);
}
