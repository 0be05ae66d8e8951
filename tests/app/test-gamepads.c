/* SDL's virtual gamepads, through to a program on the Ace. */
#include "app/run/ace-gamepads.h"
#include "source/ace-source-read.h"
#include "support/roms.h"

#include <SDL.h>

#define SEEN 49152 /* where the program puts what it reads, after a 1 in the next byte */
#define PATIENCE (30 * G_USEC_PER_SEC)
#define SETTLE_FRAMES 5
#define EMPTY_PORT 32

#define READS(phrase) "\\ @run GO\n: GO 1 49153 C! BEGIN " phrase " 49152 C! 0 UNTIL ;\n"
#define READS_PORT READS("1 IN")

typedef struct {
    AceEmulator *emulator;
    AceGamepads *gamepads;
    int connected;
    GBytes *recorded;
} Fixture;

#define WAIT_UNTIL(condition)                                                                      \
    for (gint64 end = g_get_monotonic_time() + PATIENCE; !(condition);                             \
         g_main_context_iteration(NULL, TRUE))                                                     \
    g_assert_cmpint(g_get_monotonic_time(), <, end)

static void
on_connected(Fixture *fixture)
{
    fixture->connected++;
}

static void
on_disconnected(Fixture *fixture)
{
    fixture->connected--;
}

static void
on_recorded(Fixture *fixture, const AceKeyScript *script)
{
    g_clear_pointer(&fixture->recorded, g_bytes_unref);
    fixture->recorded = ace_key_script_write(script);
}

static void
set_up(Fixture *fixture, gconstpointer data)
{
    g_assert_cmpint(SDL_InitSubSystem(SDL_INIT_GAMECONTROLLER), ==, 0);
    fixture->emulator = ace_emulator_new();
    fixture->gamepads = ace_gamepads_new(fixture->emulator);
    ace_gamepads_set_active(fixture->gamepads, true);
    g_signal_connect_swapped(fixture->gamepads, "connected", G_CALLBACK(on_connected), fixture);
    g_signal_connect_swapped(fixture->gamepads, "disconnected", G_CALLBACK(on_disconnected),
                             fixture);
    g_signal_connect_swapped(fixture->emulator, "keys-recorded", G_CALLBACK(on_recorded), fixture);
}

static void
tear_down(Fixture *fixture, gconstpointer data)
{
    g_object_unref(fixture->gamepads);
    g_object_unref(fixture->emulator);
    g_clear_pointer(&fixture->recorded, g_bytes_unref);
    SDL_Quit();
}

static SDL_Joystick *
plug(Fixture *fixture)
{
    int before = fixture->connected;
    SDL_Joystick *stick = SDL_JoystickOpen(SDL_JoystickAttachVirtual(
        SDL_JOYSTICK_TYPE_GAMECONTROLLER, SDL_CONTROLLER_AXIS_MAX, SDL_CONTROLLER_BUTTON_MAX, 0));

    g_assert_nonnull(stick);
    WAIT_UNTIL(fixture->connected == before + 1);
    return stick;
}

static void
unplug(Fixture *fixture, SDL_Joystick *stick)
{
    int before = fixture->connected;

    for (int i = 0; i < SDL_NumJoysticks(); i++) {
        if (SDL_JoystickGetDeviceInstanceID(i) == SDL_JoystickInstanceID(stick))
            SDL_JoystickDetachVirtual(i);
    }
    SDL_JoystickClose(stick);
    WAIT_UNTIL(fixture->connected == before - 1);
}

static const AceMachine *
machine(const Fixture *fixture)
{
    return ace_emulator_get_machine(fixture->emulator);
}

static void
pass(const Fixture *fixture, guint frames)
{
    guint64 last = ace_machine_frame(machine(fixture)) + frames;

    WAIT_UNTIL(ace_machine_frame(machine(fixture)) >= last);
}

static guint
seen(const Fixture *fixture)
{
    pass(fixture, SETTLE_FRAMES);
    return ace_machine_peek(machine(fixture), SEEN);
}

static AceSource *
read_source(const Fixture *fixture, const char *text)
{
    AceSource *source = ace_source_read("t", text, NULL);

    ace_emulator_equip(fixture->emulator, source);
    return source;
}

static void
wait_for_program(const Fixture *fixture)
{
    WAIT_UNTIL(ace_machine_peek(machine(fixture), SEEN + 1) == 1);
}

static void
run(const Fixture *fixture, const char *text)
{
    ace_emulator_run(fixture->emulator, read_source(fixture, text), NULL);
    wait_for_program(fixture);
}

static void
run_with_keys(const Fixture *fixture, const char *text, AceKeyScript *script)
{
    ace_emulator_run_with_keys(fixture->emulator, read_source(fixture, text), script);
    wait_for_program(fixture);
}

static void
test_joystick(Fixture *fixture, gconstpointer data)
{
    static const int buttons[][2] = {
        {SDL_CONTROLLER_BUTTON_DPAD_UP, 1},    {SDL_CONTROLLER_BUTTON_DPAD_DOWN, 2},
        {SDL_CONTROLLER_BUTTON_DPAD_RIGHT, 4}, {SDL_CONTROLLER_BUTTON_DPAD_LEFT, 8},
        {SDL_CONTROLLER_BUTTON_A, 32},         {SDL_CONTROLLER_BUTTON_B, 32},
        {SDL_CONTROLLER_BUTTON_X, 32},         {SDL_CONTROLLER_BUTTON_Y, 32},
        {SDL_CONTROLLER_BUTTON_START, 0},
    };
    static const int tilts[][3] = {
        {-32768, 0, 8}, {0, 32767, 2}, {23000, -23000, 5}, {9000, -9000, 0}};

    run(fixture, READS_PORT);
    g_assert_cmpuint(seen(fixture), ==, EMPTY_PORT);

    SDL_Joystick *first = plug(fixture);
    for (guint i = 0; i < G_N_ELEMENTS(buttons); i++) {
        SDL_JoystickSetVirtualButton(first, buttons[i][0], 1);
        g_assert_cmpuint(seen(fixture), ==, buttons[i][1]);
        SDL_JoystickSetVirtualButton(first, buttons[i][0], 0);
    }
    for (guint i = 0; i < G_N_ELEMENTS(tilts); i++) {
        SDL_JoystickSetVirtualAxis(first, SDL_CONTROLLER_AXIS_LEFTX, (Sint16) tilts[i][0]);
        SDL_JoystickSetVirtualAxis(first, SDL_CONTROLLER_AXIS_LEFTY, (Sint16) tilts[i][1]);
        g_assert_cmpuint(seen(fixture), ==, tilts[i][2]);
    }

    SDL_Joystick *second = plug(fixture);
    SDL_JoystickSetVirtualButton(first, SDL_CONTROLLER_BUTTON_DPAD_UP, 1);
    SDL_JoystickSetVirtualButton(second, SDL_CONTROLLER_BUTTON_DPAD_LEFT, 1);
    g_assert_cmpuint(seen(fixture), ==, 9);
    ace_gamepads_set_active(fixture->gamepads, false);
    g_assert_cmpuint(seen(fixture), ==, 0);
    ace_gamepads_set_active(fixture->gamepads, true);
    unplug(fixture, first);
    g_assert_cmpuint(seen(fixture), ==, 8);
    unplug(fixture, second);
    g_assert_cmpuint(seen(fixture), ==, 0);
    run(fixture, READS_PORT);
    g_assert_cmpuint(seen(fixture), ==, EMPTY_PORT);
}

static void
test_keys(Fixture *fixture, gconstpointer data)
{
    SDL_Joystick *stick = plug(fixture);

    /* The row from Q to T. */
    run(fixture, "\\ @pad Q - - - W\n" READS("64510 IN 31 AND 31 XOR"));
    g_assert_false(machine(fixture)->add_ons.joystick);
    SDL_JoystickSetVirtualButton(stick, SDL_CONTROLLER_BUTTON_A, 1);
    g_assert_cmpuint(seen(fixture), ==, 2);
    ace_keyboard_press(ace_emulator_get_keyboard(fixture->emulator), 1,
                       ace_keys_for_character('e'));
    g_assert_cmpuint(seen(fixture), ==, 6);

    /* A program ends with the button held, at each point of the ROM's repeating of a key. */
    for (guint delay = 8000; delay < 8700; delay += 60) {
        g_autofree char *text =
            g_strdup_printf("\\ @pad Q - - - W\n\\ @run GO\n: GO 1 49153 C! %u 0 DO LOOP ;", delay);

        g_object_set(fixture->emulator, "turbo", TRUE, NULL);
        run(fixture, text);
        WAIT_UNTIL(!ace_emulator_is_feeding(fixture->emulator));
        pass(fixture, SETTLE_FRAMES);
        for (guint i = 0; i < 32 * 24; i++)
            g_assert_cmpuint(ace_machine_peek(machine(fixture), 0x2400 + i), !=, 'w');
    }
    unplug(fixture, stick);
}

static void
test_original_keys(Fixture *fixture, gconstpointer data)
{
    if (!original_rom_or_skip())
        return;
    g_assert_true(ace_emulator_load_rom(fixture->emulator, original_rom_path(), NULL));
    test_keys(fixture, data);
}

static void
test_scripts(Fixture *fixture, gconstpointer data)
{
    guint line = 0;
    guint column = 0;

    /* A recording that began with no joystick gets none. */
    run_with_keys(fixture, READS_PORT, NULL);

    SDL_Joystick *stick = plug(fixture);
    SDL_JoystickSetVirtualButton(stick, SDL_CONTROLLER_BUTTON_DPAD_UP, 1);
    g_assert_cmpuint(seen(fixture), ==, EMPTY_PORT);
    run_with_keys(fixture, READS_PORT, NULL);
    g_assert_cmpuint(g_bytes_get_size(fixture->recorded), ==, 0);
    g_assert_cmpuint(seen(fixture), ==, 1);
    ace_emulator_reset(fixture->emulator);

    /* What was recorded is played, whatever the gamepad holds. */
    AceKeyScript *script = ace_key_script_read(fixture->recorded, &line, &column, NULL);
    ace_key_script_set(script, 100000, 0);
    SDL_JoystickSetVirtualButton(stick, SDL_CONTROLLER_BUTTON_DPAD_LEFT, 1);
    run_with_keys(fixture, READS_PORT, script);
    g_assert_cmpuint(seen(fixture), ==, 1);

    /* A script with no joystick has none, until it ends and the user takes over. */
    script = ace_key_script_new();
    ace_key_script_set(script, 100000, ACE_KEY_SPACE);
    run_with_keys(fixture, READS_PORT, script);
    g_assert_cmpuint(seen(fixture), ==, EMPTY_PORT);
    run_with_keys(fixture, READS_PORT, ace_key_script_new());
    g_assert_cmpuint(seen(fixture), ==, 9);
    unplug(fixture, stick);
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    SDL_SetHint(SDL_HINT_NO_SIGNAL_HANDLERS, "1");
    /* Real gamepads are left alone: a virtual one has no vendor. */
    SDL_SetHint(SDL_HINT_GAMECONTROLLER_IGNORE_DEVICES_EXCEPT, "0x0000/0x0000");
    g_test_add("/gamepads/joystick", Fixture, NULL, set_up, test_joystick, tear_down);
    g_test_add("/gamepads/keys/original", Fixture, NULL, set_up, test_original_keys, tear_down);
    g_test_add("/gamepads/keys/builtin", Fixture, NULL, set_up, test_keys, tear_down);
    g_test_add("/gamepads/scripts", Fixture, NULL, set_up, test_scripts, tear_down);
    return g_test_run();
}
