/* Generated programs, run in each of the processor's ways: a step at a time through the bus, on
 * the fast path, by the JIT, and in one loop as a web page does. All must agree on everything, at
 * every stop and every limit. */
#include "jit/ace-jit.h"
#include "z80/ace-z80.h"

#include <glib.h>

#define ROM_SIZE 0x4000
#define ROMS 4
#define STARTS 10000 /* in each */
#define RUNS 6       /* from each */
#define SHARED_START 0x8000
#define SHARED_HOME 0x7000
#define SHARED_SIZE 0x800
#define PERIOD 97
#define WORLDS 4

typedef struct {
    AceZ80 cpu;
    AceZ80Bus bus;
    guint64 heard; /* a digest of all that the ports and the lookout saw, and when */
    guint8 memory[ACE_Z80_ADDRESSES], marks[ACE_Z80_ADDRESSES];
} World;

static guint8 waits[4096], expected[ACE_Z80_ADDRESSES];

static bool
is_shared(guint16 address)
{
    return address >= SHARED_START && address < SHARED_START + SHARED_SIZE;
}

static guint8 *
locate(World *world, guint16 address)
{
    return world->memory + (is_shared(address) ? address - SHARED_START + SHARED_HOME : address);
}

static AceZ80Read
read_memory(gpointer world, guint16 address, guint64 clock)
{
    return (AceZ80Read){*locate(world, address), is_shared(address) ? waits[clock % PERIOD] : 0};
}

static guint
write_memory(gpointer world, guint16 address, guint8 value, guint64 clock)
{
    if (address >= ROM_SIZE)
        *locate(world, address) = value;
    return read_memory(world, address, clock).wait;
}

static guint8
hear(gpointer data, guint16 port, guint64 clock)
{
    World *world = data;

    world->heard = world->heard * 1000003 + (clock << 16 | port);
    return (guint8) (world->heard >> 8);
}

static void
write_port(gpointer world, guint16 port, guint8 value, guint64 clock)
{
    hear(world, port, clock << 8 | value);
}

static void
see(gpointer world, AceZ80Jump jump)
{
    hear(world, jump.to, (guint64) jump.from << 32 | (guint64) jump.sp << 16 | jump.de);
}

/* It is often at the edge of something. */
static guint16
any_address(GRand *random)
{
    static const guint16 edges[] = {0, ROM_SIZE, SHARED_START, SHARED_START + SHARED_SIZE};

    switch (g_rand_int_range(random, 0, 4)) {
    case 0:
        return edges[g_rand_int(random) % G_N_ELEMENTS(edges)] + g_rand_int_range(random, -4, 4);
    case 1: return SHARED_START + g_rand_int(random) % SHARED_SIZE;
    case 2: return g_rand_int(random) % ROM_SIZE;
    default: return g_rand_int(random);
    }
}

static void
fill(guint8 *memory, GRand *random)
{
    static const guint8 rare[][2] = {{0x10, 0xFE}, {0xED, 0xB0}, {0xED, 0xB8}, {0xED, 0xB1},
                                     {0xED, 0xB9}, {0xFD, 0xE9}, {0xDD, 0xCB}, {0x37, 0x3F}};

    for (guint at = 0; at < ACE_Z80_ADDRESSES; at += 2) {
        guint32 bits = g_rand_int(random);
        guint16 word = bits % 4 == 0 ? any_address(random) : bits >> 16;

        memory[at] = bits % 32 == 1 ? rare[bits / 32 % 8][0] : (guint8) word;
        memory[at + 1] = bits % 32 == 1 ? rare[bits / 32 % 8][1] : word >> 8;
    }
}

static void
build(World *worlds, guint32 seed)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(seed);
    guint64 shared_pages = (guint64) 3 << (SHARED_START >> ACE_Z80_PAGE_BITS);

    fill(worlds->memory, random);
    for (guint at = 0; at < ACE_Z80_ADDRESSES; at++) {
        worlds->marks[at] = g_rand_int(random) % 200 == 0;
        expected[at] = g_rand_int(random) % 4;
    }
    ace_z80_mark_special(worlds->marks, SHARED_START, SHARED_START + SHARED_SIZE);
    for (World *world = worlds + WORLDS - 1; world >= worlds; world--) {
        if (world > worlds)
            *world = *worlds;
        world->bus = (AceZ80Bus){
            .memory = world->memory,
            .marks = world->marks,
            .special_writes = 0xFFFF | shared_pages,
            .context = world,
            .read = read_memory,
            .write = write_memory,
            .in = hear,
            .out = write_port,
            .shared = {SHARED_START, SHARED_SIZE, SHARED_HOME, seed > 0 ? SHARED_SIZE : 0, waits,
                       0},
        };
        if (seed % 2)
            world->bus.lookout = (AceZ80Lookout){ROM_SIZE, expected, see, world};
    }
    worlds[0].bus.shared = (AceZ80Shared){0};
    ace_z80_mark_special(worlds[0].marks, 3, ACE_Z80_ADDRESSES);
    worlds[2].bus.jit = ace_jit_compile(worlds->memory, ROM_SIZE);
    worlds[3].bus.shuns_fast_path = true;
}

static void
start(World *worlds, GRand *random)
{
    AceZ80 *cpu = &worlds->cpu;
    guint16 *pairs[] = {&cpu->sp, &cpu->bc, &cpu->de, &cpu->hl, &cpu->ix, &cpu->iy, &cpu->memptr};

    ace_z80_jump(cpu, g_rand_int(random) % (ROM_SIZE + 0x800));
    for (guint i = 0; i < G_N_ELEMENTS(pairs); i++)
        *pairs[i] = any_address(random);
    cpu->a = g_rand_int(random);
    cpu->f = g_rand_int(random);
    cpu->clock += g_rand_int(random) % 1000000000;
    for (guint other = 1; other < WORLDS; other++)
        memcpy(&worlds[other].cpu, cpu, sizeof *cpu);
}

static void
compare(World *worlds, guint64 until, bool interrupt)
{
    bool stopped = ace_z80_run(&worlds->cpu, &worlds->bus, until, interrupt);

    for (World *world = worlds + 1; world < worlds + WORLDS; world++) {
        world->bus.shared.origin = world->cpu.clock - world->cpu.clock % PERIOD;
        g_assert_cmpint(ace_z80_run(&world->cpu, &world->bus, until, interrupt), ==, stopped);
        g_assert_cmpmem(&world->cpu, sizeof world->cpu, &worlds->cpu, sizeof worlds->cpu);
        g_assert_cmphex(world->heard, ==, worlds->heard);
    }
}

static void
test_all_agree(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(1982);

    for (guint at = 0; at < sizeof waits; at++)
        waits[at] = at % PERIOD < 40 ? 40 - at % PERIOD : 0;
    for (guint32 seed = 0; seed < ROMS; seed++) {
        g_autofree World *worlds = g_new0(World, WORLDS);

        build(worlds, seed);
#ifdef ACE_HAVE_JIT
        g_assert_true(worlds[2].bus.jit || g_getenv("ACEWRIGHT_INTERPRET"));
#endif
        for (guint i = 0; i < STARTS * (g_test_thorough() ? 100 : 1); i++) {
            start(worlds, random);
            for (guint run = 0; run < RUNS; run++)
                compare(worlds, worlds->cpu.clock + 1 + g_rand_int(random) % (4U << run * 3 / 2),
                        g_rand_int(random) % 16 == 0);
            for (guint other = 1; other < WORLDS && i % 16 == 0; other++)
                g_assert_cmpmem(worlds[other].memory, ACE_Z80_ADDRESSES, worlds->memory,
                                ACE_Z80_ADDRESSES);
        }
    }
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/manners/all-agree", test_all_agree);
    return g_test_run();
}
