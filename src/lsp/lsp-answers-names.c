/* Definitions, uses, renaming and symbols. */
#include "lsp/lsp-answers.h"

#include "ide/ace-annotations.h"
#include "ide/ace-context.h"
#include "source/ace-project.h"

#include <glib/gi18n.h>

GVariant *
lsp_answer_definition(const LspQuestion *question, GError **error)
{
    const AceSymbol *symbol = question->symbol;
    AceLocation where = ace_symbol_find_home(symbol);
    GVariant *location =
        where.line > 0 ? lsp_places_locate(question->places, symbol->source, where, error) : NULL;

    return location ? lsp_list_of(location) : NULL;
}

GVariant *
lsp_answer_references(const LspQuestion *question, GError **error)
{
    const AceSymbol *symbol = question->symbol;
    g_autoptr(GArray) places = g_array_new(FALSE, FALSE, sizeof(AceLocation));
    GPtrArray *list = lsp_list_new();

    if (symbol->definition.line > 0 &&
        lsp_find_true(question->params, "context.includeDeclaration"))
        g_array_append_val(places, symbol->definition);
    if (symbol->uses)
        g_array_append_vals(places, symbol->uses->data, symbol->uses->len);

    /* If the library cannot be copied, the uses in the user's own files are still of use. */
    for (guint i = 0; i < places->len; i++) {
        GVariant *location = lsp_places_locate(question->places, symbol->source,
                                               g_array_index(places, AceLocation, i), NULL);

        if (location)
            g_ptr_array_add(list, location);
    }
    return lsp_list_end(list);
}

/* Renaming */

GVariant *
lsp_answer_prepare_rename(const LspQuestion *question, GError **error)
{
    const AceSymbol *symbol = question->symbol;
    AceLocation where;
    g_autofree char *word = ace_context_word_at(&question->open, question->position, &where);
    const char *name = strstr(word, symbol->label); /* in assembly, a part of an operand */

    if (!*symbol->name)
        return NULL;
    if (!ace_symbol_is_defined(symbol)) {
        g_set_error(error, LSP_ERROR, LSP_ERROR_REQUEST_FAILED,
                    _("This source does not define “%s”"), symbol->label);
        return NULL;
    }
    if (name)
        where = ace_location_slice(where, g_utf8_pointer_to_offset(word, name),
                                   g_utf8_strlen(symbol->label, -1));
    return lsp_text_range(question->document->text, where);
}

GVariant *
lsp_answer_rename(const LspQuestion *question, GError **error)
{
    const AceSymbol *symbol = question->symbol;
    const AceDiagnostic *problem = symbol->problem;

    if (!problem)
        return lsp_places_edit(question->places, symbol->source, symbol->edits,
                               lsp_find_true(question->initialization, LSP_VERSIONED_EDITS));

    g_autofree char *name = g_filename_display_basename(problem->where.file);
    g_autofree char *placed =
        g_strdup_printf("%s:%u: %s", name, problem->where.line, problem->message);
    g_set_error_literal(error, LSP_ERROR, LSP_ERROR_REQUEST_FAILED,
                        problem->where.line > 0 ? placed : problem->message);
    return NULL;
}

/* Symbols */

static GVariant *
make_kind(const AceOutlineItem *item)
{
    static const int kinds[] = {[ACE_OUTLINE_WORD] = 12,
                                [ACE_OUTLINE_DATA] = 13,
                                [ACE_OUTLINE_CONSTANT] = 14,
                                [ACE_OUTLINE_TEST] = 6};

    return lsp_number(kinds[item->kind]);
}

/* A SymbolInformation. */
static GVariant *
make_flat(const LspQuestion *question, const AceSource *source, const AceOutlineItem *item)
{
    const LspFile *file = lsp_places_get_file(question->places, source, item->where.file);

    return lsp_object(
        "name", lsp_string(item->name), "kind", make_kind(item), "location",
        lsp_object("uri", lsp_string(file->uri), "range", lsp_text_range(file->text, item->where)));
}

GVariant *
lsp_answer_document_symbol(const LspQuestion *question, GError **error)
{
    const LspText *text = question->document->text;
    bool is_flat = !lsp_find_true(
        question->initialization,
        "capabilities.textDocument.documentSymbol.hierarchicalDocumentSymbolSupport");
    g_autoptr(GArray) items =
        ace_annotate_outline(question->open.project, NULL, question->open.file);
    GPtrArray *list = lsp_list_new();

    for (guint i = 0; i < items->len; i++) {
        const AceOutlineItem *item = &g_array_index(items, AceOutlineItem, i);

        if (!*item->name)
            continue;
        g_ptr_array_add(list,
                        is_flat ? make_flat(question, question->open.project, item)
                                : lsp_object("name", lsp_string(item->name), "detail",
                                             lsp_string(item->comment), "kind", make_kind(item),
                                             "range", lsp_text_range(text, item->whole),
                                             "selectionRange", lsp_text_range(text, item->where)));
    }
    return lsp_list_end(list);
}

static GStrv
list_folders(GVariant *initialization)
{
    g_autoptr(GPtrArray) folders = lsp_find_items(initialization, "workspaceFolders");
    g_autoptr(GStrvBuilder) paths = g_strv_builder_new();

    for (guint i = 0; i < MAX(folders->len, 1); i++) {
        g_autofree char *uri = folders->len > 0 ? lsp_find_string(folders->pdata[i], "uri")
                                                : lsp_find_string(initialization, "rootUri");
        g_autofree char *path = uri ? g_filename_from_uri(uri, NULL, NULL) : NULL;

        if (path)
            g_strv_builder_add(paths, path);
    }
    return g_strv_builder_end(paths);
}

/* The client sorts them, so any name will do that has the query's characters in their order. */
static bool
matches(const char *name, const char *query)
{
    for (; *name; name++)
        query += g_ascii_toupper(*name) == g_ascii_toupper(*query);
    return !*query;
}

static void
add_matches(GPtrArray *list, const LspQuestion *question, const AceSource *source, const char *file,
            const char *query)
{
    g_autoptr(GArray) items = ace_annotate_outline(source, NULL, file);

    for (guint i = 0; i < items->len; i++) {
        const AceOutlineItem *item = &g_array_index(items, AceOutlineItem, i);

        if (*item->name && matches(item->name, query))
            g_ptr_array_add(list, make_flat(question, source, item));
    }
}

GVariant *
lsp_answer_workspace_symbol(const LspQuestion *question, GError **error)
{
    g_autofree char *query = lsp_find_string(question->params, "query");

    if (!query) {
        lsp_fail_for_lack("query", error);
        return NULL;
    }

    g_auto(GStrv) folders = list_folders(question->initialization);
    g_autoptr(GPtrArray) sources =
        ace_projects_read_all(question->projects, (const char *const *) folders);
    g_autoptr(GHashTable) seen = g_hash_table_new(g_str_hash, g_str_equal);
    GPtrArray *list = lsp_list_new();

    for (guint i = 0; i < sources->len; i++) {
        const AceSource *source = sources->pdata[i];
        g_autoptr(GPtrArray) files = ace_project_list_files(source);

        for (guint j = 0; j < files->len; j++) {
            const char *file = files->pdata[j];

            if (*file != '<' &&
                g_hash_table_add(seen, lsp_places_get_file(question->places, source, file)->uri))
                add_matches(list, question, source, file, query);
        }
    }
    return lsp_list_end(list);
}
