/* Native code against threads and against C.
 *
 *   bench-native [--quick] [--listing] [NAME...]
 *
 * --quick runs only the native code, and takes the other figures from expected.tsv. --listing
 * prints that code. */
#include "bench.h"
#include "sdcc.h"
#include "source/ace-source-read.h"

#include <math.h>

#define SOURCE_BYTES ((gsize) 15 * 1024)

static gboolean quick, listing;

typedef struct {
    double threaded, fast, native, sdcc;                           /* in T-states */
    double threaded_bytes, native_bytes, shrunk_bytes, sdcc_bytes; /* without arrays */
    double threads, code; /* the bytes of what is replaced, and of what replaces it */
} Figures;

/* A set of programs, and the bounds of their geometric means. Everyday work links routines that
 * replace the ROM's code and no thread, so it may grow more. */
typedef struct {
    const char *title, *folder;
    double over_threads, over_sdcc, growth;
} Set;

static const Set sets[] = {
    {"Everyday work that the optimiser was not tuned on", "unseen-everyday", 12, 0, 7.5},
    {"Kernels that it was not tuned on", "unseen", 0, 1.7, 2},
    {"The everyday work that it was tuned on", "everyday", 12, 0, 7.5},
    {"Further kernels that it was tuned on", "further", 0, 1.7, 2},
    {"The first kernels that it was tuned on", ".", 0, 1.7, 2},
};

/* The arrays are measured in @threaded, since the linker may keep code in a word of data. */
static guint
bytes_but_for_arrays(const AceMachine *machine, const AceMachine *threaded)
{
    g_autoptr(AceDictionary) source = ace_dictionary_list(threaded);
    g_autoptr(AceDictionary) dictionary = ace_dictionary_list(machine);
    guint bytes = ace_dictionary_bytes_used(machine);

    for (guint i = dictionary->first_user_word; i < dictionary->words->len; i++) {
        const AceWord *word =
            ace_dictionary_word_named(source, ace_dictionary_word(dictionary, i)->label);

        if (word && (word->kind == ACE_KIND_CREATE || word->kind == ACE_KIND_CHILD))
            bytes -= word->end - word->parameters;
    }
    return bytes;
}

static void
print_listing(const AceNativeReport *report)
{
    for (guint i = 0; i < report->words->len; i++) {
        const AceWordReport *word = &g_array_index(report->words, AceWordReport, i);

        if (word->reason)
            g_print("; %s stays threaded: %s\n", word->label, word->reason);
        if (word->listing && listing)
            g_print("%s\n", word->listing);
    }
}

static double
checked(const TimedProgram *program, const char *how, guint64 tstates)
{
    g_autofree char *what = g_strdup_printf("Wrong checksums of %s, %s", program->name, how);

    if (!tstates)
        bench_report(what, 1, 0, 0);
    return tstates ? (double) tstates : NAN;
}

static Figures
measure(const TimedProgram *program)
{
    g_autofree AceMachine *threaded = timed_program_compile(program, bench_rom());
    g_autofree AceMachine *native = g_memdup2(threaded, sizeof *threaded);
    g_autofree AceMachine *shrunk = g_memdup2(threaded, sizeof *threaded);
    g_autoptr(AceNativeReport) report = timed_program_make_native(native, false);
    SdccResult sdcc = quick || !program->has_c
                          ? (SdccResult){program->sdcc_tstates, program->sdcc_bytes}
                          : sdcc_measure(program, threaded);

    ace_native_report_free(timed_program_make_native(shrunk, true));
    print_listing(report);
    checked(program, "shrunk", timed_program_run(program, shrunk, false));
    return (Figures){
        quick ? program->threaded_tstates
              : checked(program, "threaded", timed_program_run(program, threaded, false)),
        quick ? program->fast_tstates
              : checked(program, "FAST", timed_program_run(program, threaded, true)),
        checked(program, "native", timed_program_run(program, native, false)),
        program->has_c ? checked(program, "in C", sdcc.tstates) : 0,
        bytes_but_for_arrays(threaded, threaded),
        bytes_but_for_arrays(native, threaded),
        bytes_but_for_arrays(shrunk, threaded),
        sdcc.bytes,
        report->thread_bytes,
        report->native_bytes,
    };
}

/* A column of a table. A figure that was not measured is 0. */
static void
print_figure(int width, int decimals, double figure)
{
    if (figure == 0)
        g_print("%*s", width, "-");
    else
        g_print("%*.*f", width, decimals, figure);
}

static void
print_row(const char *name, const Figures *is)
{
    g_print("%-8s", name);
    print_figure(11, 0, is->threaded);
    print_figure(11, 0, is->fast);
    print_figure(10, 0, is->native);
    print_figure(10, 0, is->sdcc);
    print_figure(10, 1, is->threaded / is->native);
    print_figure(8, 2, is->sdcc / is->native);
    print_figure(10, 0, is->threaded_bytes);
    print_figure(8, 0, is->native_bytes);
    print_figure(8, 0, is->shrunk_bytes);
    print_figure(6, 0, is->sdcc_bytes);
    g_print("%9.0f/%-4.0f\n", is->code, is->threads);
}

static void
print_table(const Set *set, const char *const *names)
{
    g_autofree char *path = g_build_filename(PROGRAMS, set->folder, NULL);
    g_autoptr(GPtrArray) programs = timed_programs_list(path);
    double over_threads = 1, over_sdcc = 1, growth = 1, whole = 1, shrunk = 1;
    int count = 0;

    g_print("\n%s\n", set->title);
    g_print("%-8s%-42s%-18s%s\n", "", "   T-states", "  Native against", "   Bytes");
    g_print("%-8s%11s%11s%10s%10s%10s%8s%10s%8s%8s%6s%14s\n", "", "threaded", "FAST", "native",
            "sdcc", "threaded", "sdcc", "threaded", "native", "shrunk", "sdcc", "code/threads");
    for (guint i = 0; i < programs->len; i++) {
        const TimedProgram *program = programs->pdata[i];

        if (*names && !g_strv_contains(names, program->name))
            continue;

        Figures is = measure(program);
        print_row(program->name, &is);
        over_threads *= is.threaded / is.native;
        over_sdcc *= is.sdcc / is.native;
        growth *= is.code / is.threads;
        whole *= is.native_bytes / is.threaded_bytes;
        shrunk *= is.shrunk_bytes / is.threaded_bytes;
        count++;
    }
    if (!count)
        return;
    bench_report("Geometric mean: times as fast as threads", pow(over_threads, 1.0 / count),
                 *names ? 0 : set->over_threads, INFINITY);
    if (((const TimedProgram *) programs->pdata[0])->has_c)
        bench_report("Geometric mean: times as fast as sdcc", pow(over_sdcc, 1.0 / count),
                     *names ? 0 : set->over_sdcc, INFINITY);
    bench_report("Geometric mean: bytes of code for a byte of thread", pow(growth, 1.0 / count), 0,
                 *names ? INFINITY : set->growth);
    bench_report("Geometric mean: dictionary, against threaded", pow(whole, 1.0 / count), 0,
                 INFINITY);
    bench_report("Geometric mean: shrunk dictionary, against threaded", pow(shrunk, 1.0 / count), 0,
                 INFINITY);
}

static double
seconds_to_build(void)
{
    g_autofree char *text = bench_long_source(SOURCE_BYTES);
    gint64 start = g_get_monotonic_time();
    g_autoptr(AceSource) source = ace_source_read("benchmark", text, NULL);
    g_autoptr(AceSession) session = ace_session_new(bench_rom(), source->model, NULL);
    g_autoptr(AceFeeder) feeder = ace_feeder_new(session, source, ACE_FEED_FOR_TAPE, NULL, NULL);

    g_assert_cmpint(ace_feeder_complete(feeder, ACE_DEFAULT_MAX_SECONDS, NULL), ==, ACE_FEED_DONE);

    g_autoptr(AceNativeReport) report = timed_program_make_native(&session->machine, false);
    g_assert_cmpuint(report->native_bytes, >, 0);
    return (double) (g_get_monotonic_time() - start) / G_USEC_PER_SEC;
}

int
main(int argc, char **argv)
{
    const GOptionEntry entries[] = {
        {"quick", 0, 0, G_OPTION_ARG_NONE, &quick, "Run only the native code", NULL},
        {"listing", 0, 0, G_OPTION_ARG_NONE, &listing, "Print the native code", NULL},
        G_OPTION_ENTRY_NULL,
    };
    g_autoptr(GOptionContext) context = g_option_context_new("[NAME...]");
    g_autoptr(GError) error = NULL;

    g_option_context_add_main_entries(context, entries, NULL);
    g_option_context_parse(context, &argc, &argv, &error);
    g_assert_no_error(error);

    const char *const *names = (const char *const *) argv + 1;
    for (guint i = 0; i < G_N_ELEMENTS(sets); i++)
        print_table(&sets[i], names);
    if (argc == 1)
        bench_report("Seconds to build 15 KB of source natively", seconds_to_build(), 0, 1);
    return bench_status();
}
