/* The JIT: compiles a ROM to x86-64, once, with an entry at every address.
 *
 * Each instruction becomes what its function in ace-interpreter-fast.c does, with the same
 * registers and the same look at the clock and the marks, but with its operands known and no jump
 * to the next. The two jump freely into each other, so only the common instructions are here, and
 * only when their memory is plain. It must agree with the interpreter to the T-state. */
#include "jit/ace-jit.h"

#include "jit/ace-jit-private.h"
#include "platform/ace-process.h"

#define MOST_ROMS 8 /* any more are interpreted */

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
    case 0xE9:
        x86_put(w->code, X86_LOAD | X86_WIDE, X86_RAX, FIELD(lookout.expected));
        x86_sum(w->code, X86_CMP | X86_WIDE, X86_IN(X86_RAX), 0);
        x86_jump(w->code, X86_IF_ZERO, 0);
        skip = w->code->len;
        x86_test_8(w->code, X86_AT_SUM(X86_RAX, HL), 0xFF);
        fall_back(w, X86_IF_ZERO);
        x86_land(w->code, skip);
        load(w, VALUE, X86_IN(HL));
        return go(w, -1, 4, false);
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
    case 0xED:
        if (bytes[1] != 0x4B && bytes[1] != 0x5B)
            return write_jump(w, bytes);
        word = word_of(bytes[3], bytes[2]);
        x86_set(w->code, X86_IN(ADDRESS), word);
        read_word(w);
        store(w, pair(bytes[1] >> 4 & 3), VALUE);
        x86_set(w->code, FIELD(memptr), word + 1);
        x86_sum(w->code, X86_ADD | X86_WIDE, X86_IN(TICKS), 1); /* R counts the prefix */
        return go_past(w, 4, 20);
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
    const guint8 *bytes = w->jit->image + w->pc;
    guint x = bytes[0] >> 6, y = bytes[0] >> 3 & 7, z = bytes[0] & 7;

    if (w->pc + LONGEST_INSTRUCTION > w->jit->size)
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

static bool
uses_one_byte(guint8 opcode)
{
    return opcode == 0x0A || opcode == 0x1A || opcode == LD_MEMORY_NUMBER ||
           (opcode >= 0x40 && opcode < 0xC0 && (opcode & 7) == REG_MEMORY) || opcode >> 3 == 0x0E;
}

/* Whatever starts an instruction is followed by the next, so most need no jump. */
static void
write_all(Writer *w)
{
    guint size = w->jit->size;

    g_byte_array_set_size(w->code, 0);
    w->pc = 0;
    w->is_shared = true;
    x86_set_pointer(w->code, X86_RAX, (guintptr) ace_z80_go_on);
    x86_put(w->code, X86_GO_BY, X86_JUMP, X86_IN(X86_RAX));
    for (; w->pc < size; w->pc++) {
        w->labels[w->pc].written = false;
        w->labels[w->pc].leave = w->code->len;
        x86_set(w->code, X86_IN(VALUE), w->pc);
        x86_jump(w->code, X86_ALWAYS, w->to_interpreter);
        w->labels[w->pc].shared = w->code->len;
        if (uses_one_byte(w->jit->image[w->pc]))
            write_instruction(w);
        w->labels[w->pc].fallback = w->code->len;
        hand_over(w, ace_z80_find_handler(w->jit->image + w->pc, true));
    }
    w->is_shared = false;
    for (guint first = 0; first < size; first++) {
        for (int next = (int) first; next >= 0 && !w->labels[next].written;) {
            w->pc = next;
            w->labels[next].start = w->code->len;
            w->labels[next].written = true;
            next = write_instruction(w);
        }
    }
}

/* Fails if the host will not run the code. */
static bool
fill_entries(AceZ80Jit *jit)
{
    g_autoptr(GByteArray) code = g_byte_array_new();
    g_autofree Labels *labels = g_new0(Labels, jit->size);
    Writer writer = {code, jit, labels, 0, false, 0};

    write_all(&writer);
    write_all(&writer);

    const guint8 *pages = ace_process_map_code(code->data, code->len);
    for (guint i = 0; pages && i < jit->size; i++)
        jit->entries[i] = (AceZ80Handler *) (pages + labels[i].start);
    return pages != NULL;
}

const AceZ80Jit *
ace_jit_compile(const guint8 *image, guint size)
{
    static GMutex lock;
    static AceZ80Jit made[MOST_ROMS];
    G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&lock);

    for (AceZ80Jit *one = made; one < made + MOST_ROMS && !g_getenv("ACEWRIGHT_INTERPRET"); one++) {
        if (!one->image) {
            *one = (AceZ80Jit){g_memdup2(image, size), g_new(AceZ80Handler *, size), size, false};
            one->works = fill_entries(one);
        }
        if (one->size == size && memcmp(one->image, image, size) == 0)
            return one->works ? one : NULL;
    }
    return NULL;
}
