#include "dictionary/ace-dictionary.h"

#include "base/ace-charset.h"
#include "base/ace-standard-mark.h"

#include <gio/gio.h>

#define LAYER_FILES ACE_RESOURCES "/library/standard/"
#define HELPER ACE_STANDARD_MARK "("
#define MUSIC_ROW "~|" /* of the library, and no word of the layer's */

/* A program in Ace Forth is free to start its own names with the mark. */
bool
ace_dictionary_has_layer(const AceDictionary *dictionary)
{
    for (guint i = dictionary->first_user_word; i < dictionary->words->len; i++) {
        if (g_str_has_prefix(ace_dictionary_word(dictionary, i)->name, HELPER))
            return true;
    }
    return false;
}

static bool
is_marked(const AceWord *word)
{
    return ace_dialect_unmarked(word->name) != word->name && !g_str_equal(word->name, MUSIC_ROW);
}

static gpointer
list_layer_names(gpointer unused)
{
    GHashTable *names = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    g_auto(GStrv) files = g_resources_enumerate_children(LAYER_FILES, 0, NULL);

    for (char **file = files; *file; file++) {
        g_autofree char *path = g_strconcat(LAYER_FILES, *file, NULL);
        g_autoptr(GBytes) text = g_resources_lookup_data(path, 0, NULL);
        g_auto(GStrv) words = g_strsplit_set(g_bytes_get_data(text, NULL), " \n", -1);

        for (char **word = words; *word; word++) {
            if (ace_dialect_unmarked(*word) != *word)
                g_hash_table_add(names, g_strdup(*word));
        }
    }
    return names;
}

/* A tape may have kept none of the layer's helpers. It then starts with marked names, all of which
 * are the layer's. That is good enough for labels, but no analysis rests on it. */
static bool
seems_to_have_layer(const AceDictionary *dictionary)
{
    static GOnce once = G_ONCE_INIT;
    guint count = 0;

    for (guint i = dictionary->first_user_word; i < dictionary->words->len; i++) {
        const AceWord *word = ace_dictionary_word(dictionary, i);

        if (is_marked(word)
                ? !g_hash_table_contains(g_once(&once, list_layer_names, NULL), word->name)
                : count == 0)
            return false;
        count += is_marked(word);
    }
    return count > 1;
}

void
ace_dictionary_label_layer(AceDictionary *dictionary, bool with_marks)
{
    bool is_sure = ace_dictionary_has_layer(dictionary);

    if (!is_sure && !seems_to_have_layer(dictionary))
        return;
    for (guint i = dictionary->first_user_word; i < dictionary->words->len; i++) {
        AceWord *word = dictionary->words->pdata[i];

        if (!is_marked(word))
            continue;
        word->standard = is_sure;
        word->unmarked = !with_marks;
        g_free(word->label);
        word->label =
            ace_charset_to_label(with_marks ? word->name : ace_dialect_unmarked(word->name));
    }
}
