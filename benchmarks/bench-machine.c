/* The whole Ace against libz80ex on a flat array. Each switches on, is fed the same source word by
 * word, and runs it; they must end with the same screen and dictionary. */
#include "bench.h"
#include "debug/ace-debugger.h"
#include "source/ace-source-read.h"

#include <math.h>
#include <z80ex/z80ex.h>

#define POLL_TSTATES 1024

typedef struct {
    const AceRom *rom;
    AceSource *source;
    AceDebugger *debugger;  /* or NULL */
    GBytes *screen, *words; /* as they were left */
} Job;

static void
keep_result(Job *job, GBytes *screen, GBytes *words)
{
    g_clear_pointer(&job->screen, g_bytes_unref);
    g_clear_pointer(&job->words, g_bytes_unref);
    job->screen = screen;
    job->words = words;
}

/* Ours */

static void
run_ours(gpointer data)
{
    Job *job = data;
    g_autoptr(AceSession) session = ace_session_new(job->rom, ACE_MODEL_DEFAULT, NULL);
    g_autoptr(AceFeeder) feeder =
        ace_feeder_new(session, job->source, ACE_FEED_FOR_RUN, NULL, NULL);
    const AceMachine *machine = &session->machine;

    if (job->debugger)
        ace_debugger_attach(job->debugger, session);
    g_assert_cmpint(ace_feeder_complete(feeder, ACE_DEFAULT_MAX_SECONDS, NULL), ==, ACE_FEED_DONE);
    if (job->debugger)
        ace_debugger_attach(job->debugger, NULL);
    keep_result(job,
                ace_machine_read(machine, ACE_ADDRESS_VIDEO, (gsize) (ACE_ROWS - 1) * ACE_COLUMNS),
                ace_machine_read(machine, ACE_USER_WORDS,
                                 ace_machine_peek16(machine, ACE_SYSVAR_STKBOT) - ACE_USER_WORDS));
}

/* The peer, which has no mirrors, wait states, keys or sound */

typedef struct {
    guint8 memory[ACE_Z80_ADDRESSES];
    Z80EX_CONTEXT *cpu;
    int until_interrupt;
} Peer;

static Z80EX_BYTE
peer_read(Z80EX_CONTEXT *cpu, Z80EX_WORD address, int m1, void *memory)
{
    return ((guint8 *) memory)[address];
}

static void
peer_write(Z80EX_CONTEXT *cpu, Z80EX_WORD address, Z80EX_BYTE value, void *memory)
{
    if (address >= ACE_ROM_SIZE)
        ((guint8 *) memory)[address] = value;
}

static Z80EX_BYTE
peer_in(Z80EX_CONTEXT *cpu, Z80EX_WORD port, void *data)
{
    return G_MAXUINT8;
}

static void
peer_out(Z80EX_CONTEXT *cpu, Z80EX_WORD port, Z80EX_BYTE value, void *data)
{
}

static Z80EX_BYTE
peer_idle_bus(Z80EX_CONTEXT *cpu, void *data)
{
    return ACE_IDLE_BUS;
}

static void
peer_run(Peer *peer, int tstates)
{
    int taken = 0;

    while (taken < tstates)
        taken += z80ex_step(peer->cpu);
    peer->until_interrupt -= taken;
    if (peer->until_interrupt <= 0 && z80ex_int(peer->cpu))
        peer->until_interrupt += ACE_FRAME_TSTATES;
}

static void
peer_run_until_waiting(Peer *peer)
{
    do
        peer_run(peer, POLL_TSTATES);
    while ((peer->memory[ACE_SYSVAR_STATIN] & (ACE_STATIN_EDITING | ACE_STATIN_ENTERED)) !=
               ACE_STATIN_EDITING ||
           !z80ex_int_possible(peer->cpu));
}

static void
peer_feed(Peer *peer, const char *text)
{
    static const Z80_REG_T kept[] = {regAF, regBC, regDE, regHL, regPC, regIFF1, regIFF2};
    Z80EX_WORD values[G_N_ELEMENTS(kept)];

    /* The editor waits in a HALT, or in a loop. Only an interrupt ends the former. */
    while (z80ex_doing_halt(peer->cpu) || !z80ex_int_possible(peer->cpu))
        peer_run(peer, 1);
    for (guint i = 0; i < G_N_ELEMENTS(kept); i++)
        values[i] = z80ex_get_reg(peer->cpu, kept[i]);
    peer->memory[ACE_SYSVAR_FLAGS] |= ACE_FLAG_FEEDING | ACE_FLAG_INVISIBLE;
    for (; *text; text++) {
        Z80EX_WORD sp = z80ex_get_reg(peer->cpu, regSP) - 2;

        peer->memory[sp] = peer->memory[sp + 1] = 0;
        z80ex_set_reg(peer->cpu, regSP, sp);
        z80ex_set_reg(peer->cpu, regAF, *text << 8);
        z80ex_set_reg(peer->cpu, regPC, ACE_ENTRY_PRINT);
        while (z80ex_get_reg(peer->cpu, regPC) != 0)
            z80ex_step(peer->cpu);
    }
    for (guint i = 0; i < G_N_ELEMENTS(kept); i++)
        z80ex_set_reg(peer->cpu, kept[i], values[i]);
    peer->memory[ACE_SYSVAR_FLAGS] &= ~ACE_FLAG_FEEDING;
    peer->memory[ACE_SYSVAR_STATIN] ^= ACE_STATIN_EDITING | ACE_STATIN_ENTERED;
}

static void
run_peer(gpointer data)
{
    Job *job = data;
    g_autofree Peer *peer = g_new0(Peer, 1);
    guint8 *memory = peer->memory;

    memcpy(memory, job->rom->main, ACE_ROM_SIZE);
    peer->cpu = z80ex_create(peer_read, memory, peer_write, memory, peer_in, NULL, peer_out, NULL,
                             peer_idle_bus, NULL);
    peer_run_until_waiting(peer);
    for (guint i = 0; i < job->source->phrases->len; i++) {
        if (!ace_source_phrase(job->source, i)->comment) {
            peer_feed(peer, ace_source_phrase(job->source, i)->text);
            peer_run_until_waiting(peer);
        }
    }
    z80ex_destroy(peer->cpu);

    guint end = memory[ACE_SYSVAR_STKBOT] | memory[ACE_SYSVAR_STKBOT + 1] << 8;
    keep_result(
        job, g_bytes_new(memory + ACE_ADDRESS_VIDEO_WAITING, (gsize) (ACE_ROWS - 1) * ACE_COLUMNS),
        g_bytes_new(memory + ACE_USER_WORDS, end - ACE_USER_WORDS));
}

/* The comparisons */

static double
compare(const char *text, BenchFunc other, AceDebugger *debugger)
{
    g_autoptr(AceSource) source = ace_source_read("benchmark", text, NULL);
    Job ours = {.rom = bench_rom(), .source = source};
    Job theirs = {.rom = ours.rom, .source = source, .debugger = debugger};
    double ratio = bench_ratio(other, &theirs, run_ours, &ours);

    g_assert_true(g_bytes_equal(ours.screen, theirs.screen));
    g_assert_true(g_bytes_equal(ours.words, theirs.words));
    keep_result(&ours, NULL, NULL);
    keep_result(&theirs, NULL, NULL);
    return ratio;
}

int
main(void)
{
    static const char sieve[] =
        "CREATE MARKS 8191 ALLOT\n"
        ": SIEVE 8191 0 DO 1 MARKS I + C! LOOP  0 8191 0 DO MARKS I + C@ IF\n"
        "  I DUP + 3 + DUP I + BEGIN DUP 8191 < WHILE 0 OVER MARKS + C! OVER + REPEAT\n"
        "  DROP DROP 1+ THEN LOOP . ;\n"
        ": GO 4 0 DO SIEVE LOOP ; GO";
    static const char floats[] = ": GO 0. 3001 1 DO 1. I UFLOAT I UFLOAT F* F/ F+ LOOP F. ; GO";
    static const char printing[] = ": GO 2000 0 DO .\" Line \" I . I I * U. CR LOOP ; GO";
    g_autofree char *long_source = bench_long_source((gsize) 15 * 1024);
    AceDebugger *debugger = ace_debugger_new();

    bench_report("Speed against libz80ex: sieve", compare(sieve, run_peer, NULL), 4, INFINITY);
    bench_report("Speed against libz80ex: floats", compare(floats, run_peer, NULL), 4, INFINITY);
    bench_report("Speed against libz80ex: printing", compare(printing, run_peer, NULL), 4,
                 INFINITY);
    bench_report("Speed against libz80ex: compiling 15 KB", compare(long_source, run_peer, NULL), 4,
                 INFINITY);
    bench_report("Time with history kept, against none", compare(sieve, run_ours, debugger), 0,
                 INFINITY);
    ace_breakpoints_set(ace_debugger_get_breakpoints(debugger), ACE_BREAK_AT_WORD, "BEEP", true);
    bench_report("Time with a breakpoint set, against none", compare(sieve, run_ours, debugger), 0,
                 INFINITY);
    ace_debugger_free(debugger);
    return bench_status();
}
