/* The warnings about stacks: what they say, where, and that one mistake gives one. */
#include "source/ace-source-read.h"
#include "support/feeding.h"
#include "support/mutation.h"
#include "support/roms.h"

#define SECONDS 2

typedef const char *const Case[2];

static AceCheck *
check_text(const AceRom *rom, const char *text, const AceCheck *earlier)
{
    return ace_check_new(rom, ace_source_read("test.fs", text, NULL), earlier, SECONDS, NULL);
}

static char *
list_warnings(const AceCheck *check, bool with_messages)
{
    GString *text = g_string_new(NULL);

    for (guint i = 0; i < check->problems->len; i++) {
        const AceDiagnostic *problem = check->problems->pdata[i];

        if (problem->severity == ACE_SEVERITY_WARNING)
            g_string_append_printf(text, "%s%u:%u%s%s", text->len ? " " : "", problem->where.line,
                                   problem->where.column, with_messages ? " " : "",
                                   with_messages ? problem->message : "");
    }
    return g_string_free(text, FALSE);
}

static void
try_cases(const AceRom *rom, Case *cases, guint count, bool with_messages)
{
    for (guint i = 0; i < count; i++) {
        g_autoptr(AceCheck) check = check_text(rom, cases[i][0], NULL);
        g_autofree char *found = list_warnings(check, with_messages);

        if (!g_str_equal(found, cases[i][1]))
            fail_case("%s gives “%s”, and not “%s”", cases[i][0], found, cases[i][1]);
    }
}

static void
test_messages(const AceRom *rom, gconstpointer data)
{
    static Case cases[] = {
        {": A IF 1 2 ELSE 3 THEN ;", "1:5 in “A”, the branches leave different depths: 2 if this "
                                     "test is true, and 1 if it is false"},
        {": A ( a b -- a ) ?DUP IF 1+ THEN ;", "1:23 in “A”, the branches leave different depths: "
                                               "2 if this test is true, and 1 if it is false"},
        {": A DUP IF EXIT THEN DROP ;",
         "1:12 in “A”, the exits leave different depths: 1 at this EXIT, and 0 at “;”"},
        {": A ?DUP . ;",
         "1:5 in “A”, nothing tests what ?DUP leaves, so there are different depths: 1 and 0"},
        {": A BEGIN INKEY 0 UNTIL ;", "1:19 in “A”, this loop makes the stack grow: its depth is 0 "
                                      "the first time round, and 1 the next"},
        {": A ( x n -- ) 0 DO . LOOP ;", "1:23 in “A”, this loop makes the stack shrink: its depth "
                                         "is 1 the first time round, and 0 the next"},
        {": A >R ;",
         "1:8 in “A”, the return stack is unbalanced: its depth is 1 at “;”, and must be 0"},
        {": A R> + ;",
         "1:10 in “A”, the return stack is unbalanced: its depth is -1 at “;”, and must be 0"},
        {": A 5 0 DO I >R LOOP ;", "1:17 in “A”, the return stack is unbalanced inside a loop: its "
                                   "depth is 2 at the start, and 3 at LOOP"},
        {": A 5 0 DO INKEY IF EXIT THEN LOOP ;",
         "1:21 in “A”, EXIT returns from inside a DO loop: the return stack’s depth is 2, and must "
         "be 0, so use LEAVE"},
        {": A ( d -- n ) DUP ;",
         "1:3 “A” takes 2 and leaves 3, in cells, but its comment ( d -- n ) takes 2 and leaves 1"},
        {": A ( n -- n 1 | 0 ) IF 1 2 3 ELSE 0 THEN ;",
         "1:3 “A” may take 1 and leave 3, in cells, which its comment ( n -- n 1 | 0 ) does not "
         "allow"},
        {": A ( -- ) . QUIT ;", "1:3 “A” takes 1, in cells, but its comment ( -- ) takes 0"},
    };

    try_cases(rom, cases, G_N_ELEMENTS(cases), true);
}

static void
test_places(const AceRom *rom, gconstpointer data)
{
    static Case cases[] = {
        {": A IF 1 ELSE 0 THEN\nDUP IF . THEN ;", "2:5"},
        {": A 9 0 DO\nINKEY IF I THEN LOOP ;", "2:7"},
        {": A BEGIN INKEY\nDUP 13 = UNTIL ;", "2:10"},
        {": A ( -- ) 9 0 DO I\nLOOP ;", "2:1"},
        {": A ( -- ) 4 0 DO 2 0 DO I\nLOOP\nLOOP ;", "2:1"},
        {": A BEGIN R> 1- INKEY\nUNTIL ;", "2:1"},
        {": A ( -- ) 90 0 DO 90 0 DO 90 0 DO INKEY IF CR THEN INKEY IF LEAVE THEN INKEY IF CR THEN "
         "I\nLOOP LOOP LOOP ;",
         "2:1"},
        {": A DUP 1 > IF DUP 1- A THEN ;", "1:13"},
        {"\\ @include <case>\n: A CASE 1 OF 5 ENDOF\n2 OF CR ENDOF 7 SWAP ENDCASE ;", "3:3"},
        {"DEFINER D , DOES> ( -- n )\n@ IF 1 THEN ;\n1 D E : F ( -- n ) E ;", "2:3"},
        {"DEFINER D ( n -- ) , , DOES> @ 1 ;", "1:9"},
        {": A ;\n: B ( -- n ) A ;\n: A ( -- n )\n1 2 ; REDEFINE A", "3:3"},
        {": A ( -- n ) 1 ;\n: A ( -- ) 2 ; FORGET A", ""},
        {": A DUP ; \\ n -- n", "1:3"},
        {": A \\ n -- n\nDUP ;", "1:3"},
        {": A ( copies it )\n\\ ( n -- n )\nDUP ;", "1:3"},
        {"\\ A ( n -- n )\n: A DUP ;", "2:3"},
        {": A ( n\n-- n ) DUP ;", "1:3"},
        {": A 1+ ;!\n: B ( -- ) 1 ;", "2:3"},
    };

    try_cases(rom, cases, G_N_ELEMENTS(cases), false);
}

static void
test_one_for_one_mistake(const AceRom *rom, gconstpointer data)
{
    static Case cases[] = {
        {": A IF 1 THEN ;\n: B ( f -- ) A ;\n: C BEGIN 1 B 0 UNTIL ;", "1:5"},
        {": A ( a b -- c ) + DUP ;\n: B ( -- n ) 1 2 A ;\n: C ( -- ) B . ;", "1:3"},
        {": A ( a b -- ) + ;\n: B ( -- n ) 1 2 A ;\n: C ( -- ) B . ;", "1:3"},
        {": A ( a b -- ) + ;\n: B ( -- ) 1 2 A 3 4 ;", "1:3 2:3"},
        {": A ( n -- ) IF 1 THEN ;\n: B ( -- ) 1 A 3 ;", "1:14 2:3"},
        {": A ( -- ) 1 ;\n: B ( f -- ) IF 1 THEN ;\n: C ( -- ) A B ;", "1:3 2:14"},
        {": A ( x -- ) 2. F* F. 1 1 1 ;\n: B ( -- ) 1. A ;", "1:3"},
        {": A ( n -- ) >R ;\n: B ( -- ) 1 A ;", "1:17"},
        {": B ;\n: A ( n -- n ) DUP IF 1- B THEN ;\n: B ( n -- n ) DUP IF 1- A DUP THEN ; REDEFINE "
         "B",
         "3:20"},
    };

    try_cases(rom, cases, G_N_ELEMENTS(cases), false);
}

static void
test_silence(const AceRom *rom, gconstpointer data)
{
    static const char *const sources[] = {
        ": A ( n -- n 1 | 0 ) DUP IF 1 THEN ; : B ( n -- ) A IF . THEN ;",
        ": A ( x f -- ? ) IF DROP THEN ; : B INKEY A ;",
        ": A ( xn ... x1 n -- ) 0 DO DROP LOOP ; : B ( -- ) 1 2 2 A ;",
        ": A 0 DO I LOOP ; : B 9 0 DO I LOOP ;",
        ": A BEGIN 10 /MOD ?DUP 0= UNTIL ;",
        ": A ( n -- ) 0 SWAP BEGIN 10 /MOD ROT 1+ SWAP ?DUP 0= UNTIL 0 DO . LOOP ;",
        ": A ( -- n ) QUERY NUMBER DROP ; : B ( -- ) A . ; : C QUERY NUMBER IF . THEN ;",
        ": A ( -- ) IF 1 THEN EXECUTE ;",
        "CREATE M 253 C, 233 C, : A M CALL ; : B ( -- n ) A ;",
        "DEFINER CODE DOES> CALL ; CODE A ( -- n ) 253 C, 233 C, : B ( -- ) A . ;",
        ": A ( f -- ) IF R> DROP THEN ; : B ( -- ) INKEY A ;",
        ": A ( addr -- ) ( R: -- addr ) >R ;",
        ": A ( f -- f ) 2. F* ; : B ( n -- f ) 0= ; : C ( x -- y ) A ; : D ( f -- f ) DROP 0= ;",
        ": A ( a b c -- a b c+1 ) 1+ ; : B ( prints it ) . ;",
        "DEFINER A ( i -- addr ) ALLOT DOES> + ; DEFINER B ( n -- ) , DOES> ( addr -- n ) @ ;",
        ": A ( -- n ) 5 [ FIND LITERAL , ] ; IMMEDIATE : B ( n -- ) 0 ; IMMEDIATE",
        ": A ( -- n ) NOPE ; : B ( -- ) A . ;",
        ": A 1 ; : B ; ( -- n )",
    };

    for (guint i = 0; i < G_N_ELEMENTS(sources); i++)
        try_cases(rom, &(Case){sources[i], ""}, 1, true);
}

static char *
read_resource(const char *folder, const char *file)
{
    g_autofree char *path = g_strconcat(folder, file, NULL);
    g_autoptr(GBytes) bytes = g_resources_lookup_data(path, 0, NULL);

    return g_strdup(g_bytes_get_data(bytes, NULL));
}

static void
test_mistakes_are_caught(void)
{
    static const char *const folders[] = {ACE_RESOURCES "/examples/", ACE_RESOURCES "/library/"};
    g_autoptr(GString) missed = g_string_new(NULL);
    Mutations mutations = {.missed = missed};

    for (guint i = 0; i < G_N_ELEMENTS(folders); i++) {
        g_auto(GStrv) names = g_resources_enumerate_children(folders[i], 0, NULL);

        for (char **name = names; *name; name++) {
            if (g_str_has_suffix(*name, "/"))
                continue;

            g_autofree char *text = read_resource(folders[i], *name);

            try_cases(builtin_rom(), &(Case){text, ""}, 1, true);
            mutations_try(&mutations, builtin_rom(), *name, text, 30);
        }
    }
    g_test_message("%u of %u\n%s", mutations.commented.caught, mutations.commented.made,
                   missed->str);
    g_assert_cmpuint(mutations.commented.made, >, 100);
    g_assert_cmpuint(100 * mutations.commented.caught, >=, 95 * mutations.commented.made);
    g_assert_cmpuint(100 * mutations.commented.echoed, <=, mutations.commented.made);
}

static char *
describe_all(const AceCheck *check)
{
    const AceStackCheck *stacks = check->stacks;
    GString *text = g_string_new(NULL);
    g_autofree char *warnings = list_warnings(check, true);

    for (guint i = stacks->dictionary->first_user_word; i < stacks->dictionary->words->len; i++) {
        g_autofree char *effect =
            ace_analysis_describe(stacks->analysis, ace_dictionary_word(stacks->dictionary, i));
        g_string_append_printf(text, "%s\n", effect);
    }
    return g_string_free(g_string_append(text, warnings), FALSE);
}

/* A check that keeps what an earlier one found says the same as a fresh one. */
static void
test_after_an_edit(void)
{
    static const char *const lines[][3] = {
        {"0 CONSTANT F", "1 CONSTANT F", "0 VARIABLE F"},
        {": A ( n -- n ) 1+ ;", ": A ( n -- n ) DUP ;", ": A ( n -- ) 1+ ;"},
        {": B F IF A THEN ;", ": B F IF 1 THEN ;", ": B NOPE ;"},
        {"DEFINER D DOES> A ; D E", "DEFINER D DOES> DROP ; D E", "CREATE E"},
        {": C ( n -- n ) B ;", ": C E DUP IF C THEN ;", ": C ( -- ) EXECUTE ;"},
        {"", ": A ( n -- ) C DROP ; REDEFINE A", ": S [ FIND F 2+ ] LITERAL ! ;"},
        {": G ( -- ) 1 C . ;", ": G [ FIND A 2+ ] LITERAL ! ;", ": G C ;"},
        {"0 VARIABLE V : H 1 16000 ! ;", "0 VARIABLE V : H 1 V @ ! ;",
         "0 VARIABLE V : H 1 16400 ! ;"},
        {"", "CREATE Z 300 ALLOT", ": P HERE 12 + V ! ;"},
    };
    g_autoptr(GRand) rand = g_rand_new_with_seed(1);
    g_autoptr(AceCheck) earlier = NULL;
    guint choices[G_N_ELEMENTS(lines)] = {0};

    for (guint i = 0; i < 300; i++) {
        g_autoptr(GString) text = g_string_new(NULL);

        choices[g_rand_int_range(rand, 0, G_N_ELEMENTS(lines))] = g_rand_int_range(rand, 0, 3);
        for (guint n = 0; n < G_N_ELEMENTS(lines); n++)
            g_string_append_printf(text, "%s\n", lines[n][choices[n]]);

        g_autoptr(AceCheck) fresh = check_text(builtin_rom(), text->str, NULL);
        AceCheck *renewed = check_text(builtin_rom(), text->str, earlier);
        g_autofree char *wanted = describe_all(fresh);

        g_clear_pointer(&earlier, ace_check_unref);
        earlier = renewed;

        g_autofree char *found = describe_all(renewed);
        g_assert_cmpstr(found, ==, wanted);
    }
}

#define STANDARD "\\ @dialect standard\n"

static void
test_standard(const AceRom *rom, gconstpointer data)
{
    static Case cases[] = {
        {STANDARD ": A ( n -- sum ) 0 SWAP 0 ?DO I + LOOP ;\n"
                  ": B ( -- a b c d ) 0 3 DO I -1 +LOOP ;\n"
                  ": C ( n -- n ) 9 0 DO 9 0 DO DUP I = IF LEAVE THEN LOOP LOOP ;\n"
                  ": D ( n -- i ) 9 0 DO DUP I = IF DROP I UNLOOP EXIT THEN LOOP ;\n"
                  ": E ( a b c -- a b c a ) 2 PICK 0 ROLL ;\n"
                  ": F ( n -- ) ?DUP 0= IF EXIT THEN . ;\n"
                  ": G ( n -- ) ?DUP 0<> IF . THEN ;\n"
                  ": H ( -- address n ) S\" one\" 2DUP TYPE ;\n"
                  ": K ( n \"name\" -- ) CREATE , DOES> ( -- n ) @ ;\n"
                  "7 K SEVEN : L ( -- n ) SEVEN ;\n"
                  ": M ( -- n ) S\" 1 2 +\" EVALUATE ;\n"
                  "3 VALUE V : P ( n -- n ) TO V V ;\n"
                  ": Q ( n -- n ) CASE 1 OF 2 ENDOF TRUE ABORT\" no\" ENDCASE ;\n"
                  ": R ( n -- n ) DUP 0< IF DROP -1 THROW THEN ;\n"
                  ": N ( n -- n ) DUP 1 > IF DUP 1- RECURSE * THEN ;",
         ""},
        {STANDARD ": A ( n -- ) 0 ?DO I LOOP ;\n"
                  ": B ( -- a b c ) 0 3 DO I -1 +LOOP DROP DROP ;\n"
                  ": C ( a b -- a b a ) 2 PICK ;\n"
                  ": D 9 0 DO I 5 = IF EXIT THEN LOOP ;\n"
                  ": E ( -- address ) S\" one\" ;\n"
                  ": F 0= IF 1 THEN ;",
         "2:22 3:3 4:3 5:21 6:3 7:8"},
    };

    try_cases(rom, cases, G_N_ELEMENTS(cases), false);
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    add_test_for_both_roms("/stack-check/messages", test_messages, NULL);
    add_test_for_both_roms("/stack-check/places", test_places, NULL);
    add_test_for_both_roms("/stack-check/one-for-one-mistake", test_one_for_one_mistake, NULL);
    add_test_for_both_roms("/stack-check/silence", test_silence, NULL);
    add_test_for_both_roms("/stack-check/standard", test_standard, NULL);
    g_test_add_func("/stack-check/mistakes-are-caught", test_mistakes_are_caught);
    g_test_add_func("/stack-check/after-an-edit", test_after_an_edit);
    return g_test_run();
}
