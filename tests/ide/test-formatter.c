#include "base/ace-respace.h"
#include "base/ace-text.h"
#include "ide/ace-formatter.h"
#include "ide/ace-indentation.h"
#include "images/ace-export.h"
#include "source/ace-edits.h"
#include "source/ace-source-read.h"
#include "support/feeding.h"
#include "support/phrases.h"
#include "support/random-scripts.h"
#include "support/roms.h"

#define SEEDS 60

/* @said gets the notes, each as "LINE: message". */
static char *
format_file(const char *file, const char *text, GString *said)
{
    g_autoptr(AceSource) source = ace_source_read(file, text, NULL);
    g_autoptr(GPtrArray) notes =
        g_ptr_array_new_with_free_func((GDestroyNotify) ace_diagnostic_free);
    char *formatted =
        ace_formatter_run(source, &(AceOpenFile){source->file, .text = (char *) text}, notes);

    for (guint i = 0; said && i < notes->len; i++) {
        const AceDiagnostic *note = notes->pdata[i];

        g_string_append_printf(said, "%u: %s", note->where.line, note->message);
    }
    return formatted;
}

static char *
format(const char *text)
{
    return format_file("t.fs", text, NULL);
}

static char *
strip_margins(const char *text)
{
    g_autoptr(GRegex) margin = g_regex_new("^ +", G_REGEX_MULTILINE, 0, NULL);

    return g_regex_replace_literal(margin, text, -1, 0, "", 0, NULL);
}

/* As the editor has it after each line is typed with no margin, and Enter is pressed. */
static char *
type_in(const char *text)
{
    g_auto(GStrv) lines = g_strsplit(text, "\n", -1);
    char *typed = g_strdup("");

    for (guint i = 0; lines[i + 1]; i++) {
        g_auto(AceOpenFile) open = {g_intern_string("t.fs"),
                                    .text = g_strconcat(typed, g_strchug(lines[i]), "\n", NULL)};
        g_autoptr(GArray) edits = ace_indent_new_line(&open, i + 2);

        g_free(typed);
        typed = ace_edits_apply(edits, open.file, open.text);
    }
    return typed;
}

/* Each comes back from having no margins, whether it is formatted or typed. */
static void
test_structure(void)
{
    static const char *const cases[] = {
        "\\ @dialect standard\n: A\n  0 ?DO\n    R@ S\" x\"\n  LOOP\n  BEGIN\n    1\n  AGAIN\n;\n",
        "\\ @dialect standard\n: A\n  0 DO\n    IF\n      LEAVE\n    THEN\n  LOOP\n;\n",
        "\\ @dialect standard\n: B\n  CREATE ,\nDOES>\n  @\n;\n",
        ": A\n  IF\n    1\n  else\n    2\n  THEN\n;\nA\n",
        ": A BEGIN\n    1\n  WHILE\n    0 DO\n      I\n    2 +LOOP\n  REPEAT ;\n",
        ": A\n  8 0 DO 8 0 DO\n    I J\n  LOOP LOOP ;\n",
        ": A\n  IF\n    1\n  ELSE DUP IF\n    2\n  ELSE\n    3\n  THEN THEN ;\n",
        ": A\n  IF\n    1 THEN IF\n    2\n  THEN ;\n",
        "DEFINER A\n  ,\nDOES>\n  @ ;\n2 COMPILER B\n  ,\nRUNS> @\n;\n",
        ": A\n  \\ IF\n  ( IF )\n  .\" IF\" ASCII ; [ FIND IF , ]\n  1 ;\n",
        ": A\n  IF\n    \\ b\n  THEN ;\n\\ c\n",
        "\\ @include <case>\n: A\n  CASE\n    1 OF\n      2\n    ENDOF\n  ENDCASE\n;\n",
        "\\ @include <common>\n: A\n  BEGIN\n    1\n  AGAIN\n;\n",
        "0 VARIABLE CASE\n: LOOP ;\n: A\n  CASE\n  LOOP\n  1 ;\n",
        ": DEF : ;\nDEF A\n  IF\n    1\n  THEN ;\n",
        ": N 32 WORD ; IMMEDIATE\n: A\n  N IF\n  N ;\n  1 ;\n",
        ": A 1 ;\n\\ @test a\n: B\n  IF\n    A\n  THEN ;\nT{ 1 B -> 1 }T\n\\ @end\n: C\n  2 ;\n",
    };

    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *flat = strip_margins(cases[i]);
        g_autofree char *formatted = format(flat);
        g_autofree char *typed = type_in(cases[i]);

        g_assert_cmpstr(formatted, ==, cases[i]);
        g_assert_cmpstr(typed, ==, cases[i]);
    }
}

static void
test_typing_in_context(void)
{
    static const struct {
        const char *text;
        guint line;
        const char *margin;
    } cases[] = {
        {"\\ @code A\n        nop\n\\ @end\n", 4, ""},
        {": A ( b\n      c )\n", 3, "  "},
        {"\\ @test a\n: B IF\n\nT{ -> }T\n\\ @end\n", 3, "    "},
    };

    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        AceOpenFile open = {g_intern_string("t.fs"), .text = (char *) cases[i].text};
        g_autoptr(GArray) edits = ace_indent_new_line(&open, cases[i].line);

        g_assert_cmpstr(g_array_index(edits, AceEdit, 0).text, ==, cases[i].margin);
    }
}

/* A case with no result stays as it is. */
static void
test_cases(void)
{
    static const struct {
        const char *text, *result, *note;
    } cases[] = {
        {.text = ""},
        {"\t: A  1 \t\n \n\u00A0\u00A0\u00A0 2 ;\u00A0\n\n\n  A",
         .result = ": A  1\n\n  2 ;\n\n\nA"},
        {.text = ": A ;\n\f\n: B ;\n\x1A"},

        /* Comments */
        {"  \\ a  \n  ( b )  \n", .result = "\\ a\n( b )\n"},
        {": A\n\t1 \\ b\n\t  \\ c\n\t  ( d )\n\t\\ e\n;",
         .result = ": A\n  1 \\ b\n    \\ c\n    ( d )\n  \\ e\n;"},
        {": A\n1 ( b  \n\tc ) 2 \n3 ;", .result = ": A\n  1 ( b  \n\tc ) 2 \n  3 ;"},
        {.text = "   ( a\n     b )\n"},
        {": A\n( b  \n\n;", .result = ": A\n  ( b  \n\n;"},

        /* Text that a word reads */
        {": A\n.\"\n     b\" 1\n;", .result = ": A\n  .\"\n     b\" 1\n;"},
        {.text = ": A .\"\n\" ;\n"},
        {.text = ": S 34 WORD ;\nS a  \n"},
        {": S 34 WORD ;\n S a\"  \n", .result = ": S 34 WORD ;\nS a\"\n"},
        {": A ;\n  ELSEWHERE a  \n: B\nELSEWHERE a  \n;",
         .result = ": A ;\n  ELSEWHERE a  \n: B\n  ELSEWHERE a  \n;"},

        /* Tables, art and assembly */
        {.text = "CREATE A\n    1 ,\n  \\ b\n  100 ,\n\n   10 ,\n"},
        {"  CREATE A\n      1 ,\n    100 ,\n  \\ b\n  1 CONSTANT B\n  B .\n",
         .result = "CREATE A\n    1 ,\n  100 ,\n\\ b\n1 CONSTANT B\nB .\n"},
        {"CREATE A 2 ALLOT\n\n  A .\n", .result = "CREATE A 2 ALLOT\n\nA .\n"},
        {.text = "0 VARIABLE A\n  1 ,\n  2 ,\n"},
        {.text = "\\ @include <art>\n  1 1 1 1 SPRITE A \n    | ##...... \n \n    | #.......\n"},
        {"  \\ @code A\nb:\tnop \n  \n   \\ c\n\tjp (iy)\n  \\ @end\n  A\n",
         .result = "\\ @code A\nb:\tnop \n  \n   \\ c\n\tjp (iy)\n\\ @end\nA\n"},
        {.text = "\\ @code A\n  nop \n"},

        /* Tests */
        {"CREATE A\n  1 ,\n  \\ @test a\n  T{ A @ -> 1 }T \n \\ @code B\n  nop \n\\ @end\n \\ "
         "@end\n  A .\n",
         .result = "CREATE A\n  1 ,\n\\ @test a\nT{ A @ -> 1 }T\n\\ @code B\n  nop \n\\ @end\n\\ "
                   "@end\nA .\n"},

        /* Doubts */
        {" : A\n IF \n   1 ;\n : B\n 2 ;", " : A\n IF\n   1 ;\n: B\n  2 ;", "1: the structures"},
        {": A\nTHEN\n;", .note = "1: the structures"},
        {": A\n     1\n : B\n2 ;", ": A\n     1\n: B\n  2 ;", "1: this definition has no “;”"},
        {"\n: A\n     1\n", .note = "2: this definition has no “;”"},
        {" : A IF ;\n", .result = ": A IF ;\n"},
        {"0 COMPILER FOR RUNS> ;\n: NEXT ; IMMEDIATE\n: A\n  FOR\n    1\n  NEXT ;",
         .note = "3: this definition may have a structure of your own"},
        {"0 COMPILER X RUNS> ;\n: A\nX\n    X ;",
         .result = "0 COMPILER X RUNS> ;\n: A\n  X\n  X ;"},
        {"start: ld a,1\n  xor 128\n  ret\n", .note = "0: this does not look like Forth"},
    };

    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(GString) said = g_string_new(NULL);
        g_autofree char *formatted = format_file("t.fs", cases[i].text, said);
        g_autofree char *again = format(formatted);

        g_assert_cmpstr(formatted, ==, cases[i].result ? cases[i].result : cases[i].text);
        g_assert_cmpstr(again, ==, formatted);
        if (cases[i].note ? !g_str_has_prefix(said->str, cases[i].note) : said->len > 0)
            fail_case("case %u says “%s”", i, said->str);
    }
}

static void
test_deep_nesting(void)
{
    g_autoptr(GString) text = g_string_new(": A\n");

    for (guint i = 0; i < 2000; i++)
        g_string_append(text, i < 1000 ? "IF\n" : "THEN\n");

    g_autofree char *formatted = format(g_string_append(text, ";")->str);
    g_assert_cmpuint(strlen(formatted), <, 2000 * 72);
    g_assert_true(g_str_has_suffix(formatted, "\n    THEN\n  THEN\n;"));
}

/* Generated programs */

#define READERS                                                                                    \
    "\\ @include <case>\n: KEEP DUP C@ 0 DO 1+ DUP C@ C, LOOP DROP ;\n: S, 34 WORD KEEP ;\n"       \
    ": W, 32 WORD KEEP ;\n: MAYBE IF 34 WORD KEEP THEN ;\n1 COMPILER BYTE 32 WORD 1+ C@ C, RUNS> " \
    "DROP ;\n"

static char *
generate(ScriptFunc write, guint32 seed)
{
    g_autoptr(GRand) rand = g_rand_new_with_seed(seed);
    Script script = {rand, .text = g_string_new(NULL)};

    write(&script);
    return g_string_free(script.text, FALSE);
}

static void
end_line(Script *script)
{
    g_string_append_printf(script->text, "%s\n%s", script_choose(script, "||  |\t| \\ IF  "),
                           script_choose(script, "|| |    |\t|\u00A0|  \n |\\ THEN\n"));
}

static void
say(Script *script, const char *words)
{
    g_string_append(script->text, words);
    if (script_one_in(script, 2))
        end_line(script);
    else
        g_string_append_c(script->text, ' ');
}

static void
say_body(Script *script, int depth) /* NOLINT(misc-no-recursion) */
{
    static const char *const structures[] = {"IF|THEN", "IF|ELSE|THEN", "BEGIN|WHILE|REPEAT",
                                             "DO|LOOP", "CASE 1 OF|ENDOF|ENDCASE"};

    for (int count = script_between(script, 1, 3); count > 0; count--) {
        g_auto(GStrv) parts = g_strsplit(structures[script_between(script, 0, 4)], "|", -1);

        say(script, script_choose(script, "DUP|12|.\"  a ; \"|.\"\n   b\"|.\"\nc \"|( d )|ASCII (|"
                                          "( e  \n\t f )|( g  \n\n|BYTE ;|BYTE \\|[ 2 ] LITERAL"));
        for (guint i = 0; parts[i] && depth < 3 && count > 1; i++) {
            say(script, parts[i]);
            if (parts[i + 1])
                say_body(script, depth + 1);
        }
    }
}

static void
write_program(Script *script)
{
    g_string_append(script->text, READERS);
    for (int word = 0; word < 5; word++) {
        g_string_append_printf(script->text, " : W%d ", word);
        say_body(script, 0);
        g_string_append(script->text, ";");
        end_line(script);
        g_string_append_printf(script->text, "CREATE D%d ", word);
        for (int count = script_between(script, 0, 3); count > 0; count--)
            say(script, script_choose(script, "1 ,|S,   a \"|S, b   \n|W, (|W, .\"|1 MAYBE  c  d\"|"
                                              "1 MAYBE e  \n|( f\n  g )"));
        end_line(script);
        g_string_append(script->text,
                        script_choose(script,
                                      "|\\ @code X\nx: ld a,' ' \n  djnz x\n \\ @end\n|"
                                      "\\ @test t\n : T\nIF\nTHEN ;\n T{ -> }T\n\\ @end\n"));
    }
}

static GBytes *
build(const AceRom *rom, const char *text, bool keep_comments)
{
    g_autoptr(AceSource) source = ace_source_read("t.fs", text, NULL);
    g_autoptr(AceDiagnostic) problem = NULL;
    g_autoptr(AceRebuild) rebuild = NULL;

    source->keep_comments = keep_comments;

    g_autofree AceMachine *machine = ace_export_compile(rom, source, NULL, &rebuild, &problem);
    if (!machine) {
        fail_case("%u: %s, in:\n%s", problem->where.line, problem->message, text);
        return g_bytes_new(NULL, 0);
    }
    return ace_export_file(machine, source, &(AceExport){ACE_FORMAT_TAP, .name = "t"}, NULL);
}

static void
test_same_tape(const AceRom *rom, gconstpointer data)
{
    for (guint32 seed = 1; seed <= SEEDS; seed++) {
        g_autofree char *text = generate(write_program, seed);
        g_autofree char *formatted = format(text);
        g_autoptr(GBytes) before = build(rom, text, seed % 2);
        g_autoptr(GBytes) after = build(rom, formatted, seed % 2);

        g_assert_cmpstr(formatted, !=, text);
        if (!g_bytes_equal(before, after))
            fail_case("seed %u builds another tape:\n%s", seed, formatted);
    }
}

static void
write_jumble(Script *script)
{
    g_string_append(script->text, script_one_in(script, 2) ? READERS : "");
    for (int count = 0; count < 40; count++) {
        g_string_append(script->text,
                        script_choose(script,
                                      ":|: A|;|IF|ELSE|THEN|DO|LOOP|CASE|OF|DOES>|(|)|( a )|\\|"
                                      ".\"|\"|S,|W,|MAYBE|BYTE|[|]|CREATE B|1 ,|IMMEDIATE|"
                                      "FORGET A|\\ @code C|\\ @end|\\ @test t|T{|OTHER"));
        g_string_append(script->text, script_choose(script, " | |\n|\n|\n   | \n\t|\n \n"));
    }
}

/* Most of these are wrong in several ways. */
static void
test_jumbles(void)
{
    for (guint32 seed = 1; seed <= (g_test_thorough() ? 300000 : 3000); seed++) {
        g_autofree char *text = generate(write_jumble, seed);
        g_autofree char *formatted = format(text);
        g_autofree char *again = format(formatted);
        g_autofree char *before = phrases_describe("t.fs", text);
        g_autofree char *after = phrases_describe("t.fs", formatted);

        if (!g_str_equal(before, after) || !g_str_equal(again, formatted))
            fail_case("seed %u:\n%s\n====\n%s\n====\n%s", seed, text, formatted, again);
    }
}

/* Files */

#define BYTES(text) g_bytes_new_static(text, sizeof(text) - 1)

static void
test_respacing(void)
{
    const struct {
        GBytes *file, *result;
    } cases[] = {
        {BYTES(": A \r\n1\n\t2\r;"), BYTES(": A\r\n  1\n  2\r;")},
        {BYTES("\xEF\xBB\xBF : A\n\xC2\xA0 1 \\ \xC2\xA3\xA3\xA0\n;"),
         BYTES("\xEF\xBB\xBF: A\n  1 \\ \xC2\xA3\xA3\n;")},
        {BYTES(": A\n\xA0\\ \x93\xE9\x94\n;"), BYTES(": A\n  \\ \x93\xE9\x94\n;")},
        {BYTES("\xFF\xFE \0\\\0 \0\x3D\xD8\x00\xDE \0\r\0\n\0"),
         BYTES("\xFF\xFE\\\0 \0\x3D\xD8\x00\xDE\r\0\n\0")},
        {BYTES("\0:\0 \0A\0\n\0I\0\n\0;"), BYTES("\0:\0 \0A\0\n\0 \0 \0I\0\n\0;")},
        {BYTES("\xFF\xFE\0\0 \0\0\0I\0\0\0"), BYTES("\xFF\xFE\0\0I\0\0\0")},
        {BYTES("1\r  \n2"), NULL},
    };

    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(GBytes) file = cases[i].file;
        g_autoptr(GBytes) wanted = cases[i].result;
        g_autoptr(GError) error = NULL;
        g_autofree char *text = ace_text_decode(file, NULL, NULL);
        g_autofree char *formatted = format(text);
        g_autoptr(GBytes) result = ace_respace(file, formatted, &error);

        if (wanted ? !result || !g_bytes_equal(result, wanted) : result || !error)
            fail_case("case %u", i);
    }
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_set_nonfatal_assertions();
    g_test_add_func("/formatter/structure", test_structure);
    g_test_add_func("/formatter/typing-in-context", test_typing_in_context);
    g_test_add_func("/formatter/cases", test_cases);
    g_test_add_func("/formatter/deep-nesting", test_deep_nesting);
    add_test_for_both_roms("/formatter/same-tape", test_same_tape, NULL);
    g_test_add_func("/formatter/jumbles", test_jumbles);
    g_test_add_func("/formatter/respacing", test_respacing);
    return g_test_run();
}
