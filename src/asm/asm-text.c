#include "asm/asm-text.h"

#define END_OF_FILE '\x1A' /* as CP/M and DOS wrote it */
#define LONGEST_BRACED_NAME 80

static bool
ends_line(char c)
{
    return c == '\0' || c == '\n' || c == '\r';
}

AsmSpan
asm_word_at(const char *p)
{
    const char *end = p;

    if (g_ascii_isdigit(*p)) {
        while (g_ascii_isalnum(*end) || *end == '_' || (*end == '\'' && g_ascii_isxdigit(end[1])))
            end++;
    } else if (*p != '?') {
        while (asm_is_word_char(*end))
            end++;
    }
    return (AsmSpan){p, end};
}

AsmSpan
asm_rest_at(const char *p)
{
    return (AsmSpan){p, p + strlen(p)};
}

bool
asm_span_is(AsmSpan span, const char *word)
{
    for (const char *p = span.start; p < span.end; p++, word++) {
        if (!*word || asm_lower(*p) != *word)
            return false;
    }
    return !*word;
}

char *
asm_span_dup(AsmSpan span)
{
    return g_strndup(span.start, asm_span_length(span));
}

bool
asm_string_has_escapes(const char *p)
{
    if (*p == '"')
        return true;
    if (p[1] != '\\' || ends_line(p[2]))
        return false;
    if (p[2] >= '0' && p[2] <= '7')
        return p[2 + strspn(p + 2, "01234567")] == '\'';
    return p[3] == '\'';
}

/* The character that is the quote itself, with none doubled. */
static bool
is_bare_quote(const char *p)
{
    return p[0] == '\'' && p[1] == '\'' && p[2] == '\'' && p[3] != '\'' && !g_ascii_isalnum(p[3]);
}

const char *
asm_skip_string(const char *p)
{
    char quote = *p;

    if (quote != '"' && quote != '\'')
        return NULL;
    if (is_bare_quote(p))
        return p + 3;

    bool escapes = asm_string_has_escapes(p);
    for (p++; !ends_line(*p); p++) {
        if ((escapes && *p == '\\' && !ends_line(p[1])) || (*p == quote && p[1] == quote))
            p++;
        else if (*p == quote)
            return p + 1;
    }
    return NULL;
}

const char *
asm_skip_token(const char *p)
{
    const char *end = asm_word_at(p).end;

    if (end > p)
        return end + (*end == '\'' && asm_span_is((AsmSpan){p, end}, "af"));
    if (*p == '{') {
        for (end = p + 1; (guint8) *end > ' ' && end < p + LONGEST_BRACED_NAME; end++) {
            if (*end == '}' && end > p + 1)
                return end + 1;
        }
    }
    if (*p != '"' && *p != '\'')
        return p + 1;
    end = asm_skip_string(p);
    return end ? end : p + strcspn(p, "\r\n");
}

AsmSpan
asm_argument_at(const char *p)
{
    p = asm_skip_spaces(p);

    AsmSpan span = {p, p};
    for (guint depth = 0; *p; p = asm_skip_spaces(span.end)) {
        bool closes = *p == ')' || *p == ']';

        if (depth == 0 && (closes || *p == ','))
            break;
        depth = depth + (*p == '(' || *p == '[') - closes;
        span.end = asm_skip_token(p);
    }
    return span;
}

bool
asm_take_comma(const char **p)
{
    *p = asm_skip_spaces(*p);
    if (**p != ',')
        return false;
    *p = asm_skip_spaces(*p + 1);
    return true;
}

typedef struct {
    AsmText *text;
    const char *given;
    AsmClassifyWord classify;
    char *p, *line_start;
    guint line;
    bool is_ascii;
} Splitter;

/* Text from a web page or a word processor has no-break spaces. Each byte of one becomes a space,
 * outside strings. A byte that is not UTF-8 is taken as Latin-1. */
static void
blank_wide_spaces(char *p)
{
    while (!ends_line(*p)) {
        if (!(*p & 0x80)) {
            const char *string_end = asm_skip_string(p);

            p += string_end ? string_end - p : asm_is_word_char(*p) ? asm_skip_token(p) - p : 1;
            continue;
        }

        gunichar c = g_utf8_get_char_validated(p, -1);
        bool is_utf8 = g_unichar_validate(c);
        gsize size = is_utf8 ? g_utf8_next_char(p) - p : 1;
        if (is_utf8 ? g_unichar_isspace(c) || c == U'\uFEFF' || c == U'\u200B' : *p == '\xA0')
            memset(p, ' ', size);
        p += size;
    }
}

/* Turns a comment in the style of C to spaces, as far as the end of the line. */
static void
blank_comment(Splitter *splitter, char *p)
{
    for (; !ends_line(*p); p++) {
        if (p[0] == '*' && p[1] == '/') {
            p[0] = p[1] = ' ';
            splitter->text->open_comment_at = 0;
            return;
        }
        *p = ' ';
    }
}

static bool
is_label_colon(const Splitter *splitter, AsmSpan before, const char *colon)
{
    const char *next = asm_skip_spaces(colon + 1);

    if (before.start == splitter->line_start)
        return true;
    return before.end == colon &&
           (ends_line(*next) || *next == ';' || splitter->classify(before) != ASM_WORD_STATEMENT);
}

static bool
starts_choice(const char *start, const char *p)
{
    return *p == '?' && p > start && p[-1] != '<' && p[-1] != '>' &&
           (p[-1] == ')' || g_ascii_isalnum(p[-1]) || !g_ascii_isalpha(p[1]));
}

static bool
is_whole_line(const char *p)
{
    return *p == '#' && g_ascii_strncasecmp(p, "#def", strlen("#def")) == 0;
}

/* Whether the token at @p is a directive that prose follows, and not a label or an operand. */
static bool
starts_message(const Splitter *splitter, AsmSpan before, guint tokens, const char *p)
{
    AsmSpan word = asm_word_at(p);
    bool is_in_place = *p == '.' ? tokens <= 1 : tokens == 0 && p > splitter->line_start;

    if (tokens == 1 && splitter->classify(before) != ASM_WORD_NAME)
        return false;
    return (is_in_place || (tokens == 2 && before.end[-1] == ':')) &&
           (*word.end == ' ' || *word.end == '\t') && splitter->classify(word) == ASM_WORD_MESSAGE;
}

/* The colon in ".warning todo: call Ann" is punctuation. One in ".warning late : ret" is not. */
static bool
ends_message(const Splitter *splitter, const char *directive, const char *separator)
{
    const char *next = asm_skip_spaces(separator + 1);
    AsmSpan word = {next, asm_word_at(next + (*next == '#')).end};

    return separator[-1] == '"' || ((*directive != '.' || !asm_is_word_char(separator[-1])) &&
                                    splitter->classify(word) != ASM_WORD_NAME);
}

/* Most statements have nothing in them that needs a closer look. */
static bool
scan_plain_statement(Splitter *splitter, AsmSpan *span)
{
    char *end = splitter->p + strcspn(splitter->p, "\r\n;:\\\"'/{\f\x1A");

    if (!ends_line(*end) && *end != ';')
        return false;
    *span = (AsmSpan){asm_skip_spaces(splitter->p), end};
    while (span->end > span->start && (span->end[-1] == ' ' || span->end[-1] == '\t'))
        span->end--;
    splitter->p = end;
    return true;
}

/* Leaves the splitter at whatever ends the statement. */
static AsmSpan
scan_statement(Splitter *splitter)
{
    AsmSpan span = {splitter->p, splitter->p};
    guint tokens = 0;
    guint choices = 0;
    const char *message = NULL;
    char *p = splitter->p;

    if (scan_plain_statement(splitter, &span))
        return span;
    while (!ends_line(*p) && *p != ';' && !(p[0] == '/' && p[1] == '/')) {
        if (*p == ' ' || *p == '\t') {
            p++;
        } else if (*p == '\f' || *p == END_OF_FILE) {
            *p++ = ' ';
        } else if (p[0] == '/' && p[1] == '*') {
            p[0] = p[1] = ' ';
            splitter->text->open_comment_at = splitter->line;
            blank_comment(splitter, p);
        } else {
            bool separates = *p == '\\';

            if (message && (*p == ':' || *p == '\\'))
                separates = ends_message(splitter, message, p);
            else if (*p == ':' && choices > 0)
                choices--;
            else if (*p == ':')
                separates = !(tokens == 1 && is_label_colon(splitter, span, p));
            /* A backslash inside a word is part of a path. */
            if (*p == '\\' && tokens > 0 && span.end == p && asm_is_word_char(p[1]) &&
                g_ascii_strncasecmp(span.start, "include", strlen("include")) == 0)
                separates = false;
            if (separates && !(tokens > 0 && is_whole_line(span.start)))
                break;
            if (tokens <= 2 && !message && starts_message(splitter, span, tokens, p))
                message = p;
            if (tokens++ == 0)
                span.start = p;
            choices += starts_choice(span.start, p);
            p += asm_skip_token(p) - p;
            span.end = p;
        }
    }
    splitter->p = p;
    return span;
}

/* Moves to the name in a line that is "\ @syntax NAME" or "; @syntax NAME". */
static bool
find_syntax(Splitter *splitter)
{
    const char *p = asm_skip_spaces(splitter->p);

    if (*p != ';' && *p != '\\')
        return false;

    AsmSpan word = asm_word_at(asm_skip_spaces(p + 1));
    if (!asm_span_is(word, "@syntax"))
        return false;
    splitter->p += asm_skip_spaces(word.end) - splitter->p;
    return true;
}

static AsmSpan
scan_syntax(Splitter *splitter)
{
    AsmSpan span = {splitter->p, splitter->p + strcspn(splitter->p, " \t;\r\n")};
    g_autofree char *name = asm_span_dup(span);

    if (splitter->text->syntax == ACE_ASM_SYNTAX_ANY)
        ace_asm_syntax_parse(name, &splitter->text->syntax, NULL);
    splitter->p += strcspn(splitter->p, "\r\n");
    return span;
}

/* Returns false after the last line. */
static bool
split_line(Splitter *splitter)
{
    char *buffer = splitter->text->buffer;
    char ending = ':';

    splitter->line_start = splitter->p;
    if (!splitter->is_ascii)
        blank_wide_spaces(splitter->p);
    if (splitter->text->open_comment_at)
        blank_comment(splitter, splitter->p);
    else if (splitter->p[0] == '*' && asm_skip_spaces(splitter->p + 1)[0] != '=')
        splitter->p += strcspn(splitter->p, "\r\n");

    bool names_syntax = find_syntax(splitter);
    for (bool is_first = true; ending == ':' || ending == '\\'; is_first = false) {
        AsmSpan span = names_syntax ? scan_syntax(splitter) : scan_statement(splitter);
        AsmStatement statement = {span.start,
                                  splitter->given + (splitter->line_start - buffer),
                                  splitter->line,
                                  span.start - splitter->line_start,
                                  asm_span_length(span),
                                  is_first,
                                  names_syntax};

        if (*splitter->p == ';' || *splitter->p == '/')
            splitter->p += strcspn(splitter->p, "\r\n");
        ending = *splitter->p;
        splitter->p += ending != '\0';
        buffer[span.end - buffer] = '\0';
        g_array_append_val(splitter->text->statements, statement);
    }
    splitter->p += ending == '\r' && *splitter->p == '\n';
    splitter->line++;
    return ending != '\0' && *splitter->p != '\0';
}

AsmText *
asm_text_split(const char *text, const char *file, guint first_line, AsmClassifyWord classify)
{
    AsmText *split = g_new0(AsmText, 1);
    guint lines = 1;

    for (const char *p = text; (p = strchr(p, '\n')); p++)
        lines++;
    split->file = file;
    split->buffer = g_strdup(text);
    split->statements = g_array_sized_new(FALSE, FALSE, sizeof(AsmStatement), lines);

    Splitter splitter = {
        split, text, classify, split->buffer, NULL, first_line, g_str_is_ascii(text)};
    while (split_line(&splitter))
        continue;
    split->plans = g_new0(AsmPlan, split->statements->len);
    return split;
}

void
asm_text_free(AsmText *text)
{
    g_array_unref(text->statements);
    g_free(text->plans);
    g_free(text->buffer);
    g_free(text);
}
