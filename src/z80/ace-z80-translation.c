/* Translates a ROM to x86-64, once, with an entry at every address.
 *
 * Each instruction becomes what its function in ace-z80-hurry.c does, with the same registers and
 * the same look at the clock and the marks, but with its operands known and no jump to the next. The
 * two jump freely into each other, so only the common instructions are here, and only when their
 * memory is plain. */
#include "z80/ace-x86.h"
#include "z80/ace-z80-core-private.h"

#include <sys/mman.h>

#define MOST_ROMS 8 /* any more are interpreted */
#define LONGEST_INSTRUCTION 4

/* A handler's parameters. PC is known here, so its register is free. */
#define RUN X86_RDI
#define VALUE X86_RSI
#define TICKS X86_RDX
#define MEMORY X86_RCX
#define HL X86_R8
#define A X86_R9
#define ADDRESS X86_R11
#define FIELD(name) X86_AT(RUN, offsetof(AceZ80Run, name))

/* Offsets in the code, for one address. */
typedef struct {
    guint start;
    guint leave;    /* to the interpreter's look at the clock and the marks */
    guint fallback; /* to its careful function, with nothing changed */
    bool written;
} Labels;

typedef struct {
    GByteArray *code;
    const AceZ80Translation *translation;
    Labels *labels;
    guint pc;
    guint to_interpreter; /* with PC in its register */
} Writer;

/* Registers */

static X86Place
pair(guint number)
{
    return number == PAIR_BC   ? FIELD(bc)
           : number == PAIR_DE ? FIELD(de)
           : number == PAIR_HL ? X86_IN(HL)
                               : FIELD(sp);
}

static void
load(Writer *w, X86Register to, X86Place from)
{
    x86_put(w->code, X86_LOAD, to, from);
}

static void
store(Writer *w, X86Place to, X86Register from)
{
    x86_put(w->code, X86_STORE, from, to);
}

static void
load_sum(Writer *w, X86Register to, X86Register from, int step)
{
    x86_put(w->code, X86_LOAD_ADDRESS, to, X86_AT(from, step));
    x86_put(w->code, X86_LOAD_16, to, X86_IN(to));
}

/* Memory. What is read or written is in VALUE. */

static void
fall_back(Writer *w, X86Condition condition)
{
    x86_jump(w->code, condition, w->labels[w->pc].fallback);
}

static void
read_byte(Writer *w, X86Register address)
{
    x86_put(w->code, X86_LOAD | X86_WIDE, X86_RAX, FIELD(marks));
    x86_test_8(w->code, X86_AT_SUM(X86_RAX, address), ACE_Z80_SPECIAL);
    fall_back(w, X86_IF_NOT_ZERO);
    x86_put(w->code, X86_LOAD_8, VALUE, X86_AT_SUM(MEMORY, address));
}

static void
read_word(Writer *w)
{
    read_byte(w, ADDRESS);
    load_sum(w, X86_RAX, ADDRESS, 1);
    x86_put(w->code, X86_LOAD_8, X86_RAX, X86_AT_SUM(MEMORY, X86_RAX));
    x86_shift(w->code, X86_RAX, 8);
    x86_put(w->code, X86_SUM(X86_OR), VALUE, X86_IN(X86_RAX));
}

static void
check_write(Writer *w, X86Register address)
{
    load(w, X86_RAX, X86_IN(address));
    x86_shift(w->code, X86_RAX, -ACE_Z80_PAGE_BITS);
    x86_put(w->code, X86_LOAD | X86_WIDE, X86_R10, FIELD(special_writes));
    x86_put(w->code, X86_BIT_TEST | X86_WIDE, X86_RAX, X86_IN(X86_R10));
    fall_back(w, X86_IF_CARRY);
}

static void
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

static void
push_value(Writer *w)
{
    load(w, ADDRESS, FIELD(sp));
    load_sum(w, ADDRESS, ADDRESS, -2);
    write_word(w);
    store(w, FIELD(sp), ADDRESS);
}

static void
pop_value(Writer *w)
{
    load(w, ADDRESS, FIELD(sp));
    read_word(w);
    load_sum(w, ADDRESS, ADDRESS, 2);
    store(w, FIELD(sp), ADDRESS);
}

/* Operands of 8 bits, through VALUE */

static void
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

static void
set_operand(Writer *w, guint reg)
{
    if (reg == REG_MEMORY) {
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
static void
keep_flags(Writer *w)
{
    store(w, FIELD(f), X86_RAX);
    load_sum(w, X86_RAX, TICKS, 1);
    store(w, FIELD(flagged), X86_RAX);
}

static void
add_bits(Writer *w, X86Place from, guint mask)
{
    load(w, X86_R10, from);
    x86_sum(w->code, X86_AND, X86_IN(X86_R10), mask);
    x86_put(w->code, X86_SUM(X86_OR), X86_RAX, X86_IN(X86_R10));
}

/* From the host's. Bits 3 and 5 are those of @leaked. */
static void
take_flags(Writer *w, bool is_logic, guint always, X86Register leaked)
{
    x86_save_flags(w->code);
    if (!is_logic)
        x86_put(w->code, X86_SET_IF_OVERFLOW, 0, X86_IN(X86_R10));
    x86_shift(w->code, X86_RAX, -8);
    x86_sum(w->code, X86_AND, X86_IN(X86_RAX), is_logic ? FLAGS_SZP : FLAG_S | FLAG_Z | FLAG_H | FLAG_C);
    if (!is_logic) {
        x86_put(w->code, X86_LOAD_8, X86_R10, X86_IN(X86_R10));
        x86_put(w->code, X86_LOAD_ADDRESS, X86_RAX, (X86Place){true, X86_RAX, X86_R10, 2, 0});
    }
    if (always)
        x86_sum(w->code, X86_OR, X86_IN(X86_RAX), always);
    add_bits(w, X86_IN(leaked), FLAGS_53);
    keep_flags(w);
}

static void
do_sum(Writer *w, guint operation)
{
    static const X86Sum sums[] = {X86_ADD, X86_ADC, X86_SUB, X86_SBB, X86_AND, X86_XOR, X86_OR, X86_CMP};
    static const guint8 always[] = {0, 0, FLAG_N, FLAG_N, FLAG_H, 0, 0, FLAG_N};
    X86Sum sum = sums[operation];

    if (sum == X86_ADC || sum == X86_SBB)
        x86_load_carry(w->code, FIELD(f));
    x86_put(w->code, X86_SUM_8(sum), VALUE, X86_IN(A));
    take_flags(w, sum == X86_AND || sum == X86_XOR || sum == X86_OR, always[operation], sum == X86_CMP ? VALUE : A);
}

static void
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
static int
go(Writer *w, int target, guint tstates, bool may_fall)
{
    bool is_here = target >= 0 && (guint) target < w->translation->size;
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
    x86_sum(w->code, X86_CMP, X86_IN(VALUE), w->translation->size);
    x86_jump(w->code, X86_IF_NO_CARRY, leave);
    x86_set_pointer(w->code, X86_RAX, (guintptr) w->translation->entries);
    x86_put(w->code, X86_GO_BY, X86_JUMP, (X86Place){true, X86_RAX, VALUE, 3, 0});
    return -1;
}

static int
go_past(Writer *w, guint length, guint tstates)
{
    return go(w, (int) (w->pc + length), tstates, true);
}

static int
go_to(Writer *w, guint16 target, guint tstates)
{
    x86_set(w->code, FIELD(memptr), target);
    return go(w, target, tstates, false);
}

static int
go_back(Writer *w, guint tstates)
{
    pop_value(w);
    store(w, FIELD(memptr), VALUE);
    return go(w, -1, tstates, false);
}

static int
call_to(Writer *w, guint16 target, guint length, guint tstates)
{
    x86_set(w->code, X86_IN(VALUE), w->pc + length);
    push_value(w);
    return go_to(w, target, tstates);
}

/* Gives the jump, for x86_land(). */
static guint
skip_unless(Writer *w, guint code)
{
    static const guint8 flags[] = {FLAG_Z, FLAG_C, FLAG_P, FLAG_S};

    x86_test_8(w->code, FIELD(f), flags[code / 2]);
    x86_jump(w->code, code % 2 ? X86_IF_ZERO : X86_IF_NOT_ZERO, 0);
    return w->code->len;
}

static int
hand_over(Writer *w, AceZ80Handler *handler)
{
    x86_set(w->code, X86_IN(VALUE), w->pc);
    x86_set_pointer(w->code, X86_RAX, (guintptr) handler);
    x86_put(w->code, X86_GO_BY, X86_JUMP, X86_IN(X86_RAX));
    return -1;
}

/* Instructions. Each function gives what go() did. */

static int
write_jump(Writer *w, const guint8 *bytes)
{
    guint y = bytes[0] >> 3 & 7;
    guint16 far = word_of(bytes[2], bytes[1]), near = w->pc + 2 + (gint8) bytes[1];
    guint skip = 0;

    switch (bytes[0]) {
    case 0x18: return go_to(w, near, 12);
    case 0xC3: return go_to(w, far, 10);
    case 0x10:
        if (near == w->pc)
            break;
        load(w, VALUE, FIELD(bc));
        load_sum(w, VALUE, VALUE, -0x100);
        store(w, FIELD(bc), VALUE);
        x86_sum(w->code, X86_CMP, X86_IN(VALUE), 0x100);
        x86_jump(w->code, X86_IF_CARRY, 0);
        skip = w->code->len;
        go_to(w, near, 13);
        x86_land(w->code, skip);
        return go_past(w, 2, 8);
    case 0xC9: return go_back(w, 10);
    case 0xCD: return call_to(w, far, 3, 17);
    default: break;
    }
    if ((bytes[0] & 0xC7) == 0xC7)
        return call_to(w, 8 * y, 1, 11);
    if ((bytes[0] & 0xE7) == 0x20) {
        skip = skip_unless(w, y - 4);
        go_to(w, near, 12);
        x86_land(w->code, skip);
        return go_past(w, 2, 7);
    }
    if ((bytes[0] & 0xC7) == 0xC0) {
        skip = skip_unless(w, y);
        go_back(w, 11);
        x86_land(w->code, skip);
        return go_past(w, 1, 5);
    }
    return hand_over(w, ace_z80_find_handler(bytes, false));
}

static int
write_pair(Writer *w, const guint8 *bytes)
{
    guint number = bytes[0] >> 4 & 3;
    guint16 word = word_of(bytes[2], bytes[1]);

    switch (bytes[0] >= 0xF0 ? 0 : bytes[0] & 0xCF) {
    case 0x01: x86_set(w->code, pair(number), word); return go_past(w, 3, 10);
    case 0x03:
    case 0x0B:
        load(w, VALUE, pair(number));
        load_sum(w, VALUE, VALUE, bytes[0] & 8 ? -1 : 1);
        store(w, pair(number), VALUE);
        return go_past(w, 1, 6);
    case 0x09: add_to_hl(w, number); return go_past(w, 1, 11);
    case 0xC1:
        pop_value(w);
        store(w, pair(number), VALUE);
        return go_past(w, 1, 10);
    case 0xC5:
        load(w, VALUE, pair(number));
        push_value(w);
        return go_past(w, 1, 11);
    default: break;
    }
    switch (bytes[0]) {
    case 0x0A:
    case 0x1A:
        load(w, ADDRESS, pair(number));
        read_byte(w, ADDRESS);
        set_operand(w, REG_A);
        load_sum(w, VALUE, ADDRESS, 1);
        store(w, FIELD(memptr), VALUE);
        return go_past(w, 1, 7);
    case 0x22:
        x86_set(w->code, X86_IN(ADDRESS), word);
        load(w, VALUE, X86_IN(HL));
        write_word(w);
        x86_set(w->code, FIELD(memptr), word + 1);
        return go_past(w, 3, 16);
    case 0x2A:
        x86_set(w->code, X86_IN(ADDRESS), word);
        read_word(w);
        load(w, HL, X86_IN(VALUE));
        x86_set(w->code, FIELD(memptr), word + 1);
        return go_past(w, 3, 16);
    case 0xEB:
        load(w, VALUE, FIELD(de));
        store(w, FIELD(de), HL);
        load(w, HL, X86_IN(VALUE));
        return go_past(w, 1, 4);
    default: return write_jump(w, bytes);
    }
}

static int
write_instruction(Writer *w)
{
    const guint8 *bytes = w->translation->image + w->pc;
    guint x = bytes[0] >> 6, y = bytes[0] >> 3 & 7, z = bytes[0] & 7;

    if (w->pc + LONGEST_INSTRUCTION > w->translation->size)
        return hand_over(w, ace_z80_find_handler(bytes, true));
    if (x == 1 && (y != REG_MEMORY || z != REG_MEMORY)) {
        get_operand(w, z);
        set_operand(w, y);
        return go_past(w, 1, y == REG_MEMORY || z == REG_MEMORY ? 7 : 4);
    }
    if (x == 2) {
        get_operand(w, z);
        do_sum(w, y);
        return go_past(w, 1, z == REG_MEMORY ? 7 : 4);
    }
    if (z == 6 && x != 1) {
        x86_set(w->code, X86_IN(VALUE), bytes[1]);
        (x == 0 ? set_operand : do_sum)(w, y);
        return go_past(w, 2, x == 0 && y == REG_MEMORY ? 10 : 7);
    }
    if (x == 0 && (z == 4 || z == 5) && y != REG_MEMORY) {
        get_operand(w, y);
        x86_load_carry(w->code, FIELD(f));
        x86_put(w->code, X86_STEP_8, z - 4, X86_IN(VALUE));
        take_flags(w, false, z == 5 ? FLAG_N : 0, VALUE);
        set_operand(w, y);
        return go_past(w, 1, 4);
    }
    return write_pair(w, bytes);
}

/* The whole ROM */

/* Whatever starts an instruction is followed by the next, so most need no jump. */
static void
write_all(Writer *w)
{
    guint size = w->translation->size;

    g_byte_array_set_size(w->code, 0);
    w->pc = 0;
    x86_set_pointer(w->code, X86_RAX, (guintptr) ace_z80_go_on);
    x86_put(w->code, X86_GO_BY, X86_JUMP, X86_IN(X86_RAX));
    for (; w->pc < size; w->pc++) {
        w->labels[w->pc].written = false;
        w->labels[w->pc].leave = w->code->len;
        x86_set(w->code, X86_IN(VALUE), w->pc);
        x86_jump(w->code, X86_ALWAYS, w->to_interpreter);
        w->labels[w->pc].fallback = w->code->len;
        hand_over(w, ace_z80_find_handler(w->translation->image + w->pc, true));
    }
    for (guint first = 0; first < size; first++) {
        for (int next = (int) first; next >= 0 && !w->labels[next].written;) {
            w->pc = next;
            w->labels[next].start = w->code->len;
            w->labels[next].written = true;
            next = write_instruction(w);
        }
    }
}

/* The code can never be written and run at once. Fails if the host will not run it. */
static bool
fill_entries(AceZ80Translation *translation)
{
    g_autoptr(GByteArray) code = g_byte_array_new();
    g_autofree Labels *labels = g_new0(Labels, translation->size);
    Writer writer = {code, translation, labels, 0, 0};

    write_all(&writer);
    write_all(&writer);

    guint8 *pages = mmap(NULL, code->len, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (pages == MAP_FAILED)
        return false;
    memcpy(pages, code->data, code->len);
    if (mprotect(pages, code->len, PROT_READ | PROT_EXEC) != 0) {
        munmap(pages, code->len);
        return false;
    }
    for (guint i = 0; i < translation->size; i++)
        translation->entries[i] = (AceZ80Handler *) (pages + labels[i].start);
    return true;
}

static bool
suits_host(void)
{
#if defined(__x86_64__) && defined(__LP64__)
    return !g_getenv("ACEWRIGHT_INTERPRET");
#else
    return false;
#endif
}

const AceZ80Translation *
ace_z80_translate(const guint8 *image, guint size)
{
    static GMutex lock;
    static AceZ80Translation made[MOST_ROMS];
    G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&lock);

    for (AceZ80Translation *one = made; one < made + MOST_ROMS && suits_host(); one++) {
        if (!one->image) {
            *one = (AceZ80Translation){g_memdup2(image, size), size, g_new(AceZ80Handler *, size), false};
            one->works = fill_entries(one);
        }
        if (one->size == size && memcmp(one->image, image, size) == 0)
            return one->works ? one : NULL;
    }
    return NULL;
}
