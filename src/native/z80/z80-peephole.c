/* Peephole optimisation: rules over a few neighbouring instructions, with register liveness,
 * applied until none matches. */
#include "native/z80/z80-tidy.h"

#include "dictionary/ace-contract.h"

#define F_SET Z80_SET(Z80_F)
#define WINDOW 5 /* that any rule may look at, and so the padding at the end */

/* Each rule has an instruction, and what is live after it and those that follow. It gives how many
 * it has dealt with, or 0. */

static guint
drop(Z80Instruction *at, guint first, guint count)
{
    for (guint i = first; i < count; i++)
        at[i].op = Z80_NOTHING;
    return count;
}

static bool
is_ld(const Z80Instruction *at, guint to, guint from)
{
    return at->op == Z80_LD && at->x == to && at->y == from;
}

static guint
drop_useless(Z80Instruction *at, const guint8 *live)
{
    bool only_registers =
        (at->op >= Z80_LD && at->op <= Z80_LD_WORD && !at->home &&
         (at->op == Z80_LD_WORD || at->x != Z80_AT_HL)) ||
        ((at->op == Z80_FETCH_A || at->op == Z80_FETCH_PAIR) && !z80_is_number(at->bytes[0])) ||
        at->op == Z80_EX_DE_HL || at->op == Z80_INC_PAIR || at->op == Z80_DEC_PAIR;
    bool undoes = (at->op == Z80_EX_DE_HL || at->op == Z80_EX_AF) ? at[1].op == at->op
                  : at->op == Z80_INC_PAIR || at->op == Z80_DEC_PAIR
                      ? at[1].op == Z80_INC_PAIR + Z80_DEC_PAIR - at->op && at[1].x == at->x
                      : at->op == Z80_PUSH && at[1].op == Z80_POP && at[1].x == at->x;

    if (only_registers && !(z80_writes(at) & live[0]))
        return drop(at, 0, 1);
    if (at->op == Z80_POP && at[1].op == Z80_PUSH && at[1].x == at->x &&
        !(z80_writes(at) & live[1]))
        return drop(at, 0, 2);
    return undoes ? drop(at, 0, 2) : 0;
}

/* A byte that is kept in an operand need not pass through A. An exchange has an x if nothing is
 * left in A'. */
static guint
load_directly(Z80Instruction *at, const guint8 *live)
{
    if (at->op != Z80_EX_AF || at[1].op != Z80_LD_BYTE || at[1].x != Z80_A || at[2].op != Z80_LD ||
        at[2].y != Z80_A || at[3].op != Z80_EX_AF || !at[3].x)
        return 0;
    at[1].x = at[2].x;
    at->op = Z80_NOTHING;
    return drop(at, 2, 4);
}

/* "LD C,B; LD A,C" becomes "LD A,B", if C is dead afterwards. */
static guint
bypass(Z80Instruction *at, const guint8 *live)
{
    Z80Instruction *next = at + 1;
    guint reg = at->x;
    bool reads =
        (next->op == Z80_LD || next->op == Z80_ALU || next->op == Z80_BIT) && next->y == reg;

    if ((at->op != Z80_LD && at->op != Z80_LD_BYTE) || reg == Z80_AT_HL || !reads ||
        live[1] & Z80_SET(reg))
        return 0;
    if ((next->op == Z80_ALU && reg == Z80_A) ||
        (next->op == Z80_LD && next->x == Z80_AT_HL &&
         (Z80_SET(reg) & Z80_HL_SET || (at->op == Z80_LD && at->y == Z80_AT_HL))))
        return 0;
    if (at->op == Z80_LD) {
        next->y = at->y;
    } else if (next->op != Z80_BIT) {
        next->op = next->op == Z80_LD ? Z80_LD_BYTE : Z80_ALU_BYTE;
        next->bytes[0] = at->bytes[0];
        next->home = at->home;
    } else {
        return 0;
    }
    at->op = Z80_NOTHING;
    return 2;
}

/* "LD E,(HL); LD A,(BC); CP E" becomes "LD A,(BC); CP (HL)". */
static guint
operate_on_memory(Z80Instruction *at, const guint8 *live)
{
    guint held = at->op == Z80_LD && at->y == Z80_AT_HL ? Z80_SET(at->x) : Z80_ALL;

    if (held & (Z80_A_SET | Z80_HL_SET) || at[1].op < Z80_LD || at[1].op > Z80_FETCH_BY ||
        z80_writes(at + 1) != Z80_A_SET || z80_reads(at + 1) & held || at[2].op != Z80_ALU ||
        at[2].y != at->x || live[2] & held)
        return 0;
    at[2].y = Z80_AT_HL;
    at->op = Z80_NOTHING;
    return 3;
}

/* "LD A,B; LD (nn),A; LD A,B" needs no second load. */
static guint
drop_reload(Z80Instruction *at, const guint8 *live)
{
    if (at->op != Z80_LD || at->x == Z80_AT_HL || at->y == Z80_AT_HL)
        return 0;
    for (guint i = 1; i < WINDOW && at[i].op > Z80_LABEL && at[i].op < Z80_JP; i++) {
        if (is_ld(at + i, at->x, at->y) || is_ld(at + i, at->y, at->x))
            return drop(at, i, i + 1);
        if (z80_writes(at + i) & (Z80_SET(at->x) | Z80_SET(at->y)))
            break;
    }
    return 0;
}

static guint
step_in_memory(Z80Instruction *at, const guint8 *live)
{
    guint reg = at->x;

    if (at->op != Z80_LD || at->y != Z80_AT_HL || Z80_SET(reg) & Z80_HL_SET ||
        (at[1].op != Z80_INC && at[1].op != Z80_DEC) || at[1].x != reg ||
        !is_ld(at + 2, Z80_AT_HL, reg) || live[2] & Z80_SET(reg))
        return 0;
    *at = at[1];
    at->x = Z80_AT_HL;
    return drop(at, 1, 3);
}

static guint
swap_with_stack(Z80Instruction *at, const guint8 *live)
{
    guint steps = 0;

    if (at->op != Z80_POP || at->x != Z80_DE || at[1].op != Z80_PUSH || at[1].x != Z80_HL)
        return 0;
    while ((at[2 + steps].op == Z80_INC_PAIR || at[2 + steps].op == Z80_DEC_PAIR) &&
           at[2 + steps].x == Z80_DE)
        steps++;
    if (at[2 + steps].op != Z80_EX_DE_HL || live[2 + steps] & Z80_PAIR_SET(Z80_DE))
        return 0;
    for (guint i = 0; i < steps; i++)
        at[2 + i].x = Z80_HL;
    at->op = Z80_EX_SP_HL;
    at[1].op = at[2 + steps].op = Z80_NOTHING;
    return 3 + steps;
}

static guint
clear_a(Z80Instruction *at, const guint8 *live)
{
    if (at->op == Z80_ALU_BYTE && at->x == Z80_CP && at->bytes[0] == Z80_ZERO && !at->home) {
        *at = (Z80Instruction){.op = Z80_ALU, .x = Z80_OR, .y = Z80_A, .origin = at->origin};
        return 1;
    }
    if (at->op != Z80_LD_BYTE || at->x != Z80_A || at->bytes[0] != Z80_ZERO || at->home ||
        live[0] & F_SET)
        return 0;
    *at = (Z80Instruction){.op = Z80_ALU, .x = Z80_XOR, .y = Z80_A, .origin = at->origin};
    return 1;
}

/* "LD D,H; LD E,L" becomes EX DE,HL if HL is dead, and likewise the other way. */
static guint
exchange(Z80Instruction *at, const guint8 *live)
{
    for (guint from = Z80_DE; from <= Z80_HL; from++) {
        guint to = Z80_DE + Z80_HL - from;

        if (is_ld(at, Z80_HIGH(to), Z80_HIGH(from)) && is_ld(at + 1, Z80_LOW(to), Z80_LOW(from)) &&
            !(live[1] & Z80_PAIR_SET(from))) {
            at->op = Z80_EX_DE_HL;
            return drop(at, 1, 2);
        }
    }
    return 0;
}

/* A cell that is kept in BC across RST 18h takes fewer bytes with PUSH and POP. */
static guint
wait_on_stack(Z80Instruction *at, const guint8 *live)
{
    if (!is_ld(at, Z80_B, Z80_D) || !is_ld(at + 1, Z80_C, Z80_E) || at[2].op != Z80_RST ||
        at[2].number != ACE_ENTRY_POP_DE || !is_ld(at + 3, Z80_H, Z80_B) ||
        !is_ld(at + 4, Z80_L, Z80_C) || live[4] & Z80_PAIR_SET(Z80_BC))
        return 0;
    at[0] = (Z80Instruction){.op = Z80_PUSH, .x = Z80_DE, .origin = at->origin};
    at[3] = (Z80Instruction){.op = Z80_POP, .x = Z80_HL, .origin = at[3].origin};
    at[1].op = at[4].op = Z80_NOTHING;
    return 5;
}

/* "LD (nn),A; LD HL,nn" becomes "LD HL,nn; LD (HL),A". */
static guint
store_by_hl(Z80Instruction *at, const guint8 *live)
{
    Z80Instruction store = {.op = Z80_LD, .x = Z80_AT_HL, .y = Z80_A, .origin = at->origin};

    if (at->op != Z80_STORE_A || at->adjust || z80_is_variable(at->bytes[0]))
        return 0;
    for (guint i = 1; i < WINDOW && at[i].op == Z80_LD_WORD && !at[i].home; i++) {
        if (at[i].x != Z80_HL || memcmp(at[i].bytes, at->bytes, sizeof at->bytes) != 0)
            continue;
        memmove(at, at + 1, i * sizeof *at);
        at[i] = store;
        return i + 1;
    }
    return 0;
}

/* The short forms give the same A and carry, but no other flags. */
static guint
turn_a(Z80Instruction *at, const guint8 *live)
{
    if (at->op != Z80_SHIFT || at->y != Z80_A || at->x > Z80_RR || live[0] & F_SET)
        return 0;
    at->op = Z80_TURN;
    return 1;
}

/* SBC HL has set the sign flag already. */
static guint
use_sign(Z80Instruction *at, const guint8 *live)
{
    if (at->op != Z80_SBC_HL || at[1].op != Z80_BIT || at[1].x != 7 || at[1].y != Z80_H ||
        (at[2].op != Z80_JP && at[2].op != Z80_RET) || at[2].x > Z80_Z || live[2] & F_SET)
        return 0;
    at[2].x = at[2].x == Z80_Z ? Z80_P : Z80_M;
    at[1].op = Z80_NOTHING;
    return 3;
}

/* What a register holds, after ADD HL. */
enum {
    OTHER,
    SUM_HIGH,
    SUM_LOW,
    TERM_HIGH,
    TERM_LOW
};

/* Whether the first use of the flags from @at on is their last, and reads only the carry. */
static bool
needs_only_carry(const Z80Instruction *at, const guint8 *live)
{
    guint i = 0;

    while (at[i].op >= Z80_LD && at[i].op <= Z80_EX_DE_HL)
        i++;
    if (at[i].op == Z80_JP || at[i].op == Z80_RET)
        return (at[i].x == Z80_NC || at[i].x == Z80_CARRY) && !(live[i] & F_SET);
    return at[i].op == Z80_TURN && at[i].x == Z80_RLA;
}

/* How many instructions at @at find whether the sum is below the term, and do nothing else. */
static guint
measure_carry_test(const Z80Instruction *at, const guint8 *live, const guint8 *holds)
{
    if (at->op == Z80_ALU && at->x == Z80_OR && at->y == Z80_A && at[1].op == Z80_SBC_HL)
        return holds[Z80_H] == SUM_HIGH && holds[Z80_L] == SUM_LOW &&
                       holds[Z80_HIGH(at[1].x)] == TERM_HIGH &&
                       holds[Z80_LOW(at[1].x)] == TERM_LOW && !(live[1] & Z80_HL_SET)
                   ? 2
                   : 0;
    for (guint i = 0; i < 4; i += 2) {
        if (at[i].op != Z80_LD || at[i].x != Z80_A || at[i].y == Z80_A ||
            holds[at[i].y] != (i ? SUM_HIGH : SUM_LOW) || at[i + 1].op != Z80_ALU ||
            at[i + 1].x != (i ? Z80_SBC : Z80_SUB) || at[i + 1].y == Z80_A ||
            holds[at[i + 1].y] != (i ? TERM_HIGH : TERM_LOW))
            return 0;
    }
    return live[3] & Z80_A_SET ? 0 : 4;
}

/* D+ finds its carry by comparing the sum with a term, but ADD HL has left that in the flag. */
static guint
use_carry(Z80Instruction *at, const guint8 *live)
{
    guint8 holds[Z80_REGISTERS] = {[Z80_H] = SUM_HIGH, [Z80_L] = SUM_LOW};

    if (at->op != Z80_ADD_HL || at->x == Z80_HL)
        return 0;
    holds[Z80_HIGH(at->x)] = TERM_HIGH;
    holds[Z80_LOW(at->x)] = TERM_LOW;
    for (guint i = 1;; i++) {
        guint length = measure_carry_test(at + i, live + i, holds);
        guint8 before[Z80_REGISTERS];

        if (length > 0 && needs_only_carry(at + i + length, live + i + length))
            return drop(at, i, i + length);
        if (at[i].op < Z80_LD || at[i].op > Z80_EX_DE_HL)
            return 0;
        memcpy(before, holds, sizeof before);
        for (guint reg = 0; reg < Z80_REGISTERS; reg++) {
            if (z80_writes(at + i) >> reg & 1)
                holds[reg] = at[i].op == Z80_LD         ? before[at[i].y]
                             : at[i].op == Z80_EX_DE_HL ? before[reg ^ (Z80_D ^ Z80_H)]
                                                        : OTHER;
        }
    }
}

static guint
go_to_callee(Z80Instruction *at, const guint8 *live)
{
    if (at->op != Z80_CALL || at[1].op != Z80_RET || at[1].x != Z80_ALWAYS)
        return 0;
    at->op = Z80_GO_TO;
    at->y |= at[1].y & ~at->x;
    return drop(at, 1, 2);
}

static guint
join_threads(Z80Instruction *at, const guint8 *live)
{
    return at->op == Z80_LEAVE && at[1].op == Z80_ENTER ? drop(at, 0, 2) : 0;
}

static bool
go_round(Z80Code *code)
{
    static guint (*const rules[])(Z80Instruction * at, const guint8 *live) = {
        drop_useless, load_directly,  bypass,          operate_on_memory,
        drop_reload,  step_in_memory, swap_with_stack, clear_a,
        exchange,     wait_on_stack,  store_by_hl,     turn_a,
        use_sign,     use_carry,      go_to_callee,    join_threads};
    guint count = code->instructions->len;
    Z80Instruction padding[WINDOW] = {{0}};
    bool changed = false;

    g_array_append_vals(code->instructions, padding, WINDOW);

    g_autofree guint8 *live = z80_code_find_live(code);
    for (guint i = 0; i < count;) {
        guint done = 0;

        for (guint n = 0; n < G_N_ELEMENTS(rules) && done == 0; n++)
            done = rules[n](z80_at(code, i), live + i);
        changed |= done > 0;
        i += MAX(done, 1);
    }
    z80_code_compact(code);
    return changed;
}

void
z80_peephole(Z80Code *code)
{
    while (go_round(code))
        continue;
}
