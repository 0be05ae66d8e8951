/* What the two files that respell standard Forth share. */
#pragma once

#include "source/ace-reader.h"

/* ace-reader-habits.c. The first gives the layer's stand-in for the next @word, or NULL. The second
 * is for when the whole source has been read. */
char *ace_habits_respell(const AceReader *reader, const char *word);
void ace_habits_move_here(const AceReader *reader);

static inline AcePhrase *
phrase_at(const AceReader *reader, guint index)
{
    return &g_array_index(reader->source->phrases, AcePhrase, index);
}

static inline bool
is(const char *text, const char *word)
{
    return g_ascii_strcasecmp(text, word) == 0;
}

static inline bool
is_rom(const char *text, AceRomId id)
{
    return is(text, ace_rom_words[id].name);
}

static inline bool
is_hidden(const AceReader *reader, AceRomId id)
{
    return ace_source_find_definition(reader->source, ace_rom_words[id].name, 0) != NULL;
}

static inline void
respell(AcePhrase *phrase, char *text)
{
    g_free(phrase->text);
    phrase->text = text;
}

/* The phrase that has @newer more after it, or NULL. */
static inline AcePhrase *
recent(const AceReader *reader, guint newer)
{
    guint count = reader->source->phrases->len;

    return newer < count ? phrase_at(reader, count - 1 - newer) : NULL;
}

static inline bool
is_decimal(const AcePhrase *phrase)
{
    return phrase->stranger && !phrase->text[strspn(phrase->text, "0123456789")];
}

/* Whether the newest word that is named as @phrase starts was made by @definer. */
static inline bool
is_made_by(const AceReader *reader, const AcePhrase *phrase, const char *definer)
{
    g_autofree char *name = ace_phrase_first_word(phrase);
    const AceDefinition *definition = ace_source_find_definition(reader->source, name, 0);
    g_autofree char *maker = definition && definition->phrase < reader->source->phrases->len
                                 ? ace_phrase_first_word(phrase_at(reader, definition->phrase))
                                 : NULL;

    return g_strcmp0(maker, definer) == 0;
}

static inline bool
is_users(const AceReader *reader, const AcePhrase *phrase)
{
    return !phrase->comment && !g_hash_table_contains(reader->libraries, phrase->where.file);
}
