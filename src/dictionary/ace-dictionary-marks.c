#include "dictionary/ace-dictionary.h"

#include "base/ace-charset.h"
#include "base/ace-standard-mark.h"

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

void
ace_dictionary_label_layer(AceDictionary *dictionary, bool with_marks)
{
    for (guint i = dictionary->first_user_word; i < dictionary->words->len; i++) {
        AceWord *word = dictionary->words->pdata[i];
        const char *plain = ace_dialect_unmarked(word->name);

        if (plain == word->name || g_str_equal(word->name, MUSIC_ROW))
            continue;
        word->standard = true;
        g_free(word->label);
        word->label = ace_charset_to_label(with_marks ? word->name : plain);
    }
}
