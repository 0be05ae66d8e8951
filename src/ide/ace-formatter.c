#include "ide/ace-formatter.h"

#include "art/ace-art-text.h"
#include "base/ace-rom-words.h"
#include "ide/ace-nesting.h"
#include "media/ace-files.h"
#include "source/ace-dialect.h"
#include "source/ace-project.h"
#include "source/ace-source-read.h"

#include <glib/gi18n.h>

typedef struct {
    const char *text;  /* after its margin */
    gsize margin_size; /* in bytes */
    guint margin, new_margin;
    const char *remark; /* in that: the last comment that starts on it, or NULL */
    guint test;         /* 1 more than the index of the test that it is in, or 0 */
    bool keeps_margin, keeps_end;
    bool has_stranger;      /* a word that nothing defines, and so might read anything */
    bool defines, has_room; /* a word, and one that may go on with data */
    bool appends;           /* data */
} Line;

/* The program is laid out, and then each test, since a test is read by itself. */
typedef struct {
    const AceSource *source;
    const char *file;
    Line *lines; /* from index 1 */
    guint first, last;
    guint test; /* as in a Line: it lays out only those that have the same */
    const AceLineNesting *nesting;
} Layout;

static bool
has_line(const Layout *layout, guint number)
{
    return number >= layout->first && number <= layout->last &&
           layout->lines[number].test == layout->test;
}

static Line *
line_of(const Layout *layout, AceLocation where)
{
    return where.file == layout->file && has_line(layout, where.line) ? &layout->lines[where.line]
                                                                      : NULL;
}

static const char *
whole_text(const Line *line)
{
    return line->text - line->margin_size;
}

/* What is not to be touched */

static void
keep_lines(const Layout *layout, guint first, guint last)
{
    for (guint number = first; number <= MIN(last, layout->last); number++)
        layout->lines[number].keeps_margin = layout->lines[number].keeps_end = true;
}

/* Gives the text of @line from @column on. Comments come in order, so it starts from the last. */
static const char *
seek_remark(const Line *line, guint last_column, guint column)
{
    return line->remark && last_column <= column
               ? g_utf8_offset_to_pointer(line->remark, column - last_column)
               : g_utf8_offset_to_pointer(whole_text(line), column - 1);
}

/* The spaces in a string or in brackets may go on to the tape. */
static void
read_spans(const Layout *layout)
{
    const GArray *spans = layout->source->spans;
    guint last_column = 0;

    for (guint i = 0; i < spans->len; i++) {
        const AceSpan *span = &g_array_index(spans, AceSpan, i);
        AceLocation where = span->where;
        Line *line = line_of(layout, where);

        if (!line)
            continue;
        if (span->kind == ACE_SPAN_ASSEMBLY) {
            keep_lines(layout, where.line + 1, where.end_line - 1);
            continue;
        }
        if (span->kind == ACE_SPAN_COMMENT) {
            line->remark =
                where.column == 1 ? line->text : seek_remark(line, last_column, where.column);
            last_column = where.column;
        }
        if (span->kind == ACE_SPAN_COMMENT && *line->remark == '\\')
            continue;
        keep_lines(layout, where.line + 1, where.end_line);
        line->keeps_margin |= where.end_line > where.line && line->remark == line->text;
        line->keeps_end |= where.end_line > where.line ||
                           (span->kind == ACE_SPAN_COMMENT && !strchr(line->remark, ')'));
    }
}

static void
keep_art(const Layout *layout, const char *text)
{
    g_autoptr(GPtrArray) arts = ace_art_find(text);

    for (guint i = 0; i < arts->len; i++) {
        const AceArt *art = arts->pdata[i];

        keep_lines(layout, art->first_line, art->last_line);
    }
}

/* A file of maps may be formatted apart from the source that includes <levels>. */
static void
keep_map_rows(const Layout *layout)
{
    for (guint number = layout->first; number <= layout->last; number++) {
        if (g_str_has_prefix(layout->lines[number].text, "#| "))
            keep_lines(layout, number, number);
    }
}

/* So may a file of songs, and then only their rows are known. */
static void
keep_songs(const Layout *layout, const AceSource *project, const char *file)
{
    for (guint number = layout->first; number <= layout->last; number++) {
        const AceSong *song = ace_source_find_song(project, ace_location_new(file, number, 1, 0));

        if ((song && song->kind != ACE_SONG_TUNE) ||
            g_str_has_prefix(layout->lines[number].text, ACE_ROW_WORD " "))
            keep_lines(layout, number, number);
    }
}

/* What lies between [IF] and [THEN] may be prose, or for another Forth. */
static void
keep_conditional(const Layout *layout)
{
    g_autoptr(GRegex) bracket =
        g_regex_new("(?<!\\S)\\[(IF|THEN|ENDIF)\\](?!\\S)", G_REGEX_CASELESS, 0, NULL);
    guint depth = 0;

    for (guint number = layout->first; number <= layout->last; number++) {
        const char *text = layout->lines[number].text;
        g_autoptr(GMatchInfo) match = NULL;

        if (depth > 0)
            keep_lines(layout, number, number);
        for (g_regex_match(bracket, text, 0, &match); *text != '\\' && g_match_info_matches(match);
             g_match_info_next(match, NULL)) {
            g_autofree char *word = g_match_info_fetch(match, 1);

            depth = ace_rom_word_named(word) == ACE_ROM_IF ? depth + 1 : MAX(depth, 1) - 1;
        }
    }
}

/* In any base up to 16. A longer word with no digit, such as FEED, is more likely a name. */
static bool
is_numeral(const char *word)
{
    return !word[strspn(word, "0123456789ABCDEFabcdef-.")] &&
           (strlen(word) <= 2 || strpbrk(word, "0123456789"));
}

static void
read_phrases(const Layout *layout)
{
    const AceSource *source = layout->source;

    for (guint i = 0; i < source->program_phrases; i++) {
        const AcePhrase *phrase = ace_source_phrase(source, i);
        AceRomId id = ace_rom_word_leading(ace_dialect_unmarked(phrase->text));
        Line *line = line_of(layout, phrase->where);

        if (!line)
            continue;
        line->keeps_end |= g_str_has_suffix(phrase->text, " ");
        line->appends |= ace_rom_words[id].appends;
        line->has_stranger |= phrase->stranger && !id && !phrase->mark && !phrase->is_label &&
                              !is_numeral(phrase->text);
    }
    for (guint i = 0; i < source->definitions->len; i++) {
        const AceDefinition *definition = &g_array_index(source->definitions, AceDefinition, i);
        const AcePhrase *phrase = ace_source_phrase(source, definition->phrase);
        Line *line = line_of(layout, definition->where);

        /* A name whose phrase is cut short by a string has none. */
        if (!line || definition->phrase >= source->program_phrases)
            continue;

        AceRomId id = ace_rom_word_leading(ace_dialect_unmarked(phrase->text));
        line->defines = true;
        line->has_room = id == ACE_ROM_CREATE || (!id && !phrase->code);
    }
}

static const char *
explain_doubt(AceNestingDoubt doubt)
{
    return doubt == ACE_NESTING_UNFINISHED
               ? _("this definition has no “;”, so it keeps its indentation")
           : doubt == ACE_NESTING_UNPAIRED
               ? _("the structures of this definition do not pair up, so it keeps its indentation")
               : _("this definition may have a structure of your own, so it keeps its indentation");
}

/* A definition on one line has nothing to indent, so it raises no doubt. */
static void
keep_doubtful(const Layout *layout, GPtrArray *notes)
{
    const AcePhrase *noted = NULL;

    for (guint number = layout->first; number <= layout->last; number++) {
        const AceLineNesting *nesting = &layout->nesting[number];

        if (!nesting->doubt || !has_line(layout, number) || !*layout->lines[number].text)
            continue;
        layout->lines[number].keeps_margin = true;
        if (nesting->opener == noted)
            continue;
        noted = nesting->opener;
        if (line_of(layout, noted->where))
            line_of(layout, noted->where)->keeps_margin = true;
        g_ptr_array_add(notes, ace_diagnostic_new(ACE_SEVERITY_NOTE, noted->where, "%s",
                                                  explain_doubt(nesting->doubt)));
    }
}

/* Margins */

static bool
is_outside(const Layout *layout, guint number)
{
    return !layout->nesting[number].opener;
}

/* A table is a line that makes room or lays down data, and the lines of words that follow it, up to
 * the next definition. Gives its last line. A blank line ends one that has no rows yet. */
static guint
find_table_end(const Layout *layout, guint heading)
{
    const Line *top = &layout->lines[heading];
    guint last = heading;

    if (heading == layout->last || !is_outside(layout, heading) ||
        !(top->has_room || top->appends || (top->defines && top[1].appends)))
        return last;
    for (guint number = heading + 1; number <= layout->last; number++) {
        const Line *line = &layout->lines[number];
        const AcePhrase *first = layout->nesting[number].first;

        if (line->defines || !is_outside(layout, number) || !has_line(layout, number) ||
            (first && first->code) || (!*line->text && last == heading))
            break;
        if (first)
            last = number;
    }
    return last;
}

/* Its columns are its author's, so it moves only as a whole. */
static void
place_table(const Layout *layout, guint first, guint last)
{
    guint least = G_MAXUINT;

    for (const Line *line = &layout->lines[first]; line <= &layout->lines[last]; line++) {
        if (*line->text)
            least = MIN(least, line->keeps_margin ? 0 : line->margin);
    }
    for (Line *line = &layout->lines[first]; line <= &layout->lines[last]; line++) {
        line->keeps_margin |= least == 0;
        line->new_margin = *line->text ? line->margin - least : 0;
    }
}

static guint
remark_column(const Line *line, guint margin)
{
    return ace_nesting_advance(margin, line->text, line->remark - line->text);
}

/* A comment that starts just beneath the one which ends the line above goes on with that. */
static void
place_remarks(const Layout *layout)
{
    bool follows = false;

    for (guint number = layout->first + 1; number <= layout->last; number++) {
        Line *line = &layout->lines[number];
        const Line *above = line - 1;
        bool is_trailing =
            layout->nesting[number - 1].first && above->remark && above->remark != above->text;

        follows = (follows || is_trailing) && line->remark == line->text &&
                  !layout->nesting[number].first &&
                  line->margin == remark_column(above, above->margin);
        if (follows)
            line->new_margin =
                remark_column(above, above->keeps_margin ? above->margin : above->new_margin);
    }
}

static void
place_lines(const Layout *layout)
{
    for (guint number = layout->first; number <= layout->last; number++) {
        Line *line = &layout->lines[number];

        line->new_margin = ACE_INDENT * layout->nesting[number].depth;
        if (*line->text && !strchr("\\(", *line->text) && !layout->nesting[number].first &&
            has_line(layout, number))
            keep_lines(layout, number, number); /* the reader has passed over it */
        line->keeps_margin |= line->has_stranger && is_outside(layout, number) && !line->defines;
    }
    for (guint number = layout->first; number <= layout->last; number++) {
        guint last = find_table_end(layout, number);

        if (last > number)
            place_table(layout, number, last);
        number = last;
    }
    place_remarks(layout);
}

/* Writing */

static void
write_line(GString *text, const Line *line)
{
    const char *end = line->text + strlen(line->text);

    /* A word that nothing defines may read to the end of its line. */
    while (!line->keeps_end && !line->has_stranger && end > line->text &&
           ace_nesting_is_space(g_utf8_prev_char(end)))
        end = g_utf8_prev_char(end);
    if (*line->text ? line->keeps_margin : line->keeps_end)
        g_string_append_len(text, whole_text(line), (gssize) line->margin_size);
    else if (*line->text)
        g_string_append_printf(text, "%*s", (int) line->new_margin, "");
    g_string_append_len(text, line->text, end - line->text);
}

/* Files */

/* In assembly the margin tells a label from an instruction. */
static bool
is_assembly(const AceSource *project, const char *file)
{
    bool found = ace_source_is_assembly(file) || ace_file_has_extension(file, ".inc");

    for (guint i = 0; i < project->codes->len && !found; i++) {
        const AceCode *code = project->codes->pdata[i];
        g_autoptr(GList) included = g_hash_table_get_keys(code->files);

        found = code->kind == ACE_CODE_FILE && ace_open_file_is(file, code->start.file);
        for (const GList *each = included; each; each = each->next)
            found |= ace_open_file_is(file, each->data);
    }
    return found;
}

/* Text that defines nothing, and is mostly of unknown words, is something else. */
static bool
is_forth(const Layout *layout)
{
    int balance = 0;

    for (guint number = layout->first; number <= layout->last; number++) {
        if (layout->lines[number].defines)
            return true;
        if (layout->nesting[number].first)
            balance += layout->lines[number].has_stranger ? -1 : 1;
    }
    return balance >= 0;
}

/* What @project calls @open, or NULL unless it has read that very text. */
static const char *
find_name(const AceSource *project, const AceOpenFile *open)
{
    g_autoptr(GPtrArray) files = ace_project_list_files(project);

    for (guint i = 0; i < files->len; i++) {
        if (ace_open_file_is(open->file, files->pdata[i]) &&
            g_strcmp0(g_hash_table_lookup(project->texts, files->pdata[i]), open->text) == 0)
            return files->pdata[i];
    }
    return NULL;
}

static char *
decline(const AceOpenFile *open, GPtrArray *notes, const char *reason)
{
    g_ptr_array_add(notes, ace_diagnostic_new(ACE_SEVERITY_NOTE, (AceLocation){.file = open->file},
                                              "%s", reason));
    return g_strdup(open->text);
}

/* Ends each line of @text where it is. */
static GArray *
split_lines(char *text)
{
    GArray *lines = g_array_new(FALSE, TRUE, sizeof(Line));

    g_array_set_size(lines, 1);
    while (text) {
        char *end = strchr(text, '\n');
        gsize size = ace_nesting_margin_length(text);
        Line line = {text + size, size, .margin = ace_nesting_advance(0, text, size)};

        g_array_append_val(lines, line);
        if (end)
            *end++ = '\0';
        text = end;
    }
    return lines;
}

/* Gives false, having placed no line, unless they are Forth. */
static bool
lay_out(Layout layout, GPtrArray *notes)
{
    g_autoptr(GArray) nesting = ace_nesting_find(layout.source, layout.file, layout.last);

    layout.nesting = (const AceLineNesting *) nesting->data;
    read_phrases(&layout);
    if (!layout.test && !is_forth(&layout))
        return false;
    read_spans(&layout);
    keep_doubtful(&layout, notes);
    place_lines(&layout);
    return true;
}

static void
mark_tests(const Layout *whole)
{
    for (guint i = whole->source->tests->len; i-- > 0;) {
        const AceTest *test = ace_source_test(whole->source, i);

        for (guint number = test->where.line + 1;
             test->where.file == whole->file && number <= MIN(test->last_line, whole->last);
             number++)
            whole->lines[number].test = i + 1;
    }
}

static void
lay_out_tests(const Layout *whole, GPtrArray *notes)
{
    for (guint number = 2; number <= whole->last; number++) {
        guint test = whole->lines[number].test;

        if (!test || test == whole->lines[number - 1].test)
            continue;

        g_autoptr(AceSource) source = ace_source_read_test(whole->source, test - 1);
        lay_out((Layout){source, whole->file, whole->lines, number,
                         MIN(ace_source_test(source, test - 1)->last_line, whole->last),
                         .test = test},
                notes);
    }
}

char *
ace_formatter_run(const AceSource *project, const AceOpenFile *open, GPtrArray *notes)
{
    if (is_assembly(project, open->file))
        return decline(open, notes, _("this is assembly, so it is left as it is"));

    const char *name = find_name(project, open);
    g_autoptr(AceSource) alone = name ? NULL : ace_source_read(open->file, open->text, NULL);
    g_autofree char *copy = g_strdup(open->text);
    g_autoptr(GArray) lines = split_lines(copy);
    Layout whole = {name ? project : alone, name ? name : open->file, (Line *) lines->data,
                    .first = 1, .last = lines->len - 1};

    mark_tests(&whole);
    keep_art(&whole, open->text);
    keep_map_rows(&whole);
    keep_conditional(&whole);
    keep_songs(&whole, project, open->file);
    if (!lay_out(whole, notes))
        return decline(open, notes, _("this does not look like Forth, so it is left as it is"));
    lay_out_tests(&whole, notes);

    GString *text = g_string_new(NULL);
    for (guint number = 1; number <= whole.last; number++) {
        write_line(text, &whole.lines[number]);
        g_string_append(text, number < whole.last ? "\n" : "");
    }
    return g_string_free(text, FALSE);
}
