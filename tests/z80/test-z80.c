/* Our Z80 against libz80ex: every opcode of every prefix, from seeded random states. */
#include "z80/ace-z80.h"

#include <glib.h>
#include <z80ex/z80ex.h>

#define SEED 1982
#define STATES_PER_OPCODE 200
#define MEMPTR_STATES_PER_OPCODE 4
#define MEMPTR_VISIBLE_BIT 0x800 /* the lowest that BIT n,(HL) shows */
#define MAX_ACCESSES 8

/* One processor's surroundings. */
typedef struct {
    guint8 memory[ACE_Z80_ADDRESSES];
    guint32 effects[MAX_ACCESSES]; /* writes and port accesses */
    guint n_effects;
    guint8 idle;
} World;

typedef struct {
    GRand *random;
    World ours, theirs;
    AceZ80 cpu;
    AceZ80Bus bus;
    Z80EX_CONTEXT *oracle;
    guint64 oracle_clock;
    guint8 stops[ACE_Z80_ADDRESSES];
} Pair;

static void
note(World *world, guint kind, guint16 address, guint8 value)
{
    g_assert_cmpuint(world->n_effects, <, MAX_ACCESSES);
    world->effects[world->n_effects++] = kind << 24 | address << 8 | value;
}

static AceZ80Read
our_read(gpointer world, guint16 address, guint64 clock)
{
    return (AceZ80Read){((World *) world)->memory[address], 0};
}

static guint
our_write(gpointer world, guint16 address, guint8 value, guint64 clock)
{
    ((World *) world)->memory[address] = value;
    note(world, 'w', address, value);
    return 0;
}

static guint8
our_in(gpointer world, guint16 port, guint64 clock)
{
    note(world, 'i', port, 0);
    return port * 37 + (port >> 8);
}

static void
our_out(gpointer world, guint16 port, guint8 value, guint64 clock)
{
    note(world, 'o', port, value);
}

static Z80EX_BYTE
their_read(Z80EX_CONTEXT *cpu, Z80EX_WORD address, int m1, void *world)
{
    return our_read(world, address, 0).value;
}

static void
their_write(Z80EX_CONTEXT *cpu, Z80EX_WORD address, Z80EX_BYTE value, void *world)
{
    our_write(world, address, value, 0);
}

static Z80EX_BYTE
their_in(Z80EX_CONTEXT *cpu, Z80EX_WORD port, void *world)
{
    return our_in(world, port, 0);
}

static void
their_out(Z80EX_CONTEXT *cpu, Z80EX_WORD port, Z80EX_BYTE value, void *world)
{
    our_out(world, port, value, 0);
}

static Z80EX_BYTE
their_acknowledge(Z80EX_CONTEXT *cpu, void *world)
{
    return ((World *) world)->idle;
}

static void
set_up(Pair *pair, gconstpointer data)
{
    World *theirs = &pair->theirs;

    pair->random = g_rand_new_with_seed(SEED);
    for (guint i = 0; i < ACE_Z80_ADDRESSES; i++)
        pair->ours.memory[i] = theirs->memory[i] = g_rand_int(pair->random);
    pair->oracle = z80ex_create(their_read, theirs, their_write, theirs, their_in, theirs,
                                their_out, theirs, their_acknowledge, theirs);
    for (guint start = 0x400; start < ACE_Z80_ADDRESSES; start += 0x800)
        ace_z80_mark_special(pair->stops, start, start + 0x400);
    pair->bus = (AceZ80Bus){
        .memory = pair->ours.memory,
        .marks = pair->stops,
        .special_writes = G_MAXUINT64,
        .context = &pair->ours,
        .read = our_read,
        .write = our_write,
        .in = our_in,
        .out = our_out,
    };
}

static void
tear_down(Pair *pair, gconstpointer data)
{
    g_assert_cmpmem(pair->ours.memory, ACE_Z80_ADDRESSES, pair->theirs.memory, ACE_Z80_ADDRESSES);
    z80ex_destroy(pair->oracle);
    g_rand_free(pair->random);
}

/* Half of all bytes are at the edges, where flags change. */
static guint8
random_byte(Pair *pair)
{
    static const guint8 edges[] = {0x00, 0x01, 0x0F, 0x10, 0x7F, 0x80, 0x99, 0xFF};
    guint32 bits = g_rand_int(pair->random);

    return bits & 0x100 ? (guint8) bits : edges[bits % sizeof edges];
}

static guint16
random_word(Pair *pair)
{
    guint8 high = random_byte(pair);
    return high << 8 | random_byte(pair);
}

static void
put_code(Pair *pair, guint16 address, const guint8 *code, guint length)
{
    for (guint i = 0; i < length; i++, address++)
        pair->ours.memory[address] = pair->theirs.memory[address] = code[i];
}

static void
step_oracle(Pair *pair)
{
    do
        pair->oracle_clock += z80ex_step(pair->oracle);
    while (z80ex_last_op_type(pair->oracle) != 0);
}

/* Runs @code as one instruction on both. */
static void
step(Pair *pair, const guint8 *code, guint length)
{
    pair->ours.n_effects = pair->theirs.n_effects = 0;
    put_code(pair, pair->cpu.pc, code, length);
    step_oracle(pair);
    ace_z80_run(&pair->cpu, &pair->bus, pair->oracle_clock, false);
}

#define REGISTERS(cpu)                                                                             \
    {                                                                                              \
        [regAF] = (cpu)->a << 8 | (cpu)->f, [regBC] = (cpu)->bc, [regDE] = (cpu)->de,              \
        [regHL] = (cpu)->hl, [regAF_] = (cpu)->af_alt, [regBC_] = (cpu)->bc_alt,                   \
        [regDE_] = (cpu)->de_alt, [regHL_] = (cpu)->hl_alt, [regIX] = (cpu)->ix,                   \
        [regIY] = (cpu)->iy, [regPC] = (cpu)->pc, [regSP] = (cpu)->sp, [regI] = (cpu)->i,          \
        [regR] = (cpu)->r & 0x7F, [regR7] = (cpu)->r & 0x80, [regIM] = (cpu)->im,                  \
        [regIFF1] = (cpu)->iff1, [regIFF2] = (cpu)->iff2,                                          \
    }

static void
randomise(Pair *pair)
{
    AceZ80 *cpu = &pair->cpu;
    guint16 *words[] = {&cpu->pc, &cpu->sp,     &cpu->bc,     &cpu->de,     &cpu->hl,    &cpu->ix,
                        &cpu->iy, &cpu->af_alt, &cpu->bc_alt, &cpu->de_alt, &cpu->hl_alt};

    ace_z80_init(cpu);
    for (guint i = 0; i < G_N_ELEMENTS(words); i++)
        *words[i] = random_word(pair);
    cpu->a = random_byte(pair);
    cpu->f = g_rand_int(pair->random);
    cpu->i = random_byte(pair);
    cpu->r = random_byte(pair);
    cpu->im = g_rand_int_range(pair->random, 0, 3);
    cpu->iff1 = g_rand_boolean(pair->random);
    cpu->iff2 = cpu->iff1 || g_rand_boolean(pair->random);

    const guint16 registers[] = REGISTERS(cpu);
    z80ex_reset(pair->oracle);
    pair->oracle_clock = 0;
    for (guint i = 0; i < G_N_ELEMENTS(registers); i++)
        z80ex_set_reg(pair->oracle, i, registers[i]);

    /* libz80ex hides MEMPTR, but a jump sets it, taken or not. */
    const guint8 jump[] = {0xCA, random_byte(pair), random_byte(pair)};
    step(pair, jump, sizeof jump);
}

static int
compare_effects(const void *a, const void *b)
{
    return memcmp(a, b, sizeof(guint32));
}

static void
assert_same(Pair *pair, const char *what)
{
    guint16 ours[] = REGISTERS(&pair->cpu);

    ours[regPC] -= pair->cpu.halted; /* libz80ex stays on the HALT */
    for (guint i = 0; i < G_N_ELEMENTS(ours); i++) {
        guint16 mask = i == regR ? 0x7F : i == regR7 ? 0x80 : 0xFFFF;
        guint16 theirs = z80ex_get_reg(pair->oracle, i) & mask;

        if (ours[i] != theirs)
            g_error("%s: register %u is %04X, not %04X", what, i, ours[i], theirs);
    }
    g_assert_cmpuint(pair->cpu.clock, ==, pair->oracle_clock);
    g_assert_cmpint(pair->cpu.halted, ==, z80ex_doing_halt(pair->oracle));

    /* libz80ex writes the two bytes of EX (SP),HL in the other order. */
    qsort(pair->ours.effects, pair->ours.n_effects, sizeof(guint32), compare_effects);
    qsort(pair->theirs.effects, pair->theirs.n_effects, sizeof(guint32), compare_effects);
    g_assert_cmpmem(pair->ours.effects, pair->ours.n_effects * sizeof(guint32),
                    pair->theirs.effects, pair->theirs.n_effects * sizeof(guint32));
}

/* BIT 0,(HL) shows bits 11 and 13 of MEMPTR. CPD counts it down, so with @low_bits the bits
 * below show too, by when bit 11 turns over. */
static void
assert_same_memptr(Pair *pair, const char *what, bool low_bits)
{
    static const guint8 bit_0_hl[] = {0xCB, 0x46};
    static const guint8 cpd[] = {0xED, 0xA9};
    guint count = low_bits ? pair->cpu.memptr % MEMPTR_VISIBLE_BIT + 1 : 0;

    for (guint i = 0; i <= count; i++) {
        if (i == 0 || i + 1 >= count) {
            step(pair, bit_0_hl, sizeof bit_0_hl);
            assert_same(pair, what);
        }
        step(pair, cpd, sizeof cpd);
    }
}

/* libz80ex has no Q, sets MEMPTR after IN has changed BC, and lets a repeat change no flag. It is
 * given our flags there, which test_subtleties() checks. Returns false if MEMPTR differs. */
static bool
excuse_oracle(Pair *pair, const guint8 *code, guint16 start)
{
    const guint8 *opcode = code + strspn((const char *) code, "\xDD\xFD");
    bool is_extended = opcode[0] == 0xED;
    bool repeats = is_extended && (opcode[1] & 0xF4) == 0xB0 &&
                   pair->cpu.pc == (guint16) (start + (opcode - code));
    bool repeats_port = repeats && opcode[1] & 2;
    guint excused = repeats_port ? 0x3C : repeats || (opcode[0] & 0xF7) == 0x37 ? 0x28 : 0;

    z80ex_set_reg(pair->oracle, regAF,
                  (z80ex_get_reg(pair->oracle, regAF) & ~excused) | (pair->cpu.f & excused));
    return !repeats_port && !(is_extended && (opcode[1] & 0xF7) == 0x40);
}

/* Each starts at 2800, with A and F as given, BC at 0210, and FF at HL. */
static void
test_subtleties(Pair *pair, gconstpointer data)
{
    static const struct {
        const char *code;
        guint tstates;
        guint16 af, f, memptr;
    } cases[] = {
        {"\x37", 4, 0x0028, 0x29, 0},              /* SCF keeps 3 and 5, */
        {"\xFE\x28\x37", 11, 0x0000, 0x81, 0},     /* but not after CP; */
        {"\xFE\x28\xDD\x37", 15, 0x0000, 0x81, 0}, /* a prefix is no instruction, */
        {"\xFE\x28\x40\x3F", 15, 0x0000, 0xB8, 0}, /* and LD is one. */
        {"\xED\x40", 12, 0x0000, 0x00, 0x0211},    /* IN B,(C) */
        {"\xED\xB0", 21, 0x0000, 0x2C, 0x2801},    /* LDIR shows PC */
        {"\xED\xB3", 21, 0x0000, 0x2B, 0x2801},    /* OTIR */
    };

    pair->bus.special_writes = 0;
    for (guint i = 0; i < G_N_ELEMENTS(cases) * 2; i++) {
        AceZ80 *cpu = &pair->cpu;

        *cpu = (AceZ80){.pc = 0x2800,
                        .bc = 0x0210,
                        .de = 0x9000,
                        .hl = 0x8000,
                        .a = cases[i / 2].af >> 8,
                        .f = (guint8) cases[i / 2].af};
        pair->ours.n_effects = 0;
        pair->ours.memory[cpu->hl] = 0xFF;
        put_code(pair, cpu->pc, (const guint8 *) cases[i / 2].code, strlen(cases[i / 2].code));
        while (cpu->clock < cases[i / 2].tstates)
            ace_z80_run(cpu, &pair->bus, i % 2 ? cpu->clock + 1 : cases[i / 2].tstates, false);
        g_assert_cmphex(cpu->f, ==, cases[i / 2].f);
        g_assert_cmphex(cpu->memptr, ==, cases[i / 2].memptr);
    }
    memcpy(pair->theirs.memory, pair->ours.memory, ACE_Z80_ADDRESSES);
}

static void
test_opcodes(Pair *pair, gconstpointer data)
{
    const char *prefix = data;

    for (guint opcode = 0; opcode < 0x100; opcode++) {
        g_autofree char *what = g_strdup_printf("opcode %02X", opcode);

        for (guint i = 0; i < STATES_PER_OPCODE; i++) {
            guint8 code[8] = {0};
            guint length = strlen(prefix);

            for (guint j = 0; j < sizeof code - 2; j++)
                code[j] = j < length ? prefix[j] : random_byte(pair);
            code[length == 2 ? 3 : length] = opcode;
            randomise(pair);
            guint16 start = pair->cpu.pc;
            step(pair, code, sizeof code - 2);

            bool agrees = excuse_oracle(pair, code, start);
            assert_same(pair, what);
            if (!pair->cpu.halted && agrees)
                assert_same_memptr(pair, what, i < MEMPTR_STATES_PER_OPCODE);
        }
    }
}

/* After each kind of instruction, in each mode: taken or not, and to the same effect. */
static void
test_interrupts(Pair *pair, gconstpointer data)
{
    static const guint8 before[][2] = {{0x00}, {0x76}, {0xF3}, {0xFB}, {0xED, 0x45}, {0xDD, 0x00}};
    guint taken = 0;

    for (guint i = 0; i < 3000; i++) {
        randomise(pair);
        pair->bus.idle = pair->theirs.idle = random_byte(pair) | (pair->cpu.im == 0 ? 0xC7 : 0);
        step(pair, before[i % G_N_ELEMENTS(before)], 2);
        pair->ours.n_effects = pair->theirs.n_effects = 0;
        put_code(pair, pair->cpu.pc, before[0], 1);

        int tstates = z80ex_int(pair->oracle);
        taken += tstates > 0;
        pair->oracle_clock += tstates;
        if (tstates == 0)
            step_oracle(pair);
        ace_z80_run(&pair->cpu, &pair->bus, pair->cpu.clock + 1, true);
        assert_same(pair, "interrupt");
        if (!pair->cpu.halted)
            assert_same_memptr(pair, "interrupt", false);
    }
    g_assert_cmpuint(taken, >, 500);
}

static void
test_stops(Pair *pair, gconstpointer data)
{
    static const guint8 loop[] = {0xFB, 0x3C, 0x18, 0xFC}; /* EI; INC A; JR back */
    static const guint8 handler[] = {0x04, 0xC9};          /* INC B; RET */
    AceZ80 unstopped;
    guint stops = 0;

    put_code(pair, 0, loop, sizeof loop);
    put_code(pair, 0x38, handler, sizeof handler);
    pair->bus.special_writes = 0;
    ace_z80_init(&pair->cpu);
    pair->cpu.im = 1;
    pair->cpu.a = 0;
    unstopped = pair->cpu;
    ace_z80_run(&unstopped, &pair->bus, 1000, true);

    pair->stops[1] = true;
    while (ace_z80_run(&pair->cpu, &pair->bus, 1000, true)) {
        g_assert_cmpuint(pair->cpu.pc, ==, 1);
        stops++;
    }
    g_assert_cmpuint(stops, ==, unstopped.a);
    g_assert_cmpuint(stops, >, 10);
    g_assert_cmpuint(pair->cpu.bc, ==, unstopped.bc);
    g_assert_cmpuint(pair->cpu.clock, ==, unstopped.clock);
    memcpy(pair->theirs.memory, pair->ours.memory, ACE_Z80_ADDRESSES);
}

/* The same byte is no stop where it is an operand. */
static void
test_markers(Pair *pair, gconstpointer data)
{
    static const guint8 loop[] = {0x06, ACE_Z80_MARKER, ACE_Z80_MARKER, 0x3C, 0x18, 0xFA};
    AceZ80 unstopped;
    guint stops = 0;

    put_code(pair, 0, loop, sizeof loop); /* LD B,n; LD B,B; INC A; JR back */
    ace_z80_init(&pair->cpu);
    pair->cpu.a = 0;
    unstopped = pair->cpu;
    g_assert_false(ace_z80_run(&unstopped, &pair->bus, 1080, false));

    pair->bus.stops_at_markers = true;
    while (ace_z80_run(&pair->cpu, &pair->bus, 1080, false)) {
        g_assert_cmpuint(pair->cpu.pc, ==, 2);
        stops++;
    }
    g_assert_cmpuint(stops, ==, 40);
    g_assert_cmpuint(pair->cpu.a, ==, unstopped.a);
    g_assert_cmpuint(pair->cpu.r, ==, unstopped.r);
    g_assert_cmpuint(pair->cpu.clock, ==, unstopped.clock);
}

int
main(int argc, char **argv)
{
    static const char *const prefixes[][2] = {
        {"/z80/plain", ""},         {"/z80/cb", "\xCB"},        {"/z80/ed", "\xED"},
        {"/z80/dd", "\xDD"},        {"/z80/dd-cb", "\xDD\xCB"}, {"/z80/fd", "\xFD"},
        {"/z80/fd-cb", "\xFD\xCB"},
    };

    g_test_init(&argc, &argv, NULL);
    for (guint i = 0; i < G_N_ELEMENTS(prefixes); i++)
        g_test_add(prefixes[i][0], Pair, prefixes[i][1], set_up, test_opcodes, tear_down);
    g_test_add("/z80/subtleties", Pair, NULL, set_up, test_subtleties, tear_down);
    g_test_add("/z80/interrupts", Pair, NULL, set_up, test_interrupts, tear_down);
    g_test_add("/z80/markers", Pair, NULL, set_up, test_markers, tear_down);
    g_test_add("/z80/stops-change-nothing", Pair, NULL, set_up, test_stops, tear_down);
    return g_test_run();
}
