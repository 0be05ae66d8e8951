/* Generated programs do the same when they are native as they did when they were threads. Both
 * come from a tape, through LOAD, and the seed chooses an Ace of 3K, 19K or 51K.
 *
 * ACEWRIGHT_SEEDS=FIRST-LAST tries those programs instead, and goes on after a failure or a crash.
 * ACEWRIGHT_SEEDS=SEED prints that program, and tries it in this process. */
#include "support/roms.h"
#include "support/trial.h"

#define RAM_KB 51
#define QUICK_SEEDS 30
#define PROGRESS_EVERY 500

static void
print_lines(const char *text)
{
    g_auto(GStrv) lines = g_strsplit(text, "\n", -1);

    for (char **line = lines; *line && **line; line++)
        g_test_message("%s", *line);
}

static void
report_failure(Trial *trial, AceSession *session, const AceRom *rom, guint seed, Verdict verdict)
{
    Verdict fairness;

    g_test_fail();
    if (!trial_is_fair(trial, rom, &fairness)) {
        g_test_message("Seed %u is not a fair program: call %u: %s", seed, fairness.call,
                       fairness.text);
        return;
    }
    if (verdict.kind == VERDICT_DIFFERENT)
        g_ptr_array_set_size(trial->calls, (int) verdict.call + 1);
    trial_reduce(trial, session, rom, &verdict);

    g_autofree char *text = trial_format(trial);
    g_test_message("Seed %u fails: %s", seed, trial_run_apart(trial, session).text);
    print_lines(text);
}

static void
print_tally(guint programs, const Tally *tally)
{
    g_test_message("%u programs; words: %" G_GUINT64_FORMAT " native, %" G_GUINT64_FORMAT
                   " inlined, %" G_GUINT64_FORMAT " refused; %" G_GUINT64_FORMAT
                   " calls compared, %" G_GUINT64_FORMAT " straight into native code",
                   programs, tally->native, tally->inlined, tally->refused, tally->calls,
                   tally->native_calls);
}

static void
test_programs(const AceRom *rom, gconstpointer data)
{
    static const guint8 sizes[] = {3, 19, RAM_KB};
    const char *seeds = g_getenv("ACEWRIGHT_SEEDS");
    guint first = rom == builtin_rom() ? 1 : QUICK_SEEDS + 1;
    guint last = first + QUICK_SEEDS - 1;
    Tally sum = {0};
    guint too_large = 0;

    if (seeds) {
        char *end = NULL;

        first = g_ascii_strtoull(seeds, &end, 10);
        last = *end == '-' ? g_ascii_strtoull(end + 1, NULL, 10) : first;
    }
    for (guint seed = first; seed <= last; seed++) {
        guint8 ram_kb = sizes[seed % G_N_ELEMENTS(sizes)];
        g_autoptr(AceSession) session = ace_session_new(rom, ACE_MODEL_WITH_RAM(ram_kb), NULL);
        g_autoptr(Trial) trial = trial_generate(seed, ram_kb);
        g_autofree char *text = first == last ? trial_format(trial) : g_strdup("");

        print_lines(text);

        Verdict verdict =
            seeds && first < last ? trial_run_apart(trial, session) : trial_run(trial, session);
        too_large += verdict.kind == VERDICT_TOO_LARGE;
        if (verdict.kind != VERDICT_SAME && verdict.kind != VERDICT_TOO_LARGE)
            report_failure(trial, session, rom, seed, verdict);
        sum.native += verdict.tally.native;
        sum.inlined += verdict.tally.inlined;
        sum.refused += verdict.tally.refused;
        sum.calls += verdict.tally.calls;
        sum.native_calls += verdict.tally.native_calls;
        if (seed == last || (seed - first + 1) % PROGRESS_EVERY == 0)
            print_tally(seed - first + 1, &sum);
    }
    if (first < last) {
        g_test_message("%u did not fit their Ace as threads", too_large);
        g_assert_cmpuint(too_large, <, (last - first) / 4);
        g_assert_cmpuint(sum.native, >, 2 * sum.refused);
        g_assert_cmpuint(sum.native_calls, >, sum.calls / 2);
    }
}

/* Otherwise a difference might be the generator's fault. */
static void
test_fairness(const AceRom *rom, gconstpointer data)
{
    for (guint seed = 1; seed <= (g_test_thorough() ? 1000 : 3); seed++) {
        g_autoptr(Trial) trial = trial_generate(seed, RAM_KB);
        Verdict verdict;

        if (!trial_is_fair(trial, rom, &verdict)) {
            g_test_message("Seed %u, call %u: %s", seed, verdict.call, verdict.text);
            g_test_fail();
        }
    }
}

/* The address of a word that shrinking moves stands in for a fault. */
static void
test_difference_is_seen(void)
{
    static const char *const sources[] = {": W HERE ;", ": W HERE V ! ;", ": W HERE . ;"};
    g_autoptr(AceSession) session =
        ace_session_new(builtin_rom(), ACE_MODEL_WITH_RAM(RAM_KB), NULL);

    for (guint i = 0; i < G_N_ELEMENTS(sources); i++) {
        g_autoptr(Trial) trial = trial_new();

        g_ptr_array_add(trial->source, g_strdup("0 VARIABLE V : UNUSED 1 2 3 ;"));
        g_ptr_array_add(trial->source, g_strdup(sources[i]));
        g_ptr_array_add(trial->calls, g_strdup("W"));
        g_assert_cmpint(trial_run(trial, session).kind, ==, VERDICT_SAME);
        g_assert_false(trial_is_fair(trial, builtin_rom(), &(Verdict){0}));
        trial->shrink = true;
        g_assert_cmpint(trial_run(trial, session).kind, ==, VERDICT_DIFFERENT);
    }
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    add_test_for_both_roms("/differential/programs", test_programs, NULL);
    add_test_for_both_roms("/differential/fairness", test_fairness, NULL);
    g_test_add_func("/differential/seen", test_difference_is_seen);
    return g_test_run();
}
