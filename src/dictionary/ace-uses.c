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
