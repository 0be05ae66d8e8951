#include "source/ace-source-read.h"

#include "media/ace-files.h"
#include "music/ace-song-text.h"
#include "source/ace-reader.h"

#define LINES_FILE "--eval"
#define NO_TEST G_MAXUINT

static void
phrase_clear(gpointer phrase)
{
    g_free(((AcePhrase *) phrase)->text);
}

static void
definition_clear(gpointer definition)
{
    g_free(((AceDefinition *) definition)->name);
}

static void
reference_clear(gpointer reference)
{
    g_free(((AceNameRead *) reference)->name);
}

static void
test_clear(gpointer data)
{
    AceTest *test = data;

    g_free(test->name);
    g_free(test->text);
    g_clear_pointer(&test->part, ace_source_free);
    g_ptr_array_unref(test->files);
}

static void
mention_clear(gpointer mention)
{
    g_free(((AceMention *) mention)->name);
}

static GArray *
new_mentions(void)
{
    GArray *mentions = g_array_new(FALSE, FALSE, sizeof(AceMention));

    g_array_set_clear_func(mentions, mention_clear);
    return mentions;
}

bool
ace_source_is_assembly(const char *file)
{
    return ace_file_has_extension(file, ".asm") || ace_file_has_extension(file, ".z80s");
}

static AceSource *
source_new(const char *file)
{
    AceSource *source = g_new0(AceSource, 1);

    source->file = g_intern_string(file);
    source->model = ace_model_settle(ACE_MODEL_DEFAULT, ACE_MODEL_DEFAULT);
    source->pad = ACE_PAD_JOYSTICK;
    source->first_gap = G_MAXUINT;
    source->texts = g_hash_table_new_full(NULL, NULL, NULL, g_free);
    source->phrases = g_array_new(FALSE, FALSE, sizeof(AcePhrase));
    source->definitions = g_array_new(FALSE, FALSE, sizeof(AceDefinition));
    source->binaries = g_ptr_array_new_with_free_func((GDestroyNotify) ace_binary_free);
    source->codes = g_ptr_array_new_with_free_func((GDestroyNotify) ace_code_unref);
    source->diagnostics = g_ptr_array_new_with_free_func((GDestroyNotify) ace_diagnostic_free);
    source->songs = g_ptr_array_new_with_free_func((GDestroyNotify) ace_song_free);
    source->optimising =
        (AceOptimising){new_mentions(), new_mentions(), g_ptr_array_new_with_free_func(g_free),
                        .where.file = source->file};
    source->spans = g_array_new(FALSE, FALSE, sizeof(AceSpan));
    source->references = g_array_new(FALSE, FALSE, sizeof(AceNameRead));
    source->tests = g_array_new(FALSE, FALSE, sizeof(AceTest));
    g_array_set_clear_func(source->tests, test_clear);
    g_array_set_clear_func(source->references, reference_clear);
    g_array_set_clear_func(source->phrases, phrase_clear);
    g_array_set_clear_func(source->definitions, definition_clear);
    return source;
}

static void
add_song(AceReader *reader, AceSongKind kind, AceLocation name)
{
    const char *text = g_hash_table_lookup(reader->source->texts, name.file);
    AceSong *song = text ? ace_song_read(kind, text, name.line, name.column) : NULL;

    if (!song)
        return;
    song->file = name.file;
    g_ptr_array_add(reader->source->songs, song);
    for (guint i = 0; i < song->errors->len; i++) {
        const AceSongError *error = &g_array_index(song->errors, AceSongError, i);

        ace_reader_report(reader, ACE_SEVERITY_ERROR,
                          ace_location_new(name.file, error->line, error->column, error->length),
                          "%s", error->message);
    }
}

/* Finds the songs, effects and tunes among the definitions, and reports their errors. */
static void
read_music(AceReader *reader)
{
    const AceSource *source = reader->source;
    bool is_known[ACE_SONG_TUNE + 1] = {0}; /* whether that word is the library's just now */

    for (guint i = 0; i < source->definitions->len; i++) {
        const AceDefinition *definition = &g_array_index(source->definitions, AceDefinition, i);
        g_autofree char *definer =
            definition->phrase < source->phrases->len
                ? ace_phrase_first_word(ace_source_phrase(source, definition->phrase))
                : NULL;

        for (AceSongKind kind = 0; definer && kind < G_N_ELEMENTS(is_known); kind++) {
            if (is_known[kind] && g_str_equal(definer, ace_song_opening_word(kind)))
                add_song(reader, kind, definition->where);
            if (g_str_equal(definition->name, ace_song_opening_word(kind)))
                is_known[kind] = g_str_equal(definition->where.file,
                                             kind == ACE_SONG_TUNE ? "<tunes>" : ACE_MUSIC_LIBRARY);
        }
    }
}

static AceSource *
read_source(AceLexicon *lexicon, const char *file, const char *text, const char *const *lines,
            GHashTable *unsaved, GHashTable *amended, guint test)
{
    AceSource *source = source_new(file);
    g_autoptr(GPtrArray) including = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(GHashTable) libraries = g_hash_table_new(NULL, NULL);
    AceReader reader = {source,
                        lexicon ? lexicon : ace_lexicon_new(),
                        .including = including,
                        .libraries = libraries,
                        .unsaved = unsaved,
                        .amended = amended};

    g_ptr_array_add(including, g_canonicalize_filename(file, NULL));
    source->first_dialect = ace_lexicon_get_dialect(reader.lexicon);
    ace_reader_set_dialect(&reader, ace_location_new(source->file, 1, 1, 0), source->first_dialect);
    if (unsaved && ace_source_is_assembly(file))
        ace_reader_add_assembly(&reader, ace_location_new(source->file, 1, 1, 0), file, text);
    else
        ace_reader_read_text(&reader, ace_location_new(source->file, 1, 1, 0), text);
    source->dialect = ace_lexicon_get_dialect(reader.lexicon);
    if (test < source->tests->len)
        ace_reader_read_test(&reader, test);
    source->program_phrases = source->phrases->len;
    ace_reader_read_levels(&reader);
    read_music(&reader);

    if (lines) {
        g_autofree char *joined = g_strjoinv("\n", (char **) lines);

        ace_source_add_entries(source, source->run_text);
        ace_reader_read_text(&reader, ace_location_new(g_intern_string(LINES_FILE), 1, 1, 0),
                             joined);
    } else if (source->run_text) {
        g_autofree char *run_text = g_strdup(source->run_text);
        ace_reader_read_text(&reader, reader.run_where, run_text);
    }
    for (guint i = 0; !source->test && i < source->tests->len; i++)
        ace_reader_read_part(&reader, i, source_new(file));
    ace_lexicon_free(reader.lexicon);
    return source;
}

AceSource *
ace_source_read(const char *file, const char *text, const char *const *lines)
{
    return read_source(NULL, file, text, lines, NULL, NULL, NO_TEST);
}

AceSource *
ace_source_read_after(AceLexicon *lexicon, const char *file, const char *text,
                      const char *const *lines)
{
    return read_source(lexicon, file, text, lines, NULL, NULL, NO_TEST);
}

AceSource *
ace_source_read_edited(const char *file, const char *text, GHashTable *unsaved, AceDialect dialect)
{
    AceLexicon *lexicon = ace_lexicon_new();

    ace_lexicon_set_dialect(lexicon, dialect);
    return read_source(lexicon, file, text, NULL, unsaved, NULL, NO_TEST);
}

char *
ace_source_spell(const char *text)
{
    return ace_reader_spell_line(text);
}

char *
ace_source_spell_line(const AceSource *source, AceLocation where)
{
    const char *text = g_hash_table_lookup(source->texts, where.file);
    g_autofree char *line = ace_text_get_line(text ? text : "", where.line);

    return ace_reader_spell_line(line);
}

AceSource *
ace_source_amend(const AceSource *source, AceLocation where, const char *replacement)
{
    const char *old = g_hash_table_lookup(source->texts, where.file);
    g_autofree char *text =
        g_strdup_printf("%.*s%s%s", (int) ace_text_find_offset(old, where), old, replacement,
                        old + ace_text_find_offset(old, ace_location_end(where)));
    g_autoptr(GHashTable) texts = g_hash_table_new(NULL, NULL);
    GHashTableIter each;
    gpointer file = NULL;
    gpointer its_text = NULL;

    g_hash_table_iter_init(&each, source->texts);
    while (g_hash_table_iter_next(&each, &file, &its_text))
        g_hash_table_insert(texts, file, file == where.file ? text : its_text);

    return ace_source_read_again(source, texts);
}

static AceSource *
read_again(const AceSource *source, GHashTable *texts, guint test)
{
    const char *text = g_hash_table_lookup(texts, source->file);
    bool is_assembly = source->codes->len > 0 &&
                       ((AceCode *) source->codes->pdata[0])->kind == ACE_CODE_FILE &&
                       ((AceCode *) source->codes->pdata[0])->start.file == source->file;
    AceLexicon *lexicon = ace_lexicon_new();

    ace_lexicon_set_dialect(lexicon, source->first_dialect);

    AceSource *again = read_source(lexicon, source->file, text ? text : "", NULL,
                                   is_assembly ? texts : NULL, texts, test);

    again->model = source->model;
    again->add_ons = source->add_ons;
    again->keep_comments = source->keep_comments;
    return again;
}

AceSource *
ace_source_read_again(const AceSource *source, GHashTable *texts)
{
    return read_again(source, texts, NO_TEST);
}

AceSource *
ace_source_read_test(const AceSource *source, guint index)
{
    return read_again(source, source->texts, index);
}

void
ace_source_mention(GArray *mentions, const char *name, AceLocation where)
{
    AceMention mention = {ace_reader_spell_line(name), where};
    g_array_append_val(mentions, mention);
}

void
ace_source_add_entries(AceSource *source, const char *line)
{
    g_autofree char *spelt = ace_reader_spell_line(line ? line : "");
    g_auto(GStrv) words = g_strsplit(spelt, " ", -1);

    for (char **word = words; *word; word++) {
        if (**word)
            g_ptr_array_add(source->optimising.entries, g_strdup(*word));
    }
}
