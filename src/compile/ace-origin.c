#include "compile/ace-origin.h"

#include "compile/ace-source-map.h"
#include "dictionary/ace-contract.h"
#include "source/ace-outline.h"

/* The base is not known. What is no number in these is taken on trust: it is a "[" or suchlike. */
static bool
spells_number(const char *text, guint16 value)
{
    static const guint bases[] = {10, 16, 2};
    bool is_number = false;

    for (guint i = 0; i < G_N_ELEMENTS(bases); i++) {
        gint64 number = 0;

        if (!g_ascii_string_to_signed(text, bases[i], G_MININT64, G_MAXINT64, &number, NULL))
            continue;
        if ((guint16) number == value)
            return true;
        is_number = true;
    }
    return !is_number;
}

static bool
has_operand_of(const AceMachine *machine, const AceCell *cell, const AcePhrase *phrase)
{
    if (cell->value == ACE_CELL_NUMBER)
        return spells_number(phrase->text, ace_machine_peek16(machine, cell->operand));
    if (cell->value != ACE_CELL_STRING || !g_str_has_prefix(phrase->text, ".\" "))
        return true;

    const char *text = phrase->text + strlen(".\" ");
    guint at = cell->operand + 2;
    for (; at < cell->end && *text && (guint8) *text == ace_machine_peek(machine, at); at++)
        text++;
    return at == cell->end && (!*text || *text == '"');
}

static bool
is_written_in(const AceSource *source, const AceMachine *machine, const AceMappedWord *mapped)
{
    for (guint i = 0; i < mapped->cells->len; i++) {
        const AceCell *cell = &g_array_index(mapped->cells, AceCell, i);
        int index = cell->end > cell->operand && !cell->word
                        ? ace_outline_phrase_at(source, mapped->places[i])
                        : -1;

        if (index >= 0 && !has_operand_of(machine, cell, ace_source_phrase(source, index)))
            return false;
    }
    return mapped->where.line > 0;
}

bool
ace_origin_is_source_of(const AceSource *source, const AceMachine *machine)
{
    g_autoptr(AceSourceMap) map = ace_source_map_new();
    g_autoptr(GPtrArray) sources = g_ptr_array_new();
    const AceDictionary *dictionary = ace_source_map_update(map, machine);
    bool found = false;

    g_ptr_array_add(sources, (gpointer) source);
    ace_source_map_set_sources(map, sources);
    for (guint i = dictionary->first_user_word; i < dictionary->words->len; i++) {
        const AceWord *word = ace_dictionary_word(dictionary, i);

        if (!ace_word_is_threaded(word))
            continue;
        if (!is_written_in(source, machine, ace_source_map_word(map, word)))
            return false;
        found = true;
    }
    return found;
}

char **
ace_origin_list_calls(const AceSource *source)
{
    g_autoptr(GStrvBuilder) names = g_strv_builder_new();

    for (guint i = 0; i < source->phrases->len; i++) {
        const AcePhrase *phrase = ace_source_phrase(source, i);

        if (phrase->definition < 0 && !phrase->binary && !phrase->code) {
            g_autofree char *name = g_strndup(phrase->text, strcspn(phrase->text, " "));
            g_strv_builder_add(names, name);
        }
    }
    return g_strv_builder_end(names);
}

void
ace_origin_note_calls(AceDictionary *dictionary, char **names)
{
    for (char **name = names; name && *name; name++) {
        const AceWord *word = ace_dictionary_word_named(dictionary, *name);

        if (word)
            ((AceWord *) dictionary->words->pdata[word->index])->called = true;
    }
}
