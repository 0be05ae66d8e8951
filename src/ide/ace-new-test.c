#include "ide/ace-new-test.h"

#include "base/ace-charset.h"
#include "patch/ace-chunks.h"
#include "source/ace-source-read.h"

/* The last that defines a name, and starts by @line; or NULL. */
static const AceChunk *
find_chunk(const GPtrArray *chunks, guint line)
{
    for (guint i = chunks->len; i-- > 0;) {
        const AceChunk *chunk = chunks->pdata[i];

        if (chunk->first <= line && chunk->names->len > 0)
            return chunk;
    }
    return NULL;
}

/* Gives the last line of the tests that have @line, or that follow it with only blank lines
 * between. */
static guint
pass_tests(const AceSource *source, const char *text, guint line)
{
    for (guint i = 0; i < source->tests->len; i++) {
        const AceTest *test = ace_source_test(source, i);
        const char *gap =
            text + ace_text_find_offset(text, ace_location_new(source->file, line, G_MAXUINT, 0));

        if (test->where.file == source->file && test->last_line > line &&
            (test->where.line <= line ||
             gap + strspn(gap, " \t\n\\") == text + ace_text_find_offset(text, test->where)))
            line = test->last_line;
    }
    return line;
}

AceEdit
ace_new_test(const AceOpenFile *open, AceLocation position, AceLocation *cursor)
{
    g_autoptr(AceSource) source = ace_source_read(open->file, open->text, NULL);
    g_autoptr(GPtrArray) chunks = ace_chunks_list(source, source->file);
    const AceChunk *chunk = find_chunk(chunks, position.line);
    g_autofree char *word =
        chunk ? ace_charset_to_label(chunk->names->pdata[chunk->names->len - 1]) : g_strdup("");
    guint line = pass_tests(source, open->text, chunk ? chunk->last : position.line);
    g_autofree char *last = ace_text_get_line(open->text, line);
    bool needs_gap = *last != '\0';

    *cursor = ace_location_new(source->file, line + 2 * needs_gap + 1, strlen("T{ ") + 1, 0);
    return (AceEdit){ace_location_new(source->file, line, g_utf8_strlen(last, -1) + 1, 0),
                     g_strdup_printf("%s\\ @test %s\nT{ %s%s-> }T\n\\ @end",
                                     needs_gap ? "\n\n" : "", *word ? word : "new", word,
                                     *word ? " " : "")};
}
