#include "compile/ace-survivors.h"

#include "base/ace-rom-words.h"

/* What @phrase reads, in upper case, if it is @command; or else NULL. */
static char *
argument_of(const AcePhrase *phrase, AceRomId command)
{
    const char *argument = ace_rom_word_argument(phrase->text, command);
    return argument ? g_strstrip(g_ascii_strup(argument, -1)) : NULL;
}

int
ace_survivors_find(const GPtrArray *definitions, int count, const char *name)
{
    while (--count >= 0 && !g_str_equal(((AceDefinition *) definitions->pdata[count])->name, name))
        continue;
    return count;
}

GPtrArray *
ace_survivors_list(const AceSource *source)
{
    return ace_survivors_list_before(source, source->program_phrases);
}

GPtrArray *
ace_survivors_list_before(const AceSource *source, guint end)
{
    GPtrArray *left = g_ptr_array_new();
    AceDefinition *definitions = (AceDefinition *) source->definitions->data;

    for (guint i = 0, next = 0; i < MIN(end, source->program_phrases); i++) {
        const AcePhrase *phrase = ace_source_phrase(source, i);
        g_autofree char *forgotten = argument_of(phrase, ACE_ROM_FORGET);
        g_autofree char *replaced = argument_of(phrase, ACE_ROM_REDEFINE);
        int count = (int) left->len;
        int found = forgotten  ? ace_survivors_find(left, count, forgotten)
                    : replaced ? ace_survivors_find(left, count - 1, replaced)
                               : -1;

        if (found >= 0 && forgotten)
            g_ptr_array_set_size(left, found);
        else if (found >= 0)
            g_ptr_array_remove_index_fast(left, found);
        for (; next < source->definitions->len && definitions[next].phrase == i; next++)
            g_ptr_array_add(left, &definitions[next]);
    }
    return left;
}

/* Words of one name are matched from the newest. */
const AceDefinition **
ace_survivors_match(const AceSource *source, const AceDictionary *dictionary)
{
    g_autoptr(GPtrArray) survivors = ace_survivors_list(source);
    g_autoptr(GHashTable) newest = g_hash_table_new(g_str_hash, g_str_equal);
    g_autofree gpointer *older = g_new(gpointer, dictionary->words->len);
    const AceDefinition **definitions =
        (const AceDefinition **) g_new0(gpointer, dictionary->words->len);

    for (guint i = dictionary->first_user_word; i < dictionary->words->len; i++) {
        AceWord *word = dictionary->words->pdata[i];

        older[i] = g_hash_table_lookup(newest, word->name);
        g_hash_table_insert(newest, word->name, word);
    }
    for (guint i = survivors->len; i-- > 0;) {
        const AceDefinition *definition = survivors->pdata[i];
        const AceWord *word = g_hash_table_lookup(newest, definition->name);

        if (word) {
            definitions[word->index] = definition;
            g_hash_table_insert(newest, word->name, older[word->index]);
        }
    }
    return definitions;
}
