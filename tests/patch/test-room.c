/* The games take one change after another in a 19K Ace, as the room of dead code is used again. */
#include "dictionary/ace-load-check.h"
#include "source/ace-source-read.h"
#include "support/feeding.h"
#include "support/playing.h"
#include "support/roms.h"

#define CHANGES 2
#define PRESSES 400

typedef struct {
    const char *file;
    const char *counter; /* the variable that counts its turns */
    const char *first;   /* the word to change first */
} Game;

static AceSource *
read_game(const Game *game)
{
    g_autofree char *path = g_test_build_filename(G_TEST_DIST, "../data", game->file, NULL);
    g_autofree char *text = NULL;

    g_assert_true(g_file_get_contents(path, &text, NULL, NULL));

    g_autofree char *native =
        g_strdup_printf("%s\\ @native\n\\ @shrink\n\\ @keep %s LATE\n", text, game->counter);
    return ace_source_read(path, native, NULL);
}

/* SPACE starts a game whenever one has ended. */
static AceEmulator *
start(const AceRom *rom, const Game *game)
{
    AceEmulator *emulator = debug_new(rom);
    AceKeyScript *script = ace_key_script_new();
    AceSource *source = read_game(game);

    source->optimising.hooks = true;
    for (guint i = 0; i < PRESSES; i++)
        ace_key_script_set(script, 100 * i, i % 2 ? ACE_KEY_SPACE : 0);
    ace_emulator_run_with_keys(emulator, source, script);
    while (!ace_feeder_wants_real_speed(emulator->feeder))
        play_frames(emulator, 1);
    return emulator;
}

static bool
plays_on(AceEmulator *emulator, const Game *game)
{
    for (guint frames = 0, turns = 0; frames < 2000 && emulator->feeder; frames++) {
        int before = play_value(emulator, game->counter);

        play_frames(emulator, 1);
        turns += play_value(emulator, game->counter) == before + 1;
        if (turns == 10)
            return true;
    }
    return false;
}

/* The game's own colon words, by their places among its definitions. */
static GArray *
list_own_words(const AceSource *source, const char *first)
{
    GArray *words = g_array_new(FALSE, FALSE, sizeof(guint));

    for (guint i = 0; i < source->definitions->len; i++) {
        const AceDefinition *definition = &g_array_index(source->definitions, AceDefinition, i);

        if (definition->where.file[0] != '<' &&
            ace_source_phrase(source, definition->phrase)->text[0] == ':')
            g_array_insert_val(words, g_str_equal(definition->name, first) ? 0 : words->len, i);
    }
    return words;
}

/* It puts a store that does no harm at the start of a word, or takes that out again. */
static AceSource *
edit(const AceSource *source, guint index)
{
    const AceDefinition *definition = &g_array_index(source->definitions, AceDefinition, index);
    const AcePhrase *next = ace_source_phrase(source, definition->phrase + 1);
    g_autofree char *longer = g_strconcat(definition->name, " 1 10200 C!", NULL);

    if (!next->comment && g_str_equal(next[1].text, "10200"))
        return ace_source_amend(source, ace_location_slice(next->where, 0, 10), "");
    return ace_source_amend(source, definition->where, longer);
}

static void
test_game(const AceRom *rom, gconstpointer data)
{
    const Game *game = data;
    g_autoptr(AceEmulator) emulator = start(rom, game);
    g_autoptr(AceSource) source = read_game(game);
    g_autoptr(GArray) words = list_own_words(source, game->first);
    g_autoptr(GRand) rand = g_rand_new_with_seed(rom == builtin_rom());
    const AceMachine *machine = ace_emulator_get_machine(emulator);

    g_assert_cmpuint(machine->model.ram_kb, ==, 19);
    g_assert_true(plays_on(emulator, game));
    for (guint i = 0; i < (g_test_thorough() ? 100 : CHANGES); i++) {
        g_autoptr(AceSource) before = source;
        guint word = i == 0 ? 0 : g_rand_int_range(rand, 0, (int) words->len);

        source = edit(before, g_array_index(words, guint, word));

        const char *outcome = play_send_source(emulator, source);
        g_test_message("%u bytes, %d late: %s", ace_dictionary_bytes_used(machine),
                       play_value(emulator, "LATE"), outcome);
        g_assert_true(*outcome && !strchr(outcome, ':'));
        if (!g_test_thorough())
            g_assert_null(
                strstr(strstr(outcome, "slowed") ? strstr(outcome, "slowed") : "", game->first));
        g_assert_true(plays_on(emulator, game));
    }

    g_autoptr(AceDictionary) dictionary = ace_dictionary_list(machine);
    g_assert_cmpuint(dictionary->problems->len, ==, 0);
    g_assert_cmpint(ace_load_forecast(dictionary, 19).outcome, ==, ACE_LOAD_UNCHANGED);
}

/* The word is nearly always running, and its versions add up to more than a 3K Ace holds. */
static void
test_same_word_again(gconstpointer directives)
{
    g_autofree char *first =
        g_strconcat(directives,
                    "0 VARIABLE SEEN\n: RULE 0 30 0 DO I 7 MOD + LOOP 1 ( n ) + ;\n"
                    ": GAME BEGIN RULE SEEN ! INKEY DROP 0 UNTIL ;\n\\ @run GAME\n",
                    NULL);
    g_autoptr(AceEmulator) emulator = play_start(builtin_rom(), first);

    for (int i = 2; i < 30; i++) {
        g_autofree char *sum = g_strdup_printf("%d %s", i, i % 3 ? "( n )" : "DUP MAX");

        g_assert_true(
            g_str_has_prefix(play_send(emulator, edited(first, "1 ( n )", sum), 0), "RULE"));
        play_frames(emulator, 40);
        g_assert_cmpint(play_value(emulator, "SEEN"), ==, 85 + i);
    }
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    add_test_for_both_roms("/room/grotto", test_game,
                           &(Game){"examples/grotto/grotto.fs", "TURN", "MOVE-BATS"});
    add_test_for_both_roms("/room/arcade", test_game,
                           &(Game){"templates/arcade/main.fs", "TURNS", "MARCH"});
    add_test_for_both_roms("/room/platformer", test_game,
                           &(Game){"templates/platformer/main.fs", "TURNS", "MOVE-HERO"});
    g_test_add_data_func("/room/same-word/threaded", "\\ @ram 3\n", test_same_word_again);
    g_test_add_data_func("/room/same-word/native", "\\ @ram 3\n\\ @native\n", test_same_word_again);
    return g_test_run();
}
