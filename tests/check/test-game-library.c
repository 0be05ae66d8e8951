/* The library's files for games. */
#include "check/ace-check.h"
#include "machine/ace-keys.h"
#include "machine/ace-video.h"
#include "source/ace-source-read.h"
#include "support/feeding.h"
#include "support/roms.h"

#define TWO_BY_TWO "CREATE S 65 C, 2 C, 2 C, 2 C, "
#define LETTERS ": L 3 0 DO 32 0 DO 65 J + I 31 = 32 * + I J CELL C! LOOP LOOP ; L "
#define EDGES ": E 3 0 DO 0 I CELL 2 TYPE 30 I CELL 2 TYPE LOOP ; 9 0 AT E"

static void
test_results(const AceRom *rom, gconstpointer prefix)
{
    static const char *const cases[][3] = {
        {"canvas", "3 2 CELL . 100 CANVAS ! 1 1 CELL .", "9283 133 "},
        {"canvas",
         "65 9216 C! 9216 9248 1 COPY-ROWS 9216 1 CLEAR-ROWS 9216 9248 0 COPY-ROWS 9248 0 "
         "CLEAR-ROWS 9216 C@ . 9248 C@ .",
         "32 65 "},
        {"sprites", TWO_BY_TWO "0 0 1 S DRAW 9216 3 TYPE 9248 2 TYPE 1 0 S ERASE 9216 2 TYPE",
         "EF GHE "},
        {"sprites", TWO_BY_TWO "-1 -1 0 S DRAW 31 0 0 S DRAW 9216 1 TYPE 9247 2 TYPE 9279 1 TYPE",
         "DA C"},
        {"sprites",
         TWO_BY_TWO "256 0 0 S DRAW 0 -256 0 S DRAW -32768 9 0 S DRAW 0 22 0 S DRAW 0 0 S TOUCHING "
                    ". 1 22 S TOUCHING . 2 22 S TOUCHING .",
         "0 66 0 "},
        {"sprites",
         TWO_BY_TWO "4 4 S 5 5 S OVERLAP? . 4 4 S 6 4 S OVERLAP? . 4 4 S 4 2 S OVERLAP? . -1 0 S 0 "
                    "-1 S OVERLAP? .",
         "1 0 0 1 "},
        {"scroll", LETTERS "1 1 SCROLL-LEFT 2 1 SCROLL-RIGHT 0 0 SCROLL-LEFT " EDGES,
         "AAAaBBb  CCC"},
        {"scroll", LETTERS "0 3 SCROLL-UP " EDGES, "BBBbCCCc    "},
        {"scroll", LETTERS "0 3 SCROLL-DOWN 1 0 SCROLL-DOWN " EDGES, "    AAAaBBBb"},
        {"scroll",
         "CREATE A 129 C, 7 ALLOT CREATE B 192 C, 7 ALLOT CREATE C 8 ALLOT : T A B ROT C SLIDE C "
         "C@ . ; 0 T 1 T 8 T",
         "129 3 192 "},
        {"score", "-1 5 9216 DIGITS! 1234 3 9221 DIGITS! 7 0 9216 DIGITS! 9216 8 TYPE", "65535234"},
        {"score", "65000 VARIABLE V 500 V SCORE+! V @ U. 36 V SCORE+! V @ U.", "65500 65535 "},
        {"score", "9 VARIABLE V 9 V BEST! . 40000 V BEST! . V @ U.", "0 1 40000 "},
        {"frames", ": T FRAME CLOCK 5 WAIT 0 WAIT CLOCK SWAP - . ; T", "5 "},
        {"frames",
         ": T START-PACE CLOCK 10 0 DO I 2 MOD WAIT 2 PACE LOOP CLOCK SWAP - . LATE @ . 3 WAIT 2 "
         "PACE LATE @ . ; T",
         "20 0 1 "},
        {"tunes",
         "TUNE T 3 NOTE A4 4 NOTE c#1 5 NOTE Bb7 6 REST END-TUNE : S 9 0 DO T I + C@ . LOOP ; S 57 "
         "PERIOD . 12 PERIOD .",
         "3 57 4 13 5 94 6 0 0 284 3822 "},
        {"keys", "ASCII Q HELD? . ASCII ? HELD? . ANY-KEY? . JOYSTICK . CONTROLS .", "0 0 0 0 0 "},
    };

    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *text = g_strdup_printf("%s\\ @include <%s>\n5 0 AT %s",
                                                (const char *) prefix, cases[i][0], cases[i][1]);
        g_autoptr(Fed) fed = feed(rom, text);

        if (*fed->problem || !g_str_equal(fed->printed->str, cases[i][2]))
            fail_case("%s: “%s” %s", cases[i][1], fed->printed->str, fed->problem);
    }
}

static void
test_font(const AceRom *rom, gconstpointer prefix)
{
    g_autofree char *text = g_strconcat(
        prefix,
        "\\ @include <font>\n"
        ": GO 12288 11264 DO 85 I C! LOOP 15403 @ RESTORE-FONT 15403 @ SWAP - 4 < . ;\n\\ @run GO",
        NULL);
    g_autoptr(Fed) fresh = feed(rom, "");
    g_autoptr(Fed) restored = feed(rom, text);
    g_autoptr(Fed) wrong = feed(rom, "\\ @include <tunes>\n4 NOTE H4");

    g_assert_true(memcmp(fresh->session->machine.characters, restored->session->machine.characters,
                         ACE_BLOCK_SIZE) == 0);
    g_assert_cmpstr(restored->printed->str, ==, "1 ");
    g_assert_cmpstr(wrong->printed->str, ==, "Not a note\r");
}

static void
test_font_pins_nothing(const AceRom *rom, gconstpointer unused)
{
    g_autoptr(Fed) alone = feed(rom, "\\ @shrink\n\\ @include <font>\n\\ @run RESTORE-FONT");
    g_autoptr(Fed) later =
        feed(rom, "\\ @shrink\n\\ @include <common>\n\\ @include <font>\n\\ @run RESTORE-FONT");

    g_assert_cmpuint(ace_dictionary_bytes_used(&later->session->machine), ==,
                     ace_dictionary_bytes_used(&alone->session->machine));
}

typedef struct {
    AceKeys keys;
    guint64 first, last; /* of the speaker's moves */
    guint moves;
    GString *printed;
} Bench;

static bool
hold_keys(gpointer data, guint frame, AceMachine *machine, AceKeys *keys)
{
    *keys = frame > 1 ? ((Bench *) data)->keys : 0;
    return false;
}

static void
on_speaker(gpointer data, guint64 clock, bool level)
{
    Bench *bench = data;

    bench->first = bench->moves == 0 ? clock : bench->first;
    bench->last = level ? clock : bench->last;
    bench->moves += level;
}

static void
on_print(gpointer data, guint8 character)
{
    g_string_append_c(((Bench *) data)->printed, (char) character);
}

static AceSession *
run_source(const AceRom *rom, const char *text, AceAddOns add_ons, Bench *bench)
{
    g_autoptr(AceSource) source = ace_source_read("a.fs", text, NULL);
    AceSession *session = ace_session_new(rom, source->model, NULL);
    g_autoptr(AceFeeder) feeder =
        ace_feeder_new(session, source, ACE_FEED_FOR_RUN, bench->printed ? on_print : NULL, bench);

    session->machine.add_ons = add_ons;
    session->wiring.listener = bench;
    session->wiring.speaker = on_speaker;
    ace_feeder_watch_frames(feeder, hold_keys, bench);
    g_assert_cmpint(ace_feeder_complete(feeder, 10, NULL), ==, ACE_FEED_DONE);
    return session;
}

static AceSession *
run(const AceRom *rom, const char *words, AceAddOns add_ons, Bench *bench)
{
    g_autofree char *text =
        g_strdup_printf("\\ @include <keys>\n\\ @include <sound>\n\\ @include <ay>\nTUNE T 50 NOTE "
                        "A4 END-TUNE\n: GO %s ;\n\\ @run GO\n",
                        words);

    return run_source(rom, text, add_ons, bench);
}

static void
test_keys(const AceRom *rom, gconstpointer unused)
{
    static const struct {
        const char *held;
        AceKeys switches;
        const char *printed;
    } cases[] = {
        {"qp ", 0, " pq 1 37 "},
        {"ao", 0, "ao 1 10 "},
        {"56m", 0, "56m 1 41 "},
        {"78", 0, "78 1 6 "},
        {"zxcsdfgwert", 0, "cdefgrstwxz 1 0 "},
        {"123409iuylkjhnbv", 0, "012349bhijklnuvy 1 0 "},
        {"", ACE_JOYSTICK_LEFT | ACE_JOYSTICK_FIRE, " 0 40 "},
    };

    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(GString) printed = g_string_new(NULL);
        Bench bench = {cases[i].switches, .printed = printed};

        for (const char *key = cases[i].held; *key; key++)
            bench.keys |= ace_keys_for_character(*key);
        ace_session_free(run(rom,
                             "JOYSTICK DROP 3 WAIT 58 32 DO I HELD? IF I EMIT THEN LOOP 123 97 DO "
                             "I HELD? IF I EMIT THEN LOOP SPACE ANY-KEY? . CONTROLS .",
                             (AceAddOns){.joystick = true}, &bench));
        g_assert_cmpstr(printed->str, ==, cases[i].printed);
    }
}

static void
test_speaker(const AceRom *rom, gconstpointer unused)
{
    static const char *const effects[] = {"BLIP", "ZAP", "BOOM"};
    Bench note = {0};

    ace_session_free(run(rom, "T PLAY", (AceAddOns){0}, &note));
    g_assert_cmpuint(note.moves, ==, 439);
    g_assert_cmpfloat_with_epsilon(
        (note.moves - 1.0) * ACE_CLOCK_HZ / (double) (note.last - note.first), 440, 5);
    for (guint i = 0; i < G_N_ELEMENTS(effects); i++) {
        Bench bench = {0};

        ace_session_free(run(rom, effects[i], (AceAddOns){0}, &bench));
        g_assert_cmpuint(bench.moves, >=, 6);
        g_assert_cmpuint(bench.last - bench.first, <, ACE_FRAME_TSTATES / 3);
    }
}

static void
test_ay(const AceRom *rom, gconstpointer unused)
{
    Bench bench = {0};
    g_autoptr(AceSession) tune = run(rom, "T AY-PLAY 2 AY-TICK 2 AY-TICK 69 AY-PING",
                                     (AceAddOns){.sound_board = ACE_SOUND_BOARD_BOLDFIELD}, &bench);
    g_autoptr(AceSession) quiet =
        run(rom, "ACE-USER AY-BOOM T AY-PLAY 2 AY-TICK AY-QUIET 2 AY-TICK",
            (AceAddOns){.sound_board = ACE_SOUND_BOARD_ACE_USER}, &bench);

    g_assert_cmpmem(tune->machine.ay_registers, 11,
                    ((const guint8[]){230, 0, 115, 0, 0, 0, 0, 28, 13, 16, 0}), 11);
    g_assert_cmpmem(quiet->machine.ay_registers + 6, 5, ((const guint8[]){24, 28, 0, 0, 0}), 5);
}

static void
test_music_finds_a_board(const AceRom *rom, gconstpointer unused)
{
    static const guint8 boards[] = {ACE_SOUND_BOARD_NONE, ACE_SOUND_BOARD_BOLDFIELD,
                                    ACE_SOUND_BOARD_ACE_USER};
    static const char text[] = "\\ @include <music>\n50 SONG S\nPATTERN A\n~| A4 A3:9 N5:7\n"
                               "ORDER A\nEND-SONG\n"
                               ": GO S START-SONG START-PACE 2 MUSIC-PACE ;\n\\ @run GO\n";

    for (guint i = 0; i < G_N_ELEMENTS(boards); i++) {
        Bench bench = {0};
        g_autoptr(AceSession) session =
            run_source(rom, text, (AceAddOns){.sound_board = boards[i]}, &bench);

        if (boards[i] == ACE_SOUND_BOARD_NONE) {
            g_assert_cmpuint(bench.moves, >=, 15);
        } else {
            g_assert_cmpuint(bench.moves, ==, 0);
            g_assert_cmpmem(session->machine.ay_registers, 11,
                            ((const guint8[]){231, 0, 206, 1, 0, 0, 5, 28, 15, 9, 7}), 11);
        }
    }
}

static void
test_no_problems(void)
{
    g_auto(GStrv) files = ace_source_list_library();

    for (char **file = files; *file; file++) {
        g_autofree char *text = g_strdup_printf("\\ @include %s\n", *file);
        g_autoptr(AceCheck) check =
            ace_check_new(builtin_rom(), ace_source_read("a.fs", text, NULL), NULL, 10, NULL);

        g_assert_cmpuint(check->problems->len, ==, 0);
    }
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    add_test_for_both_roms("/game-library/results/threaded", test_results, "");
    add_test_for_both_roms("/game-library/results/native", test_results, "\\ @native\n");
    add_test_for_both_roms("/game-library/font/threaded", test_font, "");
    add_test_for_both_roms("/game-library/font/moved", test_font,
                           "\\ @native\n\\ @shrink\n\\ @include <common>\n");
    add_test_for_both_roms("/game-library/font/pins-nothing", test_font_pins_nothing, NULL);
    add_test_for_both_roms("/game-library/keys", test_keys, NULL);
    add_test_for_both_roms("/game-library/speaker", test_speaker, NULL);
    add_test_for_both_roms("/game-library/ay", test_ay, NULL);
    add_test_for_both_roms("/game-library/music-finds-a-board", test_music_finds_a_board, NULL);
    g_test_add_func("/game-library/no-problems", test_no_problems);
    return g_test_run();
}
