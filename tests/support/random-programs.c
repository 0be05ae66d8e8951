/* Scripts that build whole dictionaries, and then list, rearrange, save and load them.
 *
 * Every word leaves the stack as it found it, and calls only words with a lower number, so any of
 * them can be run, whatever has been redefined. */
#include "support/random-scripts.h"

#define MAX_WORDS 12

typedef enum {
    PLAIN,
    DEFINER,
    COMPILER,
    VOCABULARY
} Kind;

typedef struct {
    Script *script;
    const char *prefix; /* of the names */
    Kind kinds[MAX_WORDS];
    int count;
    gboolean vocabularies;
} Program;

static void
say_use(Program *program, int below)
{
    int word = below > 0 ? script_between(program->script, 0, below - 1) : -1;

    if (word >= 0 && program->kinds[word] == PLAIN)
        script_say(program->script, "%s%d drop", program->prefix, word);
    else if (word >= 0 && program->kinds[word] == COMPILER)
        script_say(program->script, "%s%d", program->prefix, word);
}

/* The depth counts down, and ends the recursion. */
static void
say_body(Program *program, int below, int depth) /* NOLINT(misc-no-recursion) */
{
    static const char *const structures[][3] = {
        {"1 if", "then"},     {"0 if", "else", "then"},
        {"begin", "1 until"}, {"2 begin", "1- ?dup while", "repeat"},
        {"2 0 do", "loop"},   {"0 3 do i .", "-2 +loop"},
    };
    Script *script = program->script;

    for (int i = script_between(script, 0, 4); i > 0; i--) {
        int choice = script_between(script, 0, depth > 0 ? 6 : 4);

        if (choice == 0) {
            script_say(script, "%d .", script_one_in(script, 2) ? script_cell(script) : 15450);
        } else if (choice == 1) {
            script_say_float(script);
            script_say(script, "f.");
        } else if (choice == 2) {
            script_say(script, "%s",
                       script_choose(script, "( note)|.\" text\"|ascii k emit|space"));
        } else if (choice <= 4) {
            say_use(program, below);
        } else {
            const char *const *parts = structures[script_between(script, 0, 5)];

            for (int part = 0; part < 3 && parts[part]; part++) {
                if (part > 0)
                    say_body(program, below, depth - 1);
                script_say(script, "%s", parts[part]);
            }
        }
        if (script->line->len > 300)
            script_enter(script);
    }
}

static void
say_plain_word(Program *program, int word, const char *name)
{
    Script *script = program->script;
    int maker = word > 0 ? script_between(script, 0, word - 1) : -1;

    if (maker >= 0 && program->kinds[maker] == DEFINER) {
        script_say(script, "%d %s%d %s", script_cell(script), program->prefix, maker, name);
    } else if (script_one_in(script, 4)) {
        script_say(script, "%d %s %s", script_cell(script),
                   script_choose(script, "variable|constant"), name);
    } else if (script_one_in(script, 6)) {
        script_say(script, "create %s here , 7 c,", name);
    } else if (script_one_in(script, 8)) {
        script_say(script, "create %s 215 c, 253 c, 233 c, %s dup 2- !", name, name);
    } else {
        script_say(script, ": %s", name);
        say_body(program, word, 2);
        script_say(script, "%d ;", word);
    }
}

static void
say_definition(Program *program, int word)
{
    Script *script = program->script;
    g_autofree char *name = g_strdup_printf("%s%d", program->prefix, word);

    switch (program->kinds[word]) {
    case PLAIN: say_plain_word(program, word, name); break;
    case VOCABULARY: script_say(script, "vocabulary %s", name); break;
    case DEFINER:
        script_say(script, "definer %s ,", name);
        say_body(program, word, 1);
        script_say(script, "does> @");
        say_body(program, word, 1);
        script_say(script, ";");
        break;
    case COMPILER: {
        static const char *const operands[][2] = {
            {"0", ""}, {"2", "here ,"}, {"-1", "3 , 1 c, 15450 ,"}};
        const char *const *operand = operands[word % G_N_ELEMENTS(operands)];

        script_say(script, "%s compiler %s %s runs> drop", operand[0], name, operand[1]);
        say_body(program, word, 1);
        script_say(script, ";");
        break;
    }
    }
    script_enter(script);
}

static void
add_word(Program *program)
{
    static const Kind kinds[] = {PLAIN, PLAIN, PLAIN, PLAIN, DEFINER, COMPILER, VOCABULARY};
    int word = program->count++;
    int choices = G_N_ELEMENTS(kinds) - (program->vocabularies ? 0 : 1);

    program->kinds[word] = kinds[script_between(program->script, 0, choices - 1)];
    say_definition(program, word);
    if (program->kinds[word] == VOCABULARY && script_one_in(program->script, 2))
        script_say(program->script, "%s%d definitions", program->prefix, word);
}

static void
add_words(Program *program)
{
    for (int i = script_between(program->script, 1, MAX_WORDS / 2); i > 0; i--)
        add_word(program);
}

static void
run_words(Program *program)
{
    for (int word = 0; word < program->count; word++) {
        if (program->kinds[word] == PLAIN)
            script_say(program->script, "%s%d .", program->prefix, word);
    }
    script_step(program->script, "dict");
    script_step(program->script, "mem 3C31 8");
}

void
script_programs(Script *script)
{
    Program program = {.script = script, .prefix = "w", .vocabularies = TRUE};

    add_words(&program);
    for (int i = 0; i < 3; i++) {
        int word = script_between(script, 0, program.count - 1);

        if (program.kinds[word] != VOCABULARY) {
            say_definition(&program, word);
            script_say(script, "%d redefine w%d", i, word);
            run_words(&program);
        }
    }
    add_words(&program);
    run_words(&program);
    script_say(script, "forget w%d", script_between(script, 0, program.count - 1));
    script_step(script, "dict");
}

void
script_listings(Script *script)
{
    Program program = {.script = script, .prefix = "word"};

    add_words(&program);
    for (int word = 0; word < program.count; word++) {
        gboolean edit = script_one_in(script, 2);

        if (edit)
            script_say(script, "%s edit word%d", script_choose(script, "decimal|16 base c!"), word);
        else
            script_step(script, "start \"cls list word%d\"", word);
        for (int page = 0; page < 3; page++) {
            /* The key for LIST does nothing if it is still held at the prompt. */
            script_step(script, "screen");
            script_step(script, "keys %s", edit ? "ENTER" : "SHIFT+5");
        }
    }
    script_step(script, "dict");
}

void
script_tapes(Script *script)
{
    Program saved = {.script = script, .prefix = "s", .vocabularies = TRUE};
    Program resident = {.script = script, .prefix = "resident", .vocabularies = TRUE};
    const char *name = script_choose(script, "p|Prog|ten-letter|more-than-ten-letters");

    add_words(&saved);
    script_say(script, "15441 %d bsave %s save %s", script_between(script, 1, 9), name, name);
    script_say(script, "%s verify %s", script_choose(script, "||forth|1 ,"), name);
    script_step(script, "tape");
    script_step(script, "reset");
    if (!script_one_in(script, 4))
        add_words(&resident);
    script_say(script, "20000 %d bload %s 20000 c@ . 1 load %s", script_between(script, 0, 20),
               name, name);
    script_step(script, "dict");
    script_step(script, "mem 3C31 12");
    if (script_one_in(script, 2))
        run_words(&saved);
    script_say(script, ": last ; save again");
    script_step(script, "tape");
}
