/* Maps as text: their mistakes, writing them back, and what the tools do to them. */
#include "check/ace-check.h"
#include "levels/ace-levels-write.h"
#include "levels/ace-map-sketch.h"
#include "source/ace-source-read.h"
#include "support/feeding.h"
#include "support/roms.h"

#define INCLUDE "\\ @include <levels>\n"
#define ROW "| #.......\n"
#define SEVEN_ROWS ROW ROW ROW ROW ROW ROW ROW
#define HEAD INCLUDE "SOLID TILE BRICK #\n" SEVEN_ROWS ROW "SPOT BATS b\n" /* 11 lines */
#define USE ": GO CAVE 0 DRAW-ROOM BATS SPOTS . ;\nGO\n"

static char *
list_problems(const char *text)
{
    g_autoptr(AceCheck) check = ace_check_new(builtin_rom(), ace_source_read("t", text, NULL), NULL,
                                              ACE_DEFAULT_MAX_SECONDS, NULL);
    GString *all = g_string_new(NULL);

    for (guint i = 0; i < check->problems->len; i++) {
        const AceDiagnostic *problem = check->problems->pdata[i];

        g_string_append_printf(all, "%u:%u: %s\n", problem->where.line, problem->where.column,
                               problem->message);
    }
    return g_string_free(all, FALSE);
}

/* It must be the only one, and must stop Run too. */
static void
expect_mistake(const char *text, const char *wanted)
{
    g_autofree char *problems = list_problems(text);
    g_autoptr(Fed) fed = feed(builtin_rom(), text);

    if (!g_str_has_prefix(problems, wanted) || strchr(problems, '\n')[1] ||
        !g_str_has_prefix(fed->problem, wanted))
        fail_case("wanted %s, but the check gave\n%sand Run gave %s", wanted, problems,
                  fed->problem);
}

static void
test_mistakes(void)
{
    static const char *const cases[][2] = {
        {HEAD "MAP CAVE\n#| ###\n#| ##\n#| ###\nEND-MAP\n" USE,
         "14:5: this row of “CAVE” has 2 tiles, and the map is 3 wide"},
        {HEAD "MAP CAVE\n#| ####\n#| ###\n#| ###\nEND-MAP\n" USE, "13:7: this row of “CAVE” has 4"},
        {HEAD "MAP CAVE\n#| #x#\n#| xxx\nEND-MAP\nMAP PIT\n#| x\nEND-MAP\n" USE,
         "13:5: no TILE or SPOT before the map “CAVE” has the letter “x”"},
        {HEAD "MAP CAVE\n#| #c#\nEND-MAP\nSPOT CATS c\n" USE, "13:5: no TILE or SPOT before"},
        {HEAD "MAP CAVE\n#| ###\n#| # #\nEND-MAP\n" USE, "14:5: a row of “CAVE” must be letters"},
        {HEAD "MAP CAVE\n#| ###\n#| #é#\nEND-MAP\n" USE, "14:5: the Ace has no character é"},
        {HEAD "MAP CAVE\n#| ###\n" USE, "12:5: the map “CAVE” has no END-MAP"},
        {HEAD "MAP CAVE\n#| ###\nMAP PIT\n#| #\nEND-MAP\n" USE, "12:5: the map “CAVE” has no END"},
        {HEAD "MAP CAVE\n#| ###\n#| ###\n", "12:5: the map “CAVE” has no END-MAP"},
        {HEAD "MAP CAVE\n#| ###\nENDMAP\n" USE, "12:5: the map “CAVE” has no END-MAP"},
        {HEAD "MAP CAVE\nEND-MAP\n" USE, "12:5: the map “CAVE” has no rows"},
        {HEAD "MAP CAVE\n24 ROOM-ROWS\n#| #\nEND-MAP\n" USE, "13:1: a room must have 1 to 23"},
        {HEAD "SPOT BEES b\nMAP CAVE\n#| b\nEND-MAP\n" USE,
         "12:11: the letter “b” stands for “BATS” already"},
        {HEAD "SPOT BEES .\nMAP CAVE\n#| b\nEND-MAP\n" USE, "12:11: the letter of “BEES” must be"},
        {HEAD "SPOT BEES\nMAP CAVE\n#| e\nEND-MAP\n" USE, "12:6: “BEES” needs a letter"},
        {HEAD "0 TILE MUD m\n" SEVEN_ROWS "MAP CAVE\n#| m\nEND-MAP\n" USE,
         "12:8: the tile “MUD” needs 8 rows of pixels, and has 7"},
        {HEAD "0 TILE MUD m\n" SEVEN_ROWS ROW ROW, "21:1: the tile “MUD” has its 8 rows"},
        {HEAD "0 TILE MUD m\n| ###\n" SEVEN_ROWS, "13:3: this row of “MUD” must be"},
    };

    for (guint i = 0; i < G_N_ELEMENTS(cases); i++)
        expect_mistake(cases[i][0], cases[i][1]);
}

static char *
write_source(int width, int height)
{
    g_autofree AceTileMap *tiles = ace_tile_map_new(width, height, '#');
    g_autofree char *map = ace_levels_write_map("CAVE", tiles, ACE_ROOM_ROWS);

    return g_strconcat(HEAD, map, USE, NULL);
}

static void
test_limits(void)
{
    g_autofree char *largest = write_source(256, 64);
    g_autofree char *wide = write_source(257, 2);
    g_autofree char *tall = write_source(2, 66);
    g_autofree char *problems = list_problems(largest);

    g_assert_cmpstr(problems, ==, "");
    expect_mistake(wide, "13:260: the map “CAVE” has 257 columns, and a map can have 256");
    expect_mistake(tall, "77:4: the map “CAVE” has 66 rows, and a map can have 64");
}

static void
test_no_mistakes(void)
{
    static const char *const cases[] = {
        ": MAP ; : #| ; MAP #| #|\n",
        INCLUDE ": MAP 1 ; MAP .\n",
        HEAD "\\ MAP OLD\n( MAP OLDER\n#| xx )\nmap cave #| b# #| #b end-map\n" USE,
        HEAD "MAP PIT\n#| b\nEND-MAP\nSPOT BEES b\nMAP CAVE\n#| b\nEND-MAP\n" USE,
        HEAD "9 CONSTANT LOW\nMAP CAVE\nLOW ROOM-ROWS\n#| b\nEND-MAP\n" USE,
        HEAD "MAP CAVE\n#| b 9 ROOM-ROWS\nEND-MAP\n" USE,
    };

    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *problems = list_problems(cases[i]);

        g_assert_cmpstr(problems, ==, "");
    }
}

static void
test_strangers_are_not_edited(void)
{
    g_autoptr(AceSource) source =
        ace_source_read("t", HEAD "MAP CAVE\nLOW ROOM-ROWS\n#| b\nEND-MAP\n", NULL);
    const AceLevelMap *map = source->levels->maps->pdata[0];

    g_assert_null(map->tiles);
    assert_contains(map->problem, "“LOW”");
}

/* Rows with a space between them. */
static AceTileMap *
parse(const char *rows)
{
    g_auto(GStrv) each = g_strsplit(rows, " ", -1);
    g_autofree char *cells = g_strjoinv("", each);
    AceTileMap *tiles = ace_tile_map_new((int) strlen(each[0]), (int) g_strv_length(each), '.');

    memcpy(tiles->cells, cells, (gsize) tiles->width * tiles->height);
    return tiles;
}

static void
assert_change(AceLevelChange change, const char *wanted)
{
    g_autofree char *text = g_strdup_printf("%u-%u %s", change.first, change.last, change.text);

    g_free(change.text);
    g_assert_cmpstr(text, ==, wanted);
}

static void
test_writing_maps(void)
{
    static const struct {
        const char *rows;
        guint room_rows;
        const char *change;
    } cases[] = {
        {"### #b# ###", 22, "15-15   ( é ) #|  #b#  \\ ground\n"},
        {"###. #.#. ###b", 22,
         "13-16   #| ###.\n  \\ the hall\n  ( é ) #|  #.#.  \\ ground\n  #| ###b\n"},
        {"### #.# ### bbb", 22, "16-16   #| ###\n  #| bbb\n"},
        {"###", 22, "15-16   ( é )   \\ ground\n"},
        {"### #.# ###", 11, "12-12 MAP CAVE \\ first\n  11 ROOM-ROWS\n"},
    };
    g_autoptr(AceSource) source = ace_source_read(
        "t",
        HEAD "MAP CAVE \\ first\n  #| ###\n  \\ the hall\n  ( é ) #|  #.#  \\ ground\n  #| ###\n"
             "END-MAP\nMAP PIT 5 ROOM-ROWS #| b #| # END-MAP",
        NULL);
    g_autofree AceTileMap *pit = parse("## b. ..");

    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree AceTileMap *tiles = parse(cases[i].rows);

        assert_change(ace_levels_change_map(source, source->levels->maps->pdata[0], tiles,
                                            cases[i].room_rows),
                      cases[i].change);
    }
    assert_change(ace_levels_change_map(source, source->levels->maps->pdata[1], pit, 12),
                  "18-18 MAP PIT 12 ROOM-ROWS #| ## #| b.\n#| ..\n END-MAP\n");
}

static void
test_writing_tiles(void)
{
    static const struct {
        const char *flags, *flag;
        bool is_set;
        const char *change;
    } cases[] = {
        {"0", "SOLID", true, "2-2 SOLID TILE T t \\ mine\n"},
        {"solid", "SOLID", false, "2-2 0 TILE T t \\ mine\n"},
        {"3", "PLATFORM", true, "2-2 SOLID DEADLY + PLATFORM + TILE T t \\ mine\n"},
        {"NASTY", "SOLID", true, "2-2 NASTY SOLID OR TILE T t \\ mine\n"},
        {.flags = "SOLID 2 *"},
        {.flags = "9"},
    };

    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *text =
            g_strconcat(INCLUDE, cases[i].flags, " TILE T t \\ mine\n" SEVEN_ROWS ROW, NULL);
        g_autoptr(AceSource) source = ace_source_read("t", text, NULL);
        const AceTile *tile = source->levels->tiles->pdata[0];
        g_autofree char *lines = ace_levels_write_tile("0", "T", 't', tile->shape);

        g_assert_cmpstr(lines, ==, "0 TILE T t\n" SEVEN_ROWS ROW);
        g_assert_cmpint(ace_levels_choose_letter(source->levels, "TREE"), ==, 'r');
        if (cases[i].flag)
            assert_change(ace_levels_change_flag(source, tile, cases[i].flag, cases[i].is_set),
                          cases[i].change);
        else
            g_assert_null(tile->flags);
    }
}

static void
test_clipboard(void)
{
    g_autoptr(AceSource) source = ace_source_read("t", HEAD "MAP CAVE\n#| b\nEND-MAP\n", NULL);
    const AceLevelMap *map = source->levels->maps->pdata[0];
    g_autofree AceTileMap *wanted = parse("#b .#");
    g_autofree AceTileMap *pasted = ace_levels_read_rows(map, "  #| #b\r\n.#\r\n", NULL);

    g_assert_true(ace_tile_map_equal(pasted, wanted));
    g_assert_null(ace_levels_read_rows(map, "##\n#", NULL));
    g_assert_null(ace_levels_read_rows(map, "#x", NULL));
    g_assert_null(ace_levels_read_rows(map, "é", NULL));
    g_assert_null(ace_levels_read_rows(map, "\n", NULL));
}

static bool
stroke(AceMapSketch *sketch, AceMapTool tool, int x, int y, int to_x, int to_y)
{
    sketch->tool = tool;
    ace_map_sketch_move(sketch, x, y);
    ace_map_sketch_press(sketch, false);
    ace_map_sketch_move(sketch, to_x, to_y);
    return ace_map_sketch_release(sketch);
}

static void
assert_tiles(const AceTileMap *tiles, const char *wanted)
{
    g_autoptr(GString) text = g_string_new(NULL);

    for (int y = 0; y < tiles->height; y++)
        g_string_append_printf(text, "%s%.*s", y ? " " : "", tiles->width,
                               ace_tile_map_row(tiles, y));
    g_assert_cmpstr(text->str, ==, wanted);
}

static void
test_tools(void)
{
    g_autofree AceTileMap *blank = ace_tile_map_new(5, 3, '.');
    AceMapSketch sketch = {.brush = parse("#")};

    ace_map_sketch_load(&sketch, blank);
    g_assert_true(stroke(&sketch, ACE_MAP_BRUSH, 2, 0, 0, 2));
    assert_tiles(sketch.map, "..#.. .#... #....");
    g_assert_false(stroke(&sketch, ACE_MAP_BRUSH, 2, 0, 2, 0));
    ace_map_sketch_set_brush(&sketch, parse("b"));
    stroke(&sketch, ACE_MAP_FILL, 0, 0, 0, 0);
    assert_tiles(sketch.map, "bb#.. b#... #....");
    stroke(&sketch, ACE_MAP_RECTANGLE, 4, 2, 3, 1);
    stroke(&sketch, ACE_MAP_ERASER, 0, 0, 0, 1);
    assert_tiles(sketch.map, ".b#.. .#.bb #..bb");

    /* A selection stops at the edge, and can be put back. */
    g_assert_false(stroke(&sketch, ACE_MAP_SELECT, 1, 0, 2, 0));
    stroke(&sketch, ACE_MAP_SELECT, 1, 0, 9, 0);
    assert_tiles(sketch.map, "...b# .#.bb #..bb");
    ace_map_sketch_press(&sketch, false);
    ace_map_sketch_move(&sketch, 0, 2);
    assert_tiles(sketch.map, "..... .#.bb b#.bb");
    ace_map_sketch_cancel(&sketch);
    g_assert_true(ace_map_sketch_delete(&sketch));
    assert_tiles(sketch.map, "..... .#.bb #..bb");

    /* Stamps go side by side, and what is under their empty tiles stays. */
    stroke(&sketch, ACE_MAP_PICK, 1, 1, 2, 1);
    assert_tiles(sketch.brush, "#.");
    g_assert_cmpint(sketch.tool, ==, ACE_MAP_BRUSH);
    stroke(&sketch, ACE_MAP_BRUSH, 0, 2, 4, 2);
    assert_tiles(sketch.map, "..... .#.bb #.#b#");
    stroke(&sketch, ACE_MAP_FILL, 0, 0, 0, 0);
    assert_tiles(sketch.map, "#.#.# ###bb #.#b#");
    ace_map_sketch_move(&sketch, 4, 1);
    g_assert_true(ace_map_sketch_paste(&sketch, blank));
    assert_tiles(sketch.map, "#.#.# ###b. #.#b.");
    g_assert_cmpint(sketch.selection.height, ==, 2);
    ace_map_sketch_clear(&sketch);
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/map-text/mistakes", test_mistakes);
    g_test_add_func("/map-text/limits", test_limits);
    g_test_add_func("/map-text/no-mistakes", test_no_mistakes);
    g_test_add_func("/map-text/strangers-are-not-edited", test_strangers_are_not_edited);
    g_test_add_func("/map-text/writing-maps", test_writing_maps);
    g_test_add_func("/map-text/writing-tiles", test_writing_tiles);
    g_test_add_func("/map-text/clipboard", test_clipboard);
    g_test_add_func("/map-text/tools", test_tools);
    return g_test_run();
}
