#include "pruning/ace-trimming.h"

#include "dictionary/ace-uses.h"
#include "pruning/ace-pruning.h"

/* Whether a word that is @kept leads to the layer's search of the dictionary. */
static bool
looks_up_names(const AceDictionary *dictionary, GPtrArray *kept)
{
    const AceWord *search = ace_dictionary_word_named(dictionary, ACE_LAYER_SEARCH);
    g_autoptr(GPtrArray) users = g_ptr_array_new();
    g_autoptr(GHashTable) seen = g_hash_table_new(NULL, NULL);

    if (search)
        g_ptr_array_add(users, (gpointer) search);
    for (guint i = 0; i < users->len; i++) {
        const AceWord *word = users->pdata[i];

        if (!g_hash_table_add(seen, (gpointer) word))
            continue;
        if (g_ptr_array_find_with_equal_func(kept, word->name, g_str_equal, NULL))
            return true;
        g_ptr_array_extend(users, word->users, NULL, NULL);
    }
    return false;
}

static void
keep_words(const AceDictionary *dictionary, const bool *is_layer, bool of_layer, GPtrArray *kept)
{
    for (guint i = dictionary->first_user_word; i < dictionary->words->len; i++) {
        const AceWord *word = ace_dictionary_word(dictionary, i);

        if (is_layer[i] == of_layer && !word->shadowed)
            g_ptr_array_add(kept, g_strdup(word->name));
    }
}

void
ace_trimming_keep(const AceMachine *machine, const GArray *layer, bool shrinks, GPtrArray *kept)
{
    g_autoptr(AceDictionary) dictionary = ace_dictionary_read(machine);
    g_autofree bool *is_layer = g_new0(bool, dictionary->words->len);

    for (guint i = 0; i < layer->len; i++)
        is_layer[ace_dictionary_word_at(dictionary, g_array_index(layer, guint16, i))->index] =
            true;
    if (!shrinks)
        keep_words(dictionary, is_layer, false, kept);
    if (looks_up_names(dictionary, kept))
        keep_words(dictionary, is_layer, true, kept);
}
