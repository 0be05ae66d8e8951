/* The effect that is stated for the last word of each source, from its dictionary alone. */
#include "analysis/ace-analysis.h"
#include "dictionary/ace-uses.h"
#include "support/feeding.h"
#include "support/roms.h"

#define CODE "DEFINER CODE DOES> CALL ; "
#define NEXT " 253 C, 233 C, "
#define MACHINE "( ? ) it runs machine code"
#define DRIFTS "( ? ) a loop changes the depth each time round"
#define DAMAGED "( ? ) its thread is damaged, or has a cell that is no word"
#define RETURNS "( ? ) it changes where it returns to"
#define POKES "( ? ) it may write to the stack through an address"
#define SETS "( ? ) it sets the stack pointer"
#define FILL ": FILL ROT ROT OVER + SWAP DO DUP I C! LOOP DROP ; "

typedef const char *const Case[2];

static Case known[] = {
    {": A ;", "( 0 -- 0 )"},
    {": A OVER OVER < IF SWAP THEN DROP ;", "( 2 -- 1 )"},
    {": A ?DUP IF . THEN ;", "( 1 -- 0 )"},
    {": A ?DUP 0= IF 1 THEN ;", "( 1 -- 1 )"},
    {": A BEGIN INKEY ?DUP UNTIL ;", "( 0 -- 1 )"},
    {": A BEGIN ?DUP WHILE 1- REPEAT ;", "( 1 -- 0 )"},
    {": A DUP >R IF 5 THEN CR R> IF . THEN ;", "( 1 -- 0 )"},
    {": NOT 0= ; : A DUP IF 5 SWAP THEN NOT NOT IF . THEN ;", "( 1 -- 0 )"},
    {": B DUP IF 1 THEN ; : A B IF . THEN ;", "( 1 -- 0 )"},
    {": B IF DROP THEN ; : A 1 B ;", "( 1 -- 0 )"},
    {"2 CONSTANT N : A 4 PICK N 1+ ROLL 40 PICK ;", "( 39 -- 41 )"},
    {": A 1 BEGIN 0 UNTIL 2 ;", "( 0 -- ) never returns"},
    {": A IF 1 2 ABORT THEN 3 ;", "( 1 -- 1 )"},
    {": B DROP QUIT ; : A B 1 ;", "( 1 -- ) never returns"},
    {": A 0 IF DROP THEN ;", "( 0 -- 0 )"},
    {": A 8 0 DO C, LOOP ;", "( 8 -- 0 )"},
    {": A 0 9 DO I -3 +LOOP ;", "( 0 -- 3 )"},
    {": A 9 0 DO I LEAVE LOOP ;", "( 0 -- 1 )"},
    {": A DUP 8 + DO I C! -1 +LOOP ;", "( 9 -- 0 ) unless a loop’s count passes 32767"},
    {": A DUP 8 + SWAP DO I C@ . LOOP ;", "( 1 -- 0 )"},
    {": A 0 DO I 3 = IF I R> R> DROP DROP EXIT THEN LOOP 0 ;", "( 1 -- 1 )"},
    {": A DUP 1 > IF DUP 1- A SWAP 2- A + THEN ;", "( 1 -- 1 )"},
    {": B ; : C DUP IF 1- B THEN ; : B DUP IF 1- C THEN ; REDEFINE B : A C DROP ;", "( 1 -- 0 )"},
    {": B IF R> DROP THEN ; : A 1 SWAP B DROP 2 ;", "( 1 -- 1 )"},
    {": A IF 7 R> DROP THEN ;", "( 1 -- 0 ) it may return from its caller too, leaving 1"},
    {": A R> R> DROP >R ;", "( 0 -- 0 ) of its caller’s return stack it takes 1, and leaves 0"},
    {": K R> R> R> R> I SWAP >R SWAP >R SWAP >R SWAP >R ; : A 0 >R 2 0 DO K . LOOP R> ;",
     "( 0 -- 1 )"},
    {": A 0 <# # ASCII . HOLD #S 1 SIGN #> TYPE ;", "( 1 -- 0 )"},
    {": A UFLOAT 1.5 F* FNEGATE 2. F+ ;", "( 1 -- 2 )"},
    {"DEFINER A , DOES> @ + ;", "( 1 -- 0 ) DOES> ( 1 -- 1 )"},
    {"DEFINER D , DOES> @ + ; 1 D C : A C C ;", "( 1 -- 1 )"},
    {"2 COMPILER L , RUNS> @ DUP ; : A [ 5 ] L + ;", "( 0 -- 1 )"},
    {"2 COMPILER ?SKIP , RUNS> SWAP IF @ R> + >R ELSE DROP THEN ; : A [ 4 ] ?SKIP DUP + ;",
     "( 2 -- 1 )"},
    {"VOCABULARY V 0 VARIABLE X CREATE T : A V FORTH X T ;", "( 0 -- 2 )"},
    {": A HERE HERE 2- ! 1 HERE 10 + ! ;", "( 0 -- 0 )"},
    {": A HERE 0 , 4 ALLOT HERE OVER - SWAP ! ;", "( 0 -- 0 )"},
    {": A HERE ?DUP IF . THEN ;", "( 0 -- 0 )"},
    {": A 15419 @ HERE - 12 - 2 / . ;", "( 0 -- 0 )"},
    {": +! DUP @ ROT + SWAP ! ; : A 1 15403 +! 16 BASE C! 0 15388 @ 1+ C! ;", "( 0 -- 0 )"},
    {FILL "CREATE T 9 ALLOT : A T 9 0 FILL 12288 11264 DO 0 I C! LOOP 1 30000 ! ;", "( 0 -- 0 )"},
    {"0 VARIABLE P 0 VARIABLE Q : B HERE P ! ; : A 1 Q @ ! ;", "( 0 -- 0 )"},
    {"0 VARIABLE Q : RESOLVE HERE OVER - SWAP ! ; : A 1 Q @ ! ;", "( 0 -- 0 )"},
};

static Case unknown[] = {
    {": A ?DUP ;", "( ? ) it varies: it takes 1, and leaves 1 | 2"},
    {": A EXECUTE ;", "( ? ) it uses EXECUTE, whose effect is not known"},
    {": B EXECUTE ; : A B ;", "( ? ) it uses B, whose effect is not known"},
    {": A ROLL ;", "( ? ) it computes how deep ROLL reaches"},
    {": A 3 0 DO I 1+ PICK . LOOP ;", "( ? ) it computes how deep PICK reaches"},
    {": A 0 DO DROP LOOP ;", DRIFTS},
    {": A 32767 32760 DO I 9 +LOOP ;", DRIFTS},
    {": A DUP IF 1- A 1 THEN ;", "( ? ) the depth changes with each call of itself"},
    {": A R> 2+ >R ;", RETURNS},
    {": A LEAVE ;", RETURNS},
    {": A HERE 12 + 15419 ! ;", SETS},
    {": A BASE 4 - ! ;", SETS},
    {": A 12347 ! ;", SETS},
    {": +! DUP @ ROT + SWAP ! ; : A 2 15419 +! ;", SETS},
    {": A 0 HERE 12 + 1 SWAP ! IF 1 THEN ;", POKES},
    {": A HERE 11 + ! ;", POKES},
    {": A HERE + C! ;", POKES},
    {": A 15419 @ 4 - ! ;", POKES},
    {": A 15415 C@ 15416 C@ 256 * + 12 + ! ;", POKES},
    {": A 15360 + ! ;", POKES},
    {": A 15500 ! ;", POKES},
    {": A HERE -20 ALLOT ! ;", POKES},
    {": A HERE 12 + 2 BLOAD ;", POKES},
    {": A HERE 12 + 15388 ! 0 EMIT ;", POKES},
    {FILL ": A HERE 40 0 FILL ;", POKES},
    {": PEEK @ ; : POKE ! ; : A 15419 PEEK 2- POKE ;", POKES},
    {"0 VARIABLE P : A P @ ! ; : B HERE 12 + P ! ;", POKES},
    {"15419 VARIABLE P : A P @ ! ;", POKES},
    {"DEFINER CON , DOES> @ ; 15419 CON P : A P ! ;", POKES},
    {"CREATE T 8 ALLOT : A T 2+ @ ! ; : B HERE 12 + SWAP T + ! ;", POKES},
    {"0 CONSTANT F : SET [ FIND F 2+ ] LITERAL ! ; : A F IF 1 THEN ;",
     "( ? ) it varies: it takes 0, and leaves 0 | 1"},
    {"0 CONSTANT F : TO FIND 2+ ! ; : A F IF 1 THEN ;",
     "( ? ) it varies: it takes 0, and leaves 0 | 1"},
    {": B DUP ; : SET [ FIND B ] LITERAL 2+ ! ; : A B ;",
     "( ? ) it uses B, whose effect is not known"},
    {": A [ 40000 , ] ;", DAMAGED},
    {": A 0 [ 4739 , 1000 , ] ;", DAMAGED},
    {": A 0 [ 4739 , -2 , ] ;", DAMAGED},
    {": A [ 4914 , -3 , ] ;", DAMAGED},
    {": A [ 6670 , ] ;", MACHINE},
    {"\\ @keep-comments\n: A ( n xt -- d ) EXECUTE ;",
     "( 2 -- 2 ) by its comment, as it uses EXECUTE, whose effect is not known"},
    {"\\ @keep-comments\n: B ( n -- ) ROLL ; : A 1 B ;", "( 0 -- 0 ) if the comment of B is right"},
    {"\\ @keep-comments\n: B ( n -- ) IF 1 THEN ; : A ( -- ) INKEY B ;",
     "( ? ) it varies: it takes 0, and leaves 0 | 1"},
};

static Case code[] = {
    {CODE "CODE B 223 C, 215 C, 215 C," NEXT ": A B ;",
     "( 1 -- 2 ) if the machine code of B does as it reads"},
    {"CREATE B 205 C, 2126 , 197 C, 16 C, 254 C, 193 C, 216 C," NEXT ": A B CALL ;", MACHINE},
    {"CREATE B 205 C, 2126 , 197 C, 16 C, 254 C, 193 C," NEXT ": A B CALL ;",
     "( 1 -- 0 ) if the machine code of B does as it reads"},
    {"CREATE S 215 C, 201 C, CREATE A HERE DUP 2- ! 205 C, S , 205 C, S , 195 C, 1209 ,",
     "( 0 -- 2 ) if the machine code of A does as it reads"},
    {CODE "CODE A 40 C, 1 C, 215 C," NEXT, MACHINE},
    {CODE "CODE A 42 C, 15419 , 43 C, 126 C, 35 C, 35 C, 35 C, 34 C, 15419 ," NEXT,
     "( 1 -- 2 ) if the machine code of A does as it reads"},
    {CODE "CODE A 42 C, 15419 , 235 C," NEXT, MACHINE},
    {CODE "CODE A 42 C, 15419 , 35 C, 34 C, 15419 ," NEXT, MACHINE},
    {CODE "CODE A 34 C, 15419 ," NEXT, MACHINE},
    {CODE "CODE A 34 C, 12347 ," NEXT, MACHINE},
    {CODE "CODE A 221 C, 52 C, 55 C," NEXT, MACHINE},
    {CODE "CODE A 42 C, 15419 , 205 C, 2126 , 34 C, 15419 ," NEXT, MACHINE},
    {CODE "CODE A 229 C," NEXT, MACHINE},
    {CODE "CODE A 233 C,", MACHINE},
    {CODE "CODE A 24 C, 254 C,", MACHINE},
    {": A 40000 CALL ;", MACHINE},
};

static void
try_cases(const AceRom *rom, Case *cases, guint count)
{
    for (guint i = 0; i < count; i++) {
        g_autoptr(Fed) fed = feed(rom, cases[i][0]);
        g_autoptr(AceDictionary) dictionary = ace_dictionary_read(&fed->session->machine);
        g_autoptr(AceAnalysis) analysis = ace_analysis_new(dictionary, NULL);

        g_assert_cmpstr(fed->problem, ==, "");

        g_autofree char *effect =
            ace_analysis_describe(analysis, ace_dictionary_word_named(dictionary, "A"));
        if (!g_str_equal(effect, cases[i][1]))
            fail_case("%s is %s, and not %s", cases[i][0], effect, cases[i][1]);
    }
}

static void
test_known(const AceRom *rom, gconstpointer data)
{
    try_cases(rom, known, G_N_ELEMENTS(known));
}

static void
test_unknown(const AceRom *rom, gconstpointer data)
{
    try_cases(rom, unknown, G_N_ELEMENTS(unknown));
}

static void
test_code(const AceRom *rom, gconstpointer data)
{
    try_cases(rom, code, G_N_ELEMENTS(code));
}

/* Each word doubles the last one's effect, or calls it from ever more paths. */
static void
test_growth(void)
{
    g_autoptr(GString) text = g_string_new(": W0 1 ; : V0 IF 1 THEN ;\n");

    for (int i = 1; i < 200; i++)
        g_string_append_printf(text, ": W%d W%d W%d ; : V%d BEGIN V%d V%d V%d UNTIL ;\n", i, i - 1,
                               i - 1, i, i - 1, i - 1, i - 1);

    g_autoptr(Fed) fed = feed(builtin_rom(), text->str);
    g_autoptr(AceDictionary) dictionary = ace_dictionary_read(&fed->session->machine);
    g_autoptr(AceAnalysis) analysis = ace_analysis_new(dictionary, NULL);
    static Case cases[] = {{"W10", "( 0 -- 1024 )"}, {"W199", "( ? )"}, {"V199", "( ? )"}};

    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        const AceWord *word = ace_dictionary_word_named(dictionary, cases[i][0]);
        g_autofree char *cells =
            ace_effect_format(ace_analysis_effect(analysis, word, ACE_PART_OWN));

        g_assert_cmpstr(cells, ==, cases[i][1]);
    }
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    add_test_for_both_roms("/effects/known", test_known, NULL);
    add_test_for_both_roms("/effects/unknown", test_unknown, NULL);
    add_test_for_both_roms("/effects/code", test_code, NULL);
    g_test_add_func("/effects/growth", test_growth);
    return g_test_run();
}
