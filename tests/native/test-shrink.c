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

static char *
list_words(const Fed *fed)
{
    g_autoptr(AceDictionary) dictionary = ace_dictionary_read(&fed->session->machine);
    GString *names = g_string_new(NULL);

    g_assert_cmpuint(dictionary->problems->len, ==, 0);
    for (guint i = dictionary->first_user_word; i < dictionary->words->len; i++)
        g_string_append_printf(names, "%s%s", names->len > 0 ? " " : "",
                               ace_dictionary_word(dictionary, i)->label);
    return g_string_free(names, FALSE);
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
    g_autofree char *words = list_words(fed);

    g_assert_cmpstr(words, ==, "_ X B Y GO");
    g_assert_cmpstr(run(fed, "go save t"), ==, "2 5 6 ");
    assert_contains(run(fed, "forget _ load t go"), "2 5 6 ");
    assert_contains(run(fed, "load t go"), "2 5 6 ");
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    add_test_for_both_roms("/shrink/library", test_library, NULL);
    add_test_for_both_roms("/shrink/gaps", test_gaps, NULL);
    return g_test_run();
}
