/* Gives the words of a source to src/levels/text/, and reports the mistakes that it finds. */
#include "source/ace-reader.h"

/* Stands for a character that is not ASCII. No tile can have it. */
#define FOREIGN '`'

/* A phrase is a word with all that it reads, so only its first word is run. */
static void
add_words(GArray *words, GStringChunk *texts, const AcePhrase *phrase, bool is_library)
{
    char *text = g_string_chunk_insert(texts, phrase->text);

    for (char *at = text; *(at += strspn(at, " "));) {
        guint length = strcspn(at, " ");
        AceLevelWord word = {
            at,
            {phrase->where.file, phrase->where.line, phrase->where.column + (at - text), length},
            is_library && at == text,
            phrase->defines && at == text,
        };

        g_array_append_val(words, word);
        for (; length > 0; length--, at++) {
            if (!g_ascii_isgraph(*at))
                *at = FOREIGN;
        }
        if (*at)
            *at++ = '\0';
    }
}

static AceLevels *
read_levels(const AceSource *source)
{
    g_autoptr(GArray) words = g_array_new(FALSE, FALSE, sizeof(AceLevelWord));
    g_autoptr(GStringChunk) texts = g_string_chunk_new(ACE_MAP_MAX_COLUMNS);
    g_autoptr(GHashTable) library = g_hash_table_new(g_str_hash, g_str_equal);
    guint defined = 0;

    for (guint i = 0; i < source->program_phrases; i++) {
        const AcePhrase *phrase = ace_source_phrase(source, i);

        if (!ace_source_is_from_library(source, phrase->where.file) && !phrase->comment &&
            !phrase->binary && !phrase->code) {
            g_autofree char *name = ace_phrase_first_word(phrase);

            add_words(words, texts, phrase,
                      phrase->definition < 0 && g_hash_table_contains(library, name));
        }
        for (; defined < source->definitions->len; defined++) {
            const AceDefinition *word = &g_array_index(source->definitions, AceDefinition, defined);

            if (word->phrase > i)
                break;
            if (ace_source_is_from_library(source, word->where.file))
                g_hash_table_add(library, word->name);
            else
                g_hash_table_remove(library, word->name);
        }
    }
    return ace_levels_read((const AceLevelWord *) words->data, words->len);
}

/* Whether one of the first @count diagnostics is an error on that line. */
static bool
is_misread(const AceSource *source, guint count, AceStretch where)
{
    for (guint i = 0; i < count; i++) {
        const AceDiagnostic *fault = source->diagnostics->pdata[i];

        if (fault->severity == ACE_SEVERITY_ERROR && fault->where.file == where.file &&
            fault->where.line == where.line)
            return true;
    }
    return false;
}

void
ace_reader_read_levels(AceReader *reader)
{
    AceSource *source = reader->source;
    guint earlier = source->diagnostics->len;

    source->levels = g_hash_table_contains(source->texts, g_intern_string(ACE_LEVELS_LIBRARY))
                         ? read_levels(source)
                         : ace_levels_read(NULL, 0);

    /* A file that could not be read may have had the tiles. */
    for (guint i = 0; i < source->levels->errors->len && source->first_gap == G_MAXUINT; i++) {
        const AceLevelError *error = &g_array_index(source->levels->errors, AceLevelError, i);
        AceStretch where = error->where;

        if (!is_misread(source, earlier, where))
            ace_reader_report(reader, ACE_SEVERITY_ERROR,
                              ace_location_new(where.file, where.line, where.column, where.length),
                              "%s", error->message);
    }
}
