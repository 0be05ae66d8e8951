#include "source/ace-reader.h"

#include "base/ace-charset.h"
#include "media/ace-files.h"

#include <glib/gi18n.h>

#define LONGEST_NAME 63

static GBytes *
read_included(gpointer reader, const char *path, GError **error)
{
    return ace_reader_read_file(reader, path, error);
}

/* Takes @code and @text. */
static void
add_phrase(AceReader *reader, AceLocation where, char *text, AceCode *code, const AceBinary *binary)
{
    AcePhrase phrase = {where,           ++reader->line_serial, text, binary, code,
                        .structure = -1, .definition = -1};

    g_ptr_array_add(reader->source->codes, code);
    g_array_append_val(reader->source->phrases, phrase);
    reader->line_serial++;
}

/* In the Ace's characters, or NULL if no word can have it. */
static char *
define(AceReader *reader, AceLocation where, const char *name)
{
    g_autoptr(GString) spelt = g_string_new(NULL);

    for (const char *at = name; *at; at = g_utf8_next_char(at)) {
        int character = ace_charset_from_unicode(g_utf8_get_char(at));

        if (character <= ' ' || character > '\x7F' || spelt->len == LONGEST_NAME) {
            ace_reader_report(reader, ACE_SEVERITY_ERROR, where, _("no word can be called “%s”"),
                              name);
            return NULL;
        }
        g_string_append_c(spelt, g_ascii_toupper((char) character));
    }
    ace_lexicon_meet(reader->lexicon, ace_rom_words[ACE_ROM_CREATE].name, -1);
    ace_lexicon_read(reader->lexicon, ACE_READS_NEW_NAME, spelt->str);
    where = ace_location_slice(where, 0, g_utf8_strlen(name, -1));

    AceDefinition definition = {g_strdup(spelt->str), where, reader->source->phrases->len};
    g_array_append_val(reader->source->definitions, definition);
    return g_strdup(spelt->str);
}

static bool
is_outside_definition(AceReader *reader, AceLocation where)
{
    if (ace_lexicon_open_definition(reader->lexicon) < 0)
        return true;
    ace_reader_report(reader, ACE_SEVERITY_ERROR, where, "%s",
                      _("this cannot go inside a definition: end that with “;” first"));
    return false;
}

/* That of the word which the last phrase made, if it may have a body of any length. */
static char *
find_open_word(const AceSource *source)
{
    const GArray *definitions = source->definitions;
    const AceDefinition *last =
        definitions->len > 0 ? &g_array_index(definitions, AceDefinition, definitions->len - 1)
                             : NULL;
    const AcePhrase *phrase = last ? ace_source_phrase(source, last->phrase) : NULL;

    if (!last || last->phrase + 1 != source->phrases->len || phrase->code ||
        g_regex_match_simple("^(VARIABLE|CONSTANT|VOCABULARY) ", phrase->text,
                             G_REGEX_CASELESS | G_REGEX_RAW, 0))
        return NULL;
    return g_strdup(last->name);
}

void
ace_reader_add_block(AceReader *reader, AceLocation where, const char *comment, const char *text)
{
    gsize offset = strlen("@code") + strspn(comment + strlen("@code"), " ");
    g_autofree char *word = g_strndup(comment + offset, strcspn(comment + offset, " "));
    bool named = *word && !g_str_equal(word, "(");
    AceLocation place = ace_location_slice(where, offset, g_utf8_strlen(word, -1));

    if (!is_outside_definition(reader, where))
        return;

    g_autofree char *name = named ? define(reader, place, word) : find_open_word(reader->source);
    if (!name && !named)
        ace_reader_report(reader, ACE_SEVERITY_ERROR, where, "%s",
                          _("@code needs a name, unless it follows CREATE or a definer"));
    if (!name)
        return;

    AceCode *code = ace_code_new(named ? ACE_CODE_WORD : ACE_CODE_BODY, name,
                                 ace_location_new(where.file, where.line + 1, 1, 0), text);
    code->syntax = reader->syntax;
    ace_assembled_free(ace_code_prepare(code, read_included, reader));
    add_phrase(reader, named ? place : where, g_strconcat("@code ", name, NULL), code, NULL);
}

void
ace_reader_add_data(AceReader *reader, AceLocation where, const char *name, GBytes *data)
{
    g_autofree char *spelt =
        is_outside_definition(reader, where) ? define(reader, where, name) : NULL;

    if (!spelt)
        return;

    AceCode *code = ace_code_new(ACE_CODE_DATA, spelt, where, NULL);
    code->data = g_bytes_ref(data);
    add_phrase(reader, where, g_strconcat("@create ", spelt, NULL), code, NULL);
}

void
ace_reader_add_assembly(AceReader *reader, AceLocation where, const char *path, const char *text)
{
    AceCode *code =
        ace_code_new(ACE_CODE_FILE, NULL, ace_location_new(g_intern_string(path), 1, 1, 0), text);

    code->syntax = reader->syntax;

    g_autoptr(AceAssembled) trial = ace_code_prepare(code, read_included, reader);
    AceBinary *binary = NULL;

    g_hash_table_insert(reader->source->texts, (gpointer) code->start.file,
                        g_utf8_make_valid(text, -1));
    code->labels = g_hash_table_ref(trial->labels);
    if (g_bytes_get_size(trial->bytes) > 0) {
        binary = g_new(AceBinary, 1);
        *binary = (AceBinary){ace_file_stem(path), trial->origin, g_bytes_ref(trial->bytes), true};
        g_ptr_array_add(reader->source->binaries, binary);
    }
    add_phrase(reader, where, g_strdup("@assemble"), code, binary);
}

void
ace_reader_find_label(const AceReader *reader, const char *word, AcePhrase *phrase)
{
    const GPtrArray *codes = reader->source->codes;
    g_autofree char *name = codes->len > 0 && phrase->stranger ? g_ascii_strup(word, -1) : NULL;

    for (guint i = codes->len; name && !phrase->is_label && i-- > 0;) {
        const AceCode *code = codes->pdata[i];
        gpointer value = NULL;

        phrase->is_label =
            code->labels && g_hash_table_lookup_extended(code->labels, name, NULL, &value);
        phrase->label = GPOINTER_TO_UINT(value);
    }
}
