#include "source/ace-chunks.h"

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

static bool
starts_with(const AcePhrase *phrase, const char *const *words)
{
    g_autofree char *word = g_ascii_strup(phrase->text, (gssize) strcspn(phrase->text, " "));

    return g_strv_contains(words, word);
}

/* Whether the line that starts with the phrase @index belongs to @chunk. @defining is the next
 * phrase that defines a name. */
static bool
continues(const AceChunk *chunk, const AceSource *source, guint index, guint defining)
{
    static const char *const finishers[] = {",",     "C,",        "|",        "||",
                                            "ALLOT", "IMMEDIATE", "REDEFINE", NULL};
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
        finishes |= starts_with(ace_source_phrase(source, i), finishers);
    }
    return finishes && chunk->names->len > 0;
}

static void
add_phrase(AceChunk *chunk, const AceSource *source, const AcePhrase *phrase)
{
    const AceCode *code = phrase->code;
    bool is_block = code && (code->kind == ACE_CODE_WORD || code->kind == ACE_CODE_BODY);
    bool wraps = !code && !phrase->comment && strlen(phrase->text) > phrase->where.length;

    chunk->last = MAX(chunk->last, is_block ? code->last_line + 1 : phrase->where.line + wraps);
    if (!phrase->comment || source->keep_comments)
        g_string_append_c(g_string_append(chunk->gist, phrase->text), ' ');
    if (is_block)
        g_string_append_c(g_string_append(chunk->gist, code->text), ' ');
}

static void
add_directives(GPtrArray *chunks, const char *text)
{
    guint count = chunks->len;
    guint next = 0;

    for (guint line = 1; text; line++) {
        const char *start = text + strspn(text, " \t");

        while (next < count && ((AceChunk *) chunks->pdata[next])->last < line)
            next++;
        if (start[0] == '\\' && start[1 + strspn(start + 1, " \t")] == '@' &&
            (next == count || ((AceChunk *) chunks->pdata[next])->first > line))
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

GPtrArray *
ace_chunks_list(const AceSource *source, const char *file)
{
    static const char *const closed[] = {":", "DEFINER", "COMPILER", "VARIABLE", "CONSTANT", NULL};
    GPtrArray *chunks = g_ptr_array_new_with_free_func(chunk_free);
    const AceDefinition *definitions = (const AceDefinition *) source->definitions->data;
    guint count = source->definitions->len;
    AceChunk *chunk = NULL;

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
            chunk->is_table = !phrase->code && !starts_with(phrase, closed);
        }
    }
    add_directives(chunks, g_hash_table_lookup(source->texts, file));
    g_ptr_array_sort(chunks, earlier_first);
    return chunks;
}

static const char *
key_of(const AceChunk *chunk)
{
    return chunk->names->len > 0 ? chunk->names->pdata[0] : chunk->gist->str;
}

void
ace_chunks_pair(GPtrArray *one, GPtrArray *other)
{
    g_autoptr(GHashTable) waiting =
        g_hash_table_new_full(g_str_hash, g_str_equal, NULL, (GDestroyNotify) g_queue_free);

    for (guint i = 0; i < other->len; i++) {
        const char *key = key_of(other->pdata[i]);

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
