/* Sources through the feeder, under both ROMs. */
#include "base/ace-charset.h"
#include "source/ace-source-read.h"
#include "support/feeding.h"
#include "support/roms.h"

typedef struct {
    const char *name;
    const char *source;
    const char *printed;
} Success;

typedef struct {
    const char *name;
    const char *source;
    AceFeedState state;
    const char *place;
    const char *words; /* of the message */
} Failure;

#define CODE "DEFINER CODE DOES> CALL ;\n"

static const Success successes[] = {
    {"names-that-look-like-comments", ": ( 1 . ; 2 CONSTANT \\ FIND ( EXECUTE", "1 "},
    {"comment-touching-a-word", ": A ( x)1 .\" a\"2 ; A . .", "a2 1 "},
    {"empty-comment", ": A ( ) 1 . ; A", "1 "},
    {"one-space", ": A .\"  \" ; A", " "},
    {"definer", "DEFINER K , DOES> @ ; 5 K ( 6 K X\nX . FIND ( EXECUTE .", "6 5 "},
    {"word-that-creates", ": ARRAY CREATE ALLOT ; : TWO 2 ARRAY ; TWO \\ HERE FIND \\ - .", "4 "},
    {"child-that-reads", "DEFINER R DOES> DROP 32 WORD C@ . ; R X X ( 1 .", "1 1 "},
    {"compiler-that-reads",
     "-1 COMPILER S\" 34 WORD DUP C@ DUP , 0 DO 1+ DUP C@ C, LOOP DROP RUNS> DUP 2+ SWAP @ ;\n"
     ": A S\" a ( b \\  c\" TYPE ; A",
     "a ( b \\  c"},
    {"delimiter-in-hex", "16 BASE C! : A 22 WORD C@ . ; A 1 ( 5\" 2 .", "5 2 "},
    {"delimiter-by-ascii", "ASCII ; WORD a \\ b; C@ .", "5 "},
    {"reader-in-a-loop", ": SKIP 0 DO 32 WORD DROP LOOP ; 3 SKIP a b c 1 .", "1 "},
    {"reader-hidden-by-a-variable", "7 VARIABLE NUMBER NUMBER ( a comment) @ .", "7 "},
    {"reader-back-after-forget", "7 VARIABLE FIND FORGET FIND\nFIND ( 0> .", "1 "},
    {"immediate-reader", ": SKIP 32 WORD DROP ; IMMEDIATE : A SKIP ( 1 . ; A", "1 "},
    {"brackets", ": A [ FIND ( ] LITERAL . ; A", "4961 "},
    {"forget-keeps-its-line", ": A ; FORGET A 1 .", "1 "},
    {"abort-drops-its-line", "1 . ABORT 2 .\n3 .", "1 3 "},
    {"quit-drops-its-line", "7 QUIT 2 .\n.", "7 "},
    {"lowered-ramtop", "20000 15384 ! QUIT\n1 .\n30000 15384 ! ABORT\n2 .", "1 2 "},
    {"vis-shows-no-echo", "VIS 1 .\n: A VIS 2 . ; A 3 .", "1 2 3 "},
    {"cls-in-a-long-line", ": A CLS ; A 1 DROP 1 DROP 1 DROP 1 DROP 1 DROP 1 DROP 7 .", "7 "},
    {"bottom-row", "1 DROP 1 DROP 1 DROP 1 DROP 1 DROP 22 0 AT 0 0 1 PLOT 7 .", "7 "},
    {"interrupts-off", CODE "CODE DI 243 C, 253 C, 233 C, DI 7 .", "7 "},
    {"save-takes-no-time", ": A ; SAVE a 1 .", "1 "},
    {"kept-comments", "\\ @keep-comments\n( a) : A ( b\nc) ( ) ( é) \\ d\n; LIST A",
     "\r: A \r ( b c)\r ( ?)\r;\r "},
    {"library-comes-once", "\\ @include <random>\nHERE\n\\ @include <RANDOM>\nHERE - .", "0 "},
};

static const Failure failures[] = {
    {"unknown", "1\n\t2 NOPE", ACE_FEED_FAILED, "2:4", "unknown word “NOPE”"},
    {"unknown-after-find", "FIND   NOPE", ACE_FEED_FAILED, "1:8", "unknown word “NOPE”"},
    {"unknown-after-a-reader", ": R IF 32 WORD THEN ;\n0 R 1 NOPE 2", ACE_FEED_FAILED, "2:7",
     "NOPE"},
    {"error-after-a-reader", ": R IF 32 WORD THEN ;\n0 R 0 PICK 2", ACE_FEED_FAILED, "2:7", "PICK"},
    {"wrong-base", "2 BASE C! 12", ACE_FEED_FAILED, "1:11", "not a number in base 2"},
    {"missing-semicolon", ": A 1\n: B 2 ;", ACE_FEED_FAILED, "2:3", "“: A” on line 1 has no “;”"},
    {"left-open", "\\ @run A\n\n : A [", ACE_FEED_FAILED, "3:2", "“: A” is left open"},
    {"unknown-run-word", "\\  @run  1 GO", ACE_FEED_FAILED, "1:12", "unknown word “GO”"},
    {"error-1", "\\ @ram 3\nCREATE A 900 ALLOT", ACE_FEED_FAILED, "2:14", "out of memory"},
    {"error-2", "DROP", ACE_FEED_FAILED, "1:1", "stack underflow"},
    {"error-4", "1 .\" hi\"", ACE_FEED_FAILED, "1:3", "outside a definition (ERROR 4)"},
    {"error-5", ": A\nBEGIN IF\nUNTIL", ACE_FEED_FAILED, "3:1", "the IF on line 2 is still open"},
    {"error-5-alone", ": A THEN", ACE_FEED_FAILED, "1:5", "do not balance (ERROR 5)"},
    {"error-6", "1 CONSTANT\nK", ACE_FEED_FAILED, "1:3", "on the same line"},
    {"error-7", "0 ROLL", ACE_FEED_FAILED, "1:3", "count from 1"},
    {"error-8", "1. 0. F/", ACE_FEED_FAILED, "1:7", "floating-point overflow"},
    {"error-9", "23 0 AT", ACE_FEED_FAILED, "1:6", "at the input buffer"},
    {"error-10", "SAVE none", ACE_FEED_FAILED, "1:1", "nothing to save"},
    {"error-11", ": A ; REDEFINE DUP", ACE_FEED_FAILED, "1:7", "an older word of your own"},
    {"error-12", ": A [ CREATE B", ACE_FEED_FAILED, "1:7", "while a definition is open"},
    {"error-13", "FORGET DUP", ACE_FEED_FAILED, "1:1", "no word of your own"},
    {"error-14", "CREATE A LIST A", ACE_FEED_FAILED, "1:10", "can be listed"},
    {"own-error", ": E 42 15421 C! ABORT ; E", ACE_FEED_FAILED, "1:25", "of its own (ERROR 42)"},
    {"own-error-in-code", CODE "CODE E 231 C, 33 C, E", ACE_FEED_FAILED, "2:21", "(ERROR 33)"},
    {"abort-in-a-definition", ": A [ ABORT ] ;", ACE_FEED_FAILED, "1:7", "aborted the open"},
    {"restart", "1 0 CALL", ACE_FEED_FAILED, "1:5", "crashed the Ace, which restarted"},
    {"halt", CODE "CODE H 243 C, 118 C, H", ACE_FEED_FAILED, "2:22", "halted"},
    {"endless", ": A BEGIN 0 UNTIL ; FAST A", ACE_FEED_STALLED, "1:26",
     "after 10 emulated seconds"},
    {"time-adds-up", ": A 30000 0 DO LOOP ;\nA A A A", ACE_FEED_STALLED, "2:5", "has not returned"},
    {"query", ": A QUERY ; A", ACE_FEED_STALLED, "1:13", "waits for a line"},
    {"retype", "RETYPE", ACE_FEED_STALLED, "1:1", "waits for a line"},
    {"load", "LOAD game", ACE_FEED_STALLED, "1:1", "waits for a tape"},
    {"open-string", ": A .\" hi ;\n: B .\" x\" ;", ACE_FEED_FAILED, "1:5", "no closing quotation"},
    {"empty-string", ": A .\" \" ;", ACE_FEED_FAILED, "1:5", "no empty string"},
};

static void
test_success(const AceRom *rom, gconstpointer data)
{
    const Success *success = data;
    g_autoptr(Fed) fed = feed(rom, success->source);

    g_assert_cmpstr(fed->problem, ==, "");
    g_assert_cmpstr(fed->printed->str, ==, success->printed);
}

static void
test_failure(const AceRom *rom, gconstpointer data)
{
    const Failure *failure = data;
    g_autoptr(Fed) fed = feed(rom, failure->source);
    g_autofree char *place = g_strndup(fed->problem, strlen(failure->place));

    assert_contains(fed->problem, failure->words);
    g_assert_cmpstr(place, ==, failure->place);
    g_assert_cmpint(fed->state, ==, failure->state);
    g_assert_null(strstr(fed->printed->str, "ERROR"));

    /* The Ace is still fit for use. */
    if (fed->state == ACE_FEED_STALLED)
        g_assert_true(ace_session_break(fed->session));
    feed_more(fed, "DECIMAL : AFTERWARDS 6 7 * . ; AFTERWARDS");
    g_assert_cmpstr(fed->printed->str, ==, "42 ");
}

/* The original would write the failed word's length into whatever came to lie there. */
static void
test_failed_definition_is_undone(const AceRom *rom, gconstpointer data)
{
    g_autoptr(Fed) fed = feed(rom, "CREATE T : A-LONG-NAME IF ;");

    feed_more(fed, "0 , 0 , 0 , 0 , 0 , 0 , 0 , : B ; T 11 + @ .");
    g_assert_cmpstr(fed->printed->str, ==, "0 ");
}

static void
test_longest_phrase(const AceRom *rom, gconstpointer data)
{
    g_autofree char *text = g_strnfill(ACE_INPUT_CAPACITY - strlen(".\" \""), 'x');
    g_autofree char *fits = g_strdup_printf(": A .\" %s\" ; A", text);
    g_autofree char *too_long = g_strdup_printf(": A .\" %sx\" ; A", text);
    g_autoptr(Fed) fed = feed(rom, fits);

    g_assert_cmpstr(fed->printed->str, ==, text);
    feed_more(fed, too_long);
    assert_contains(fed->problem, "1:5: this has 703 characters");
}

/* Which of the words that a source prints come at the Ace's real speed. */
static void
on_paced_print(gpointer data, guint8 character)
{
    gpointer *pair = data;
    g_string_append_c((GString *) pair[1], ace_feeder_wants_real_speed(pair[0]) ? 'R' : 'f');
}

static void
test_pace(const AceRom *rom, gconstpointer data)
{
    g_autoptr(AceSource) source = ace_source_read("test.fs",
                                                  "\\ @run SPACE\n"
                                                  ": WAIT 0 DO 10000 0 DO LOOP LOOP ; SPACE\n"
                                                  "2 WAIT SPACE 1 WAIT SPACE\n"
                                                  "SPACE\n"
                                                  "SPACE\n"
                                                  "\\ the end\n",
                                                  NULL);
    g_autoptr(AceSession) session = ace_session_new(rom, ACE_MODEL_WITH_RAM(19), NULL);
    g_autoptr(GString) paces = g_string_new(NULL);
    gpointer pair[] = {NULL, paces};
    g_autoptr(AceFeeder) feeder =
        ace_feeder_new(session, source, ACE_FEED_FOR_RUN, on_paced_print, pair);

    pair[0] = feeder;
    while (ace_feeder_advance(feeder, ACE_FRAME_TSTATES) == ACE_FEED_BUSY)
        continue;
    g_assert_cmpstr(paces->str, ==, "ffRfRR");
}

/* With a user there, a program's QUERY is answered, and echoed as on a real Ace. */
static void
test_input(const AceRom *rom, gconstpointer data)
{
    g_autoptr(AceSource) source = ace_source_read("test.fs", ": A QUERY LINE ; A\n1+ PAD C!", NULL);
    g_autoptr(AceSession) session = ace_session_new(rom, ACE_MODEL_WITH_RAM(19), NULL);
    g_autoptr(AceFeeder) feeder = ace_feeder_new(session, source, ACE_FEED_FOR_RUN, NULL, NULL);

    for (int frame = 0; frame < 100; frame++)
        g_assert_cmpint(ace_feeder_advance(feeder, ACE_FRAME_TSTATES), ==, ACE_FEED_BUSY);
    g_assert_true(ace_feeder_wants_real_speed(feeder));
    g_assert_true(ace_session_run_until_waiting(session, ACE_FRAME_TSTATES));
    g_assert_true(ace_session_feed(session, (const guint8 *) "7", 1));
    ace_session_enter(session);
    g_assert_cmpint(ace_feeder_complete(feeder, 10, NULL), ==, ACE_FEED_DONE);
    g_assert_cmpint(ace_machine_peek(&session->machine, ACE_INPUT_END + 1), ==, 8);
    g_assert_cmpint(ace_machine_peek(&session->machine, ACE_ADDRESS_VIDEO), ==, '7');
    g_assert_false(ace_session_flag(session, ACE_FLAG_INVISIBLE));
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_set_nonfatal_assertions();
    for (guint i = 0; i < G_N_ELEMENTS(successes); i++) {
        g_autofree char *path = g_strconcat("/feeder/runs/", successes[i].name, NULL);
        add_test_for_both_roms(path, test_success, &successes[i]);
    }
    for (guint i = 0; i < G_N_ELEMENTS(failures); i++) {
        g_autofree char *path = g_strconcat("/feeder/fails/", failures[i].name, NULL);
        add_test_for_both_roms(path, test_failure, &failures[i]);
    }
    add_test_for_both_roms("/feeder/undoes", test_failed_definition_is_undone, NULL);
    add_test_for_both_roms("/feeder/longest-phrase", test_longest_phrase, NULL);
    add_test_for_both_roms("/feeder/pace", test_pace, NULL);
    add_test_for_both_roms("/feeder/input", test_input, NULL);
    return g_test_run();
}
