#include "ide/ace-insertion.h"

#include "source/ace-outline.h"
#include "source/ace-source-read.h"

/* Of a word that makes or finishes what is before it */
#define SEQUEL "^(,|C,|\\|\\|? .*|ALLOT|IMMEDIATE|REDEFINE .*)$"
#define TAKES_A_VALUE "^(CONSTANT|VARIABLE|COMPILER) "

static bool
matches(const char *pattern, const AcePhrase *phrase)
{
    return g_regex_match_simple(pattern, phrase->text, G_REGEX_CASELESS | G_REGEX_RAW, 0);
}

/* The phrase of the first after @index, or else the end of the program. */
static guint
find_next_definition(const AceSource *source, guint index)
{
    for (guint i = 0; i < source->definitions->len; i++) {
        if (g_array_index(source->definitions, AceDefinition, i).phrase > index)
            return g_array_index(source->definitions, AceDefinition, i).phrase;
    }
    return source->program_phrases;
}

/* Whether the phrases after @index carry on from those before it. */
static bool
is_continued(const AceSource *source, guint index)
{
    if (index == 0 || g_str_equal(ace_source_phrase(source, index - 1)->text, ";"))
        return index + 1 < source->program_phrases &&
               matches(SEQUEL, ace_source_phrase(source, index + 1));

    guint next = find_next_definition(source, index);
    if (next == index + 1 && next < source->program_phrases)
        return matches(TAKES_A_VALUE, ace_source_phrase(source, next));
    for (guint i = index + 1; i < next; i++) {
        if (matches(SEQUEL, ace_source_phrase(source, i)))
            return true;
    }
    return false;
}

static bool
is_remark(const char *line)
{
    return g_regex_match_simple("^\\s*(\\\\ (?!@)|\\( .*\\)\\s*$)", line, 0, 0);
}

/* A number is put on a line of its own there, to see how the reader takes it. Gives @line if it
 * stands alone, or else an earlier line to try. */
static guint
try_line(const char *file, char **lines, guint line)
{
    g_autoptr(GString) text = g_string_new(NULL);

    for (guint i = 0; lines[i]; i++)
        g_string_append_printf(text, "%s%s\n", i + 1 == line ? "0\n" : "", lines[i]);

    g_autoptr(AceSource) source = ace_source_read(file, text->str, NULL);
    int index = ace_outline_phrase_at(source, ace_location_new(source->file, line, 1, 0));
    const AcePhrase *trial = index >= 0 ? ace_source_phrase(source, index) : NULL;
    const AcePhrase *opener =
        trial && trial->definition >= 0 ? ace_source_phrase(source, trial->definition) : NULL;

    if (opener && opener->where.file == source->file)
        return MIN(opener->where.line, line - 1);
    if (!trial || opener || !g_str_equal(trial->text, "0") || is_continued(source, index))
        return line - 1;
    return line;
}

guint
ace_insertion_find_line(const char *file, const char *text, guint line)
{
    g_autofree char *ended = g_strconcat(text, "\n", NULL);
    g_auto(GStrv) lines = g_strsplit(ended, "\n", -1);
    guint wanted = line = CLAMP(line, 1, g_strv_length(lines));

    for (guint earlier = 0; line > 1 && (earlier = try_line(file, lines, line)) < line;)
        line = earlier;

    /* The remarks above a definition stay with it. */
    while (line < wanted && line > 1 && is_remark(lines[line - 2]))
        line--;
    return line;
}

/* After the directives at the head of the file, or else after its first comment if a gap follows.
 * A file of the library goes before the user's own, so that it cannot hide their words. */
static guint
find_head_end(const char *text, bool for_library)
{
    g_auto(GStrv) lines = g_strsplit(text, "\n", -1);
    const char *limit = for_library ? "^\\\\\\s+@(code|test|create|include(?!\\s+<))\\b"
                                    : "^\\\\\\s+@(code|test)\\b";
    guint end = 0;

    for (guint i = 0; lines[i] && (!*g_strstrip(lines[i]) || *lines[i] == '\\'); i++) {
        if (g_regex_match_simple(limit, lines[i], G_REGEX_CASELESS, 0))
            break;
        if (g_regex_match_simple("^\\\\\\s+@", lines[i], 0, 0))
            end = i + 1;
        else if (!*lines[i] && end == 0 && lines[i + 1])
            end = i;
    }
    return end + 1;
}

guint
ace_insertion_find_head(const char *file, const char *text, guint line, bool for_library)
{
    guint head_end = find_head_end(text, for_library);
    guint last = ace_insertion_find_line(file, text, line);

    return MIN(head_end, last);
}
