#include "lsp/lsp-places.h"

#include "base/ace-text.h"
#include "lsp/lsp-uri.h"
#include "source/ace-project.h"

struct LspPlaces {
    const LspDocuments *documents;
    GHashTable *files; /* an LspFile for each interned name */
};

static void
file_free(gpointer data)
{
    LspFile *file = data;

    if (!file->document)
        lsp_text_free(file->text);
    g_free(file->uri);
    g_free(file);
}

LspPlaces *
lsp_places_new(const LspDocuments *documents)
{
    LspPlaces *places = g_new(LspPlaces, 1);

    *places = (LspPlaces){documents, g_hash_table_new_full(NULL, NULL, NULL, file_free)};
    return places;
}

void
lsp_places_free(LspPlaces *places)
{
    g_hash_table_unref(places->files);
    g_free(places);
}

static LspText *
read_closed(const AceSource *source, const char *file)
{
    g_autoptr(GBytes) library = ace_source_library_file(file);
    g_autofree char *text =
        library ? ace_text_decode(library, NULL, NULL) : ace_project_get_text(source, file);

    return lsp_text_new(text ? text : "");
}

const LspFile *
lsp_places_get_file(LspPlaces *places, const AceSource *source, const char *file)
{
    LspFile *known = g_hash_table_lookup(places->files, file);

    if (known)
        return known;

    const LspDocument *document = lsp_documents_find(places->documents, file);
    known = g_new(LspFile, 1);
    *known = document ? (LspFile){g_strdup(document->uri), document, document->text}
                      : (LspFile){lsp_uri_of_file(file), NULL, read_closed(source, file)};
    g_hash_table_insert(places->files, (gpointer) file, known);
    return known;
}

GVariant *
lsp_file_get_version(const LspFile *file)
{
    return file->document && !file->document->is_borrowed ? lsp_number(file->document->version)
                                                          : NULL;
}

GVariant *
lsp_places_locate(LspPlaces *places, const AceSource *source, AceLocation where, GError **error)
{
    if (!g_hash_table_contains(places->files, where.file) && !lsp_uri_make_real(where.file, error))
        return NULL;

    const LspFile *file = lsp_places_get_file(places, source, where.file);
    return lsp_object("uri", lsp_string(file->uri), "range", lsp_text_range(file->text, where));
}

static GVariant *
list_edits(const GArray *edits, const char *name, const LspFile *file)
{
    GPtrArray *list = lsp_list_new();

    for (guint i = 0; i < edits->len; i++) {
        const AceEdit *edit = &g_array_index(edits, AceEdit, i);

        if (edit->where.file == name)
            g_ptr_array_add(list, lsp_text_edit(file->text, edit->where, edit->text));
    }
    return lsp_list_end(list);
}

GVariant *
lsp_places_edit(LspPlaces *places, const AceSource *source, const GArray *edits, bool has_versions)
{
    g_autoptr(GPtrArray) names = ace_edits_list_files(edits);
    GVariantBuilder changes;

    g_variant_builder_init(&changes, G_VARIANT_TYPE(has_versions ? "av" : "a{sv}"));
    for (guint i = 0; i < names->len; i++) {
        const LspFile *file = lsp_places_get_file(places, source, names->pdata[i]);
        GVariant *list = list_edits(edits, names->pdata[i], file);
        GVariant *version = has_versions ? lsp_file_get_version(file) : NULL;

        if (has_versions)
            g_variant_builder_add(&changes, "v",
                                  lsp_object("textDocument",
                                             lsp_object("uri", lsp_string(file->uri), "version",
                                                        version ? version : lsp_null()),
                                             "edits", list));
        else
            g_variant_builder_add(&changes, "{sv}", file->uri, list);
    }
    return lsp_object(has_versions ? "documentChanges" : "changes",
                      g_variant_builder_end(&changes));
}

GVariant *
lsp_places_diagnose(LspPlaces *places, const AceSource *source, const AceDiagnostic *problem)
{
    static const int severities[] = {
        [ACE_SEVERITY_ERROR] = 1, [ACE_SEVERITY_WARNING] = 2, [ACE_SEVERITY_NOTE] = 3};
    const LspFile *file = lsp_places_get_file(places, source, problem->where.file);

    return lsp_object("range", lsp_text_range(file->text, problem->where), "severity",
                      lsp_number(severities[problem->severity]), "source", lsp_string("acewright"),
                      "message", lsp_string(problem->message));
}
