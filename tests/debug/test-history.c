/* Going back gives the machine as it was. */
#include "machine/ace-keys.h"
#include "support/debugging.h"
#include "support/roms.h"

#define FRAMES_A_MINUTE (60 * ACE_CLOCK_HZ / ACE_FRAME_TSTATES)

/* It depends on the keys, the clock, the picture's wait states and the tape. */
static const char game[] = "0 VARIABLE SUM  CREATE MC 237 C, 95 C, 95 C, 215 C, 253 C, 233 C,\n"
                           ": MIX SUM @ 31 * + DUP SUM ! 255 AND 9216 + INKEY SWAP C! ;\n"
                           ": TURN 5 0 DO INKEY MIX 15403 @ MIX MC CALL MIX LOOP ;\n"
                           ": GO BEGIN TURN SUM @ 15 AND 0= IF SUM @ . THEN 0 UNTIL ;\n"
                           "GO";

static char *
digest(AceEmulator *ace)
{
    g_autofree AceMachine *machine = g_memdup2(ace_emulator_get_machine(ace), sizeof *machine);

    machine->poked = false;
    return g_compute_checksum_for_data(G_CHECKSUM_MD5, (const guint8 *) machine, sizeof *machine);
}

static void
tap(AceEmulator *ace, guint8 character)
{
    ace_keyboard_press(ace->keyboard, character, ace_keys_for_character(character));
    ace_keyboard_release(ace->keyboard, character);
}

static void
play(AceEmulator *ace, GRand *rand, int frames)
{
    for (int i = 0; i < frames; i++) {
        if (g_rand_int_range(rand, 0, 5) == 0)
            tap(ace, g_rand_int_range(rand, 'a', 'z'));
        debug_settle(ace, 1);
    }
}

/* The steps are first taken live, so what is compared is not two replays. */
static void
test_back_and_forward(const AceRom *rom, gconstpointer data)
{
    for (guint32 seed = 1; seed <= 6; seed++) {
        g_autoptr(GRand) rand = g_rand_new_with_seed(seed);
        g_autoptr(AceEmulator) ace = debug_new(rom);
        g_autoptr(GPtrArray) seen = g_ptr_array_new_with_free_func(g_free);
        g_autofree char *text = g_strconcat(seed % 2 ? "FAST " : "SLOW ", game, NULL);
        AceMove forward = seed % 3 ? ACE_MOVE_INTO : ACE_MOVE_INSTRUCTION;
        int steps = g_rand_int_range(rand, 200, 600);

        debug_start(ace, text);
        play(ace, rand, g_rand_int_range(rand, 400, 500));
        debug_move(ace, ACE_MOVE_PAUSE);
        for (int i = 0; i <= steps; i++) {
            if (i % 100 == 0)
                tap(ace, 'k');
            debug_move(ace, forward);
            g_assert_true(ace->paused);
            g_ptr_array_add(seen, digest(ace));
        }
        for (int i = 1; i <= 2 * steps; i++) {
            debug_move(ace, i > steps                  ? forward
                            : forward == ACE_MOVE_INTO ? ACE_MOVE_BACK
                                                       : ACE_MOVE_INSTRUCTION_BACK);

            g_autofree char *now = digest(ace);
            g_assert_cmpstr(now, ==, seen->pdata[ABS(steps - i)]);
        }
    }
}

/* Across all checkpoints and key presses, the replay must come to each machine that was seen. */
static void
test_keys_are_replayed(const AceRom *rom, gconstpointer data)
{
    g_autoptr(GRand) rand = g_rand_new_with_seed(7);
    g_autoptr(AceEmulator) ace = debug_new(rom);
    g_autoptr(GPtrArray) seen = g_ptr_array_new_with_free_func(g_free);
    guint keyed = 0;

    ace_breakpoints_set(ace_debugger_get_breakpoints(ace->debugger), ACE_BREAK_AT_WORD, ".", true);
    debug_start(ace, game);
    while (seen->len < 40) {
        play(ace, rand, 1);
        if (!ace->paused)
            continue;
        g_ptr_array_add(seen, digest(ace));
        keyed += ace_emulator_get_machine(ace)->keys != 0;
        if (seen->len < 40)
            ace_emulator_debug(ace, ACE_MOVE_CONTINUE);
    }
    g_assert_cmpuint(keyed, >, 3);
    for (guint i = seen->len - 1; i-- > 0;) {
        debug_move(ace, ACE_MOVE_RUN_BACK);

        g_autofree char *now = digest(ace);
        g_assert_cmpstr(now, ==, seen->pdata[i]);
    }
}

static void
test_tape_is_replayed(const AceRom *rom, gconstpointer real_signal)
{
    g_autoptr(AceEmulator) ace = debug_new(rom);
    g_autoptr(GBytes) bytes = g_bytes_new_static("\x2A\x01", 2);
    AceTape *tape = ace_tape_new();

    ace_tape_append_file(tape, "n", 20000, bytes, NULL);
    ace_emulator_insert(ace, tape);
    g_object_set(ace, "real-signal", real_signal != NULL, NULL);
    debug_start(ace, ": GO 0 0 BLOAD 20000 @\n0 ; \\ break\nGO n");
    debug_settle(ace, 3000);
    assert_place(ace, "0 in GO: 298");
    assert_move(ace, BACK, "@ in GO: 20000");
    assert_move(ace, BACK, "20000 in GO:");
    assert_move(ace, BACK, "BLOAD in GO: 0 0");
    assert_move(ace, OVER, "20000 in GO:");
    assert_move(ace, CONTINUE, "0 in GO: 298");
}

/* The program changes nearly every chunk of its RAM, all the time. */
static void
test_serial_is_replayed(const AceRom *rom, gconstpointer data)
{
    g_autoptr(AceEmulator) ace = debug_new(rom);
    g_autoptr(GBytes) bytes = g_bytes_new_static("AB", 2);

    ace_emulator_set_hardware(ace, (AceModel){.speed = 2}, (AceAddOns){0});
    ace_cable_queue(ace->cable, bytes);
    debug_start(ace, "\\ @model minstrel4\n"
                     ": GO 22 128 OUT 129 IN DUP 129 OUT 129 IN\n0 ; \\ break\nGO");
    debug_settle(ace, 300);
    assert_place(ace, "0 in GO: 65 66");
    for (int i = 0; i < 6; i++)
        debug_move(ace, ACE_MOVE_BACK);
    assert_place(ace, "IN in GO: 129");
    assert_move(ace, CONTINUE, "0 in GO: 65 66");
    g_assert_cmpuint(ace_cable_get_sent(ace->cable)->len, ==, 1);
    g_assert_true(ace_model_is_minstrel(ace_emulator_get_machine(ace)->model));
}

static void
test_bounds(void)
{
    static const char text[] = ": FILL DO 15403 @ I ! 512 +LOOP ;\n"
                               ": GO FAST BEGIN 32767 17000 FILL -2000 -32768 FILL 0 UNTIL ; GO";
    g_autoptr(AceEmulator) ace = debug_new(builtin_rom());
    AceHistory *history = ace_debugger_get_history(ace->debugger);

    debug_start(ace, text);
    debug_settle(ace, 6 * FRAMES_A_MINUTE);
    g_assert_cmpuint(ace_history_get_size(history) >> 20, ==, ACE_HISTORY_DEFAULT_MB / 2 - 1);

    /* Within its last two minutes it may take the whole of its limit. */
    ace_history_set_limit(history, 20 << 20);
    debug_settle(ace, 50);
    g_assert_cmpuint(ace_history_get_size(history) >> 20, ==, 19);

    guint64 present = ace->session->machine.cpu.clock;
    debug_move(ace, ACE_MOVE_RUN_BACK);
    g_assert_cmpstr(ace_debugger_get_reason(ace->debugger, NULL), ==, "The history starts here");
    g_assert_cmpuint(present - ace_emulator_get_machine(ace)->cpu.clock, >,
                     60 * (guint64) ACE_CLOCK_HZ);
}

static void
test_waiting_is_not_kept(void)
{
    g_autoptr(AceEmulator) ace = debug_run(builtin_rom(), ": GO 1 2 + ; GO");
    AceHistory *history = ace_debugger_get_history(ace->debugger);
    gsize before = ace_history_get_size(history);

    for (int i = 0; i < FRAMES_A_MINUTE; i++)
        ace_emulator_run_frame(ace);
    g_assert_cmpuint(ace_history_get_size(history), <, before + 16384);
    assert_move(ace, BACK, "; in GO: 3");
    assert_move(ace, CONTINUE, "at the prompt");
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    add_test_for_both_roms("/history/back-and-forward", test_back_and_forward, NULL);
    add_test_for_both_roms("/history/keys-are-replayed", test_keys_are_replayed, NULL);
    add_test_for_both_roms("/history/tape-is-replayed/at-once", test_tape_is_replayed, NULL);
    add_test_for_both_roms("/history/tape-is-replayed/real-signal", test_tape_is_replayed, "");
    add_test_for_both_roms("/history/serial-is-replayed", test_serial_is_replayed, NULL);
    g_test_add_func("/history/bounds", test_bounds);
    g_test_add_func("/history/waiting-is-not-kept", test_waiting_is_not_kept);
    return g_test_run();
}
