/* The verifier: no alarm for a right program, whatever it reads; and the right word for a wrong
 * one.
 *
 * A wrong translation is made by optimising a source with a small change, and giving the verifier
 * that beside the threads of the true source. */
#include "images/ace-export.h"
#include "images/ace-image-lexicon.h"
#include "source/ace-source-read.h"
#include "support/feeding.h"
#include "support/roms.h"
#include "verify/ace-verify.h"

#define NATIVE "\\ @native\n"
#define SHRUNK "\\ @native\n\\ @shrink\n\\ @keep GO\n"
#define JUMP_TO_ITSELF 0xFE18
#define KEYS "10 a\n14 -\n30 SHIFT+5\n36 -\n50 7\n55 -\n60 ENTER\n65 -\n80 q\n90 -\n"

typedef struct {
    AceSource *source;
    AceRebuild *rebuild;
} Built;

static void
built_clear(Built *built)
{
    ace_source_free(built->source);
    ace_rebuild_unref(built->rebuild);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Built, built_clear)

/* The directives come last, so that they do not count among its lines. */
static Built
build(const AceRom *rom, const char *text, const char *directives)
{
    g_autofree char *whole = g_strconcat(text, "\n", directives, "\\ @run GO\n", NULL);
    Built built = {ace_source_read("test", whole, NULL), NULL};
    AceDiagnostic *problem = NULL;

    g_free(ace_export_compile(rom, built.source, NULL, &built.rebuild, &problem));
    g_assert_cmpstr(problem ? problem->message : "", ==, "");
    return built;
}

static AceVerifier *
prepare(const AceRom *rom, const Built *built, const AceSource *lines, const char *keys,
        double seconds, bool for_optimised)
{
    g_autoptr(GBytes) file = keys ? g_bytes_new_static(keys, strlen(keys)) : NULL;
    guint line = 0, column = 0;
    g_autoptr(AceKeyScript) script = keys ? ace_key_script_read(file, &line, &column, NULL) : NULL;

    return ace_verifier_new(&(AceVerifyRequest){rom, built->rebuild, built->source, lines, 0, NULL,
                                                script, for_optimised, seconds});
}

static AceVerification *
verify(const AceRom *rom, const Built *built, const char *keys, double seconds, bool for_optimised)
{
    g_autoptr(AceSource) lines = ace_source_read_after(
        ace_image_lexicon_new(&built->rebuild->threaded), "", "", (const char *[]){"GO", NULL});
    g_autoptr(AceVerifier) verifier = prepare(rom, built, lines, keys, seconds, for_optimised);

    return ace_verifier_run(verifier, NULL);
}

static AceVerification *
verify_text(const AceRom *rom, const char *text, const char *keys, double seconds)
{
    g_auto(Built) built = build(rom, text, NATIVE);

    return verify(rom, &built, keys, seconds, false);
}

/* Each diagnostic as "LINE: message", and then each sentence. */
static char *
report(const AceVerification *result)
{
    GString *text = g_string_new(NULL);

    for (guint i = 0; i < result->diagnostics->len; i++) {
        const AceDiagnostic *diagnostic = result->diagnostics->pdata[i];

        g_string_append_printf(text, "%u: %s\n", diagnostic->where.line, diagnostic->message);
    }
    for (guint i = 0; i < result->sentences->len; i++)
        g_string_append_printf(text, "%s\n", (const char *) result->sentences->pdata[i]);
    return g_string_free(text, FALSE);
}

static void
expect(const AceVerification *result, AceVerified verdict, const char *part, const char *program)
{
    g_autofree char *text = report(result);

    if (result->verdict != verdict || !strstr(text, part))
        fail_case("%s\ngives %u, not %u with “%s”:\n%s", program, result->verdict, verdict, part,
                  text);
}

/* Right programs */

/* Each shows how often it went round a loop, or else what it read, so it would differ if it were
 * out of step. */
static void
test_in_step(const AceRom *rom, gconstpointer data)
{
    static const char *const programs[] = {
        ": GO 0 BEGIN 1+ INKEY 113 = UNTIL DUP . ;",
        ": GO FAST 0 BEGIN 1+ 15398 C@ 97 = UNTIL DUP . ;",
        ": GO 0 BEGIN 1+ 15398 C@ 97 = 15398 C@ 113 = + UNTIL DUP . 15399 C@ . ;",
        ": GO 0 BEGIN 1+ 64510 IN 1 AND 0= UNTIL DUP . ;",
        ": GO 0 15403 ! 0 BEGIN 1+ 15403 @ 20 > UNTIL DUP . ;",
        ": GO 0 BEGIN 1+ 15403 @ 31 AND 0= UNTIL . 15404 C@ . 15403 @ 256 / . 12331 @ . ;",
        "0 VARIABLE N : GO 15403 @ 900 0 DO I N ! LOOP 15403 @ SWAP - . ;",
        "0 VARIABLE N : GO 15403 @ DROP 900 0 DO I N ! LOOP 15403 @ . ;",
        ": GO 0 BEGIN 1+ 15403 @ DUP 9216 C! DUP 9217 C! 7 AND 0= UNTIL . ;",
        ": GO 0 BEGIN 1+ 15403 @ DUP 3 AND OVER 5 AND + SWAP 9 AND + 0= UNTIL . ;",
        ": GO 300 0 DO 15403 @ I 50 MOD IF DROP ELSE . THEN LOOP ;",
        "0 VARIABLE N : GO 9 0 DO 15403 @ DROP 90 0 DO I N ! LOOP 15403 C@ 9216 I + C! LOOP CR ;",
        "15403 VARIABLE P : GO 0 BEGIN 1+ P @ C@ 15 AND 0= UNTIL . ;",
        ("\\ @code R ( -- n )\n ld a,r\n ld e,a\n ld d,0\n rst 10h\n jp (iy)\n\\ @end\n"
         ": GO 20 0 DO R . LOOP ;"),
        ("\\ @code K ( -- n )\n call READ_KEY\n ld e,a\n ld d,0\n rst 10h\n jp (iy)\n\\ @end\n"
         ": GO 0 BEGIN 1+ K UNTIL . ;"),
        ("\\ @include <keys>\n\\ @include <frames>\n"
         ": GO 0 BEGIN 1+ CONTROLS UP AND UNTIL . START-PACE 9 0 DO 1 PACE CLOCK . LOOP ;"),
        ": GO QUERY 32 WORD 1+ 4 TYPE 15403 @ . ;",
        ": GO 9 0 DO 100 I + 30 BEEP 15403 @ . LOOP ;",
    };

    for (guint i = 0; i < G_N_ELEMENTS(programs); i++) {
        g_auto(Built) built = build(rom, programs[i], i % 2 ? SHRUNK : NATIVE);
        g_autoptr(AceVerification) result = verify(rom, &built, KEYS, 10, false);

        expect(result, ACE_VERIFIED_SAME, "played to its end", programs[i]);
        g_assert_cmpuint(built.rebuild->report->native_bytes, >, 0);
        g_assert_cmpuint(result->characters, >, 0);
    }
}

static void
test_joystick(const AceRom *rom, gconstpointer data)
{
    g_autoptr(AceVerification) result =
        verify_text(rom, ": GO 0 BEGIN 1+ 1 IN 8 = UNTIL . ;", "0 JOYSTICK\n20 LEFT\n", 5);

    expect(result, ACE_VERIFIED_SAME, "played to its end, after 0.4", "the joystick");
    g_assert_cmpuint(result->key_reads, >, 100);
}

static void
test_random_keys(const AceRom *rom, gconstpointer data)
{
    g_autoptr(AceVerification) named =
        verify_text(rom, ": GO BEGIN INKEY ASCII w = UNTIL 1 . ;", NULL, 60);
    g_autoptr(AceVerification) typed = verify_text(
        rom,
        "0 VARIABLE N : GO 30 0 DO I 37 * 0 DO I N ! LOOP QUERY NUMBER IF N ! THEN N @ . LOOP ;",
        NULL, 90);

    g_autoptr(AceVerification) leaving =
        verify_text(rom,
                    ": HIT 1 . ;\n: GO 60 0 DO BEGIN INKEY 0= UNTIL BEGIN INKEY ?DUP UNTIL\n"
                    "  ASCII x = IF QUIT THEN I 40 = IF HIT THEN LOOP ;",
                    NULL, 300);

    expect(leaving, ACE_VERIFIED_SAME, "Every native word has run", "a key that ends it");
    expect(named, ACE_VERIFIED_SAME, "played to its end", "a key that it names");
    expect(typed, ACE_VERIFIED_SAME, "played to its end", "typing");
    expect(typed, ACE_VERIFIED_SAME, "at random", "typing");
}

/* Only the native program is quick enough to see the key. */
static void
test_keys_for_optimised(const AceRom *rom, gconstpointer data)
{
    g_auto(Built) built = build(rom,
                                "0 VARIABLE N : HIT N @ . ;\n"
                                ": GO 2000 0 DO I N ! LOOP 40 0 DO INKEY IF HIT THEN LOOP ;",
                                NATIVE);
    g_autoptr(AceVerification) late = verify(rom, &built, "0 a\n20 -\n", 10, false);
    g_autoptr(AceVerification) timely = verify(rom, &built, "0 a\n20 -\n", 10, true);

    expect(late, ACE_VERIFIED_SAME, "1 of 2. Not tried: HIT", "late");
    expect(timely, ACE_VERIFIED_SAME, "Every native word has run", "timely");
}

static void
test_endings(const AceRom *rom, gconstpointer data)
{
    static const struct {
        const char *program;
        AceVerified verdict;
        const char *part;
    } cases[] = {
        {": GO 1 . 30 0 AT ;", ACE_VERIFIED_SAME, "Both stop with ERROR 9"},
        {": SPARE 1 2 3 ; CREATE T 5 , : GO T T 2+ HERE ;", ACE_VERIFIED_SAME, "the stacks agree"},
        {": GO BEGIN INKEY 122 = UNTIL ;", ACE_VERIFIED_SAME, "only waited for more keys"},
        {": GO 0 BEGIN 1+ DUP 63 AND OVER 97 / 31 AND 3 PLOT 0 UNTIL ;", ACE_VERIFIED_SAME,
         "had not ended"},
        {": GO 0 BEGIN 1+ DUP 221 OUT 0 UNTIL ;", ACE_VERIFIED_SAME, "had not ended"},
        {"0 VARIABLE N : GO INKEY . BEGIN N @ 1+ N ! 0 UNTIL ;", ACE_VERIFIED_UNSURE,
         "cannot tell: when time ran out, “GO”"},
    };

    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_auto(Built) built = build(rom, cases[i].program, SHRUNK);
        g_autoptr(AceVerification) result = verify(rom, &built, KEYS, 15, false);

        expect(result, cases[i].verdict, cases[i].part, cases[i].program);
    }
}

/* Wrong programs */

/* In a program, {TRUE|WRONG} is the change. */
static char *
choose(const char *program, bool wrong)
{
    g_autoptr(GRegex) change = g_regex_new("\\{(.*?)\\|(.*?)\\}", 0, 0, NULL);

    return g_regex_replace(change, program, -1, 0, wrong ? "\\2" : "\\1", 0, NULL);
}

static void
test_wrong_translations(const AceRom *rom, gconstpointer data)
{
    static const struct {
        const char *program, *cause, *symptom;
    } cases[] = {
        {": SCALE {3|4} * ;\n: SHOW SCALE . ;\n: GO 0 SHOW 5 SHOW ;",
         "1: “SCALE” differs once it is optimised: given ( 5 ), it leaves ( 20 ) in place of ( 15 "
         ")",
         "“SHOW” has printed “0 1”, but the optimised program “0 2”"},
        {"0 VARIABLE X\n: MOVE X @ {1|2} + X ! ;\n: DRAW 42 X @ 9216 + C! ;\n"
         ": GO BEGIN INKEY 97 = IF MOVE THEN DRAW 0 UNTIL ;",
         "2: “MOVE” differs once it is optimised: given ( ), it leaves 2 in place of 1 in byte 0 "
         "of "
         "“X”",
         "at row 0, column 1, but the optimised program’s has “ ” (32); “DRAW” writes there"},
        {": GLYPH {24|60} 11275 C! ;\n: GO GLYPH INKEY DROP ;", "1: “GLYPH” differs",
         "row 3 of character 1 is 24, but in the optimised program it is 60"},
        {": NOTE 100 {20|30} BEEP ;\n: GO NOTE ;", "1: “NOTE” differs",
         "another sound than “NOTE”"},
        {": SEND {1|2} 221 OUT ;\n: GO SEND ;", "1: “SEND” differs", "something else to a port"},
        {": DEEP {1|2} 2 3 4 5 6 ;\n: GO DEEP ;", "1: “DEEP” differs", "1 at 5 cells below"},
        {": ROW {3|30} ;\n: GO ROW 0 AT ;", "1: “ROW” differs", "stops with ERROR 9"},
        {": STEP {2|4} - ;\n: GO 10 BEGIN STEP DUP 0= UNTIL 1 . ;", "1: “STEP” differs",
         "runs on and on"},
        {": DOT 63 AND {9|8} 3 PLOT ;\n: GO 0 BEGIN 1+ DUP DOT 0 UNTIL ;", "1: “DOT” differs", ""},
        {": KEY\n BEGIN {64510|65022} IN 1 AND 0= UNTIL ;\n: GO KEY 1 . ;", "2: after 0.2",
         "“KEY”"},
        {": GO CLS 60 0 DO I {50|51} = . CR LOOP CLS ;", "1: “GO” differs", "has printed"},
    };

    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *right = choose(cases[i].program, false);
        g_autofree char *wrong = choose(cases[i].program, true);
        g_auto(Built) built = build(rom, right, NATIVE);
        g_auto(Built) other = build(rom, wrong, NATIVE);

        other.rebuild->threaded = built.rebuild->threaded;

        g_autoptr(AceVerification) result =
            verify(rom, &(Built){built.source, other.rebuild}, KEYS, 5, false);
        expect(result, ACE_VERIFIED_DIFFERENT, cases[i].cause, cases[i].program);
        expect(result, ACE_VERIFIED_DIFFERENT, cases[i].symptom, cases[i].program);
    }
}

static void
test_damaged_code(const AceRom *rom, gconstpointer data)
{
    static const guint16 damage[] = {JUMP_TO_ITSELF, 0xC7C7 /* RST 0 */, 0x76F3 /* DI, HALT */};

    for (guint i = 0; i < G_N_ELEMENTS(damage); i++) {
        g_auto(Built) built =
            build(rom, ": TWICE 2 * ;\n: SHOW TWICE . ;\n: GO 4 SHOW ;", "\\ @native TWICE\n");
        AceMachine *machine = &built.rebuild->machine;

        ace_machine_poke16(
            machine,
            ace_machine_peek16(machine, ace_rebuild_word(built.rebuild, 0)->code_field) + 1,
            damage[i]);

        g_autoptr(AceVerification) result = verify(rom, &built, NULL, 5, false);
        expect(result, ACE_VERIFIED_DIFFERENT,
               "1: “TWICE” differs once it is optimised: given ( 4 ), it does not come back",
               "damaged code");
    }
}

static void
test_broken_assumptions(const AceRom *rom, gconstpointer data)
{
    static const struct {
        const char *program, *part;
    } cases[] = {
        {"CREATE A 1 , 2 ,\n: SPARE 1 2 3 4 ;\nCREATE B 77 ,\n0 VARIABLE N\n"
         ": NTH N @ A + C@ ;\n: GO 60 0 DO I N ! NTH . LOOP ;",
         "5: it is assumed that an index into “A” stays in it"},
        {": SPARE 1 2 3 ;\n0 VARIABLE V\n: GO V . ;", "3: “GO” differs"},
        {": GO DROP 1 2 ;", "in “GO” the program stops with ERROR 2"},
    };

    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_auto(Built) built = build(rom, cases[i].program, SHRUNK);
        g_autoptr(AceVerification) result = verify(rom, &built, NULL, 5, false);

        expect(result, ACE_VERIFIED_DIFFERENT, cases[i].part, cases[i].program);
    }
}

static void
test_own_interrupts(const AceRom *rom, gconstpointer data)
{
    static const char program[] =
        "0 VARIABLE TICKS\n"
        "\\ @code START ( -- )\n ld hl,tick\n ld (0F020h),hl\n ld a,0F0h\n ld i,a\n im 2\n jp "
        "(iy)\n"
        "tick: push hl\n ld hl,(TICKS)\n inc hl\n ld (TICKS),hl\n pop hl\n jp INTERRUPT\n\\ @end\n"
        "0 VARIABLE N : GO START 2000 0 DO I N ! LOOP {N|TICKS} @ . INKEY . ;";

    for (guint counts = 0; counts < 2; counts++) {
        g_autofree char *text = choose(program, counts);
        g_autoptr(AceVerification) result = verify_text(rom, text, KEYS, 5);

        expect(result, counts ? ACE_VERIFIED_UNSURE : ACE_VERIFIED_SAME,
               counts ? "interrupt routine of its own" : "played to its end", text);
    }
}

/* Times */

#define TURN "0 VARIABLE X : TURN 200 0 DO X @ I + X ! LOOP X @ 9216 C! ;\n"

static double
share_of(const GArray *shares, const char *name)
{
    for (guint i = 0; i < shares->len; i++) {
        if (g_str_equal(g_array_index(shares, AceTimeShare, i).name, name))
            return g_array_index(shares, AceTimeShare, i).share;
    }
    return 0;
}

/* The gain is the same after a short pause as after a long one. */
static void
test_waiting_is_set_apart(const AceRom *rom, gconstpointer data)
{
    static const struct {
        const char *pause, *kind;
    } cases[] = {
        {"BEGIN INKEY {0|113} = UNTIL", "waiting"},
        {"15403 @ {1|90} + BEGIN DUP 15403 @ < UNTIL DROP", "waiting"},
        {"{2|90} WAIT", "waiting"},
        {"{9|9000} 0 DO LOOP", "delays"},
        {"200 {20|2000} BEEP", "sound"},
    };

    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *program = g_strdup_printf(
            "\\ @include <frames>\n" TURN ": GO %s 20 0 DO TURN LOOP ;", cases[i].pause);
        g_autofree char *brief_text = choose(program, false);
        g_autofree char *long_text = choose(program, true);
        g_autoptr(AceVerification) brief = verify_text(rom, brief_text, KEYS, 10);
        g_autoptr(AceVerification) result = verify_text(rom, long_text, KEYS, 10);

        g_assert_cmpfloat(brief->gain, >, 10);
        if (ABS(result->gain / brief->gain - 1) > 0.1 ||
            share_of(result->kinds, cases[i].kind) < 0.8)
            fail_case("%s: a gain of %f, not %f, and %f of %s", cases[i].pause, result->gain,
                      brief->gain, share_of(result->kinds, cases[i].kind), cases[i].kind);
    }
}

static void
test_time_by_word(const AceRom *rom, gconstpointer data)
{
    g_auto(Built) built = build(rom, TURN ": SLOWLY TURN TURN ;\n: GO SLOWLY 300 0 DO 1 X ! LOOP ;",
                                "\\ @native TURN\n");
    g_autoptr(AceVerification) result = verify(rom, &built, NULL, 10, false);
    const AceTimeShare *first = &g_array_index(result->words, AceTimeShare, 0);

    g_assert_cmpstr(first->name, ==, "GO");
    g_assert_cmpstr(first->detail, ==, "threads");
    g_assert_cmpfloat(share_of(result->words, "TURN"), >, 0.005);

    g_autoptr(AceVerification) dividing = verify_text(
        rom, "7 VARIABLE N : ONE N @ 3000 SWAP / N ! ;\n: GO ONE 900 1 DO 30000 I / N ! LOOP ;",
        NULL, 10);
    first = &g_array_index(dividing->words, AceTimeShare, 0);
    g_assert_cmpstr(first->name, ==, "GO");
    g_assert_cmpstr(first->detail, ==, "runtime routines");
}

static void
test_pace(const AceRom *rom, gconstpointer data)
{
    static const struct {
        const char *pace;
        bool is_too_fast;
    } cases[] = {
        {"", true},
        {"15403 @ DUE !", true},
        {"3 PACE", false},
        {"3000 0 DO LOOP", false},
        {"BEGIN 15403 @ DUE @ - UNTIL 15403 @ DUE !", false},
        {"BEGIN INKEY UNTIL", false},
    };

    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *text = g_strdup_printf("\\ @include <frames>\n" TURN "0 VARIABLE DUE\n"
                                                ": GO BEGIN TURN %s INKEY DROP 0 UNTIL ;",
                                                cases[i].pace);
        g_autoptr(AceVerification) result = verify_text(rom, text, i == 5 ? KEYS : "", 5);

        expect(result, ACE_VERIFIED_SAME, cases[i].is_too_fast ? "4: to keep its speed" : "", text);
        if (result->is_too_fast != cases[i].is_too_fast)
            fail_case("“%s” is judged wrongly", cases[i].pace);
    }
}

static void
test_cancelling(void)
{
    g_auto(Built) built = build(builtin_rom(), ": GO BEGIN INKEY . 0 UNTIL ;", NATIVE);
    g_autoptr(AceSource) lines = ace_source_read("", "GO", NULL);
    g_autoptr(AceVerifier) verifier = prepare(builtin_rom(), &built, lines, NULL, 1e9, false);
    g_autoptr(GCancellable) cancellable = g_cancellable_new();

    g_cancellable_cancel(cancellable);
    g_assert_null(ace_verifier_run(verifier, cancellable));
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    add_test_for_both_roms("/verify/in-step", test_in_step, NULL);
    add_test_for_both_roms("/verify/joystick", test_joystick, NULL);
    add_test_for_both_roms("/verify/random-keys", test_random_keys, NULL);
    add_test_for_both_roms("/verify/keys-for-optimised", test_keys_for_optimised, NULL);
    add_test_for_both_roms("/verify/endings", test_endings, NULL);
    add_test_for_both_roms("/verify/wrong-translations", test_wrong_translations, NULL);
    add_test_for_both_roms("/verify/damaged-code", test_damaged_code, NULL);
    add_test_for_both_roms("/verify/broken-assumptions", test_broken_assumptions, NULL);
    add_test_for_both_roms("/verify/own-interrupts", test_own_interrupts, NULL);
    add_test_for_both_roms("/verify/waiting-is-set-apart", test_waiting_is_set_apart, NULL);
    add_test_for_both_roms("/verify/time-by-word", test_time_by_word, NULL);
    add_test_for_both_roms("/verify/pace", test_pace, NULL);
    g_test_add_func("/verify/cancelling", test_cancelling);
    return g_test_run();
}
