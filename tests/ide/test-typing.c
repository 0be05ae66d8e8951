/* What an editor asks about one text. In each case a "¦" marks the cursor. */
#include "ide/ace-annotations.h"
#include "ide/ace-completion.h"
#include "ide/ace-context.h"
#include "ide/ace-hover.h"
#include "ide/ace-indentation.h"
#include "source/ace-edits.h"
#include "source/ace-source-read.h"
#include "support/feeding.h"
#include "support/roms.h"

#define CURSOR "¦"

typedef struct {
    AceOpenFile open;
    AceLocation cursor;
    AceCheck *check;
} Typing;

static void
typing_clear(Typing *typing)
{
    ace_open_file_clear(&typing->open);
    g_clear_pointer(&typing->check, ace_check_unref);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Typing, typing_clear)

/* It is checked unless @rom is NULL. */
static Typing
type(const AceRom *rom, const char *file, const char *marked)
{
    g_auto(GStrv) halves = g_strsplit(marked, CURSOR, 2);
    const char *last_line = strrchr(halves[0], '\n');
    char *text = g_strjoinv("", halves);
    AceCheck *check =
        rom ? ace_check_new(rom, ace_source_read(file, text, NULL), NULL, 10, NULL) : NULL;
    guint line = 1;

    for (const char *at = halves[0]; *at; at++)
        line += *at == '\n';
    file = g_intern_string(file);
    return (Typing){{file, text, true, check, .is_checked = check != NULL},
                    ace_location_new(file, line,
                                     1 + g_utf8_strlen(last_line ? last_line + 1 : halves[0], -1),
                                     0),
                    check};
}

static void
test_context(const AceRom *rom, gconstpointer data)
{
    static const struct {
        const char *text;
        AceSpanKind kind;
    } cases[] = {
        {"¦DUP", ACE_SPAN_FORTH},
        {"DUP ¦\\ a", ACE_SPAN_COMMENT},
        {"\\ a\n¦DUP", ACE_SPAN_FORTH},
        {"( a ¦)", ACE_SPAN_COMMENT},
        {"( a )¦DUP", ACE_SPAN_FORTH},
        {"( a\n¦b )", ACE_SPAN_COMMENT},
        {"( a ¦b", ACE_SPAN_COMMENT},
        {": A .\" £ ¦b\" ;", ACE_SPAN_STRING},
        {": A .\" ( a\" ¦DUP ;", ACE_SPAN_FORTH},
        {": A .\" a ¦b", ACE_SPAN_STRING},
        {": A .\"\n¦b\" ;", ACE_SPAN_STRING},
        {"ASCII ¦( DUP", ACE_SPAN_STRING},
        {"ASCII ( ¦DUP", ACE_SPAN_FORTH},
        {": ( ; ¦DUP", ACE_SPAN_FORTH},
        {"\\ @include <common>\n¦DUP", ACE_SPAN_FORTH},
        {"\\ @code A¦\n  nop\n\\ @end", ACE_SPAN_ASSEMBLY},
        {"\\ @code A\n  nop¦\n\\ @end", ACE_SPAN_ASSEMBLY},
        {"\\ @code A\n  nop\n\\ @en¦d", ACE_SPAN_FORTH},
        {"\\ @code A\n  nop\n\n¦\n", ACE_SPAN_ASSEMBLY},
    };

    for (guint i = 0; i < 2 * G_N_ELEMENTS(cases); i++) {
        g_auto(Typing) typing = type(i % 2 ? rom : NULL, "t.fs", cases[i / 2].text);

        if (ace_context_at(&typing.open, typing.cursor) != cases[i / 2].kind)
            fail_case("%s", cases[i / 2].text);
    }

    g_auto(Typing) assembly = type(NULL, "t.asm", "¦nop");
    g_assert_cmpint(ace_context_at(&assembly.open, assembly.cursor), ==, ACE_SPAN_ASSEMBLY);
}

static void
test_words(void)
{
    static const struct {
        const char *text, *word;
        guint column;
    } cases[] = {
        {"¦", "", 1},           {"A\n£ B£¦C D", "B£C", 3}, {"AB¦ C", "AB", 1},
        {"A\t¦BC\nD", "BC", 3}, {"A ¦ B", "", 3},
    };

    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_auto(Typing) typing = type(NULL, "t.fs", cases[i].text);
        AceLocation where;
        g_autofree char *word = ace_context_word_at(&typing.open, typing.cursor, &where);

        g_assert_cmpstr(word, ==, cases[i].word);
        g_assert_cmpuint(where.column, ==, cases[i].column);
        g_assert_cmpuint(ace_location_length(where), ==, g_utf8_strlen(word, -1));
    }
}

static char *
list_offers(const Typing *typing, bool is_asked)
{
    g_autoptr(GArray) proposals = ace_complete(
        &typing->open, typing->cursor, is_asked ? ACE_COMPLETE_ALWAYS : ACE_COMPLETE_UNASKED);
    GString *offered = g_string_new(NULL);

    for (guint i = 0; i < proposals->len; i++) {
        const AceProposal *each = &g_array_index(proposals, AceProposal, i);

        g_string_append_printf(offered, "%s %s%s|", each->text, each->detail,
                               each->include ? each->include : "");
    }
    return g_string_free(offered, FALSE);
}

static void
test_completion(const AceRom *rom, gconstpointer data)
{
    static const struct {
        const char *text;
        bool is_asked;
        const char *offered;
    } cases[] = {
        {": VLAD ( -- n ) 1 ;\nVL¦", true, "VLAD ( -- n )|VLIST ( -- 0 )|"},
        {": VLAD ( -- n ) 1 ;\nVL¦", false, ""},
        {"vli¦", false, "vlist ( -- 0 )|"},
        {"VLI¦XX", false, "VLIST ( -- 0 )|"},
        {": VLIST ( n -- ) DROP ;\nVLI¦", false, "VLIST ( n -- )|"},
        {": VLISTS ;\nvlist¦", false, ""},
        {"\\ VLI¦", false, ""},
        {"\\ VLI¦", true, "VLIST ( -- 0 )|"},
        {"( a\nVLI¦ )", false, ""},
        {": A .\" VLI¦", false, ""},
        {"\\ @run VLI¦", false, "VLIST ( -- 0 )|"},
        {"\\ @name VLI¦", false, ""},
        {"\\ @inc¦", false, "@include FILE|"},
        {"\\ @include <ra¦", false, "<random> |"},
        {"\\ @cod¦", false, "@code NAME ( effect )|"},
        {"rando¦", false, "randomise ( -- )<random>|random ( n -- u )<random>|"},
        {"2DUP¦", false, "2DUP ( a b -- a b a b )<common>|"},
        {"\\ @include <common>\n2DUP¦", false, ""},
        {"\\ @include <common>\n2DU¦", false, "2DUP ( a b -- a b a b )|"},
        {"\\ @include <case>\nENDC¦", false, "ENDCASE ( n -- )|"},
        {": 2DUP ( x -- x ) ;\n2DU¦", false, "2DUP ( x -- x )|"},
        {": RAND¦", false, ""},
        {": VLI¦", true, "VLIST ( -- 0 )|"},
        {"\\ @tit¦", false, "@title TEXT|"},
        {"\\ @syntax pas¦", false, "pasmo |"},
        {"\\ @code A\n  VLI¦\n\\ @end", false, ""},
        {"\\ @code A\n; @syntax pas¦\n\\ @end", false, "pasmo |"},
    };

    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_auto(Typing) typing = type(rom, "t.fs", cases[i].text);
        g_autofree char *offered = list_offers(&typing, cases[i].is_asked);

        if (!g_str_equal(offered, cases[i].offered))
            fail_case("%s offers %s", cases[i].text, offered);
    }
}

/* The last check was of other text, or there has been none. */
static void
test_before_the_check(const AceRom *rom, gconstpointer data)
{
    g_auto(Typing) old = type(rom, "t.fs", ": ZAG DUP ;\n: ZAGGED ;\n: ZAGS ( -- ) ;¦");
    g_auto(Typing) now =
        type(NULL, "t.fs",
             "\\ New.\n: ZAGGY ( a -- ) DROP ;\n: ZAG DUP ;\n: ZAGS ( -- n ) 1 ;\nZAGGY ZA¦");
    g_autofree char *unchecked = list_offers(&now, true);

    now.open.check = old.check;

    g_autofree char *outdated = list_offers(&now, true);
    g_autofree char *help = ace_hover(&now.open, ace_location_new(now.open.file, 5, 2, 0), NULL);
    g_assert_cmpstr(unchecked, ==, "ZAGS ( -- n )|ZAG |ZAGGY ( a -- )|ZAP ( -- )<sound>|");
    g_assert_cmpstr(outdated, ==, "ZAGS ( -- n )|ZAG ( 1 -- 2 )|ZAGGY ( a -- )|ZAP ( -- )<sound>|");
    g_assert_cmpstr(help, ==, "ZAGGY  ( a -- )\nNew.\nDefined on line 2 of t.fs");
}

static void
test_summaries(void)
{
    static const char *const cases[][2] = {
        {"\\ One. Two.\n: QQQQ ;\nQQQ¦", "One."},
        {"\\ £££££££££ £££££££££ £££££££££ £££££££££, £££££££££\n: QQQQ ;\nQQQ¦",
         "£££££££££ £££££££££ £££££££££ £££££££££…"},
        {"2DRO¦", "Throws away the top two numbers."},
    };

    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_auto(Typing) typing = type(NULL, "t.fs", cases[i][0]);
        g_autoptr(GArray) proposals =
            ace_complete(&typing.open, typing.cursor, ACE_COMPLETE_UNASKED);

        g_assert_cmpuint(proposals->len, ==, 1);
        g_assert_cmpstr(g_array_index(proposals, AceProposal, 0).summary, ==, cases[i][1]);
    }
}

static void
test_accepting(void)
{
    static const char *const cases[][3] = {
        {"1 du¦", "dup", "1 dup¦"},
        {"DU¦P", "DUP", "DUP¦"},
        {"¦5", "DUP", "DUP ¦5"},
        {"1¦0 .", "DUP", "10 DUP¦ ."},
        {"¦", "NIP", "\\ @include <common>\nNIP¦"},
        {"( £ ) ni¦ .", "nip", "\\ @include <common>\n( £ ) nip¦ ."},
        {"\\ Title\n\n: A\n  NI¦ ;", "NIP", "\\ Title\n\\ @include <common>\n\n: A\n  NIP¦ ;"},
        {"\\ About A.\n: A NI¦ ;", "NIP", "\\ @include <common>\n\\ About A.\n: A NIP¦ ;"},
        {"\\ @ram 19\n\\ @include <case>\n\\ @include mine.fs\nNI¦", "NIP",
         "\\ @ram 19\n\\ @include <case>\n\\ @include <common>\n\\ @include mine.fs\nNIP¦"},
        {"\\ @test a\nNI¦\n\\ @end", "NIP", "\\ @include <common>\n\\ @test a\nNIP¦\n\\ @end"},
        {"\\ @include <sprites>\nCEL¦", "CELL", "\\ @include <sprites>\nCELL¦"},
        {": NIP ;\nNI¦", "NIP", ": NIP ;\nNIP¦"},
        {"\\ @run ZA¦", "ZAP", "\\ @include <sound>\n\\ @run ZAP¦"},
        {"\\ @include <co¦", "<common>", "\\ @include <common>¦"},
    };

    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_auto(Typing) typing = type(NULL, "t.fs", cases[i][0]);
        AceLocation cursor;
        g_autoptr(GArray) edits =
            ace_completion_edits(&typing.open, typing.cursor, cases[i][1], &cursor);
        g_autofree char *text = ace_edits_apply(edits, typing.open.file, typing.open.text);
        g_autoptr(GString) marked = g_string_new(text);

        g_string_insert(marked, (gssize) ace_text_find_offset(text, cursor), CURSOR);
        g_assert_cmpstr(marked->str, ==, cases[i][2]);
    }
}

static void
test_hover(const AceRom *rom, gconstpointer data)
{
    static const struct {
        const char *text;
        bool is_paused;
        const char *start; /* of what is shown */
    } cases[] = {
        {"1 D¦UP", false, "DUP  ( a -- a a )\n"},
        {"1 D¦UP", true, "DUP  ( a -- a a )\n"},
        {": A ( -- n ) 1 ; ¦A", false, "A  ( -- n )\nDefined on line 1 of t.fs\nIn cells: "},
        {"\\ D¦UP", false, NULL},
        {": A .\" D¦UP \" ;", false, NULL},
        {"¦NOTHING", false, NULL},
        {"7 VARIABLE V ¦V", false, "V  ( -- address )\nDefined on line 1"},
        {": D ROLL ; ¦d", false,
         "D  \nDefined on line 1 of t.fs\nIn cells: ( ? ) it computes how deep ROLL reaches"},
        {"\\ One.\n: A ;\n¦A\n\\ Two.\n: A ;", false, "A  \nOne.\nDefined on line 2"},
        {"¦NIP", false,
         "NIP  ( a b -- b )\nThrows away the second number.\nExample: 1 2 3 NIP . .\nPrints: 3 "
         "1\nIt needs “\\ @include <common>”"},
        {"\\ @include <case>\n¦ENDOF", false, "ENDOF  ( -- )\nEnds what"},
        {"\\ @r¦am 19", false, "@ram  K\nThe Ace’s RAM"},
        {"\\ @c¦ode A\n\\ @end", false, "@code  NAME"},
        {"\\ see @r¦am", false, NULL},
        {"@r¦am", false, NULL},
        {"7 VARIABLE V ¦V", true, "V = 7  ($0007)"},
        {"( ¦V )", true, NULL},
        {"\\ @code A\n  ¦AND a\n\\ @end", false, NULL},
        {"\\ @code A\n  dw ';', ¦V\n\\ @end", true, "V = 7"},
        {"\\ @code A\n  nop ; ¦V\n\\ @end", true, NULL},
        {"\\ @code A\n  db \" ¦V \"\n\\ @end", true, NULL},
    };
    g_autoptr(Fed) fed = feed(rom, "7 VARIABLE V");

    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_auto(Typing) typing = type(rom, "t.fs", cases[i].text);
        g_autofree char *shown = ace_hover(&typing.open, typing.cursor,
                                           cases[i].is_paused ? &fed->session->machine : NULL);

        if (cases[i].start ? !shown || !g_str_has_prefix(shown, cases[i].start) : shown != NULL)
            fail_case("%s shows %s", cases[i].text, shown ? shown : "nothing");
    }
}

static void
test_indentation(void)
{
    static const char *const cases[][2] = {
        {"\n¦", "\n"},
        {": A\n¦", ": A\n  "},
        {": A\n¦     DUP\n;", ": A\n  DUP\n;"},
        {"\t: A\n\n\\ b\n¦", "\t: A\n\n\\ b\n          "},
        {": A\n  IF\n    1\n    else\n¦", ": A\n  IF\n    1\n  else\n    "},
        {": A\n  1\n  ;\n¦", ": A\n  1\n;\n"},
        {"DEFINER A\n  ,\n  DOES> @\n¦", "DEFINER A\n  ,\nDOES> @\n  "},
        {": A\n      THENCE\n¦", ": A\n      THENCE\n      "},
        {": A\n  1 ( IF )\n¦", ": A\n  1 ( IF )\n  "},
    };

    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_auto(Typing) typing = type(NULL, "t.fs", cases[i][0]);
        g_autoptr(GArray) edits = ace_indent_new_line(&typing.open, typing.cursor.line);
        g_autofree char *text = ace_edits_apply(edits, typing.open.file, typing.open.text);

        g_assert_cmpstr(text, ==, cases[i][1]);
    }
}

static void
test_annotations(const AceRom *rom, gconstpointer data)
{
    g_auto(Typing) typing =
        type(rom, "t.fs", ": A ( n -- ) I¦F THEN ;\n\\ @code B\n  nop\n  jp (iy)\n\\ @end");
    const char *file = typing.open.file;

    g_assert_nonnull(typing.check);

    g_autoptr(GArray) outline =
        ace_annotate_outline(typing.check->source, typing.check->sizes, file);
    const AceOutlineItem *first = &g_array_index(outline, AceOutlineItem, 0);
    g_autofree char *size = g_strdup_printf("%u B", first->size);
    g_autofree char *word = ace_annotate_line(typing.check, typing.cursor);
    g_autofree char *line = ace_annotate_line(typing.check, ace_location_new(file, 3, 1, 0));
    g_autofree char *lines = ace_annotate_assembly(typing.check, (AceLocation){file, 3, 1, 4, 1});
    AceLocation pair[2];

    g_assert_cmpuint(ace_annotate_partners(typing.check, typing.cursor, pair), ==, 2);
    g_assert_cmpuint(pair[1].column, ==, 17);
    g_assert_cmpuint(pair[1].end_column, ==, 21);
    g_assert_cmpuint(outline->len, ==, 2);
    g_assert_cmpstr(first->name, ==, "A");
    g_assert_cmpstr(first->comment, ==, "( n -- )");
    g_assert_cmpstr(word, ==, size);
    g_assert_cmpstr(line, ==, "1 B  4 T");
    g_assert_cmpstr(lines, ==, "3 B  12 T");
    g_assert_true(ace_annotate_has_code(typing.check, file));
    g_assert_false(ace_annotate_has_code(typing.check, g_intern_string("other.fs")));
}

static void
test_edit_over_lines(void)
{
    g_autoptr(GArray) edits = ace_edits_new();
    const char *file = g_intern_string("t.fs");

    ace_edits_add(edits, (AceLocation){file, 1, 3, 3, 2}, "x");

    g_autofree char *text = ace_edits_apply(edits, file, "£ b\nc\n£ e");
    g_assert_cmpstr(text, ==, "£ x e");
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_set_nonfatal_assertions();
    add_test_for_both_roms("/typing/context", test_context, NULL);
    g_test_add_func("/typing/words", test_words);
    add_test_for_both_roms("/typing/completion", test_completion, NULL);
    add_test_for_both_roms("/typing/hover", test_hover, NULL);
    g_test_add_func("/typing/indentation", test_indentation);
    add_test_for_both_roms("/typing/annotations", test_annotations, NULL);
    g_test_add_func("/typing/edit-over-lines", test_edit_over_lines);
    add_test_for_both_roms("/typing/before-the-check", test_before_the_check, NULL);
    g_test_add_func("/typing/summaries", test_summaries);
    g_test_add_func("/typing/accepting", test_accepting);
    return g_test_run();
}
