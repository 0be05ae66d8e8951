/* Dictionaries to source, and back to the same bytes. */
#include "decompile/ace-decompiler.h"
#include "dictionary/ace-uses.h"
#include "images/ace-export.h"
#include "support/case-player.h"
#include "support/feeding.h"
#include "support/random-scripts.h"
#include "support/roms.h"

#define CASE_WORDS                                                                                 \
    "0 COMPILER CASE 0 RUNS> DROP ;\n"                                                             \
    "2 COMPILER OF HERE 0 , RUNS> >R OVER = R> SWAP IF DROP DROP ELSE @ R> + >R THEN ;\n"          \
    "0 COMPILER ENDOF HERE OVER - 2- SWAP ! RUNS> DROP ;\n"                                        \
    "0 COMPILER ENDCASE DROP RUNS> DROP ;\n"

/* A source, and something that its decompiled text must have. */
static const char *const sources[][3] = {
    {"literals", ": A -5 1.5 -.001 1.E20 0. ASCII £ .\" ▛ x\" ;",
     "-5 1.5 -.001 1.E20 0. ASCII £\n  .\" ▛ x\" ;"},
    {"effect-beside-comments", "\\ @keep-comments\n: A ( prose ) ; : B DUP ;",
     ": B \\ ( n1 -- n1 n1 )\n  DUP ;"},
    {"comments", "\\ @keep-comments\n: A ( n -- ) DROP ;",
     "\\ @keep-comments\n\n: A ( n -- )\n  DROP ;"},
    {"data", "3 VARIABLE V -4 CONSTANT K CREATE T 1 C, 2 C, IMMEDIATE",
     "3 VARIABLE V\n-4 CONSTANT K\nCREATE T IMMEDIATE 1 C, 2 C,\n"},
    {"allot", "CREATE T 900 ALLOT : F 900 0 DO 7 T I + C! LOOP ; F", "T 900 7 (FILL)"},
    {"machine-code", "DEFINER CODE DOES> CALL ; CODE N 253 C, 233 C,",
     "CODE N\n\\ @code\n        jp (iy)\n\\ @end\n"},
    {"own-code-field", "CREATE N 253 C, 233 C, N DUP 2- !", "\\ @code N\n        jp (iy)\n"},
    {"child-by-appending", "DEFINER P C, , DOES> ; -300 7 P X", "-300 7 P X\n"},
    {"child-by-size", "DEFINER A DUP , 2 * ALLOT DOES> ; 40 A X", "40 A X"},
    {"child-with-contents", "DEFINER A 2 * ALLOT DOES> ; 2 A X 5 X ! 6 X 2+ !", "2 A X -4 ALLOT"},
    {"child-by-text",
     "DEFINER S 34 WORD DUP C@ 1+ 0 DO DUP I + C@ C, LOOP DROP DOES> ; S X Hi there\"",
     "S X Hi there\"\n"},
    {"child-by-nothing-known", "DEFINER H 77 XOR , DOES> ; 500 H X", "\\ made by H"},
    {"definer-that-counts", "0 VARIABLE N DEFINER E N @ 1+ N ! DOES> ; E X E Y", "C! \\ in N"},
    {"operands", "3 COMPILER C C, , RUNS> ; : A [ 500 7 ] C ;", "[ 500 7 ] C ;"},
    {"own-structures", CASE_WORDS ": A CASE 1 OF 2 ENDOF ENDCASE ;", "1 OF\n"},
    {"operands-by-nothing-known", "2 COMPILER C NEGATE , RUNS> ; : A [ 5 ] C ;",
     "-5 , ] \\ that is C"},
    {"vocabularies", "VOCABULARY V V DEFINITIONS : A ; FORTH DEFINITIONS : B [ V ] A [ FORTH ] ;",
     ": B ( -- ) [ V ] A [ FORTH ] ;"},
    {"forward-reference", ": A ; : B A ; : C ; : A C B ; REDEFINE A",
     ": A ; \\ is redefined below\n\n: B ( -- ) A ;\n\n: C ( -- ) ;\n\n: A ( -- ) C B ;\nREDEFINE "
     "A\n"},
    {"forward-reference-and-addresses", ": A ; : C ; : A C C ; REDEFINE A : I ; : I [ FIND C , ] ;",
     "REDEFINE A"},
    {"hidden-word", ": A ; : B ; : A [ FIND B 10 - , ] ;", "\\ that is A"},
    {"immediate-word", ": A ; IMMEDIATE : B [ FIND A , ] ;", ": B ( -- ) [ FIND A , ] ;"},
    {"hidden-numbers", "1 CONSTANT 1 : A 1 01 ;", ": A ( -- n1 n2 ) 1 01 ;"},
    {"hidden-rom-words", "CREATE T : C, ; : CREATE ; 3792 EXECUTE U\n1 ,", "3935 EXECUTE"},
    {"inverse-text", ": A .\" abc\" ; 193 FIND A 6 + C!", "\\ .\" Abc\""},
    {"branches-that-cross", ": A [ 4721 , 3 , ] DUP DUP ;", "\\ that is ELSE"},
    {"odd-name", ": ABC ; : D ABC ; 13 15442 C!", "\\ named A↵C"},
    {"wrong-length", ": A ; : B ; 99 15442 !", "C! \\ in A"},
    {"data-after-a-thread", "1 , : A ; 2 ,", ": A ( -- ) ; 2 C, 0 C,"},
    {"no-end", "CREATE A 3779 HERE 2- ! FIND DUP ,", "3779 HERE 2- !"},
};

static GBytes *
words_in(const AceMachine *machine)
{
    g_autofree AceMachine *copy = g_memdup2(machine, sizeof *machine);

    ace_export_fill_length(copy);
    return ace_machine_read(copy, ACE_FORTH_NEWEST,
                            ace_machine_peek16(copy, ACE_SYSVAR_STKBOT) - ACE_FORTH_NEWEST);
}

/* Gives the text. */
static char *
assert_round_trip(const AceRom *rom, const AceMachine *machine)
{
    g_autoptr(AceDictionary) dictionary = ace_dictionary_read(machine);
    g_autoptr(GPtrArray) warnings = g_ptr_array_new_with_free_func(g_free);
    char *text = ace_decompile(dictionary, NULL, warnings, NULL);
    g_autoptr(Fed) rebuilt = feed(rom, text);
    g_autoptr(GBytes) wanted = words_in(machine);
    g_autoptr(GBytes) found = words_in(&rebuilt->session->machine);

    if (warnings->len > 0 || *rebuilt->problem || !g_bytes_equal(wanted, found))
        g_test_fail_printf("%s from:\n%s", *rebuilt->problem ? rebuilt->problem : "other bytes",
                           text);
    return text;
}

static void
test_source(const AceRom *rom, gconstpointer data)
{
    const char *const *source = data;
    g_autoptr(Fed) fed = feed(rom, source[1]);

    g_assert_cmpstr(fed->problem, ==, "");
    g_autofree char *text = assert_round_trip(rom, &fed->session->machine);
    assert_contains(text, source[2]);
}

static void
test_layout(void)
{
    static const char tidy[] = ": A ( n1 -- n2 )\n"
                               "  DUP 0< IF\n"
                               "    BEGIN\n"
                               "      DUP\n"
                               "    WHILE\n"
                               "      1+\n"
                               "    REPEAT\n"
                               "  ELSE\n"
                               "    9 0 DO\n"
                               "      I .\n"
                               "    LOOP\n"
                               "  THEN\n"
                               ";\n";
    g_autoptr(Fed) fed = feed(builtin_rom(), tidy);
    g_autoptr(AceDictionary) dictionary = ace_dictionary_read(&fed->session->machine);
    g_autofree char *whole = assert_round_trip(builtin_rom(), &fed->session->machine);
    g_autofree char *alone = ace_decompile_word(
        dictionary, ace_dictionary_word_named(dictionary, "a"), ACE_SOURCE_WIDTH);

    g_assert_cmpstr(whole, ==, tidy);
    g_assert_cmpstr(alone, ==, tidy);
}

/* With the words that the decompiler needs hidden, and EXECUTE too, it cannot be exact. */
static void
test_warning(void)
{
    g_autoptr(Fed) fed = feed(builtin_rom(), ": M CREATE ; : EXECUTE ; : CREATE ; M STUCK");
    g_autoptr(AceDictionary) dictionary = ace_dictionary_read(&fed->session->machine);
    g_autoptr(GPtrArray) warnings = g_ptr_array_new_with_free_func(g_free);
    g_autofree char *text = ace_decompile(dictionary, "name", warnings, NULL);

    g_assert_cmpuint(warnings->len, ==, 1);
    assert_contains((char *) warnings->pdata[0], "STUCK");
    assert_contains(text, "\\ Warning: STUCK");
    assert_contains(text, "\\ @name name\n");
}

/* The dictionary that a random script has made, before it starts to forget. */
static void
test_random_programs(const AceRom *rom, gconstpointer data)
{
    for (guint32 seed = 1; seed <= (g_test_thorough() ? 2000 : 60) && !g_test_failed(); seed++) {
        g_autofree char *script = script_generate(script_programs, seed);
        g_auto(GStrv) lines = g_strsplit(script, "\n", -1);
        g_autoptr(CasePlayer) player = case_player_new(builtin_rom());

        for (char **line = lines; *line && !strstr(*line, "forget"); line++)
            case_player_act(player, *line);
        g_free(assert_round_trip(rom, case_player_machine(player)));
    }
}

/* Whatever is done to a dictionary, it can be read, and its text is either exact or says that it is
 * not. */
static void
test_random_damage(void)
{
    g_autoptr(Fed) fed =
        feed(builtin_rom(), CASE_WORDS "DEFINER D , DOES> @ ; 5 D X VOCABULARY V V DEFINITIONS\n"
                                       ": A CASE X OF .\" hi\" ENDOF ENDCASE 3 0 DO 1.5 F. LOOP ;");
    g_autofree AceMachine *machine = g_new(AceMachine, 1);

    for (guint32 seed = 1; seed <= (g_test_thorough() ? 3000 : 60) && !g_test_failed(); seed++) {
        g_autoptr(GRand) rand = g_rand_new_with_seed(seed);
        g_autoptr(GPtrArray) warnings = g_ptr_array_new_with_free_func(g_free);

        *machine = fed->session->machine;
        for (int hits = g_rand_int_range(rand, 1, 6); hits > 0; hits--)
            ace_machine_poke(machine,
                             ACE_USER_WORDS + g_rand_int(rand) % ace_dictionary_bytes_used(machine),
                             g_rand_int(rand));

        g_autoptr(AceDictionary) dictionary = ace_dictionary_read(machine);
        g_autofree char *text = ace_decompile(dictionary, NULL, warnings, NULL);
        g_assert_true(g_utf8_validate(text, -1, NULL));
        for (guint i = dictionary->first_user_word; i < dictionary->words->len; i++)
            g_free(ace_decompile_word(dictionary, ace_dictionary_word(dictionary, i), 1));
        if (warnings->len == 0)
            g_free(assert_round_trip(builtin_rom(), machine));
    }
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_set_nonfatal_assertions();
    for (guint i = 0; i < G_N_ELEMENTS(sources); i++) {
        g_autofree char *path = g_strconcat("/decompiler/", sources[i][0], NULL);
        add_test_for_both_roms(path, test_source, sources[i]);
    }
    add_test_for_both_roms("/decompiler/random-programs", test_random_programs, NULL);
    g_test_add_func("/decompiler/layout", test_layout);
    g_test_add_func("/decompiler/warning", test_warning);
    g_test_add_func("/decompiler/random-damage", test_random_damage);
    return g_test_run();
}
