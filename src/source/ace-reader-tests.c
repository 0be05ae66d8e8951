/* Tests: the lines between "\ @test NAME" and "\ @end".
 *
 * A source keeps each as text, and has none of its phrases, so nothing that builds or runs the
 * program can meet them. To be run, one test is read after the whole program, as its last lines. */
#include "source/ace-reader.h"

#include <glib/gi18n.h>

#define MAX_TESTS 1000

static const char *const mark_names[] = {
    [ACE_MARK_OPEN] = "T{",
    [ACE_MARK_ARROW] = "->",
    [ACE_MARK_CLOSE] = "}T",
};

const char *
ace_mark_name(AceMark mark)
{
    return mark_names[mark];
}

AceMark
ace_mark_named(const char *word)
{
    for (AceMark mark = ACE_MARK_OPEN; mark <= ACE_MARK_CLOSE; mark++) {
        if (g_ascii_strcasecmp(word, mark_names[mark]) == 0)
            return mark;
    }
    return ACE_MARK_NONE;
}

const AceTest *
ace_source_test(const AceSource *source, guint index)
{
    return &g_array_index(source->tests, AceTest, index);
}

int
ace_source_find_test(const AceSource *source, const char *file, guint line)
{
    for (guint i = 0; i < source->tests->len; i++) {
        const AceTest *test = ace_source_test(source, i);

        if (test->where.file == file && test->where.line <= line && line <= test->last_line)
            return (int) i;
    }
    return -1;
}

const AceSource *
ace_source_part_at(const AceSource *source, AceLocation position)
{
    for (guint i = 0; !source->test && i < source->tests->len; i++) {
        const AceTest *test = ace_source_test(source, i);

        if ((test->where.file == position.file && test->where.line < position.line &&
             position.line <= test->last_line) ||
            g_ptr_array_find(test->files, position.file, NULL))
            return test->part;
    }
    return source;
}

bool
ace_source_has_library(const AceSource *source, const char *library, AceLocation position)
{
    const GArray *definitions = ace_source_part_at(source, position)->definitions;

    for (guint i = 0; i < definitions->len; i++) {
        if (g_array_index(definitions, AceDefinition, i).where.file == library)
            return true;
    }
    return g_hash_table_contains(source->texts, library);
}

void
ace_reader_add_test(AceReader *reader, AceLocation where, const char *comment, const char *text,
                    guint last_line, bool is_ended)
{
    GArray *tests = reader->source->tests;
    g_autofree char *name = g_strstrip(g_strdup(comment + strlen("@test")));

    if (ace_source_find_test(reader->source, where.file, where.line) >= 0)
        return; /* its file is included twice */
    if (reader->in_test) {
        ace_reader_report(reader, ACE_SEVERITY_WARNING, where, "%s",
                          _("this test is not run, as only another test includes its file"));
        return;
    }
    if (tests->len == MAX_TESTS) {
        ace_reader_report(reader, ACE_SEVERITY_ERROR, where, _("there are more than %d tests"),
                          MAX_TESTS);
        return;
    }
    if (!*name)
        ace_reader_report(reader, ACE_SEVERITY_ERROR, where, "%s", _("@test needs a name"));

    AceTest test = {g_steal_pointer(&name),
                    where,
                    last_line,
                    g_strdup(text),
                    reader->syntax,
                    ace_lexicon_get_dialect(reader->lexicon),
                    .is_ended = is_ended,
                    .files = g_ptr_array_new()};
    g_array_append_val(tests, test);
}

static void
refuse_mark_names(AceReader *reader)
{
    const AceSource *source = reader->source;

    for (guint i = 0; i < source->definitions->len; i++) {
        const AceDefinition *definition = &g_array_index(source->definitions, AceDefinition, i);

        if (definition->phrase > source->test_start && ace_mark_named(definition->name))
            ace_reader_report(reader, ACE_SEVERITY_ERROR, definition->where,
                              _("a test cannot define “%s”: it has that word already"),
                              definition->name);
    }
}

static void
read_lines(AceReader *reader, const AceTest *test)
{
    /* A definition that was left open before is no mistake of this test's. */
    if (ace_lexicon_open_definition(reader->lexicon) >= 0)
        ace_lexicon_meet_rom_word(reader->lexicon, ACE_ROM_SEMICOLON);
    reader->in_test = true;
    reader->syntax = test->syntax;
    ace_lexicon_set_dialect(reader->lexicon, test->dialect);
    ace_reader_read_text(reader, ace_location_new(test->where.file, test->where.line + 1, 1, 0),
                         test->text);
}

void
ace_reader_read_test(AceReader *reader, guint index)
{
    AceSource *source = reader->source;
    const AceTest *test = ace_source_test(source, index);
    AcePhrase start = {test->where,     ++reader->line_serial, g_strdup("@test"),
                       .structure = -1, .definition = -1,      .mark = ACE_MARK_START};

    source->test = test;
    source->test_start = source->phrases->len;
    g_array_append_val(source->phrases, start);
    read_lines(reader, test);
    refuse_mark_names(reader);

    g_clear_pointer(&source->run_text, g_free);
    g_array_set_size(source->optimising.native, 0);
    g_array_set_size(source->optimising.kept, 0);
    source->optimising.tests_shrunk = source->optimising.shrink;
    source->optimising.all_native = source->optimising.shrink = false;
}

/* A file that only a test includes belongs to the project, but a library file is not the
 * program's. */
void
ace_reader_read_part(AceReader *reader, guint index, AceSource *part)
{
    AceSource *source = reader->source;
    AceTest *test = &g_array_index(source->tests, AceTest, index);
    AceSpan end = {{test->where.file, test->last_line, 1, test->last_line + 1, 1},
                   ACE_SPAN_COMMENT};
    GHashTableIter each;
    gpointer file = NULL;
    gpointer text = NULL;

    test->part = reader->source = part;
    read_lines(reader, test);
    reader->source = source;
    part->program_phrases = part->phrases->len;
    if (test->is_ended)
        g_array_append_val(part->spans, end);

    g_hash_table_iter_init(&each, part->texts);
    while (g_hash_table_iter_next(&each, &file, &text)) {
        if (!g_hash_table_remove(reader->libraries, file) &&
            !g_hash_table_contains(source->texts, file)) {
            g_hash_table_insert(source->texts, file, g_strdup(text));
            g_ptr_array_add(test->files, file);
        }
    }
    g_hash_table_unref(part->texts);
    part->texts = g_hash_table_ref(source->texts);
}
