#include "dictionary/ace-uses.h"

#include "dictionary/ace-contract.h"
#include "dictionary/ace-thread.h"

void
ace_dictionary_note_use(AceDictionary *dictionary, const AceWord *user, const AceWord *used)
{
    if (!used || used == user || g_ptr_array_find(user->uses, used, NULL))
        return;
    g_ptr_array_add(user->uses, (gpointer) used);
    g_ptr_array_add(((AceWord *) dictionary->words->pdata[used->index])->users, (gpointer) user);
}

const AceWord *
ace_dictionary_word_meant_by(const AceDictionary *dictionary, guint16 number)
{
    const AceWord *word =
        number < ACE_USER_WORDS ? NULL : ace_dictionary_word_at(dictionary, number);
    return word && (number == word->code_field || number == word->parameters) ? word : NULL;
}

static void
relate(AceDictionary *dictionary, AceWord *word)
{
    const AceMachine *machine = &dictionary->machine;
    const AceWord *owner =
        ace_dictionary_word_at(dictionary, ace_machine_peek16(machine, word->code_field));
    g_autoptr(GArray) cells = ace_thread_read(dictionary, word);

    if ((word->kind == ACE_KIND_CODE || word->kind == ACE_KIND_CHILD) && owner &&
        owner->kind != ACE_KIND_ROM)
        ace_dictionary_note_use(dictionary, word, owner);
    for (guint i = 0; i < cells->len; i++) {
        const AceCell *cell = &g_array_index(cells, AceCell, i);

        ace_dictionary_note_use(dictionary, word,
                                cell->value == ACE_CELL_NUMBER
                                    ? ace_dictionary_word_meant_by(
                                          dictionary, ace_machine_peek16(machine, cell->operand))
                                    : cell->word);
    }
}

static void
mark_shadowed(AceDictionary *dictionary)
{
    g_autoptr(GHashTable) seen = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);

    for (guint i = dictionary->words->len; i-- > 0;) {
        AceWord *word = dictionary->words->pdata[i];

        if (word->vocabulary)
            word->shadowed = !g_hash_table_add(
                seen, g_strdup_printf("%u %s", word->vocabulary->index, word->name));
    }
}

AceDictionary *
ace_dictionary_read(const AceMachine *machine)
{
    AceDictionary *dictionary = ace_dictionary_list(machine);

    for (guint i = dictionary->first_user_word; i < dictionary->words->len; i++)
        relate(dictionary, dictionary->words->pdata[i]);
    mark_shadowed(dictionary);
    return dictionary;
}

/* The user's words that @word leads to, itself among them. */
static guint
count_reach(const AceDictionary *dictionary, const AceWord *word)
{
    g_autoptr(GPtrArray) reached = g_ptr_array_new();
    g_autofree bool *seen = g_new0(bool, dictionary->words->len);

    g_ptr_array_add(reached, (gpointer) word);
    seen[word->index] = true;
    for (guint next = 0; next < reached->len; next++) {
        const GPtrArray *uses = ((const AceWord *) reached->pdata[next])->uses;

        for (guint i = 0; i < uses->len; i++) {
            const AceWord *used = uses->pdata[i];

            if (used->index >= dictionary->first_user_word && !seen[used->index])
                g_ptr_array_add(reached, (gpointer) used);
            seen[used->index] = true;
        }
    }
    return reached->len;
}

/* It is the one that leads to the most others, though a telling name counts double. */
const AceWord *
ace_dictionary_guess_start(const AceDictionary *dictionary, const char *tape_name)
{
    static const char *const usual[] = {"GO", "RUN", "GAME", "PLAY", "START", "MAIN", "DEMO", NULL};
    const AceWord *best = NULL;
    guint best_merit = 0;

    for (guint i = dictionary->first_user_word; i < dictionary->words->len; i++) {
        const AceWord *word = ace_dictionary_word(dictionary, i);
        bool telling = g_strv_contains(usual, word->name) ||
                       (tape_name && g_ascii_strcasecmp(tape_name, word->name) == 0);

        if ((word->kind != ACE_KIND_COLON && !word->native) || word->immediate ||
            (!telling && !ace_word_is_unused(word)) || strchr(word->name, '\r') ||
            strchr(word->name, ' ') ||
            ace_dictionary_find(&dictionary->machine, ACE_FORTH_NEWEST, word->name) !=
                word->code_field)
            continue;

        guint merit = count_reach(dictionary, word) * (telling ? 2 : 1);
        if (merit >= best_merit) {
            best = word;
            best_merit = merit;
        }
    }
    return best;
}
