/* Where lines may be put into a source, and whether a source is that of the words in an Ace. */
#include "compile/ace-origin.h"
#include "ide/ace-insertion.h"
#include "source/ace-source-read.h"
#include "support/feeding.h"
#include "support/roms.h"

static void
test_insertion(void)
{
    static const struct {
        const char *text;
        guint line, found;
    } cases[] = {
        {"", 1, 1},
        {": A ;", 2, 2},
        {": A ;\n: B ;", 2, 2},
        {": A ;\n: B\n 1\n 2 ;", 4, 2},
        {": A ;\n\\ about B\n( more )\n: B\n 1 ;", 5, 2},
        {"\\ @run B\n: B\n 1 ;", 3, 2},
        {"1 .\n: A\n ; : B\n ;", 4, 2},
        {"1 .\n: OPEN\n 1", 4, 2},
        {"1 .\n: A [\n 1 ] LITERAL ;", 3, 2},
        {"1 .\n( one\n two )", 3, 2},
        {"1 .\nCREATE T 1 ,\n 2 ,\n 3 C,\n: A ;", 4, 2},
        {"1 .\nCREATE T 1 ,\n 2 ,\n 3 C,\n: A ;", 5, 5},
        {"1 .\n: A ;\nIMMEDIATE", 3, 2},
        {": A ;\n: A 1 ;\nREDEFINE A", 3, 2},
        {": A ;\n5\nCONSTANT B", 3, 2},
        {"1 .\n2 .", 2, 2},
    };

    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_test_message("%u", i);
        g_assert_cmpuint(ace_insertion_find_line("", cases[i].text, cases[i].line), ==,
                         cases[i].found);
    }
}

static void
test_source_of(const AceRom *rom, gconstpointer data)
{
    static const char *const texts[] = {
        ": A 10 .\" Hi\" ; : GO A ;",  "\n: a 10\n.\" Hi\" ; : MORE ; : GO a ;",
        ": A 11 .\" Hi\" ; : GO A ;",  ": A 10 .\" Ho\" ; : GO A ;",
        ": A 10 .\" Hit\" ; : GO A ;", ": GO A ;",
    };
    g_autoptr(Fed) fed = feed(rom, texts[0]);

    for (guint i = 0; i < G_N_ELEMENTS(texts); i++) {
        g_autoptr(AceSource) source = ace_source_read("a.fs", texts[i], NULL);
        g_assert_cmpint(ace_origin_is_source_of(source, &fed->session->machine), ==, i < 2);
    }
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_set_nonfatal_assertions();
    g_test_add_func("/origin/insertion", test_insertion);
    add_test_for_both_roms("/origin/source-of", test_source_of, NULL);
    return g_test_run();
}
