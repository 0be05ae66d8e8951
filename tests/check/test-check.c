/* Finding every problem in one pass, the advice given, and starting again from a checkpoint. */
#include "check/ace-check.h"
#include "source/ace-source-read.h"
#include "support/feeding.h"
#include "support/roms.h"

#define SECONDS 2

static AceCheck *
check_text(const AceRom *rom, const char *text, const AceCheck *earlier)
{
    return ace_check_new(rom, ace_source_read("test.fs", text, NULL), earlier, SECONDS, NULL);
}

static char *
list_places(const AceCheck *check)
{
    GString *places = g_string_new(NULL);

    for (guint i = 0; i < check->problems->len; i++) {
        const AceDiagnostic *problem = check->problems->pdata[i];
        g_string_append_printf(places, "%u:%u ", problem->where.line, problem->where.column);
    }
    return g_string_free(places, FALSE);
}

static void
test_one_pass(const AceRom *rom, gconstpointer data)
{
    static const char *const cases[][2] = {
        {": A X 1 Y ;\n: B A Z ;\nB .", "1:5 1:9 2:7 "},
        {": A IF ;\n: B A ;\nB DROP\n: C THEN 1 ;\nNOPE", "1:8 4:5 5:1 "},
        {": A 1\n: B 2 ;\n: C A B X ;", "2:3 3:9 "},
        {"5 VARIABEL N\n: A N @ X ;", "1:3 2:9 "},
        {"VARIABLE N\n: A N @ ;\n0 PICK", "1:1 3:3 "},
        {"DEFINER D X DOES> ;\n1 D E\n: A E Y ;", "1:11 3:7 "},
        {"DEFINER D IF DOES> ;\n1 D E\n: A E Y ;", "1:14 3:7 "},
        {": A BEGIN 0 UNTIL ; A\nQUERY\n0 CALL\n: B A X ;", "1:21 2:1 3:3 4:7 "},
        {"\\ @run GO\n: GO X ;", "2:6 "},
        {"\\ @run GO\nX\n: A 1", "2:1 3:1 "},
        {": A .\" open ;\n: B A X ;", "1:5 2:7 "},
        {": A\n.\" open ;", "2:1 "},
        {": A é ;\n: B A X ;", "1:5 2:7 "},
        {"\\ @include <none>\n: B X ;", "1:12 "},
        {"] 1 X", "1:5 1:1 "},
        {"\\ @include none.fs\n: A 1 2 + ;\n: B IF 1 ;\n: C D ;\n: D ;", "1:12 3:10 4:5 "},
        {"\\ @ram 20\n: A X ;", "1:8 2:5 "},
        {"X\n:A (n) Y 1; Z\n:B é ;", "3:4 1:1 2:1 2:4 2:8 2:10 2:13 3:1 "},
        {": F( 1 X 2 ) ;\nF(", "1:8 1:12 "},
    };

    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(AceCheck) check = check_text(rom, cases[i][0], NULL);
        g_autofree char *places = list_places(check);

        g_assert_cmpstr(places, ==, cases[i][1]);
        g_assert_cmpint(check->state, ==, ACE_FEED_FAILED);
    }
}

/* Each has one mistake, and words that depend on it. */
static void
test_one_mistake(const AceRom *rom, gconstpointer data)
{
    static const char *const cases[][3] = {
        {": A (n -- n) DUP + ;", "1:5 ", "put a space after the ("},
        {": A (é -- n) DUP + ;", "1:5 ", "put a space after the ("},
        {": A( n -- n ) DUP + ;", "1:3 ", "“A(” is read as one word: put a space before the ("},
        {": A(n--n) DUP + ;", "1:3 ", "put a space on each side of the ("},
        {": A DUP( twice\n over ) + ;", "1:5 ", "put a space before the ("},
        {"(a title ; of sorts)\n: A ;", "1:1 ", "put a space after the ("},
        {":A\n  IF 1 ELSE 2 THEN\n;", "1:1 ", "put a space after the :"},
        {": Z ;: A ;", "1:5 ", "put a space after the ;"},
        {": A 1 ;!", "1:7 ", "put a space after the ;"},
        {": A 1 ;( one )", "1:7 ", "put a space after the ;"},
        {": A 1;", "1:5 ", "put a space before the ;"},
        {": A\n  1 IF 2 THEN;", "2:10 ", "put a space before the ;"},
        {": A;", "1:3 ", "“A;” is read as one word: put a space before the ;"},
        {": A ASCII X;", "1:11 ", "put a space before the ;"},
        {": A \\does not : much\n;", "1:5 ", "put a space after the \\"},
        {": A DUP\\ does not do much\n;", "1:5 ", "put a space before the \\"},
        {"1 CONSTANT A\\ the first", "1:12 ", "put a space before the \\"},
        {"0 VARIABLE A( a count )", "1:12 ", "put a space before the ("},
        {": A .\"Game over IF you\" ;", "1:5 ", "put a space after the .\""},
        {": A CR.\" Game over\" ;", "1:5 ", "put a space before the .\""},
        {": A.\" Game over\" ;", "1:3 ", "put a space before the .\""},
        {"A\n  IF CR THEN ;", "1:1 ", "to define it, put a : before it"},
        {": A S\" no such thing\" ;", "1:5 ", "the Ace lacks it"},
        {": A .\" one\ntwo three\" ;", "1:5 ", "no closing quotation mark"},
        {": A .” Game over” ;", "1:6 ", "type a plain"},
        {"CONSTANT A", "1:1 ", "“CONSTANT A” lacks a value"},
        {"VARIABLE Z Z CONSTANT A", "1:1 ", "write “0 VARIABLE Z”"},
        {"DEFINER ROW 2 * ALLOT DOES> ;\nROW A", "2:1 ", "“ROW A” lacks a value"},
        {"\\ @include none.fs\n10 ARRAY A", "1:12 ", "cannot read"},
        {"\\ @bytes 50000 none.bin\n50000 CALL\n: A ;", "1:10 ", "cannot read"},
    };

    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *text = g_strconcat(cases[i][0], "\n: B 1 A ;\n: C B B ;\n1 C", NULL);
        g_autoptr(AceCheck) check = check_text(rom, text, NULL);
        g_autofree char *places = list_places(check);

        g_assert_cmpstr(places, ==, cases[i][1]);
        if (check->problems->len > 0)
            assert_contains(((AceDiagnostic *) check->problems->pdata[0])->message, cases[i][2]);
    }
}

static void
test_advice(void)
{
    static const char *const cases[][2] = {
        {": A b ;\n\n: B ;", "it is defined later, on line 3"},
        {": SQUARE ; SQAURE", "did you mean SQUARE?"},
        {"1 2 swop", "did you mean SWAP?"},
        {"QZ", "it has not been defined"},
        {"2dup", "the Ace lacks it, so write OVER OVER"},
        {": A CASE", "“\\ @include <case>”"},
        {"VARIABLE N", "write “0 VARIABLE N”"},
        {": A .\"hi\" ;", "put a space after the .\""},
        {": A DUP;", "put a space before the ;"},
        {"VOCABULARY V V DEFINITIONS : INNER ; FORTH INNER", "it is in the vocabulary V"},
    };

    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(Fed) fed = feed(builtin_rom(), cases[i][0]);
        assert_contains(fed->problem, cases[i][1]);
    }
}

static void
test_resuming(const AceRom *rom, gconstpointer data)
{
    g_autoptr(GString) text = g_string_new(NULL);

    for (int i = 0; i < 200; i++)
        g_string_append_printf(text, ": W%d %d ;\n", i, i);

    g_autoptr(AceCheck) first = check_text(rom, text->str, NULL);
    g_string_replace(text, "199 ;", "X ;", 1);
    g_string_prepend(text, "\\ a comment changes nothing\n");
    g_autoptr(AceCheck) at_the_end = check_text(rom, text->str, first);
    g_autofree char *places = list_places(at_the_end);
    g_assert_cmpuint(first->first_fed, ==, 0);
    g_assert_cmpuint(at_the_end->first_fed, ==, 199 * 3);
    g_assert_cmpstr(places, ==, "201:8 ");

    g_string_replace(text, " 100 ;", " 7 ;", 1);
    g_string_replace(text, "X ;", "; W100 . W99 .", 1);
    g_autoptr(AceCheck) in_the_middle = check_text(rom, text->str, at_the_end);
    g_assert_cmpuint(in_the_middle->first_fed, <=, 100 * 3);
    g_assert_cmpuint(in_the_middle->first_fed, >, 85 * 3);

    /* A Run from the checkpoint leaves the screen as one from the start does. */
    g_autoptr(Fed) whole = feed(rom, text->str);
    g_autoptr(AceSession) session = ace_session_new(rom, ACE_MODEL_DEFAULT, NULL);
    g_autoptr(AceFeeder) feeder =
        ace_feeder_new(session, whole->source, ACE_FEED_FOR_RUN, NULL, NULL);
    ace_feeder_resume(feeder, ace_check_find_checkpoint(in_the_middle, rom, whole->source));
    g_assert_cmpint(ace_feeder_complete(feeder, SECONDS, NULL), ==, ACE_FEED_DONE);
    g_assert_cmpstr(whole->printed->str, ==, "7 99 ");
    g_assert_cmpmem(session->machine.memory, ACE_Z80_ADDRESSES, whole->session->machine.memory,
                    ACE_Z80_ADDRESSES);

    g_string_prepend(text, "\\ @ram 19\n");
    g_autoptr(AceCheck) other_ace = check_text(rom, text->str, in_the_middle);
    g_assert_cmpuint(other_ace->first_fed, ==, 0);
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_set_nonfatal_assertions();
    add_test_for_both_roms("/check/one-pass", test_one_pass, NULL);
    add_test_for_both_roms("/check/resuming", test_resuming, NULL);
    add_test_for_both_roms("/check/one-mistake", test_one_mistake, NULL);
    g_test_add_func("/check/advice", test_advice);
    return g_test_run();
}
