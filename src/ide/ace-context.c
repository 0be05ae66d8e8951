#include "ide/ace-context.h"

#include "source/ace-source-read.h"

char *
ace_context_word_at(const AceOpenFile *open, AceLocation position, AceLocation *where)
{
    const char *at = open->text + ace_text_find_offset(open->text, position);
    const char *start = at;
    const char *end = at;

    while (start > open->text && !g_unichar_isspace(g_utf8_get_char(g_utf8_prev_char(start))))
        start = g_utf8_prev_char(start);
    while (*end && !g_unichar_isspace(g_utf8_get_char(end)))
        end = g_utf8_next_char(end);
    if (where)
        *where = ace_location_new(position.file, position.line,
                                  position.column - g_utf8_pointer_to_offset(start, at),
                                  g_utf8_pointer_to_offset(start, end));
    return g_strndup(start, end - start);
}

AceSpanKind
ace_context_in_source(const AceSource *source, AceLocation position)
{
    if (ace_source_is_assembly(position.file))
        return ACE_SPAN_ASSEMBLY;
    source = ace_source_part_at(source, position);
    for (guint i = 0; i < source->spans->len; i++) {
        const AceSpan *span = &g_array_index(source->spans, AceSpan, i);

        if (!ace_location_is_before(position, span->where) &&
            ace_location_is_before(position, ace_location_end(span->where)))
            return span->kind;
    }
    return ACE_SPAN_FORTH;
}

AceSpanKind
ace_context_at(const AceOpenFile *open, AceLocation position)
{
    g_autoptr(AceSource) made = NULL;

    return ace_context_in_source(ace_open_file_source(open, &made), position);
}

/* It goes by the last word of that file before there, or else by the first. */
bool
ace_context_is_standard(const AceSource *source, AceLocation position)
{
    const AcePhrase *nearest = NULL;

    for (guint i = 0; i < source->program_phrases; i++) {
        const AcePhrase *phrase = ace_source_phrase(source, i);

        if (phrase->where.file == position.file && !phrase->comment && !phrase->code &&
            (!nearest || !ace_location_is_before(position, phrase->where)))
            nearest = phrase;
    }
    return nearest ? nearest->standard : source->dialect == ACE_DIALECT_STANDARD;
}
