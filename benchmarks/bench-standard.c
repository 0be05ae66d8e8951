/* Standard Forth against the Ace's own: native code, threads, and checking as you type.
 *
 *   bench-standard [NAME...]
 *
 * Each program of programs/standard/ has a twin of its name in Ace Forth, with the same checksum.
 * The optimiser has not been tuned on those in its unseen/.
 */
#include "bench.h"
#include "check/ace-check.h"
#include "source/ace-source-read.h"
#include "support/timed-programs.h"

#include <math.h>

#define DIRECTIVE "\\ @dialect standard\n"
#define MOST_SLOWING 1.1

static const char *const twins_folders[] = {".", "everyday", "further", "unseen",
                                            "unseen-everyday"};

/* Running */

typedef struct {
    double tstates, bytes;
} Cost;

/* As it would be on a tape. */
static Cost
measure(const TimedProgram *program, const char *path, bool native)
{
    g_autofree char *text = NULL;

    g_assert_true(g_file_get_contents(path, &text, NULL, NULL));

    g_autoptr(AceSource) source = ace_source_read(path, text, NULL);
    g_autoptr(AceSession) session = ace_session_new(bench_rom(), source->model, NULL);

    source->optimising.all_native = native;

    g_autoptr(AceFeeder) feeder = ace_feeder_new(session, source, ACE_FEED_FOR_TAPE, NULL, NULL);
    g_assert_cmpint(ace_feeder_complete(feeder, ACE_DEFAULT_MAX_SECONDS, NULL), ==, ACE_FEED_DONE);

    guint64 tstates = timed_program_run(program, &session->machine, false);
    if (!tstates)
        bench_report("Wrong checksums", 1, 0, 0);
    return (Cost){(double) tstates, ace_dictionary_bytes_used(&session->machine)};
}

typedef struct {
    double native, threaded, bytes; /* the products of the ratios, and the sum of the differences */
    int count;
} Totals;

static void
compare(const TimedProgram *program, const char *path, Totals *totals)
{
    g_autofree char *twin = g_strconcat(program->stem, ".fs", NULL);
    Cost ace = measure(program, twin, false), standard = measure(program, path, false);
    double native = measure(program, path, true).tstates / measure(program, twin, true).tstates;

    g_print("%-10s%8.2f%10.2f%12.0f\n", program->name, native, standard.tstates / ace.tstates,
            standard.bytes - ace.bytes);
    totals->native *= native;
    totals->threaded *= standard.tstates / ace.tstates;
    totals->bytes += standard.bytes - ace.bytes;
    totals->count++;
}

static void
compare_all(const char *set, const char *const *names)
{
    Totals totals = {1, 1, 0, 0};

    g_print("%s\n%-10s%8s%10s%12s\n", set, "", "native", "threaded", "more bytes");
    for (guint f = 0; f < G_N_ELEMENTS(twins_folders); f++) {
        g_autofree char *folder = g_build_filename(PROGRAMS, twins_folders[f], NULL);
        g_autoptr(GPtrArray) programs = timed_programs_list(folder);

        for (guint i = 0; i < programs->len; i++) {
            const TimedProgram *program = programs->pdata[i];
            g_autofree char *path = g_strdup_printf("%s/%s/%s.fs", PROGRAMS, set, program->name);

            if (g_file_test(path, G_FILE_TEST_EXISTS) &&
                (!*names || g_strv_contains(names, program->name)))
                compare(program, path, &totals);
        }
    }
    if (totals.count == 0)
        return;
    bench_report("Geometric mean: native time, against the twin's",
                 pow(totals.native, 1.0 / totals.count), 0, *names ? INFINITY : MOST_SLOWING);
    bench_report("Geometric mean: threaded time, against the twin's",
                 pow(totals.threaded, 1.0 / totals.count), 0, INFINITY);
    bench_report("Mean: more bytes on a threaded tape", totals.bytes / totals.count, 0, INFINITY);
}

/* Checking */

typedef struct {
    const char *text;
    const AceCheck *earlier;
} Job;

static AceCheck *
check(const Job *job)
{
    AceCheck *done = ace_check_new(bench_rom(), ace_source_read("benchmark", job->text, NULL),
                                   job->earlier, ACE_DEFAULT_MAX_SECONDS, NULL);

    g_assert_cmpint(done->state, ==, ACE_FEED_DONE);
    return done;
}

static void
run_check(gpointer job)
{
    ace_check_unref(check(job));
}

static void
compare_checks(void)
{
    Job cold = {DIRECTIVE ": SQUARES 10 0 DO I DUP * . LOOP ;\n", NULL};
    g_autoptr(AceCheck) first = check(&cold);
    Job warm = {DIRECTIVE ": CUBES 10 0 DO I DUP DUP * * . LOOP ;\n", first};

    bench_report("Check after an edit to the first line, in % of a cold one",
                 100 / bench_ratio(run_check, &cold, run_check, &warm), 0, 25);
}

int
main(int argc, char **argv)
{
    compare_all("standard", (const char *const *) argv + 1);
    compare_all("standard/unseen", (const char *const *) argv + 1);
    if (argc == 1)
        compare_checks();
    return bench_status();
}
