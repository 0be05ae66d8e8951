#include "compile/ace-run-lines.h"

#include "dictionary/ace-thread.h"
#include "dictionary/ace-uses.h"

static bool
ends_line(const AceSource *source, guint index)
{
    return index + 1 >= source->program_phrases ||
           ace_source_phrase(source, index + 1)->line_serial !=
               ace_source_phrase(source, index)->line_serial;
}

static guint
next_line(const AceSource *source, guint index)
{
    while (!ends_line(source, index))
        index++;
    return index + 1;
}

static bool
is_plain(const AceSource *source, guint index)
{
    const AcePhrase *phrase = ace_source_phrase(source, index);

    return !phrase->binary && !phrase->code && phrase->definition < 0 && !phrase->defines &&
           !strchr(phrase->text, ' ') && (!phrase->open_ended || ends_line(source, index));
}

guint
ace_run_lines_find(const AceSource *source)
{
    guint first = source->program_phrases;

    while (first > 0 && is_plain(source, first - 1))
        first--;
    return first > 0 ? next_line(source, first - 1) : 0;
}

guint
ace_run_lines_find_last(const AceSource *source)
{
    guint start = source->program_phrases;

    while (start > 0 && source->program_phrases == source->phrases->len &&
           ace_source_phrase(source, start - 1)->line_serial ==
               ace_source_phrase(source, source->program_phrases - 1)->line_serial)
        start--;
    return start;
}

guint
ace_run_lines_find_start(const AceSource *source)
{
    guint last = ace_run_lines_find_last(source);

    for (guint i = last; i < source->program_phrases && last >= ace_run_lines_find(source); i++) {
        const AcePhrase *phrase = ace_source_phrase(source, i);
        g_autofree char *word = ace_phrase_first_word(phrase);

        if (phrase->is_label || ace_source_find_definition(source, word, 0))
            return last;
    }
    return source->program_phrases;
}

static bool
changes_dictionary(const AceWord *word)
{
    const AceRomWord *rom = &ace_rom_words[ace_word_rom_id(word)];

    return word->kind == ACE_KIND_DEFINER || word->kind == ACE_KIND_COMPILER || rom->defines ||
           rom->appends || rom->moves_words || rom->affects_words;
}

/* For each word, whether running it may change the dictionary. A definer's child does not count as
 * running the definer, since it runs only the part after DOES>. */
static bool *
find_changers(const AceDictionary *dictionary)
{
    bool *changes = g_new0(bool, dictionary->words->len);
    g_autoptr(GPtrArray) found = g_ptr_array_new();

    for (guint i = 0; i < dictionary->words->len; i++) {
        changes[i] = changes_dictionary(ace_dictionary_word(dictionary, i));
        if (changes[i])
            g_ptr_array_add(found, dictionary->words->pdata[i]);
    }
    for (guint next = 0; next < found->len; next++) {
        const AceWord *word = found->pdata[next];

        for (guint i = 0; i < word->users->len; i++) {
            const AceWord *user = word->users->pdata[i];

            /* What a compiler word has laid down runs only its second half, too. */
            if (changes[user->index] || user->definer == word || word->kind == ACE_KIND_COMPILER)
                continue;
            changes[user->index] = true;
            g_ptr_array_add(found, (gpointer) user);
        }
    }
    return changes;
}

guint
ace_run_lines_confirm(const AceSource *source, guint next, const AceMachine *machine,
                      const AcePhrase **culprit)
{
    g_autoptr(AceDictionary) dictionary = ace_dictionary_read(machine);
    g_autofree bool *changes = find_changers(dictionary);

    *culprit = NULL;
    for (guint i = source->program_phrases; i-- > next;) {
        const AcePhrase *phrase = ace_source_phrase(source, i);
        const AceWord *word = ace_dictionary_word_named(dictionary, phrase->text);

        if (word && changes[word->index]) {
            *culprit = word->kind == ACE_KIND_COLON ? phrase : NULL;
            return next_line(source, i);
        }
    }
    return next;
}
