/* Art: what the tools do, its text, and what the Ace makes of that. */
#include "art/ace-art-overlap.h"
#include "art/ace-art-refresh.h"
#include "art/ace-art-text.h"
#include "art/ace-tile-merge.h"
#include "machine/ace-video.h"
#include "source/ace-source-read.h"
#include "support/feeding.h"
#include "support/playing.h"
#include "support/roms.h"

#define ROW "| #.......\n"
#define SEVEN_ROWS ROW ROW ROW ROW ROW ROW ROW

static void
assert_pixels(const AceBitmap *bitmap, const char *wanted)
{
    g_autofree char *text = ace_bitmap_to_text(bitmap);

    g_assert_cmpstr(g_strchomp(g_strdelimit(text, "\n", ' ')), ==, wanted);
}

static void
test_transforms(void)
{
    static const char *const wanted[] = {
        [ACE_BITMAP_MIRROR] = ".## ..#",      [ACE_BITMAP_FLIP] = "#.. ##.",
        [ACE_BITMAP_ROTATE] = "## .# ..",     [ACE_BITMAP_INVERT] = "..# .##",
        [ACE_BITMAP_CLEAR] = "... ...",       [ACE_BITMAP_SHIFT_LEFT] = "#.# ..#",
        [ACE_BITMAP_SHIFT_RIGHT] = ".## .#.", [ACE_BITMAP_SHIFT_UP] = "#.. ##.",
        [ACE_BITMAP_SHIFT_DOWN] = "#.. ##.",  [ACE_BITMAP_OUTLINE] = "##o #oo",
    };
    g_autofree AceBitmap *bitmap = ace_bitmap_from_text("| ##.\r\n| #\n");

    for (guint i = 0; i < G_N_ELEMENTS(wanted); i++) {
        g_autofree AceBitmap *result = ace_bitmap_transform(bitmap, i);

        assert_pixels(result, wanted[i]);
    }
    g_assert_null(ace_bitmap_from_text("## DUP"));
    g_assert_null(ace_bitmap_from_text(" "));
}

static void
test_line_and_fill(void)
{
    g_autofree AceBitmap *bitmap = ace_bitmap_new(5, 3);

    ace_bitmap_line(bitmap, 4, 0, 0, 2, true);
    assert_pixels(bitmap, "....# ..##. ##...");
    ace_bitmap_fill(bitmap, 0, 0, true);
    assert_pixels(bitmap, "##### ####. ##...");
    ace_bitmap_rectangle(bitmap, (AceArea){1, 0, 3, 3}, false, ACE_PIXEL_MASK);
    assert_pixels(bitmap, "#ooo# #o#o. #ooo.");
    ace_bitmap_fill(bitmap, 0, 0, ACE_PIXEL_DARK);
    assert_pixels(bitmap, ".ooo# .o#o. .ooo.");
}

static void
test_tiles_and_movers(void)
{
    static const char tile[] = "  solid 8 + Tile A #  \\ mine\n\\ rows\n" SEVEN_ROWS ROW;
    static const char mover[] = "1 1 1 MOVER B ( mine )\n| o#......\n" SEVEN_ROWS;
    g_autofree char *text =
        g_strconcat("\\ @include <levels>\n", tile, "3 TILE C x\nCR\n", mover, NULL);
    g_autoptr(AceSource) source = ace_source_read("a.fs", text, NULL);
    g_autoptr(GPtrArray) known = ace_art_find_in_source(source);
    g_autoptr(GPtrArray) arts = ace_art_find(text);
    AceArt *a = arts->pdata[0];
    g_autoptr(AceArt) b = ace_art_copy(arts->pdata[1]);

    g_assert_cmpuint(arts->len, ==, 2);
    g_assert_cmpuint(known->len, ==, 1);
    g_assert_cmpint(a->letter, ==, '#');
    ace_bitmap_set(a->frames->pdata[0], 7, 7, true);
    g_assert_true(ace_art_lay_out(a, NULL));

    g_autofree char *drawn = ace_art_write(a, tile);
    g_assert_cmpstr(drawn, ==,
                    "  solid 8 + Tile A #  \\ mine\n\\ rows\n" SEVEN_ROWS "| #......#\n");
    g_ptr_array_add(b->frames, ace_bitmap_transform(b->frames->pdata[0], ACE_BITMAP_FLIP));
    g_assert_true(ace_art_lay_out(b, NULL));
    g_assert_false(ace_art_equal(b, arts->pdata[1]));

    g_autofree char *grown = ace_art_write(b, mover);
    g_assert_cmpstr(grown, ==,
                    "1 1 2 MOVER B ( mine )\n| o#......\n" SEVEN_ROWS "\n" SEVEN_ROWS
                    "| o#......\n");
    ace_art_resize(b, 3, 1);
    g_assert_false(ace_art_lay_out(b, NULL));
}

static void
test_mover_mistakes(void)
{
    static const char *const cases[][2] = {
        {"1 1 1 MOVER A\n| x.......\n" SEVEN_ROWS, "each “#”, “o” or “.”"},
        {"1 1 2 MOVER A\n" SEVEN_ROWS ROW, "has 8 rows, and its first line asks for 16"},
        {"1 1 1 MOVER A\n" SEVEN_ROWS ROW ROW, "has 8 rows already"},
        {"3 1 1 MOVER A\n" ROW, "1 or 2 columns"},
    };

    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *text = g_strconcat("\\ @include <movers>\n", cases[i][0], NULL);
        g_autoptr(AceSource) source = ace_source_read("a.fs", text, NULL);
        g_autoptr(GPtrArray) problems =
            g_ptr_array_new_with_free_func((GDestroyNotify) ace_diagnostic_free);

        ace_art_warn(source, problems);
        g_assert_cmpuint(problems->len, ==, 1);
        g_assert_nonnull(strstr(((AceDiagnostic *) problems->pdata[0])->message, cases[i][1]));
    }
}

static void
test_mistakes(void)
{
    static const struct {
        const char *text;
        guint line;
        const char *message;
    } cases[] = {
        {"1 1 1 1 SPRITE A\n" SEVEN_ROWS, 2, "has 7 rows, and its first line asks for 8"},
        {"1 1 1 1 SPRITE A\n" SEVEN_ROWS ROW ROW, 11, "has 8 rows already"},
        {"1 1 1 1 SPRITE A\n| #......\n" SEVEN_ROWS, 3, "8 pixels"},
        {"1 1 1 1 SPRITE A\n" ROW "| X.......\n", 4, "8 pixels"},
        {"1 9 9 2 SPRITE A\n", 2, "1 to 128 cells"},
        {"1 2 2 7 SCENE A\n", 2, "or 128 tiles"},
        {"1 1 1 1 SPRITE A\n| o.......\n" SEVEN_ROWS, 3, "each “#” or “.”"},
    };

    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *text = g_strconcat(ACE_ART_INCLUDE, cases[i].text, NULL);
        g_autoptr(AceSource) source = ace_source_read("a.fs", text, NULL);
        g_autoptr(AceSource) other = ace_source_read("a.fs", cases[i].text, NULL);
        g_autoptr(GPtrArray) problems =
            g_ptr_array_new_with_free_func((GDestroyNotify) ace_diagnostic_free);

        ace_art_warn(other, problems);
        ace_art_warn(source, problems);
        g_assert_cmpuint(problems->len, ==, 1);
        g_assert_cmpuint(((AceDiagnostic *) problems->pdata[0])->where.line, ==, cases[i].line);
        assert_contains(((AceDiagnostic *) problems->pdata[0])->message, cases[i].message);
    }
}

static void
test_comments_stay(void)
{
    const char *old = "  1  1 1 1 sprite A \\ mine\n  |  #.......  ( top )\n\\ rest\n" SEVEN_ROWS;
    g_autoptr(GPtrArray) arts = ace_art_find(old);
    AceArt *art = arts->pdata[0];

    ace_bitmap_set(art->frames->pdata[0], 7, 0, true);
    g_assert_true(ace_art_lay_out(art, NULL));

    g_autofree char *same_size = ace_art_write(art, old);
    g_assert_cmpstr(same_size, ==, edited(old, "#.......  (", "#......#  ("));
    ace_art_resize(art, 1, 2);
    g_assert_true(ace_art_lay_out(art, NULL));

    g_autofree char *taller = ace_art_write(art, old);
    g_assert_true(
        g_str_has_prefix(taller, "  1 1 2 1 SPRITE A \\ mine\n( top )\n\\ rest\n  | #......#\n"));
}

/* Its cells are drawn from so many tiles, or their inverses. */
static void
scribble(GRand *random, AceBitmap *bitmap, int kinds, bool has_blank)
{
    guint64 tiles[ACE_ROWS * ACE_COLUMNS] = {0};
    int columns = bitmap->width / 8;

    for (int i = has_blank; i < kinds; i++)
        tiles[i] = (guint64) g_rand_int(random) << 32 | g_rand_int(random);
    for (int i = 0; i < columns * (bitmap->height / 8); i++)
        ace_bitmap_set_tile(bitmap, i % columns, i / columns,
                            tiles[i < kinds ? i : g_rand_int_range(random, 0, kinds)] ^
                                (g_rand_boolean(random) ? G_MAXUINT64 : 0));
}

static AceArt *
make_art(GRand *random, guint trial)
{
    static const int kinds[] = {1, 8, 9, 31, 32, 33, 120, 121, 127, 128};
    bool is_scene = trial % 3 > 0;
    AceArt *art = is_scene ? ace_art_new(ACE_ART_SCENE, "IT", g_rand_int_range(random, 16, 33),
                                         g_rand_int_range(random, 20, 25))
                           : ace_art_new(ACE_ART_SPRITE, "IT", g_rand_int_range(random, 1, 17),
                                         g_rand_int_range(random, 1, 3));

    if (!is_scene) {
        art->first = g_rand_int_range(random, 0, ACE_CHARACTERS);
        g_ptr_array_add(art->frames, ace_bitmap_copy(art->frames->pdata[0]));
    }
    for (guint i = 0; i < art->frames->len; i++)
        scribble(random, art->frames->pdata[i], kinds[trial % G_N_ELEMENTS(kinds)],
                 g_rand_boolean(random));
    g_assert_true(ace_art_lay_out(art, NULL));
    return art;
}

static void
assert_shows(const AceMachine *machine, const AceBitmap *bitmap, int rows)
{
    AcePicture picture;

    ace_video_render(machine, &picture);
    for (int i = 0; i < bitmap->width * MIN(bitmap->height, rows * 8); i++)
        g_assert_cmpint(ace_picture_pixel(&picture, i % bitmap->width, i / bitmap->width), ==,
                        bitmap->pixels[i]);
}

/* It is found again as it was written, and the Ace shows it to the pixel. */
static void
test_round_trip(const AceRom *rom, gconstpointer unused)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(18);

    for (guint trial = 0; trial < 30; trial++) {
        g_autoptr(AceArt) art = make_art(random, trial);
        g_autofree char *lines = ace_art_write(art, NULL);
        g_autoptr(GPtrArray) found = ace_art_find(lines);
        const AceArt *again = found->pdata[0];
        g_autofree char *text =
            g_strconcat("\\ @include <sprites>\n", lines, ": GO ",
                        art->kind == ACE_ART_SCENE ? "IT" : "IT INSTALL 0 0 1 IT DRAW",
                        " BEGIN 0 UNTIL ;\n\\ @run GO\n", NULL);
        g_autoptr(AceEmulator) emulator = play_start(rom, text);

        g_assert_null(again->problem);
        g_assert_true(ace_art_equal(art, again));
        g_assert_true(ace_bitmap_equal(art->frames->pdata[0], again->frames->pdata[0]));
        assert_shows(ace_emulator_get_machine(emulator), art->frames->pdata[art->frames->len - 1],
                     ACE_ROWS);
    }
}

/* The bottom row is where the Ace keeps the line that it is obeying. */
static void
test_whole_screen(const AceRom *rom, gconstpointer prefix)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    g_autoptr(AceArt) art = ace_art_new(ACE_ART_SCENE, "IT", ACE_COLUMNS, ACE_ROWS);

    scribble(random, art->frames->pdata[0], 100, true);
    g_assert_true(ace_art_lay_out(art, NULL));

    g_autofree char *lines = ace_art_write(art, NULL);
    g_autofree char *text = g_strconcat(prefix, ACE_ART_INCLUDE, lines,
                                        ": TWICE IT IT 7 ;\n: GO TWICE ;\nIT GO . IT\n", NULL);
    g_autoptr(Fed) fed = feed(rom, text);
    g_assert_cmpstr(fed->problem, ==, "");
    g_assert_cmpstr(fed->printed->str, ==, "7 ");
    assert_shows(&fed->session->machine, art->frames->pdata[0], ACE_ROWS - 1);
}

static void
test_too_many_tiles(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(2);
    g_autoptr(AceArt) art = ace_art_new(ACE_ART_SCENE, "IT", ACE_COLUMNS, ACE_ROWS);
    AceBitmap *bitmap = art->frames->pdata[0];
    g_autoptr(GError) error = NULL;
    int changed = 0;

    scribble(random, bitmap, ACE_CHARACTERS, true);
    ace_bitmap_set(bitmap, 255, 191, !ace_bitmap_get(bitmap, 255, 191));
    g_assert_false(ace_art_lay_out(art, &error));
    assert_contains(error->message, "129 different characters");

    g_autofree AceBitmap *before = ace_bitmap_copy(bitmap);
    ace_tile_merge(bitmap, ACE_CHARACTERS);
    g_assert_true(ace_art_lay_out(art, NULL));
    for (int i = 0; i < bitmap->width * bitmap->height; i++)
        changed += bitmap->pixels[i] != before->pixels[i];
    g_assert_cmpint(changed, ==, 1);
}

/* What is sent shows at once, and again when the program next shows it. */
static void
test_live(const AceRom *rom, gconstpointer prefix)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(3);

    for (guint trial = 0; trial < 2; trial++) {
        g_autoptr(AceArt) art = make_art(random, trial);
        g_autofree char *old = ace_art_write(art, NULL);
        g_autofree char *text = g_strconcat(prefix, "\\ @include <sprites>\n", old,
                                            "1 VARIABLE AGAIN\n: GO BEGIN AGAIN @ IF 0 AGAIN ! ",
                                            trial ? "IT" : "IT INSTALL 0 0 1 IT DRAW",
                                            " THEN 0 UNTIL ;\n\\ @run GO\n", NULL);
        g_autoptr(AceEmulator) emulator = play_start(rom, text);
        AceBitmap *bitmap = art->frames->pdata[art->frames->len - 1];

        ace_bitmap_set_tile(bitmap, 0, 0, ~ace_bitmap_get_tile(bitmap, 0, 0));
        g_assert_true(ace_art_lay_out(art, NULL));

        g_autofree char *lines = ace_art_write(art, old);
        g_assert_cmpstr(play_send(emulator, edited(text, old, lines), 0), ==, "IT");
        assert_shows(ace_emulator_get_machine(emulator), bitmap, ACE_ROWS);
        ace_emulator_poke(emulator, play_address(emulator, "AGAIN"), 1);
        play_frames(emulator, 20);
        g_assert_cmpint(play_value(emulator, "AGAIN"), ==, 0);
        assert_shows(ace_emulator_get_machine(emulator), bitmap, ACE_ROWS);
    }
}

/* Characters */

#define EIGHT_ROWS SEVEN_ROWS ROW
#define BAND_OF(row) row row row row row row row row
#define DARK "........"
#define HERO "1 1 1 2 SPRITE HERO\n" EIGHT_ROWS EIGHT_ROWS
#define BRICK "2 1 1 1 SPRITE BRICK\n" EIGHT_ROWS
/* Of its characters 1 to 8, it has a tile for 2, and a blank cell of 3, inverted. */
#define VIEW                                                                                       \
    "1 2 1 8 SCENE VIEW\n" BAND_OF("| " DARK "#......." DARK DARK DARK DARK DARK DARK              \
                                   "\n") "|| 0283\n"

static char *
list_overlaps(const char *program)
{
    g_autofree char *text = g_strconcat("\\ @include <sprites>\n", program, NULL);
    g_autoptr(AceSource) source = ace_source_read("a.fs", text, NULL);
    g_autoptr(GPtrArray) problems =
        g_ptr_array_new_with_free_func((GDestroyNotify) ace_diagnostic_free);
    GString *list = g_string_new(NULL);

    g_autoptr(GPtrArray) arts = ace_art_find_in_source(source);
    ace_art_warn_of_overlaps(source, arts, problems);
    for (guint i = 0; i < problems->len; i++) {
        const AceDiagnostic *problem = problems->pdata[i];

        g_string_append_printf(list, "%u: %s\n", problem->where.line, problem->message);
    }
    return g_string_free(list, FALSE);
}

static void
test_overlaps(void)
{
    static const struct {
        const char *text;
        bool warns;
    } cases[] = {
        {HERO BRICK, true},
        {HERO "3 1 1 1 SPRITE BRICK\n" EIGHT_ROWS, false},
        {"127 1 1 2 SPRITE A\n" EIGHT_ROWS EIGHT_ROWS "0 1 1 1 SPRITE B\n" EIGHT_ROWS, true},
        {HERO "2 1 1 1 SPRITE BRICK \\ Shared with HERO\n" EIGHT_ROWS, false},
        {HERO BRICK "HERO INSTALL BRICK INSTALL", true},
        {HERO BRICK ": GO hero install cls brick install 0 0 0 hero draw ;", true},
        {HERO BRICK ": A CLS HERO INSTALL 0 0 0 HERO DRAW ; : B CLS BRICK INSTALL ; A B A", false},
        {HERO BRICK "HERO INSTALL BRICK 4 + C@ .", false},
        {HERO BRICK ": SET INSTALL ; HERO SET BRICK SET", true},
        {HERO VIEW, true},
        {"3 1 1 1 SPRITE A\n" EIGHT_ROWS VIEW, true},
        {"4 1 1 1 SPRITE A\n" EIGHT_ROWS VIEW, false},
        {VIEW VIEW, false},
        {VIEW HERO ": GO VIEW HERO INSTALL ;", true},
        {VIEW HERO ": SET HERO INSTALL ; : GO SET VIEW CLS 0 0 0 HERO DRAW ;", true},
        {VIEW HERO ": PLAY CLS HERO INSTALL 0 0 0 HERO DRAW ; : GO BEGIN VIEW PLAY 0 UNTIL ;",
         false},
        {VIEW HERO ": GO HERO INSTALL BEGIN CLS 0 0 0 HERO DRAW VIEW 0 UNTIL ;", true},
        {VIEW HERO ": GO VIEW CLS HERO INSTALL 1 IF GO THEN ;", false},
    };
    g_autofree char *first = list_overlaps(HERO BRICK);

    g_assert_cmpstr(first, ==,
                    "19: “BRICK” and “HERO” (a.fs:2) both take character 2: start “BRICK” at 3, "
                    "which is free, or end this line with “\\ shared” if that is meant\n");
    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *found = list_overlaps(cases[i].text);

        if ((*found != '\0') != cases[i].warns)
            fail_case("case %u gives “%s”", i, found);
    }
}

/* The first character of the first piece in @program, once it has another frame. */
static guint
add_frame(const char *program)
{
    g_autofree char *text = g_strconcat(ACE_ART_INCLUDE, program, NULL);
    g_autoptr(AceSource) source = ace_source_read("a.fs", text, NULL);
    g_autoptr(GPtrArray) arts = ace_art_find(text);
    AceArt *art = arts->pdata[0];

    g_ptr_array_add(art->frames, ace_bitmap_copy(art->frames->pdata[0]));
    g_assert_true(ace_art_lay_out_among(art, source, source->file, NULL));
    return art->first;
}

static void
test_free_characters(void)
{
    g_autoptr(AceSource) source = ace_source_read(
        "a.fs", ACE_ART_INCLUDE VIEW "30 1 1 2 SPRITE A\n" EIGHT_ROWS EIGHT_ROWS, NULL);
    g_autoptr(AceArt) sprite = ace_art_new(ACE_ART_SPRITE, "NEW", 2, 1);
    g_autoptr(AceArt) scene = ace_art_new(ACE_ART_SCENE, "NEW", 1, 1);

    g_assert_cmpuint(add_frame(HERO "4 1 1 1 SPRITE B\n" EIGHT_ROWS), ==, 1);
    g_assert_cmpuint(add_frame(HERO "3 1 1 1 SPRITE B\n" EIGHT_ROWS), ==, 4);
    g_assert_cmpuint(add_frame(HERO BRICK), ==, 3);
    g_assert_cmpuint(add_frame("1 1 1 1 SPRITE A\n" EIGHT_ROWS VIEW), ==, 4);
    g_assert_cmpuint(add_frame("31 1 1 1 SPRITE A\n" EIGHT_ROWS), ==, 1);
    g_assert_cmpuint(add_frame("65 1 1 1 SPRITE LETTERS\n" EIGHT_ROWS), ==, 65);
    g_assert_true(ace_art_lay_out_among(sprite, source, source->file, NULL));
    g_assert_cmpuint(sprite->first, ==, 4);
    ace_bitmap_set(scene->frames->pdata[0], 0, 0, true);
    g_assert_true(ace_art_lay_out_among(scene, source, source->file, NULL));
    g_assert_cmpuint(scene->cells[0][0], ==, 29);
}

/* With too few free, a scene still fits. */
static void
test_crowded_scene(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(4);
    AceCharacterSet taken = {0};

    memset(taken.has, true, 100);
    for (int kinds = 27; kinds <= ACE_CHARACTERS; kinds++) {
        g_autoptr(AceArt) art = ace_art_new(ACE_ART_SCENE, "IT", ACE_COLUMNS, 5);

        scribble(random, art->frames->pdata[0], kinds, false);
        g_assert_true(ace_art_lay_out_around(art, &taken, NULL));

        g_autofree char *lines = ace_art_write(art, NULL);
        g_autoptr(GPtrArray) found = ace_art_find(lines);
        g_assert_true(ace_bitmap_equal(art->frames->pdata[0],
                                       ((AceArt *) found->pdata[0])->frames->pdata[0]));
    }
}

/* Every character starts as 55h, so that those which the scene writes can be told. */
static void
test_scene_takes_what_it_uses(const AceRom *rom, gconstpointer prefix)
{
    static const struct {
        const char *scene, *taken;
    } cases[] = {
        {VIEW, " 2 3"},
        {"25 1 1 8 SCENE VIEW\n" BAND_OF("| #......." DARK DARK DARK DARK DARK DARK DARK
                                         "\n") "|| 1A\n",
         " 25 26 32"},
        {"124 3 1 8 SCENE VIEW\n" BAND_OF("| " DARK DARK DARK DARK DARK DARK DARK DARK
                                          "\n") "|| 7D7D03\n",
         " 0 3 125"},
    };

    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *text =
            g_strconcat(prefix, ACE_ART_INCLUDE, cases[i].scene,
                        ": GO 12288 11264 DO 85 I C! LOOP VIEW ;\n\\ @run GO\n", NULL);
        g_autoptr(Fed) fed = feed(rom, text);
        g_autoptr(GPtrArray) arts = ace_art_find(text);
        const AceArt *art = arts->pdata[0];
        g_autoptr(GString) taken = g_string_new(NULL);

        for (guint code = 0; code < ACE_CHARACTERS; code++) {
            guint index = (code - art->first) % ACE_CHARACTERS;
            bool installs = index < art->count && ace_art_installs(art, index);
            guint64 shape = 0;

            memcpy(&shape, fed->session->machine.characters + (gsize) code * 8, sizeof shape);
            g_assert_cmphex(GUINT64_FROM_LE(shape), ==,
                            installs ? art->tiles[index] : 0x5555555555555555);
            if (installs)
                g_string_append_printf(taken, " %u", code);
        }
        g_assert_cmpstr(taken->str, ==, cases[i].taken);
    }
}

static void
test_sprite_installs_blank_cells(const AceRom *rom, gconstpointer unused)
{
    static const guint8 blank[8] = {0};
    g_autoptr(Fed) fed =
        feed(rom, ACE_ART_INCLUDE "65 1 1 1 SPRITE A\n" BAND_OF("| " DARK "\n") "A INSTALL");

    g_assert_cmpmem(fed->session->machine.characters + (gsize) 'A' * 8, 8, blank, 8);
}

/* The first stroke on a new scene shows only in a program that has shown that scene. */
static void
test_first_stroke(const AceRom *rom, gconstpointer unused)
{
    for (guint shows = 0; shows < 2; shows++) {
        g_autoptr(AceArt) was = ace_art_new(ACE_ART_SCENE, "IT", ACE_COLUMNS, ACE_ROWS);

        g_assert_true(ace_art_lay_out(was, NULL));

        g_autoptr(AceArt) is = ace_art_copy(was);
        g_autofree char *lines = ace_art_write(was, NULL);
        g_autofree char *text = g_strconcat(ACE_ART_INCLUDE, lines, ": GO ", shows ? "IT" : "CLS",
                                            " 9 9 AT 1 . BEGIN 0 UNTIL ;\n\\ @run GO\n", NULL);
        g_autoptr(AceEmulator) emulator = play_start(rom, text);
        AceMachine *machine = &emulator->session->machine;

        ace_bitmap_set(is->frames->pdata[0], 0, 0, true);
        g_assert_true(ace_art_lay_out(is, NULL));
        ace_art_refresh(was, is, machine, (AcePokeFunc) ace_machine_poke, machine);
        g_assert_cmpuint(ace_machine_peek(machine, ACE_ADDRESS_VIDEO), ==, shows ? 31 : ' ');
    }
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/art/transforms", test_transforms);
    g_test_add_func("/art/line-and-fill", test_line_and_fill);
    g_test_add_func("/art/tiles-and-movers", test_tiles_and_movers);
    g_test_add_func("/art/mover-mistakes", test_mover_mistakes);
    g_test_add_func("/art/mistakes", test_mistakes);
    g_test_add_func("/art/comments-stay", test_comments_stay);
    g_test_add_func("/art/too-many-tiles", test_too_many_tiles);
    g_test_add_func("/art/overlaps", test_overlaps);
    g_test_add_func("/art/free-characters", test_free_characters);
    g_test_add_func("/art/crowded-scene", test_crowded_scene);
    add_test_for_both_roms("/art/scene-characters/threaded", test_scene_takes_what_it_uses, "");
    add_test_for_both_roms("/art/scene-characters/native", test_scene_takes_what_it_uses,
                           "\\ @native\n\\ @shrink\n");
    add_test_for_both_roms("/art/first-stroke", test_first_stroke, NULL);
    add_test_for_both_roms("/art/blank-sprite", test_sprite_installs_blank_cells, NULL);
    add_test_for_both_roms("/art/round-trip", test_round_trip, NULL);
    add_test_for_both_roms("/art/whole-screen/threaded", test_whole_screen, "");
    add_test_for_both_roms("/art/whole-screen/native", test_whole_screen,
                           "\\ @native\n\\ @shrink\n");
    add_test_for_both_roms("/art/live/threaded", test_live, "");
    add_test_for_both_roms("/art/live/native", test_live, "\\ @native\n");
    return g_test_run();
}
