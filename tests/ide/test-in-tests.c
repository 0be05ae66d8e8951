/* What an editor asks inside a test. In each case a "¦" marks the cursor. */
#include "ide/ace-annotations.h"
#include "ide/ace-completion.h"
#include "ide/ace-context.h"
#include "ide/ace-hover.h"
#include "ide/ace-indentation.h"
#include "ide/ace-new-test.h"
#include "ide/ace-symbol.h"
#include "source/ace-source-read.h"
#include "support/feeding.h"
#include "support/roms.h"

#define CURSOR "¦"
#define TEST(lines) "\\ @test t\n" lines "\n\\ @end\n"

typedef struct {
    AceOpenFile open;
    AceLocation cursor;
} Typing;

static void
typing_clear(Typing *typing)
{
    ace_check_unref((AceCheck *) typing->open.check);
    ace_open_file_clear(&typing->open);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Typing, typing_clear)

static Typing
type(const char *marked)
{
    g_auto(GStrv) halves = g_strsplit(marked, CURSOR, 2);
    g_auto(GStrv) lines = g_strsplit(halves[0], "\n", -1);
    guint line = g_strv_length(lines);
    char *text = g_strjoinv("", halves);
    AceCheck *check = ace_check_new(builtin_rom(), ace_source_read("t", text, NULL), NULL, 2, NULL);
    const char *file = check->source->file;

    return (Typing){
        {file, text, true, check, .is_checked = true},
        ace_location_new(file, MAX(line, 1), line ? strlen(lines[line - 1]) + 1 : 1, 0)};
}

static void
test_context(void)
{
    g_auto(Typing) comment = type(TEST("T{ ( a ¦b ) -> }T"));
    g_auto(Typing) end = type("\\ @test t\n\\ @e¦nd\n");
    g_auto(Typing) structure = type(TEST(": X ¦IF THEN ;"));
    AceLocation pair[2];

    g_assert_cmpint(ace_context_at(&comment.open, comment.cursor), ==, ACE_SPAN_COMMENT);
    g_assert_cmpint(ace_context_at(&end.open, end.cursor), ==, ACE_SPAN_COMMENT);
    g_assert_cmpuint(ace_annotate_partners(structure.open.check, structure.cursor, pair), ==, 2);
    g_assert_cmpuint(pair[1].column, ==, 8);
}

static void
test_outline(void)
{
    g_auto(Typing) typing = type("¦: A ;\n" TEST(": HELP ( -- ) ;") ": B ;");
    g_autoptr(GArray) items =
        ace_annotate_outline(typing.open.check->source, typing.open.check->sizes, typing.open.file);
    g_autoptr(GString) found = g_string_new(NULL);

    for (guint i = 0; i < items->len; i++)
        g_string_append_printf(found, "%s %s,", g_array_index(items, AceOutlineItem, i).name,
                               g_array_index(items, AceOutlineItem, i).comment);
    g_assert_cmpstr(found->str, ==, "A ,t @test,HELP ( -- ),B ,");
}

static void
test_completion(void)
{
    static const char *const cases[][2] = {
        {TEST(": ZZOWN ;\nZZ¦") TEST(": ZZOTHER ;") ": ZZLATER ;", "ZZOWN ZZLATER "},
        {TEST(": ZZOWN ;") ": ZZMINE ; ZZ¦", "ZZMINE "},
        {TEST("T{ -> }¦"), "}T "},
        {TEST("\\ @include <assert>\nASSERT-¦"), "ASSERT-EMPTY "},
        {TEST("\\ @include <assert>") "ASSERT-¦", "ASSERT-EMPTY<assert> "},
    };

    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_auto(Typing) typing = type(cases[i][0]);
        g_autoptr(GArray) proposals =
            ace_complete(&typing.open, typing.cursor, ACE_COMPLETE_ALWAYS);
        g_autoptr(GString) found = g_string_new(NULL);

        for (guint n = 0; n < proposals->len; n++) {
            const AceProposal *each = &g_array_index(proposals, AceProposal, n);

            g_string_append_printf(found, "%s%s ", each->name, each->include ? each->include : "");
        }
        g_assert_cmpstr(found->str, ==, cases[i][1]);
    }
}

static void
test_hover(void)
{
    static const char *const cases[][2] = {
        {TEST("\\ Gives three.\n: X ( -- n ) 3 ;\n¦X"), "X  ( -- n )\nGives three."},
        {TEST("¦X") ": X ( -- a ) 3 ;", "X  ( -- a )"},
        {": T{ ;\n" TEST("¦T{ -> }T"), "in a @test"},
        {TEST("\\ @include <assert>\n¦ASSERT"), "From the library’s <assert>"},
    };

    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_auto(Typing) typing = type(cases[i][0]);
        g_autofree char *found = ace_hover(&typing.open, typing.cursor, NULL);

        g_assert_nonnull(found);
        assert_contains(found, cases[i][1]);
    }
}

static void
test_definition(void)
{
    g_auto(Typing) typing = type(": X ;\n" TEST(": X ;\n¦X"));
    AceSymbol *symbol =
        ace_symbol_new(builtin_rom(), ace_source_read("t", typing.open.text, NULL), typing.cursor);

    g_assert_cmpuint(symbol->definition.line, ==, 0);
    ace_symbol_resolve(symbol, NULL);
    g_assert_cmpuint(symbol->definition.line, ==, 3);
    g_assert_cmpuint(symbol->uses->len, ==, 1);
    ace_symbol_free(symbol);
}

static void
test_indentation(void)
{
    static const char *const cases[][2] = {
        {TEST(": X\n¦"), TEST(": X\n  ")},
        {TEST("T{ -> }T\n: X 2 0 DO\n¦"), TEST("T{ -> }T\n: X 2 0 DO\n    ")},
        {TEST("T{ -> }T\n: X\n  1 ;\n¦"), TEST("T{ -> }T\n: X\n  1 ;\n")},
    };

    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_auto(Typing) typing = type(cases[i][0]);
        g_autoptr(GArray) edits = ace_indent_new_line(&typing.open, typing.cursor.line);
        g_autofree char *found = ace_edits_apply(edits, typing.open.file, typing.open.text);

        g_assert_cmpstr(found, ==, cases[i][1]);
    }
}

#define NEW(name, word) "\\ @test " name "\nT{ " CURSOR word "-> }T\n\\ @end"

static void
test_new_test(void)
{
    static const char *const cases[][2] = {
        {"¦", NEW("new", "")},
        {": A¦\n  1 ;\n: B ;", ": A\n  1 ;\n\n" NEW("A", "A ") "\n: B ;"},
        {": A ;¦\n\n" TEST("") ": B ;", ": A ;\n\n" TEST("") "\n" NEW("A", "A ") "\n: B ;"},
        {TEST("¦"), TEST("") "\n" NEW("new", "") "\n"},
    };

    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_auto(Typing) typing = type(cases[i][0]);
        AceLocation cursor;
        AceEdit edit = ace_new_test(&typing.open, typing.cursor, &cursor);
        g_autoptr(GString) found = g_string_new(typing.open.text);

        g_string_insert(found, (gssize) ace_text_find_offset(found->str, edit.where), edit.text);
        g_string_insert(found, (gssize) ace_text_find_offset(found->str, cursor), CURSOR);
        g_assert_cmpstr(found->str, ==, cases[i][1]);
        g_free(edit.text);
    }
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_set_nonfatal_assertions();
    g_test_add_func("/in-tests/context", test_context);
    g_test_add_func("/in-tests/outline", test_outline);
    g_test_add_func("/in-tests/completion", test_completion);
    g_test_add_func("/in-tests/hover", test_hover);
    g_test_add_func("/in-tests/definition", test_definition);
    g_test_add_func("/in-tests/indentation", test_indentation);
    g_test_add_func("/in-tests/new-test", test_new_test);
    return g_test_run();
}
