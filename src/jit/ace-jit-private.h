/* Private to the JIT: the x86-64 code for each part of an instruction. */
#pragma once

#include "jit/ace-x86.h"
#include "z80/ace-interpreter.h"

#define LD_MEMORY_NUMBER 0x36

/* A handler's parameters. PC is known here, so its register is free. */
#define RUN X86_RDI
#define VALUE X86_RSI
#define TICKS X86_RDX
#define MEMORY X86_RCX
#define HL X86_R8
#define A X86_R9
#define ADDRESS X86_R11
#define FIELD(name) X86_AT(RUN, offsetof(AceZ80Run, name))
#define SHARED(name) X86_AT(X86_R10, offsetof(AceZ80Bus, shared.name))

/* Offsets in the code, for one address. */
typedef struct {
    guint start;
    guint leave;    /* to the interpreter's look at the clock and the marks */
    guint shared;   /* to a second version of it, for when its one byte of memory is not plain */
    guint fallback; /* to its careful function, with nothing changed */
    bool written;
} Labels;

typedef struct {
    GByteArray *code;
    const AceZ80Jit *jit;
    Labels *labels;
    guint pc;
    bool is_shared;       /* it is that second version */
    guint to_interpreter; /* with PC in its register */
} Writer;

/* Registers */

static inline X86Place
pair(guint number)
{
    return number == PAIR_BC   ? FIELD(bc)
           : number == PAIR_DE ? FIELD(de)
           : number == PAIR_HL ? X86_IN(HL)
                               : FIELD(sp);
}

static inline void
load(Writer *w, X86Register to, X86Place from)
{
    x86_put(w->code, X86_LOAD, to, from);
}

static inline void
store(Writer *w, X86Place to, X86Register from)
{
    x86_put(w->code, X86_STORE, from, to);
}

static inline void
load_sum(Writer *w, X86Register to, X86Register from, int step)
{
    x86_put(w->code, X86_LOAD_ADDRESS, to, X86_AT(from, step));
    x86_put(w->code, X86_LOAD_16, to, X86_IN(to));
}

/* Memory. What is read or written is in VALUE. */

static inline void
fall_back(Writer *w, X86Condition condition)
{
    const Labels *labels = &w->labels[w->pc];

    x86_jump(w->code, condition, w->is_shared ? labels->fallback : labels->shared);
}

/* Waits for a byte that is wanted just after the instruction's own, and leaves where it is kept in
 * RAX. It spoils VALUE. */
static inline void
reach_shared(Writer *w, X86Register address, X86Place size)
{
    guint fetched = w->jit->image[w->pc] == LD_MEMORY_NUMBER ? 7 : 4;

    x86_put(w->code, X86_LOAD | X86_WIDE, X86_R10, FIELD(bus));
    load(w, X86_RAX, X86_IN(address));
    x86_put(w->code, X86_SUM(X86_SUB), X86_RAX, SHARED(start));
    x86_put(w->code, X86_SUM(X86_CMP), X86_RAX, size);
    fall_back(w, X86_IF_NO_CARRY);
    x86_put(w->code, X86_SUM(X86_ADD), X86_RAX, SHARED(home));

    x86_put(w->code, X86_LOAD | X86_WIDE, VALUE, X86_IN(TICKS));
    x86_shift_signed(w->code, VALUE, ACE_Z80_TSTATE_SHIFT);
    x86_put(w->code, X86_SUM(X86_ADD) | X86_WIDE, VALUE, FIELD(limit));
    x86_put(w->code, X86_SUM(X86_SUB) | X86_WIDE, VALUE, SHARED(origin));
    x86_put(w->code, X86_SUM(X86_ADD) | X86_WIDE, VALUE, SHARED(waits));
    x86_put(w->code, X86_LOAD_8, VALUE, X86_AT(VALUE, fetched));
    x86_shift(w->code, VALUE, ACE_Z80_TSTATE_SHIFT);
    x86_put(w->code, X86_SUM(X86_ADD) | X86_WIDE, TICKS, X86_IN(VALUE));
}

static inline void
read_byte(Writer *w, X86Register address)
{
    if (w->is_shared) {
        reach_shared(w, address, SHARED(size));
        x86_put(w->code, X86_LOAD_8, VALUE, X86_AT_SUM(MEMORY, X86_RAX));
        return;
    }
    x86_put(w->code, X86_LOAD | X86_WIDE, X86_RAX, FIELD(marks));
    x86_test_8(w->code, X86_AT_SUM(X86_RAX, address), ACE_Z80_SPECIAL);
    fall_back(w, X86_IF_NOT_ZERO);
    x86_put(w->code, X86_LOAD_8, VALUE, X86_AT_SUM(MEMORY, address));
}

static inline void
read_word(Writer *w)
{
    read_byte(w, ADDRESS);
    load_sum(w, X86_RAX, ADDRESS, 1);
    x86_put(w->code, X86_LOAD_8, X86_RAX, X86_AT_SUM(MEMORY, X86_RAX));
    x86_shift(w->code, X86_RAX, 8);
    x86_put(w->code, X86_SUM(X86_OR), VALUE, X86_IN(X86_RAX));
}

static inline void
check_write(Writer *w, X86Register address)
{
    load(w, X86_RAX, X86_IN(address));
    x86_shift(w->code, X86_RAX, -ACE_Z80_PAGE_BITS);
    x86_put(w->code, X86_LOAD | X86_WIDE, X86_R10, FIELD(special_writes));
    x86_put(w->code, X86_BIT_TEST | X86_WIDE, X86_RAX, X86_IN(X86_R10));
    fall_back(w, X86_IF_CARRY);
}

static inline void
write_word(Writer *w)
{
    load_sum(w, X86_RAX, ADDRESS, 1);
    check_write(w, X86_RAX);
    check_write(w, ADDRESS);
    x86_put(w->code, X86_STORE_8, VALUE, X86_AT_SUM(MEMORY, ADDRESS));
    load_sum(w, X86_RAX, ADDRESS, 1);
    x86_shift(w->code, VALUE, -8);
    x86_put(w->code, X86_STORE_8, VALUE, X86_AT_SUM(MEMORY, X86_RAX));
}

static inline void
push_value(Writer *w)
{
    load(w, ADDRESS, FIELD(sp));
    load_sum(w, ADDRESS, ADDRESS, -2);
    write_word(w);
    store(w, FIELD(sp), ADDRESS);
}

static inline void
pop_value(Writer *w)
{
    load(w, ADDRESS, FIELD(sp));
    read_word(w);
    load_sum(w, ADDRESS, ADDRESS, 2);
    store(w, FIELD(sp), ADDRESS);
}

/* Operands of 8 bits, through VALUE */

static inline void
get_operand(Writer *w, guint reg)
{
    if (reg == REG_MEMORY) {
        read_byte(w, HL);
        return;
    }
    load(w, VALUE, reg == REG_A ? X86_IN(A) : pair(reg / 2));
    if (reg % 2 == 0)
        x86_shift(w->code, VALUE, -8);
    else if (reg != REG_A)
        x86_put(w->code, X86_LOAD_8, VALUE, X86_IN(VALUE));
}

static inline void
set_operand(Writer *w, guint reg)
{
    if (reg == REG_MEMORY && w->is_shared) {
        load(w, ADDRESS, X86_IN(VALUE));
        reach_shared(w, HL, SHARED(written_size));
        x86_put(w->code, X86_STORE_8, ADDRESS, X86_AT_SUM(MEMORY, X86_RAX));
    } else if (reg == REG_MEMORY) {
        check_write(w, HL);
        x86_put(w->code, X86_STORE_8, VALUE, X86_AT_SUM(MEMORY, HL));
    } else if (reg == REG_A) {
        load(w, A, X86_IN(VALUE));
    } else {
        load(w, X86_RAX, pair(reg / 2));
        x86_sum(w->code, X86_AND, X86_IN(X86_RAX), reg % 2 == 0 ? 0x00FF : 0xFF00);
        if (reg % 2 == 0)
            x86_shift(w->code, VALUE, 8);
        x86_put(w->code, X86_SUM(X86_OR), X86_RAX, X86_IN(VALUE));
        store(w, pair(reg / 2), X86_RAX);
    }
}

/* Flags */

/* Sets F to RAX, and notes Q. */
static inline void
keep_flags(Writer *w)
{
    store(w, FIELD(f), X86_RAX);
    load_sum(w, X86_RAX, TICKS, 1);
    store(w, FIELD(flagged), X86_RAX);
}

static inline void
add_bits(Writer *w, X86Place from, guint mask)
{
    load(w, X86_R10, from);
    x86_sum(w->code, X86_AND, X86_IN(X86_R10), mask);
    x86_put(w->code, X86_SUM(X86_OR), X86_RAX, X86_IN(X86_R10));
}

/* From the host's. Bits 3 and 5 are those of @leaked. */
static inline void
take_flags(Writer *w, bool is_logic, guint always, X86Register leaked)
{
    x86_save_flags(w->code);
    if (!is_logic)
        x86_put(w->code, X86_SET_IF_OVERFLOW, 0, X86_IN(X86_R10));
    x86_shift(w->code, X86_RAX, -8);
    x86_sum(w->code, X86_AND, X86_IN(X86_RAX),
            is_logic ? FLAGS_SZP : FLAG_S | FLAG_Z | FLAG_H | FLAG_C);
    if (!is_logic) {
        x86_put(w->code, X86_LOAD_8, X86_R10, X86_IN(X86_R10));
        x86_put(w->code, X86_LOAD_ADDRESS, X86_RAX, (X86Place){true, X86_RAX, X86_R10, 2, 0});
    }
    if (always)
        x86_sum(w->code, X86_OR, X86_IN(X86_RAX), always);
    add_bits(w, X86_IN(leaked), FLAGS_53);
    keep_flags(w);
}

static inline void
do_sum(Writer *w, guint operation)
{
    static const X86Sum sums[] = {X86_ADD, X86_ADC, X86_SUB, X86_SBB,
                                  X86_AND, X86_XOR, X86_OR,  X86_CMP};
    static const guint8 always[] = {0, 0, FLAG_N, FLAG_N, FLAG_H, 0, 0, FLAG_N};
    X86Sum sum = sums[operation];

    if (sum == X86_ADC || sum == X86_SBB)
        x86_load_carry(w->code, FIELD(f));
    x86_put(w->code, X86_SUM_8(sum), VALUE, X86_IN(A));
    take_flags(w, sum == X86_AND || sum == X86_XOR || sum == X86_OR, always[operation],
               sum == X86_CMP ? VALUE : A);
}

static inline void
add_to_hl(Writer *w, guint number)
{
    load(w, VALUE, pair(number));
    load_sum(w, X86_RAX, HL, 1);
    store(w, FIELD(memptr), X86_RAX);
    x86_put(w->code, X86_LOAD_ADDRESS, ADDRESS, X86_AT_SUM(HL, VALUE));
    x86_put(w->code, X86_SUM(X86_XOR), VALUE, X86_IN(HL));
    x86_put(w->code, X86_SUM(X86_XOR), VALUE, X86_IN(ADDRESS));
    x86_put(w->code, X86_LOAD_16, HL, X86_IN(ADDRESS));
    x86_shift(w->code, VALUE, -8);
    x86_shift(w->code, ADDRESS, -8);
    load(w, X86_RAX, X86_IN(ADDRESS));
    x86_shift(w->code, X86_RAX, -8);
    add_bits(w, X86_IN(ADDRESS), FLAGS_53);
    add_bits(w, X86_IN(VALUE), FLAG_H);
    add_bits(w, FIELD(f), FLAGS_SZP);
    keep_flags(w);
}

/* Going on */

/* To @target, or with -1 to the address in VALUE. With @may_fall, gives the address whose code must
 * come next, or -1. */
static inline int
go(Writer *w, int target, guint tstates, bool may_fall)
{
    bool is_here = target >= 0 && (guint) target < w->jit->size;
    guint leave = is_here ? w->labels[target].leave : w->to_interpreter;

    if (target >= 0 && !is_here)
        x86_set(w->code, X86_IN(VALUE), target);
    x86_sum(w->code, X86_ADD | X86_WIDE, X86_IN(TICKS), tstates * ACE_Z80_TSTATE + 1);
    x86_jump(w->code, X86_IF_NOT_NEGATIVE, leave);
    x86_put(w->code, X86_LOAD | X86_WIDE, X86_RAX, FIELD(marks));
    x86_test_8(w->code, is_here ? X86_AT(X86_RAX, target) : X86_AT_SUM(X86_RAX, VALUE), 0xFF);
    x86_jump(w->code, X86_IF_NOT_ZERO, leave);
    if (is_here && may_fall && !w->labels[target].written)
        return target;
    if (is_here) {
        x86_jump(w->code, X86_ALWAYS, w->labels[target].start);
        return -1;
    }
    x86_sum(w->code, X86_CMP, X86_IN(VALUE), w->jit->size);
    x86_jump(w->code, X86_IF_NO_CARRY, leave);
    x86_set_pointer(w->code, X86_RAX, (guintptr) w->jit->entries);
    x86_put(w->code, X86_GO_BY, X86_JUMP, (X86Place){true, X86_RAX, VALUE, 3, 0});
    return -1;
}

static inline int
go_past(Writer *w, guint length, guint tstates)
{
    return go(w, (int) (w->pc + length), tstates, !w->is_shared);
}

static inline int
go_to(Writer *w, guint16 target, guint tstates)
{
    x86_set(w->code, FIELD(memptr), target);
    return go(w, target, tstates, false);
}

static inline int
go_back(Writer *w, guint tstates)
{
    pop_value(w);
    store(w, FIELD(memptr), VALUE);
    return go(w, -1, tstates, false);
}

static inline int
call_to(Writer *w, guint16 target, guint length, guint tstates)
{
    x86_set(w->code, X86_IN(VALUE), w->pc + length);
    push_value(w);
    return go_to(w, target, tstates);
}

/* Gives the jump, for x86_land(). */
static inline guint
skip_unless(Writer *w, guint code)
{
    static const guint8 flags[] = {FLAG_Z, FLAG_C, FLAG_P, FLAG_S};

    x86_test_8(w->code, FIELD(f), flags[code / 2]);
    x86_jump(w->code, code % 2 ? X86_IF_ZERO : X86_IF_NOT_ZERO, 0);
    return w->code->len;
}

static inline int
hand_over(Writer *w, AceZ80Handler *handler)
{
    x86_set(w->code, X86_IN(VALUE), w->pc);
    x86_set_pointer(w->code, X86_RAX, (guintptr) handler);
    x86_put(w->code, X86_GO_BY, X86_JUMP, X86_IN(X86_RAX));
    return -1;
}
