/* @shrink moves machine code that has a source, and leaves out what ran only while compiling. */
#include "compile/ace-source-map.h"
#include "dictionary/ace-contract.h"
#include "source/ace-source-read.h"
#include "support/feeding.h"
#include "support/loading.h"
#include "support/roms.h"

#include <glib/gstdio.h>

#define UNUSED "CREATE UNUSED 300 ALLOT : FENCE ;\n"
#define GIVES_A " ld e,a\n ld d,0\n rst 10h\n jp (iy)\n"
#define ORDERS 3
#define SHOWN_CELLS (22 * 32)
#define CHARACTER_BYTES 1024

/* It has the program in it, and has run nothing. */
static Fed *
compile(const AceRom *rom, const char *text)
{
    Fed *fed = feed(rom, text);

    g_assert_cmpstr(fed->problem, ==, "");
    return fed;
}

/* Its source is not changed. */
static AceRebuild *
shrink(const Fed *fed, const char *kept, bool native)
{
    AceSource source = *fed->source;
    g_autoptr(GArray) mentions = g_array_new(FALSE, FALSE, sizeof(AceMention));

    g_array_append_val(mentions, ((AceMention){(char *) kept, {.file = source.file}}));
    source.optimising.kept = mentions;
    source.optimising.shrink = true;
    source.optimising.all_native = native;
    source.optimising.where.file = source.file;

    AceRebuild *rebuild = ace_rebuild_new(&fed->session->machine, &source, source.phrases->len);
    ace_rebuild_run(rebuild);
    g_assert_null(rebuild->problem);
    return rebuild;
}

/* What @line prints, and then the screen and the characters, on a fresh Ace that has loaded a tape.
 */
static char *
run_from_tape(const AceRom *rom, const AceMachine *built, const char *line)
{
    g_autoptr(Fed) fed = feed(rom, "");
    g_autofree char *fault = load_from_tape(fed->session, built);
    g_autoptr(GChecksum) sum = g_checksum_new(G_CHECKSUM_MD5);

    g_assert_cmpstr(fault, ==, NULL);
    feed_more(fed, "CLS");
    feed_more(fed, line);
    for (guint i = 0; i < SHOWN_CELLS + CHARACTER_BYTES; i++) {
        guint8 byte = ace_machine_inspect(
            &fed->session->machine,
            i < SHOWN_CELLS ? ACE_ADDRESS_VIDEO + i : ACE_ADDRESS_CHARACTERS + i - SHOWN_CELLS);

        g_checksum_update(sum, &byte, 1);
    }
    return g_strdup_printf("%s%s| %s", fed->printed->str, fed->problem, g_checksum_get_string(sum));
}

/* The words that are kept, with a "!" after each that has its old address. */
static char *
describe(const AceRebuild *rebuild)
{
    GString *text = g_string_new(NULL);

    for (guint i = 0; i < rebuild->report->words->len; i++) {
        const AceWordReport *word = ace_rebuild_word(rebuild, i);

        if (!word->left_out)
            g_string_append_printf(text, "%s%s%s", text->len > 0 ? " " : "", word->label,
                                   word->code_field == word->old_code_field ? "!" : "");
    }
    return g_string_free(text, FALSE);
}

/* Each case is a program that ends with X; what X leaves; the words that are kept; and a reason. */
static const char *const cases[][4] = {
    {"5 VARIABLE V : A ; 6 VARIABLE W\n\\ @code X\n ld de,(V)\n jp on\non: rst 10h\n jp (iy)\n"
     "\\ @end",
     "5", "V X GO"},
    {"5 VARIABLE V 6 VARIABLE W\n\\ @code X\n ld de,(W)\n rst 10h\n jp (iy)\n\\ @end", "6",
     "W X GO"},
    {"CREATE T 1 C, CREATE U 2 C,\n\\ @code X\n ld hl,T\n ld bc,9\n add hl,bc\n ld a,(hl)\n" GIVES_A
     "\\ @end",
     "2", "T U X GO"},
    {"7 CONSTANT K\n\\ @code SUB\n ld a,K\n ret\n\\ @end\n\\ @code IDLE\n call SUB\n jp (iy)\n"
     "\\ @end\n\\ @code X\n call SUB\n" GIVES_A "\\ @end",
     "7", "SUB X GO"},
    {": W 8 ;\n\\ @code X\n call NEXT_FAST\n dw W,1A0Eh\n jp (iy)\n\\ @end", "8", "W X GO"},
    {"\\ @code X\n ld a,4\n ld (on+1),a\non: ld a,0\n" GIVES_A "\\ @end", "4", "X GO"},
    {"\\ @code X\n ld hl,(ways+2)\n jp (hl)\nways: dw one,two\none: jp (iy)\ntwo: ld a,2\n" GIVES_A
     "\\ @end",
     "2", "X GO"},
    {"CREATE B\n\\ @code\n ld a,(n)\n" GIVES_A "n: db 9\n\\ @end\n: X B CALL ;", "9", "B X GO"},
    {"\\ @code X\n ld a,1\n jr on\n align 16\non:" GIVES_A "\\ @end", "1", "X! GO!", "ALIGN"},
    {"CREATE T 3 C,\n: A ;\n\\ @code X\n ld hl,T\n ld l,low(T)\n ld a,(hl)\n" GIVES_A "\\ @end",
     "3", "T! X GO", "“T” must stay at its address: the code of “X” depends"},
    {"\\ @code X\n if $ > 15500\n ld a,1\n else\n ld a,2\n endif\n" GIVES_A "\\ @end", "1",
     "X! GO!", "depends"},
    {"\\ @code X\n if $ > 15440 && $ < 15470\n ld a,2\n else\n ld a,1\n endif\n" GIVES_A "\\ @end",
     "1", "X! GO!", "depends"},
    {"CREATE T 1 C, 2 C,\n: A ;\n\\ @code X\n ld hl,T\n inc l\n ld a,(hl)\n" GIVES_A "\\ @end", "2",
     "T! X GO", "half of that"},
    {"CREATE T 1 C, 2 C,\n: A ;\n\\ @code P\n ld de,T\n rst 10h\n jp (iy)\n\\ @end\n"
     "\\ @code Q\n rst 18h\n inc e\n ld a,(de)\n" GIVES_A "\\ @end\n: X P Q ;",
     "2", "T! P Q X GO", "half of that"},
    {"CREATE T 1 C, 2 C,\n: A ;\n\\ @code P\n ld de,T\n ret\n\\ @end\n"
     "\\ @code X\n call P\n inc e\n ld a,(de)\n" GIVES_A "\\ @end",
     "2", "T! P X GO", "half of that"},
    {"CREATE T 1 C, 2 C,\n: A ;\n\\ @code P\n ld hl,T\n ld a,(hl)\n ld hl,0\n ret\n\\ @end\n"
     "\\ @code Q\n rst 18h\n inc e\n ld a,(de)\n jp (iy)\n\\ @end\n"
     "\\ @code X\n call P\n" GIVES_A "\\ @end",
     "1", "T P X GO"},
    {"CREATE T 6 C,\n: A ;\n\\ @code X\n ld hl,T-97\n ld bc,97\n add hl,bc\n ld a,(hl)\n" GIVES_A
     "\\ @end",
     "6", "UNUSED! T! X GO", "beyond it"},
    {"CREATE T 6 C, T CONSTANT K\n\\ @code X\n ld a,(K)\n" GIVES_A "\\ @end", "6", "T! X GO",
     "must stay"},
    {"\\ @code Y\n jp on\non: ld a,3\n" GIVES_A "\\ @end\nFIND Y 2+ CONSTANT K : X K CALL ;", "3",
     "Y! K! X! GO!", "must stay"},

    /* What has run only while compiling */
    {": LAY , ; DEFINER D LAY DOES> @ ; 4 D X", "4", "D X GO"},
    {": LAY , ; DEFINER D 1+ ASCII A DROP LAY DOES> @ ; 4 D X", "5", "D X GO"},
    {": LAY , ; 2 COMPILER C 1+ LAY RUNS> @ ; : X [ 4 ] C ;", "5", "C X GO"},
    {": LAY , ; DEFINER D LAY DOES> @ ; 4 D Y : X Y DUP 0= IF D THEN ;", "4", "LAY D Y X GO"},
    {": LAY , ; DEFINER D LAY DOES> @ ; DEFINER E 1 D DOES> D ; 4 D Y : X Y ;", "4", "D Y X GO"},
};

static void
test_cases(const AceRom *rom, gconstpointer unused)
{
    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *text = g_strconcat(UNUSED, cases[i][0], "\n: GO X . ;\n", NULL);
        g_autoptr(Fed) fed = compile(rom, text);
        g_autoptr(AceRebuild) rebuild = shrink(fed, "GO", false);
        g_autoptr(AceRebuild) native = shrink(fed, "GO", true);
        g_autofree char *kept = describe(rebuild);
        g_autofree char *printed = run_from_tape(rom, &rebuild->machine, "GO");
        g_autofree char *printed_natively = run_from_tape(rom, &native->machine, "GO");
        g_autofree char *expected = g_strconcat(cases[i][1], " |", NULL);
        const GPtrArray *warnings = rebuild->report->warnings;
        const char *warning = warnings->len > 0 ? warnings->pdata[0] : "";

        if (!g_str_equal(kept, cases[i][2]) || !g_str_has_prefix(printed, expected) ||
            !g_str_equal(printed, printed_natively) ||
            (cases[i][3] ? !strstr(warning, cases[i][3]) : *warning))
            fail_case("%s\nkeeps “%s”, prints “%s”, and warns “%s”", cases[i][0], kept, printed,
                      warning);
    }
}

/* LIST finds the names of the later halves, and the definers only abort. */
static void
test_cut_definers(const AceRom *rom, gconstpointer unused)
{
    g_autoptr(Fed) fed =
        compile(rom, "DEFINER MAKER 1 + 2 * , DOES> @ ; 4 MAKER Y\n"
                     "2 COMPILER LAYER 1 + 2 * , RUNS> @ ; : GO Y [ 5 ] LAYER + . ;\n");
    g_autoptr(AceRebuild) rebuild = shrink(fed, "GO", false);
    g_autofree char *listed = run_from_tape(rom, &rebuild->machine, "GO LIST GO LIST MAKER");
    g_autoptr(AceRebuild) whole = shrink(fed, "MAKER", false);
    g_autofree char *made = run_from_tape(rom, &whole->machine, "9 MAKER Z Z .");

    g_assert_cmpuint(rebuild->report->bytes_before - rebuild->report->bytes_after, ==, 2 * 12);
    assert_contains(listed, "22 ");
    assert_contains(listed, "LAYER");
    assert_contains(listed, "ABORT");
    g_assert_true(g_str_has_prefix(made, "20 |"));
}

/* A block with an ORG stays, and is mended. */
static void
test_block(const AceRom *rom, gconstpointer unused)
{
    g_autofree char *path = NULL;
    g_autoptr(GError) error = NULL;

    g_close(g_file_open_tmp("XXXXXX.asm", &path, &error), NULL);
    g_assert_true(
        g_file_set_contents(path, " org 50000\nget: ld de,(V)\n rst 10h\n jp (iy)\n", -1, &error));

    g_autofree char *text =
        g_strdup_printf(UNUSED "77 VARIABLE V\n\\ @assemble %s\n: GO get CALL . ;\n", path);
    g_autoptr(Fed) fed = compile(rom, text);
    g_autoptr(AceRebuild) rebuild = shrink(fed, "GO", false);
    g_autofree char *kept = describe(rebuild);

    g_assert_cmpstr(kept, ==, "V GO");
    fed->session->machine = rebuild->machine;
    feed_more(fed, "GO");
    g_assert_cmpstr(fed->printed->str, ==, "77 ");
    g_assert_no_errno(g_remove(path));
}

/* The constant is left out, and so is the newer word of the same name. */
static void
test_source_map(void)
{
    g_autoptr(Fed) fed = compile(builtin_rom(), UNUSED "3 CONSTANT N\n"
                                                       "\\ @code X\n dup N\n nop\n edup\n"
                                                       " jp on\non: jp (iy)\n\\ @end\n"
                                                       "DEFINER D 1+ , DOES>\n @ ;\n1 D Y\n"
                                                       ": GO X Y . ;\n"
                                                       "\\ @code X\n xor a\n jp (iy)\n\\ @end\n");
    g_autoptr(AceRebuild) rebuild = shrink(fed, "GO", false);
    g_autoptr(AceSourceMap) map = ace_source_map_new();
    g_autoptr(GPtrArray) sources = g_ptr_array_new();

    g_ptr_array_add(sources, fed->source);
    ace_source_map_set_sources(map, sources);

    const AceDictionary *dictionary = ace_source_map_update(map, &rebuild->machine);
    const AceWord *word = ace_dictionary_word_named(dictionary, "X");
    const AceMappedWord *definer =
        ace_source_map_word(map, ace_dictionary_word_named(dictionary, "D"));

    g_assert_cmpuint(word->start, ==, ACE_USER_WORDS);
    g_assert_cmpuint(ace_source_map_list_code(map)->len, ==, 5);
    g_assert_cmpuint(
        ace_source_map_code_line(map, &rebuild->machine, word->parameters + 6)->where.line, ==, 8);
    g_assert_cmpuint(definer->places[2].line, ==, 11);
}

/* The library */

static char *
include_all(guint order)
{
    g_auto(GStrv) names = ace_source_list_library();
    g_autoptr(GRand) rand = g_rand_new_with_seed(order);
    GString *text = g_string_new(NULL);

    for (guint left = g_strv_length(names); left > 0; left--) {
        guint chosen = order == 0 ? left - 1 : (guint) g_rand_int_range(rand, 0, (int) left);
        char *name = names[chosen];

        g_string_append_printf(text, "\\ @include %s\n", name);
        names[chosen] = names[left - 1];
        names[left - 1] = name;
    }
    return g_string_free(text, FALSE);
}

static guint
count_orders(void)
{
    return g_test_thorough() ? 10 * ORDERS : ORDERS;
}

/* Each word costs a rebuild of the whole library, so only a thorough run tries them all. A few
 * that serve the compiler hold addresses, so they pin words if they are kept. */
static bool
is_tried(const char *name)
{
    static const char *const pinning[] = {"TO", "+TO", "IS", "(HEADER)", ":NONAME", NULL};

    return !g_strv_contains(pinning, name) &&
           (g_test_thorough() || g_str_hash(name) % 4 == 0 || g_str_equal(name, "BOOM"));
}

static void
test_each_library_word(void)
{
    g_autoptr(GHashTable) sizes = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);

    for (guint order = 0; order < count_orders(); order++) {
        g_autofree char *text = include_all(order);
        g_autoptr(Fed) fed = compile(builtin_rom(), text);

        for (guint i = 0; i < fed->source->definitions->len; i++) {
            const char *name = g_array_index(fed->source->definitions, AceDefinition, i).name;

            if (!is_tried(name))
                continue;

            g_autoptr(AceRebuild) rebuild = shrink(fed, name, false);
            guint size = rebuild->report->bytes_after;
            guint first = GPOINTER_TO_UINT(g_hash_table_lookup(sizes, name));

            if (size + rebuild->report->bytes_left_out != rebuild->report->bytes_before ||
                (order > 0 && size != first))
                fail_case("%s takes %u bytes in order %u, and took %u", name, size, order, first);
            if (order == 0)
                g_hash_table_insert(sizes, g_strdup(name), GUINT_TO_POINTER(size));
        }
    }
    g_assert_cmpuint(GPOINTER_TO_UINT(g_hash_table_lookup(sizes, "BOOM")), <, 80);
}

#define EIGHT(text) text text text text text text text text
#define ROW "| ..####.#\n"
#define BALL "1 1 1 1 SPRITE BALL\n" EIGHT(ROW)
#define WIDE "| ##.#....##.#....##.#....##.#....##.#....##.#....##.#....##.#....\n"

/* Between them they run every word of machine code but the printer's, which wants its add-on. */
static const char *const programs[] = {
    ": GO BOOM 200 -3 5 SWEEP 6 RANDOM . ;",
    BALL ": GO BALL INSTALL 5 5 0 BALL DRAW 5 5 BALL TOUCHING . 7 5 0 BALL DRAW 7 5 BALL ERASE ;",
    "1 2 24 8 SCENE WALL\n" EIGHT(WIDE) EIGHT("|| 0102\n|| 0304\n|| 0520\n") ": GO WALL 1 . ;",
    "TUNE T 2 NOTE C4 2 NOTE E4 END-TUNE : GO T PLAY T AY-PLAY 1 AY-TICK 48 PERIOD . ;",
    "CREATE B 8 ALLOT : GO 42 5 3 3 CELL DIGITS! 0 5 SCROLL-LEFT 0 5 SCROLL-DOWN 0 9 SCROLL-UP\n"
    "0 9 SCROLL-RIGHT 9280 9281 3 B SLIDE B @ . 0 11528 C! RESTORE-FONT ;",
    ": GO START-PACE 2 PACE CONTROLS . ASCII Q HELD? . LPRINT 1 . LPRINT-OFF LCOPY\n"
    "3 CASE 3 OF 1 2 2DUP . . . . ENDOF ENDCASE ;",
};

/* The code generator's choices may differ by a few bytes with the order, so its code is not
 * counted. */
static void
test_orders(const AceRom *rom, gconstpointer unused)
{
    guint sizes[G_N_ELEMENTS(programs)][2] = {{0}};

    for (guint i = 0; i < (count_orders() - 1) * G_N_ELEMENTS(programs); i++) {
        guint order = i / G_N_ELEMENTS(programs);
        guint program = i % G_N_ELEMENTS(programs);
        g_autofree char *includes = include_all(order);
        g_autofree char *text = g_strconcat(includes, programs[program], NULL);
        g_autoptr(Fed) fed = compile(rom, text);
        g_autofree char *expected = run_from_tape(rom, &fed->session->machine, "GO");

        for (guint native = 0; native < 2; native++) {
            g_autoptr(AceRebuild) rebuild = shrink(fed, "GO", native);
            g_autofree char *printed = run_from_tape(rom, &rebuild->machine, "GO");
            guint *size = &sizes[program][native];
            guint taken = rebuild->report->bytes_after - rebuild->report->native_bytes;

            *size = order == 0 ? taken : *size;
            if (!g_str_equal(printed, expected) || taken != *size)
                fail_case(
                    "%s\nin order %u, native %u, prints “%s” for “%s”, and takes %u bytes for %u",
                    programs[program], order, native, printed, expected, taken, *size);
        }
    }
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    add_test_for_both_roms("/moving/cases", test_cases, NULL);
    add_test_for_both_roms("/moving/cut-definers", test_cut_definers, NULL);
    add_test_for_both_roms("/moving/block", test_block, NULL);
    g_test_add_func("/moving/source-map", test_source_map);
    g_test_add_func("/moving/each-library-word", test_each_library_word);
    add_test_for_both_roms("/moving/orders", test_orders, NULL);
    return g_test_run();
}
