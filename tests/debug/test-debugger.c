/* Breakpoints, steps and faults. Each test runs in SLOW and in FAST, under both ROMs. */
#include "base/ace-charset.h"
#include "debug/ace-inspection.h"
#include "machine/ace-video.h"
#include "support/debugging.h"
#include "support/feeding.h"
#include "support/roms.h"

static AceEmulator *
run(const AceRom *rom, const char *mode, const char *text)
{
    g_autofree char *whole = g_strconcat(mode, " ", text, NULL);
    return debug_run(rom, whole);
}

static const char *
reason(AceEmulator *emulator)
{
    return ace_debugger_get_reason(emulator->debugger, NULL);
}

static const char *
backtrace(AceEmulator *emulator)
{
    g_autoptr(GArray) frames = ace_backtrace_read(ace_debugger_get_map(emulator->debugger),
                                                  ace_emulator_get_machine(emulator));
    g_autoptr(GString) text = g_string_new(NULL);

    for (guint i = 0; i < frames->len; i++) {
        const AceFrame *frame = &g_array_index(frames, AceFrame, i);

        g_string_append_printf(text, "%s %u:%u [%s] ", frame->name, frame->where.line,
                               frame->where.column, frame->kept->str);
    }
    return g_intern_string(g_strchomp(text->str));
}

static AceEmulator *
run_with(const AceRom *rom, const char *mode, AceBreakKind kind, const char *name, const char *text)
{
    AceEmulator *emulator = debug_new(rom);
    g_autofree char *whole = g_strconcat(mode, " ", text, NULL);

    ace_breakpoints_set(ace_debugger_get_breakpoints(emulator->debugger), kind, name, true);
    debug_start(emulator, whole);
    debug_settle(emulator, 1000);
    return emulator;
}

static void
test_steps(const AceRom *rom, gconstpointer mode)
{
    g_autoptr(AceEmulator) ace = run(rom, mode,
                                     ": SQ DUP * ;\n"
                                     ": GO\n"
                                     "  3 SQ SQ \\ break\n"
                                     "  IF 1 ELSE 2 THEN . ;\n"
                                     "GO");

    assert_place(ace, "3 in GO:");
    g_assert_cmpstr(reason(ace), ==, "Breakpoint");
    assert_move(ace, INTO, "SQ in GO: 3");
    g_assert_null(reason(ace));
    assert_move(ace, INTO, "DUP in SQ: 3");
    assert_move(ace, OVER, "* in SQ: 3 3");
    assert_move(ace, OUT, "SQ in GO: 9");
    assert_move(ace, OVER, "IF in GO: 81");
    assert_move(ace, BACK, "; in SQ: 81");
    assert_move(ace, BACK, "* in SQ: 9 9");
    assert_move(ace, OUT, "IF in GO: 81");
    assert_move(ace, OVER, "1 in GO:");
    assert_move(ace, RUN_BACK, "3 in GO:");
    assert_move(ace, BACK, "3 in GO:");
    g_assert_cmpstr(reason(ace), ==, "The history starts here");
    assert_move(ace, CONTINUE, "at the prompt");

    g_autofree char *screen = ace_video_text(ace_emulator_get_machine(ace));
    g_assert_true(g_str_has_prefix(screen, "1\n"));
    assert_move(ace, BACK, "; in GO:");
    assert_move(ace, BACK, ". in GO: 1");
}

static void
test_over_tricks(const AceRom *rom, gconstpointer mode)
{
    g_autoptr(AceEmulator) ace = run(rom, mode,
                                     ": BORROW R> R> >R >R ; : HIDE R> 7 >R >R ; : BAIL R> DROP ;\n"
                                     ": DOWN DUP IF 1- DOWN THEN ;\n"
                                     ": INNER\n"
                                     "  BORROW HIDE R> >R R> 2 DOWN BAIL 9 ; \\ break\n"
                                     ": GO INNER 5 ; GO");

    assert_move(ace, OVER, "HIDE in INNER:");
    assert_move(ace, OVER, "R> in INNER:");
    assert_move(ace, OVER, ">R in INNER: 7");
    assert_move(ace, OVER, "R> in INNER:");
    assert_move(ace, OVER, "2 in INNER: 7");
    assert_move(ace, OVER, "DOWN in INNER: 7 2");
    for (int i = 0; i < 4; i++)
        debug_move(ace, ACE_MOVE_INTO);
    assert_place(ace, "DOWN in DOWN: 7 1");
    debug_move(ace, ACE_MOVE_OVER);
    assert_move(ace, OUT, "BAIL in INNER: 7 0");
    assert_move(ace, OVER, "5 in GO: 7 0");
}

static void
test_backtrace(const AceRom *rom, gconstpointer mode)
{
    g_autoptr(AceEmulator) ace = run(rom, mode,
                                     "DEFINER TABLE DOES>\n"
                                     "  DROP ; \\ break\n"
                                     "TABLE T\n"
                                     ": ROW 4 >R 0 IF R> ELSE 6 5 DO 9 8 DO T LOOP LOOP R> THEN ;\n"
                                     ": GO 3 0 DO ROW LOOP ; GO");

    g_assert_cmpstr(backtrace(ace), ==,
                    "TABLE 2:3 [] ROW 4:39 [I = 8 of 9, J = 5 of 6, >R 4] GO 5:13 [I = 0 of 3]");
    debug_move(ace, ACE_MOVE_CONTINUE);
    assert_contains(backtrace(ace), "GO 5:13 [I = 1 of 3]");
}

static void
test_lines_with_nothing_to_run(const AceRom *rom, gconstpointer mode)
{
    g_autoptr(AceEmulator) ace = run(rom, mode,
                                     ": GO ( -- ) \\ break\n"
                                     "  0 IF 1\n"
                                     "  ELSE 2 \\ break\n"
                                     "  THEN \\ break\n"
                                     "  3\n"
                                     "  BEGIN 1- \\ break\n"
                                     "  DUP 1 = UNTIL ;\n"
                                     "\\ break\n"
                                     ": NEXT 8 ; GO NEXT");

    assert_place(ace, "0 in GO:");
    assert_move(ace, CONTINUE, "2 in GO:");
    assert_move(ace, CONTINUE, "3 in GO: 2");
    assert_move(ace, CONTINUE, "1- in GO: 2 3");
    assert_move(ace, CONTINUE, "1- in GO: 2 2");
    assert_move(ace, CONTINUE, "at the prompt");
}

static void
test_word_breakpoints(const AceRom *rom, gconstpointer mode)
{
    static const char text[] = "5 CONSTANT K : A 1 ; : B K A EMIT ; FIND A EXECUTE B";
    g_autoptr(AceEmulator) colon = run_with(rom, mode, ACE_BREAK_AT_WORD, "a", text);
    g_autoptr(AceEmulator) constant = run_with(rom, mode, ACE_BREAK_AT_WORD, "K", text);
    g_autoptr(AceEmulator) in_rom = run_with(rom, mode, ACE_BREAK_AT_WORD, "EMIT", text);

    assert_place(colon, "1 in A:");
    assert_move(colon, CONTINUE, "1 in A: 1 5");
    assert_place(constant, "K in B: 1");
    assert_place(in_rom, "EMIT in B: 1 5 1");
}

static void
test_watchpoints(const AceRom *rom, gconstpointer mode)
{
    static const char text[] = "1 VARIABLE V 2 V ! : GO 2 V ! 3 V ! 7 20000 C! 260 V ! 0 ; GO";
    g_autoptr(AceEmulator) ace = run_with(rom, mode, ACE_BREAK_ON_CHANGE, "V", text);
    g_autoptr(AceEmulator) by_address = run_with(rom, mode, ACE_BREAK_ON_CHANGE, "20000", text);

    assert_place(ace, "7 in GO:");
    g_assert_cmpstr(reason(ace), ==, "V has changed from 2 to 3");
    assert_move(ace, CONTINUE, "0 in GO:");
    debug_move(ace, ACE_MOVE_RUN_BACK);
    assert_contains(debug_place(ace), "! in GO: 260 ");
    g_assert_cmpstr(reason(ace), ==, "V is about to change from 3 to 260");
    debug_move(ace, ACE_MOVE_RUN_BACK);
    g_assert_cmpstr(reason(ace), ==, "V is about to change from 2 to 3");
    assert_place(by_address, "260 in GO:");
}

static void
test_errors(const AceRom *rom, gconstpointer mode)
{
    static const char *const cases[][3] = {
        {": A DROP DROP 1 2 3 DROP DROP DROP ; : GO 4 A ; GO", "DROP in A:", "(ERROR 2)"},
        {": GO IF THEN DROP ; GO", "IF in GO:", "“IF” failed in GO"},
        {": A 0 PICK ; : GO 11 22 A ; GO", "PICK in A: 11 22 0", "(ERROR 7)"},
        {": GO 8 30 0 AT ; GO", "AT in GO: 8 30 0", "(ERROR 9)"},
        {": GO 42 15421 C! 6 ABORT ; GO", "ABORT in GO: 6", "of its own (ERROR 42)"},
        {": GO 1 0 CALL ; GO", "CALL in GO: 1 0", "the Ace restarted"},
        {"CREATE H 243 C, 118 C, : GO 0 DROP H CALL ; GO", "CALL in GO: 15449", "halted"},
    };

    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(AceEmulator) ace = run(rom, mode, cases[i][0]);
        bool is_fault = false;

        assert_place(ace, cases[i][1]);
        g_assert_true(ace->paused);
        assert_contains(ace_debugger_get_reason(ace->debugger, &is_fault), cases[i][2]);
        g_assert_true(is_fault);
        assert_move(ace, CONTINUE, "at the prompt");
    }
}

static void
test_underflow_in_fast(const AceRom *rom, gconstpointer data)
{
    static const char *const cases[][2] = {
        {": A DROP ; : GO A 1 2 + . ; GO", "DROP in A:"},
        {": A 5 + ; : GO A . ; GO", "+ in A: 5"},
        {": A 1 2 3 F+ ; : GO A . . ; GO", "F+ in A: 1 2 3"},
        {": W 9000 0 DO LOOP ; : A EMIT ; : GO W A 1 W DROP ; GO", "EMIT in A:"},
        {": A DROP 1 ; : B DROP ; A B", "DROP in B:"},
    };

    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(AceEmulator) ace = run(rom, "FAST", cases[i][0]);

        assert_place(ace, cases[i][1]);
        assert_contains(reason(ace), "(ERROR 2)");
    }
}

static void
test_what_is_no_fault(const AceRom *rom, gconstpointer mode)
{
    static const char *const cases[] = {": A 1 ; A DROP DROP", ": A 1 ; A 0 PICK", ": A ABORT ; A",
                                        ": A 1 ; A NONESUCH", ": A 1 ; A : B THEN ;"};

    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(AceEmulator) ace = run(rom, mode, cases[i]);
        assert_place(ace, "at the prompt");
    }
}

static void
test_changing_the_past(const AceRom *rom, gconstpointer mode)
{
    g_autoptr(AceEmulator) ace = run(rom, mode, "0 VARIABLE N : GO 7 8 N @ PICK . ; GO");
    const AceDictionary *dictionary =
        ace_source_map_get_dictionary(ace_debugger_get_map(ace->debugger));
    guint16 address = ace_dictionary_word_named(dictionary, "N")->parameters;

    assert_place(ace, "PICK in GO: 7 8 0");
    debug_move(ace, ACE_MOVE_BACK);
    ace_emulator_poke(ace, address, 2);
    assert_move(ace, INTO, "PICK in GO: 7 8 2");
    assert_move(ace, BACK, "@ in GO: 7 8 15449");
    assert_move(ace, CONTINUE, "at the prompt");

    g_autofree char *screen = ace_video_text(ace_emulator_get_machine(ace));
    g_assert_true(g_str_has_prefix(screen, "7\n"));
    g_assert_false(ace_session_flag(ace->session, ACE_FLAG_INVISIBLE));
}

static void
test_machine_code(const AceRom *rom, gconstpointer mode)
{
    /* RST 18, INC DE, INC DE, RST 10, JP (IY) */
    g_autoptr(AceEmulator) ace = run(rom, mode,
                                     "CREATE MC 223 C, 19 C, 19 C, 215 C, 253 C, 233 C,\n"
                                     ": GO 5 MC\n"
                                     "  CALL . ; \\ break\n"
                                     "GO");
    const AceZ80 *cpu = &ace->session->machine.cpu;

    assert_move(ace, INSTRUCTION, "CALL in GO: 5");
    guint16 start = cpu->pc;
    assert_move(ace, INSTRUCTION, "CALL in GO:");
    g_assert_cmpuint(cpu->pc, ==, start + 1);
    debug_move(ace, ACE_MOVE_INSTRUCTION);
    g_assert_cmpuint(cpu->de, ==, 6);
    debug_move(ace, ACE_MOVE_INSTRUCTION_BACK);
    g_assert_cmpuint(ace_emulator_get_machine(ace)->cpu.de, ==, 5);
    assert_move(ace, OUT, ". in GO: 7");
}

static void
test_pause(const AceRom *rom, gconstpointer mode)
{
    g_autoptr(AceEmulator) ace = debug_new(rom);
    g_autofree char *text = g_strconcat(mode, " : GO 100 4000 BEEP BEGIN 0 UNTIL ; GO", NULL);

    debug_start(ace, text);
    debug_settle(ace, 150);
    debug_move(ace, ACE_MOVE_PAUSE);
    assert_contains(debug_place(ace), "BEEP in GO:");
    debug_move(ace, ACE_MOVE_OVER);
    assert_place(ace, "BEGIN in GO:");
    ace_emulator_stop(ace);
    assert_place(ace, "at the prompt");
}

static void
test_off_leaves_no_trace(void)
{
    g_autoptr(AceEmulator) ace = debug_run(builtin_rom(), ": GO 1 DROP DROP ; \\ break\nGO");
    g_autoptr(AceSession) plain = ace_session_new(builtin_rom(), ACE_MODEL_DEFAULT, NULL);

    assert_place(ace, "1 in GO:");
    g_object_set(ace, "debugging", FALSE, NULL);
    debug_settle(ace, 100);
    assert_place(ace, "at the prompt");
    g_assert_null(ace->session->runner);
    g_assert_cmpuint(ace_history_get_size(ace_debugger_get_history(ace->debugger)), ==, 0);
    g_assert_cmpmem(ace->session->wiring.stops, ACE_Z80_ADDRESSES, plain->wiring.stops,
                    ACE_Z80_ADDRESSES);
}

static void
test_console_after_a_fault(void)
{
    g_autoptr(AceEmulator) ace = debug_run(builtin_rom(), ": GO DROP ; GO");

    assert_place(ace, "DROP in GO:");
    g_assert_true(ace_emulator_paste(ace, "console", "1 2 GO\n"));
    debug_settle(ace, 100);

    g_autofree char *stack = ace_inspect_stack(ace_emulator_get_machine(ace));
    g_assert_cmpstr(stack, ==, "1");
}

static void
test_keys_stay_out_of_the_source(void)
{
    g_autoptr(AceEmulator) ace = debug_new(builtin_rom());
    g_autoptr(GString) text = g_string_new(NULL);

    for (int i = 0; i < 300; i++)
        g_string_append(text, ": A 1 2 3 4 5 6 ;\n");
    debug_start(ace, g_string_append(text, ": GO BEGIN INKEY ?DUP UNTIL\n; \\ break\nGO")->str);
    for (int i = 0; i < 5000 && ace->busy && !ace->paused; i++) {
        ace_keyboard_press(ace->keyboard, 'k', ace_keys_for_character('k'));
        ace_keyboard_release(ace->keyboard, 'k');
        debug_settle(ace, 1);
    }
    assert_place(ace, "; in GO: 107");
}

/* A standard word is one step, and its own thread is never shown. */
static void
test_standard(const AceRom *rom, gconstpointer unused)
{
    g_autoptr(AceEmulator) ace = debug_run(rom, "\\ @dialect standard\n"
                                                ": GO 6 5 DO\n"
                                                "  2 0 ?DO\n"
                                                "    I 0= DROP \\ break\n"
                                                "  LOOP\n"
                                                "  LOOP \\ break\n"
                                                "  1 0 / ;\n"
                                                "GO");

    debug_settle(ace, 20000); /* the layer is slow to compile */
    g_assert_cmpstr(backtrace(ace), ==, "GO 4:5 [I = 0 of 2, J = 5 of 6]");
    assert_move(ace, INTO, "0= in GO: 0");
    assert_move(ace, INTO, "DROP in GO: -1");
    assert_move(ace, BACK, "0= in GO: 0");
    assert_move(ace, OVER, "DROP in GO: -1");
    assert_move(ace, OVER, "LOOP in GO:");
    g_assert_cmpstr(backtrace(ace), ==, "GO 5:3 [I = 0 of 2, J = 5 of 6]");
    assert_move(ace, INTO, "I in GO:");
    debug_move(ace, ACE_MOVE_CONTINUE);
    g_assert_cmpstr(backtrace(ace), ==, "GO 6:3 [I = 5 of 6]");
    assert_move(ace, OVER, "1 in GO:");
    debug_move(ace, ACE_MOVE_CONTINUE);
    g_assert_cmpstr(backtrace(ace), ==, "GO 7:7 []");
    assert_contains(reason(ace), "“/” failed in GO");
    assert_move(ace, BACK, "0 in GO: 1");
}

int
main(int argc, char **argv)
{
    static const struct {
        const char *name;
        RomTestFunc test;
    } tests[] = {
        {"steps", test_steps},
        {"over-tricks", test_over_tricks},
        {"backtrace", test_backtrace},
        {"lines-with-nothing-to-run", test_lines_with_nothing_to_run},
        {"word-breakpoints", test_word_breakpoints},
        {"watchpoints", test_watchpoints},
        {"errors", test_errors},
        {"what-is-no-fault", test_what_is_no_fault},
        {"changing-the-past", test_changing_the_past},
        {"machine-code", test_machine_code},
        {"pause", test_pause},
    };

    g_test_init(&argc, &argv, NULL);
    g_test_set_nonfatal_assertions();
    for (guint i = 0; i < 2 * G_N_ELEMENTS(tests); i++) {
        const char *mode = i % 2 ? "FAST" : "SLOW";
        g_autofree char *path = g_strdup_printf("/debugger/%s/%s", tests[i / 2].name, mode);

        add_test_for_both_roms(path, tests[i / 2].test, mode);
    }
    add_test_for_both_roms("/debugger/standard", test_standard, NULL);
    add_test_for_both_roms("/debugger/underflow-in-fast", test_underflow_in_fast, NULL);
    g_test_add_func("/debugger/off-leaves-no-trace", test_off_leaves_no_trace);
    g_test_add_func("/debugger/console-after-a-fault", test_console_after_a_fault);
    g_test_add_func("/debugger/keys-stay-out-of-the-source", test_keys_stay_out_of_the_source);
    return g_test_run();
}
