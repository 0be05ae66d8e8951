#include "source/ace-outline.h"

#include "base/ace-charset.h"
#include "base/ace-rom-words.h"

static const AceRomWord *
rom_word_of(const AcePhrase *phrase)
{
    return &ace_rom_words[ace_rom_word_named(phrase->standard ? ace_dialect_unmarked(phrase->text)
                                                              : phrase->text)];
}

/* Structure */

int
ace_outline_phrase_at(const AceSource *source, AceLocation place)
{
    for (guint i = 0; i < source->phrases->len; i++) {
        if (ace_location_touches(ace_source_phrase(source, i)->where, place))
            return (int) i;
    }
    return -1;
}

/* The phrase that this one closes or continues, or -1. */
static int
answers(const AcePhrase *phrase)
{
    if (rom_word_of(phrase)->closes)
        return phrase->structure;
    return ace_rom_word_named(phrase->text) == ACE_ROM_SEMICOLON ? phrase->definition : -1;
}

int
ace_outline_partner(const AceSource *source, int phrase)
{
    if (phrase < 0)
        return -1;
    for (guint i = phrase + 1;
         i < source->phrases->len && ace_source_phrase(source, i)->definition >= 0; i++) {
        if (answers(ace_source_phrase(source, i)) == phrase)
            return (int) i;
    }
    return answers(ace_source_phrase(source, phrase));
}

void
ace_outline_extent(const AceSource *source, AceLocation place, guint *first, guint *last)
{
    *first = *last = place.line;
    for (guint i = 0; i < source->program_phrases; i++) {
        const AcePhrase *end = ace_source_phrase(source, i);
        const AcePhrase *start =
            end->definition >= 0 ? ace_source_phrase(source, end->definition) : end;

        if (end->code && end->code->kind != ACE_CODE_FILE && end->where.file == place.file &&
            place.line >= end->where.line && place.line <= end->code->last_line + 1 &&
            !end->code->data) {
            *first = end->code->kind == ACE_CODE_BODY ? end[-1].where.line : end->where.line;
            *last = end->code->last_line + 1;
        }
        if (end->where.file == place.file && start->where.file == place.file &&
            start->where.line <= place.line && end->where.line >= place.line) {
            *first = MIN(*first, start->where.line);
            *last = MAX(*last, end->where.line);
        }
    }
}

/* Names */

/* In standard Forth, a word's name in its own definition means an older word, unless the reader
 * has made it RECURSE. */
static bool
is_hidden_at(const AceSource *source, const AceDefinition *definition, AceLocation place)
{
    if (!ace_source_phrase(source, definition->phrase)->standard)
        return false;

    int index = ace_outline_phrase_at(source, place);
    const AcePhrase *phrase =
        index > (int) definition->phrase ? ace_source_phrase(source, index) : NULL;
    return phrase && phrase->definition == (int) definition->phrase &&
           g_ascii_strcasecmp(ace_dialect_unmarked(phrase->text), definition->name) == 0;
}

const AceDefinition *
ace_outline_definition(const AceSource *source, const char *name, AceLocation place)
{
    const AceDefinition *found = NULL;
    bool passed = false;

    for (guint i = 0; i < source->definitions->len && !(found && passed); i++) {
        const AceDefinition *definition = &g_array_index(source->definitions, AceDefinition, i);

        passed |= definition->where.file == place.file && definition->where.line > place.line;
        if (g_ascii_strcasecmp(definition->name, name) == 0 && !(found && passed) &&
            !is_hidden_at(source, definition, place))
            found = definition;
    }
    return found;
}

char *
ace_outline_stack_effect(const AceSource *source, const AceDefinition *definition)
{
    const AcePhrase *next = definition->phrase + 1 < source->phrases->len
                                ? ace_source_phrase(source, definition->phrase + 1)
                                : NULL;

    return next && next->comment ? ace_charset_to_utf8(next->text, strlen(next->text))
                                 : g_strdup("");
}
