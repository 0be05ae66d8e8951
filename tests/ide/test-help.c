/* The help for words and directives. */
#include "ide/ace-completion.h"
#include "ide/ace-help.h"
#include "source/ace-source-read.h"
#include "support/feeding.h"
#include "support/roms.h"

#define FILE_NAME "help.fs"

static AceLocation
place(guint line, guint column)
{
    return ace_location_new(g_intern_string(FILE_NAME), line, column, 0);
}

/* Frees @found. */
static char *
join_names(GPtrArray *found, guint most)
{
    GString *names = g_string_new(NULL);

    for (guint i = 0; i < MIN(found->len, most); i++)
        g_string_append_printf(names, "%s%s", i ? " " : "", ((AceHelp *) found->pdata[i])->name);
    g_ptr_array_unref(found);
    return g_string_free(names, FALSE);
}

static void
test_comments(void)
{
    static const struct {
        const char *text, *wanted; /* of W: effect|meaning|example|prints */
    } cases[] = {
        {": W ;", "|||"},
        {"\\ One.\n\\ Two.\n: W ( a -- b ) ;", "( a -- b )|One. Two.||"},
        {"\\ Far.\n\n\\ Near.\n: W ;", "|Near.||"},
        {"\\ Far.\n\n: W ;", "|||"},
        {"\t\\\tTabs £  \n\t: w (  a --\n b ) ;", "( a --  b )|Tabs £||"},
        {"( One\n  two )\n: W ;", "|One two||"},
        {"\\ -----\n\\ Ruled.\n\\\n\\ -----\n: W ;", "|Ruled.||"},
        {"\\ Title\n\\ @include <case>\n\\ Mine.\n: W ;", "|Mine.||"},
        {"\\ @ram 19\n: W ;", "|||"},
        {": V ; \\ About V.\n: W ;", "|||"},
        {"( About V ) : V ;\n: W ;", "|||"},
        {": V .\" a\n\\ b\" ;\n: W ;", "|||"},
        {"3 VARIABLE W \\ Lives left.", "( -- address )|Lives left.||"},
        {"\\ Both.\n1 CONSTANT V 2 CONSTANT W", "( -- n )|Both.||"},
        {"\\ Fast.\n\\ @code W ( -- x )\n jp (iy)\n\\ @end", "( -- x )|Fast.||"},
        {"\\ <b>%s\033\n: W ;", "|<b>%s�||"},
        {"\\ Adds.\n\\ Example: 1 W .\n\\ Prints: 2\n: W ;", "|Adds.|1 W .|2"},
        {"\\ Example:\n\\   : T\n\\     W ;\n\\   T\n: W ;", "||: T\n  W ;\nT|"},
    };

    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(AceSource) source = ace_source_read(FILE_NAME, cases[i].text, NULL);
        g_autoptr(AceHelp) help = ace_help_resolve(source, "W", place(99, 1));
        g_autofree char *found =
            g_strjoin("|", help->effect, help->meaning, help->example, help->prints, NULL);

        g_assert_cmpstr(found, ==, cases[i].wanted);
        g_assert_cmpint(help->kind, ==, ACE_HELP_USER);
    }
}

static void
test_at(void)
{
    g_autoptr(AceSource) source = ace_source_read(
        FILE_NAME, "\\ Old.\n: W ;\nW dup random nonesuch\n\\ New.\n: W ;\nW", NULL);
    g_autoptr(AceHelp) old = ace_help_at(source, place(3, 1));
    g_autoptr(AceHelp) new = ace_help_at(source, place(6, 2));
    g_autoptr(AceHelp) rom = ace_help_at(source, place(3, 4));
    g_autoptr(AceHelp) library = ace_help_at(source, place(3, 8));
    AceEdit edit = {0};

    g_assert_cmpstr(old->meaning, ==, "Old.");
    g_assert_cmpstr(new->meaning, ==, "New.");
    g_assert_cmpstr(rom->effect, ==, "( a -- a a )");
    g_assert_cmpstr(library->library, ==, "<random>");
    g_assert_null(ace_help_at(source, place(3, 16)));
    g_assert_false(ace_help_find_include(rom, source, place(3, 4), &edit));
    g_assert_true(ace_help_find_include(library, source, place(3, 8), &edit));
    g_assert_cmpstr(edit.text, ==, "\\ @include <random>\n");
    g_assert_cmpuint(edit.where.line, ==, 1);
    g_free(edit.text);
}

static void
test_hiding(void)
{
    static const char *const cases[][2] = {
        {"5 CONSTANT left\n\\ @include <keys>", "2: <keys> has a word “LEFT” too, which hides"},
        {": CELL ;\n\n\\ @include <sprites>", "3: <canvas> has a word “CELL” too, which hides"},
        {"\\ @include <keys>\n5 CONSTANT LEFT\n\\ @include <keys>", NULL},
    };

    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(AceSource) source = ace_source_read(FILE_NAME, cases[i][0], NULL);

        g_assert_cmpuint(source->diagnostics->len, ==, cases[i][1] != NULL);
        for (guint j = 0; j < source->diagnostics->len && cases[i][1]; j++) {
            const AceDiagnostic *warning = source->diagnostics->pdata[j];

            g_assert_cmpint(warning->severity, ==, ACE_SEVERITY_NOTE);

            g_autofree char *found =
                g_strdup_printf("%u: %s", warning->where.line, warning->message);

            assert_contains(found, cases[i][1]);
        }
    }
}

/* So that warning is only ever about a word of the user's. */
static void
test_names_differ(void)
{
    g_auto(GStrv) files = ace_source_list_library();
    g_autofree char *rest = g_strjoinv("\n\\ @include ", files);
    g_autofree char *text = g_strconcat("\\ @include ", rest, NULL);
    g_autoptr(AceSource) source = ace_source_read(FILE_NAME, text, NULL);

    g_assert_cmpuint(source->definitions->len, >, 0);
    g_assert_cmpuint(source->diagnostics->len, ==, 0);
}

static void
test_search(void)
{
    g_autoptr(AceSource) source = ace_source_read(FILE_NAME, "\\ A zebra.\n: DUPE ;", NULL);
    g_autofree char *by_name = join_names(ace_help_search(source, " dup "), 4);
    g_autofree char *by_meaning = join_names(ace_help_search(source, "Zeb"), 9);
    g_autofree char *nothing = join_names(ace_help_search(source, "§"), 9);
    g_autofree char *near = join_names(ace_help_find_near(NULL, "randon"), 9);

    g_assert_cmpstr(by_name, ==, "DUP DUPE ?DUP 2DUP");
    g_assert_cmpstr(by_meaning, ==, "DUPE");
    g_assert_cmpstr(nothing, ==, "");
    g_assert_cmpstr(near, ==, "RANDOM");
}

static void
test_standard(void)
{
    char text[] = "\\ @dialect standard\n\\ @include <common>\n: NIP ;\nPICK TRUE NIP DUP POSTP";
    g_autoptr(AceSource) source = ace_source_read(FILE_NAME, text, NULL);
    g_autoptr(AceSource) ace = ace_source_read(FILE_NAME, "PICK", NULL);
    g_autoptr(AceHelp) pick = ace_help_at(source, place(4, 1));
    g_autoptr(AceHelp) truth = ace_help_at(source, place(4, 6));
    g_autoptr(AceHelp) own = ace_help_at(source, place(4, 11));
    g_autoptr(AceHelp) rom = ace_help_at(source, place(4, 15));
    g_autoptr(AceHelp) other = ace_help_at(ace, place(1, 1));
    g_autoptr(GArray) offers =
        ace_complete(&(AceOpenFile){source->file, .text = text}, place(4, 24), ACE_COMPLETE_ALWAYS);

    assert_contains(pick->meaning, "counts from 0");
    assert_contains(other->meaning, "counts from 1");
    g_assert_cmpstr(truth->effect, ==, "( -- -1 )");
    g_assert_cmpint(own->kind, ==, ACE_HELP_USER);
    g_assert_cmpint(rom->kind, ==, ACE_HELP_ROM);
    g_assert_cmpuint(offers->len, ==, 1);
    g_assert_cmpstr(g_array_index(offers, AceProposal, 0).name, ==, "POSTPONE");
}

/* Each standard word has a meaning, and its example prints what it says. The examples share one
 * source, as the layer is slow to compile. */
static void
test_standard_words(const AceRom *rom, gconstpointer unused)
{
    const GPtrArray *all = ace_help_standard();
    g_autoptr(GString) text = g_string_new("\\ @dialect standard\n");
    g_autoptr(GString) wanted = g_string_new(NULL);

    for (guint i = 0; i < all->len; i++) {
        const AceHelp *help = all->pdata[i];

        if (!*help->meaning || help->name[0] == '~')
            fail_case("%s has no help", help->name);
        if (!*help->prints)
            continue;
        g_string_append_printf(text, "%s SPACE\n", help->example);
        g_string_append_printf(wanted, "%s ", help->prints);
    }

    g_autoptr(Fed) fed = feed(rom, text->str);
    g_autoptr(GRegex) gaps = g_regex_new("[ \r]+", G_REGEX_RAW, 0, NULL);
    g_autofree char *printed = g_regex_replace(gaps, fed->printed->str, -1, 0, " ", 0, NULL);
    g_assert_cmpstr(fed->problem, ==, "");
    g_assert_cmpstr(printed, ==, wanted->str);
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_set_nonfatal_assertions();
    g_test_add_func("/help/comments", test_comments);
    g_test_add_func("/help/at", test_at);
    g_test_add_func("/help/search", test_search);
    g_test_add_func("/help/hiding", test_hiding);
    g_test_add_func("/help/names-differ", test_names_differ);
    g_test_add_func("/help/standard", test_standard);
    add_test_for_both_roms("/help/standard-words", test_standard_words, NULL);
    return g_test_run();
}
