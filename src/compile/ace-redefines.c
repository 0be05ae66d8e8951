#include "compile/ace-redefines.h"

#include "base/ace-charset.h"
#include "base/ace-rom-words.h"
#include "dictionary/ace-contract.h"
#include "dictionary/ace-dictionary.h"
#include "source/ace-outline.h"
#include "source/ace-source-read.h"

/* The last phrase that belongs to a definition: its `;`, or else the last before the next one's
 * line. */
static const AcePhrase *
end_of(const AceSource *source, guint index)
{
    const AceDefinition *definition = &g_array_index(source->definitions, AceDefinition, index);
    int end = ace_outline_partner(source, (int) definition->phrase);
    guint last = definition->phrase;
    guint next_line = index + 1 < source->definitions->len
                          ? ace_source_phrase(source, definition[1].phrase)->line_serial
                          : G_MAXUINT;

    while (end < 0 && last + 1 < source->program_phrases &&
           ace_source_phrase(source, last + 1)->line_serial < next_line)
        last++;
    return ace_source_phrase(source, end < 0 ? last : (guint) end);
}

char *
ace_redefines_add(const AceMachine *machine, const char *text)
{
    g_autoptr(AceSource) source = ace_source_read("", text, NULL);
    guint16 context = ace_machine_peek16(machine, ACE_SYSVAR_CONTEXT);
    GString *result = g_string_new(text);

    for (guint i = ace_source_first_error(source) ? 0 : source->definitions->len; i-- > 0;) {
        const char *name = g_array_index(source->definitions, AceDefinition, i).name;
        AceLocation end = ace_location_end(end_of(source, i)->where);

        /* REDEFINE would move machine code, and not mend it. */
        if (end_of(source, i)->code || end.file != source->file ||
            ace_dictionary_find(machine, context, name) < ACE_USER_WORDS)
            continue;

        g_autofree char *label = ace_charset_to_utf8(name, strlen(name));
        g_autofree char *redefine = g_strconcat(" REDEFINE ", label, " ", NULL);
        g_string_insert(result, (gssize) ace_text_find_offset(result->str, end), redefine);
    }
    return g_string_free(result, FALSE);
}

bool
ace_redefines_endanger_native(const AceMachine *machine, const char *text, guint settled)
{
    g_autoptr(AceSource) source = ace_source_read("", text, NULL);
    g_autoptr(AceDictionary) dictionary = ace_dictionary_list(machine);
    bool has_native = false;

    for (guint i = dictionary->first_user_word; i < dictionary->words->len; i++)
        has_native |= ace_word_is_native(ace_dictionary_word(dictionary, i));
    for (guint i = 0; has_native && i < source->phrases->len; i++) {
        const char *phrase = ace_source_phrase(source, i)->text;

        if (!ace_rom_word_argument(phrase, ACE_ROM_REDEFINE))
            continue;

        /* With two of that name, it is the older that is replaced. */
        for (guint n = dictionary->first_user_word; n < dictionary->words->len; n++) {
            const AceWord *word = ace_dictionary_word(dictionary, n);

            if (word->start < settled &&
                g_ascii_strcasecmp(word->name, strrchr(phrase, ' ') + 1) == 0)
                return true;
        }
    }
    return false;
}

bool
ace_redefines_forget_native(const AceMachine *machine, const char *text)
{
    g_autoptr(AceSource) source = ace_source_read("", text, NULL);
    g_autoptr(AceDictionary) dictionary = ace_dictionary_list(machine);

    for (guint i = 0; i < source->phrases->len; i++) {
        const char *phrase = ace_source_phrase(source, i)->text;
        const AceWord *first = ace_rom_word_argument(phrase, ACE_ROM_FORGET)
                                   ? ace_dictionary_word_named(dictionary, strrchr(phrase, ' ') + 1)
                                   : NULL;

        for (guint n = dictionary->first_user_word; first && n < first->index; n++) {
            const AceWord *word = ace_dictionary_word(dictionary, n);

            if (ace_word_is_native(word) &&
                ace_machine_peek16(machine, word->code_field) >= first->start)
                return true;
        }
    }
    return false;
}
