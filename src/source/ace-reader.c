/* Reads Forth text into phrases. */
#include "source/ace-reader.h"
#include "base/ace-charset.h"
#include "base/ace-hardware.h"
#include "source/ace-conditional.h"
#include "source/ace-line-private.h"
#include "source/ace-typography.h"

#include <glib/gi18n.h>

#define CONTROL_Z 0x1A
#define MAX_DIAGNOSTICS 100
#define COMMENT_CAPACITY (ACE_INPUT_CAPACITY - 3) /* less the brackets and a space */

/* A place in one text. Every kind of space has become ' ', and the text ends with "\n" and a 0. */
typedef struct {
    AceReader *reader;
    const gunichar *at;
    const gunichar *line; /* the character that is in where's column */
    AceLocation where;
} Scanner;

void
ace_reader_report(AceReader *reader, AceSeverity severity, AceLocation where, const char *format,
                  ...)
{
    AceSource *source = reader->source;
    va_list arguments;

    if (source->diagnostics->len >= MAX_DIAGNOSTICS &&
        (severity == ACE_SEVERITY_WARNING || ace_source_first_error(source)))
        return;
    va_start(arguments, format);
    g_ptr_array_add(source->diagnostics, ace_diagnostic_newv(severity, where, format, arguments));
    va_end(arguments);
}

/* Scanning */

static bool
is_standard(const Scanner *scanner)
{
    return ace_lexicon_get_dialect(scanner->reader->lexicon) == ACE_DIALECT_STANDARD;
}

static gunichar *
widen(const char *text)
{
    const char *end = text + strlen(text);
    gunichar *wide = g_new0(gunichar, end - text + 2);
    gunichar *out = wide;

    while (end > text && (end[-1] == CONTROL_Z || end[-1] == '\n'))
        end--;
    for (const char *p = text; p < end;) {
        gunichar c = (guchar) *p;

        if (c >= ' ' && c <= '~') {
            *out++ = (guchar) *p++;
            continue;
        }
        c = g_utf8_get_char(p);
        p = g_utf8_next_char(p);
        *out++ = c != '\n' && (g_unichar_isspace(c) || c == '\v' || c == U'\uFEFF') ? ' ' : c;
    }
    out[0] = '\n';
    out[1] = 0;
    return wide;
}

static const gunichar *
skip(const gunichar *at, gunichar c)
{
    while (*at == c)
        at++;
    return at;
}

/* Where the text of a word that ends at @end begins: past the one space that belongs to the word.
 */
static const gunichar *
after_space(const gunichar *end)
{
    return *end == ' ' ? end + 1 : end;
}

static AceLocation
locate(const Scanner *scanner, const gunichar *from, const gunichar *to)
{
    return ace_location_slice(scanner->where, from - scanner->line, to - from);
}

/* From @start to where the scanner is. */
static void
add_span(const Scanner *scanner, AceSpanKind kind, AceLocation start)
{
    AceSpan span = {ace_location_join(start, locate(scanner, scanner->at, scanner->at)), kind};

    g_array_append_val(scanner->reader->source->spans, span);
}

static void
start_next_line(Scanner *scanner)
{
    scanner->line = scanner->at = seek(scanner->at, '\n') + 1;
    scanner->where = ace_location_new(scanner->where.file, scanner->where.line + 1, 1, 0);
    scanner->reader->line_serial++;
}

/* Characters that the Ace lacks become "?". */
static char *
to_ace(const gunichar *from, const gunichar *to)
{
    char *text = g_malloc(to - from + 1);

    text[to - from] = '\0';
    for (char *out = text; from < to; from++) {
        int character = *from > ' ' && *from <= '~' ? (int) *from : ace_charset_from_unicode(*from);
        *out++ = (char) (*from == '\n' ? ' ' : character < 0 ? '?' : character);
    }
    return text;
}

/* Both quotes of a string are one mistake, and have one mend. */
static void
report_character(const Scanner *scanner, const gunichar *at)
{
    GPtrArray *diagnostics = scanner->reader->source->diagnostics;
    guint before = diagnostics->len;
    const AceDiagnostic *last = before > 0 ? diagnostics->pdata[before - 1] : NULL;
    AceTypographyMend mend = ace_typography_mend(scanner->line, at);
    g_autofree char *text = mend.text;
    g_autofree char *shown = g_ucs4_to_utf8(at, 1, NULL, NULL, NULL);
    AceLocation where = locate(scanner, at, at + 1);

    if (!text) {
        ace_reader_report(scanner->reader, ACE_SEVERITY_ERROR, where,
                          _("the Ace has no character %s (U+%04X)"), shown, *at);
        return;
    }
    if (last && last->mend_at.file == where.file && last->mend_at.line == where.line &&
        where.column < last->mend_at.end_column)
        return;
    ace_reader_report(scanner->reader, ACE_SEVERITY_ERROR, where,
                      _("the Ace has no character %s (U+%04X): type a plain %s instead"), shown,
                      *at, mend.plain);
    if (diagnostics->len > before) {
        AceDiagnostic *problem = diagnostics->pdata[before];

        problem->mend = g_steal_pointer(&text);
        problem->mend_at = locate(scanner, mend.from, mend.to);
    }
}

/* Reports the first character that the Ace lacks. Returns true if there is none. */
static bool
check_characters(const Scanner *scanner, const gunichar *from, const gunichar *to)
{
    while (from < to && ((*from >= ' ' && *from <= '~') || ace_charset_from_unicode(*from) >= 0))
        from++;
    if (from == to)
        return true;

    report_character(scanner, from);
    return false;
}

/* In a string a control code is one of the Ace's mosaics, but in a word it is an accident. */
static void
check_word(const Scanner *scanner, const gunichar *from, const gunichar *to)
{
    while (from < to && *from >= ' ')
        from++;
    if (from < to)
        ace_reader_report(scanner->reader, ACE_SEVERITY_ERROR, locate(scanner, from, from + 1),
                          _("there is a control code here (U+%04X)"), *from);
}

/* Comments */

/* Whether the line at @at is the directive @name, which is in lower case. */
static bool
is_directive(const gunichar *at, const char *name)
{
    at = skip(at, ' ');
    if (at[0] != '\\' || at[1] != ' ')
        return false;
    for (at = skip(at + 1, ' '); *name && g_unichar_tolower(*at) == (gunichar) *name; name++)
        at++;
    return !*name && (*at == ' ' || *at == '\n');
}

/* The rest of the line from @start, which is at its "@". */
static void
read_directive(const Scanner *scanner, const gunichar *start)
{
    const gunichar *end = seek(start, '\n');
    g_autofree char *comment = g_ucs4_to_utf8(start, end - start, NULL, NULL, NULL);

    ace_reader_read_directive(scanner->reader, locate(scanner, start, end), comment);
}

/* @syntax is for all of its file, so it is looked for before anything is assembled. */
static AceAsmSyntax
find_syntax(const gunichar *text)
{
    AceAsmSyntax syntax = ACE_ASM_SYNTAX_ANY;

    for (const gunichar *at = text; *at && syntax == ACE_ASM_SYNTAX_ANY; at = seek(at, '\n') + 1) {
        if (is_directive(at, "@syntax")) {
            const gunichar *start = skip(seek(seek(at, '@'), ' '), ' ');
            g_autofree char *name = to_ace(start, seek(start, ' '));

            ace_asm_syntax_parse(name, &syntax, NULL);
        }
    }
    return syntax;
}

/* The scanner is at the end of the directive's line. Forth's line comments are blanked. */
static void
read_block(Scanner *scanner, AceLocation where, const char *comment)
{
    g_autoptr(GString) text = g_string_new(NULL);
    bool ended = false;

    while (!ended && scanner->at[1] && !is_directive(scanner->at + 1, "@code")) {
        start_next_line(scanner);

        const gunichar *first = skip(scanner->at, ' ');
        bool is_comment = first[0] == '\\' && (first[1] == ' ' || first[1] == '\n');

        ended = is_directive(scanner->at, "@end");
        if (is_directive(scanner->at, "@syntax"))
            read_directive(scanner, skip(first + 1, ' '));
        for (; *scanner->at != '\n'; scanner->at++) {
            if (!is_comment)
                g_string_append_unichar(text, *scanner->at);
        }
        g_string_append(text, ended ? "" : "\n");
    }

    /* With no @end it runs to the next block, or else over any blank lines that end the text. */
    guint after = ended            ? scanner->where.line
                  : scanner->at[1] ? scanner->where.line + 1
                                   : G_MAXUINT;
    AceSpan span = {{where.file, where.line, where.column, after, 1}, ACE_SPAN_ASSEMBLY};
    g_array_append_val(scanner->reader->source->spans, span);
    if (ended) {
        ace_reader_add_block(scanner->reader, where, comment, text->str);
        return;
    }
    ace_reader_report(scanner->reader, ACE_SEVERITY_ERROR, where, "%s",
                      _("this @code has no “\\ @end”"));
    scanner->reader->source->first_gap =
        MIN(scanner->reader->source->first_gap, scanner->reader->source->phrases->len);
}

/* The first line after the one at @at that is a test's @end, or else is another @test; or else the
 * end of the text. A @code block in the test has an @end of its own. */
static const gunichar *
find_end_of_test(const gunichar *at)
{
    bool in_code = false;

    for (at = seek(at, '\n') + 1; *at && !is_directive(at, "@test"); at = seek(at, '\n') + 1) {
        bool ends = is_directive(at, "@end");

        if (ends && !in_code)
            break;
        in_code = !ends && (in_code || is_directive(at, "@code"));
    }
    return at;
}

/* The scanner is at the end of the directive's line, and is left at the end of the test's last. */
static void
pass_over_test(Scanner *scanner, AceLocation where, const char *comment)
{
    const gunichar *end = find_end_of_test(scanner->at);
    g_autofree char *text =
        g_ucs4_to_utf8(scanner->at + 1, end - scanner->at - 1, NULL, NULL, NULL);
    bool ended = is_directive(end, "@end");

    /* Such a comment may be older than tests are. */
    if (!ended && !g_regex_match_simple("(^|\\s)T\\{\\s", text, G_REGEX_CASELESS, 0)) {
        ace_reader_report(scanner->reader, ACE_SEVERITY_WARNING, where, "%s",
                          _("this @test has no “\\ @end”, so it is only a comment"));
        return;
    }
    if (!ended)
        ace_reader_report(scanner->reader, ACE_SEVERITY_ERROR, where, "%s",
                          _("this @test has no “\\ @end”"));
    while (scanner->at + 1 < end + ended) {
        start_next_line(scanner);
        scanner->at = seek(scanner->at, '\n');
    }
    ace_reader_add_test(scanner->reader, where, comment, text, scanner->where.line, ended);
}

static void
read_line_comment(Scanner *scanner)
{
    AceLocation where = locate(scanner, scanner->at, scanner->at + 1);
    const gunichar *start = skip(scanner->at + 1, ' ');
    bool opens_block = is_directive(scanner->at, "@code");
    bool opens_test = is_directive(scanner->at, "@test");

    scanner->at = seek(start, '\n');
    if (!opens_block)
        add_span(scanner, ACE_SPAN_COMMENT, where);
    if (opens_block || opens_test) {
        g_autofree char *comment = g_ucs4_to_utf8(start, scanner->at - start, NULL, NULL, NULL);

        (opens_block ? read_block : pass_over_test)(scanner, locate(scanner, start, scanner->at),
                                                    comment);
    } else if (start[0] == '@' && g_unichar_isalpha(start[1])) {
        read_directive(scanner, start);
    }
}

/* The ")" on a later line that ends a comment, if it comes before any "(" or blank line. The
 * standard has no such @limits. */
static const gunichar *
find_late_bracket(const gunichar *line_end, bool limits)
{
    for (const gunichar *at = line_end; *at && !(limits && *at == '('); at++) {
        if (*at == ')')
            return at;
        if (limits && *at == '\n' && *skip(at + 1, ' ') == '\n')
            break;
    }
    return NULL;
}

/* The Ace cannot compile an empty comment, and a very long one has to go in parts. */
static void
add_comment(const Scanner *scanner, AceLocation where, const gunichar *from, const gunichar *to)
{
    for (; from < to; from += MIN(to - from, COMMENT_CAPACITY)) {
        g_autofree char *part = to_ace(from, from + MIN(to - from, COMMENT_CAPACITY));
        AcePhrase phrase = {
            .where = where,
            .line_serial = scanner->reader->line_serial,
            .text = g_strconcat("( ", part, ")", NULL),
            .structure = -1,
            .definition = ace_lexicon_open_definition(scanner->reader->lexicon),
            .comment = true,
        };
        g_array_append_val(scanner->reader->source->phrases, phrase);
    }
}

static void
read_bracket_comment(Scanner *scanner)
{
    AceLocation where = locate(scanner, scanner->at, scanner->at + 1);
    const gunichar *start = after_space(scanner->at + 1);
    const gunichar *end = seek(start, ')');
    const gunichar *bracket = *end == ')' ? end : find_late_bracket(end, !is_standard(scanner));

    if (!bracket)
        ace_reader_report(scanner->reader, ACE_SEVERITY_WARNING, where,
                          _("this comment has no “)”, so it ends with its line"));
    if (ace_lexicon_is_compiling(scanner->reader->lexicon))
        add_comment(scanner, where, start, bracket ? bracket : end);
    while (bracket && bracket != end && seek(scanner->at, '\n') < bracket)
        start_next_line(scanner);
    scanner->at = bracket ? bracket + 1 : end;
    add_span(scanner, ACE_SPAN_COMMENT, where);
}

/* Phrases. Each of these is given the end of the phrase so far, and gives its new end. */

/* Sets @mark_at to its start, if it is a standard word that needs the mark. */
static const gunichar *
read_name(Scanner *scanner, const gunichar *end, AceReads reads, const gunichar **mark_at)
{
    const gunichar *start = skip(end, ' ');

    if (*start == '\n')
        return end;
    end = seek(start, ' ');

    g_autofree char *name = to_ace(start, end);
    if (reads == ACE_READS_KNOWN_NAME &&
        ace_lexicon_is_standard_word(scanner->reader->lexicon, name)) {
        g_autofree char *plain = name;

        name = g_strconcat(ACE_STANDARD_MARK, plain, NULL);
        *mark_at = start;
    }
    ace_lexicon_read(scanner->reader->lexicon, reads, name);
    if (reads == ACE_READS_NEW_NAME || reads == ACE_READS_COLON_NAME ||
        reads == ACE_READS_DEFINER_NAME || reads == ACE_READS_COMPILER_NAME) {
        AceDefinition definition = {g_ascii_strup(name, -1), locate(scanner, start, end),
                                    scanner->reader->source->phrases->len};
        g_array_append_val(scanner->reader->source->definitions, definition);
    }
    if (reads == ACE_READS_KNOWN_NAME || reads == ACE_READS_FORGOTTEN_NAME ||
        reads == ACE_READS_REDEFINED_NAME) {
        AceNameRead reference = {g_ascii_strup(name, -1), locate(scanner, start, end),
                                 scanner->reader->source->phrases->len,
                                 reads == ACE_READS_REDEFINED_NAME};
        g_array_append_val(scanner->reader->source->references, reference);
    }
    return end;
}

static const gunichar *
read_delimited(const gunichar *end, gunichar delimiter, bool skips)
{
    end = seek(skips ? skip(after_space(end), delimiter) : after_space(end), delimiter);
    return *end == '\n' ? end : end + 1;
}

static const gunichar *
read_escaped_string(const gunichar *end)
{
    for (end = after_space(end); *end != '"' && *end != '\n'; end++)
        end += end[0] == '\\' && end[1] != '\n';
    return *end == '\n' ? end : end + 1;
}

/* The quotation mark on the line after @line_end that closes a string, or NULL. */
static const gunichar *
find_late_quote(const gunichar *line_end)
{
    const gunichar *quote = line_end[1] ? seek(line_end + 1, '"') : line_end;
    bool opens = *quote == '"' && quote[-1] == '.' && (quote[-2] == ' ' || quote[-2] == '\n');

    return *quote == '"' && !opens ? quote : NULL;
}

/* A listing that is wrapped between words may put a string on the line after its word. */
static bool
read_wrapped_string(Scanner *scanner, const gunichar *word_end, AcePhrase *phrase)
{
    const gunichar *line_end = skip(word_end, ' ');
    const gunichar *quote = *line_end == '\n' ? find_late_quote(line_end) : NULL;

    if (!quote || quote == line_end + 1)
        return false;

    g_autofree char *word = to_ace(scanner->at, word_end);
    g_autofree char *string = to_ace(line_end + 1, quote + 1);
    phrase->where = locate(scanner, scanner->at, word_end);
    phrase->text = g_strconcat(word, " ", string, NULL);
    start_next_line(scanner);
    scanner->at = quote + 1;
    return true;
}

/* NULL if the string is not closed. */
static const gunichar *
read_string(Scanner *scanner, const gunichar *word_end)
{
    const gunichar *start = after_space(word_end);
    const gunichar *quote = seek(skip(start, '"'), '"');
    bool closed = *quote == '"';
    const gunichar *end = closed ? quote + 1 : quote;
    AceLocation where = locate(scanner, scanner->at, end);

    if (*start == '"')
        ace_reader_report(scanner->reader, closed ? ACE_SEVERITY_WARNING : ACE_SEVERITY_ERROR,
                          where,
                          _("the Ace has no empty string, and looks on for a later quotation mark: "
                            "to print one space, put two between the marks"));
    else if (!closed && check_characters(scanner, start, end))
        ace_reader_report(scanner->reader, ACE_SEVERITY_ERROR, where,
                          _("this string has no closing quotation mark on its line"));
    return closed ? end : NULL;
}

/* After a string that is left open, a ";" that ends the line was surely meant to end the word. */
static const gunichar *
find_final_semicolon(const gunichar *from)
{
    const gunichar *end = seek(from, '\n');

    while (end[-1] == ' ')
        end--;
    return end - from > 2 && end[-1] == ';' && end[-2] == ' ' ? end - 1 : end;
}

/* What is left of a string that is not closed would only be taken for unknown words. */
static void
skip_open_string(Scanner *scanner)
{
    const gunichar *rest = find_final_semicolon(scanner->at);
    const gunichar *quote = *rest == ';' ? NULL : find_late_quote(seek(rest, '\n'));

    if (quote)
        start_next_line(scanner);
    scanner->at = quote ? quote + 1 : rest;
}

/* The scanner is just past it, and @start is where it starts on that line. */
static void
add_phrase(const Scanner *scanner, const AcePhrase *phrase, const gunichar *start)
{
    g_array_append_vals(scanner->reader->source->phrases, phrase, 1);
    if (check_characters(scanner, start, scanner->at) && strlen(phrase->text) > ACE_INPUT_CAPACITY)
        ace_reader_report(scanner->reader, ACE_SEVERITY_ERROR, phrase->where,
                          _("this has %u characters that cannot be split, and the Ace’s input "
                            "buffer holds %u"),
                          (guint) strlen(phrase->text), ACE_INPUT_CAPACITY);
}

/* The word from the scanner to @end, as the Ace is to get it. */
static char *
spell_word(const Scanner *scanner, const gunichar *end)
{
    g_autofree char *word = to_ace(scanner->at, end);
    const gunichar *string = after_space(end);

    if (!is_standard(scanner))
        return g_steal_pointer(&word);
    return ace_reader_respell(scanner->reader, word, *string != '"' && *seek(string, '"') == '"');
}

/* @word, and then the text from @from to @to, with the mark before @mark_at unless that is NULL. */
static char *
spell_phrase(const char *word, const gunichar *from, const gunichar *mark_at, const gunichar *to)
{
    g_autofree char *before = to_ace(from, mark_at ? mark_at : to);
    g_autofree char *after = mark_at ? to_ace(mark_at, to) : NULL;

    return g_strconcat(word, before, after ? ACE_STANDARD_MARK : NULL, after, NULL);
}

static void
pass_over_skipped_text(Scanner *scanner)
{
    const gunichar *end = ace_conditional_skip_text(scanner->reader->source, scanner->at);
    AceLocation where = locate(scanner, scanner->at, scanner->at);

    if (end == scanner->at)
        return;
    while (seek(scanner->at, '\n') < end)
        start_next_line(scanner);
    scanner->at = end;
    add_span(scanner, ACE_SPAN_COMMENT, where);
}

/* The word from the scanner to @end has opened it, as :NONAME does. */
static void
add_nameless_definition(const Scanner *scanner, const gunichar *end)
{
    AceSource *source = scanner->reader->source;
    AceDefinition definition = {g_strdup(ACE_NAMELESS), locate(scanner, scanner->at, end),
                                source->phrases->len};

    g_array_append_val(source->definitions, definition);
}

static void
read_phrase(Scanner *scanner)
{
    AceReader *reader = scanner->reader;
    GArray *phrases = reader->source->phrases;
    const gunichar *start = scanner->at;
    const gunichar *end = seek(start, ' ');
    const gunichar *text = end;
    const gunichar *mark_at = NULL;
    g_autofree char *word = spell_word(scanner, end);
    bool is_namesake = ace_lexicon_is_open(reader->lexicon, word);
    AceMark mark = reader->in_test ? ace_mark_named(word) : ACE_MARK_NONE;
    AcePhrase phrase = {
        .line_serial = reader->line_serial,
        .structure = ace_lexicon_open_structure(reader->lexicon),
        .definition = ace_lexicon_open_definition(reader->lexicon),
        .stranger = !mark && !ace_lexicon_knows(reader->lexicon, word),
        .defines = ace_rom_words[ace_rom_word_named(word)].starts_thread,
        .mark = mark,
        .standard = is_standard(scanner),
    };
    const char *all_reads = mark ? "" : ace_lexicon_meet(reader->lexicon, word, (int) phrases->len);
    AceLocation word_end = locate(scanner, end, end);

    guint ways = mark ? 0 : ace_lexicon_last_ways(reader->lexicon);
    guint both = ACE_INPUT_BY_SOURCE | ACE_INPUT_BY_OFFSET;

    /* Between two pieces, the layer's interpreter would clear the ROM's pad. */
    phrase.open_ended = phrase.standard && phrase.stranger &&
                        ace_rom_word_named(word) == ACE_ROM_LESS_SHARP &&
                        !ace_lexicon_is_compiling(reader->lexicon);
    phrase.interpreted =
        phrase.standard && (is_namesake || phrase.open_ended ||
                            (phrase.stranger && ace_reader_may_be_standard_number(word)) ||
                            (*all_reads && (ways == ACE_INPUT_BY_LAYER || (ways & both))));

    bool is_string = phrase.interpreted || (ways & ACE_INPUT_STRING);
    if (!*all_reads && ace_lexicon_open_definition(reader->lexicon) == (int) phrases->len)
        add_nameless_definition(scanner, end);
    check_word(scanner, start, end);
    ace_reader_find_label(reader, word, &phrase);
    if (all_reads[0] == ACE_READS_STRING && !all_reads[1] &&
        read_wrapped_string(scanner, end, &phrase)) {
        add_span(scanner, ACE_SPAN_STRING, word_end);
        add_phrase(scanner, &phrase, scanner->line);
        return;
    }
    for (const char *reads = all_reads; *reads && !phrase.open_ended; reads++) {
        phrase.forgets |= *reads == ACE_READS_FORGOTTEN_NAME;
        if (*reads == ACE_READS_UNKNOWN)
            phrase.open_ended = true;
        else if (*reads == ACE_READS_STRING)
            end = read_string(scanner, end);
        else if (*reads == ACE_READS_ESCAPED_STRING)
            end = read_escaped_string(end);
        else if (g_ascii_ispunct(*reads))
            end = read_delimited(end, *reads, !is_string);
        else
            end = read_name(scanner, end, *reads, &mark_at);
        if (!end) {
            skip_open_string(scanner);
            add_span(scanner, ACE_SPAN_STRING, word_end);
            return;
        }
    }
    /* A word that moves >IN by the length of its line has the rest for itself. */
    if (phrase.interpreted && phrase.open_ended && (ways & both) == both)
        end = seek(end, '\n');
    scanner->at = end;
    if (*all_reads == ACE_READS_STRING || *all_reads == ACE_READS_CHARACTER ||
        *all_reads == ACE_READS_ESCAPED_STRING || (is_string && g_ascii_ispunct(*all_reads)))
        add_span(scanner, ACE_SPAN_STRING, word_end);
    phrase.where = locate(scanner, start, end);
    phrase.text = *all_reads ? spell_phrase(word, text, mark_at, end) : g_steal_pointer(&word);
    add_phrase(scanner, &phrase, start);
    if (phrase.standard)
        pass_over_skipped_text(scanner);
}

/* Whether the word from @start to @end is @name, and the source has not defined that. */
static bool
is_plain_word(const Scanner *scanner, const gunichar *start, const gunichar *end, const char *name)
{
    g_autofree char *word = to_ace(start, end);

    return g_ascii_strcasecmp(word, name) == 0 &&
           !ace_lexicon_knows(scanner->reader->lexicon, name);
}

/* Obeys INCLUDE FILE or S" FILE" INCLUDED, or the same with REQUIRE, if the scanner is at one. */
static bool
read_inclusion(Scanner *scanner)
{
    if (!is_standard(scanner) || ace_lexicon_open_definition(scanner->reader->lexicon) >= 0)
        return false;

    const gunichar *word = scanner->at;
    const gunichar *word_end = seek(word, ' ');
    const gunichar *name = skip(word_end, ' ');
    bool is_quoted = is_plain_word(scanner, word, word_end, "S\"");
    const gunichar *name_end = seek(name, is_quoted ? '"' : ' ');

    if (is_quoted) {
        word = skip(name_end + (*name_end == '"'), ' ');
        word_end = seek(word, ' ');
    }

    bool once = is_plain_word(scanner, word, word_end, is_quoted ? "REQUIRED" : "REQUIRE");
    if (name == name_end ||
        (!once && !is_plain_word(scanner, word, word_end, is_quoted ? "INCLUDED" : "INCLUDE")))
        return false;

    g_autofree char *file = g_ucs4_to_utf8(name, name_end - name, NULL, NULL, NULL);
    AceLocation start = locate(scanner, scanner->at, scanner->at);

    scanner->at = MAX(name_end, word_end);
    add_span(scanner, ACE_SPAN_STRING, start);
    ace_reader_include_standard(scanner->reader, locate(scanner, name, name_end), file, once);
    scanner->reader->line_serial++;
    return true;
}

/* Whether the scanner is at the word @name, which starts a comment. Standard Forth may redefine it.
 */
static bool
starts_comment(const Scanner *scanner, const char *name)
{
    const gunichar *at = scanner->at;

    return at[0] == (gunichar) *name && (at[1] == ' ' || at[1] == '\n') &&
           (!is_standard(scanner) || ace_lexicon_is_standard_word(scanner->reader->lexicon, name) ||
            !ace_source_find_definition(scanner->reader->source, name, 0) ||
            (*name == '\\' && *skip(at + 1, ' ') == '@'));
}

/* A first line such as "#! /usr/bin/env gforth". */
static void
pass_over_shebang(Scanner *scanner)
{
    AceLocation where = locate(scanner, scanner->at, scanner->at);

    if (scanner->at[0] != '#' || scanner->at[1] != '!' || *skip(scanner->at + 2, ' ') != '/')
        return;
    scanner->at = seek(scanner->at, '\n');
    add_span(scanner, ACE_SPAN_COMMENT, where);
}

void
ace_reader_read_text(AceReader *reader, AceLocation start, const char *text)
{
    g_autofree gunichar *wide = widen(text);
    Scanner scanner = {reader, wide, wide, start};
    AceAsmSyntax outer = reader->syntax;
    guint first = reader->source->phrases->len;

    if (start.line == 1 && start.column == 1) {
        reader->syntax = find_syntax(wide);
        g_hash_table_insert(reader->source->texts, (gpointer) start.file, g_strdup(text));
        pass_over_shebang(&scanner);
    }
    ace_reader_include_optional(reader, start, text);
    reader->line_serial++;
    while (*(scanner.at = skip(scanner.at, ' '))) {
        if (*scanner.at == '\n')
            start_next_line(&scanner);
        else if (starts_comment(&scanner, "\\"))
            read_line_comment(&scanner);
        else if (starts_comment(&scanner, "("))
            read_bracket_comment(&scanner);
        else if (!read_inclusion(&scanner))
            read_phrase(&scanner);
    }
    reader->syntax = outer;
    if (reader->including->len == 1)
        ace_reader_settle_words(reader, first);
}

char *
ace_reader_spell_line(const char *text)
{
    g_autofree char *line = g_strndup(text, strcspn(text, "\n"));
    g_autofree gunichar *wide = widen(line);

    return to_ace(wide, seek(wide, '\n'));
}
