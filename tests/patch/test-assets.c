/* Maps, tiles and songs are edited at random while a game plays them, on a nearly full 19K Ace. */
#include "dictionary/ace-contract.h"
#include "dictionary/ace-load-check.h"
#include "support/playing.h"
#include "support/roms.h"

#define STROKES (g_test_thorough() ? 200 : 5)
#define MAP_COLUMNS 64
#define ROOM_ROWS 22
#define MOST_NOTES 40
#define SPARE_BYTES 1700
#define WALL_PIXELS 8

typedef struct {
    const char *directives;
    guint ballast;
    char maps[2][ROOM_ROWS][MAP_COLUMNS + 1];
    guint8 wall[WALL_PIXELS];
    guint notes, octave;
} Game;

static void
write_tile(GString *text, const char *head, const guint8 *rows)
{
    g_string_append(text, head);
    for (guint i = 0; i < WALL_PIXELS * 8; i++)
        g_string_append_printf(text, "%s%c%s", i % 8 ? "" : "| ",
                               rows[i / 8] << i % 8 & 0x80 ? '#' : '.', i % 8 == 7 ? "\n" : "");
}

/* It keeps the song's address in a variable of its own, and starts it again from there. */
static char *
write_game(const Game *game)
{
    GString *text = g_string_new("\\ @ram 19\n\\ @include <levels>\n\\ @include <music>\n");

    g_string_append(text, game->directives);
    write_tile(text, "SOLID TILE WALL #\n", game->wall);
    write_tile(text, "0 TILE COIN o\n", (const guint8[WALL_PIXELS]){0, 24, 60, 60, 24});
    for (guint map = 0; map < G_N_ELEMENTS(game->maps); map++) {
        g_string_append_printf(text, "\nMAP CAVE%u\n", map);
        for (guint row = 0; row < ROOM_ROWS; row++)
            g_string_append_printf(text, "#| %s\n", game->maps[map][row]);
        g_string_append(text, "END-MAP\n");
    }
    g_string_append(text, "\n1 SONG THEME\nPATTERN A\n");
    for (guint i = 0; i < game->notes; i++)
        g_string_append_printf(text, "~| %c%u . %s\n", 'A' + i % 7, game->octave,
                               i % 3 ? "." : "N4:9");
    g_string_append_printf(
        text,
        "\nLOOPING A\nEND-SONG\n\nCREATE BALLAST %u ALLOT\n"
        "0 VARIABLE TURNS  0 VARIABLE TUNE  0 VARIABLE WANTED  0 VARIABLE SHOWN\n"
        "0 VARIABLE WALLS  0 VARIABLE COINS  8 8 BOX HERO\n"
        ": ENTER WANTED @ DUP SHOWN ! IF CAVE1 ELSE CAVE0 THEN 1 DRAW-ROOM TUNE @ START-SONG ;\n"
        ": TURN WANTED @ SHOWN @ - IF ENTER THEN 300 40 HERO BOX! 3 9 HERO MOVE-BOX DROP\n"
        "  TURNS @ 1+ TURNS ! 2 MUSIC-PACE ;\n"
        ": GAME 0 BALLAST C! WALL WALLS ! COIN COINS ! THEME TUNE ! CLS ENTER START-PACE\n"
        "  BEGIN TURN 0 UNTIL ;\n"
        "\\ @keep TURNS WANTED WALLS COINS\n\\ @run GAME\n",
        game->ballast);
    return g_string_free(text, FALSE);
}

static void
paint(Game *game, GRand *rand, guint map)
{
    int row = g_rand_int_range(rand, 0, ROOM_ROWS);
    int column = g_rand_int_range(rand, 0, MAP_COLUMNS);
    int length = g_rand_int_range(rand, 1, 12);
    char *at = &game->maps[map][row][column];

    memset(at, *at == '.' ? "#o"[g_rand_boolean(rand)] : '.', MIN(length, MAP_COLUMNS - column));
}

static AceEmulator *
start(const AceRom *rom, const Game *game)
{
    g_autofree char *text = write_game(game);
    AceEmulator *emulator = play_start(rom, text);

    play_frames(emulator, 10);
    g_assert_nonnull(emulator->feeder);
    return emulator;
}

static guint
count_spare(const AceMachine *machine)
{
    return ace_machine_ram_end(machine) - ace_machine_peek16(machine, ACE_SYSVAR_STKBOT);
}

/* The threads must fit too, before they are shrunk. */
static AceEmulator *
start_nearly_full(const AceRom *rom, Game *game)
{
    g_autoptr(AceEmulator) trial = start(rom, game);
    guint spare = count_spare(ace_emulator_get_machine(trial));

    game->ballast +=
        MIN(spare, trial->rebuild ? count_spare(&trial->rebuild->threaded) : spare) - SPARE_BYTES;
    return start(rom, game);
}

static void
assert_room_is_shown(AceEmulator *emulator, const Game *game, guint map)
{
    const AceMachine *machine = ace_emulator_get_machine(emulator);
    int wall = play_value(emulator, "WALLS");
    int coin = play_value(emulator, "COINS");

    for (guint i = 0; i < ROOM_ROWS * ACE_COLUMNS; i++) {
        char letter = game->maps[map][i / ACE_COLUMNS][ACE_COLUMNS + i % ACE_COLUMNS];

        g_assert_cmpint(ace_machine_peek(machine, ACE_ADDRESS_VIDEO + ACE_COLUMNS + i), ==,
                        letter == '#'   ? wall
                        : letter == 'o' ? coin
                                        : ' ');
    }
    for (guint i = 0; i < WALL_PIXELS; i++)
        g_assert_cmpuint(ace_machine_inspect(machine, ACE_ADDRESS_CHARACTERS + 8 * wall + i), ==,
                         game->wall[i]);
}

static int
count_rows_played(AceEmulator *emulator)
{
    return ace_machine_peek16(ace_emulator_get_machine(emulator),
                              play_address(emulator, "(SONG-TRACK)") + 17);
}

/* The note of the first voice is 16 * octave + semitone. */
static void
assert_song_is_played(AceEmulator *emulator, const Game *game)
{
    static const guint semitones[] = {9, 11, 0, 2, 4, 5, 7};
    guint row = (count_rows_played(emulator) - 1) % game->notes;

    g_assert_cmpuint(ace_machine_peek(ace_emulator_get_machine(emulator),
                                      play_address(emulator, "(SONG-TRACK)") + 10),
                     ==, 16 * game->octave + semitones[row % 7]);
}

/* The first strokes are one of each kind. */
static void
make_stroke(Game *game, GRand *rand, guint number)
{
    guint kind = number < 5 ? number : (guint) g_rand_int_range(rand, 0, 5);

    if (kind < 3) {
        paint(game, rand, kind % 2);
    } else if (kind == 3) {
        game->notes = g_rand_int_range(rand, 1, MOST_NOTES);
        game->octave = game->octave % 6 + 1;
    } else {
        game->wall[g_rand_int_range(rand, 0, WALL_PIXELS)] ^= g_rand_int_range(rand, 1, 256);
    }
}

static void
test_strokes(const AceRom *rom, gconstpointer directives)
{
    g_autoptr(GRand) rand = g_rand_new_with_seed(strlen(directives) + (rom == builtin_rom()));
    Game game = {directives, 1, .wall = {255, 129, 129, 255}, .notes = 3, .octave = 4};

    for (guint i = 0; i < 2 * ROOM_ROWS; i++)
        memset(game.maps[i % 2][i / 2], '.', MAP_COLUMNS);
    for (guint i = 0; i < 120; i++)
        paint(&game, rand, i % 2);

    g_autoptr(AceEmulator) emulator = start_nearly_full(rom, &game);
    const AceMachine *machine = ace_emulator_get_machine(emulator);
    guint first_spare = count_spare(machine);
    guint map = 0;

    for (guint i = 0; i < STROKES; i++) {
        int rows = count_rows_played(emulator);

        make_stroke(&game, rand, i);

        g_autofree char *text = write_game(&game);
        const char *outcome = play_send(emulator, text, 0);
        int turns = play_value(emulator, "TURNS");
        g_test_message("%u bytes spare: %s", count_spare(machine), outcome);
        g_assert_true(*outcome && !strchr(outcome, ':') && !strchr(outcome, ';'));
        g_assert_cmpuint(count_spare(machine) + SPARE_BYTES, >, first_spare);
        assert_room_is_shown(emulator, &game, map);
        play_frames(emulator, 8);
        g_assert_cmpint(play_value(emulator, "TURNS"), >, turns);
        g_assert_cmpint(count_rows_played(emulator), >, rows);
        if (i % 3 == 1) {
            ace_emulator_poke(emulator, play_address(emulator, "WANTED"), map = !map);
            play_frames(emulator, 12);
        }
        assert_room_is_shown(emulator, &game, map);
        assert_song_is_played(emulator, &game);
    }

    g_autoptr(AceDictionary) dictionary = ace_dictionary_list(machine);
    g_assert_cmpuint(dictionary->problems->len, ==, 0);
    g_assert_cmpint(ace_load_forecast(dictionary, 19).outcome, ==, ACE_LOAD_UNCHANGED);
}

/* A definer of the user's own */

#define LISTS                                                                                      \
    "\\ @ram 3\n0 VARIABLE BODY  0 VARIABLE SEEN\n"                                                \
    "DEFINER LIST 2 , DOES> ;\n"                                                                   \
    ": (LIST-CHANGED) DUP @ + BODY ! ;\n"                                                          \
    "LIST SCORES 7 , 0 ,\n"                                                                        \
    ": SUM 0 BODY @ BEGIN DUP @ WHILE DUP @ ROT + SWAP 2+ REPEAT DROP ;\n"                         \
    ": GAME SCORES (LIST-CHANGED) BEGIN SUM SEEN ! 0 UNTIL ;\n\\ @run GAME\n"

static void
test_own_definer(void)
{
    g_autoptr(AceEmulator) emulator = play_start(builtin_rom(), LISTS);

    g_assert_cmpstr(play_send(emulator, edited(LISTS, "7 ,", "7 , 8 , 9 ,"), 5), ==, "SCORES");
    play_frames(emulator, 5);
    g_assert_cmpint(play_value(emulator, "SEEN"), ==, 24);
    g_assert_cmpstr(play_send(emulator, edited(LISTS, "7 ,", "5 ,"), 5), ==, "SCORES");
    play_frames(emulator, 5);
    g_assert_cmpint(play_value(emulator, "SEEN"), ==, 5);
}

static void
assert_refused(const char *text, const char *changed, const char *reason)
{
    g_autoptr(AceEmulator) emulator = play_start(builtin_rom(), text);

    g_assert_nonnull(strstr(play_send(emulator, changed, 0), reason));
    play_frames(emulator, 5);
    g_assert_cmpint(play_value(emulator, "SEEN"), ==, 7);
}

static void
test_refusals(void)
{
    const char *full = edited(LISTS, "7 , 0 ,", "7 , 0 , 400 ALLOT");
    const char *held = edited(LISTS, "BEGIN SUM", "BODY @ BEGIN SUM");
    const char *fails = edited(LISTS, "BODY ! ;", "DUP @ 7 - IF ABORT THEN BODY ! ;");
    const char *deaf = edited(LISTS, "(LIST-CHANGED)", "OPEN");

    assert_refused(full, edited(full, "7 ,", "7 , 8 ,"), "there is no room");
    assert_refused(held, edited(held, "7 ,", "7 , 8 ,"), "in the middle of reading a table");
    assert_refused(fails, edited(fails, "7 ,", "6 , 8 ,"), "has failed on the new “SCORES”");
    assert_refused(deaf, edited(deaf, "7 ,", "7 , 8 ,"), "has changed size");
}

/* LISTEN is machine code, and does not return while a title's song loops. */
static void
test_title_song(const AceRom *rom, gconstpointer data)
{
    const char *text = "\\ @include <music>\n1 SONG THEME\nPATTERN A\n~| A4 . .\nLOOPING A\n"
                       "END-SONG\n: TITLE THEME PLAY-SONG ;\n\\ @run TITLE\n";
    g_autoptr(AceEmulator) emulator = play_start(rom, text);

    g_assert_cmpstr(play_send(emulator, edited(text, "A4 . .", "A5 . .\n~| B5 . ."), 4), ==,
                    "THEME");
    for (guint i = 0; i < 3; i++) {
        play_frames(emulator, 3);
        assert_song_is_played(emulator, &(Game){.notes = 2, .octave = 5});
    }
}

#define BLANK_ROWS "| ........\n| ........\n| ........\n| ........\n| ........\n| ........\n"

static guint8
read_shape(AceEmulator *emulator, guint row)
{
    const AceMachine *machine = ace_emulator_get_machine(emulator);
    guint8 code = ace_machine_peek(machine, ACE_ADDRESS_VIDEO);

    return ace_machine_inspect(machine, ACE_ADDRESS_CHARACTERS + 8 * code + row);
}

/* The mover is in front of the sprite, so the first cell shows both. */
static void
test_movers(const AceRom *rom, gconstpointer directives)
{
    const char *text =
        edited("\\ @include <movers>\n\\ @include <frames>\n\\ directives\n4 STAGE ACTORS\n"
               "AUTO 1 1 1 SPRITE BUSH\n| ........\n| ....####\n" BLANK_ROWS
               "1 1 1 MOVER HERO\n| ##......\n| ........\n" BLANK_ROWS
               ": GAME CLS ACTORS BUSH INSTALL BUSH CODE-OF 9216 C! START-PACE\n"
               "  BEGIN 0 0 0 HERO PUT-MOVER 2 PACE SHOW-MOVERS 0 UNTIL ;\n\\ @run GAME\n",
               "\\ directives\n", directives);
    g_autoptr(AceEmulator) emulator = play_start(rom, text);

    play_frames(emulator, 20);
    g_assert_cmphex(read_shape(emulator, 0) << 8 | read_shape(emulator, 1), ==, 0xC00F);
    text = edited(edited(text, "##......", "#.#....."), "....####", ".....#.#");
    g_assert_cmpstr(play_send(emulator, text, 0), ==, "BUSH HERO");
    play_frames(emulator, 6);
    g_assert_cmphex(read_shape(emulator, 0) << 8 | read_shape(emulator, 1), ==, 0xA005);
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    add_test_for_both_roms("/assets/strokes/threaded", test_strokes, "");
    add_test_for_both_roms("/assets/strokes/native", test_strokes, "\\ @native\n\\ @shrink\n");
    if (g_test_thorough()) {
        add_test_for_both_roms("/assets/strokes/shrunk", test_strokes, "\\ @shrink\n");
        add_test_for_both_roms("/assets/strokes/native-whole", test_strokes, "\\ @native\n");
    }
    add_test_for_both_roms("/assets/title-song", test_title_song, NULL);
    add_test_for_both_roms("/assets/movers", test_movers, "\\ @native\n\\ @shrink\n");
    g_test_add_func("/assets/own-definer", test_own_definer);
    g_test_add_func("/assets/refusals", test_refusals);
    return g_test_run();
}
