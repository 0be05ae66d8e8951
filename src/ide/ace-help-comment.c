#include "ide/ace-help-comment.h"

#include "base/ace-rom-words.h"
#include "base/ace-text.h"

#define EFFECT "Effect:"
#define EXAMPLE "Example:"
#define PRINTS "Prints:"

/* The effect */

/* For a word with no stack comment. */
static const char *
imply_effect(const AcePhrase *phrase)
{
    switch (ace_rom_word_leading(phrase->text)) {
    case ACE_ROM_VARIABLE:
    case ACE_ROM_CREATE: return "( -- address )";
    case ACE_ROM_CONSTANT: return "( -- n )";
    default: return "";
    }
}

static bool
is_effect(const AceComment *comment)
{
    return comment->bracketed && strstr(comment->text, "--");
}

static char *
read_effect(const GArray *after, const AcePhrase *phrase)
{
    for (guint i = 0; i < after->len; i++) {
        const AceComment *comment = &g_array_index(after, AceComment, i);

        if (is_effect(comment))
            return g_strdup_printf("( %s )", comment->text);
    }
    return g_strdup(imply_effect(phrase));
}

/* The prose */

static char *
read_remark(const GArray *after, guint line)
{
    for (guint i = 0; i < after->len; i++) {
        const AceComment *comment = &g_array_index(after, AceComment, i);

        if (!is_effect(comment) && comment->where.line == line && comment->text[0] != '@')
            return g_strdup(comment->text);
    }
    return g_strdup("");
}

/* Its lines, each less a backslash and one space; or NULL if it is a directive, or shares a line
 * with anything else. */
static char **
read_lone_comment(const AceComments *comments, AceLocation where)
{
    const char *line = ace_comments_seek(comments, ace_location_new(where.file, where.line, 1, 0));
    const char *start = ace_comments_seek(comments, where);
    const char *end = ace_comments_seek(comments, ace_location_end(where));

    if (!*start) /* a test's own part of a source does not hold the text of its file */
        return NULL;
    if (line + strspn(line, " \t") != start || !strchr("\n", end[strspn(end, " \t")]))
        return NULL;

    const char *words = start + 1 + strspn(start + 1, " \t");
    if (*start == '\\' && words[0] == '@' && g_ascii_isalpha(words[1]))
        return NULL;

    end -= *start == '(' && end[-1] == ')';

    const char *from = MIN(g_utf8_next_char(start + 1), end);
    g_autofree char *inside = g_strndup(from, end - from);
    return g_strsplit(*inside ? inside : " ", "\n", -1);
}

/* The lines of the comments that end just above @where, the last first. */
static GPtrArray *
read_above(const AceSource *source, const AceComments *comments, AceLocation where)
{
    GPtrArray *lines = g_ptr_array_new_with_free_func(g_free);
    guint top = where.line;

    for (guint i = source->spans->len; i-- > 0;) {
        const AceSpan *span = &g_array_index(source->spans, AceSpan, i);

        if (span->kind != ACE_SPAN_COMMENT || span->where.file != where.file ||
            span->where.end_line + 1 != top)
            continue;

        g_auto(GStrv) comment = read_lone_comment(comments, span->where);
        if (!comment)
            break;
        for (guint j = g_strv_length(comment); j-- > 0;)
            g_ptr_array_add(lines, ace_text_printable(g_strdelimit(comment[j], "\t", ' ')));
        top = span->where.line;
    }
    return lines;
}

static void
append(GString *text, char separator, const char *more)
{
    if (text->len > 0 && *more)
        g_string_append_c(text, separator);
    g_string_append(text, more);
}

/* A row of dashes or suchlike, which only divides the file. */
static bool
is_rule(const char *line)
{
    return strspn(line, "-=*_#~\\ ") == strlen(line);
}

AceHelpComment
ace_help_comment_read(const AceSource *source, const AceComments *comments,
                      const AceDefinition *definition)
{
    g_autoptr(GArray) after = ace_comments_of(comments, definition);
    g_autoptr(GPtrArray) above = read_above(source, comments, definition->where);
    GString *meaning = g_string_new(NULL);
    GString *example = g_string_new(NULL);
    GString *prints = g_string_new(NULL);
    GString *part = meaning;
    const char *effect = NULL;

    for (guint i = above->len; i-- > 0;) {
        char *line = g_strchomp(above->pdata[i]);
        char *words = line + strspn(line, " ");

        if (g_str_has_prefix(words, EXAMPLE))
            append(part = example, '\n', g_strchug(words + strlen(EXAMPLE)));
        else if (part == meaning && g_str_has_prefix(words, EFFECT " ("))
            effect = g_strchug(words + strlen(EFFECT));
        else if (part == example && g_str_has_prefix(words, PRINTS))
            append(part = prints, ' ', g_strchug(words + strlen(PRINTS)));
        else if (part == example)
            append(example, '\n', line + MIN(words - line, 2));
        else if (!is_rule(words))
            append(part, ' ', words);
    }
    if (meaning->len == 0) {
        g_autofree char *remark = read_remark(after, definition->where.line);

        g_string_append(meaning, remark);
    }
    return (AceHelpComment){
        effect ? g_strdup(effect)
               : read_effect(after, ace_source_phrase(source, definition->phrase)),
        g_string_free(meaning, FALSE), g_string_free(example, FALSE), g_string_free(prints, FALSE)};
}
