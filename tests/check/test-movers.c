/* <movers>: every picture that the television draws of generated programs, against a plain model.
 * ACEWRIGHT_SEEDS gives the number of programs for each ROM and each way of building. */
#include "machine/ace-television.h"
#include "source/ace-source-read.h"
#include "support/feeding.h"
#include "support/loading.h"
#include "support/playing.h"
#include "support/roms.h"

#define ROWS 23
#define CELLS (ROWS * ACE_COLUMNS)
#define LINES (ROWS * 8)
#define TURNS 30
#define PACE 3 /* as the largest turns are far beyond what fits in 2 */
#define FRAMES 3
#define MIRRORED 128
#define STAGE 27
#define ART_CODES 90 /* the stage's come after these */
#define SCREEN 9216
#define TURN_AT 10112 /* in the pad: how many turns have been shown, */
#define MEET_AT 10113 /* and what MOVERS-MEET? last gave */

static const struct {
    int columns, rows;
} sizes[] = {{1, 1}, {2, 2}, {1, 2}, {2, 1}, {2, 4}};

typedef struct {
    int x, y, frame, mover;
} Put;

typedef struct {
    guint8 bytes[LINES][ACE_COLUMNS];
} Picture;

typedef struct {
    GRand *random;
    GString *text;
    char pixels[G_N_ELEMENTS(sizes)][FRAMES][32][16];
    guint8 shapes[128][8];
    guint8 room[CELLS], background[CELLS];
    bool covered[CELLS];
    Picture shown[TURNS];   /* by SHOW-MOVERS */
    Picture changed[TURNS]; /* once the next turn has stored to the screen */
    bool meets[TURNS];
} Model;

static int
choose(Model *self, int count)
{
    return g_rand_int_range(self->random, 0, count);
}

static guint8
choose_code(Model *self)
{
    return choose(self, ART_CODES) + 128 * choose(self, 2);
}

/* Art */

static void
write_mover(Model *self, guint mover)
{
    g_string_append_printf(self->text, "%d %d %d MOVER M%u\n", sizes[mover].columns,
                           sizes[mover].rows, FRAMES, mover);
    for (int frame = 0; frame < FRAMES; frame++) {
        for (int y = 0; y < 8 * sizes[mover].rows; y++) {
            char *row = self->pixels[mover][frame][y];

            for (int x = 0; x < 8 * sizes[mover].columns; x++)
                row[x] = "#o.............."[choose(self, frame == 0 ? 16 : 3)];
            g_string_append_printf(self->text, "| %.*s\n", 8 * sizes[mover].columns, row);
        }
    }
}

static void
choose_shapes(Model *self, int first, int count)
{
    for (int i = 0; i < 8 * count; i++)
        self->shapes[first + i / 8][i % 8] = choose(self, 256);
}

static void
write_shapes(Model *self, int first, int columns, int bands)
{
    for (int y = 0; y < 8 * bands; y++) {
        g_string_append(self->text, "| ");
        for (int x = 0; x < 8 * columns; x++) {
            guint8 byte = self->shapes[first + y / 8 * columns + x / 8][y % 8];

            g_string_append_c(self->text, byte << x % 8 & 128 ? '#' : '.');
        }
        g_string_append_c(self->text, '\n');
    }
}

/* The scene's cells have its blank tiles 65 and 66. They lack 67, which stays a letter. */
static void
write_art(Model *self)
{
    guint8 letter[8];

    for (guint i = 0; i < G_N_ELEMENTS(sizes); i++)
        write_mover(self, i);
    choose_shapes(self, 1, 8);
    g_string_append(self->text, "1 2 2 2 SPRITE TREE\n");
    write_shapes(self, 1, 2, 4);

    memcpy(letter, self->shapes[67], sizeof letter);
    choose_shapes(self, 60, 16);
    memset(self->shapes[65], 0, 3 * sizeof letter);
    g_string_append(self->text, "60 3 1 16 SCENE TITLE\n");
    write_shapes(self, 60, 8, 2);
    memcpy(self->shapes[67], letter, sizeof letter);
    g_string_append(self->text, "|| 3C41C2\nCREATE TILE");

    choose_shapes(self, 9, 1);
    for (int i = 0; i < 8; i++)
        g_string_append_printf(self->text, " %u C,", self->shapes[9][i]);
    g_string_append(self->text, "\nCREATE ROOM");
    for (int i = 0; i < CELLS; i++) {
        self->room[i] = choose_code(self);
        g_string_append_printf(self->text, "%c%u C,", i % 8 ? ' ' : '\n', self->room[i]);
    }
}

/* The model */

static char
pixel_at(const Model *self, Put put, int x, int y)
{
    int width = 8 * sizes[put.mover].columns;

    x -= put.x;
    y -= put.y;
    if (x < 0 || x >= width || y < 0 || y >= 8 * sizes[put.mover].rows)
        return '.';
    return self->pixels[put.mover][put.frame % MIRRORED % FRAMES][y]
                       [put.frame >= MIRRORED ? width - 1 - x : x];
}

static void
draw_cell(const Model *self, Picture *picture, int cell)
{
    guint8 code = self->background[cell];

    for (int y = 0; y < 8; y++)
        picture->bytes[cell / ACE_COLUMNS * 8 + y][cell % ACE_COLUMNS] =
            self->shapes[code & 127][y] ^ (code & 128 ? 255 : 0);
}

/* Gives the characters that it takes, which are none unless they are at most @left. */
static int
draw_mover(Model *self, Picture *picture, Put put, int left)
{
    int needed =
        (sizes[put.mover].columns + (put.x % 8 != 0)) * (sizes[put.mover].rows + (put.y % 8 != 0));
    int right = MIN(put.x + 8 * sizes[put.mover].columns, ACE_SCREEN_WIDTH);
    int bottom = MIN(put.y + 8 * sizes[put.mover].rows, LINES);
    int taken = 0;

    for (int y = MAX(put.y, 0); needed <= left && y < bottom; y++) {
        for (int x = MAX(put.x, 0); x < right; x++) {
            guint8 *byte = &picture->bytes[y][x / 8];
            guint8 bit = 128 >> x % 8;
            char pixel = pixel_at(self, put, x, y);

            *byte = pixel == '#' ? *byte | bit : pixel == 'o' ? *byte & ~bit : *byte;
            self->covered[y / 8 * ACE_COLUMNS + x / 8] = true;
            taken = needed;
        }
    }
    return taken;
}

static bool
meet(const Model *self, Put one, Put other)
{
    for (int y = one.y; y < one.y + 32; y++) {
        for (int x = one.x; x < one.x + 16; x++) {
            if (pixel_at(self, one, x, y) != '.' && pixel_at(self, other, x, y) != '.')
                return true;
        }
    }
    return false;
}

/* Turns */

/* Mostly near @crowd, and else at an edge, anywhere on the screen, or far off it. */
static int
choose_place(Model *self, int crowd, int size)
{
    switch (choose(self, 16)) {
    case 0: return choose(self, 40) - 36;
    case 1: return size + 4 - choose(self, 24);
    case 2: return choose(self, size);
    case 3: return crowd + 256 * (choose(self, 2) ? choose(self, 5) - 2 : choose(self, 250) - 125);
    default: return crowd + choose(self, 24) - 12;
    }
}

static Put
write_put(Model *self, int x, int y)
{
    Put put = {.mover = choose(self, G_N_ELEMENTS(sizes))};

    put.x = choose_place(self, x, ACE_SCREEN_WIDTH);
    put.y = choose_place(self, y, LINES);
    put.frame = choose(self, FRAMES + 2);
    put.frame += MIRRORED * choose(self, 2);
    g_string_append_printf(self->text, " %d %d %d M%d", put.x, put.y, put.frame, put.mover);
    return put;
}

/* A store shows at once in @picture, unless it goes behind a mover. */
static void
write_changes(Model *self, Picture *picture, bool new_room)
{
    int cell = choose(self, CELLS);
    bool behind = choose(self, 3) > 0;

    if (new_room) {
        g_string_append(self->text, " ROOM 9216 23 COPY-ROWS\n");
        memcpy(self->background, self->room, CELLS);
        for (int i = 0; i < CELLS; i++)
            draw_cell(self, picture, i);
        return;
    }
    for (int tries = 0; tries < 200 && !self->covered[cell]; tries++)
        cell = choose(self, CELLS);
    self->background[cell] = choose_code(self);
    g_string_append_printf(self->text, " %u %d %s C!\n", self->background[cell], SCREEN + cell,
                           behind ? "BEHIND" : "");
    if (!behind || !self->covered[cell])
        draw_cell(self, picture, cell);
}

static void
write_turn(Model *self, int turn)
{
    Picture before = turn > 0 ? self->shown[turn - 1] : (Picture){0};
    int x = turn / 2 % 5 * 62;
    int y = turn / 2 % 3 * 88;
    int left = STAGE;

    g_string_append_printf(self->text, ": T%d", turn);
    write_changes(self, &before, turn % 11 == 0);
    if (turn > 0)
        self->changed[turn - 1] = before;

    memset(self->covered, 0, sizeof self->covered);
    for (int cell = 0; cell < CELLS; cell++)
        draw_cell(self, &self->shown[turn], cell);
    for (int count = choose(self, 8); count > 0; count--) {
        left -= draw_mover(self, &self->shown[turn], write_put(self, x, y), left);
        g_string_append(self->text, count > 1 ? " PUT-MOVER\n" : " LISTED\n");
    }

    Put one = write_put(self, x, y);
    self->meets[turn] = meet(self, one, write_put(self, one.x, one.y));
    g_string_append_printf(self->text, " MOVERS-MEET? %d TURN ;\n", turn + 1);
    self->changed[turn] = self->shown[turn];
}

static Model *
model_new(const AceSession *fresh, const char *directives, guint seed)
{
    Model *self = g_new0(Model, 1);

    self->random = g_rand_new_with_seed(seed);
    self->text = g_string_new(directives);
    memcpy(self->shapes, fresh->machine.characters, sizeof self->shapes);
    g_string_append(self->text, "\\ @include <canvas>\n\\ @include <frames>\n"
                                "\\ @include <movers>\n" G_STRINGIFY(STAGE) " STAGE ACTORS\n");
    write_art(self);
    g_string_append_printf(self->text, "\n: TURN %d PACE SHOW-MOVERS %d C! %d C! ;\n", PACE,
                           TURN_AT, MEET_AT);
    g_string_append(self->text, "CREATE CAST 0 , 0 , 0 , 0 , 8 ALLOT\n"
                                ": LISTED CAST 14 + ! CAST 12 + ! CAST 10 + ! CAST 8 + !\n"
                                " CAST 0 PUT-MOVERS CAST 2 PUT-MOVERS ;\n");
    for (int turn = 0; turn < TURNS; turn++)
        write_turn(self, turn);
    g_string_append(self->text, ": GO ACTORS TITLE TREE INSTALL TILE 9 SHAPE! START-PACE\n");
    for (int turn = 0; turn < TURNS; turn++)
        g_string_append_printf(self->text, " T%d\n", turn);
    g_string_append(self->text, " 9 WAIT ;\n\\ @run GO\n");
    return self;
}

static void
model_free(Model *self)
{
    g_rand_free(self->random);
    g_string_free(self->text, TRUE);
    g_free(self);
}
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Model, model_free)

/* Playing */

static void
load_and_start(AceSession *session, const char *text)
{
    g_autoptr(AceSource) source = ace_source_read("a.fs", text, NULL);
    g_autoptr(AceFeeder) feeder = ace_feeder_new(session, source, ACE_FEED_FOR_TAPE, NULL, NULL);

    if (ace_feeder_complete(feeder, 10, NULL) != ACE_FEED_DONE)
        g_error("%s", ace_feeder_problem(feeder)->message);

    g_autofree char *problem = load_from_tape(session, &session->machine);
    g_assert_cmpstr(problem, ==, NULL);
    ace_machine_poke(&session->machine, TURN_AT, 0);
    g_assert_true(ace_session_feed(session, (const guint8 *) "GO", 2));
    ace_session_enter(session);
}

/* Each byte must be that of one picture or the other. */
static bool
is_between(const AcePicture *seen, const Picture *one, const Picture *other)
{
    for (int y = 0; y < LINES; y++) {
        for (int column = 0; column < ACE_COLUMNS; column++) {
            guint8 byte = seen->rows[y][column];

            if (byte != one->bytes[y][column] && byte != other->bytes[y][column]) {
                g_test_message("Line %d, column %d has %02X for %02X", y, column, byte,
                               other->bytes[y][column]);
                return false;
            }
        }
    }
    return true;
}

/* The program's own stores to the screen may tear the first picture of a turn. */
static void
play(const AceRom *rom, const char *directives, guint seed)
{
    g_autoptr(AceSession) session = ace_session_new(rom, ACE_MODEL_WITH_RAM(19), NULL);
    g_autoptr(Model) model = model_new(session, directives, seed);
    g_autofree AceTelevision *television = g_new0(AceTelevision, 1);
    AceMachine *machine = &session->machine;
    int pictures = 0;

    load_and_start(session, model->text->str);
    ace_television_connect(television, &session->wiring, machine);
    for (int frame = 0; frame < 200 && pictures < PACE * TURNS; frame++) {
        ace_session_run_freely(session, machine->cpu.clock + ace_machine_rest_of_frame(machine) +
                                            (guint64) ACE_SCREEN_HEIGHT * ACE_LINE_TSTATES);
        if (ace_machine_peek(machine, TURN_AT) == 0)
            continue;

        int turn = pictures / PACE;
        const Picture *first = pictures % PACE ? &model->changed[turn] : &model->shown[turn];

        g_assert_cmpint(ace_machine_peek(machine, TURN_AT), ==, turn + 1);
        if (!is_between(ace_television_look(television, machine), first, &model->changed[turn]))
            fail_case("Seed %u: picture %d of turn %d is wrong", seed, pictures % PACE, turn);
        if (ace_machine_peek(machine, MEET_AT) != model->meets[turn])
            fail_case("Seed %u: MOVERS-MEET? is wrong in turn %d", seed, turn);
        pictures++;
    }
    g_assert_cmpint(pictures, ==, PACE * TURNS);
}

static void
test_pictures(const AceRom *rom, gconstpointer directives)
{
    const char *seeds = g_getenv("ACEWRIGHT_SEEDS");

    for (guint i = 0; i < (seeds ? g_ascii_strtoull(seeds, NULL, 10) : 2); i++)
        play(rom, directives, 1000 * strlen(directives) + i);
}

#define FOUR_ROWS "| ...##...\n| ..#oo#..\n| ..#oo#..\n| ...##...\n"

static void
test_mistakes(const AceRom *rom, gconstpointer unused)
{
    static const char *const cases[][2] = {
        {"0 STAGE A", "2:"},
        {"28 STAGE A", "2:"},
        {"3 1 1 MOVER A", "2:"},
        {"1 5 1 MOVER A", "2:"},
        {"1 1 0 MOVER A", "2:"},
        {"1 1 1 MOVER A\n| ...x....", "3:"},
        {"2 1 1 MOVER A\n| ........", "3:"},
        {"1 1 1 MOVER A\n" FOUR_ROWS "CREATE B\n| ........", "8:"},
        {"1 1 1 MOVER A\n" FOUR_ROWS "1 1 1 MOVER B", "7:"},
    };

    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *text = g_strconcat("\\ @include <movers>\n", cases[i][0], NULL);
        g_autoptr(Fed) fed = feed(rom, text);

        if (!g_str_has_prefix(fed->problem, cases[i][1]) || !strstr(fed->problem, "mover"))
            fail_case("%s: %s", cases[i][0], fed->problem);
    }
}

static void
test_pace(const AceRom *rom, gconstpointer unused)
{
    g_autoptr(Fed) fed =
        feed(rom, "\\ @include <movers>\n"
                  ": T START-PACE CLOCK 10 0 DO I 2 MOD WAIT 2 PACE LOOP CLOCK SWAP - . LATE @ .\n"
                  " START-PACE CLOCK 2 WAIT 2 PACE 2 PACE CLOCK SWAP - . LATE @ . ;\nT");

    g_assert_cmpstr(fed->printed->str, ==, "20 0 5 1 ");
}

#define TILE_ROWS "| #..##..#\n| #..##..#\n| #..##..#\n| #..##..#\n"

/* The room starts at line 8, and the mover's second row is “..#oo#..”. */
static void
test_tiles(const AceRom *rom, gconstpointer unused)
{
    static const struct {
        const char *words;
        guint8 seen;
    } steps[] = {
        {"S CAVE 0 DRAW-ROOM 0 8 0 M PUT-MOVER SHOW-MOVERS", 0x24},
        {"BRICK 0 0 TILE!", 0x24},
        {"0 8 0 M PUT-MOVER SHOW-MOVERS", 0xA5},
        {"SHOW-MOVERS", 0x99},
    };
    GString *text =
        g_string_new("\\ @include <levels>\n\\ @include <movers>\n4 STAGE S\n"
                     "1 1 1 MOVER M\n" FOUR_ROWS FOUR_ROWS
                     "SOLID TILE BRICK #\n" TILE_ROWS TILE_ROWS "MAP CAVE\n#| .#\nEND-MAP\n");

    for (guint i = 0; i < G_N_ELEMENTS(steps); i++) {
        g_string_append_printf(text, "%s\n", steps[i].words);

        g_autoptr(Fed) fed = feed(rom, text->str);
        g_assert_cmpstr(fed->problem, ==, "");
        g_assert_cmphex(ace_video_byte(&fed->session->machine, 9, 0), ==, steps[i].seen);
    }
    g_string_free(text, TRUE);
}

/* The two meet once the top row has been filled. */
static void
test_live_change(const AceRom *rom, gconstpointer unused)
{
    const char *text =
        "\\ @include <movers>\n1 1 1 MOVER M\n" FOUR_ROWS FOUR_ROWS "0 VARIABLE MET\n"
        ": GO BEGIN 0 0 0 M 7 0 0 M MOVERS-MEET? MET ! 0 UNTIL ;\n\\ @run GO";
    g_autoptr(AceEmulator) emulator = play_start(rom, text);

    g_assert_cmpint(play_value(emulator, "MET"), ==, 0);
    g_assert_cmpstr(play_send(emulator, edited(text, "...##...", "oooooooo"), 0), ==, "M");
    play_frames(emulator, 5);
    g_assert_cmpint(play_value(emulator, "MET"), ==, 1);
}

static void
test_pins_nothing(const AceRom *rom, gconstpointer unused)
{
    const char *program =
        "\\ @shrink\n\\ @include <movers>\n4 STAGE S\n1 1 1 MOVER M\n" FOUR_ROWS FOUR_ROWS
        ": GO S 1 2 0 M PUT-MOVER SHOW-MOVERS 1 2 0 M 2 2 0 M MOVERS-MEET? . ;\n\\ @run GO";
    g_autofree char *text = g_strconcat("\\ @include <common>\n", program, NULL);
    g_autoptr(Fed) alone = feed(rom, program);
    g_autoptr(Fed) later = feed(rom, text);

    g_assert_cmpstr(later->printed->str, ==, "1 ");
    g_assert_cmpuint(ace_dictionary_bytes_used(&later->session->machine), ==,
                     ace_dictionary_bytes_used(&alone->session->machine));
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    add_test_for_both_roms("/movers/threaded", test_pictures, "");
    add_test_for_both_roms("/movers/shrunk", test_pictures, "\\ @shrink\n");
    add_test_for_both_roms("/movers/native", test_pictures, "\\ @shrink\n\\ @native\n");
    add_test_for_both_roms("/movers/mistakes", test_mistakes, NULL);
    add_test_for_both_roms("/movers/pace", test_pace, NULL);
    add_test_for_both_roms("/movers/tiles", test_tiles, NULL);
    add_test_for_both_roms("/movers/live-change", test_live_change, NULL);
    add_test_for_both_roms("/movers/pins-nothing", test_pins_nothing, NULL);
    return g_test_run();
}
