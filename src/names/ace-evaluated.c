#include "names/ace-evaluated.h"

#include "base/ace-rom-words.h"

/* The program, and then each test. */
static const AceSource *
part_at(const AceSource *source, guint index)
{
    return index == 0 ? source : ace_source_test(source, index - 1)->part;
}

static bool
is_users(const AcePhrase *phrase)
{
    return phrase->standard && !phrase->comment && !phrase->code &&
           !ace_dialect_is_layer(phrase->where.file);
}

/* A search of the whole text finds them after ['] and POSTPONE too. */
static bool
looks_up_names(const AceSource *part)
{
    g_autoptr(GRegex) lookup =
        g_regex_new("(^| )" ACE_STANDARD_MARK "?(EVALUATE|FIND|FIND-NAME|SEARCH-WORDLIST)( |$)",
                    G_REGEX_CASELESS | G_REGEX_RAW, 0, NULL);

    for (guint i = 0; i < part->phrases->len; i++) {
        const AcePhrase *phrase = ace_source_phrase(part, i);

        if (is_users(phrase) && g_regex_match(lookup, phrase->text, 0, NULL))
            return true;
    }
    return false;
}

static bool
reads_a_name(const AceSource *part, guint index)
{
    for (guint i = 0; i < part->definitions->len; i++) {
        if (g_array_index(part->definitions, AceDefinition, i).phrase == index)
            return true;
    }
    for (guint i = 0; i < part->references->len; i++) {
        if (g_array_index(part->references, AceNameRead, i).phrase == index)
            return true;
    }
    return false;
}

static bool
gives_text(const AceSource *part, guint index)
{
    static const char *const others[] = {".\\\"", ".(", "ABORT\"", "CHAR", "[CHAR]", NULL};
    g_autofree char *word = ace_phrase_first_word(ace_source_phrase(part, index));

    return ace_rom_word_named(ace_dialect_unmarked(word)) != ACE_ROM_DOT_QUOTE &&
           !g_strv_contains(others, ace_dialect_unmarked(word)) && !reads_a_name(part, index);
}

const AcePhrase *
ace_evaluated_find(const AceSource *source, const char *name)
{
    bool may_be_read = false;

    for (guint i = 0; i <= source->tests->len && !may_be_read; i++)
        may_be_read = looks_up_names(part_at(source, i));
    if (!may_be_read)
        return NULL;

    /* It may touch an escape of S\", or the character that ends the text. */
    g_autofree char *escaped = g_regex_escape_string(name, -1);
    g_autofree char *pattern = g_strconcat("( |\\\\[a-z])", escaped, "([ \\\\]|\\W?$)", NULL);
    g_autoptr(GRegex) regex = g_regex_new(pattern, G_REGEX_CASELESS | G_REGEX_RAW, 0, NULL);

    for (guint i = 0; i <= source->tests->len; i++) {
        const AceSource *part = part_at(source, i);

        for (guint n = 0; n < part->phrases->len; n++) {
            const AcePhrase *phrase = ace_source_phrase(part, n);

            if (is_users(phrase) && g_regex_match(regex, phrase->text, 0, NULL) &&
                gives_text(part, n))
                return phrase;
        }
    }
    return NULL;
}
