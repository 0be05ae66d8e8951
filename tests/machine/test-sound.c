/* The speaker, the sound boards, the joystick and the colour board. */
#include "machine/ace-ay.h"
#include "machine/ace-keys.h"
#include "machine/ace-sound.h"
#include "machine/ace-video.h"
#include "support/feeding.h"
#include "support/roms.h"

#include <math.h>

#define FRAMES 50

/* A second of what @line sounds like. */
static GArray *
record(const AceRom *rom, guint8 board, const char *line)
{
    g_autoptr(AceSession) session = ace_session_new(rom, ACE_MODEL_WITH_RAM(3), NULL);
    g_autofree AceSound *sound = g_new(AceSound, 1);
    GArray *recording = g_array_new(FALSE, FALSE, sizeof(gint16));
    guint64 start = 0;

    ace_sound_init(sound);
    session->machine.add_ons.sound_board = board;
    ace_session_feed(session, (const guint8 *) line, strlen(line));
    ace_session_enter(session);
    start = session->machine.cpu.clock;
    for (guint frame = 1; frame <= FRAMES; frame++) {
        guint count = 0;

        ace_sound_listen(sound, &session->machine, &session->wiring);
        ace_session_run_freely(session, start + frame * ACE_FRAME_TSTATES);

        const gint16 *samples =
            ace_sound_take(sound, &session->wiring, session->machine.cpu.clock, &count);
        g_array_append_vals(recording, samples, count);
    }
    g_assert_cmpfloat_with_epsilon(
        recording->len, (double) FRAMES * ACE_FRAME_TSTATES * ACE_SOUND_RATE / ACE_CLOCK_HZ, 1.5);
    return recording;
}

/* Of one frequency, in the second half. */
static double
strength(const GArray *recording, double hertz)
{
    guint count = recording->len / 2;
    double sums[2] = {0, 0};

    for (guint i = 0; i < count; i++) {
        double sample =
            g_array_index(recording, gint16, count + i) * (1 - cos(2 * G_PI * i / count));

        sums[0] += sample * cos(2 * G_PI * hertz * i / ACE_SOUND_RATE);
        sums[1] += sample * sin(2 * G_PI * hertz * i / ACE_SOUND_RATE);
    }
    return hypot(sums[0], sums[1]) / count;
}

static double
pitch(const GArray *recording)
{
    guint rises = 0;
    guint count = recording->len / 2;
    bool high = false;

    for (guint i = count; i < recording->len; i++) {
        gint16 sample = g_array_index(recording, gint16, i);

        rises += !high && sample > 1000;
        high = high ? sample > -1000 : sample > 1000;
    }
    return (double) rises * ACE_SOUND_RATE / count;
}

static void
test_beep(const AceRom *rom, gconstpointer data)
{
    g_autoptr(GArray) beep = record(rom, ACE_SOUND_BOARD_NONE, "100 2000 beep");
    g_autoptr(GArray) prompt = record(rom, ACE_SOUND_BOARD_NONE, "");
    g_autoptr(GArray) after = record(rom, ACE_SOUND_BOARD_NONE, "100 100 beep");

    g_assert_cmpfloat_with_epsilon(pitch(beep), 1250, 25);
    for (guint i = 0; i < prompt->len; i++)
        g_assert_cmpint(g_array_index(prompt, gint16, i), ==, 0);
    g_assert_cmpint(g_array_index(after, gint16, after->len - 1), ==, 0);
}

static void
test_boards(void)
{
    static const char *const lines[] = {
        [ACE_SOUND_BOARD_BOLDFIELD] = ": w 253 out 255 out ; 100 0 w 62 7 w 15 8 w",
        [ACE_SOUND_BOARD_ACE_USER] = ": w 221 out 223 out ; 100 2 w 61 7 w 15 9 w",
    };

    for (guint board = 0; board < G_N_ELEMENTS(lines); board++) {
        for (guint line = 1; line < G_N_ELEMENTS(lines); line++) {
            g_autoptr(GArray) recording = record(builtin_rom(), board, lines[line]);
            g_assert_cmpfloat_with_epsilon(pitch(recording), board == line ? 1625000 / 1600.0 : 0,
                                           4);
        }
    }
}

static void
test_either_board(const AceRom *rom, gconstpointer data)
{
    g_autoptr(Fed) fed = feed(rom, "");

    fed->session->machine.add_ons.sound_board = ACE_SOUND_BOARD_EITHER;
    feed_more(fed,
              "0 253 OUT 77 255 OUT 2 221 OUT 88 223 OUT 255 IN . 0 253 OUT 221 IN . 223 IN .");
    g_assert_cmpstr(fed->printed->str, ==, "88 77 32 ");
}

/* The third and fifth harmonics of this tone would fold back to 17,531 and 2,781 Hz. */
static void
test_no_aliases(void)
{
    g_autoptr(GArray) recording = record(builtin_rom(), ACE_SOUND_BOARD_BOLDFIELD,
                                         ": w 253 out 255 out ; 10 0 w 62 7 w 15 8 w");
    double tone = 1625000 / 160.0;

    g_assert_cmpfloat(strength(recording, tone), >, 1000);
    g_assert_cmpfloat(strength(recording, ACE_SOUND_RATE - 3 * tone), <, 3);
    g_assert_cmpfloat(strength(recording, 5 * tone - ACE_SOUND_RATE), <, 3);
}

/* Each shape's first four ramps: falling, rising, low or high. */
static void
test_envelopes(void)
{
    static const char *const shapes[] = {"FLLL", "FLLL", "FLLL", "FLLL", "RLLL", "RLLL",
                                         "RLLL", "RLLL", "FFFF", "FLLL", "FRFR", "FHHH",
                                         "RRRR", "RHHH", "RFRF", "RLLL"};

    for (guint shape = 0; shape < G_N_ELEMENTS(shapes); shape++) {
        AceAy chip = {.registers = {[7] = 0x3F, [8] = 0x10, [11] = 1}};
        char found[5] = "";

        ace_ay_write(&chip, 13, shape);
        for (guint ramp = 0; ramp < 4; ramp++) {
            float levels[32];

            for (guint tick = 0; tick < G_N_ELEMENTS(levels); tick++)
                levels[tick] = ace_ay_tick(&chip);
            found[ramp] = "LRFH"[2 * (levels[0] == 1) + (levels[30] == 1)];
        }
        g_assert_cmpstr(found, ==, shapes[shape]);
    }
}

static void
test_noise(void)
{
    AceAy chip = {.registers = {[6] = 1, [7] = 0x37, [8] = 15}};
    float sum = 0;

    for (guint tick = 0; tick < 2 * ((1U << 17) - 1); tick++)
        sum += ace_ay_tick(&chip);
    g_assert_cmpfloat(sum, ==, 2 * ((1U << 16) - 1));
    g_assert_cmpuint(chip.noise, ==, 0);
}

static void
test_ports(const AceRom *rom, gconstpointer data)
{
    static const char reads[] = "1 253 OUT 255 255 OUT 255 IN . 1 IN . 65278 IN 31 AND .";
    g_autoptr(Fed) fed = feed(rom, reads);

    g_assert_cmpstr(fed->printed->str, ==, "32 32 31 ");
    fed->session->machine.add_ons = (AceAddOns){ACE_SOUND_BOARD_BOLDFIELD, .joystick = true};
    fed->session->machine.keys = ACE_JOYSTICK_LEFT | ACE_JOYSTICK_FIRE;
    feed_more(fed, reads);
    g_assert_cmpstr(fed->printed->str, ==, "15 40 31 ");
}

static void
test_colour(const AceRom *rom, gconstpointer data)
{
    g_autoptr(Fed) fed = feed(rom, ": COLOUR 128 + 9984 C! 0 9984 C! ;");
    AcePicture picture;

    fed->session->machine.add_ons.colour_board = true;
    feed_more(fed, "18 COLOUR 160 9216 C! 32 8193 C! 7 COLOUR 160 9218 C!");
    ace_video_render(&fed->session->machine, &picture);
    g_assert_cmphex(ace_colour_to_rgb(ace_picture_colour(&picture, 0, 0)), ==, 0xFF0000);
    g_assert_cmphex(ace_colour_to_rgb(ace_picture_colour(&picture, 8, 0)), ==, 0x0000FF);
    g_assert_cmphex(ace_colour_to_rgb(ace_picture_colour(&picture, 16, 0)), ==, 0xFFFFFF);
    g_assert_cmphex(ace_colour_to_rgb(ace_picture_colour(&picture, 24, 0)), ==, 0);
    g_assert_cmphex(picture.colours[10][0], ==, ACE_COLOUR_GREEN);
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    add_test_for_both_roms("/sound/beep", test_beep, NULL);
    g_test_add_func("/sound/boards", test_boards);
    add_test_for_both_roms("/sound/either-board", test_either_board, NULL);
    g_test_add_func("/sound/no-aliases", test_no_aliases);
    g_test_add_func("/sound/envelopes", test_envelopes);
    g_test_add_func("/sound/noise", test_noise);
    add_test_for_both_roms("/add-ons/ports", test_ports, NULL);
    add_test_for_both_roms("/add-ons/colour", test_colour, NULL);
    return g_test_run();
}
