/* Lines of Forth for an Ace that is running, paused or in the past. */
#include "debug/ace-inspection.h"
#include "debug/ace-trace.h"
#include "live/ace-emulator-asides.h"
#include "support/feeding.h"
#include "support/playing.h"
#include "support/random-scripts.h"
#include "support/roms.h"

#define PATIENCE 3000 /* frames */
#define PROGRAMS 15
#define LINES 5

static const char game[] = "3 VARIABLE LIVES  0 VARIABLE TICKS  CREATE FOE 7 C, 8 C, 9 C, 10 C,\n"
                           "5 CONSTANT SPEED  : SPARE 1 ;\n"
                           ": CLOCK 15403 @ ;  : WAIT CLOCK BEGIN DUP CLOCK - UNTIL DROP ;\n"
                           ": TICK 0 0 AT LIVES @ . TICKS @ SPEED + TICKS ! WAIT ;\n"
                           ": GAME CLS 65 9983 C! 1234 BEGIN TICK LIVES @ 0= UNTIL 32 9983 C! . ;\n"
                           "\\ @run GAME\n";

static void
on_answered(GString *outcome, const AceAside *aside)
{
    g_autofree char *explanation = ace_aside_explain(aside);

    g_string_append_printf(outcome, "%s|%s|%s", aside->printed,
                           aside->problem ? aside->problem : aside->left, explanation);
}

/* "printed|problem or cells|what was kept". It lasts as long as the program. */
static const char *
ask_with(AceEmulator *emulator, const char *line, bool rewrites_past)
{
    g_autoptr(GString) outcome = g_string_new(NULL);
    gulong handler =
        g_signal_connect_swapped(emulator, "answered", G_CALLBACK(on_answered), outcome);

    ace_emulator_put_aside(emulator, line, rewrites_past);
    for (guint i = 0; outcome->len == 0 && i < PATIENCE; i++)
        play_frames(emulator, 1);
    g_signal_handler_disconnect(emulator, handler);
    return g_intern_string(outcome->str);
}

static const char *
ask(AceEmulator *emulator, const char *line)
{
    return ask_with(emulator, line, false);
}

#define assert_answer(emulator, line, answer) g_assert_cmpstr(ask(emulator, line), ==, answer)

static bool
are_same(const AceMachine *one, const AceMachine *other)
{
    return one->cpu.clock == other->cpu.clock && one->cpu.pc == other->cpu.pc &&
           one->cpu.sp == other->cpu.sp &&
           memcmp(one->memory, other->memory, sizeof one->memory) == 0 &&
           memcmp(one->characters, other->characters, sizeof one->characters) == 0;
}

/* Particular lines */

static void
test_native_printing(const AceRom *rom, gconstpointer unused)
{
    g_autofree char *source = g_strconcat(
        "\\ @native\n: SHOW 12 0 DO I . .\" by\" 33 EMIT LOOP CR ;\n\\ @keep SHOW\n", game, NULL);
    g_autoptr(AceEmulator) ace = play_start(rom, source);

    for (guint i = 0; i < 2; i++) /* compiled, and by the interpreter */
        assert_answer(ace, i == 0 ? "SHOW" : "FIND SHOW EXECUTE 32 WORD x DROP",
                      "0 by!1 by!2 by!3 by!4 by!5 by!6 by!7 by!8 by!9 by!10 by!11 by!\n"
                      "||Nothing was changed.");
}

static void
test_a_running_game(const AceRom *rom, gconstpointer unused)
{
    static const char *const cases[][2] = {
        {"FOE C@ .", "7 ||Nothing was changed."},
        {"9 LIVES !", "||Kept: LIVES = 9."},
        {"lives @ 1 2", "|9 1 2|Nothing was changed."},
        {"FOE 2+", "|15481 (FOE+2)|Nothing was changed."},
        {"1 FOE 2+ C!  -1 LIVES !", "||Kept: LIVES = -1, the byte at FOE+2 = 1."},
        {"515 30000 !", "||Kept: 2 bytes from 30000."},
        {"0 11784 C! 1 11785 C!", "||Kept: the characters’ shapes."},
        {"6 FIND SPEED 2+ !", "||Kept: SPEED = 6."},
        {"4 0 DO FOE I + C@ . LOOP", "7 8 1 10 ||Nothing was changed."},
        {"9983 C@ .", "65 ||Nothing was changed."},
        {"WAIT WAIT 1. 3. F/ F.", ".333333 ||Nothing was changed."},
        {"16 BASE C! 10 LIVES !",
         "||Kept: LIVES = 16. Not kept: its change to the system variables."},
        {"CLS 100 20 BEEP", "||Not kept: its change to the screen, its sound."},
        {": T 5 LIVES ! LIVES @ . ; T 4",
         "5 |4|Nothing was kept, as it adds to the dictionary, or changes its words. Write a word "
         "in the source, and send it with Ctrl+Enter."},
        {"LIVES @ .", "16 ||Nothing was changed."},
    };
    g_autoptr(AceEmulator) ace = play_start(rom, game);

    g_assert_cmpint(ace_emulator_get_doing(ace), ==, ACE_DOING_RUNNING);
    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        const char *answer = ask(ace, cases[i][0]);

        if (!g_str_equal(answer, cases[i][1]))
            fail_case("%s gives %s", cases[i][0], answer);
    }
    g_assert_cmpint(ace_machine_peek16(ace_emulator_get_machine(ace), 30000), ==, 515);
    g_assert_cmpint(ace_machine_inspect(ace_emulator_get_machine(ace), 11785), ==, 1);
    assert_answer(ace, "0 LIVES !", "||Kept: LIVES = 0.");
    debug_settle(ace, PATIENCE);

    g_autofree char *screen = ace_video_text(ace_emulator_get_machine(ace));
    assert_contains(screen, "0 1234");
    g_assert_cmpint(ace_emulator_get_doing(ace), ==, ACE_DOING_NOTHING);
}

static void
test_failures_do_no_harm(const AceRom *rom, gconstpointer unused)
{
    static const char *const cases[][2] = {
        {"0 LIVES ! SWOP", "unknown word “SWOP”: did you mean SWAP?"},
        {"0 LIVES ! 2 0 DO SWOP LOOP", "unknown word “SWOP”"},
        {"0 LIVES ! DROP DROP DROP DROP", "(ERROR 2)"},
        {"0 LIVES ! BEGIN 0 UNTIL", "has not returned after 5 emulated seconds"},
        {"1 LIVES ! GAME", "has not returned after 5 emulated seconds"},
        {": X 0 LIVES ! BEGIN 0 UNTIL ; X", "has not returned after 5 emulated seconds"},
        {"0 LIVES ! 0 CALL", "crashes the Ace"},
        {"0 LIVES ! ABORT", "QUIT or ABORT"},
        {"0 LIVES ! QUERY", "waits for a line"},
        {"0 LIVES ! LOAD OTHER", "waits for a tape"},
        {"0 LIVES ! 30000 ALLOT 30000 ALLOT", "(ERROR 1)"},
        {"0 LIVES ! : OPEN", "is left open"},
        {"0 LIVES ! FORGET TICK", "changes its words"},
        {"0 LIVES ! 10 ALLOT", "adds to the dictionary"},
        {"0 LIVES ! 0 FIND TICK !", "changes its words"},
    };
    g_autoptr(AceEmulator) ace = play_start(rom, game);

    debug_move(ace, ACE_MOVE_PAUSE);

    g_autofree AceMachine *before = g_memdup2(ace_emulator_get_machine(ace), sizeof *before);
    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        const char *answer = ask(ace, cases[i][0]);

        if (!strstr(answer, cases[i][1]) || !strstr(answer, "|Nothing was kept") ||
            !are_same(before, ace_emulator_get_machine(ace)))
            fail_case("%s gives %s", cases[i][0], answer);
    }
}

static void
test_paused_and_past(const AceRom *rom, gconstpointer unused)
{
    g_autoptr(AceEmulator) ace = debug_run(rom, "0 VARIABLE SUM\n"
                                                ": GO 77 5 0 DO\n"
                                                "  I SUM @ + SUM ! \\ break\n"
                                                "LOOP ;\n"
                                                "GO\n");

    for (int i = 0; i < 3; i++)
        debug_move(ace, ACE_MOVE_CONTINUE);
    g_assert_cmpint(ace_emulator_get_doing(ace), ==, ACE_DOING_PAUSED);
    assert_answer(ace, "I . I' . DUP . SUM @ .", "3 5 77 3 ||Nothing was changed.");
    assert_answer(ace, "1+", "|78|Not kept: its change to the stack.");
    assert_answer(ace, "100 SUM !", "||Kept: SUM = 100.");
    assert_move(ace, CONTINUE, "I in GO: 77");
    assert_answer(ace, "SUM @ .", "103 ||Nothing was changed.");

    debug_move(ace, ACE_MOVE_RUN_BACK);
    assert_answer(ace, "I . SUM @ .", "3 100 ||Nothing was changed.");
    debug_move(ace, ACE_MOVE_RUN_BACK);
    g_assert_cmpint(ace_emulator_get_doing(ace), ==, ACE_DOING_PAST);
    assert_answer(ace, "I . SUM @ .", "2 1 ||Nothing was changed.");
    assert_answer(ace, "50 SUM !", "||Not kept: SUM = 50, as this is the past.");
    debug_move(ace, ACE_MOVE_CONTINUE);
    assert_answer(ace, "I . SUM @ .", "3 100 ||Nothing was changed.");

    g_assert_cmpstr(ask_with(ace, "SUM @ .", true), ==, "100 ||Nothing was changed.");
    g_assert_cmpint(ace_emulator_get_doing(ace), ==, ACE_DOING_PAST);
    g_assert_cmpstr(ask_with(ace, "50 SUM !", true), ==, "||Kept: SUM = 50.");
    g_assert_cmpint(ace_emulator_get_doing(ace), ==, ACE_DOING_PAUSED);
    debug_move(ace, ACE_MOVE_CONTINUE);
    assert_move(ace, CONTINUE, "at the prompt");
    g_assert_cmpint(play_value(ace, "SUM"), ==, 57);
}

static void
test_at_a_fault(const AceRom *rom, gconstpointer unused)
{
    g_autoptr(AceEmulator) ace = debug_run(rom, "4 VARIABLE V : GO 5 V ! DROP ;\nGO\n");

    assert_place(ace, "DROP in GO:");
    assert_answer(ace, "V @ .", "5 ||Nothing was changed.");
    assert_place(ace, "DROP in GO:");
}

static void
test_a_program_that_asks(const AceRom *rom, gconstpointer unused)
{
    g_autoptr(AceEmulator) ace =
        play_start(rom, "1 VARIABLE V : GO 20 .\" AGE?\" QUERY NUMBER DROP + V @ + V ! ;\nGO\n");

    g_assert_cmpint(ace_emulator_get_doing(ace), ==, ACE_DOING_ASKING);
    g_assert_true(ace_emulator_paste(ace, "", "30"));

    g_autofree char *before = ace_video_text(ace_emulator_get_machine(ace));
    assert_answer(ace, "4000 V ! V @ .", "4000 ||Kept: V = 4000.");
    assert_answer(ace, "FIND V 2+ @ .", "4000 ||Nothing was changed.");

    g_autofree char *after = ace_video_text(ace_emulator_get_machine(ace));
    g_assert_cmpstr(after, ==, before);
    g_assert_true(ace_emulator_paste(ace, "", "0\n"));
    debug_settle(ace, PATIENCE);
    g_assert_cmpint(play_value(ace, "V"), ==, 4320);
}

static void
test_standard_console(const AceRom *rom, gconstpointer directives)
{
    static const char *const lines[] = {": one", "one 1 = ;", "variable w one w !"};
    g_autofree char *text =
        g_strconcat(directives,
                    "\\ @dialect standard\nvariable v : one 1 ;\n"
                    ": go begin v @ until one drop ;\n\\ @keep one\n\\ @run go\n",
                    NULL);
    g_autoptr(AceEmulator) ace = play_start(rom, text);
    bool is_shrunk = *(const char *) directives;

    assert_contains(ask(ace, "1 1 = ."), is_shrunk ? "=”" : "-1 |");
    assert_contains(ask(ace, "1 v !"), "Kept: V = 1.");
    for (guint i = 0; i < G_N_ELEMENTS(lines); i++) {
        debug_settle(ace, 10 * PATIENCE);
        g_assert_true(ace_emulator_paste(ace, "", lines[i]));
    }
    debug_settle(ace, 10 * PATIENCE);
    g_assert_cmpint(play_value(ace, "W"), ==, -1);
}

static void
test_shrunk(const AceRom *rom, gconstpointer unused)
{
    g_autofree char *text = g_strconcat("\\ @native\n\\ @shrink\n", game, NULL);
    g_autoptr(AceEmulator) ace = play_start(rom, text);

    assert_answer(ace, "9 LIVES !", "||Kept: LIVES = 9.");
    assert_answer(ace, "FOE C@ .",
                  "|“FOE” was left out by @shrink: name it in a @keep line|Nothing was kept.");
}

static void
test_other_models(const AceRom *rom, gconstpointer unused)
{
    static const char *const directives[] = {"\\ @ram 3\n", "\\ @ram 19\n", "\\ @ram 51\n",
                                             "\\ @model minstrel4\n"};

    for (guint i = 0; i < G_N_ELEMENTS(directives); i++) {
        g_autofree char *text = g_strconcat(directives[i], game, NULL);
        g_autoptr(AceEmulator) ace = play_start(rom, text);

        assert_answer(ace, "9 LIVES ! FOE C@ .", "7 ||Kept: LIVES = 9.");
        assert_answer(ace, "FIND LIVES 2+ @ 1+ LIVES !", "||Kept: LIVES = 10.");
    }
}

static void
test_no_moment_and_no_program(void)
{
    g_autoptr(AceEmulator) ace = play_start(builtin_rom(), "1 VARIABLE V\n100 20000 BEEP\n");
    g_autoptr(GString) outcome = g_string_new(NULL);

    assert_answer(ace, "V @ . 2 V !",
                  "1 ||Not kept: V = 2, as the program has not come to a place where it can be "
                  "changed.");
    g_signal_connect_swapped(ace, "answered", G_CALLBACK(on_answered), outcome);
    ace_emulator_put_aside(ace, "2 V !", false);
    ace_emulator_reset(ace);
    g_assert_cmpstr(outcome->str, ==,
                    "|the program was replaced before the line could run|Nothing was kept.");
    ace_emulator_put_aside(ace, "1", false); /* which is left waiting, to be freed */
}

static void
test_a_program_that_ends_first(const AceRom *rom, gconstpointer unused)
{
    g_autoptr(AceEmulator) ace = play_start(rom, ": GO 4000 0 DO LOOP ;\nGO 1 2\n");
    g_autoptr(GString) line = g_string_new(NULL);

    g_assert_cmpint(ace_emulator_get_doing(ace), ==, ACE_DOING_RUNNING);
    g_signal_connect_swapped(ace, "handed-back", G_CALLBACK(g_string_append), line);
    ace_emulator_put_aside(ace, ": NEW ;", false);
    debug_settle(ace, PATIENCE);
    play_frames(ace, 1);
    g_assert_cmpstr(line->str, ==, ": NEW ;");
}

/* Generated games. Each turn adds one to TURNS and to COUNT, and holds their old values across some
 * work meanwhile. So a line that comes at the wrong moment sees them apart, or has its store lost.
 */

static void
say_work(Script *script, int word)
{
    int callee = script_between(script, 0, MAX(word - 1, 0));

    switch (word > 0 ? script_between(script, 0, 8) : 0) {
    case 0:
        script_say(script, "%d %s", script_between(script, 1, 999),
                   script_choose(script, "+|XOR|*|-|MOD"));
        break;
    case 1: script_say(script, "%d 0 DO W%d I + LOOP", script_between(script, 1, 3), callee); break;
    case 2: script_say(script, "DUP >R W%d R> XOR", callee); break;
    case 3: script_say(script, "DUP 1 AND IF W%d ELSE 1+ THEN", callee); break;
    case 4: script_say(script, "DUP 63 AND 32 + OVER 255 AND 9472 + C!"); break;
    case 5: script_say(script, "DUP 7 AND 0 AT DUP ."); break;
    case 6: script_say(script, "DUP 7 AND BEGIN 1- DUP 0< UNTIL +"); break;
    case 7: script_say(script, "DUP 15 AND 0= IF INKEY + W%d THEN", callee); break;
    default: script_say(script, "DUP W%d +", callee); break;
    }
}

static void
say_count(Script *script, const char *name)
{
    bool hides = script_one_in(script, 3);

    script_say(script, "%s @ %s SEED @", name, hides ? ">R" : "");
    say_work(script, 4);
    script_say(script, "SEED ! %s 1+ %s !", hides ? "R>" : "", name);
}

static char *
write_game(Script *script, const char *directives)
{
    script_say(script, "%s0 VARIABLE TURNS 0 VARIABLE COUNT 1 VARIABLE SEED 0 VARIABLE STOP\n",
               directives);
    for (int word = 0; word < 4; word++) {
        script_say(script, ": W%d", word);
        say_work(script, word);
        say_work(script, word);
        script_say(script, ";\n");
    }

    bool has_turn = script_one_in(script, 2);
    script_say(script, "%s", has_turn ? ": TURN" : ": PLAY BEGIN");
    say_count(script, "TURNS");
    say_count(script, "COUNT");
    script_say(script, "%s", has_turn ? ";\n: PLAY BEGIN TURN" : "");
    script_say(script, "%s STOP @ TURNS @ = UNTIL ;\n",
               script_choose(script, "|INKEY DROP|15403 @ BEGIN DUP 15403 @ - UNTIL DROP"));
    script_say(script, ": GAME CLS %s 1234 5 >R PLAY R> ;\n\\ @run GAME\n",
               script_choose(script, "FAST|SLOW"));
    return g_strdup(script->line->str);
}

static const char *
send_lines(AceEmulator *ace, Script *script)
{
    static const char *const harmless[] = {"7 COUNT ! NO-SUCH-WORD", "7 COUNT ! DROP",
                                           "CLS 5 W3 . 7 COUNT ! 0 CALL", "5 W3 DROP 1 2 3",
                                           ": NEW 7 COUNT ! ; NEW"};

    for (int i = 0; i < LINES; i++) {
        g_autofree char *wanted = g_strdup_printf("%d ||Kept: COUNT = ", 1000 * i);

        ace_emulator_run_for(ace, script_between(script, 1, ACE_FRAME_TSTATES));
        ask(ace, harmless[script_between(script, 0, G_N_ELEMENTS(harmless) - 1)]);
        ace_emulator_run_for(ace, script_between(script, 1, ACE_FRAME_TSTATES));

        const char *answer = ask(ace, "COUNT @ TURNS @ - . COUNT @ 1000 + COUNT !");
        if (!g_str_has_prefix(answer, wanted))
            return answer;
    }
    return NULL;
}

static bool
replays_to_the_present(AceEmulator *ace, guint64 from)
{
    const AceHistory *history = ace_debugger_get_history(ace->debugger);
    g_autofree AceMachine *past = g_new(AceMachine, 1);
    g_autofree AceWiring *wiring = g_new(AceWiring, 1);
    guint count = play_address(ace, "COUNT"), turns = play_address(ace, "TURNS");

    ace_wiring_init(wiring);
    if (!ace_history_restore(history, from, past) ||
        ABS((gint16) (ace_machine_peek16(past, count) - ace_machine_peek16(past, turns))) > 256)
        return false;
    ace_history_replay(history, past, wiring, ace_history_end(history));
    return are_same(past, ace_emulator_get_machine(ace));
}

/* Its twin is sent nothing, and both are stopped after the same turn. */
static const char *
try_game(const AceRom *rom, Script *script, const char *text)
{
    g_autoptr(AceEmulator) ace = play_start(rom, text);
    g_autoptr(AceEmulator) twin = play_start(rom, text);
    const AceMachine *machine = ace_emulator_get_machine(ace);
    const AceMachine *other = ace_emulator_get_machine(twin);
    guint64 start = machine->cpu.clock;
    const char *failure = send_lines(ace, script);

    if (failure)
        return failure;
    play_frames(ace, 1);
    if (!replays_to_the_present(ace, start))
        return "its history is wrong";

    guint16 stop = play_value(ace, "TURNS") + 3;
    ace_machine_poke16(&ace->session->machine, play_address(ace, "STOP"), stop);
    ace_machine_poke16(&twin->session->machine, play_address(twin, "STOP"), stop);
    debug_settle(ace, PATIENCE);
    debug_settle(twin, PATIENCE);

    g_autofree char *stack = ace_inspect_stack(machine);
    if (ace->busy || twin->busy || !g_str_equal(stack, "1234 5"))
        return "it has lost its stacks";
    if ((guint16) (play_value(ace, "COUNT") - play_value(twin, "COUNT")) != 1000 * LINES)
        return "a store was lost";
    if (play_value(ace, "SEED") != play_value(twin, "SEED") ||
        memcmp(machine->memory + ACE_ADDRESS_VIDEO, other->memory + ACE_ADDRESS_VIDEO,
               (gsize) ACE_ROWS * ACE_COLUMNS) != 0)
        return "it has played another game";
    return NULL;
}

static void
test_generated(const AceRom *rom, gconstpointer unused)
{
    static const char *const directives[] = {"", "\\ @native\n", "\\ @native W3\n",
                                             "\\ @shrink\n\\ @keep W3\n",
                                             "\\ @native\n\\ @shrink\n\\ @keep W3\n"};

    for (guint seed = 1; seed <= (g_test_thorough() ? 20 * PROGRAMS : PROGRAMS); seed++) {
        g_autoptr(GRand) rand = g_rand_new_with_seed(seed + (rom == builtin_rom() ? 0 : 1000000));
        g_autoptr(GString) line = g_string_new(NULL);
        Script script = {.rand = rand, .line = line};
        g_autofree char *text = write_game(&script, directives[seed % G_N_ELEMENTS(directives)]);
        const char *failure = try_game(rom, &script, text);

        if (failure)
            fail_case("Seed %u: %s\n%s", seed, failure, text);
    }
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    add_test_for_both_roms("/asides/a-running-game", test_a_running_game, NULL);
    add_test_for_both_roms("/asides/native-printing", test_native_printing, NULL);
    add_test_for_both_roms("/asides/failures-do-no-harm", test_failures_do_no_harm, NULL);
    add_test_for_both_roms("/asides/paused-and-past", test_paused_and_past, NULL);
    add_test_for_both_roms("/asides/at-a-fault", test_at_a_fault, NULL);
    add_test_for_both_roms("/asides/a-program-that-asks", test_a_program_that_asks, NULL);
    add_test_for_both_roms("/asides/a-program-that-ends-first", test_a_program_that_ends_first,
                           NULL);
    add_test_for_both_roms("/asides/standard", test_standard_console, "");
    add_test_for_both_roms("/asides/standard-shrunk", test_standard_console, "\\ @shrink\n");
    add_test_for_both_roms("/asides/shrunk", test_shrunk, NULL);
    add_test_for_both_roms("/asides/other-models", test_other_models, NULL);
    g_test_add_func("/asides/no-moment-and-no-program", test_no_moment_and_no_program);
    add_test_for_both_roms("/asides/generated", test_generated, NULL);
    return g_test_run();
}
