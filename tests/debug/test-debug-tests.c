/* Debugging a test that fails. */
#include "check/ace-test-report.h"
#include "source/ace-source-read.h"
#include "support/debugging.h"
#include "support/roms.h"

#define PROGRAM ": DOUBLE DUP + ; 3 VARIABLE N\n\\ @native\n\\ @run DOUBLE\n\\ @test t\n"

static void
on_fed(AceEmulator *emulator, AceFeedState state, const AceDiagnostic *problem, GString *ending)
{
    g_string_assign(ending, problem ? problem->message : "done");
}

/* As the window does, with the cursor outside the test. */
static AceEmulator *
debug_failure(const AceRom *rom, const char *lines, GString *ending)
{
    g_autofree char *text = g_strconcat(PROGRAM, lines, "\n\\ @end\n", NULL);
    g_autoptr(AceCheck) check = ace_check_new(rom, ace_source_read("t", text, NULL), NULL, 2, NULL);
    g_autoptr(AceTestReport) report = ace_test_report_new(check, rom, 2, NULL);
    g_autoptr(GPtrArray) sources = g_ptr_array_new_with_free_func((GDestroyNotify) ace_source_free);
    AceEmulator *emulator = debug_new(rom);
    AceTestAim aim;

    g_assert_true(
        ace_test_report_aim(report, ace_location_new(check->source->file, 1, 1, 0), &aim));
    g_ptr_array_add(sources, ace_source_read_test(check->source, aim.test));
    ace_source_map_set_sources(ace_debugger_get_map(ace_emulator_get_debugger(emulator)), sources);
    g_signal_connect(emulator, "fed", G_CALLBACK(on_fed), ending);
    ace_emulator_run_test(emulator, ace_source_read_test(check->source, aim.test), check,
                          aim.assertion);
    debug_settle(emulator, 1000);
    return emulator;
}

static void
test_an_assertion(const AceRom *rom, gconstpointer data)
{
    g_autoptr(GString) ending = g_string_new(NULL);
    g_autoptr(AceEmulator) emulator = debug_failure(
        rom, "T{ 1 DOUBLE -> 2 }T\nT{ 4 DOUBLE -> 9 }T\nT{ 5 DOUBLE -> 10 }T", ending);

    assert_place(emulator, "DUP in DOUBLE: 4");
    assert_move(emulator, OVER, "+ in DOUBLE: 4 4");
    assert_move(emulator, BACK, "DUP in DOUBLE: 4");
    assert_move(emulator, BACK, "; in DOUBLE: 2");
    assert_move(emulator, CONTINUE, "at the prompt");
    g_assert_cmpstr(ending->str, ==, "found 8, wanted 9");
}

static void
test_one_turn_of_a_loop(const AceRom *rom, gconstpointer data)
{
    g_autoptr(GString) ending = g_string_new(NULL);
    g_autoptr(AceEmulator) emulator =
        debug_failure(rom, ": TRY 9 0 DO T{ I DOUBLE -> I 2 * 6 MIN }T LOOP ;\nTRY", ending);

    assert_place(emulator, "I in TRY:");
    assert_move(emulator, OVER, "DOUBLE in TRY: 4");
    assert_move(emulator, OVER, "-> in TRY: 8");
    assert_move(emulator, INTO, "I in TRY:");
    assert_move(emulator, BACK, "-> in TRY: 8");
    assert_move(emulator, CONTINUE, "at the prompt");
    g_assert_cmpstr(ending->str, ==, "found 8, wanted 6");
}

static void
test_no_definition(const AceRom *rom, gconstpointer data)
{
    g_autoptr(GString) ending = g_string_new(NULL);
    g_autoptr(AceEmulator) emulator =
        debug_failure(rom, ": HIT 2 N ! ; HIT\nT{ N @ -> 4 }T\n1 DOUBLE", ending);

    assert_place(emulator, "at the prompt");
    g_assert_cmpstr(ending->str, ==, "found 2, wanted 4");
    assert_move(emulator, BACK, "; in HIT:");
}

static void
test_an_error(const AceRom *rom, gconstpointer data)
{
    g_autoptr(GString) ending = g_string_new(NULL);
    g_autoptr(AceEmulator) emulator =
        debug_failure(rom, ": BAD 0 PICK ;\nT{ 1 DOUBLE BAD -> }T", ending);

    assert_place(emulator, "PICK in BAD: 2 0");
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    add_test_for_both_roms("/debug-tests/an-assertion", test_an_assertion, NULL);
    add_test_for_both_roms("/debug-tests/one-turn-of-a-loop", test_one_turn_of_a_loop, NULL);
    add_test_for_both_roms("/debug-tests/no-definition", test_no_definition, NULL);
    add_test_for_both_roms("/debug-tests/an-error", test_an_error, NULL);
    return g_test_run();
}
