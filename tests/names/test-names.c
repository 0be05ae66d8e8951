/* Finding a word's uses as the Ace bound them, and renaming it. */
#include "names/ace-rename.h"
#include "source/ace-source-read.h"
#include "support/feeding.h"
#include "support/roms.h"

/* Renames the word that is first defined as @name. Gives the new text, or "LINE: problem". */
static char *
rename_first(const AceRom *rom, const char *text, const char *name, const char *new_name)
{
    g_autoptr(AceSource) source = ace_source_read("test.fs", text, NULL);
    int meaning = 0;
    g_autoptr(GArray) found = ace_names_find(rom, source, name, NULL, &meaning);
    g_autoptr(AceDiagnostic) problem = NULL;

    for (guint i = found->len; i-- > 0;) {
        if (g_array_index(found, AceOccurrence, i).defines)
            meaning = g_array_index(found, AceOccurrence, i).meaning;
    }

    g_autoptr(GArray) edits = ace_rename(rom, source, name, meaning, new_name, NULL, &problem);
    return edits ? ace_edits_apply(edits, source->file, text)
                 : g_strdup_printf("%u: %s", problem->where.line, problem->message);
}

/* In each, % stands for the word, and is A before and NEW after. */
static void
test_renamed(const AceRom *rom, gconstpointer unused)
{
    static const char *const cases[] = {
        ": % 1 ; : B % ; : A 2 ; : C A ;",
        ": % 1 ; : B .\" A \" ASCII A ( A ) % ; \\ A\n% . ASCII A .",
        ": % DUP IF 1- % THEN ;",
        ": % ; FIND % CONSTANT P : B [ FIND % ] LITERAL ; : ' FIND ; ' % DROP",
        ": % ; : B % ; : % 1 ; REDEFINE % : C % ;",
        ": % ; : B ; FORGET % : A ; : C A ;",
        ": % ; : A ; FORGET A : C % ;",
        ": % 1 ; VOCABULARY V V DEFINITIONS : A 2 ; : B A ; FORTH DEFINITIONS : C % ;\nV A FORTH %",
        "\\ @run %\n\\ @native %\n\\ @keep %\n\\ @name A\n: % ;",
        "DEFINER % , DOES> @ ; 5 % B",
        "CREATE % 20 ALLOT 5 VARIABLE AA : B % AA ;",
        ": NAMED 32 WORD DROP ; : % ; NAMED A %",
        ": % BEGIN 0 UNTIL ;\n%",
        "\\ @dialect standard\n: % 1 ; ' % DROP : B ['] % POSTPONE % S\" A\" [CHAR] A ;",
        "\\ @dialect standard\n: % 1 ;\n: A % 1+ ;\n: C A ;",
        "\\ @dialect standard\n3 VALUE % 4 TO % : B % TO % 1 +TO % ; [DEFINED] % DROP",
        "\\ @dialect standard\nDEFER % :NONAME ; IS % : B ['] DUP IS % % ACTION-OF % ;",
        "\\ @dialect standard\nVARIABLE % 1. % ! DROP\n\\ @dialect ace\n: B % @ ; FIND % DROP",
        "\\ @include <modern>\n3 VALUE % 4 TO % : B % TO % ['] % ;",
        "\\ @dialect standard\n: % ; : B .\" A\" S\" A-B AA\" EVALUATE ['] % ;",
        "\\ @dialect standard\n: % CREATE , DOES> @ ; 5 % B",
    };

    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(GString) before = g_string_new(cases[i]);
        g_autoptr(GString) after = g_string_new(cases[i]);

        g_string_replace(before, "%", "A", 0);
        g_string_replace(after, "%", "NEW", 0);

        g_autofree char *result = rename_first(rom, before->str, "a", "NEW");
        if (!g_str_equal(result, after->str))
            fail_case("%s: %s", cases[i], result);
    }
}

static void
test_assembly(const AceRom *rom, gconstpointer unused)
{
    static const char *const cases[][4] = {
        {"0 VARIABLE B\n\\ @code W\n ld a,b ; B\n ld hl,({B})\n db \"B\"\n jp (iy)\n\\ @end", "B",
         "BALL",
         "0 VARIABLE BALL\n\\ @code W\n ld a,b ; B\n ld hl,({BALL})\n db \"B\"\n jp (iy)\n\\ @end"},
        {"0 VARIABLE POS\n\\ @code W\n ld h,pos/256\n ld de,POS+1\n jp (iy)\n\\ @end", "POS",
         "X-POS",
         "0 VARIABLE X-POS\n\\ @code W\n ld h,{X-POS}/256\n ld de,{X-POS}+1\n jp (iy)\n\\ @end"},
        {"0 VARIABLE NEXT\n\\ @code W\nnext: djnz next\n jp (iy)\n\\ @end", "NEXT", "LATER",
         "0 VARIABLE LATER\n\\ @code W\nnext: djnz next\n jp (iy)\n\\ @end"},
        {"\\ @code SPIN ( -- )\n djnz SPIN\n jp (iy)\n\\ @end\n: W SPIN ;", "SPIN", "TWIRL",
         "\\ @code TWIRL ( -- )\n djnz TWIRL\n jp (iy)\n\\ @end\n: W TWIRL ;"},
    };

    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *result = rename_first(rom, cases[i][0], cases[i][1], cases[i][2]);

        if (!g_str_equal(result, cases[i][3]))
            fail_case("%s: %s", cases[i][0], result);
    }
}

static void
test_refused(const AceRom *rom, gconstpointer unused)
{
    static const char *const cases[][4] = {
        {": B ; : A ;\n: C B ;", "A", "B", "2: “B” is another word here"},
        {": A ; : B ;\n: C A ;", "A", "B", "2: “B” would mean something else here"},
        {": A ;\n: C DUP ;", "A", "dup", "2: “dup” is another word here"},
        {": A ;\n: C 10 ;", "A", "10", "2: “10” is no word here"},
        {": A ;\n16 BASE C! : C FF ;", "A", "FF", "2: “FF” is no word here"},
        {": A ;", "A", "TWO WORDS", "no word can be called"},
        {": A ;", "A", "\\", "no word can be called"},
        {": A ;", "A", "É", "no word can be called"},
        {": A ;", "DUP", "B", "a word of the ROM’s"},
        {"\\ @dialect standard\n: A ;\n: C NIP ;", "A", "NIP", "3: “NIP” is another word here"},
        {"\\ @dialect standard\n: A NIP ;", "NIP", "B", "a word of standard Forth"},
        {"\\ @dialect standard\n: A ;\n: B S\" 1 a\" EVALUATE ;", "A", "C",
         "3: “A” is in this text"},
        {"\\ @dialect standard\n: A ;\n: B C\" A\" ;\n: C B FIND ;", "A", "D", "3: “A” is in this"},
        {"\\ @dialect standard\n: A ;\n: B S\" DUP\" EVALUATE ;", "A", "DUP",
         "3: “DUP” is in this"},
        {"\\ @dialect standard\n: A ;\n\\ @test t\nS\" A\" EVALUATE\n\\ @end", "A", "C",
         "4: “A” is"},
        {": A ;", "B", "C", "does not define “B”"},
        {"\\ @include <common>\n: A NIP ;", "NIP", "B", "the library’s file <common>"},
        {": A ;\n: B OOPS ;", "A", "C", "2: mend this first"},
        {": A ; 5 VARIABLE V\n: B 15459 @ ;", "A", "LONGER", "2: the number 15459"},
        {"0 VARIABLE POS\n\\ @code W\nloop: ld hl,POS\n djnz loop\n jp (iy)\n\\ @end", "POS",
         "LOOP", ": "},
        {"0 VARIABLE POS\n\\ @code W\nback: ld hl,POS\n djnz back\n jp (iy)\n\\ @end", "POS",
         "BACK", "3: "},
        {"0 VARIABLE POS\n\\ @code W\n ld hl,(FRAMES)\n jp (iy)\n\\ @end", "POS", "FRAMES", "3: "},
    };

    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *result = rename_first(rom, cases[i][0], cases[i][1], cases[i][2]);

        if (!g_regex_match_simple("^\\d+: ", result, 0, 0) || !strstr(result, cases[i][3]))
            fail_case("%s, to %s: %s", cases[i][0], cases[i][2], result);
    }
}

/* Going to a definition must work while other things are wrong. */
static void
test_past_mistakes(const AceRom *rom, gconstpointer unused)
{
    g_autoptr(AceSource) source =
        ace_source_read("test.fs", ": A IF ;\n: B OOPS A ;\n: A ;\n: C A ;", NULL);
    g_autoptr(GArray) found = ace_names_find(rom, source, "A", NULL, NULL);

    g_assert_cmpuint(found->len, ==, 4);
    g_assert_cmpint(ace_names_at(found, ace_location_new(source->file, 2, 11, 0))->meaning, ==, 0);
    g_assert_cmpint(ace_names_at(found, ace_location_new(source->file, 4, 5, 0))->meaning, ==, 2);
    g_assert_null(ace_names_at(found, ace_location_new(source->file, 2, 5, 0)));
}

static char *
list_meanings(const AceCheck *earlier, const AceRom *rom, const AceSource *source, const char *name)
{
    g_autoptr(GArray) found = ace_names_find_after(earlier, rom, source, name, NULL, NULL);
    GString *list = g_string_new(name);

    for (guint i = 0; i < found->len; i++) {
        const AceOccurrence *each = &g_array_index(found, AceOccurrence, i);

        g_string_append_printf(list, " %u:%u=%d", each->where.line, each->where.column,
                               each->meaning);
    }
    return g_string_free(list, FALSE);
}

static void
test_from_a_checkpoint(const AceRom *rom, gconstpointer unused)
{
    static const char *const starts[] = {
        ": A 1 ;\n: B A DUP ;\n\\ @code C\n ld hl,{A}\n jp (iy)\n\\ @end\n",
        ": A 1 ;\n: B A ;\n: A 2 ;\n",
        ": B DUP ;\n: DUP 1 ;\n: A DUP ;\n",
        "16 BASE C! A DROP DECIMAL\n: A 1 ;\n",
        "VOCABULARY V V DEFINITIONS\n: A 1 ;\n: B A ;\nFORTH DEFINITIONS\n",
        ": B ;\n: A 1 ;\nA DROP FORGET B\n",
        "\\ @dialect standard\n1 VALUE A\n: B A TO A 1 DUP ;\n",
    };
    static const char *const names[] = {"A", "B", "DUP"};

    for (guint i = 0; i < G_N_ELEMENTS(starts); i++) {
        g_autoptr(GString) text = g_string_new(starts[i]);

        for (int n = 0; n < 40; n++)
            g_string_append_printf(text, ": W%d 1 DUP DROP DROP ;\n", n);
        g_string_append(text, ": LAST A ;\n\\ @test t\nA\n\\ @end\n1 DUP . .\n");

        g_autoptr(AceCheck) check =
            ace_check_new(rom, ace_source_read("test.fs", text->str, NULL), NULL, 60, NULL);
        g_assert_cmpuint(ace_check_find_checkpoint(check, rom, check->source)->phrase, >, 40);
        for (guint n = 0; n < G_N_ELEMENTS(names); n++) {
            g_autofree char *wanted = list_meanings(NULL, rom, check->source, names[n]);
            g_autofree char *found = list_meanings(check, rom, check->source, names[n]);

            g_assert_cmpstr(found, ==, wanted);
        }
    }
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    add_test_for_both_roms("/names/renamed", test_renamed, NULL);
    add_test_for_both_roms("/names/assembly", test_assembly, NULL);
    add_test_for_both_roms("/names/refused", test_refused, NULL);
    add_test_for_both_roms("/names/past-mistakes", test_past_mistakes, NULL);
    add_test_for_both_roms("/names/from-a-checkpoint", test_from_a_checkpoint, NULL);
    return g_test_run();
}
