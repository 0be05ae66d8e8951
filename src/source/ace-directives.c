#include "asm/ace-assembler.h"
#include "base/ace-charset.h"
#include "base/ace-error.h"
#include "base/ace-text.h"
#include "hosted/ace-model-text.h"
#include "media/ace-files.h"
#include "media/ace-key-script.h"
#include "media/ace-tape-name.h"
#include "source/ace-reader.h"
#include "source/ace-source-read.h"

#include <gio/gio.h>
#include <glib/gi18n.h>

#define MAX_INCLUDE_DEPTH 16
#define RIVALS "\n\\ The rest is left out after "
#define LIBRARY ACE_RESOURCES "/library/"

/* Each is given what follows its name, and where that is. */
typedef gboolean (*Directive)(AceReader *reader, AceLocation where, const char *value,
                              GError **error);

/* Settings */

static gboolean
set_run(AceReader *reader, AceLocation where, const char *value, GError **error)
{
    g_free(reader->source->run_text);
    reader->source->run_text = g_strdup(value);
    reader->run_where = where;
    return TRUE;
}

static gboolean
set_name(AceReader *reader, AceLocation where, const char *value, GError **error)
{
    g_free(reader->source->tape_name);
    reader->source->tape_name = ace_tape_name_parse(value, error);
    return reader->source->tape_name != NULL;
}

static gboolean
set_title(AceReader *reader, AceLocation where, const char *value, GError **error)
{
    g_free(reader->source->title);
    reader->source->title = g_strdup(value);
    return TRUE;
}

/* Up to the first space that is not beside a "+". */
static char *
take_chord(const char *at)
{
    const char *end = at + strcspn(at, " ");

    for (const char *next; *(next = end + strspn(end, " ")) && (end[-1] == '+' || *next == '+');)
        end = next + strcspn(next, " ");
    return g_strndup(at, end - at);
}

/* The word at @at, which is in the @value that is at @where. */
static AceLocation
locate_key(AceLocation where, const char *value, const char *at)
{
    return ace_location_slice(where, g_utf8_pointer_to_offset(value, at),
                              MAX(g_utf8_strlen(at, (gssize) strcspn(at, " +")), 1));
}

static gboolean
set_pad(AceReader *reader, AceLocation where, const char *value, GError **error)
{
    AcePad pad = {0};
    guint count = 0;

    for (const char *at = value; *at && *at != '\\' && *at != '('; count++) {
        g_autofree char *chord = take_chord(at);
        g_autoptr(GError) unknown = NULL;

        if (count == ACE_PAD_CONTROLS) {
            where = locate_key(where, value, at);
            count++;
            break;
        }

        const char *mistake = ace_key_script_parse_keys(chord, &pad.keys[count], &unknown);
        if (mistake) {
            ace_reader_report(reader, ACE_SEVERITY_ERROR,
                              locate_key(where, value, at + (mistake - chord)), "%s",
                              unknown->message);
            return TRUE;
        }
        at += strlen(chord);
        at += strspn(at, " ");
    }
    if (count == ACE_PAD_CONTROLS)
        reader->source->pad = pad;
    else
        ace_reader_report(reader, ACE_SEVERITY_ERROR, where, "%s",
                          _("@pad needs five keys, for up, down, left, right and fire, such as "
                            "Q A O P SPACE: write “-” for none"));
    return TRUE;
}

static gboolean
settle_model(AceReader *reader, AceLocation where)
{
    AceSource *source = reader->source;

    source->model = ace_model_settle(source->asked, ACE_MODEL_DEFAULT);
    if (source->asked.ram_kb && source->asked.ram_kb != source->model.ram_kb)
        ace_reader_report(reader, ACE_SEVERITY_WARNING, where, "%s",
                          _("a Minstrel always has 51K, so @ram counts for nothing"));
    return TRUE;
}

static gboolean
set_model(AceReader *reader, AceLocation where, const char *value, GError **error)
{
    return ace_model_parse_board(value, &reader->source->asked, error) &&
           settle_model(reader, where);
}

static gboolean
set_ram(AceReader *reader, AceLocation where, const char *value, GError **error)
{
    return ace_model_parse_ram(value, &reader->source->asked, error) && settle_model(reader, where);
}

static gboolean
set_keep_comments(AceReader *reader, AceLocation where, const char *value, GError **error)
{
    reader->source->keep_comments = true;
    return TRUE;
}

static gboolean
set_syntax(AceReader *reader, AceLocation where, const char *value, GError **error)
{
    g_autofree char *name = g_strndup(value, strcspn(value, " "));
    AceAsmSyntax syntax = ACE_ASM_SYNTAX_ANY;

    if (!ace_asm_syntax_parse(name, &syntax, error))
        return FALSE;
    if (reader->syntax != ACE_ASM_SYNTAX_ANY && reader->syntax != syntax)
        return ace_fail(error, G_IO_ERROR_INVALID_DATA, _("this file’s syntax is %s already"),
                        ace_asm_syntax_name(reader->syntax));
    reader->syntax = syntax;
    return TRUE;
}

/* The optimiser */

/* Gives how many names there are, before any comment. */
static guint
mention_all(GArray *mentions, AceLocation where, const char *value)
{
    g_auto(GStrv) names = g_strsplit(value, " ", -1);
    guint before = mentions->len;

    for (char **name = names; *name && !g_str_equal(*name, "\\") && !g_str_equal(*name, "(");
         name++) {
        where = ace_location_slice(where, 0, g_utf8_strlen(*name, -1));
        if (**name)
            ace_source_mention(mentions, *name, where);
        where.column = where.end_column + 1;
    }
    return mentions->len - before;
}

static AceOptimising *
start_optimising(const AceReader *reader, AceLocation where)
{
    AceOptimising *optimising = &reader->source->optimising;

    if (optimising->where.line == 0)
        optimising->where = ace_location_new(where.file, where.line, 1, where.end_column - 1);
    return optimising;
}

static gboolean
make_native(AceReader *reader, AceLocation where, const char *value, GError **error)
{
    AceOptimising *optimising = start_optimising(reader, where);

    optimising->all_native |= mention_all(optimising->native, where, value) == 0;
    return TRUE;
}

static gboolean
shrink(AceReader *reader, AceLocation where, const char *value, GError **error)
{
    start_optimising(reader, where)->shrink = true;
    return TRUE;
}

static gboolean
keep(AceReader *reader, AceLocation where, const char *value, GError **error)
{
    mention_all(reader->source->optimising.kept, where, value);
    return TRUE;
}

/* Files */

/* @name, which may be in quotation marks, as seen from @file. */
static char *
path_beside(const char *file, const char *name)
{
    gsize length = strlen(name);
    bool quoted = length > 2 && name[0] == '"' && name[length - 1] == '"';
    g_autofree char *bare = quoted ? g_strndup(name + 1, length - 2) : g_strdup(name);
    g_autofree char *folder = g_path_get_dirname(file);

    if (g_path_is_absolute(bare) || g_str_equal(folder, "."))
        return g_steal_pointer(&bare);
    /* A file goes by one name, however it is reached, unless a link makes that another file. */
    g_autofree char *path = g_build_filename(folder, bare, NULL);
    g_autofree char *plain = g_path_is_absolute(path) ? g_canonicalize_filename(path, NULL) : NULL;
    return ace_file_is_same(path, plain) ? g_steal_pointer(&plain) : g_steal_pointer(&path);
}

GBytes *
ace_reader_read_file(AceReader *reader, const char *path, GError **error)
{
    g_autofree char *real = reader->unsaved ? ace_file_resolve(path) : NULL;
    const char *unsaved = real ? g_hash_table_lookup(reader->unsaved, real) : NULL;
    g_autoptr(GBytes) bytes = NULL;

    if (reader->amended)
        unsaved = g_hash_table_lookup(reader->amended, g_intern_string(path));
    if (reader->included_size > ACE_FILE_LIMIT_MB << 20)
        g_set_error(error, G_IO_ERROR, G_IO_ERROR_INVALID_DATA,
                    _("more than %d MB has been included already"), ACE_FILE_LIMIT_MB);
    else
        bytes =
            unsaved ? g_bytes_new(unsaved, strlen(unsaved)) : ace_file_read_included(path, error);
    if (!bytes)
        return NULL;
    /* Even an empty file takes a block, which bounds how many can be read. */
    reader->included_size += MAX(g_bytes_get_size(bytes), 4096);
    return g_steal_pointer(&bytes);
}

static GBytes *
read_file(AceReader *reader, const char *path, GError **error)
{
    GBytes *bytes = ace_reader_read_file(reader, path, error);

    if (!bytes)
        g_prefix_error(error, _("cannot read “%s”: "), path);
    return bytes;
}

/* Takes @identity. The file starts in @dialect. */
static gboolean
read_included(AceReader *reader, const char *file, char *identity, GBytes *bytes,
              AceDialect dialect, GError **error)
{
    bool circular =
        g_ptr_array_find_with_equal_func(reader->including, identity, g_str_equal, NULL);
    g_autofree char *text = NULL;

    AceDialect outer = ace_lexicon_get_dialect(reader->lexicon);

    ace_lexicon_set_dialect(reader->lexicon, dialect);
    g_ptr_array_add(reader->including, identity);
    if (circular)
        g_set_error(error, G_IO_ERROR, G_IO_ERROR_INVALID_DATA, _("“%s” includes itself"), file);
    else if (reader->including->len > MAX_INCLUDE_DEPTH + 1)
        g_set_error(error, G_IO_ERROR, G_IO_ERROR_INVALID_DATA, _("includes go more than %d deep"),
                    MAX_INCLUDE_DEPTH);
    else if (!(text = ace_file_decode_source(bytes, NULL, error)))
        g_prefix_error(error, _("cannot read “%s”: "), file);
    else
        ace_reader_read_text(reader, ace_location_new(g_intern_string(file), 1, 1, 0), text);
    g_ptr_array_remove_index(reader->including, reader->including->len - 1);
    ace_lexicon_set_dialect(reader->lexicon, outer);
    return text != NULL;
}

char **
ace_source_list_library(void)
{
    g_auto(GStrv) files = g_resources_enumerate_children(LIBRARY, 0, NULL);
    g_autoptr(GList) sorted = NULL;
    GPtrArray *names = g_ptr_array_new_null_terminated(1, NULL, TRUE);

    for (char **file = files; *file; file++)
        sorted = g_list_insert_sorted(sorted, *file, (GCompareFunc) strcmp);
    for (const GList *each = sorted; each; each = each->next) {
        g_autofree char *stem = ace_file_stem(each->data);

        if (!g_str_has_suffix(each->data, "/"))
            ace_text_add(names, "<%s>", stem);
    }
    return (char **) g_ptr_array_free(names, FALSE);
}

GBytes *
ace_source_library_file(const char *file)
{
    if (!g_str_has_prefix(file, "<") || !g_str_has_suffix(file, ">"))
        return NULL;

    g_autofree char *path = g_strdup_printf(LIBRARY "%.*s.fs", (int) strlen(file) - 2, file + 1);
    return g_resources_lookup_data(path, 0, NULL);
}

/* The definitions from @first on have just come from the library. The user may never have seen
 * them, as the editor puts in an @include for the sake of one word. It is no warning, as
 * `check --strict` has always passed such a source. */
static void
note_hidden_words(AceReader *reader, AceLocation where, guint first)
{
    const GArray *definitions = reader->source->definitions;

    for (guint i = 0; i < first && !g_hash_table_contains(reader->libraries, where.file); i++) {
        const AceDefinition *own = &g_array_index(definitions, AceDefinition, i);
        const AceDefinition *newest = NULL;

        for (guint j = first; j < definitions->len && !newest; j++) {
            if (g_str_equal(g_array_index(definitions, AceDefinition, j).name, own->name))
                newest = &g_array_index(definitions, AceDefinition, j);
        }
        if (!newest || g_hash_table_contains(reader->libraries, own->where.file))
            continue;

        g_autofree char *label = ace_charset_to_label(own->name);
        ace_reader_report(reader, ACE_SEVERITY_NOTE, where,
                          _("%s has a word “%s” too, which hides yours from here on: include it "
                            "before yours is defined"),
                          newest->where.file, label);
    }
}

/* The words that end a file of the library may give way to another file's of the same names, so
 * that the order of the two does not matter. A comment in the file says so. */
static GBytes *
leave_out_rivals(const AceReader *reader, GBytes *bytes)
{
    const char *text = g_bytes_get_data(bytes, NULL);
    const char *line = strstr(text, RIVALS);
    const char *name = line ? line + strlen(RIVALS) : "";
    g_autofree char *rival = g_strndup(name, strcspn(name, "."));

    return line && g_hash_table_contains(reader->libraries, g_intern_string(rival))
               ? g_bytes_new_from_bytes(bytes, 0, line - text)
               : g_bytes_ref(bytes);
}

/* A file of the library comes in once, however often it is asked for. */
static gboolean
include_library(AceReader *reader, AceLocation where, const char *value, GError **error)
{
    g_autofree char *file = g_ascii_strdown(value, -1);
    g_autoptr(GBytes) bytes = ace_source_library_file(file);

    if (!bytes) {
        g_auto(GStrv) names = ace_source_list_library();
        g_autofree char *list = g_strjoinv(", ", names);
        return ace_fail(error, G_IO_ERROR_INVALID_DATA, _("the library has no %s: it has %s"),
                        value, list);
    }
    if (!g_hash_table_add(reader->libraries, (gpointer) g_intern_string(file)))
        return TRUE;

    guint first = reader->source->definitions->len;
    g_autoptr(GBytes) wanted = leave_out_rivals(reader, bytes);
    if (!read_included(reader, file, g_strdup(file), wanted, ACE_DIALECT_ACE, error))
        return FALSE;
    note_hidden_words(reader, where, first);
    return TRUE;
}

static gboolean
include_file(AceReader *reader, const char *path, AceDialect dialect, GError **error)
{
    g_autoptr(GBytes) bytes = read_file(reader, path, error);

    return bytes &&
           read_included(reader, path, g_canonicalize_filename(path, NULL), bytes, dialect, error);
}

static gboolean
include(AceReader *reader, AceLocation where, const char *value, GError **error)
{
    if (g_str_has_prefix(value, "<") && g_str_has_suffix(value, ">"))
        return include_library(reader, where, value, error);

    g_autofree char *path = path_beside(where.file, value);
    return include_file(reader, path, reader->source->first_dialect, error);
}

static gboolean
is_same_file(gpointer file, gpointer text, gpointer path)
{
    return ace_file_is_same(file, path);
}

void
ace_reader_include_standard(AceReader *reader, AceLocation where, const char *name, bool once)
{
    g_autofree char *path = path_beside(where.file, name);
    g_autoptr(GError) error = NULL;

    if ((once && g_hash_table_find(reader->source->texts, is_same_file, path)) ||
        include_file(reader, path, ACE_DIALECT_STANDARD, &error))
        return;
    ace_reader_report(reader, ACE_SEVERITY_ERROR, where, "%s", error->message);
    reader->source->first_gap = MIN(reader->source->first_gap, reader->source->phrases->len);
}

void
ace_reader_include_optional(AceReader *reader, AceLocation where, const char *text)
{
    static const struct {
        const char *file, *word, *pattern;
    } parts[] = {
        {"<standard/exception>", "~THROW", "(?<!\\S)(CATCH|THROW)(?![^\\s\"])"},
        {"<standard/catch>", "~(RAISE)", "(?<!\\S)CATCH(?![^\\s\"])"},
        {"<standard/memory>", "~ALLOCATE", "(?<!\\S)(ALLOCATE|RESIZE|%ALLOC|S\\+)(?![^\\s\"])"},
    };

    if (!text || ace_lexicon_get_dialect(reader->lexicon) != ACE_DIALECT_STANDARD ||
        ace_dialect_is_layer(where.file) || ace_lexicon_open_definition(reader->lexicon) >= 0)
        return;
    for (guint i = 0; i < G_N_ELEMENTS(parts); i++) {
        if (!ace_lexicon_knows(reader->lexicon, parts[i].word) &&
            g_regex_match_simple(parts[i].pattern, text, G_REGEX_CASELESS | G_REGEX_RAW, 0))
            include_library(reader, where, parts[i].file, NULL);
    }
}

void
ace_reader_set_dialect(AceReader *reader, AceLocation where, AceDialect dialect)
{
    if (dialect == ACE_DIALECT_STANDARD &&
        !ace_lexicon_knows(reader->lexicon, ACE_STANDARD_INTERPRETER))
        include_library(reader, where, ACE_STANDARD_LAYER, NULL);
    ace_lexicon_set_dialect(reader->lexicon, dialect);
}

static gboolean
set_dialect(AceReader *reader, AceLocation where, const char *value, GError **error)
{
    g_autofree char *name = g_strndup(value, strcspn(value, " "));
    AceDialect dialect = ACE_DIALECT_ACE;

    if (!ace_dialect_parse(name, &dialect, error))
        return FALSE;
    if (ace_lexicon_open_definition(reader->lexicon) >= 0)
        return ace_fail(error, G_IO_ERROR_INVALID_DATA, "%s",
                        _("this cannot go inside a definition: end that with “;” first"));
    ace_reader_set_dialect(reader, where, dialect);
    ace_reader_include_optional(reader, where,
                                g_hash_table_lookup(reader->source->texts, where.file));
    return TRUE;
}

static gboolean
add_bytes(AceReader *reader, AceLocation where, const char *value, GError **error)
{
    g_autofree char *number = g_strndup(value, strcspn(value, " "));
    const char *name = value + strlen(number) + strspn(value + strlen(number), " ");
    guint address = 0;

    if (!*name || !ace_text_parse_address(number, &address))
        return ace_fail(error, G_IO_ERROR_INVALID_DATA, "%s",
                        _("@bytes needs an address and a file, such as 49152 code.bin or 0xC000 "
                          "code.bin"));

    g_autofree char *path = path_beside(where.file, name);
    g_autoptr(GBytes) bytes = read_file(reader, path, error);
    if (!bytes)
        return FALSE;
    if (g_bytes_get_size(bytes) == 0)
        return ace_fail(error, G_IO_ERROR_INVALID_DATA, _("“%s” is empty"), path);

    AceBinary *binary = g_new(AceBinary, 1);
    AcePhrase phrase = {where,  ++reader->line_serial, g_strdup(""),
                        binary, .structure = -1,       .definition = -1};
    *binary = (AceBinary){ace_file_stem(path), address, g_steal_pointer(&bytes), false};
    g_ptr_array_add(reader->source->binaries, binary);
    g_array_append_val(reader->source->phrases, phrase);
    return TRUE;
}

static gboolean
assemble(AceReader *reader, AceLocation where, const char *value, GError **error)
{
    g_autofree char *path = path_beside(where.file, value);
    g_autoptr(GBytes) bytes = read_file(reader, path, error);
    g_autofree char *text = bytes ? ace_assembler_decode(bytes, error) : NULL;

    if (text)
        ace_reader_add_assembly(reader, where, path, text);
    else if (bytes)
        g_prefix_error(error, _("cannot read “%s”: "), path);
    return text != NULL;
}

static gboolean
create(AceReader *reader, AceLocation where, const char *value, GError **error)
{
    g_autofree char *name = g_strndup(value, strcspn(value, " "));
    const char *file = value + strlen(name) + strspn(value + strlen(name), " ");

    if (!*file)
        return ace_fail(error, G_IO_ERROR_INVALID_DATA, "%s",
                        _("@create needs a name and a file, such as LEVELS levels.bin"));

    g_autofree char *path = path_beside(where.file, file);
    g_autoptr(GBytes) bytes = read_file(reader, path, error);
    if (bytes && g_bytes_get_size(bytes) > G_MAXUINT16)
        return ace_fail(error, G_IO_ERROR_INVALID_DATA, _("“%s” is larger than the Ace’s memory"),
                        path);
    if (bytes)
        ace_reader_add_data(reader, where, name, bytes);
    return bytes != NULL;
}

static gboolean
end_nothing(AceReader *reader, AceLocation where, const char *value, GError **error)
{
    ace_reader_report(reader, ACE_SEVERITY_WARNING, where, "%s",
                      _("this @end has no @code or @test before it, so it is only a comment"));
    return TRUE;
}

static const struct {
    const char *name;
    Directive obey;
    bool takes_value;
    bool is_setting; /* which only the outermost file may make */
} directives[] = {
    {"@run", set_run, true, true},          {"@name", set_name, true, true},
    {"@ram", set_ram, true, true},          {"@keep-comments", set_keep_comments, false, true},
    {"@include", include, true, false},     {"@bytes", add_bytes, true, false},
    {"@assemble", assemble, true, false},   {"@create", create, true, false},
    {"@end", end_nothing, false, false},    {"@native", make_native, false, false},
    {"@shrink", shrink, false, false},      {"@keep", keep, true, false},
    {"@model", set_model, true, true},      {"@syntax", set_syntax, true, false},
    {"@title", set_title, true, true},      {"@pad", set_pad, true, true},
    {"@dialect", set_dialect, true, false},
};

char **
ace_source_list_directives(void)
{
    g_autoptr(GStrvBuilder) names = g_strv_builder_new();

    for (guint i = 0; i < G_N_ELEMENTS(directives); i++)
        g_strv_builder_add(names, directives[i].name);
    g_strv_builder_add(names, "@code");
    g_strv_builder_add(names, "@test");
    return g_strv_builder_end(names);
}

void
ace_reader_read_directive(AceReader *reader, AceLocation where, const char *comment)
{
    g_autofree char *name = g_strndup(comment, strcspn(comment, " "));
    gsize offset = strlen(name) + strspn(comment + strlen(name), " ");
    g_autofree char *value = g_strchomp(g_strdup(comment + offset));
    g_autoptr(GError) error = NULL;
    guint i = 0;

    while (i < G_N_ELEMENTS(directives) && g_ascii_strcasecmp(directives[i].name, name) != 0)
        i++;
    if (i == G_N_ELEMENTS(directives)) {
        ace_reader_report(reader, ACE_SEVERITY_WARNING, where,
                          _("“%s” is not a directive, so this is only a comment: there are @run, "
                            "@name, @title, @pad, @ram, @model, @keep-comments, @include, @bytes, "
                            "@code, @assemble, "
                            "@syntax, @dialect, @create, @native, @shrink, @keep and @test"),
                          name);
        return;
    }
    if (directives[i].is_setting && reader->including->len > 1)
        return;
    if (directives[i].is_setting && reader->in_test) {
        ace_reader_report(reader, ACE_SEVERITY_ERROR, where,
                          _("%s is for the whole program, so it cannot go in a test"), name);
        return;
    }
    if (directives[i].takes_value && !*value) {
        ace_reader_report(reader, ACE_SEVERITY_ERROR, where, _("%s needs something after it"),
                          name);
        return;
    }
    where = ace_location_slice(where, offset, g_utf8_strlen(value, -1));
    if (!directives[i].obey(reader, where, value, &error)) {
        ace_reader_report(reader, ACE_SEVERITY_ERROR, where, "%s", error->message);
        if (!directives[i].is_setting)
            reader->source->first_gap =
                MIN(reader->source->first_gap, reader->source->phrases->len);
    }
}
