/* That all the built-in help is whole and true, and that docs/words.md is made from it. With
 * --write it makes that page again. */
#include "base/ace-charset.h"
#include "base/ace-text.h"
#include "check/ace-testing.h"
#include "ide/ace-help.h"
#include "media/ace-files.h"
#include "source/ace-source-read.h"
#include "support/feeding.h"
#include "support/roms.h"

#include <glib/gstdio.h>

#define MAX_SECONDS 10

static bool
has_word(const char *text, const char *name)
{
    g_auto(GStrv) words = g_strsplit_set(text, " \n", -1);

    return g_strv_contains((const char *const *) words, name);
}

static void
test_entries(void)
{
    const GPtrArray *all = ace_help_all();

    for (guint i = 0; i < all->len; i++) {
        const AceHelp *help = all->pdata[i];
        bool has_effect = g_regex_match_simple("^\\( (.* )?-- (.* )?\\)$", help->effect, 0, 0);

        if (!has_effect && help->kind != ACE_HELP_DIRECTIVE)
            fail_case("%s has no stack effect", help->name);
        if (!g_str_has_suffix(help->meaning, "."))
            fail_case("%s has no meaning in whole sentences", help->name);
        if (!has_word(help->example, help->name))
            fail_case("%s has no example that uses it", help->name);
    }
}

static void
expect_help(const char *name, AceHelpKind kind, const char *library)
{
    g_autoptr(GPtrArray) found = ace_help_find(NULL, name);

    for (guint i = 0; i < found->len; i++) {
        const AceHelp *help = found->pdata[i];

        if (help->kind == kind && help->library == library)
            return;
    }
    fail_case("%s has no help", name);
}

/* The words are those that the Ace has once the file is in. */
static void
test_nothing_is_missing(const AceRom *rom, gconstpointer data)
{
    g_auto(GStrv) files = ace_source_list_library();
    g_auto(GStrv) directives = ace_source_list_directives();

    for (char **file = files; *file; file++) {
        g_autofree char *text = g_strconcat("\\ @include ", *file, NULL);
        g_autoptr(Fed) fed = feed(rom, text);
        g_autoptr(AceDictionary) dictionary = ace_dictionary_list(&fed->session->machine);

        g_assert_cmpuint(dictionary->words->len, >, dictionary->first_user_word);
        for (guint i = 0; i < dictionary->words->len; i++) {
            const char *name = ace_dictionary_word(dictionary, i)->name;
            const AceDefinition *definition = ace_source_find_definition(fed->source, name, 0);

            if (i < dictionary->first_user_word)
                expect_help(name, ACE_HELP_ROM, NULL);
            else if (name[0] != '(')
                expect_help(name, ACE_HELP_LIBRARY, definition ? definition->where.file : NULL);
        }
    }
    for (char **name = directives; *name; name++)
        expect_help(*name, ACE_HELP_DIRECTIVE, NULL);
    for (AceMark mark = ACE_MARK_OPEN; mark <= ACE_MARK_CLOSE; mark++)
        expect_help(ace_mark_name(mark), ACE_HELP_TEST_WORD, NULL);
}

/* Examples */

/* With one space for each gap or new row. */
static char *
squeeze(const char *text)
{
    g_autoptr(GRegex) gaps = g_regex_new("[ \r]+", G_REGEX_RAW, 0, NULL);

    return g_strstrip(g_regex_replace(gaps, text, -1, 0, " ", 0, NULL));
}

static void
run_tests_of(const AceRom *rom, const AceHelp *help, const AceSource *source)
{
    g_autoptr(AceTester) tester = ace_tester_new(rom, source, NULL, MAX_SECONDS, NULL);

    for (guint i = 0; i < source->tests->len; i++) {
        g_autoptr(AceTestResult) result = ace_tester_run(tester, i);

        if (result->state != ACE_FEED_DONE || result->verdicts->len == 0)
            fail_case("the test in the example of %s does not pass", help->name);
    }
}

static void
run_example(const AceRom *rom, const AceHelp *help, const char *text)
{
    g_autoptr(Fed) fed = feed(rom, text);
    g_autofree char *printed = squeeze(fed->printed->str);
    g_autofree char *found = ace_charset_to_utf8(printed, strlen(printed));
    g_autofree char *wanted = squeeze(help->prints);
    g_autoptr(AceCheck) check =
        ace_check_new(rom, ace_source_read("test.fs", text, NULL), NULL, MAX_SECONDS, NULL);

    if (fed->state != ACE_FEED_DONE || !g_str_equal(found, wanted))
        fail_case("the example of %s prints “%s”, not “%s”. %s", help->name, found, wanted,
                  fed->problem);
    for (guint i = 0; i < check->problems->len; i++)
        fail_case("the example of %s has a problem: %s", help->name,
                  ((AceDiagnostic *) check->problems->pdata[i])->message);
    if (fed->source->tests->len > 0)
        run_tests_of(rom, help, fed->source);
}

static void
test_examples(const AceRom *rom, gconstpointer data)
{
    const GPtrArray *all = ace_help_all();

    for (guint i = 0; i < all->len; i++) {
        const AceHelp *help = all->pdata[i];
        g_autofree char *text = ace_help_example_source(help);

        g_assert_true(help->needs_file == !text);
        if (text)
            run_example(rom, help, text);
    }
}

static void
test_examples_with_files(const AceRom *rom, gconstpointer data)
{
    static const char *const files[][2] = {
        {"level.bin", "\a"},
        {"answer.asm", " org 50000\nanswer: ld de,42\n rst 10h\n jp (iy)\n"},
    };
    const GPtrArray *all = ace_help_all();
    g_autofree char *before = g_get_current_dir();
    g_autofree char *folder = g_dir_make_tmp(NULL, NULL);

    g_assert_no_errno(g_chdir(folder));
    for (guint i = 0; i < G_N_ELEMENTS(files); i++)
        g_assert_true(g_file_set_contents(files[i][0], files[i][1], -1, NULL));
    for (guint i = 0; i < all->len; i++) {
        const AceHelp *help = all->pdata[i];

        if (help->needs_file)
            run_example(rom, help, help->example);
    }
    for (guint i = 0; i < G_N_ELEMENTS(files); i++)
        g_assert_no_errno(g_remove(files[i][0]));
    g_assert_no_errno(g_chdir(before));
    g_assert_no_errno(g_rmdir(folder));
}

/* The page */

static const char preface[] =
    "# Words and directives\n"
    "\n"
    "This page has every word of the ROM and of [the library](library.md), and every\n"
    "[directive](sources.md#directives). F1 in the editor and `acewright-cli help WORD` give the "
    "same\n"
    "help. `( a b -- c )` means that a word takes `a` and `b` from the stack, with `b` on top, "
    "and\n"
    "leaves `c`. An example of a library word needs the `@include` of its section.\n";

static void
add_prose(GString *page, const char *text)
{
    for (; *text; text++)
        g_string_append_printf(page, "%s%c", strchr("\\`*_<[]", *text) ? "\\" : "", *text);
}

/* It starts with the comment at the head of the file. */
static void
add_library_heading(GString *page, const char *file)
{
    g_autoptr(GBytes) text = ace_source_library_file(file);
    g_auto(GStrv) lines = g_strsplit(g_bytes_get_data(text, NULL), "\n", -1);

    g_string_append_printf(page, "\n## `%s`\n\n", file);
    for (char **line = lines; g_str_has_prefix(*line, "\\ "); line++) {
        add_prose(page, *line + 2);
        g_string_append_c(page, '\n');
    }
    g_string_append_c(page, '\n');
}

static void
add_entry(GString *page, const AceHelp *help)
{
    g_auto(GStrv) lines = g_strsplit(help->example, "\n", -1);
    g_autofree char *block = g_strjoinv("\n  ", lines);

    g_string_append_printf(page, "- **`%s`**", help->name);
    if (*help->effect)
        g_string_append_printf(page, " `%s`", help->effect);
    g_string_append_c(page, ' ');
    add_prose(page, help->meaning);
    if (lines[1] && help->library)
        g_string_append_printf(page, "\n  ```forth\n  \\ @include %s\n  %s\n  ```\n", help->library,
                               block);
    else if (lines[1])
        g_string_append_printf(page, "\n  ```forth\n  %s\n  ```\n", block);
    else
        g_string_append_printf(page, "\\\n  `%s`%s", block, *help->prints ? "" : "\n");
    if (*help->prints)
        g_string_append_printf(page, "%s `%s`\n", lines[1] ? "  That prints" : " prints",
                               help->prints);
}

static GBytes *
make_page(void)
{
    const GPtrArray *all = ace_help_all();
    g_autoptr(GPtrArray) groups = g_ptr_array_new();
    GString *page = g_string_new(preface);

    for (guint i = 0; i < all->len; i++) {
        const AceHelp *help = all->pdata[i];

        if (i == 0 || !g_str_equal(help->group, groups->pdata[groups->len - 1])) {
            g_assert_false(
                g_ptr_array_find_with_equal_func(groups, help->group, g_str_equal, NULL));
            g_ptr_array_add(groups, help->group);
            if (help->library)
                add_library_heading(page, help->library);
            else
                g_string_append_printf(page, "\n## %s\n\n", help->group);
        }
        add_entry(page, help);
    }
    return g_string_free_to_bytes(page);
}

static char *
find_page(void)
{
    return g_test_build_filename(G_TEST_DIST, "..", "docs", "words.md", NULL);
}

static void
test_page(void)
{
    g_autofree char *path = find_page();
    g_autofree char *text = NULL;
    gsize size = 0;
    g_autoptr(GBytes) wanted = make_page();

    g_assert_true(g_file_get_contents(path, &text, &size, NULL));

    g_autoptr(GBytes) found = g_bytes_new(text, size);
    if (!g_bytes_equal(found, wanted))
        fail_case(
            "docs/words.md is stale: run “meson test -C build-test reference --test-args=--write”");
}

static void
write_page(void)
{
    g_autofree char *path = find_page();
    g_autoptr(GBytes) page = make_page();
    g_autoptr(GError) error = NULL;

    ace_file_write(path, page, &error);
    g_assert_no_error(error);
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_set_nonfatal_assertions();
    if (g_strcmp0(argv[1], "--write") == 0)
        write_page();
    g_test_add_func("/reference/entries", test_entries);
    g_test_add_func("/reference/page", test_page);
    add_test_for_both_roms("/reference/nothing-is-missing", test_nothing_is_missing, NULL);
    add_test_for_both_roms("/reference/examples", test_examples, NULL);
    add_test_for_both_roms("/reference/examples-with-files", test_examples_with_files, NULL);
    return g_test_run();
}
