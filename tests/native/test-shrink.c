/* A shrunk program does what it did, and is an ordinary dictionary. */
#include "dictionary/ace-uses.h"
#include "native/ace-native.h"
#include "support/feeding.h"
#include "support/roms.h"

static AceNativeReport *
shrink(Fed *fed, const char *kept)
{
    g_auto(GStrv) names = g_strsplit(kept, " ", -1);
    g_autoptr(GError) error = NULL;
    AceNativeOptions options = {.shrink = true, .kept = (const char *const *) names};
    AceNativeReport *report = ace_native_build(&fed->session->machine, &options, &error);

    g_assert_no_error(error);
    return report;
}

static void
assert_words(const Fed *fed, const char *expected)
{
    g_autoptr(AceDictionary) dictionary = ace_dictionary_read(&fed->session->machine);
    g_autoptr(GString) names = g_string_new(NULL);

    g_assert_cmpuint(dictionary->problems->len, ==, 0);
    for (guint i = dictionary->first_user_word; i < dictionary->words->len; i++)
        g_string_append_printf(names, "%s%s", names->len > 0 ? " " : "",
                               ace_dictionary_word(dictionary, i)->label);
    g_assert_cmpstr(names->str, ==, expected);
}

static const char *
run(Fed *fed, const char *text)
{
    feed_more(fed, text);
    g_assert_cmpstr(fed->problem, ==, "");
    return fed->printed->str;
}

static void
test_library(const AceRom *rom, gconstpointer unused)
{
    g_autoptr(Fed) fed = feed(rom, "\\ @include <common>\n: go 1 2 2dup . . . . ;");
    g_autoptr(Fed) by_hand = feed(rom, ": 2dup over over ; : go 1 2 2dup . . . . ;");
    g_autoptr(AceNativeReport) report = shrink(fed, "go");

    g_assert_cmpuint(report->bytes_after, ==,
                     ace_dictionary_bytes_used(&by_hand->session->machine));
    g_assert_cmpuint(report->bytes_left_out, ==, report->bytes_before - report->bytes_after);
    g_assert_cmpmem(fed->session->machine.memory + ACE_DICTIONARY, report->bytes_after,
                    by_hand->session->machine.memory + ACE_DICTIONARY, report->bytes_after);
    g_assert_cmpstr(run(fed, "go"), ==, "2 1 2 1 ");
}

static void
test_gaps(const AceRom *rom, gconstpointer unused)
{
    g_autoptr(Fed) fed = feed(rom, ": a 1 ; 5 variable x : b 2 ; : c 3 ; 6 variable y : d 4 ;\n"
                                   ": go b . [ x ] literal @ . [ y ] literal @ . ;");
    g_autoptr(AceNativeReport) report = shrink(fed, "go");

    assert_words(fed, "_ X B Y GO");
    g_assert_cmpuint(report->warnings->len, ==, 1);
    g_assert_cmpstr(report->warnings->pdata[0], ==,
                    "20 bytes cannot be saved, as “Y” must stay at its address");
    g_assert_cmpstr(run(fed, "go save t"), ==, "2 5 6 ");
    assert_contains(run(fed, "forget _ load t go"), "2 5 6 ");

    /* LOAD moves a second copy, and must find each word after a gap. */
    run(fed, "load t");
    assert_words(fed, "_ X B Y GO _ X B Y GO");
}

static void
test_vocabularies(const AceRom *rom, gconstpointer unused)
{
    g_autoptr(Fed) fed =
        feed(rom, "vocabulary empty : a ; vocabulary one one definitions : b 1 . ; : c ;\n"
                  "vocabulary two two definitions : d b 2 . ; : e ; vocabulary three\n"
                  "forth definitions one two : go d ; : f ; forth");

    ace_native_report_free(shrink(fed, "go"));
    assert_words(fed, "ONE B TWO D GO");
    g_assert_cmpstr(run(fed, "go one two d b forth"), ==, "1 2 1 2 1 ");
    g_assert_cmpstr(run(fed, "one definitions : g 3 . ; g forth definitions"), ==, "3 ");
    assert_words(fed, "ONE B TWO D GO G");
}

static void
test_state(const AceRom *rom, gconstpointer unused)
{
    g_autoptr(Fed) fed = feed(rom, ": a ; : go 1 . ; create last 7 c, 11 22 33");

    ace_native_report_free(shrink(fed, "go last"));
    g_assert_cmpstr(run(fed, ". . . 8 c, : new last 1+ c@ . go ; new"), ==, "33 22 11 8 1 ");
    assert_words(fed, "GO LAST NEW");
    g_assert_cmpstr(run(fed, ": go 2 . 3 . ; redefine go new forget last"), ==, "8 2 3 ");
    assert_words(fed, "GO");
}

static void
test_sign(const AceRom *rom, gconstpointer unused)
{
    g_autoptr(Fed) fed =
        feed(rom, "create low 32700 here - allot create dead 200 allot create high 100 allot\n"
                  ": go low drop 0 high 100 + high do 1+ loop .\n"
                  "0 high 1- high 99 + do 1+ -1 +loop . ;");

    ace_native_report_free(shrink(fed, "go"));
    assert_words(fed, "LOW HIGH GO");
    g_assert_cmpstr(run(fed, "go high u."), ==, "100 100 32800 ");
}

static void
test_left_alone(const AceRom *rom, gconstpointer unused)
{
    static const char *const cases[][2] = {
        {": go query line ;", "no word is left out: “GO” looks up words by name as it runs"},
        {": go query find execute ;",
         "no word is left out: “GO” looks up words by name as it runs"},
        {": go 40000 call ;", "no word is left out: it runs machine code that is not there"},
        {": go load ;", "left as it is: “GO” uses LOAD"},
        {": go 0 0 bload ;", "left as it is: “GO” uses BLOAD with no address"},
        {": go context @ @ begin dup c@ . 2- @ dup 0= until ;",
         "left as it is: “GO” walks through the dictionary"},
        {"\n\\ @code go\n ld l,(ix+$33)\n ld h,(ix+$34)\n jp (iy)\n\\ @end",
         "left as it is: “GO” walks through the dictionary"},
        {": go ; 1234 find go 3 - !", "left as it is: the links of FORTH break"},
    };

    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *source = g_strconcat(": dead ; ", cases[i][0], NULL);
        g_autoptr(Fed) fed = feed(rom, source);
        g_autofree AceMachine *before = g_memdup2(&fed->session->machine, sizeof *before);
        g_autoptr(AceNativeReport) report = shrink(fed, "go");

        g_assert_cmpuint(report->warnings->len, ==, 1);
        assert_contains(report->warnings->pdata[0], cases[i][1]);
        g_assert_cmpmem(fed->session->machine.memory, sizeof before->memory, before->memory,
                        sizeof before->memory);
    }
}

static void
test_errors(void)
{
    const char *const names[] = {"go", "12", "nonesuch", NULL};
    const struct {
        AceNativeOptions options;
        const char *message;
    } cases[] = {
        {{.shrink = true}, "@run WORD"},
        {{.shrink = true, .kept = names}, "no word “nonesuch” to keep"},
        {{.native = names + 2}, "no word “nonesuch” to make native"},
    };
    g_autoptr(Fed) fed = feed(builtin_rom(), ": dead ; : go ;");

    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(GError) error = NULL;

        g_assert_null(ace_native_build(&fed->session->machine, &cases[i].options, &error));
        assert_contains(error->message, cases[i].message);
        assert_words(fed, "DEAD GO");
    }
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    add_test_for_both_roms("/shrink/library", test_library, NULL);
    add_test_for_both_roms("/shrink/gaps", test_gaps, NULL);
    add_test_for_both_roms("/shrink/vocabularies", test_vocabularies, NULL);
    add_test_for_both_roms("/shrink/state", test_state, NULL);
    add_test_for_both_roms("/shrink/sign", test_sign, NULL);
    add_test_for_both_roms("/shrink/left-alone", test_left_alone, NULL);
    g_test_add_func("/shrink/errors", test_errors);
    return g_test_run();
}
