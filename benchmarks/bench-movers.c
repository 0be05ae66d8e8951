/* How much of a turn <movers> takes, in T-states, when threaded Forth calls it. */
#include "bench.h"
#include "machine/ace-keys.h"
#include "source/ace-source-read.h"
#include "support/loading.h"
#include "support/roms.h"

#include <math.h>

#define MARK 0x2380 /* in the pad. The program stores to it when it has put its movers. */
#define FRAME ACE_FRAME_TSTATES
#define TURNS 64

typedef struct {
    const char *name;
    int count, cells; /* of the movers, and along each side of one */
} Cast;

static const Cast casts[] = {{"Six of 8 by 8", 6, 1}, {"Three of 16 by 16", 3, 2}};

typedef struct {
    const char *name;
    int step; /* eighths of a mover from each to the next, across and down */
    int frame, background;
    bool one_by_one, fast;
    bool has_target;
    bool music; /* on the speaker */
} Case;

static const Case cases[] = {
    {"  PUT-MOVERS, apart", 16, 1, 'A', .has_target = true},
    {"  PUT-MOVERS, with MUSIC-PACE", 16, 1, 'A', .has_target = true, .music = true},
    {"  PUT-MOVERS, on inverse cells", 16, 1, 'A' + ACE_INVERSE, .has_target = true},
    {"  PUT-MOVERS, in a heap", 0, 1, 'A', .has_target = true},
    {"  PUT-MOVERS, corner to corner", 8, 1, 'A', .has_target = true},
    {"  PUT-MOVERS, all mirrored", 16, 129, 'A', .has_target = false},
    {"  PUT-MOVER for each, apart, FAST", 16, 1, 'A', true, true, .has_target = true},
    {"  PUT-MOVER for each, apart, SLOW", 16, 1, 'A', true, .has_target = false},
};

/* Times are from the interrupt that starts a turn. */
typedef struct {
    const AceMachine *machine;
    guint64 last_write;
    guint turns;
    guint64 showing, total; /* the longest */
} Times;

static uint8_t
on_read(void *data, uint16_t address, uint8_t value)
{
    return value;
}

static void
on_out(void *data, uint16_t port, uint8_t value)
{
}

static void
on_write(void *data, uint16_t address, uint8_t value)
{
    Times *times = data;
    guint64 clock = times->machine->cpu.clock;

    if (address != MARK) {
        times->last_write = address < ACE_ADDRESS_RAM_MIRRORS ? clock : times->last_write;
        return;
    }
    if (++times->turns == 1) /* which has shown nothing */
        return;

    guint64 start = times->last_write - (times->last_write - ACE_INTERRUPT_START) % FRAME;
    times->showing = MAX(times->showing, times->last_write - start);
    times->total = MAX(times->total, clock - start);
}

/* The movers go through every alignment. A third frame in each turn lets the slowest be timed. */
static char *
write_program(const Cast *cast, const Case *trial)
{
    GString *text = g_string_new("\\ @include <movers>\n27 STAGE ACTORS\n");

    g_string_append_printf(text, "%d %d 2 MOVER M\n", cast->cells, cast->cells);
    for (int y = 0; y < 2 * 8 * cast->cells; y++)
        g_string_append_printf(text, "| %.*s\n", 8 * cast->cells, ".o####o..o####o.");
    if (trial->music)
        g_string_append(text, "\\ @include <music>\n1 SONG S\nPATTERN A\n~| C2 . .\n~| A4 . .\n"
                              "~| N20 . .\n~| - . .\n~| B6 . .\nLOOPING A\nEND-SONG\n");
    g_string_append(text, "CREATE CAST\n");
    for (int i = 0; i < cast->count; i++)
        g_string_append_printf(text, "0 , 0 , %d , M ,\n", trial->frame);
    for (int i = 0; i < cast->count; i++)
        g_string_append_printf(text, "CAST %d + CONSTANT X%d X%d 2+ CONSTANT Y%d\n", 8 * i, i, i,
                               i);
    g_string_append(text, ": THINK ( turn -- ) DUP 8 / SWAP 7 AND\n");
    for (int i = 0; i < cast->count; i++) {
        int offset = i * trial->step * cast->cells;

        g_string_append_printf(text, " DUP %d + X%d ! OVER %d + Y%d !\n", offset, i, offset, i);
    }
    g_string_append_printf(text,
                           " DROP DROP ;\n: GO %s ACTORS 9952 9216 DO %d I C! LOOP START-PACE\n"
                           " %d 0 DO 3 %s SHOW-MOVERS\n",
                           trial->music  ? "S START-SONG"
                           : trial->fast ? "FAST"
                                         : "",
                           trial->background, TURNS + 1, trial->music ? "MUSIC-PACE" : "PACE");
    for (int i = 0; trial->one_by_one && i < cast->count; i++)
        g_string_append_printf(text, " X%d @ Y%d @ %d M PUT-MOVER\n", i, i, trial->frame);
    if (!trial->one_by_one)
        g_string_append_printf(text, " CAST %d PUT-MOVERS\n", cast->count);
    g_string_append_printf(text, " 0 %d C! I THINK LOOP ;\n", MARK);
    return g_string_free(text, FALSE);
}

static Times
measure(const AceRom *rom, const Cast *cast, const Case *trial)
{
    g_autofree char *text = write_program(cast, trial);
    g_autoptr(AceSource) source = ace_source_read("a.fs", text, NULL);
    g_autoptr(AceSession) session = ace_session_new(rom, ACE_MODEL_WITH_RAM(19), NULL);
    g_autoptr(AceFeeder) feeder = ace_feeder_new(session, source, ACE_FEED_FOR_TAPE, NULL, NULL);
    Times times = {.machine = &session->machine};
    AceBusMonitor monitor = {on_read, on_write, on_read, on_out, &times};

    g_assert_cmpint(ace_feeder_complete(feeder, 10, NULL), ==, ACE_FEED_DONE);
    g_assert_null(load_from_tape(session, &session->machine));
    ace_session_feed(session, (const guint8 *) "GO", 2);
    ace_session_enter(session);
    session->wiring.monitor = &monitor;
    for (int frame = 0; frame < 4 * TURNS && times.turns <= TURNS; frame++) {
        /* A key that is held makes the ROM's interrupt longer. */
        session->machine.keys = times.turns > 0 ? ace_keys_for_character('p') : 0;
        ace_session_run_freely(session, session->machine.cpu.clock + FRAME);
    }
    g_assert_cmpuint(times.turns, ==, TURNS + 1);
    return times;
}

static void
report(const char *name, const AceRom *rom)
{
    guint64 showing = 0;

    g_print("%s\n", name);
    for (guint i = 0; i < G_N_ELEMENTS(casts); i++) {
        g_print("%s\n", casts[i].name);
        for (guint j = 0; j < G_N_ELEMENTS(cases); j++) {
            Times times = measure(rom, &casts[i], &cases[j]);

            bench_report(cases[j].name, (double) times.total, 0,
                         cases[j].has_target ? FRAME : INFINITY);
            showing = MAX(showing, times.showing);
        }
    }
    bench_report("The last change to the screen", (double) showing, 0, FRAME - ACE_INTERRUPT_START);
}

int
main(void)
{
    report("T-states under the built-in ROM", builtin_rom());
    if (original_rom_path())
        report("T-states under the original ROM", bench_rom());
    return bench_status();
}
