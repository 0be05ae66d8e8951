#include "patch/ace-chunks.h"

#include "base/ace-rom-words.h"

static void
chunk_free(gpointer data)
{
    AceChunk *chunk = data;

    g_ptr_array_unref(chunk->names);
    g_string_free(chunk->gist, TRUE);
    g_free(chunk);
}

static AceChunk *
add_chunk(GPtrArray *chunks, guint line)
{
    AceChunk *chunk = g_new(AceChunk, 1);

    *chunk = (AceChunk){line, line, g_ptr_array_new_with_free_func(g_free), g_string_new(" "),
                        .partner = NULL};
    g_ptr_array_add(chunks, chunk);
    return chunk;
}

bool
ace_chunk_is_loose(const AceChunk *chunk)
{
    return chunk->names->len == 0 && chunk->gist->str[1] != '\\';
}

/* Makes the chunks after @first, up to and with @last, part of it. */
static void
join(GPtrArray *chunks, guint first, guint last)
{
    AceChunk *chunk = chunks->pdata[first];

    for (guint i = first + 1; i <= last; i++) {
        chunk->last = ((AceChunk *) chunks->pdata[i])->last;
        g_string_append(chunk->gist, ((AceChunk *) chunks->pdata[i])->gist->str + 1);
    }
    g_ptr_array_remove_range(chunks, first + 1, last - first);
}

/* Whether it adds to the word before it, or changes that word. */
static bool
finishes_word(const AcePhrase *phrase)
{
    g_autofree char *word = ace_phrase_first_word(phrase);
    AceRomId id = ace_rom_word_named(word);

    return ace_rom_words[id].appends || id == ACE_ROM_IMMEDIATE || id == ACE_ROM_REDEFINE ||
           g_str_equal(word, "|") || g_str_equal(word, "||");
}

/* Whether the word that it defines may have data appended to it. */
static bool
starts_table(const AcePhrase *phrase)
{
    AceRomId id = ace_rom_word_leading(phrase->text);

    return !phrase->code && !ace_rom_words[id].starts_thread && id != ACE_ROM_VARIABLE &&
           id != ACE_ROM_CONSTANT;
}

static bool
appends(GHashTable *data_words, const char *word)
{
    return ace_rom_words[ace_rom_word_named(word)].appends ||
           g_hash_table_contains(data_words, word);
}

/* The names of the words that append data to the dictionary, apart from the ROM's. */
static GHashTable *
list_data_words(const AceSource *source)
{
    GHashTable *names = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);

    for (guint d = 0; d < source->definitions->len; d++) {
        const AceDefinition *definition = &g_array_index(source->definitions, AceDefinition, d);

        for (guint i = definition->phrase + 1;
             i < source->program_phrases &&
             ace_source_phrase(source, i)->definition == (int) definition->phrase;
             i++) {
            g_autofree char *word = ace_phrase_first_word(ace_source_phrase(source, i));

            if (appends(names, word))
                g_hash_table_add(names, g_strdup(definition->name));
        }
    }
    return names;
}

/* Whether the line that starts with the phrase @index belongs to @chunk. @defining is the next
 * phrase that defines a name. */
static bool
continues(const AceChunk *chunk, const AceSource *source, guint index, guint defining)
{
    const AcePhrase *first = ace_source_phrase(source, index);
    bool finishes = chunk->is_table && first->where.line == chunk->last + 1 && !first->binary;

    if (first->where.line <= chunk->last || first->definition >= 0 ||
        (first->code && first->code->kind == ACE_CODE_BODY))
        return true;
    for (guint i = index; i < source->program_phrases &&
                          ace_source_phrase(source, i)->line_serial == first->line_serial;
         i++) {
        if (i == defining)
            return false;
        finishes |= finishes_word(ace_source_phrase(source, i));
    }
    return finishes && chunk->names->len > 0;
}

static void
add_phrase(AceChunk *chunk, const AceSource *source, const AcePhrase *phrase)
{
    const AceCode *code = phrase->code;
    bool is_block = code && (code->kind == ACE_CODE_WORD || code->kind == ACE_CODE_BODY);
    bool wraps =
        !code && !phrase->comment && strlen(phrase->text) > ace_location_length(phrase->where);

    chunk->last = MAX(chunk->last, is_block ? code->last_line + 1 : phrase->where.line + wraps);
    if (!phrase->comment || source->keep_comments)
        g_string_append_c(g_string_append(chunk->gist, phrase->text), ' ');
    if (is_block)
        g_string_append_c(g_string_append(chunk->gist, code->text), ' ');
}

static void
add_directives(GPtrArray *chunks, const AceSource *source, const char *file)
{
    const char *text = g_hash_table_lookup(source->texts, file);
    guint count = chunks->len;
    guint next = 0;

    for (guint line = 1; text; line++) {
        const char *start = text + strspn(text, " \t");

        while (next < count && ((AceChunk *) chunks->pdata[next])->last < line)
            next++;
        if (start[0] == '\\' && start[1 + strspn(start + 1, " \t")] == '@' &&
            (next == count || ((AceChunk *) chunks->pdata[next])->first > line) &&
            ace_source_part_at(source, ace_location_new(file, line, 1, 0)) == source &&
            ace_source_find_test(source, file, line) < 0)
            g_string_append_len(add_chunk(chunks, line)->gist, start,
                                (gssize) strcspn(start, "\n"));
        text = strchr(text, '\n');
        text = text ? text + 1 : NULL;
    }
}

static int
earlier_first(gconstpointer one, gconstpointer other)
{
    return (int) (*(AceChunk *const *) one)->first - (int) (*(AceChunk *const *) other)->first;
}

/* Whether the definition @next is on the line of the phrase @index. */
static bool
line_defines(const AceSource *source, guint index, guint next)
{
    return next < source->definitions->len &&
           ace_source_phrase(source, g_array_index(source->definitions, AceDefinition, next).phrase)
                   ->line_serial == ace_source_phrase(source, index)->line_serial;
}

GPtrArray *
ace_chunks_list(const AceSource *source, const char *file)
{
    GPtrArray *chunks = g_ptr_array_new_with_free_func(chunk_free);
    const AceDefinition *definitions = (const AceDefinition *) source->definitions->data;
    guint count = source->definitions->len;
    g_autoptr(GHashTable) data_words = list_data_words(source);
    AceChunk *chunk = NULL;
    int table = -1; /* the last chunk that defines a name, if that is a table */

    for (guint i = 0, next = 0; i < source->program_phrases; i++) {
        const AcePhrase *phrase = ace_source_phrase(source, i);

        while (next < count && definitions[next].phrase < i)
            next++;
        if (phrase->where.file != file)
            continue;
        if (chunk && phrase->where.line < chunk->first) /* it is included again */
            break;
        if (!chunk ||
            !continues(chunk, source, i, next < count ? definitions[next].phrase : G_MAXUINT))
            chunk = add_chunk(chunks, phrase->where.line);
        add_phrase(chunk, source, phrase);
        for (; next < count && definitions[next].phrase == i; next++) {
            g_ptr_array_add(chunk->names, g_strdup(definitions[next].name));
            chunk->is_table = starts_table(phrase);
            table = chunk->is_table ? (int) chunks->len - 1 : -1;
        }

        /* A row belongs to its table, whatever stands between them. */
        g_autofree char *word =
            table >= 0 && ace_chunk_is_loose(chunk) ? ace_phrase_first_word(phrase) : NULL;
        if (word && appends(data_words, word) && !line_defines(source, i, next)) {
            join(chunks, table, chunks->len - 1);
            chunk = chunks->pdata[table];
        }
    }
    add_directives(chunks, source, file);
    g_ptr_array_sort(chunks, earlier_first);
    return chunks;
}

static const char *
key_of(const AceChunk *chunk)
{
    return chunk->names->len > 0 ? chunk->names->pdata[0] : chunk->gist->str;
}

static void
pair_by_key(GPtrArray *one, GPtrArray *other)
{
    g_autoptr(GHashTable) waiting =
        g_hash_table_new_full(g_str_hash, g_str_equal, NULL, (GDestroyNotify) g_queue_free);

    for (guint i = 0; i < other->len; i++) {
        const char *key = key_of(other->pdata[i]);

        ((AceChunk *) other->pdata[i])->partner = NULL;
        if (!g_hash_table_contains(waiting, key))
            g_hash_table_insert(waiting, (gpointer) key, g_queue_new());
        g_queue_push_tail(g_hash_table_lookup(waiting, key), other->pdata[i]);
    }
    for (guint i = 0; i < one->len; i++) {
        AceChunk *chunk = one->pdata[i];
        GQueue *namesakes = g_hash_table_lookup(waiting, key_of(chunk));

        chunk->partner = namesakes ? g_queue_pop_head(namesakes) : NULL;
        if (chunk->partner)
            chunk->partner->partner = chunk;
    }
}

static guint
count_in(const AceChunk *chunk, const AceChunk *line)
{
    guint count = 0;

    for (const char *at = chunk->gist->str;
         line->gist->len > 1 && (at = strstr(at, line->gist->str)); at++)
        count++;
    return count;
}

/* A blank line or a comment may part a table from a line that the other version has as a row. */
static void
take_partners_rows(GPtrArray *chunks)
{
    for (guint i = 0; i < chunks->len; i++) {
        const AceChunk *table = chunks->pdata[i];

        if (!table->is_table || !table->partner || !ace_chunk_differs(table))
            continue;
        for (guint n = i + 1; n < chunks->len && ace_chunk_is_loose(chunks->pdata[n]); n++) {
            if (count_in(table->partner, chunks->pdata[n]) > count_in(table, chunks->pdata[n])) {
                join(chunks, i, n);
                n = i;
            }
        }
    }
}

void
ace_chunks_pair(GPtrArray *one, GPtrArray *other)
{
    pair_by_key(one, other);
    take_partners_rows(one);
    take_partners_rows(other);
    pair_by_key(one, other);
}

bool
ace_chunk_differs(const AceChunk *chunk)
{
    return !chunk->partner || !g_string_equal(chunk->gist, chunk->partner->gist);
}

bool
ace_chunk_mentions(const AceChunk *chunk, const char *name)
{
    const char *gist = chunk->gist->str;
    const char *borders = strchr(gist, '\n') ? " \n{}(),+-*/" : " ";
    gsize length = strlen(name);

    for (const char *at = gist + 1; *at; at++) {
        if (strchr(borders, at[-1]) && g_ascii_strncasecmp(at, name, length) == 0 &&
            strchr(borders, at[length]))
            return true;
    }
    return false;
}
