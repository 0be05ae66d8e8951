/* Checking as you type, and Run after a check. */
#include "bench.h"
#include "live/ace-emulator.h"
#include "source/ace-source-read.h"

#include <math.h>

#define SOURCE_BYTES ((gsize) 15 * 1024)
#define FRAME_MICROSECONDS (1e6 * ACE_FRAME_TSTATES / ACE_CLOCK_HZ)

typedef struct {
    const AceRom *rom;
    const char *text;
    const AceCheck *earlier;
} Job;

static AceCheck *
check(const Job *job)
{
    AceCheck *done = ace_check_new(job->rom, ace_source_read("benchmark", job->text, NULL),
                                   job->earlier, ACE_DEFAULT_MAX_SECONDS, NULL);

    g_assert_cmpint(done->state, ==, ACE_FEED_DONE);
    return done;
}

static void
run_check(gpointer job)
{
    ace_check_unref(check(job));
}

/* The Ace's own time for the source, which is mostly its search of the dictionary. */
static double
count_tstates(const Job *job)
{
    g_autoptr(AceSource) source = ace_source_read("benchmark", job->text, NULL);
    g_autoptr(AceSession) session = ace_session_new(job->rom, source->model, NULL);
    g_autoptr(AceFeeder) feeder = ace_feeder_new(session, source, ACE_FEED_FOR_CHECK, NULL, NULL);

    ace_feeder_complete(feeder, ACE_DEFAULT_MAX_SECONDS, NULL);
    return (double) session->machine.cpu.clock;
}

/* From the text to the first thing that the program prints, by the main loop that the window has.
 */
static double
frames_to_start(const char *text, const AceCheck *earlier)
{
    const char *path = g_getenv("ACEWRIGHT_ORIGINAL_ROM");
    g_autoptr(AceEmulator) emulator = ace_emulator_new();
    g_autoptr(GMainLoop) loop = g_main_loop_new(NULL, FALSE);

    g_assert_true(ace_emulator_load_rom(emulator, path ? path : "", NULL));
    g_object_set(emulator, "debugging", TRUE, NULL);
    g_signal_connect_swapped(emulator, "printed", G_CALLBACK(g_main_loop_quit), loop);

    gint64 start = g_get_monotonic_time();
    ace_emulator_run(emulator, ace_source_read("benchmark", text, NULL), earlier);
    g_main_loop_run(loop);
    return (double) (g_get_monotonic_time() - start) / FRAME_MICROSECONDS;
}

int
main(void)
{
    g_autofree char *text = bench_long_source(SOURCE_BYTES);
    g_autofree char *longer_text = bench_long_source(10 * SOURCE_BYTES);
    g_autoptr(GString) edited = g_string_new(text);
    Job cold = {bench_rom(), text, NULL};
    Job longer = {cold.rom, longer_text, NULL};
    g_autoptr(AceCheck) first = check(&cold);
    g_autoptr(AceCheck) largest = check(&longer);

    g_assert_cmpuint(g_string_replace(edited, ": GO 1", ": GO 42 EMIT 2", 0), ==, 1);

    Job warm = {cold.rom, edited->str, first};
    g_autoptr(AceCheck) second = check(&warm);
    double host = bench_ratio(run_check, &longer, run_check, &cold);
    double ace = count_tstates(&longer) / count_tstates(&cold);

    bench_report("Check after an edit, in % of a cold one",
                 100 / bench_ratio(run_check, &cold, run_check, &warm), 0, 10);
    bench_report("Frames from Run to the program's first output",
                 frames_to_start(edited->str, second), 0, 3);
    bench_report("Ten times the source: the Ace's T-states", ace, 0, INFINITY);
    bench_report("Ten times the source: processor time", host, 0, round(ace * 1.1));
    bench_report("Ten times the source: megabytes of checkpoints",
                 (double) (largest->checkpoints->len * sizeof(AceCheckpoint)) / 1e6, 0, 6);
    return bench_status();
}
