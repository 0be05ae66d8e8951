/* Quick fixes: what is offered, and that it compiles. */
#include "check/ace-check.h"
#include "ide/ace-fixes.h"
#include "source/ace-source-read.h"
#include "support/feeding.h"
#include "support/roms.h"

#include <glib/gstdio.h>

static AceCheck *
check(const AceRom *rom, const char *file, const char *text)
{
    return ace_check_new(rom, ace_source_read(file, text, NULL), NULL, 10, NULL);
}

/* The text with the fix of its last problem that has this title, or NULL. */
static char *
fix(const AceRom *rom, const char *file, const char *text, const char *title)
{
    g_autoptr(AceCheck) found = check(rom, file, text);
    g_autoptr(GArray) fixes =
        ace_fixes_find(found->source, found->problems->pdata[found->problems->len - 1]);
    g_autoptr(GArray) edits = ace_edits_new();

    for (guint i = 0; i < fixes->len; i++) {
        const AceFix *each = &g_array_index(fixes, AceFix, i);

        if (g_str_equal(each->title, title))
            ace_edits_add(edits, each->edit.where, each->edit.text);
    }
    return edits->len > 0 ? ace_edits_apply(edits, found->source->file, text) : NULL;
}

static void
test_offers(const AceRom *rom, gconstpointer unused)
{
    static const char *const cases[][3] = {
        {": A SWOP ;", "Write “SWAP”", ": A SWAP ;"},
        {": score ; : a scroe ;", "Write “score”", ": score ; : a score ;"},
        {": A 2DUP ;", "Write “OVER OVER”", ": A OVER OVER ;"},
        {": A IF ENDIF ;", "Write “THEN”", ": A IF THEN ;"},
        {": A 2DUP ;", "Include <common>", "\\ @include <common>\n: A 2DUP ;"},
        {"\\ A game\n\\ @run A\n\n\\ Rolls\n: A 6 RANDOM ;", "Include <random>",
         "\\ A game\n\\ @run A\n\\ @include <random>\n\n\\ Rolls\n: A 6 RANDOM ;"},
        {": A DUP;", "Put in the missing space", ": A DUP ;"},
        {":A DUP ;", "Put in the missing space", ": A DUP ;"},
        {": A .\"HI\" ;", "Put in the missing space", ": A .\" HI\" ;"},
        {":A DUP ; : B DUP;", "Put in the missing space", ":A DUP ; : B DUP ;"},
        {"TWICE DUP + ;", "Put in the missing colon", ": TWICE DUP + ;"},
    };

    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *result = fix(rom, "test.fs", cases[i][0], cases[i][1]);

        if (g_strcmp0(result, cases[i][2]) != 0)
            fail_case("%s: %s", cases[i][0], result ? result : "not offered");
    }
}

static void
test_neighbours(const AceRom *rom, gconstpointer unused)
{
    static const char *const files[][2] = {{"art.fs", ": SHIP ;"},
                                           {"rules.fs", ": FAST? SPEED ;"},
                                           {"other.fs", ": SHIP ;\n\\ @run SHIP"}};
    g_autofree char *folder = g_dir_make_tmp(NULL, NULL);
    g_autofree char *main = g_build_filename(folder, "game.fs", NULL);
    g_autoptr(GPtrArray) paths = g_ptr_array_new_with_free_func(g_free);

    for (guint i = 0; i < G_N_ELEMENTS(files); i++) {
        g_ptr_array_add(paths, g_build_filename(folder, files[i][0], NULL));
        g_assert_true(g_file_set_contents(paths->pdata[i], files[i][1], -1, NULL));
    }

    g_autofree char *art = fix(rom, main, "1 CONSTANT SPEED\n: GO SHIP ;", "Include art.fs");
    g_autofree char *rules = fix(rom, main, "1 CONSTANT SPEED\n: GO FAST? ;", "Include rules.fs");
    g_assert_cmpstr(art, ==, "\\ @include art.fs\n1 CONSTANT SPEED\n: GO SHIP ;");
    g_assert_cmpstr(rules, ==, "1 CONSTANT SPEED\n\\ @include rules.fs\n: GO FAST? ;");
    g_assert_null(fix(rom, main, ": GO SHIP ;", "Include other.fs"));
    for (guint i = 0; i < paths->len; i++)
        g_unlink(paths->pdata[i]);
    g_rmdir(folder);
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    add_test_for_both_roms("/fixes/offers", test_offers, NULL);
    add_test_for_both_roms("/fixes/neighbours", test_neighbours, NULL);
    return g_test_run();
}
