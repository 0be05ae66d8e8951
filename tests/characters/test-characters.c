/* The characters that the Ace shares out, and what is read back of that. */
#include "art/ace-art-refresh.h"
#include "art/ace-art-text.h"
#include "characters/ace-character-sheet.h"
#include "check/ace-check.h"
#include "source/ace-source-read.h"
#include "support/feeding.h"
#include "support/roms.h"

#define INCLUDE "\\ @include <characters>\n"
#define EIGHT(row) row row row row row row row row
#define PIXELS EIGHT("| #..#....\n")
#define BALL "AUTO 1 1 1 SPRITE BALL\n" PIXELS
#define BAT "auto 1 1 2 SPRITE BAT\n" PIXELS PIXELS
#define BAND EIGHT("| ................................................#.......##......\n")
#define WALL "AUTO 2 1 8 SCENE WALL\n" BAND "|| 1F20\n"
#define BRICKS "DEFINER BRICK 1 CHARACTERS C, DOES> ; BRICK B1 BRICK B2 BRICK B3\n"

static AceCheck *
check_text(const AceRom *rom, const char *text)
{
    return ace_check_new(rom, ace_source_read("a.fs", text, NULL), NULL, 10, NULL);
}

static void
test_sharing(const AceRom *rom, gconstpointer prefix)
{
    static const char *const cases[][2] = {
        {"12 CHARACTERS . 1 CHARACTERS .", "1 14 "},
        {"13 CHARACTERS . 6 CHARACTERS . 7 CHARACTERS . 5 CHARACTERS .", "14 1 91 7 "},
        {"37 CHARACTERS . 18 CHARACTERS . 12 CHARACTERS . 15 CHARACTERS . 7 CHARACTERS .",
         "91 14 1 33 58 "},
        {"KEEP\" 09z\"\n64 CHARACTERS .", "58 "},
        {"1 8 KEEP-CODES 4 CHARACTERS .", "9 "},
        {"2 1 1 1 SPRITE OWN\n" PIXELS BAT BALL ": GO BAT CODE-OF . BALL CODE-OF . ;\n\\ @run GO",
         "3 1 "},
        {WALL "18 CHARACTERS . 19 CHARACTERS . 18 CHARACTERS .", "91 109 14 "},
        {WALL ": GO WALL 9216 C@ 5 0 AT . ;\n\\ @run GO", "31 "},
    };

    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *text =
            g_strconcat(strstr(cases[i][0], "@run") ? prefix : "", INCLUDE, cases[i][0], NULL);
        g_autoptr(Fed) fed = feed(rom, text);

        if (*fed->problem || !g_str_equal(fed->printed->str, cases[i][1]))
            fail_case("case %u printed “%s” %s", i, fed->printed->str, fed->problem);
    }
}

static void
test_problems(const AceRom *rom, gconstpointer data)
{
    static const char *const cases[][2] = {
        {BALL BAT WALL ": GO WALL BALL INSTALL BAT INSTALL ;", ""},
        {BRICKS "30 CHARACTERS CONSTANT POOL\n" BAT "AUTO 4 2 3 SPRITE HERO\n",
         "21: “SPRITE HERO” failed: it needs 24 characters in a row, and the longest run of the 54 "
         "left is 18; the largest users are POOL (30), BRICK (3), BAT (2); 39 are kept"},
        {"1 127 KEEP-CODES\n" BALL, "3: “SPRITE BALL” failed: there are no characters left; 128"},
        {"37 CHARACTERS CONSTANT A\nKEEP\" a\"", "given out already"},
        {": X 90 15421 C! ABORT ; X", "an error of its own"},
        {BALL "1 1 1 1 SPRITE OWN\n" PIXELS, "character 1: write AUTO in place of the first"},
        {BRICKS "2 1 1 1 SPRITE OWN\n" PIXELS,
         "3: “OWN” takes character 2, which has been given to “B2”"},
        {BRICKS "2 1 1 1 SPRITE OWN \\ shared\n" PIXELS, ""},
        {"31 1 KEEP-CODES\n" WALL, "3: “WALL” borrows character 31, which is kept"},
        {"1 30 KEEP-CODES\n" BALL WALL ": GO BALL INSTALL WALL BALL INSTALL ;",
         "both take character 31"},
        {"1 30 KEEP-CODES\n" BALL WALL ": GO WALL CLS BALL INSTALL ;", ""},
    };

    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *text = g_strconcat(INCLUDE, cases[i][0], NULL);
        g_autoptr(AceCheck) check = check_text(rom, text);
        const AceDiagnostic *first = check->problems->len > 0 ? check->problems->pdata[0] : NULL;
        g_autofree char *found =
            first ? g_strdup_printf("%u: %s", first->where.line, first->message) : g_strdup("");

        if (*cases[i][1] ? !strstr(found, cases[i][1]) : first != NULL)
            fail_case("case %u gave “%s”", i, found);
    }
}

static void
test_sheet(const AceRom *rom, gconstpointer data)
{
    g_autoptr(AceCheck) check =
        check_text(rom, INCLUDE BRICKS BAT "24 1 KEEP-CODES 6 CHARACTERS CONSTANT A\n"
                                           "10 CHARACTERS CONSTANT B\n" WALL);
    g_autoptr(AceCharacterSheet) sheet =
        ace_character_sheet_new(check->source, check->stacks->dictionary);
    g_autofree char *summary = ace_character_sheet_summarise(sheet);
    g_autofree char *left = ace_character_set_format(&sheet->left);

    g_assert_cmpstr(summary, ==, "Characters: 21 in use, 40 kept, 67 left");
    g_assert_cmpstr(left, ==, "12, 25–31, 33–47, 58–64, 91–127");
    g_assert_cmpstr(sheet->owners[3]->name, ==, "B3");
    g_assert_cmpstr(sheet->owners[5]->name, ==, "BAT");
    g_assert_cmpuint(sheet->owners[5]->where.line, ==, 3);
    g_assert_cmphex(sheet->shapes[5], ==, 0x0909090909090909U << 4);
    g_assert_true(sheet->owners[31]->borrows);

    /* A small scene keeps off what others have, and a large one borrows it. */
    for (guint tiles = 20; tiles <= 60; tiles += 40) {
        g_autoptr(AceArt) scene = ace_art_new(ACE_ART_SCENE, "VIEW", 20, 3);
        guint64 shape = 0;

        scene->is_auto = true;
        for (guint i = 0; i < tiles; i++)
            ace_bitmap_set_tile(scene->frames->pdata[0], (int) i % 20, (int) i / 20, i + 1);
        g_assert_true(ace_character_sheet_lay_out_scene(sheet, scene, NULL));
        g_assert_true(ace_art_get_shape(scene, 24, &shape) && shape == 0);
        g_assert_true(ace_art_get_shape(scene, 5, &shape) && (shape != 0) == (tiles == 60));

        g_autofree char *text = ace_art_write(scene, NULL);
        g_autoptr(GPtrArray) again = ace_art_find(text);
        g_assert_true(g_str_has_prefix(text, "AUTO 20 3 "));
        g_assert_null(((AceArt *) again->pdata[0])->problem);
        g_assert_true(ace_bitmap_equal(((AceArt *) again->pdata[0])->frames->pdata[0],
                                       scene->frames->pdata[0]));
    }
}

/* An edit reaches the characters that the Ace chose, and a new frame spoils no neighbour. */
static void
test_refresh(const AceRom *rom, gconstpointer data)
{
    g_autoptr(Fed) fed = feed(rom, INCLUDE BAT BALL "BALL INSTALL");
    AceMachine *machine = &fed->session->machine;
    g_autoptr(AceDictionary) dictionary = ace_dictionary_list(machine);
    g_autoptr(GPtrArray) arts = ace_art_find_in_source(fed->source);

    ace_art_place_all(arts, fed->source, dictionary);

    g_autoptr(AceArt) is = ace_art_copy(arts->pdata[1]);
    g_autofree char *text = ace_art_write(is, BALL);
    g_assert_cmpstr(text, ==, BALL);
    is->tiles[0] = is->tiles[1] = 0x77;
    is->count = 2;
    ace_art_refresh(arts->pdata[1], is, machine, (AcePokeFunc) ace_machine_poke, machine);
    g_assert_cmphex(ace_machine_inspect(machine, ACE_ADDRESS_CHARACTERS + 4 * 8), !=, 0x77);
    is->count = 1;
    ace_art_refresh(arts->pdata[1], is, machine, (AcePokeFunc) ace_machine_poke, machine);
    g_assert_cmphex(ace_machine_inspect(machine, ACE_ADDRESS_CHARACTERS + 3 * 8), ==, 0x77);
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    add_test_for_both_roms("/characters/sharing/threaded", test_sharing, "");
    add_test_for_both_roms("/characters/sharing/native", test_sharing, "\\ @native\n\\ @shrink\n");
    add_test_for_both_roms("/characters/problems", test_problems, NULL);
    add_test_for_both_roms("/characters/sheet", test_sheet, NULL);
    add_test_for_both_roms("/characters/refresh", test_refresh, NULL);
    return g_test_run();
}
