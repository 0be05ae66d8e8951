#include "source/ace-source.h"

void
ace_binary_free(AceBinary *binary)
{
    g_free(binary->name);
    g_bytes_unref(binary->bytes);
    g_free(binary);
}

void
ace_source_free(AceSource *source)
{
    g_array_unref(source->phrases);
    g_array_unref(source->definitions);
    g_array_unref(source->references);
    g_array_unref(source->spans);
    g_array_unref(source->tests);
    g_ptr_array_unref(source->binaries);
    g_ptr_array_unref(source->codes);
    g_ptr_array_unref(source->diagnostics);
    g_hash_table_unref(source->texts);
    g_ptr_array_unref(source->songs);
    g_clear_pointer(&source->levels, ace_levels_free);
    g_array_unref(source->optimising.native);
    g_array_unref(source->optimising.kept);
    g_ptr_array_unref(source->optimising.entries);
    g_clear_pointer(&source->optimising.tape_files, g_ptr_array_unref);
    g_free(source->tape_name);
    g_free(source->run_text);
    g_free(source->title);
    g_free(source);
}

const AceDiagnostic *
ace_source_first_error(const AceSource *source)
{
    for (guint i = 0; i < source->diagnostics->len; i++) {
        const AceDiagnostic *diagnostic = source->diagnostics->pdata[i];

        if (diagnostic->severity == ACE_SEVERITY_ERROR)
            return diagnostic;
    }
    return NULL;
}

bool
ace_source_starts_line(const AceSource *source, guint index)
{
    return index == 0 || index >= source->phrases->len ||
           ace_source_phrase(source, index)->line_serial !=
               ace_source_phrase(source, index - 1)->line_serial;
}

const AcePhrase *
ace_source_phrase(const AceSource *source, guint index)
{
    return &g_array_index(source->phrases, AcePhrase, index);
}

const AceDefinition *
ace_source_find_definition(const AceSource *source, const char *name, guint newer)
{
    for (guint i = source->definitions->len; i-- > 0;) {
        const AceDefinition *definition = &g_array_index(source->definitions, AceDefinition, i);

        if (g_str_equal(definition->name, name) && newer-- == 0)
            return definition;
    }
    return NULL;
}

AceSong *
ace_source_find_song(const AceSource *source, AceLocation position)
{
    for (guint i = source->songs->len; i-- > 0;) {
        AceSong *song = source->songs->pdata[i];

        if (song->file == position.file && position.line >= song->first_line &&
            position.line <= song->last_line)
            return song;
    }
    return NULL;
}

bool
ace_source_is_optimised(const AceSource *source)
{
    return source->optimising.all_native || source->optimising.native->len > 0 ||
           source->optimising.shrink;
}

char *
ace_phrase_first_word(const AcePhrase *phrase)
{
    return g_ascii_strup(phrase->text, (gssize) strcspn(phrase->text, " "));
}
