/* Mistakes that the Ace lets pass: endless recursion, numbers that are too big, and data that is
 * stored over the stack. */
#include "check/ace-check.h"
#include "source/ace-source-read.h"
#include "support/feeding.h"
#include "support/roms.h"

#define COMMON "\\ @include <common>\n"
#define OLDER "calls itself for ever, and not the older word"
#define OVERRUN "wrote over the data stack, which lies just above HERE"

/* A source, how its only problem starts, and a part of the message. Both are "" for none. */
typedef const char *const Case[3];

static char *
describe(const AceCheck *check)
{
    GString *text = g_string_new(NULL);

    for (guint i = 0; i < check->problems->len; i++) {
        g_autofree char *line = ace_diagnostic_format(check->problems->pdata[i]);
        g_string_append_printf(text, "%s\n", line + strlen("t:"));
    }
    return g_string_free(text, FALSE);
}

/* The second check starts from a checkpoint of the first, and must say the same. */
static void
try_cases(const AceRom *rom, Case *cases, guint count)
{
    for (guint i = 0; i < count; i++) {
        g_autofree char *text = g_strconcat(cases[i][0], "\n: Y ;\n: Z ;", NULL);
        g_autoptr(AceCheck) first =
            ace_check_new(rom, ace_source_read("t", text, NULL), NULL, 2, NULL);
        g_autoptr(AceCheck) again =
            ace_check_new(rom, ace_source_read("t", text, NULL), first, 2, NULL);
        g_autofree char *found = describe(first);
        g_autofree char *found_again = describe(again);

        if (first->problems->len != (*cases[i][1] != '\0') ||
            !g_str_has_prefix(found, cases[i][1]) || !strstr(found, cases[i][2]) ||
            !g_str_equal(found, found_again))
            fail_case("%s: %s, and then %s", cases[i][0], found, found_again);
    }
}

static void
test_recursion(const AceRom *rom, gconstpointer unused)
{
    static Case cases[] = {
        {": SIZE 4 ;\n: SIZE SIZE 2 * ;", "2:8: warning", OLDER},
        {": size 4 ;\n: SIZE size 2 * ; REDEFINE SIZE", "2:8: warning", "calls itself for ever"},
        {"4 CONSTANT N\n: N N 1+ ;", "2:5: warning", OLDER},
        {": CLS CLS 1 1 AT ;", "1:7: warning", OLDER},
        {": UP DUP 96 > IF 32 - THEN ;\n: EMIT UP EMIT ;", "2:11: warning", OLDER},
        {": SPACES 0 DO SPACE LOOP 1 SPACES ;", "1:28: warning", OLDER},
        {": EMIT DUP 32 < IF DROP ELSE EMIT THEN ;", "1:30: warning", OLDER},
        {"1 VARIABLE LOUD\n: BEEP LOUD @ IF BEEP ELSE DROP DROP THEN ;", "2:18: warning", OLDER},
        {COMMON ": KEY KEY 95 AND ;", "2:7: warning", OLDER},
        {": DOWN 1- DOWN ;", "1:11: warning", "calls itself for ever"},

        {": FACT DUP 1 > IF DUP 1- FACT * THEN ;", "", ""},
        {": FACT ;\n: FACT DUP 1 > IF DUP 1- FACT * THEN ; REDEFINE FACT", "", ""},
        {": MOD OVER OVER < IF DROP ELSE DUP >R - R> MOD THEN ;", "", ""},
        {": ODD ; : EVEN DUP IF 1- ODD THEN ; : ODD DUP IF 1- EVEN THEN ; REDEFINE ODD", "", ""},
        {": DOWN DUP 0= IF EXIT THEN 1- DOWN ;", "", ""},
        {": DOWN DUP 0= IF ABORT THEN 1- DOWN ;", "", ""},
        {": ?EXIT IF R> DROP THEN ; : DOWN ; : DOWN DUP 0= ?EXIT 1- DOWN ;", "", ""},
        {": TURN INKEY IF QUIT THEN ; : PLAY TURN PLAY ;", "", ""},
        {": WAIT INKEY 0= IF WAIT THEN ;", "", ""},
        {": WAIT 15403 C@ IF WAIT THEN ;", "", ""},
        {"3 VARIABLE N : DOWN N @ IF N @ 1- N ! DOWN THEN ;", "", ""},
        {": ORDER OVER OVER > IF SWAP ORDER THEN ;", "", ""},
        {": MENU ( R: a -- ) CR R> DROP MENU ;", "", ""},
        {": GAME BEGIN INKEY IF GAME THEN 0 UNTIL ;", "", ""},
        {": SIZE 4 ; : OLD SIZE ; : SIZE OLD 2 * ;", "", ""},
    };

    try_cases(rom, cases, G_N_ELEMENTS(cases));
}

/* What cannot be proved is seen when it happens. */
static void
test_runaways(const AceRom *rom, gconstpointer unused)
{
    static const char *const cases[][2] = {
        {": SIZE 4 ; : SIZE SIZE 2 * ; SIZE", "SIZE called itself, and not the older word"},
        {"\\ @ram 3\n: CLS CLS 1 1 AT ; CLS", "CLS called itself, and not the older word"},
        {"\\ @ram 3\n: EMIT DUP IF 128 OR EMIT THEN ; : GO 65 EMIT ; GO",
         "“GO” failed: EMIT called itself, and"},
        {"\\ @ram 3\n: UP DUP IF DUP 1+ UP THEN ; 1 UP", "UP called itself until"},
        {"\\ @ram 3\n: DOWN DUP IF 1- DOWN THEN ; 350 DOWN . 0 PICK", "(ERROR 7)"},
        {": DOWN DUP IF 1- DOWN ELSE DROP DROP THEN 1 DROP ; 50 DOWN", "stack underflow"},
    };

    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(Fed) fed = feed(rom, cases[i][0]);

        if (!strstr(fed->problem, cases[i][1]))
            fail_case("%s: %s", cases[i][0], fed->problem);
    }
}

static void
test_numbers(const AceRom *rom, gconstpointer unused)
{
    static Case cases[] = {
        {": BIG 70000 . ;", "1:7: warning", "70000 does not fit a cell"},
        {"65536 CONSTANT K", "1:1: warning", "takes it as 0"},
        {"-32769 DROP", "1:1: warning", "takes it as 32767"},
        {"16 BASE C! : A 1FFFF ;", "1:16: warning", "takes it as 0FFFF"},
        {"2 BASE C! 10000000000000000 DROP", "1:11: warning", "does not fit"},
        {"\\ @run 100000 .", "1:8: warning", "does not fit"},

        {": A 65535 -32768 40000 000000012 ;", "", ""},
        {"16 BASE C! FFFF DROP 2 BASE C! 1111111111111111 DROP", "", ""},
        {": A 70000. 1.E10 ;", "", ""},
        {": 100000 34464 1 ; : A 100000 ;", "", ""},
        {": A ( 70000 ) .\" 70000\" ASCII 70000 ; \\ 70000", "", ""},
        {": SKIP 32 WORD DROP ; SKIP 70000", "", ""},
    };
    g_autoptr(Fed) fed = feed(rom, "123456789012345678901234567890 U.");
    g_autoptr(AceCheck) huge =
        ace_check_new(rom, ace_source_read("t", ": A 123456789012345678901234567890 NOPE ;", NULL),
                      NULL, 2, NULL);
    g_autofree char *found = describe(huge);

    try_cases(rom, cases, G_N_ELEMENTS(cases));

    /* The warning comes once, though the word is compiled twice, and has the Ace's own value. */
    g_assert_cmpuint(huge->problems->len, ==, 2);
    assert_contains(found, g_strchomp(fed->printed->str));
}

static void
test_overruns(const AceRom *rom, gconstpointer unused)
{
    static Case cases[] = {
        {COMMON "CREATE ROW HERE 40 0 FILL 40 ALLOT\n: SHOW ROW C@ . ; SHOW", "2:22: error",
         OVERRUN},
        {COMMON "CREATE ROW ROW 40 32 FILL 40 ALLOT", "2:22: ", OVERRUN},
        {COMMON "CREATE ROW 10 ALLOT ROW 40 255 FILL", "2:32: ", OVERRUN},
        {COMMON "CREATE ROW 0 HERE 40 CMOVE 40 ALLOT", "2:22: ", OVERRUN},
        {COMMON "DEFINER ARRAY HERE OVER 7 FILL ALLOT DOES> ;\n40 ARRAY A", "3:4: ", OVERRUN},
        {": ZERO 20 0 DO 0 HERE I + C! LOOP ;\nCREATE ROW ZERO 20 ALLOT", "2:12: warning", OVERRUN},
        {": ZERO -2 38 DO 1 HERE I + ! -2 +LOOP ;\nCREATE ROW ZERO 40 ALLOT", "2:12: warning",
         OVERRUN},
        {"CREATE ROW 1 ROW 10 + ! 2 ROW 12 + ! 20 ALLOT", "1:36: warning", OVERRUN},

        {COMMON "CREATE ROW 40 ALLOT ROW 40 0 FILL", "", ""},
        {COMMON "CREATE ROW HERE 40 ALLOT 40 0 FILL", "", ""},
        {COMMON "CREATE ROW HERE 12 0 FILL 12 ALLOT", "", ""},
        {COMMON "HERE 200 + 40 0 FILL", "", ""},
        {"1 2 , 3 C, 7 HERE 12 + ! DROP", "", ""},
    };
    g_autoptr(Fed) fed = feed(rom, cases[0][0]);

    try_cases(rom, cases, G_N_ELEMENTS(cases));
    assert_contains(fed->problem, OVERRUN);
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    add_test_for_both_roms("/warnings/recursion", test_recursion, NULL);
    add_test_for_both_roms("/warnings/runaways", test_runaways, NULL);
    add_test_for_both_roms("/warnings/numbers", test_numbers, NULL);
    add_test_for_both_roms("/warnings/overruns", test_overruns, NULL);
    return g_test_run();
}
