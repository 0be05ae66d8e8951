/* What the original ROM's LOAD does to a dictionary, and that it is foretold without that ROM. */
#include "dictionary/ace-load-check.h"
#include "support/feeding.h"
#include "support/loading.h"
#include "support/random-scripts.h"
#include "support/roms.h"

#define PROGRAMS 150

static const guint sizes[] = {3, 19, 35, 51};

/* Each outcome was seen under the original ROM. */
static const struct {
    const char *source;
    guint largest_harmed; /* in K, or 0 */
} cases[] = {
    {": a 1 ; : b 2 ;", 0},
    {": a 1 ; 23456 , 60698 , 1206 , : b 2 ;", 19},
    {": b 2 ; : a 1 ; 23456 , 60698 , 1206 , 0 , 0 ,", 19},
    {": a 1 ; 0 , 127 c, 0 , : b 2 ;", 0},
    {": a 1 ; 128 c, 7 , 16375 , 1 c, 4076 , : b 2 ;", 0},
    {": a 1 ; 128 c, 7 , 16376 , 1 c, 4076 , : b 2 ;", 3},
    {": a 1 ; 128 c, 7 , 32760 , 1 c, 4076 , : b 2 ;", 19},
    {": a 1 ; 128 c, 7 , 0 , 1 c, 49144 , : b 2 ;", 35},
    {": a 1 ; 128 c, 7 , 65528 , 1 c, 4076 , : b 2 ;", 51},
    {": a 1 ; 128 c, 65535 , 0 , 1 c, 4076 , : b 2 ;", 51}, /* which goes round for ever */
    {"definer a does> ; 128 c, 7 , 40000 , 1 c, 4076 , : b ;", 19},
    {"0 compiler a runs> ; 128 c, 7 , 40000 , 1 c, 4076 , : b ;", 19},
    {"vocabulary a 128 c, 7 , 40000 , 1 c, 4076 , : b ;", 19},
    {"create a 128 c, 7 , 65535 , 65535 , : b ;", 0},
    {"65535 variable a 65535 , 65535 constant b 128 c, 7 , 65535 ,", 0},
    {"definer d , , does> ; 65535 65535 d a : b ;", 0},
    {"create a 233 c, 255 c, 255 c, a dup 2- ! : b ;", 0},
    {": a 65535 -1. ascii a .\" text\" ;", 0},
    {"4 compiler c , , runs> ; : a [ 65535 65535 ] c ;", 0},
    {": a [ 65535 , ] ;", 51},
};

static AceLoadOutcome
foretell(const AceMachine *machine, guint ram_kb)
{
    g_autoptr(AceDictionary) dictionary = ace_dictionary_list(machine);

    return ace_load_forecast(dictionary, ram_kb).outcome;
}

static bool
is_harmed(const AceRom *rom, const AceMachine *machine, guint ram_kb)
{
    g_autoptr(AceSession) session = ace_session_new(rom, ACE_MODEL_WITH_RAM(ram_kb), NULL);
    g_autofree char *fault = load_from_tape(session, machine);

    return fault != NULL;
}

static void
check_cases(const AceRom *original)
{
    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(Fed) fed = feed(builtin_rom(), cases[i].source);
        const AceMachine *machine = &fed->session->machine;

        g_assert_cmpstr(fed->problem, ==, "");
        for (guint n = 0; n < G_N_ELEMENTS(sizes); n++) {
            bool harmed = sizes[n] <= cases[i].largest_harmed;
            AceLoadOutcome outcome = foretell(machine, sizes[n]);

            if (original ? is_harmed(original, machine, sizes[n]) != harmed
                         : outcome != ACE_LOAD_UNKNOWN && (outcome == ACE_LOAD_DAMAGED) != harmed)
                fail_case("“%s” at %uK", cases[i].source, sizes[n]);
            if (outcome == ACE_LOAD_UNKNOWN && cases[i].largest_harmed == 0)
                fail_case("“%s” is not known at %uK", cases[i].source, sizes[n]);
        }
    }
}

static void
test_foretold(void)
{
    check_cases(NULL);
}

static void
test_seen(void)
{
    const AceRom *original = original_rom_or_skip();

    if (original)
        check_cases(original);
}

static void
test_explained(void)
{
    g_autoptr(Fed) fed = feed(builtin_rom(), cases[1].source);
    g_autoptr(AceDictionary) dictionary = ace_dictionary_list(&fed->session->machine);
    AceLoadForecast forecast;
    g_autofree char *fault = ace_load_explain(dictionary, 0, &forecast);

    assert_contains(fault, "LOAD damages this program on a 19K Ace");
    g_assert_cmpstr(forecast.culprit->label, ==, "A");
    g_assert_null(ace_load_explain(dictionary, 35, &forecast));
}

static char *
generate(guint32 seed)
{
    g_autoptr(GRand) rand = g_rand_new_with_seed(seed);
    Script script = {.rand = rand,
                     .line = g_string_new("definer d , does> ; 1 compiler c c, runs> ;\n")};

    for (guint word = 0; word < 5; word++) {
        script_say(&script, "%s",
                   script_choose(&script, ": w 1 if .\" a\" then ;|: w [ 200 ] c ;|create w|1 d w|"
                                          "1 constant w|vocabulary w|definer w does> ;"));
        for (int i = script_one_in(&script, 3) ? script_between(&script, 1, 9) : 0; i > 0; i--) {
            if (script_one_in(&script, 2))
                script_say(&script, "%d c,", script_between(&script, 0, 255));
            else
                script_say(&script, "%s ,",
                           script_choose(&script, "0|7|9|3779|1206|4113|4533|20000|-9"));
        }
        script_say(&script, "\n");
    }
    return g_string_free(script.line, FALSE);
}

/* Words with random bytes after them. */
static void
test_generated(void)
{
    const AceRom *original = original_rom_or_skip();
    guint programs = g_test_thorough() ? 100 * PROGRAMS : PROGRAMS;
    guint counts[ACE_LOAD_UNKNOWN + 1] = {0};

    if (!original)
        return;
    for (guint32 seed = 1; seed <= programs; seed++) {
        g_autofree char *source = generate(seed);
        g_autoptr(Fed) fed = feed(builtin_rom(), source);
        guint ram_kb = sizes[seed % G_N_ELEMENTS(sizes)];
        AceLoadOutcome outcome = foretell(&fed->session->machine, ram_kb);

        g_assert_cmpstr(fed->problem, ==, "");
        counts[outcome]++;
        if (outcome != ACE_LOAD_UNKNOWN &&
            is_harmed(original, &fed->session->machine, ram_kb) != (outcome == ACE_LOAD_DAMAGED))
            fail_case("seed %u at %uK is foretold wrongly:\n%s", seed, ram_kb, source);
    }
    g_test_message("%u unchanged, %u damaged, %u unknown", counts[ACE_LOAD_UNCHANGED],
                   counts[ACE_LOAD_DAMAGED], counts[ACE_LOAD_UNKNOWN]);
    g_assert_cmpuint(counts[ACE_LOAD_UNCHANGED], >, programs / 4);
    g_assert_cmpuint(counts[ACE_LOAD_DAMAGED], >, programs / 10);
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/load/foretold", test_foretold);
    g_test_add_func("/load/seen", test_seen);
    g_test_add_func("/load/explained", test_explained);
    g_test_add_func("/load/generated", test_generated);
    return g_test_run();
}
