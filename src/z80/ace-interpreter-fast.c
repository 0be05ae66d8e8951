/* The Z80 at speed. Each opcode has a function that calls nothing but the next one's, as its last
 * act, so the compiler makes that a jump and saves no register. What would need any other call is
 * given up before it has changed anything, and is run again by a second, careful function. */
#include "z80/ace-interpreter-plain-private.h"

#define JP_HL 0xE9
#define DJNZ 0x10
#define DJNZ_TSTATES 13

/* Where those calls do not become jumps, this bounds the stack. */
#if defined(__OPTIMIZE__) && !defined(__SANITIZE_ADDRESS__)
#define LONGEST_RUN 8192
#else
#define LONGEST_RUN 256
#endif

#define PARAMETERS                                                                                 \
    AceZ80Run *restrict run, size_t pc, int64_t ticks, uint8_t *memory, size_t hl, size_t a
#define ARGUMENTS run, pc, ticks, memory, hl, a

static AceZ80Handler *const unprefixed[256];

NO_INLINE __attribute__((cold)) static bool
leave(PARAMETERS)
{
    unsigned refresh = (uint16_t) ticks;

    run->cpu->pc = pc;
    run->cpu->clock = run->limit + (ticks >> ACE_Z80_TSTATE_SHIFT);
    run->cpu->flagged = run->flagged == refresh;
    run->cpu->r = (run->cpu->r & 0x80) | (refresh & 0x7F);
    run->hl = hl;
    run->a = a;
    return true;
}

static bool
give_up(PARAMETERS)
{
    return !leave(ARGUMENTS);
}

INLINE bool
dispatch(PARAMETERS)
{
    return (pc < run->jit_size ? run->entries[pc] : unprefixed[memory[pc]])(ARGUMENTS);
}

INLINE bool
go_on(PARAMETERS)
{
    if (UNLIKELY(ticks >= 0) || UNLIKELY(run->marks[pc]))
        return leave(ARGUMENTS);
    return dispatch(ARGUMENTS);
}

bool
ace_z80_go_on(PARAMETERS)
{
    return go_on(ARGUMENTS);
}

/* Only the bus needs the true time. */
INLINE uint64_t
base_clock(const AceZ80Run *run, int64_t ticks, Manner manner)
{
    return manner == CAREFUL ? run->limit + (ticks >> ACE_Z80_TSTATE_SHIFT) : 0;
}

INLINE Core
start(PARAMETERS, unsigned fetches, Manner manner)
{
    Core core = load_core(run, memory, manner);

    if (hl > UINT16_MAX || a > UINT8_MAX)
        __builtin_unreachable();
    core.hl = hl;
    core.a = a;
    core.pc = (uint16_t) (pc + fetches);
    core.clock = base_clock(run, ticks, manner) + (uint64_t) 4 * fetches;
    core.refresh = (uint16_t) ticks + fetches;
    core.flagged = run->flagged;
    return core;
}

/* Gives the ticks. */
INLINE int64_t
finish(const Core *c, int64_t ticks, unsigned fetches)
{
    store_core(c);
    c->run->flagged = c->flagged;
    return ticks + (int64_t) (c->clock - base_clock(c->run, ticks, c->manner)) * ACE_Z80_TSTATE +
           fetches;
}

INLINE uint8_t
after(const uint8_t *memory, size_t pc)
{
    return memory[(uint16_t) (pc + 1)];
}

INLINE void
execute_with_index(Core *c, uint8_t opcode, uint16_t *index)
{
    uint16_t copy = *index;

    execute_indexed(c, opcode, &copy);
    if (!c->gave_up)
        *index = copy;
}

/* clang-format off */
#define FUNCTION(name, fetches, manner, otherwise, ...)                                    \
    NO_INLINE static bool name(PARAMETERS)                                               \
    {                                                                                      \
        Core core = start(ARGUMENTS, fetches, manner);                                     \
        Core *c = &core;                                                                   \
        __VA_ARGS__;                                                                       \
        if (UNLIKELY(c->gave_up))                                                        \
            return otherwise(ARGUMENTS);                                                   \
        return go_on(run, c->pc, finish(c, ticks, fetches), memory, c->hl, c->a);              \
    }

#define HANDLER(name, fetches, ...)                                                        \
    FUNCTION(name##_carefully, fetches, CAREFUL, give_up, __VA_ARGS__)                     \
    FUNCTION(name, fetches, FAST, name##_carefully, __VA_ARGS__)

#define EACH_16(DO, p, h)                                                                  \
    DO(p, h##0) DO(p, h##1) DO(p, h##2) DO(p, h##3) DO(p, h##4) DO(p, h##5) DO(p, h##6)    \
    DO(p, h##7) DO(p, h##8) DO(p, h##9) DO(p, h##A) DO(p, h##B) DO(p, h##C) DO(p, h##D)    \
    DO(p, h##E) DO(p, h##F)
#define EACH_64(DO, p, a, b, c, d) \
    EACH_16(DO, p, a) EACH_16(DO, p, b) EACH_16(DO, p, c) EACH_16(DO, p, d)

/* What follows each prefix. The rest of ED does nothing, and the rest of DD and FD is decoded. */
#define EACH_CB(DO)                                                                        \
    EACH_64(DO, bits, 0x0, 0x1, 0x2, 0x3) EACH_64(DO, bits, 0x4, 0x5, 0x6, 0x7)            \
    EACH_64(DO, bits, 0x8, 0x9, 0xA, 0xB) EACH_64(DO, bits, 0xC, 0xD, 0xE, 0xF)
#define EACH_ED(DO)                                                                        \
    EACH_64(DO, ed_regular, 0x4, 0x5, 0x6, 0x7)                                            \
    DO(block, 0xA0) DO(block, 0xA1) DO(block, 0xA8) DO(block, 0xA9)

#define DEFINE(kind, opcode) HANDLER(op_##kind##_##opcode, 2, execute_##kind(c, opcode))
#define LIST(kind, opcode) [opcode] = op_##kind##_##opcode,

EACH_CB(DEFINE)
EACH_ED(DEFINE)
HANDLER(op_jp_iy, 2, execute_with_index(c, JP_HL, &c->cpu->iy))
HANDLER(op_bits_ix, 2, execute_with_index(c, 0xCB, &c->cpu->ix))
HANDLER(op_any_ix, 2, execute_with_index(c, after(memory, pc), &c->cpu->ix))
HANDLER(op_any_iy, 2, execute_with_index(c, after(memory, pc), &c->cpu->iy))
/* clang-format on */

static AceZ80Handler *const after_cb[256] = {EACH_CB(LIST)};

static bool
op_cb(PARAMETERS)
{
    return after_cb[after(memory, pc)](ARGUMENTS);
}

/* These move and search the screen, so they go round without being fetched, while they are still
 * there. */
INLINE bool
repeat_block(PARAMETERS, uint8_t opcode)
{
    size_t first = pc;

    do {
        Core core = start(ARGUMENTS, 2, CAREFUL);

        execute_block(&core, opcode);
        if (core.gave_up)
            return give_up(ARGUMENTS);
        ticks = finish(&core, ticks, 2);
        pc = core.pc;
        hl = core.hl;
    } while (pc == first && ticks < 0 && !run->marks[pc] && memory[pc] == 0xED &&
             after(memory, pc) == opcode);
    return go_on(ARGUMENTS);
}

static bool
op_ldir(PARAMETERS)
{
    return repeat_block(ARGUMENTS, 0xB0);
}

static bool
op_cpir(PARAMETERS)
{
    return repeat_block(ARGUMENTS, 0xB1);
}

static bool
op_cpdr(PARAMETERS)
{
    return repeat_block(ARGUMENTS, 0xB9);
}

static bool
op_lddr(PARAMETERS)
{
    return repeat_block(ARGUMENTS, 0xB8);
}

static AceZ80Handler *const after_ed[256] = {
    [0xB0] = op_ldir, [0xB1] = op_cpir, [0xB9] = op_cpdr, [0xB8] = op_lddr, EACH_ED(LIST)};

static bool
op_ed(PARAMETERS)
{
    AceZ80Handler *handler = after_ed[after(memory, pc)];

    return handler ? handler(ARGUMENTS) : give_up(ARGUMENTS);
}

/* Forth keeps its flags at IX, and ends each word with JP (IY). */
static bool
op_dd(PARAMETERS)
{
    return after(memory, pc) == 0xCB ? op_bits_ix(ARGUMENTS) : op_any_ix(ARGUMENTS);
}

static bool
op_fd(PARAMETERS)
{
    return LIKELY(after(memory, pc) == JP_HL) ? op_jp_iy(ARGUMENTS) : op_any_iy(ARGUMENTS);
}

/* clang-format off */
#define OPCODE(label, opcode, ...) HANDLER(op_##label, 1, __VA_ARGS__)
#include "z80/ace-interpreter-opcodes-private.h"
#undef OPCODE

/* clang-format on */

/* A DJNZ to itself is a delay, and all its turns but the last are taken at once. */
static bool
op_delay(PARAMETERS)
{
    if (after(memory, pc) == (uint8_t) -2 && !run->marks[pc]) {
        unsigned turns = MIN((uint8_t) ((run->bc >> 8) - 1),
                             (-(ticks >> ACE_Z80_TSTATE_SHIFT) - 1) / DJNZ_TSTATES);

        run->bc = (uint16_t) (run->bc - (turns << 8));
        run->memptr = turns > 0 ? pc : run->memptr;
        ticks += (int64_t) turns * (DJNZ_TSTATES * ACE_Z80_TSTATE + 1);
    }
    return op_djnz(ARGUMENTS);
}

static bool
op_marker(PARAMETERS)
{
    return run->bus->stops_at_markers ? leave(ARGUMENTS) : op_ld_00(ARGUMENTS);
}

/* clang-format off */
static AceZ80Handler *const unprefixed[256] = {
    [0xCB] = op_cb, [0xDD] = op_dd, [0xED] = op_ed, [0xFD] = op_fd,
#define OPCODE(label, opcode, ...) \
    [opcode] = (opcode) == DJNZ ? op_delay : (opcode) == ACE_Z80_MARKER ? op_marker : op_##label,
#include "z80/ace-interpreter-opcodes-private.h"
#undef OPCODE
};
/* clang-format on */

AceZ80Handler *
ace_z80_find_handler(const uint8_t *bytes, bool is_wary)
{
    static AceZ80Handler *const careful[256] = {
#define OPCODE(label, opcode, ...) [opcode] = op_##label##_carefully,
#include "z80/ace-interpreter-opcodes-private.h"
#undef OPCODE
    };

    if (is_wary)
        return careful[bytes[0]] ? careful[bytes[0]] : unprefixed[bytes[0]];
    if (bytes[0] == 0xCB)
        return after_cb[bytes[1]];
    if (bytes[0] == 0xFD && bytes[1] == JP_HL)
        return op_jp_iy;
    if (bytes[0] == 0xDD && bytes[1] == 0xCB)
        return op_bits_ix;
    return bytes[0] == 0xED && after_ed[bytes[1]] ? after_ed[bytes[1]] : unprefixed[bytes[0]];
}

bool
ace_z80_run_fast(AceZ80Run *run, uint64_t until)
{
    const AceZ80 *cpu = run->cpu;
    uint8_t *memory = run->bus->memory;
    int64_t tstates = (int64_t) MIN(until - cpu->clock, LONGEST_RUN);

    run->limit = cpu->clock + tstates;
    run->flagged = cpu->r - !cpu->flagged;
    return dispatch(run, cpu->pc, cpu->r - tstates * ACE_Z80_TSTATE, memory, run->hl, run->a);
}
