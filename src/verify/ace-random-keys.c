#include "verify/ace-random-keys.h"

#include "base/ace-charset.h"
#include "dictionary/ace-contract.h"
#include "dictionary/ace-thread.h"

#define SEED 1982
#define FIRST_FRAME 50 /* a program may take a key that is down as it starts for a fault */
#define SHORTEST 4     /* frames, for the ROM to take a key */
#define LONGEST 40

static const char any_key[] = "abcdefghijklmnopqrstuvwxyz0123456789 \r";
static const char usual_keys[] = "5678qaopm0 \r";

static char
pick(GRand *random, const char *characters)
{
    return characters[g_rand_int_range(random, 0, (gint32) strlen(characters))];
}

static bool
is_test(const AceCell *cell)
{
    return ace_word_rom_id(cell->word) == ACE_ROM_EQUALS ||
           (cell->word && cell->word->kind != ACE_KIND_ROM);
}

/* Each character that is given by ASCII, or is a number that something is compared with. */
static GString *
find_named_keys(const AceDictionary *dictionary)
{
    GString *named = g_string_new(usual_keys);

    for (guint i = dictionary->first_user_word; i < dictionary->words->len; i++) {
        g_autoptr(GArray) cells = ace_thread_read(dictionary, ace_dictionary_word(dictionary, i));

        for (guint at = 0; at + 1 < cells->len; at++) {
            const AceCell *cell = &g_array_index(cells, AceCell, at);
            guint value = cell->value == ACE_CELL_ASCII
                              ? ace_machine_peek(&dictionary->machine, cell->operand)
                          : cell->value == ACE_CELL_NUMBER && is_test(cell + 1)
                              ? ace_machine_peek16(&dictionary->machine, cell->operand)
                              : 0;

            if (value < ACE_CHARACTERS && g_ascii_isalnum(value) &&
                !strchr(named->str, (int) value))
                g_string_append_c(named, (char) value);
        }
    }
    return named;
}

static guint
press(AceKeyScript *script, guint frame, char character, guint held, guint released)
{
    ace_key_script_set(script, frame, ace_keys_for_character(character));
    ace_key_script_set(script, frame + held, 0);
    return frame + held + released;
}

AceKeyScript *
ace_random_keys_play(const AceDictionary *dictionary, guint frames, AceKeys avoided)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(SEED);
    g_autoptr(GString) named = find_named_keys(dictionary);
    AceKeyScript *script = ace_key_script_new();

    for (guint frame = FIRST_FRAME; frame < frames;) {
        char character = pick(random, g_rand_int_range(random, 0, 5) > 0 ? named->str : any_key);
        guint held = g_rand_int_range(random, SHORTEST, LONGEST);

        if (!(ace_keys_for_character(character) & avoided))
            frame = press(script, frame, character, held,
                          g_rand_int_range(random, SHORTEST, LONGEST / 2));
    }
    return script;
}

AceKeyScript *
ace_random_keys_type(guint frames)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(SEED);
    AceKeyScript *script = ace_key_script_new();

    for (guint frame = 0; frame < frames;) {
        bool is_letter = g_rand_int_range(random, 0, 8) == 0;

        for (int left = is_letter ? 1 : g_rand_int_range(random, 1, 3); left > 0; left--)
            frame = press(script, frame, pick(random, is_letter ? "yn" : "0123456789"), SHORTEST,
                          SHORTEST);
        frame = press(script, frame, ACE_CHARACTER_RETURN, SHORTEST, SHORTEST);
    }
    return script;
}
