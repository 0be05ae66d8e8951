#include "lsp/lsp-diagnostics.h"

#include "lsp/lsp-places.h"
#include "lsp/lsp-uri.h"

#define METHOD "textDocument/publishDiagnostics"

struct LspDiagnostics {
    LspChannel *channel;
    const LspDocuments *documents;
    GHashTable *published; /* the last parameters, for each URI that is open or has problems */
};

LspDiagnostics *
lsp_diagnostics_new(LspChannel *channel, const LspDocuments *documents)
{
    LspDiagnostics *self = g_new(LspDiagnostics, 1);

    *self = (LspDiagnostics){
        channel, documents,
        g_hash_table_new_full(g_str_hash, g_str_equal, g_free, (GDestroyNotify) g_variant_unref)};
    return self;
}

void
lsp_diagnostics_free(LspDiagnostics *self)
{
    g_hash_table_unref(self->published);
    g_free(self);
}

typedef struct {
    GVariant *version; /* or NULL */
    GPtrArray *list;
} Report;

/* @reports has one for each URI. */
static Report *
get_report(GHashTable *reports, const LspFile *file)
{
    if (!g_hash_table_contains(reports, file->uri))
        g_hash_table_insert(
            reports, file->uri,
            g_memdup2(&(Report){lsp_file_get_version(file), lsp_list_new()}, sizeof(Report)));
    return g_hash_table_lookup(reports, file->uri);
}

static GVariant *
make_params(const char *uri, const Report *report)
{
    return lsp_object("uri", lsp_string(uri), "version", report->version, "diagnostics",
                      lsp_list_end(report->list));
}

static bool
is_settled(const LspDiagnostics *self, const char *uri)
{
    return ace_projects_is_settled(self->documents->projects, lsp_uri_to_file(uri));
}

/* This comes first, as the client may take an old and a new URI for one file. */
static void
withdraw_others(LspDiagnostics *self, GHashTable *reports)
{
    GHashTableIter each;
    gpointer uri = NULL;

    g_hash_table_iter_init(&each, self->published);
    while (g_hash_table_iter_next(&each, &uri, NULL)) {
        if (!g_hash_table_contains(reports, uri) && is_settled(self, uri)) {
            lsp_channel_notify(self->channel, METHOD,
                               make_params(uri, &(Report){.list = lsp_list_new()}));
            g_hash_table_iter_remove(&each);
        }
    }
}

static void
send_report(gpointer uri, gpointer report, gpointer data)
{
    LspDiagnostics *self = data;
    g_autoptr(GVariant) params = g_variant_ref_sink(make_params(uri, report));
    GVariant *last = g_hash_table_lookup(self->published, uri);

    if (!is_settled(self, uri) || (last && g_variant_equal(last, params)))
        return;
    lsp_channel_notify(self->channel, METHOD, params);
    g_hash_table_insert(self->published, g_strdup(uri), g_steal_pointer(&params));
}

void
lsp_diagnostics_publish(LspDiagnostics *self)
{
    g_autoptr(LspPlaces) places = lsp_places_new(self->documents);
    g_autoptr(GArray) problems = ace_projects_list_problems(self->documents->projects);
    g_autoptr(GHashTable) reports = g_hash_table_new_full(g_str_hash, g_str_equal, NULL, g_free);

    for (guint i = 0; i < self->documents->all->len; i++) {
        const LspDocument *document = self->documents->all->pdata[i];

        if (!document->is_borrowed)
            get_report(reports, lsp_places_get_file(places, NULL, document->file));
    }
    for (guint i = 0; i < problems->len; i++) {
        AceProjectProblem problem = g_array_index(problems, AceProjectProblem, i);
        const char *name = problem.diagnostic->where.file;

        g_ptr_array_add(
            get_report(reports, lsp_places_get_file(places, problem.source, name))->list,
            lsp_places_diagnose(places, problem.source, problem.diagnostic));
    }
    withdraw_others(self, reports);
    g_hash_table_foreach(reports, send_report, self);
}
