/* Generated programs are changed at random moments. Each must keep its state and its stacks, and
 * then do just what its new source does from a fresh start. */
#include "debug/ace-trace.h"
#include "support/feeding.h"
#include "support/loading.h"
#include "support/playing.h"
#include "support/random-scripts.h"
#include "support/roms.h"

#define WORDS 7
#define RESULTS 4
#define PATIENCE 20000 /* frames */

typedef struct {
    guint programs, changes;
    const char *ballast; /* that leaves it less room than its changes add up to */
} Plan;

/* Each word takes a number and gives one, and uses only those before it. */
typedef struct {
    Script script;
    const Plan *plan;
    const char *directives;
    char *words[WORDS];
} Program;

static void
say_step(Program *program, int word)
{
    Script *script = &program->script;
    int callee = script_between(script, 0, MAX(word - 1, 0));

    switch (word > 0 ? script_between(script, 0, 7) : 0) {
    case 0:
    case 1:
        script_say(script, "%d %s", script_between(script, 1, 999),
                   script_choose(script, "+|XOR|*|-|MOD"));
        break;
    case 2: script_say(script, "2 0 DO W%d I + LOOP", callee); break;
    case 3: script_say(script, "DUP >R W%d R> XOR", callee); break;
    case 4: script_say(script, "DUP 1 AND IF W%d ELSE 1+ THEN", callee); break;
    case 5: script_say(script, "[ FIND W%d ] LITERAL EXECUTE", callee); break;
    default: script_say(script, "DUP W%d +", callee); break;
    }
}

/* A word is rewritten with its helper, whose kind goes by its number. */
static void
write_word(Program *program, int word)
{
    Script *script = &program->script;
    int number = script_between(script, 1, 250);

    g_string_truncate(script->line, 0);
    switch (word % 5) {
    case 0: script_say(script, "%d CONSTANT H%d\n: W%d H%d +", number, word, word, word); break;
    case 1:
        script_say(script, "CREATE H%d 1 , %d ,\n: W%d H%d 2+ @ +", word, number, word, word);
        break;
    case 2:
        script_say(script,
                   "\\ @code H%d ( n -- n )\n rst 18h\n ld hl,%d\n add hl,de\n%s ex de,hl\n"
                   " rst 10h\n jp (iy)\n\\ @end\n: W%d H%d",
                   word, number, script_choose(script, " nop\n| add hl,hl\n| inc hl\n inc h\n"),
                   word, word);
        break;
    case 3:
        script_say(script, "DEFINER D%d , DOES> @ %s ;\n%d D%d H%d\n: W%d H%d", word,
                   script_choose(script, "+|XOR|DUP + +"), number, word, word, word, word);
        break;
    default: script_say(script, ": W%d", word); break;
    }
    for (int i = script_between(script, 1, 2); i > 0; i--)
        say_step(program, word);
    if (word > 0 && script_one_in(script, 2))
        script_say(script, "W%d", word - 1);
    g_free(program->words[word]);
    program->words[word] = g_strconcat(script->line->str, ";\n", NULL);
}

static char *
format(const Program *program)
{
    GString *text = g_string_new(program->directives);

    g_string_append(text, "0 VARIABLE TICKS 0 VARIABLE STOP 0 VARIABLE KEPT CREATE OUT 8 ALLOT\n");
    g_string_append(text, program->plan->ballast);
    for (guint i = 0; i < WORDS; i++)
        g_string_append(text, program->words[i]);
    g_string_append_printf(
        text,
        "0 VARIABLE HELD : HOLD-ON [ FIND W1 ] LITERAL HELD ! ;\n"
        ": TICK TICKS @ 3 AND DUP W%d HELD @ EXECUTE SWAP 2 * OUT + ! TICKS @ 1+ TICKS ! ;\n"
        ": PLAY BEGIN TICK INKEY DROP STOP @ UNTIL ;\n"
        ": GAME HOLD-ON 1234 5 >R PLAY R> + KEPT ! ;\n"
        "\\ @run GAME\n",
        WORDS - 1);
    return g_string_free(text, FALSE);
}

/* The tick that is under way may be part old and part new. */
static bool
play_on(AceEmulator *emulator)
{
    guint16 start = play_value(emulator, "TICKS");

    for (guint i = 0; i < PATIENCE && emulator->feeder && !emulator->paused; i++) {
        if ((guint16) (play_value(emulator, "TICKS") - start) > RESULTS + 2)
            return true;
        play_frames(emulator, 1);
    }
    return false;
}

static bool
does_as_built(AceEmulator *emulator, const AceRom *rom, const char *text)
{
    g_autofree char *threaded = g_strconcat(strstr(text, "0 VARIABLE TICKS"),
                                            "\\ @run HOLD-ON TICK TICK TICK TICK\n", NULL);
    g_autoptr(Fed) fed = feed(rom, threaded);
    const AceMachine *fresh = &fed->session->machine;

    g_assert_cmpstr(fed->problem, ==, "");
    return memcmp(ace_emulator_get_machine(emulator)->memory + play_address(emulator, "OUT"),
                  fresh->memory + ace_dictionary_find(fresh, ACE_FORTH_NEWEST, "OUT") + 2,
                  (gsize) 2 * RESULTS) == 0;
}

static const char *
try_program(Program *program, const AceRom *rom, char **text)
{
    g_autoptr(AceEmulator) emulator = play_start(rom, *text = format(program));

    for (guint i = 0; i < program->plan->changes; i++) {
        for (int n = script_between(&program->script, 1, 2); n > 0; n--)
            write_word(program, script_between(&program->script, 0, WORDS - 1));
        g_free(*text);
        *text = format(program);
        ace_emulator_run_for(emulator, script_between(&program->script, 1, ACE_FRAME_TSTATES));

        guint16 ticks = play_value(emulator, "TICKS");
        const char *outcome = play_send(emulator, *text, 0);
        if (strchr(outcome, ':'))
            return outcome;
        if ((guint16) (play_value(emulator, "TICKS") - ticks) > 1000 || !play_on(emulator))
            return "it has not gone on";
        if (!does_as_built(emulator, rom, *text))
            return "it gives other results";
    }
    ace_emulator_poke(emulator, play_address(emulator, "STOP"), 1);
    debug_settle(emulator, PATIENCE);

    g_autoptr(AceDictionary) dictionary = ace_dictionary_list(ace_emulator_get_machine(emulator));
    if (emulator->busy || play_value(emulator, "KEPT") != 1239 ||
        ace_trace_stack_depth(&dictionary->machine) != 0)
        return "it has lost its stacks";
    if (dictionary->problems->len > 0)
        return "its dictionary is damaged";

    g_autoptr(AceSession) session = ace_session_new(rom, dictionary->machine.model, NULL);
    g_autofree char *fault = load_from_tape(session, &dictionary->machine);
    return g_intern_string(fault);
}

static void
test_programs(const AceRom *rom, gconstpointer data)
{
    const Plan *plan = data;
    static const char *const directives[] = {
        "", "\\ @native\n", "\\ @native W3 W5\n",
        "\\ @native\n\\ @shrink\n\\ @keep TICKS STOP KEPT OUT\n"};

    for (guint seed = 1; seed <= (g_test_thorough() ? 25 : 1) * plan->programs; seed++) {
        g_autoptr(GRand) rand = g_rand_new_with_seed(seed + (rom == builtin_rom() ? 0 : 1000000));
        g_autoptr(GString) line = g_string_new(NULL);
        Program program = {
            {.rand = rand, .line = line},
            plan,
            .directives =
                directives[(seed + 2 * (rom != builtin_rom())) % G_N_ELEMENTS(directives)]};
        g_autofree char *text = NULL;

        for (int i = 0; i < WORDS; i++)
            write_word(&program, i);

        const char *failure = try_program(&program, rom, &text);
        if (failure)
            fail_case("Seed %u: %s\n%s", seed, failure, text);
        for (guint i = 0; i < WORDS; i++)
            g_free(program.words[i]);
    }
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    add_test_for_both_roms("/patching/programs", test_programs, &(Plan){12, 4, ""});
    add_test_for_both_roms(
        "/patching/crowded", test_programs,
        &(Plan){2, 15, "\\ @ram 19\nCREATE BALLAST 15000 ALLOT\n\\ @keep BALLAST\n"});
    return g_test_run();
}
