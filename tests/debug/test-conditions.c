/* Breakpoints with a condition, watched expressions, and names for addresses. */
#include "debug/ace-inspection.h"
#include "support/feeding.h"
#include "support/playing.h"
#include "support/random-scripts.h"
#include "support/roms.h"

#define PATIENCE 3000 /* frames */
#define PROGRAMS 6
#define ROUNDS 600

static const char counting[] = "0 VARIABLE SUM  CREATE FOE 7 C, 8 C, 9 C,\n"
                               ": ADD SUM @ + SUM ! ;\n"
                               ": GO 3 0 DO 10 0 DO\n"
                               "  I ADD \\ break\n"
                               "LOOP LOOP ;\n"
                               "GO\n";

/* With no @name, the condition is for the first breakpoint on a line. */
static AceEmulator *
run_with(const AceRom *rom, const char *text, AceBreakKind kind, const char *name,
         const char *condition)
{
    AceEmulator *ace = debug_new(rom);
    AceBreakpoints *breakpoints = ace_debugger_get_breakpoints(ace->debugger);

    if (name)
        ace_breakpoints_set(breakpoints, kind, name, true);
    debug_start(ace, name && strstr(text, "\\ break") ? edited(text, "\\ break", "") : text);
    ace_breakpoints_set_condition(breakpoints, 0, condition);
    debug_settle(ace, PATIENCE);
    return ace;
}

static const char *
reason(AceEmulator *ace)
{
    return ace_debugger_get_reason(ace->debugger, NULL);
}

static const char *
show_with(AceEmulator *ace, AceExpression *expression)
{
    const AceMachine *machine = ace_emulator_get_machine(ace);
    g_autoptr(AceDictionary) dictionary = ace_dictionary_list(machine);
    g_autoptr(AceSandbox) sandbox = ace_sandbox_new();
    g_autofree char *value = NULL;
    g_autofree char *problem =
        ace_expression_show(expression, sandbox, dictionary, machine, &value);

    return g_intern_string(problem ? problem : value);
}

static const char *
show(AceEmulator *ace, const char *text)
{
    g_autoptr(AceExpression) expression = ace_expression_new(text);
    return show_with(ace, expression);
}

static void
test_on_a_line(const AceRom *rom, gconstpointer unused)
{
    g_autoptr(AceEmulator) ace = run_with(rom, counting, 0, NULL, "I 4 = J 0> AND");

    g_assert_cmpstr(reason(ace), ==, "Breakpoint, and “I 4 = J 0> AND” is true");
    g_assert_cmpint(play_value(ace, "SUM"), ==, 45 + 6);
    debug_move(ace, ACE_MOVE_CONTINUE);
    g_assert_cmpint(play_value(ace, "SUM"), ==, 90 + 6);
    debug_move(ace, ACE_MOVE_RUN_BACK);
    g_assert_cmpint(play_value(ace, "SUM"), ==, 45 + 6);
    debug_move(ace, ACE_MOVE_RUN_BACK);
    g_assert_cmpstr(reason(ace), ==, "The history starts here");
}

static void
test_at_a_call(const AceRom *rom, gconstpointer unused)
{
    g_autoptr(AceEmulator) ace =
        run_with(rom, counting, ACE_BREAK_AT_WORD, "ADD", "DUP 9 =  0 SUM !  CLS");

    assert_place(ace, "SUM in ADD: 9");
    g_assert_cmpint(play_value(ace, "SUM"), ==, 36);
}

static void
test_a_failure_pauses(const AceRom *rom, gconstpointer unused)
{
    static const char *const cases[][2] = {
        {"SUMM @", "unknown word “SUMM”: did you mean SUM?"},
        {"5 =", "it takes from the program’s stack"},
        {"SUM @ 3", "it must add one flag to the stack, but adds 2 cells"},
        {"SUM @ .", "but adds 0 cells"},
        {"BEGIN 0 UNTIL", "it has not returned after 1 emulated second"},
        {"DROP DROP", "(ERROR 2)"},
        {"FIND ADD", "“FIND ADD” works only at the prompt"},
        {"1 ; 2", "“;” works only at the prompt"},
        {"1 IF", "(ERROR 5)"},
    };

    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(AceEmulator) ace = run_with(rom, edited(counting, "I ADD", "I 7 + ADD"),
                                              ACE_BREAK_AT_WORD, "ADD", cases[i][0]);

        if (!reason(ace) || !strstr(reason(ace), cases[i][1]) ||
            !g_str_equal(debug_place(ace), "SUM in ADD: 7"))
            fail_case("%s gives %s", cases[i][0], reason(ace));
    }
}

static void
test_watches(const AceRom *rom, gconstpointer unused)
{
    static const char *const cases[][2] = {
        {"SUM @", "3"},
        {"foe 1+ c@  I", "8 3"},
        {"FOE", "15463 (FOE)"},
        {"FOE 2+", "15465 (FOE+2)"},
        {"FOE 3 +", "15466"},
        {"[ FIND ADD ] LITERAL", "15474 (FIND ADD)"},
        {"3 0 DO FOE I + C@ . CR LOOP \\ all", "7  8  9"},
        {"ASCII A 10", "65 10"},
        {"1 SUM !", "it leaves nothing, and prints nothing"},
        {"SUM @", "3"},
    };
    g_autoptr(AceEmulator) ace =
        run_with(rom, edited(counting, "GO\n", "16 BASE C! GO\n"), 0, NULL, "I 3 =");

    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        if (!g_str_equal(show(ace, cases[i][0]), cases[i][1]))
            fail_case("%s gives %s", cases[i][0], show(ace, cases[i][0]));
    }
}

static void
test_words_that_move(const AceRom *rom, gconstpointer unused)
{
    g_autoptr(AceExpression) watch = ace_expression_new("B @");
    g_autoptr(AceEmulator) first = debug_run(rom, "1 VARIABLE A 2 VARIABLE B\n");
    g_autoptr(AceEmulator) second = debug_run(rom, "3 VARIABLE B 4 VARIABLE A\n");
    g_autoptr(AceEmulator) third = debug_run(rom, "5 VARIABLE C\n");

    g_assert_cmpstr(show_with(first, watch), ==, "2");
    g_assert_cmpstr(show_with(second, watch), ==, "3");
    assert_contains(show_with(third, watch), "unknown word “B”");
    g_assert_cmpstr(show_with(first, watch), ==, "2");
}

/* The rounds in which it should pause are worked out here, and are visited forwards and back. */
static void
try_sequence(const AceRom *rom, Script *script, bool on_change)
{
    int factor = 4 * script_between(script, 1, 999) + 1, step = script_between(script, 0, 99) | 1;
    int wanted = script_between(script, 0, 31);
    g_autofree char *condition = g_strdup_printf("X @ 31 AND %d =", wanted);
    g_autofree char *text = g_strdup_printf("0 VARIABLE X 0 VARIABLE N : WAIT 0 DO LOOP ;\n"
                                            ": GO %s %d 1 DO I N ! X @ %d * %d + X !\n"
                                            "  %d WAIT \\ break\n"
                                            "LOOP ;\nGO\n",
                                            script_choose(script, "FAST|SLOW"), ROUNDS, factor,
                                            step, script_between(script, 1, 30));
    g_autoptr(AceEmulator) ace =
        run_with(rom, text, ACE_BREAK_ON_CHANGE, on_change ? "X" : NULL, condition);
    g_autoptr(GArray) rounds = g_array_new(FALSE, FALSE, sizeof(int));
    guint16 x = 0;

    for (int round = 1; round < ROUNDS; round++) {
        x = x * factor + step;
        if ((x & 31) != wanted)
            continue;
        g_assert_true(ace->paused);
        g_assert_cmpint(play_value(ace, "N"), ==, round);
        g_array_append_val(rounds, round);
        debug_move(ace, ACE_MOVE_CONTINUE);
    }
    assert_place(ace, "at the prompt");
    g_assert_cmpuint(rounds->len, >, 10);
    for (guint i = rounds->len; i-- > 0;) {
        debug_move(ace, ACE_MOVE_RUN_BACK);
        g_assert_cmpint(play_value(ace, "N"), ==, g_array_index(rounds, int, i));
    }
}

static void
test_generated(const AceRom *rom, gconstpointer unused)
{
    for (guint seed = 1; seed <= (g_test_thorough() ? 20 * PROGRAMS : PROGRAMS); seed++) {
        g_autoptr(GRand) rand = g_rand_new_with_seed(seed);

        try_sequence(rom, &(Script){.rand = rand}, seed % 2);
    }
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    add_test_for_both_roms("/conditions/on-a-line", test_on_a_line, NULL);
    add_test_for_both_roms("/conditions/at-a-call", test_at_a_call, NULL);
    add_test_for_both_roms("/conditions/a-failure-pauses", test_a_failure_pauses, NULL);
    add_test_for_both_roms("/conditions/watches", test_watches, NULL);
    add_test_for_both_roms("/conditions/words-that-move", test_words_that_move, NULL);
    add_test_for_both_roms("/conditions/generated", test_generated, NULL);
    return g_test_run();
}
