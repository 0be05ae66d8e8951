/* The hardware, driven by small programs in place of a ROM. */
#include "machine/ace-keyboard.h"
#include "machine/ace-video.h"

#include <glib.h>

#define PROGRAM(...) (const guint8[]){__VA_ARGS__}, sizeof((const guint8[]){__VA_ARGS__})

static AceWiring unwired;

static AceMachine *
switch_on(guint ram_kb, const guint8 *program, gsize size)
{
    g_autofree AceRom *rom = g_new0(AceRom, 1);
    AceMachine *machine = g_new(AceMachine, 1);

    memcpy(rom->main, program, size);
    ace_machine_init(machine, rom, ACE_MODEL_WITH_RAM(ram_kb));
    return machine;
}

/* Runs one instruction, and gives the T-states that it took. */
static guint64
step(AceMachine *machine)
{
    guint64 start = machine->cpu.clock;

    ace_machine_run(machine, &unwired, start + 1);
    return machine->cpu.clock - start;
}

/* What the processor reads at @from after it has written 0x55 to @to. */
static guint8
echo(guint ram_kb, guint16 to, guint16 from)
{
    g_autofree AceMachine *machine = switch_on(
        ram_kb, PROGRAM(0x3E, 0x55, 0x32, to & 0xFF, to >> 8, 0x3A, from & 0xFF, from >> 8, 0x76));

    ace_machine_run(machine, &unwired, 1000);
    return machine->cpu.a;
}

static void
test_memory(void)
{
    static const guint sizes[][2] = {{3, 0x3FFF}, {19, 0x7FFF}, {35, 0xBFFF}, {51, 0xFFFF}};

    g_assert_cmphex(echo(3, 0x1000, 0x1000), ==, 0);
    g_assert_cmphex(echo(3, 0x2001, 0x2401), ==, 0x55);
    g_assert_cmphex(echo(3, 0x27FF, 0x23FF), ==, 0x55);
    g_assert_cmphex(echo(3, 0x2800, 0x2800), !=, 0x55);
    g_assert_cmphex(echo(3, 0x2C00, 0x2C00), !=, 0x55);
    for (guint to = 0x3002; to < 0x4000; to += ACE_BLOCK_SIZE) {
        for (guint from = 0x3002; from < 0x4000; from += ACE_BLOCK_SIZE)
            g_assert_cmphex(echo(51, to, from), ==, 0x55);
    }
    for (guint i = 0; i < G_N_ELEMENTS(sizes); i++) {
        guint16 last = sizes[i][1];

        g_assert_cmphex(echo(sizes[i][0], last, last), ==, 0x55);
        g_assert_cmphex(echo(sizes[i][0], last + 1, last + 1), !=, 0x55);
    }
}

static void
test_wait_states(void)
{
    static const struct {
        guint8 page;
        guint start, taken;
    } reads[] = {
        {0x20, 0, 7},
        {0x28, 0, 7},
        {0x24, 0,
         ACE_PICTURE_TSTATES + 3}, /* the read begins after four T-states, and takes three */
        {0x2C, 5 * ACE_LINE_TSTATES + 100, 28 + 3},
        {0x24, ACE_PICTURE_TSTATES, 7},
        {0x24, ACE_PICTURE_LINES * ACE_LINE_TSTATES, 7},
    };

    for (guint i = 0; i < G_N_ELEMENTS(reads); i++) {
        g_autofree AceMachine *machine = switch_on(3, PROGRAM(0x7E)); /* LD A,(HL) */

        machine->cpu.hl = reads[i].page << 8;
        machine->cpu.clock = reads[i].start;
        g_assert_cmpuint(step(machine), ==, reads[i].taken);
    }
}

/* A handler that takes @delay turns of DJNZ counts in C how often it is entered in a frame. */
static guint
count_interrupts(guint8 delay)
{
    g_autofree AceMachine *machine =
        switch_on(3, PROGRAM(0xED, 0x56, 0xFB, 0x18, 0xFE, [0x38] = 0x0C, 0x06, delay, 0x10, 0xFE,
                             0xFB, 0xC9));

    machine->cpu.sp = ACE_ADDRESS_RAM_PACK;
    machine->cpu.bc = 0;
    ace_machine_run(machine, &unwired, ACE_INTERRUPT_START);
    g_assert_cmpuint(machine->cpu.bc, ==, 0);
    ace_machine_run(machine, &unwired, ACE_FRAME_TSTATES);
    return machine->cpu.bc;
}

static void
test_interrupt_is_a_level(void)
{
    g_assert_cmpuint(count_interrupts(130), ==, 1);
    g_assert_cmpuint(count_interrupts(120), ==, 2);
}

static guint8
read_port(AceKeys keys, guint16 port)
{
    g_autofree AceMachine *machine = switch_on(3, PROGRAM(0xED, 0x78)); /* IN A,(C) */

    machine->keys = keys;
    machine->cpu.bc = port;
    step(machine);
    return machine->cpu.a;
}

static void
test_key_matrix(void)
{
    AceKeys keys = ace_keys_for_character(':') | ace_keys_for_character('v');

    g_assert_cmphex(read_port(keys, 0xFEFE) & 0x1F, ==, 0x19);
    g_assert_cmphex(read_port(keys, 0x7F00) & 0x1F, ==, 0x0F);
    g_assert_cmphex(read_port(keys, 0x7EFE) & 0x1F, ==, 0x09);
    g_assert_cmphex(read_port(keys, 0x81FE) & 0x1F, ==, 0x1F);
    g_assert_cmphex(read_port(keys, 0x0001), ==, ACE_IDLE_BUS);
}

static void
test_video(void)
{
    g_autofree AceMachine *machine = switch_on(3, PROGRAM(0));
    AcePicture picture;

    ace_machine_poke(machine, ACE_ADDRESS_CHARACTERS_WAITING + 8 * 'A' + 2, 0xC1);
    ace_machine_poke(machine, ACE_ADDRESS_VIDEO + 1, 'A');
    ace_machine_poke(machine, ACE_ADDRESS_VIDEO + 767, 'A' | ACE_INVERSE);
    ace_video_render(machine, &picture);
    g_assert_cmphex(picture.rows[2][1], ==, 0xC1);
    g_assert_cmphex(picture.rows[186][31], ==, 0x3E);
    g_assert_cmphex(picture.rows[187][31], ==, 0xFF);
    g_assert_true(ace_picture_pixel(&picture, 9, 2));
    g_assert_false(ace_picture_pixel(&picture, 10, 2));
}

/* A letter for each frame: the one key that the Ace sees, "." for none, or "*" for several. */
static void
assert_frames(AceKeyboard *keyboard, bool editing, const char *wanted)
{
    g_autoptr(GString) found = g_string_new(NULL);

    while (found->len < strlen(wanted)) {
        AceKeys keys = ace_keyboard_next_frame(keyboard, editing);
        char seen = keys ? '*' : '.';

        for (const char *key = "abA\r"; *key; key++) {
            if (keys == ace_keys_for_character(*key))
                seen = *key;
        }
        g_string_append_c(found, seen);
    }
    g_assert_cmpstr(found->str, ==, wanted);
}

static void
tap(AceKeyboard *keyboard, char key)
{
    ace_keyboard_press(keyboard, key, ace_keys_for_character(key));
    ace_keyboard_release(keyboard, key);
}

static void
test_keyboard_queue(void)
{
    g_autofree AceKeyboard *keyboard = g_new0(AceKeyboard, 1);

    tap(keyboard, 'a');
    tap(keyboard, 'a');
    tap(keyboard, 'b');
    assert_frames(keyboard, true, "aaa.aaa.bbb.");

    /* What follows ENTER waits until the line has been obeyed. */
    tap(keyboard, '\r');
    tap(keyboard, 'a');
    assert_frames(keyboard, true, "\r\r\r");
    assert_frames(keyboard, false, "......");
    assert_frames(keyboard, true, "aaa.");

    /* Keys that overlap are typed in turn, but a game gets both. */
    for (int editing = 0; editing < 2; editing++) {
        ace_keyboard_press(keyboard, 1, ace_keys_for_character('a'));
        ace_keyboard_press(keyboard, 2, ace_keys_for_character('b'));
        assert_frames(keyboard, editing, editing ? "aaa.bbbb" : "*****");
        ace_keyboard_release_all(keyboard);
        assert_frames(keyboard, editing, "..");
    }

    /* Shift goes first, and the host repeats the key without it. */
    ace_keyboard_press(keyboard, 9, ACE_KEY_SHIFT);
    ace_keyboard_press(keyboard, 1, ace_keys_for_character('A'));
    ace_keyboard_release(keyboard, 9);
    ace_keyboard_press(keyboard, 1, ace_keys_for_character('a'));
    ace_keyboard_release(keyboard, 1);
    assert_frames(keyboard, true, "AAA..");
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    ace_wiring_init(&unwired);
    g_test_set_nonfatal_assertions();
    g_test_add_func("/machine/memory", test_memory);
    g_test_add_func("/machine/wait-states", test_wait_states);
    g_test_add_func("/machine/interrupt-is-a-level", test_interrupt_is_a_level);
    g_test_add_func("/machine/key-matrix", test_key_matrix);
    g_test_add_func("/machine/video", test_video);
    g_test_add_func("/machine/keyboard-queue", test_keyboard_queue);
    return g_test_run();
}
