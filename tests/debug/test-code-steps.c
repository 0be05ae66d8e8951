/* The debugger and the profiler in assembly. Each test runs in SLOW and in FAST, under both ROMs.
 */
#include "support/debugging.h"
#include "support/roms.h"

static const char program[] = "\n"
                              "\\ @code MOVE\n"
                              "     ld bc,50\n"
                              "     ld hl,9216\n"
                              "     ld de,9300\n"
                              "     ldir\n"
                              "     call sbr%s\n"
                              "     rst 10h\n"
                              "     jp (iy)\n"
                              "sbr: push hl\n"
                              "     pop de\n"
                              "     ret\n"
                              "\\ @end\n"
                              ": GO\n"
                              "  MOVE . ;%s\n"
                              "GO";

static AceEmulator *
start(const AceRom *rom, const char *mode, bool in_code)
{
    g_autoptr(GString) text = g_string_new(program);

    g_string_replace(text, "%s", in_code ? " ; \\ break" : "", 1);
    g_string_replace(text, "%s", in_code ? "" : " \\ break", 1);
    g_string_prepend(text, mode);
    return debug_run(rom, text->str);
}

static void
test_steps(const AceRom *rom, gconstpointer mode)
{
    g_autoptr(AceEmulator) ace = start(rom, mode, false);

    assert_place(ace, "MOVE in GO:");
    assert_move(ace, INTO, "LD BC,$0032 in MOVE:");
    assert_move(ace, BACK, "MOVE in GO:");
    assert_move(ace, OVER, ". in GO: 9266");
    assert_move(ace, BACK, "JP (IY) in MOVE: 9266");
    assert_move(ace, RUN_BACK, "MOVE in GO:");
    debug_move(ace, ACE_MOVE_INTO);
    debug_move(ace, ACE_MOVE_OVER);
    debug_move(ace, ACE_MOVE_OVER);
    assert_move(ace, OVER, "LDIR in MOVE:");
    assert_move(ace, INTO, "LDIR in MOVE:");
    debug_move(ace, ACE_MOVE_OVER);
    g_assert_cmpuint(ace_emulator_get_machine(ace)->cpu.bc, ==, 0);
    assert_move(ace, OVER, "RST $10 in MOVE:");
    assert_move(ace, BACK, "RET in MOVE:");
    assert_move(ace, BACK, "POP DE in MOVE:");
    assert_move(ace, OUT, "RST $10 in MOVE:");
    assert_move(ace, OVER, "JP (IY) in MOVE: 9266");
    assert_move(ace, OVER, ". in GO: 9266");
}

static void
test_breakpoint(const AceRom *rom, gconstpointer mode)
{
    g_autoptr(AceEmulator) ace = start(rom, mode, true);
    g_autoptr(GArray) frames = ace_debugger_read_frames(ace->debugger);

    g_assert_cmpuint(frames->len, ==, 2);
    g_assert_cmpuint(g_array_index(frames, AceFrame, 0).where.line, ==, 7);
    g_assert_cmpuint(g_array_index(frames, AceFrame, 1).where.line, ==, 15);
    assert_move(ace, INTO, "PUSH HL in MOVE:");
    assert_move(ace, OVER, "POP DE in MOVE:");
    assert_move(ace, OUT, "RST $10 in MOVE:");
    assert_move(ace, OUT, ". in GO: 9266");
}

static void
test_heat(const AceRom *rom, gconstpointer mode)
{
    g_autoptr(AceEmulator) ace = debug_new(rom);
    g_autoptr(GString) text = g_string_new(program);

    g_string_replace(text, "%s", "", 0);
    ace_debugger_set_profiling(ace->debugger, true);
    debug_start(ace, g_string_prepend(text, mode)->str);
    debug_settle(ace, 1000);

    g_autoptr(GArray) lines = ace_profile_list_lines(ace_debugger_get_profile(ace->debugger),
                                                     ace_emulator_get_machine(ace));
    AceLineCost by_line[17] = {0};

    for (guint i = 0; i < lines->len; i++)
        by_line[g_array_index(lines, AceLineCost, i).where.line] =
            g_array_index(lines, AceLineCost, i);
    g_assert_cmpuint(by_line[6].runs, >=, 50);
    g_assert_cmpuint(by_line[6].own, >=, 49 * 21 + 16);
    g_assert_cmpuint(by_line[11].runs, ==, 1);
    g_assert_cmpuint(by_line[11].own, ==, 10);
    g_assert_cmpuint(by_line[8].own, >, 11);
    g_assert_cmpuint(by_line[15].runs, ==, 1);
}

int
main(int argc, char **argv)
{
    static const char *const modes[] = {"SLOW", "FAST"};
    static const struct {
        const char *name;
        RomTestFunc test;
    } tests[] = {{"steps", test_steps}, {"breakpoint", test_breakpoint}, {"heat", test_heat}};

    g_test_init(&argc, &argv, NULL);
    for (guint i = 0; i < 2 * G_N_ELEMENTS(tests); i++) {
        g_autofree char *path =
            g_strdup_printf("/code-steps/%s/%s", tests[i / 2].name, modes[i % 2]);
        add_test_for_both_roms(path, tests[i / 2].test, modes[i % 2]);
    }
    return g_test_run();
}
