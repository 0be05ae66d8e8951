/* Advice, and its quick fixes, keep the meaning: each replacement is run on the Ace. */
#include "check/ace-check.h"
#include "ide/ace-fixes.h"
#include "source/ace-source-read.h"
#include "support/calling.h"
#include "support/feeding.h"
#include "support/roms.h"

#define MOST_CELLS 6
#define PATIENCE ACE_FRAME_TSTATES

static AceCheck *
check(const AceRom *rom, const char *text)
{
    return ace_check_new(rom, ace_source_read("test.fs", text, NULL), NULL, 2, NULL);
}

static const AceDiagnostic *
first_problem(const AceCheck *found)
{
    g_assert_cmpuint(found->problems->len, >, 0);
    return found->problems->pdata[0];
}

/* @text with the last fix of its first problem, or NULL if that has none but the dialect. */
static char *
fix(const AceRom *rom, const char *text)
{
    g_autoptr(AceCheck) found = check(rom, text);
    g_autoptr(GArray) fixes = ace_fixes_find(found->source, first_problem(found));
    g_autoptr(GArray) edits = ace_edits_new();

    if (fixes->len == (first_problem(found)->offers_dialect ? 1 : 0))
        return NULL;

    const AceEdit *edit = &g_array_index(fixes, AceFix, fixes->len - 1).edit;
    ace_edits_add(edits, edit->where, edit->text);
    return ace_edits_apply(edits, found->source->file, text);
}

/* Words that compute. Cells are from the bottom up, and a true flag is 1. */

static guint32
join(const gint16 *cells)
{
    return (guint32) (guint16) cells[1] << 16 | (guint16) cells[0];
}

static const struct {
    const char *name;
    int takes, gives; /* of which two are the halves of one result */
} sums[] = {
    {"NOT", 1, 1},   {"<>", 2, 1},     {"<=", 2, 1},     {">=", 2, 1},     {"U>", 2, 1},
    {"0<>", 1, 1},   {"0<=", 1, 1},    {"0>=", 1, 1},    {"WITHIN", 3, 1}, {"2*", 1, 1},
    {"CELLS", 1, 1}, {"2/", 1, 1},     {"CELL+", 1, 1},  {"CHAR+", 1, 1},  {"MINUS", 1, 1},
    {"UM*", 2, 2},   {"UM/MOD", 3, 2}, {"S>D", 1, 2},    {"S->D", 1, 2},   {"D>S", 2, 1},
    {"D-", 4, 2},    {"D0=", 2, 1},    {"DMINUS", 2, 2},
};

/* What the sum @index gives in other Forths. Returns false if it is not defined for @in. */
static bool
compute(guint index, const gint16 *in, guint32 *result)
{
    guint16 a = in[0], b = in[1], c = in[2];
    bool divides = b < c;
    const guint32 results[] = {
        !a,
        a != b,
        in[0] <= in[1],
        in[0] >= in[1],
        a > b,
        a != 0,
        in[0] <= 0,
        in[0] >= 0,
        (guint16) (a - b) < (guint16) (c - b),
        a * 2U,
        a * 2U,
        (a >> 1) | (a & 0x8000),
        a + 2U,
        a + 1U,
        -a,
        (guint32) a * b,
        divides ? join(in) / c << 16 | join(in) % c : 0,
        in[0],
        in[0],
        a,
        join(in) - join(in + 2),
        join(in) == 0,
        -join(in),
    };

    G_STATIC_ASSERT(G_N_ELEMENTS(results) == G_N_ELEMENTS(sums));
    *result = sums[index].gives == 1 ? (guint16) results[index] : results[index];
    return divides || !g_str_equal(sums[index].name, "UM/MOD");
}

static void
try_sum(const AceRom *rom, guint index, int base)
{
    static const gint16 edges[] = {0, 1, 2, 7, -1, -2, -7, 32767, -32767, -32768};
    g_autofree char *text = g_strdup_printf("%d BASE C! : T %s ;", base, sums[index].name);
    g_autofree char *fixed = fix(rom, text);
    g_autoptr(Fed) fed = feed(rom, fixed);
    g_autofree AceWiring *wiring = call_wiring_new();
    AceMachine *machine = &fed->session->machine;
    guint count = 1;

    for (int i = 0; i < sums[index].takes; i++)
        count *= G_N_ELEMENTS(edges);
    for (guint choice = 0; choice < count; choice++) {
        gint16 in[MOST_CELLS] = {0};
        guint32 wanted = 0;

        for (guint i = 0, rest = choice; rest > 0; i++, rest /= G_N_ELEMENTS(edges))
            in[i] = edges[rest % G_N_ELEMENTS(edges)];
        if (!compute(index, in, &wanted))
            continue;
        empty_stack(machine);
        for (int i = 0; i < sums[index].takes; i++)
            push_cell(machine, in[i]);
        g_assert_cmpint(call_word(machine, wiring, find_word(machine, "T"), PATIENCE).end, ==,
                        CALL_RETURNED);
        g_assert_cmpint(stack_depth(machine), ==, sums[index].gives);

        guint32 found = pop_cell(machine);
        found = sums[index].gives == 2 ? found << 16 | pop_cell(machine) : found;
        if (found != wanted) {
            fail_case("%s of %d %d %d %d is %X, and not %X", fixed, in[0], in[1], in[2], in[3],
                      found, wanted);
            return;
        }
    }
}

static void
test_sums(const AceRom *rom, gconstpointer unused)
{
    for (guint i = 0; i < G_N_ELEMENTS(sums); i++) {
        try_sum(rom, i, 10);
        if (sums[i].takes == 1)
            try_sum(rom, i, 2);
    }
}

/* The other words: a program, and what it prints in a Forth that has the word. S shows the stack.
 */

static const char *const programs[][3] = {
    {"2DUP", "1 2 2DUP S", "2 1 2 1 "},
    {"2DROP", "1 2 3 2DROP S", "1 "},
    {"2SWAP", "1 2 3 4 2SWAP S", "2 1 4 3 "},
    {"2OVER", "1 2 3 4 2 BASE C! 2OVER DECIMAL S", "2 1 4 3 2 1 "},
    {"2ROT", "1 2 3 4 5 6 2ROT S", "2 1 6 5 4 3 "},
    {"NIP", "1 2 NIP S", "2 "},
    {"TUCK", "1 2 TUCK S", "2 1 2 "},
    {"-ROT", "1 2 3 -ROT S", "2 1 3 "},
    {"-DUP", ": T -DUP ; 0 T 5 T S", "5 5 0 "},
    {"R@", ": T 5 >R R@ R> ; T S", "5 5 "},
    {"RDROP", ": T 5 >R 6 >R RDROP R> ; T S", "5 "},
    {"2>R", ": T 1 2 2>R R> R> ; T S", "1 2 "},
    {"2R>", ": T 1 >R 2 >R 2R> ; T S", "2 1 "},
    {"2R@", ": T 1 >R 2 >R 2R@ R> R> ; T S", "1 2 2 1 "},
    {"+!", "5 VARIABLE V -7 V +! V @ S", "-2 "},
    {"2@", "CREATE V 1 , 2 , V 2@ S", "1 2 "},
    {"2!", "CREATE V 0 , 0 , 1 2 V 2! V @ V 2+ @ S", "1 2 "},
    {"?", "-5 VARIABLE V V ? S", "-5 "},
    {"COUNT", "CREATE V 200 C, V COUNT SWAP V - S", "1 200 "},
    {"HEX", "16 BASE C! HEX 10 DECIMAL S", "16 "},
    {"TRUE", "TRUE 0 0 = = S", "1 "},
    {"FALSE", "FALSE S", "0 "},
    {"BL", "16 BASE C! BL DECIMAL S", "32 "},
    {"[CHAR]", ": T [CHAR] a ; T S", "97 "},
    {"AGAIN", ": T BEGIN 1+ DUP 3 = IF EXIT THEN AGAIN ; 0 T S", "3 "},
    {"ENDIF", ": T IF 1 ENDIF ; 0 T 5 T S", "1 "},
    {"UNLOOP", ": T 9 0 DO I 3 = IF I UNLOOP EXIT THEN LOOP ; T S", "3 "},
    {"PAGE", "1 9216 C! PAGE 9216 C@ S", "32 "},
    {"AT-XY", "5 1 AT-XY 15388 @ 9216 - S", "37 "},
    {"WORDS", "7 WORDS ASCII > EMIT S", ">7 "},
    {"SEE", ": T DUP ;\nSEE T", ": T \r DUP \r;\r "},

    {"", "-0x1f S", "-31 "},
    {"", "0FFFFH S", "-1 "},
    {"", ": ARRAY ( n -- ) CREATE , DOES> @ ; 7 ARRAY A A S", "7 "},
};

static void
test_programs(const AceRom *rom, gconstpointer unused)
{
    for (guint i = 0; i < G_N_ELEMENTS(programs); i++) {
        g_autofree char *text =
            g_strconcat(": S BEGIN 15419 @ HERE - 12 > WHILE . REPEAT ;\n", programs[i][1], NULL);
        g_autofree char *fixed = fix(rom, text);
        g_autoptr(Fed) fed = feed(rom, fixed ? fixed : text);
        bool lists = g_str_equal(programs[i][0], "WORDS") || g_str_equal(programs[i][0], "SEE");

        if (*fed->problem || !(lists ? g_str_has_suffix(fed->printed->str, programs[i][2])
                                     : g_str_equal(fed->printed->str, programs[i][2])))
            fail_case("%s prints %s %s", fixed ? fixed : text, fed->printed->str, fed->problem);
    }
}

static bool
is_tried(const char *name)
{
    bool tried = false;

    for (guint i = 0; i < G_N_ELEMENTS(sums); i++)
        tried |= g_str_equal(sums[i].name, name);
    for (guint i = 0; i < G_N_ELEMENTS(programs); i++)
        tried |= g_str_equal(programs[i][0], name);
    return tried;
}

static void
test_table(void)
{
    g_autoptr(GBytes) file = g_resources_lookup_data(ACE_RESOURCES "/advice.tsv", 0, NULL);
    g_auto(GStrv) rows = g_strsplit(g_bytes_get_data(file, NULL), "\n", -1);
    g_autoptr(GHashTable) seen = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    g_autoptr(Fed) fed = feed(builtin_rom(), "");

    for (char **row = rows + 1; **row; row++) {
        g_auto(GStrv) fields = g_strsplit(*row, "\t", 3);
        g_auto(GStrv) names = g_strsplit(fields[0], " ", -1);

        for (char **name = names; *name; name++) {
            if (fields[1] && *fields[1] && !is_tried(*name))
                fail_case("the replacement of %s is not run", *name);
            if (ace_dictionary_find(&fed->session->machine, ACE_FORTH_NEWEST, *name) ||
                !g_hash_table_add(seen, g_strdup(*name)))
                fail_case("%s is the Ace's own, or is there twice", *name);
        }
    }
    g_assert_cmpuint(g_hash_table_size(seen), >, 200);
}

/* What the advice spells out for the user to write. */
static void
test_recipes(const AceRom *rom, gconstpointer unused)
{
    static const char *const cases[][2] = {
        {": T OVER OVER = IF DROP DROP ELSE DO I . LOOP THEN ; 3 3 T 3 1 T", "1 2 "},
        {": A 5 . ; : T [ FIND A ] LITERAL EXECUTE ; T FIND A EXECUTE", "5 5 "},
        {": MY-IF [ FIND IF , ] ; IMMEDIATE : T MY-IF 1 . THEN ; 0 T 1 T", "1 "},
        {"5 -1 XOR . 1 1 = 0= .", "-6 0 "},
        {"\\ @include <common>\nCREATE B 1 , 1 , B 3 0 FILL B @ . B 3 + C@ .", "0 0 "},
    };

    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(Fed) fed = feed(rom, cases[i][0]);
        g_assert_cmpstr(fed->printed->str, ==, cases[i][1]);
    }
}

/* A source, a part of its first message, and the source once that is fixed or NULL for no fix. */
typedef const char *const Case[3];

static void
try_cases(const AceRom *rom, Case *cases, guint count)
{
    for (guint i = 0; i < count; i++) {
        g_autoptr(AceCheck) found = check(rom, cases[i][0]);
        g_autofree char *fixed = fix(rom, cases[i][0]);

        if (!strstr(first_problem(found)->message, cases[i][1]) ||
            g_strcmp0(fixed, cases[i][2]) != 0)
            fail_case("%s: %s: %s", cases[i][0], first_problem(found)->message,
                      fixed ? fixed : "no fix");
    }
}

static void
test_no_wrong_guess(const AceRom *rom, gconstpointer unused)
{
    static Case cases[] = {
        {":NONAME 1 ;", "@include <modern>", "\\ @include <modern>\n:NONAME 1 ;"},
        {": A CELL ;", "write 2 for the size of a cell", NULL},
        {": A ERASE ;", "@include <modern>", "\\ @include <modern>\n: A ERASE ;"},
        {": A 5 0 3 D.R ;", "make the digits", NULL},
        {": A = INVERT ;", "write 0= for a flag", NULL},
        {": A KEY? ;", "use INKEY", NULL},
        {": A CHAR ;", "@include <modern>", "\\ @include <modern>\n: A CHAR ;"},
        {": A KEY ;", "@include <common>", "\\ @include <common>\n: A KEY ;"},
        {": A PACE ;", "@include <frames>", "\\ @include <frames>\n: A PACE ;"},
        {"0 0 2VARIABLE V", "define it yourself", NULL},
        {": A DABS ;", "define it yourself", NULL},
        {": I 5 ; : A 2R@ ;", "define it yourself", NULL},
        {": A 3DUP ;", "has not been defined", NULL},
        {": A ?DROP ;", "has not been defined", NULL},
        {": A BALL ;", "has not been defined", NULL},
        {": A BAT ;", "has not been defined", NULL},
        {": SHIP1 ; : A SHIP2 ;", "has not been defined", NULL},
        {": SHIPS SHIP ;", "has not been defined", NULL},
        {": A DRP ;", "did you mean D", NULL},
        {": A DUP+ ;", "did you mean DUP +?", ": A DUP + ;"},
        {"0 VARIABLE SCORE SCORE@", "did you mean", "0 VARIABLE SCORE SCORE @"},
        {": GAME-OVER ; GAMEOVER", "did you mean", ": GAME-OVER ; GAME-OVER"},
        {"DEFINER A DOES ;", "did you mean", "DEFINER A DOES> ;"},
        {": A EMIT(65) ;", "has not been defined", NULL},
        {".(HELLO)", "has not been defined", NULL},
        {": A (STEP) ;", "if it is a comment", NULL},
        {": A := ;", "has not been defined", NULL},
        {": A 1 ;CR", "put a space after the ;", ": A 1 ; CR"},
        {": A 1 CREATE , DOES> @ ;", "belongs in a DEFINER", NULL},
        {": A\n  CREATE , DOES> @ ;", "belongs in a DEFINER", NULL},
        {": a create , does> @ ;", "belongs in a DEFINER", "definer a , does> @ ;"},
        {": A RUNS> ;", "COMPILER", NULL},
        {".\" HELLO\"", "put it in a word", NULL},
        {"$10000", "does not fit a cell", NULL},
    };

    try_cases(rom, cases, G_N_ELEMENTS(cases));
}

static void
test_typed_in(const AceRom *rom, gconstpointer unused)
{
    static Case cases[] = {
        {"O VARIABLE X", "did you mean 0?", "0 VARIABLE X"},
        {": A l00 ;", "did you mean 100?", ": A 100 ;"},
        {": A -lOO ;", "did you mean", ": A -100 ;"},
        {": A 2O.5 ;", "did you mean", ": A 20.5 ;"},
        {"16 BASE C! 3COO", "did you mean", "16 BASE C! 3C00"},
        {": A O= ;", "did you mean", ": A 0= ;"},
        {": A l+ ;", "did you mean", ": A 1+ ;"},
        {": A 1 1F THEN ;", "did you mean", ": A 1 IF THEN ;"},
        {": A 3 0 DO L00P ;", "did you mean", ": A 3 0 DO LOOP ;"},
        {": ROW1 ; R0Wl", "did you mean", ": ROW1 ; ROW1"},
        {": A l . ;", "did you mean 1?", ": A 1 . ;"},
        {": A 3 0 DO 1 IF l THEN LOOP ;", "did you mean 1 or I?", NULL},
        {": A OIL ;", "has not been defined", NULL},
        {": A .” HI” ;", "type a plain \"", ": A .\" HI\" ;"},
        {": A .“ IT’S OVER “ CR .“ B” ;", "type a plain \"", ": A .\" IT'S OVER \" CR .“ B” ;"},
        {": A .\" HI” CR .\" BYE\" ;", "type a plain \"", ": A .\" HI\" CR .\" BYE\" ;"},
        {": A ( £ ) .\" HI” ;", "type a plain \"", ": A ( £ ) .\" HI\" ;"},
        {": A .\" SAY “HI” NOW\" ;", "type a plain '", ": A .\" SAY 'HI' NOW\" ;"},
        {": A .“ SAY “HI” NOW” ;", "type a plain \"", ": A .\" SAY 'HI' NOW\" ;"},
        {": A –5 ;", "type a plain -", ": A -5 ;"},
        {": A 2 0 DO I’ . LOOP ;", "type a plain '", ": A 2 0 DO I' . LOOP ;"},
        {": A é ;", "has no character", NULL},
    };

    try_cases(rom, cases, G_N_ELEMENTS(cases));
}

static void
test_dialect(const AceRom *rom, gconstpointer unused)
{
    static const char text[] = "\\ @run go\n\nvariable x\n: go 1 x +! ;\n";
    g_autoptr(AceCheck) found = check(rom, text);
    g_autoptr(GArray) fixes = ace_fixes_find(found->source, first_problem(found));
    g_autoptr(GArray) edits = ace_edits_new();

    g_assert_true(ace_fixes_find_problem(found->problems, first_problem(found)->where) ==
                  first_problem(found));
    g_assert_cmpuint(fixes->len, ==, 1);
    ace_edits_add(edits, g_array_index(fixes, AceFix, 0).edit.where,
                  g_array_index(fixes, AceFix, 0).edit.text);

    g_autofree char *fixed = ace_edits_apply(edits, found->source->file, text);
    g_autoptr(AceCheck) again = check(rom, fixed);
    g_assert_true(g_str_has_prefix(fixed, "\\ @run go\n\\ @dialect standard\n"));
    g_assert_cmpuint(again->problems->len, ==, 0);
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/advice/table", test_table);
    add_test_for_both_roms("/advice/sums", test_sums, NULL);
    add_test_for_both_roms("/advice/programs", test_programs, NULL);
    add_test_for_both_roms("/advice/recipes", test_recipes, NULL);
    add_test_for_both_roms("/advice/no-wrong-guess", test_no_wrong_guess, NULL);
    add_test_for_both_roms("/advice/typed-in", test_typed_in, NULL);
    add_test_for_both_roms("/advice/dialect", test_dialect, NULL);
    return g_test_run();
}
