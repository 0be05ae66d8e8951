#include "lsp/lsp-documents.h"

#include "lsp/lsp-uri.h"
#include "media/ace-files.h"

#include <glib/gi18n.h>

#define URI "textDocument.uri"
#define VERSION "textDocument.version"

static void
document_free(gpointer data)
{
    LspDocument *document = data;

    g_free(document->uri);
    lsp_text_free(document->text);
    g_free(document);
}

LspDocuments *
lsp_documents_new(const AceSetup *setup)
{
    LspDocuments *documents = g_new(LspDocuments, 1);

    *documents =
        (LspDocuments){ace_projects_new(setup), g_ptr_array_new_with_free_func(document_free)};
    return documents;
}

void
lsp_documents_free(LspDocuments *documents)
{
    ace_projects_end(documents->projects);
    g_ptr_array_unref(documents->all);
    g_free(documents);
}

/* Finding */

static LspDocument *
find_named(const LspDocuments *documents, const char *file)
{
    for (guint i = 0; i < documents->all->len; i++) {
        if (((LspDocument *) documents->all->pdata[i])->file == file)
            return documents->all->pdata[i];
    }
    return NULL;
}

LspDocument *
lsp_documents_find(const LspDocuments *documents, const char *file)
{
    LspDocument *found = find_named(documents, file);
    g_autofree char *real = g_path_is_absolute(file) ? ace_file_resolve(file) : NULL;

    for (guint i = 0; real && !found && i < documents->all->len; i++) {
        LspDocument *document = documents->all->pdata[i];

        if (document->file == g_intern_string(real) || ace_open_file_is(document->file, real))
            found = document;
    }
    return found;
}

static const char *
read_file_name(GVariant *params, GError **error)
{
    g_autofree char *uri = lsp_find_string(params, URI);
    const char *file = uri ? lsp_uri_to_file(uri) : NULL;

    if (!file)
        lsp_fail_for_lack(URI, error);
    return file;
}

LspDocument *
lsp_documents_find_meant(const LspDocuments *documents, GVariant *params, GError **error)
{
    return find_named(documents, read_file_name(params, error));
}

/* Changing */

/* Takes @text. */
static void
set_text(LspDocuments *documents, LspDocument *document, LspText *text)
{
    g_clear_pointer(&document->text, lsp_text_free);
    document->text = text;
    ace_projects_set_text(documents->projects, document->file, lsp_text_for_source(text));
}

static LspDocument *
add(LspDocuments *documents, const char *file, GVariant *params, const char *contents)
{
    LspDocument *document = find_named(documents, file);

    if (!document) {
        document = g_new0(LspDocument, 1);
        document->file = file;
        g_ptr_array_add(documents->all, document);
    }
    g_free(document->uri);
    document->uri = lsp_find_string(params, URI);
    set_text(documents, document, lsp_text_new(contents));
    return document;
}

LspDocument *
lsp_documents_open(LspDocuments *documents, GVariant *params, GError **error)
{
    const char *file = read_file_name(params, error);
    g_autofree char *contents = lsp_find_string(params, "textDocument.text");

    if (file && !contents)
        lsp_fail_for_lack("textDocument.text", error);
    if (!file || !contents)
        return NULL;

    LspDocument *document = add(documents, file, params, contents);
    document->is_borrowed = false;
    document->version = 0;
    lsp_find_number(params, VERSION, &document->version);
    return document;
}

LspDocument *
lsp_documents_borrow(LspDocuments *documents, GVariant *params, GError **error)
{
    const char *file = read_file_name(params, error);

    if (!file || find_named(documents, file))
        return find_named(documents, file);

    g_autoptr(GError) cause = NULL;
    g_autoptr(GBytes) library = ace_source_library_file(file);
    g_autofree char *contents =
        library ? ace_text_decode(library, NULL, &cause) : ace_file_read_source(file, &cause);

    if (cause) {
        g_set_error(error, LSP_ERROR, LSP_ERROR_REQUEST_FAILED, _("cannot read “%s”: %s"), file,
                    cause->message);
        return NULL;
    }

    LspDocument *document = add(documents, file, params, contents);
    document->is_borrowed = true;
    return document;
}

gboolean
lsp_documents_change(LspDocuments *documents, LspDocument *document, GVariant *params,
                     GError **error)
{
    g_autoptr(GPtrArray) changes = lsp_find_items(params, "contentChanges");
    gint64 version = document->version;

    if (lsp_find_number(params, VERSION, &version) && version <= document->version) {
        g_set_error_literal(error, LSP_ERROR, LSP_ERROR_INVALID_PARAMS,
                            _("the change is no newer than the text, and is left out"));
        return FALSE;
    }

    LspText *changed = lsp_text_change(document->text, changes, error);
    if (!changed)
        return FALSE;
    document->version = version;
    set_text(documents, document, changed);
    return TRUE;
}

bool
lsp_documents_save(LspDocuments *documents, LspDocument *document, GVariant *params)
{
    g_autofree char *contents = lsp_find_string(params, "text");
    g_autoptr(LspText) saved = contents ? lsp_text_new(contents) : NULL;
    g_autofree char *now = saved ? lsp_text_for_source(saved) : NULL;
    g_autofree char *known = lsp_text_for_source(document->text);

    if (!saved || g_str_equal(now, known))
        return false;
    set_text(documents, document, g_steal_pointer(&saved));
    return true;
}

void
lsp_documents_close(LspDocuments *documents, LspDocument *document)
{
    const char *file = document->file;

    g_ptr_array_remove(documents->all, document);
    ace_projects_close(documents->projects, file);
}
