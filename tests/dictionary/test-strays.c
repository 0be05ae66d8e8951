/* Calls into the built-in ROM at addresses that are no entry points. */
#include "check/ace-check.h"
#include "dictionary/ace-entry-points.h"
#include "source/ace-source-read.h"
#include "support/feeding.h"
#include "support/roms.h"

#define CODE "DEFINER CODE DOES> CALL ;\n"

/* Each as "LINE:COLUMN: message", less its advice. */
static char *
list_warnings(const AceRom *rom, const char *text)
{
    g_autoptr(AceCheck) check =
        ace_check_new(rom, ace_source_read("test.fs", text, NULL), NULL, 1, NULL);
    GString *list = g_string_new(NULL);

    for (guint i = 0; i < check->problems->len; i++) {
        const AceDiagnostic *problem = check->problems->pdata[i];
        const char *advice = strstr(problem->message, ", which is not an entry point");

        if (problem->severity != ACE_SEVERITY_WARNING || !advice)
            continue;
        assert_contains(advice, "original ROM");
        g_string_append_printf(list, "%u:%u: %.*s", problem->where.line, problem->where.column,
                               (int) (advice - problem->message), problem->message);
    }
    return g_string_free(list, FALSE);
}

static void
test_strays(const AceRom *rom, gconstpointer data)
{
    static const char *const cases[][2] = {
        {"CREATE D 205 C, 3026 , 253 C, 233 C,\n: T D CALL ;\nT",
         "3:1: “D”, run by “T”, calls the ROM at 0BD2 (3026)"},
        {"CREATE D 195 C, 3026 ,\nD CALL", "2:3: “D” calls the ROM at 0BD2 (3026)"},
        {"CREATE D 33 C, 3026 , 233 C,\nD CALL", "2:3: “D” calls the ROM at 0BD2 (3026)"},
        {"CREATE D 239 C,\nD CALL", "2:3: “D” calls the ROM at 0028 (40)"},
        {"195 40000 C! 3026 40001 !\n: T 40000 CALL ; T",
         "2:18: machine code at 9C42, run by “T”, calls the ROM at 0BD2 (3026)"},
        {": T 3026 CALL ; T", "1:17: “T” calls the ROM at 0BD2 (3026)"},
        {"3026 CALL", "1:6: “CALL” calls the ROM at 0BD2 (3026)"},
        {": T 3026 EXECUTE ; T", "1:20: “T” calls the ROM at 0BD2 (3026)"},
        {"CREATE W 3026 W 2- ! W", "1:22: “W” calls the ROM at 0BD2 (3026)"},
        {": T [ 3026 , ] ; T", "1:18: “T” calls the ROM at 0BD2 (3026)"},
        {CODE "CODE A 205 C, 2126 , 223 C, 215 C, 253 C, 233 C, 1 2 A", ""},
        {CODE "CODE A 175 C, 196 C, 3026 , 253 C, 233 C, A", ""},
        {"CREATE TWIN FIND DUP @ TWIN 2- ! 1 TWIN FIND DROP EXECUTE 1.5 F. VLIST", ""},
        {"0 CALL", ""},
    };

    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *warnings = list_warnings(rom, cases[i][0]);
        g_assert_cmpstr(warnings, ==, rom == builtin_rom() ? cases[i][1] : "");
    }
}

static void
test_entry_points_are_the_roms(void)
{
    g_autofree char *text = NULL;

    g_assert_true(g_file_get_contents(g_test_get_filename(G_TEST_DIST, "../roms/addresses.s", NULL),
                                      &text, NULL, NULL));
    for (const AceEntryPoint *point = ace_entry_points(); point->name; point++) {
        g_autofree char *line = g_strdup_printf("\n%-16s= 0x%04X", point->name, point->address);
        g_assert_nonnull(strstr(text, line));
    }
}

static void
test_delay(const AceRom *rom, gconstpointer data)
{
    static const guint counts[] = {0x0101, 0x0100, 0x0102, 0x01FF, 0x0201, 0x03E8, 0x2000};
    g_autofree AceMachine *machine = g_new(AceMachine, 1);
    g_autofree AceWiring *wiring = g_new(AceWiring, 1);

    ace_wiring_init(wiring);
    wiring->stops[0x4000] = 1;
    for (guint i = 0; i < G_N_ELEMENTS(counts); i++) {
        ace_machine_init(machine, rom, ACE_MODEL_WITH_RAM(19));
        ace_machine_poke16(machine, 0x7000, 0x4000);
        machine->cpu = (AceZ80){.pc = 0x0BC9, .sp = 0x7000, .hl = counts[i], .de = 0x1234};
        g_assert_true(ace_machine_run(machine, wiring, ACE_CLOCK_HZ));
        g_assert_cmpuint(machine->cpu.clock, ==,
                         44 + 13 * (guint8) (counts[i] - 1) + 3328 * (counts[i] / 256 - 1));
        g_assert_cmphex(machine->cpu.hl, ==, counts[i]);
        g_assert_cmphex(machine->cpu.de, ==, 0x1234);
        g_assert_cmphex(machine->cpu.bc, ==, 0xFF00);
    }
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_set_nonfatal_assertions();
    add_test_for_both_roms("/strays/warnings", test_strays, NULL);
    add_test_for_both_roms("/strays/the-delay-routine", test_delay, NULL);
    g_test_add_func("/strays/entry-points", test_entry_points_are_the_roms);
    return g_test_run();
}
