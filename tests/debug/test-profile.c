/* Calls and T-states, by word and by line. */
#include "support/debugging.h"
#include "support/roms.h"

typedef struct {
    AceEmulator *ace;
    AceProfile *profile;
    GArray *words;
} Measured;

static Measured
measure(const AceRom *rom, const char *mode, const char *text)
{
    Measured run = {debug_new(rom), NULL, NULL};
    g_autofree char *whole = g_strconcat(mode, " ", text, NULL);

    ace_debugger_set_profiling(run.ace->debugger, true);
    debug_start(run.ace, whole);
    debug_settle(run.ace, 3000);
    while (run.ace->paused)
        debug_move(run.ace, ACE_MOVE_CONTINUE);
    run.profile = ace_debugger_get_profile(run.ace->debugger);
    run.words = ace_profile_list_words(run.profile, ace_emulator_get_machine(run.ace));
    return run;
}

static void
measured_clear(Measured *run)
{
    g_array_unref(run->words);
    g_object_unref(run->ace);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Measured, measured_clear)

static AceWordCost
cost(const Measured *run, const char *name)
{
    for (guint i = 0; i < run->words->len; i++) {
        if (g_str_equal(g_array_index(run->words, AceWordCost, i).name, name))
            return g_array_index(run->words, AceWordCost, i);
    }
    g_error("%s is not in the profile", name);
}

static void
test_calls_and_totals(const AceRom *rom, gconstpointer mode)
{
    g_auto(Measured) run = measure(rom, mode,
                                   "0 VARIABLE V  DEFINER D DOES> DROP ;  D CHILD  : IDLE ;\n"
                                   ": HOT 50 0 DO I I * V ! LOOP ; \\ break\n"
                                   ": DOWN DUP IF 1- DOWN THEN ;\n"
                                   ": BORROW R> 1 DROP >R ;\n"
                                   ": GO 4 0 DO HOT CHILD BORROW LOOP 6 DOWN DROP ; GO");
    guint64 inside = 0;

    g_assert_cmpstr(g_array_index(run.words, AceWordCost, 0).name, ==, "HOT");
    g_assert_cmpuint(cost(&run, "GO").calls, ==, 1);
    g_assert_cmpuint(cost(&run, "HOT").calls, ==, 4);
    g_assert_cmpuint(cost(&run, "V").calls, ==, 200);
    g_assert_cmpuint(cost(&run, "CHILD").calls, ==, 4);
    g_assert_cmpuint(cost(&run, "BORROW").calls, ==, 4);
    g_assert_cmpuint(cost(&run, "DOWN").calls, ==, 7);
    g_assert_cmpuint(cost(&run, "IDLE").calls, ==, 0);
    g_assert_cmpuint(cost(&run, "DOWN").total, ==, cost(&run, "DOWN").own);
    g_assert_cmpuint(cost(&run, "HOT").total, ==, cost(&run, "HOT").own + cost(&run, "V").own);
    for (guint i = 0; i < run.words->len; i++)
        inside += g_array_index(run.words, AceWordCost, i).own;
    g_assert_cmpuint(cost(&run, "GO").total, ==, inside - cost(&run, "D").own);
}

/* The loop is 256 times DJNZ, 13 T-states but for the last, with interrupts off. */
static void
test_machine_code(const AceRom *rom, gconstpointer mode)
{
    g_auto(Measured) run = measure(
        rom, mode,
        "CREATE MC 243 C, 6 C, 0 C, 16 C, 254 C, 253 C, 233 C,  CREATE ON 251 C, 253 C, 233 C,\n"
        ": GO 100 0 DO MC CALL LOOP ON CALL ; GO : LATER 1 2 3 ;");

    g_assert_cmpuint(cost(&run, "MC").calls, ==, 100);
    g_assert_cmpuint(cost(&run, "MC").own, >, 100 * 256 * 13);
    g_assert_cmpuint(cost(&run, "MC").own, <, 100 * (256 * 13 + 1100));
}

static void
test_compiling_is_not_counted(const AceRom *rom, gconstpointer mode)
{
    g_auto(Measured) run =
        measure(rom, mode, "5 CONSTANT K : A ; : Q QUIT ; A K\nQ\n: B 1 2 3 4 5 ;");

    g_assert_cmpuint(ace_profile_get_tstates(run.profile), >, 0);
    g_assert_cmpuint(ace_profile_get_tstates(run.profile), <, 5000);
}

static void
test_lines(const AceRom *rom, gconstpointer mode)
{
    g_auto(Measured) run = measure(rom, mode,
                                   ": GO 3 0 DO\n"
                                   "  0 IF\n"
                                   "    1\n"
                                   "  THEN\n"
                                   "  99 99 * DROP\n"
                                   "LOOP ; GO");
    g_autoptr(GArray) lines =
        ace_profile_list_lines(run.profile, ace_emulator_get_machine(run.ace));
    g_autoptr(GString) runs = g_string_new(NULL);

    for (guint i = 0; i < lines->len; i++) {
        const AceLineCost *line = &g_array_index(lines, AceLineCost, i);

        g_string_append_printf(runs, "%u:%u ", line->where.line, (guint) line->runs);
        g_assert_true((line->own == 0) == (line->runs == 0));
    }
    g_assert_cmpstr(runs->str, ==, "1:1 2:3 3:0 5:3 6:3 ");
}

static void
test_building_is_not_counted(const AceRom *rom, gconstpointer ending)
{
    g_autofree char *text = g_strconcat(
        ": HOT 10 0 DO LOOP ;\n: BUILD 30 0 DO HOT LOOP ;\nBUILD\n: GO HOT ;", ending, NULL);
    g_auto(Measured) run = measure(rom, "FAST", text);

    g_assert_cmpuint(cost(&run, "BUILD").calls + cost(&run, "BUILD").total, ==, 0);
    g_assert_cmpuint(cost(&run, "HOT").calls, ==, 1);
    g_assert_cmpuint(ace_profile_get_tstates(run.profile), ==, cost(&run, "GO").total);
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    add_test_for_both_roms("/profile/calls-and-totals/SLOW", test_calls_and_totals, "SLOW");
    add_test_for_both_roms("/profile/calls-and-totals/FAST", test_calls_and_totals, "FAST");
    add_test_for_both_roms("/profile/machine-code", test_machine_code, "FAST");
    add_test_for_both_roms("/profile/compiling-is-not-counted/SLOW", test_compiling_is_not_counted,
                           "SLOW");
    add_test_for_both_roms("/profile/compiling-is-not-counted/FAST", test_compiling_is_not_counted,
                           "FAST");
    add_test_for_both_roms("/profile/building/run", test_building_is_not_counted,
                           "\nBUILD\n\\ @run GO");
    add_test_for_both_roms("/profile/building/last-lines", test_building_is_not_counted,
                           "\nGO\nCR");
    add_test_for_both_roms("/profile/building/same-line", test_building_is_not_counted, " GO");
    add_test_for_both_roms("/profile/lines", test_lines, "SLOW");
    return g_test_run();
}
