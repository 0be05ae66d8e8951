/* The library and the examples. */
#include "base/ace-charset.h"
#include "dictionary/ace-dictionary.h"
#include "machine/ace-keys.h"
#include "machine/ace-video.h"
#include "source/ace-source-read.h"
#include "support/feeding.h"
#include "support/roms.h"

static void
test_library(const AceRom *rom, gconstpointer data)
{
    static const char *const cases[][3] = {
        {"common", "1 2 3 4 2SWAP 2OVER 2DUP .S 2DROP NIP TUCK -ROT .S",
         "3 4 1 2 3 4 3 4 3 4 1 4 4 2 "},
        {"common", ".S DEPTH . TRUE NOT . 1 2 <> . 3 2* CELLS . FALSE . BL .", "0 0 1 12 0 32 "},
        {"common", "5 VARIABLE V -2 V +! V ? 255 HEX .", "3 FF "},
        {"common",
         "CREATE T 3 C, 0 , 0 , T 1+ 2 65 FILL T 0 9 FILL T 1+ T 3 + 1 CMOVE T COUNT TYPE .S",
         "AAA"},
        {"common", ": A BEGIN 1+ DUP 3 = IF EXIT THEN AGAIN ; 0 A .", "3 "},
        {"case", ": A 1 IF CASE 1 OF 5 ENDOF 2 OF 6 ENDOF 7 SWAP ENDCASE THEN . ; 1 A 2 A 3 A",
         "5 6 7 "},
        {"random", ": A 9 0 99 0 DO 3 RANDOM >R I MAX SWAP R> MIN SWAP LOOP . . ; A", "2 0 "},
        {"lines", "0 45 MOVE-TO 3 44 LINE-TO 3 44 LINE-TO 9216 2 TYPE PEN . .",
         "\x13\x93"
         "44 3 "},
        {"assert", "1 ASSERT 2 2 ASSERT= ASSERT-EMPTY 7 .", "7 "},
    };

    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *text =
            g_strdup_printf("\\ @include <%s>\n5 0 AT %s", cases[i][0], cases[i][1]);
        g_autoptr(Fed) fed = feed(rom, text);

        g_assert_cmpstr(fed->problem, ==, "");
        g_assert_cmpstr(fed->printed->str, ==, cases[i][2]);
    }
}

static void
test_failures(const AceRom *rom, gconstpointer data)
{
    g_autoptr(Fed) assertion = feed(rom, "\\ @include <assert>\n1 2 ASSERT=");
    g_autoptr(Fed) structure = feed(rom, "\\ @include <case>\n: A ENDCASE ;");

    g_assert_cmpstr(assertion->printed->str, ==, "Wanted 2 but found 1 \r");
    assert_contains(assertion->problem, "2:5: “ASSERT=” failed: an assertion does not hold");
    assert_contains(structure->problem, "2:5: “ENDCASE” failed: the control structures");
}

static char *
read_example(const char *file)
{
    g_autofree char *path = g_strconcat(ACE_RESOURCES "/examples/", file, NULL);
    g_autoptr(GBytes) bytes = g_resources_lookup_data(path, 0, NULL);

    return g_strdup(g_bytes_get_data(bytes, NULL));
}

/* A player of the guessing game, who tries every number. */
static void
guess(AceSession *session, guint frame, guint *next)
{
    g_autofree char *line = g_strdup_printf("%u", *next);

    session->machine.keys = frame == 50 ? ACE_KEY_SPACE : 0;
    if (frame > 60 && ace_session_wait(session) == ACE_WAIT_PROGRAM) {
        ace_session_feed(session, (const guint8 *) line, strlen(line));
        ace_session_enter(session);
        ++*next;
    }
}

/* Every example of one file is run to its end, and leaves this on the screen. */
static void
test_examples(const AceRom *rom, gconstpointer data)
{
    static const char *const endings[][2] = {
        {"apples.fs", "GAME OVER"},
        {"curve.fs", "▙▄▄"},
        {"flash.fs", "Inverted 4 times."},
        {"guess.fs", "is right!"},
        {"hello.fs", "*** Hello, world ***"},
        {"pages.fs", "holds 2006"},
        {"testing.fs", "12 365"},
        {"average.fs", "The average is "},
        {"welcome.fs", "▟▙▟▙▟▙▟▙▟▙▟▙▟▙▟▙"},
    };
    g_auto(GStrv) files = g_resources_enumerate_children(ACE_RESOURCES "/examples", 0, NULL);

    g_assert_cmpuint(g_strv_length(files), ==, G_N_ELEMENTS(endings) + 1); /* and Grotto */
    for (guint i = 0; i < G_N_ELEMENTS(endings); i++) {
        g_autofree char *text = read_example(endings[i][0]);
        g_autoptr(AceSource) source = ace_source_read(endings[i][0], text, NULL);
        g_autoptr(AceSession) session = ace_session_new(rom, source->model, NULL);
        g_autoptr(AceFeeder) feeder = ace_feeder_new(session, source, ACE_FEED_FOR_RUN, NULL, NULL);
        AceFeedState state = ACE_FEED_BUSY;

        for (guint frame = 0, next = 1, steps = 0; state == ACE_FEED_BUSY && steps < 9000;
             steps++) {
            frame += ace_feeder_wants_real_speed(feeder);
            guess(session, frame, &next);
            state = ace_feeder_advance(feeder, ACE_FRAME_TSTATES);
        }

        g_autofree char *screen = ace_video_text(&session->machine);
        g_assert_cmpuint(source->diagnostics->len, ==, 0);
        g_assert_cmpint(state, ==, ACE_FEED_DONE);
        assert_contains(screen, endings[i][1]);
    }
}

/* A player who steers towards the apple scores. */
static void
test_apples(const AceRom *rom, gconstpointer data)
{
    g_autofree char *text = read_example("apples.fs");
    g_autofree char *small = g_strconcat("\\ @ram 3\n", text, NULL);
    g_autoptr(AceSource) source = ace_source_read("apples.fs", small, NULL);
    g_autoptr(AceSession) session = ace_session_new(rom, source->model, NULL);
    g_autoptr(AceFeeder) feeder = ace_feeder_new(session, source, ACE_FEED_FOR_RUN, NULL, NULL);
    AceMachine *machine = &session->machine;
    const guint8 *cells = machine->memory + ACE_ADDRESS_VIDEO;

    for (int frame = 0; frame < 1500; frame++) {
        const guint8 *apple = memchr(cells, 1, (gsize) ACE_ROWS * ACE_COLUMNS);
        const guint8 *basket = memchr(cells, 2, (gsize) ACE_ROWS * ACE_COLUMNS);

        if (apple && basket) {
            long apart = (apple - cells) % ACE_COLUMNS - (basket - cells) % ACE_COLUMNS;
            machine->keys = apart == 0 ? 0 : ace_keys_for_character(apart > 0 ? 'x' : 'z');
        }
        g_assert_cmpint(ace_feeder_advance(feeder, ACE_FRAME_TSTATES), ==, ACE_FEED_BUSY);
    }
    g_assert_cmpuint(machine->model.ram_kb, ==, 3);
    g_assert_cmpuint(
        ace_machine_peek16(machine, ace_dictionary_find(machine, ACE_FORTH_NEWEST, "SCORE") + 2),
        >=, 5);
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_set_nonfatal_assertions();
    add_test_for_both_roms("/library/words", test_library, NULL);
    add_test_for_both_roms("/library/failures", test_failures, NULL);
    add_test_for_both_roms("/examples/all", test_examples, NULL);
    add_test_for_both_roms("/examples/apples", test_apples, NULL);
    return g_test_run();
}
