/* What the editor knows of a source: help, partners, indentation and redefinition. */
#include "compile/ace-redefines.h"
#include "source/ace-outline.h"
#include "source/ace-source-read.h"
#include "support/feeding.h"
#include "support/roms.h"

static void
test_partners(void)
{
    g_autoptr(AceSource) source = ace_source_read("t.fs", ": A DO IF 1 ELSE THEN LOOP ;", NULL);
    static const int partners[] = {7, 6, 4, -1, 5, 4, 1, 0};

    for (guint i = 0; i < G_N_ELEMENTS(partners); i++)
        g_assert_cmpint(ace_outline_partner(source, (int) i), ==, partners[i]);
}

/* A word of the ROM's cannot be replaced, and a new one need not be. */
static void
test_redefines(const AceRom *rom, gconstpointer data)
{
    g_autoptr(Fed) fed = feed(rom, "1 CONSTANT N : A N ; : B A . ;");
    g_autofree char *text = ace_redefines_add(&fed->session->machine,
                                              "5 CONSTANT N\n: a N 1+ ; \\ more\n: NEW ;\n: DUP ;");

    feed_more(fed, text);
    g_assert_cmpstr(fed->problem, ==, "");
    feed_more(fed, "B");
    g_assert_cmpstr(fed->printed->str, ==, "6 ");
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_set_nonfatal_assertions();
    g_test_add_func("/outline/partners", test_partners);
    add_test_for_both_roms("/outline/redefines", test_redefines, NULL);
    return g_test_run();
}
