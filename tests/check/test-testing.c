/* Tests of users' words: their verdicts, and that they are no part of the program. */
#include "check/ace-test-report.h"
#include "names/ace-rename.h"
#include "patch/ace-merge.h"
#include "source/ace-source-read.h"
#include "support/feeding.h"
#include "support/roms.h"

#define DOUBLE ": DOUBLE DUP + ; 0 VARIABLE N\n"
#define TEST(lines) "\\ @test t\n" lines "\n\\ @end\n"

static AceTestReport *
run(const AceRom *rom, const char *text)
{
    g_autoptr(AceCheck) check = ace_check_new(rom, ace_source_read("t", text, NULL), NULL, 2, NULL);

    return ace_test_report_new(check, rom, 2, NULL);
}

/* Each problem as "LINE:COLUMN message;", and then the summary. */
static char *
describe(const AceTestReport *report)
{
    GString *text = g_string_new(NULL);
    g_autofree char *summary = ace_test_report_summarise(report);

    for (guint r = 0; r < report->results->len; r++) {
        const GPtrArray *problems = ((AceTestResult *) report->results->pdata[r])->problems;

        for (guint i = 0; i < problems->len; i++) {
            const AceDiagnostic *problem = problems->pdata[i];

            g_string_append_printf(text, "%u:%u %s; ", problem->where.line, problem->where.column,
                                   problem->message);
        }
    }
    return g_string_free(g_string_append(text, summary), FALSE);
}

static void
test_verdicts(const AceRom *rom, gconstpointer data)
{
    /* The second of each is a pattern. */
    static const char *const cases[][2] = {
        {DOUBLE TEST("T{ 4 DOUBLE -> 8 }T t{ -> }t"), "1 test passes"},
        {TEST("T{ 4 DOUBLE -> 8 }T") DOUBLE, "1 test passes"},
        {DOUBLE TEST("T{ 4 DOUBLE -> 9 }T T{ 1 2 -> 2 1 }T"),
         "3:1 found 8, wanted 9; 3:21 found 1 2, wanted 2 1; 1 test fails"},
        {TEST("T{ 1 2 -> 2 }T"), "2:1 found 1 2, wanted 2 (2 values, not 1); *"},
        {TEST("T{ -> 0 }T"), "2:1 found nothing, wanted 0; *"},
        {TEST("T{ 1\n-> }T"), "2:1 found 1, wanted nothing; *"},
        {TEST("T{ -1 -> -2 }T"), "2:1 found -1, wanted -2; *"},
        {TEST("T{ 0 1- -> 65534 }T"), "2:1 found 65535, wanted 65534; *"},
        {"16 BASE C!\n" TEST("T{ 0F 1+ -> 1A }T"), "3:1 found 10, wanted 1A, in base 16; *"},
        {TEST("T{ 1.5 2. F+ -> 3.25 }T"), "2:1 found 3.5, wanted 3.25; *"},
        {TEST(": R 20 0 DO I LOOP ;\nT{ R -> R 1+ }T"),
         "3:1 found … 17 18 19, wanted … 17 18 20; *"},

        /* What lies beneath */
        {"7 8\n" TEST("9 T{ 1 -> 1 }T T{ DUP -> 9 }T"), "1 test passes"},
        {DOUBLE TEST("5 T{ DOUBLE -> }T"), "3:3 this changed what was on the stack *"},
        {TEST("5 T{ -> DROP }T"), "2:3 this changed what was on the stack *"},
        {TEST("T{ 3 : ONE 1 ; ONE -> 3 1 }T"), "1 test passes"},

        /* Each starts afresh. */
        {DOUBLE TEST("5 N ! : DOUBLE ; 16 BASE C!") TEST("T{ N @ 1 DOUBLE 10 -> 0 2 5 5 + }T"),
         "2 tests pass"},
        {": R 1 ; : S R ;\n" TEST(": R 2 ; REDEFINE R T{ S -> 2 }T") TEST("T{ S -> 2 }T"),
         "6:1 found 1, wanted 2; 1 of 2 tests fails"},
        {DOUBLE "3 N !\n\\ @run 4 N !\n" TEST("T{ N @ -> 3 }T"), "1 test passes"},
        {DOUBLE ": GO ;\n\\ @run GO\n\\ @shrink\n\\ @native\n" TEST("T{ 1 DOUBLE -> 3 }T"),
         "7:1 found 2, wanted 3; *"},

        /* Helpers */
        {DOUBLE TEST(": TRY 0 DO T{ I DOUBLE -> I I * }T LOOP ;\n1 TRY\n5 TRY"),
         "5:3 found 2, wanted 1; 1 test fails"},
        {DOUBLE TEST(": TRY T{ 1 DOUBLE -> 2 }T ;\n: DOUBLE 5 + ; REDEFINE DOUBLE FAST TRY"),
         "4:37 found 6, wanted 2; *"},
        {": INVIS ;\n" TEST(": TRY T{ 1 -> 2 }T ; TRY"), "3:7 “T{” cannot go in a definition*"},
        {TEST("\\ @code NOP\n jp (iy)\n\\ @end\nT{ 1 NOP -> 2 }T"), "5:1 found 1, wanted 2; *"},
        {DOUBLE TEST("T{ 3 FIND DOUBLE EXECUTE -> 7 }T"), "3:1 found 6, wanted 7; *"},
        {"\\ @ram 3\nCREATE FULL 15384 @ HERE - 100 - ALLOT\n" TEST("T{ 15384 @ HERE - -> 4 }T"),
         "4:1 found 100, wanted 4; *"},

        /* The program's own words of those names */
        {": T{ ; : -> FIND 2+ ! ; : }T DROP ;\n" TEST("T{ 1 -> 2 }T : X T{ 3 -> 4 }T ; X"),
         "3:1 found 1, wanted 2; 3:33 found 3, wanted 4; *"},
        {TEST(": -> ;"), "2:3 a test cannot define “->”*"},
        {TEST("\\ @include <assert>\n1 2 ASSERT="),
         "3:5 *(ERROR 99), after printing “Wanted 2 but found 1”; *"},

        /* Going wrong */
        {TEST("T{ DROP -> }T") TEST("T{ 1 -> 1 }T"), "2:4 *stack underflow*; 1 of 2 tests fails"},
        {TEST("QUIT T{ 1 -> 2 }T"), "2:1 “QUIT” ended in ABORT or QUIT*"},
        {TEST("T{ ABORT -> }T"), "2:4 “ABORT” ended in ABORT or QUIT*"},
        {TEST(": W BEGIN INKEY UNTIL ; W"), "2:25 “W” has not returned after 2 *wait for a key*"},
        {TEST("QUERY"), "2:1 “QUERY” waits for a line*"},
        {TEST("0 CALL") TEST("T{ 1 -> 1 }T"), "2:3 *crashed*; 1 of 2 tests fails"},
        {DOUBLE TEST("T{ DOUBEL -> }T"), "3:4 unknown word “DOUBEL”: did you mean DOUBLE?; *"},
        {TEST("T{ 1 -> 1"), "2:1 “T{” has no “}T”*"},
        {TEST("T{ 1 }T"), "2:1 “T{” has no “->”*"},
        {TEST("T{ 1 -> T{ 1 -> 1 }T"), "2:1 “T{” has no “}T”*"},
        {TEST("1 -> 1 }T"), "2:3 “->” has no “T{” before it*"},
        {TEST("T{ 1 -> 1}T"), "2:9 unknown word “1}T”: *space*"},
        {TEST(": X 1"), "2:1 the definition that starts with “: X” is left open*"},
        {TEST("\\ @ram 3"), "2:3 @ram is for the whole program*"},
        {TEST(": X .\" é\" ;"), "2:8 the Ace has no character*"},
        {"NONSUCH\n" TEST("T{ 1 -> 1 }T"), "1 test not run"},
    };

    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(AceTestReport) report = run(rom, cases[i][0]);
        g_autofree char *found = describe(report);

        if (!g_pattern_match_simple(cases[i][1], found))
            fail_case("%s gave “%s”, not “%s”", cases[i][0], found, cases[i][1]);
    }
}

static void
append_cells(GString *text, const gint16 *cells, guint count)
{
    for (guint i = 0; i < count; i++)
        g_string_append_printf(text, "%d ", cells[i]);
}

/* Any stack beneath, any values, and every second one inside a definition. */
static void
test_generated(const AceRom *rom, gconstpointer data)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(25);
    g_autoptr(GString) text = g_string_new("\\ @test t\n");
    bool holds[80];

    for (guint n = 0; n < G_N_ELEMENTS(holds); n++) {
        gint16 cells[3][4];
        guint counts[3];

        for (guint side = 0; side < 3; side++) {
            counts[side] = g_rand_int_range(random, 0, 3);
            for (guint i = 0; i < counts[side]; i++)
                cells[side][i] = (gint16) (g_rand_int_range(random, -1, 1) * 256);
        }
        holds[n] = counts[1] == counts[2] &&
                   memcmp(cells[1], cells[2], counts[1] * sizeof cells[1][0]) == 0;
        append_cells(text, cells[0], counts[0]);
        g_string_append(text, n % 2 ? ": X T{ " : "T{ ");
        append_cells(text, cells[1], counts[1]);
        g_string_append(text, "-> ");
        append_cells(text, cells[2], counts[2]);
        g_string_append(text, n % 2 ? "}T ; X\n" : "}T\n");
    }
    g_string_append(text, "\\ @end\n");

    g_autoptr(AceTestReport) report = run(rom, text->str);
    const GArray *verdicts = ((AceTestResult *) report->results->pdata[0])->verdicts;
    g_assert_cmpuint(verdicts->len, ==, G_N_ELEMENTS(holds));
    for (guint n = 0; n < verdicts->len; n++) {
        g_assert_cmpuint(g_array_index(verdicts, AceVerdict, n).where.line, ==, n + 2);
        g_assert_cmpint(g_array_index(verdicts, AceVerdict, n).message == NULL, ==, holds[n]);
    }
}

static void
test_reading(void)
{
    static const char *const cases[][2] = {
        {"\\ @test a\nT{ 1 -> 1 }T\n: X ;", "t:1:3: error: this @test has no “\\ @end”"},
        {"\\ @test a\nT{ 1 -> 1 }T\n" TEST(""), "t:1:3: error: this @test has no “\\ @end”"},
        {"\\ @test this later\n: X ;", "t:1:3: warning: this @test has no “\\ @end”, so it is"},
        {"\\ @test\n\\ @end", "t:1:3: error: @test needs a name"},
    };

    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(AceSource) source = ace_source_read("t", cases[i][0], NULL);

        g_assert_cmpuint(source->diagnostics->len, ==, 1);

        g_autofree char *found = ace_diagnostic_format(source->diagnostics->pdata[0]);
        assert_contains(found, cases[i][1]);
    }

    g_autoptr(Fed) outside = feed(builtin_rom(), "T{ 1 -> 1 }T");
    assert_contains(outside->problem, "it works only in a test");
}

static void
test_tests_are_no_change(void)
{
    g_autoptr(AceSource) running = ace_source_read("t", DOUBLE, NULL);
    g_autoptr(AceSource) edited =
        ace_source_read("t", DOUBLE TEST("\\ @include <assert>\n: X ; T{ X -> }T"), NULL);
    g_autoptr(GArray) differences = ace_merge_list_differences(running, edited);

    g_assert_cmpuint(differences->len, ==, 0);
    g_assert_false(g_hash_table_contains(edited->texts, g_intern_string("<assert>")));
}

static AceLocation
line(guint number)
{
    return ace_location_new(g_intern_string("t"), number, 1, 0);
}

static void
test_marks_and_aims(void)
{
    static const guint aims[][3] = {
        /* line, test, assertion */
        {1, 1, 3}, {2, 0, 1}, {3, 0, 1}, {5, 1, 3}, {6, 1, 1}, {7, 1, 3}, {8, 1, 0},
    };
    g_autoptr(AceTestReport) report =
        run(builtin_rom(), DOUBLE TEST("T{ -> }T") TEST("T{ -> }T\nT{ -> }T T{ 1 -> 2 }T\nDROP"));
    g_autoptr(GArray) marks = ace_test_report_list_marks(report);
    char gutter[] = "_________";

    for (guint i = 0; i < marks->len; i++) {
        const AceTestMark *mark = &g_array_index(marks, AceTestMark, i);

        gutter[mark->where.line - 1] = "vVxX"[2 * mark->has_failed + mark->is_heading];
    }
    g_assert_cmpstr(gutter, ==, "_Vv_Xvxx_");
    for (guint i = 0; i < G_N_ELEMENTS(aims); i++) {
        AceTestAim aim;

        g_assert_true(ace_test_report_aim(report, line(aims[i][0]), &aim));
        g_assert_cmpuint(aim.test, ==, aims[i][1]);
        g_assert_cmpuint(aim.assertion, ==, aims[i][2]);
    }
    g_assert_cmpuint(ace_test_report_next_failure(report, line(1))->where.line, ==, 7);
    g_assert_cmpuint(ace_test_report_next_failure(report, line(7))->where.line, ==, 8);
    g_assert_cmpuint(ace_test_report_next_failure(report, line(8))->where.line, ==, 7);
}

/* The text with the word that is called @name on @at renamed, or else why not. */
static char *
rename_at(const char *text, const char *name, guint at, const char *new_name)
{
    g_autoptr(AceSource) source = ace_source_read("t", text, NULL);
    g_autoptr(GArray) found = ace_names_find(builtin_rom(), source, name, NULL, NULL);
    g_autoptr(AceDiagnostic) problem = NULL;
    guint i = 0;

    while (g_array_index(found, AceOccurrence, i).where.line != at)
        i++;

    g_autoptr(GArray) edits =
        ace_rename(builtin_rom(), source, name, g_array_index(found, AceOccurrence, i).meaning,
                   new_name, NULL, &problem);
    return edits ? ace_edits_apply(edits, source->file, text) : g_strdup(problem->message);
}

static void
test_renaming(void)
{
    static const struct {
        const char *text, *name;
        guint line;
        const char *new_name, *wanted;
    } cases[] = {
        {TEST("T{ A -> 1 }T ( A )") ": A 1 ;", "A", 4, "B", TEST("T{ B -> 1 }T ( A )") ": B 1 ;"},
        {": A ;\n" TEST("A : A ; A"), "A", 1, "B", ": B ;\n" TEST("B : A ; A")},
        {TEST(": A ; A") TEST(": A ; A"), "A", 5, "B", TEST(": A ; A") TEST(": B ; B")},
        {": A ;\n" TEST(": A ; REDEFINE A"), "A", 1, "B", ": B ;\n" TEST(": B ; REDEFINE B")},
        {": -> ; ->\n" TEST("T{ -> }T"), "->", 1, "TO", ": TO ; TO\n" TEST("T{ -> }T")},
        {": A ;\n" TEST(": B ; A"), "A", 1, "B", "“B” would mean something else here"},
        {": A ;\n" TEST("A"), "A", 1, "->", "“->” would mean something else here"},
    };

    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *found =
            rename_at(cases[i].text, cases[i].name, cases[i].line, cases[i].new_name);

        g_assert_cmpstr(found, ==, cases[i].wanted);
    }
}

static void
test_standard(const AceRom *rom, gconstpointer data)
{
    const char *text = "\\ @dialect standard\n: ODD? 1 AND 0<> ;\n" TEST(
        "T{ 3 ODD? -> TRUE }T T{ 1 2 1 PICK -> 1 2 1 }T\n"
        "T{ 1. S\" ab\" NIP -> 1 0 2 }T T{ $10 -> 16 }T\n"
        "VARIABLE V : TRY 2 0 ?DO T{ I 0< -> V @ }T LOOP ; TRY")
        TEST("T{ 1 1 = -> 1 }T") "\\ @dialect ace\n" TEST("T{ 1 1 = -> 1 }T");
    g_autoptr(AceCheck) check =
        ace_check_new(rom, ace_source_read("t", text, NULL), NULL, 60, NULL);
    g_autoptr(AceTestReport) report = ace_test_report_new(check, rom, 60, NULL);
    g_autofree char *found = describe(report);

    g_assert_cmpstr(found, ==, "9:1 found -1, wanted 1; 1 of 3 tests fails");
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    add_test_for_both_roms("/testing/verdicts", test_verdicts, NULL);
    add_test_for_both_roms("/testing/generated", test_generated, NULL);
    add_test_for_both_roms("/testing/standard", test_standard, NULL);
    g_test_add_func("/testing/reading", test_reading);
    g_test_add_func("/testing/no-change", test_tests_are_no_change);
    g_test_add_func("/testing/marks-and-aims", test_marks_and_aims);
    g_test_add_func("/testing/renaming", test_renaming);
    return g_test_run();
}
