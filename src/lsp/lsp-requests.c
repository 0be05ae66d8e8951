#include "lsp/lsp-requests.h"

#include "source/ace-project.h"

#include <glib/gi18n.h>

struct LspRequests {
    LspChannel *channel;
    LspDocuments *documents;
    GVariant *initialization;
    GPtrArray *waiting; /* of Request */
};

typedef struct {
    LspRequests *owner;
    GVariant *id, *params;
    LspNeeds needs;
    LspAnswer answer;
    LspDocument *document;
    GTask *task; /* that resolves its symbol, and owns that; or NULL */
} Request;

static void
request_free(gpointer data)
{
    Request *request = data;

    if (request->task)
        g_cancellable_cancel(g_task_get_cancellable(request->task));
    g_clear_object(&request->task);
    g_variant_unref(request->id);
    g_clear_pointer(&request->params, g_variant_unref);
    g_free(request);
}

LspRequests *
lsp_requests_new(LspChannel *channel, LspDocuments *documents, GVariant *initialization)
{
    LspRequests *self = g_new(LspRequests, 1);

    *self = (LspRequests){channel, documents, g_variant_ref(initialization),
                          g_ptr_array_new_with_free_func(request_free)};
    return self;
}

void
lsp_requests_free(LspRequests *self)
{
    g_ptr_array_unref(self->waiting);
    g_variant_unref(self->initialization);
    g_free(self);
}

/* The end of a request */

static void
forget(Request *request)
{
    LspRequests *self = request->owner;
    LspDocument *borrowed =
        request->document && request->document->is_borrowed ? request->document : NULL;

    g_ptr_array_remove(self->waiting, request);
    for (guint i = 0; i < self->waiting->len; i++) {
        if (((Request *) self->waiting->pdata[i])->document == borrowed)
            return;
    }
    if (borrowed)
        lsp_documents_close(self->documents, borrowed);
}

static void
refuse(Request *request, int code, const char *message)
{
    lsp_channel_refuse(request->owner->channel, request->id, code, message);
    forget(request);
}

/* Free its open file. */
static gboolean
pose(const Request *request, const AceSymbol *symbol, LspQuestion *question, GError **error)
{
    const LspRequests *self = request->owner;

    *question = (LspQuestion){request->params, self->initialization, self->channel,
                              self->documents->projects, .document = request->document};
    question->symbol = symbol;
    if (!request->document)
        return TRUE;
    if (symbol)
        question->open =
            (AceOpenFile){symbol->position.file, lsp_text_for_source(request->document->text),
                          .project = symbol->source};
    else
        question->open = ace_projects_snapshot(question->projects, request->document->file);
    question->position.file = question->open.file;
    return request->needs < LSP_NEEDS_POSITION ||
           lsp_text_read_position(request->document->text, request->params, "position",
                                  &question->position, error);
}

static void
answer(Request *request, const AceSymbol *symbol)
{
    g_autoptr(LspPlaces) places = lsp_places_new(request->owner->documents);
    g_autoptr(GError) error = NULL;
    LspQuestion question;
    GVariant *result = NULL;

    if (pose(request, symbol, &question, &error)) {
        question.places = places;
        result = request->answer(&question, &error);
    }
    ace_open_file_clear(&question.open);
    if (error) {
        refuse(request, error->code, error->message);
        return;
    }
    lsp_channel_reply(request->owner->channel, request->id, result);
    forget(request);
}

/* Symbols */

static AceSymbol *
read_symbol(const Request *request, GError **error)
{
    g_autofree char *new_name = lsp_find_string(request->params, "newName");
    LspQuestion question;
    gboolean is_posed = pose(request, NULL, &question, error);

    ace_open_file_clear(&question.open);
    if (is_posed && request->needs == LSP_NEEDS_RENAMING && !new_name)
        is_posed = lsp_fail_for_lack("newName", error);
    if (!is_posed)
        return NULL;

    AceSymbol *symbol = ace_symbol_new(
        &ace_projects_get_setup(question.projects)->rom,
        ace_projects_read(question.projects, request->document->file), question.position);
    ace_symbol_use_check(symbol, question.open.check);
    if (request->needs == LSP_NEEDS_RENAMING)
        symbol->new_name = g_steal_pointer(&new_name);
    return symbol;
}

static void
resolve(GTask *task, gpointer object, gpointer symbol, GCancellable *cancellable)
{
    if (!g_cancellable_is_cancelled(cancellable))
        ace_symbol_resolve(symbol, cancellable);
    g_task_return_pointer(task, symbol, NULL);
}

/* A request that has gone has cancelled its task, which then gives nothing. */
static void
on_resolved(GObject *object, GAsyncResult *result, gpointer request)
{
    const AceSymbol *symbol = g_task_propagate_pointer(G_TASK(result), NULL);

    if (symbol)
        answer(request, symbol);
}

static void
start_symbol(Request *request)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(AceSymbol) symbol = read_symbol(request, &error);

    if (error) {
        refuse(request, error->code, error->message);
    } else if (request->needs == LSP_NEEDS_DEFINITION && !ace_symbol_is_ambiguous(symbol)) {
        answer(request, symbol);
    } else {
        g_autoptr(GCancellable) cancellable = g_cancellable_new();

        request->task =
            g_task_new(request->owner->documents->projects, cancellable, on_resolved, request);
        g_task_set_task_data(request->task, g_steal_pointer(&symbol),
                             (GDestroyNotify) ace_symbol_free);
        g_task_run_in_thread(request->task, resolve);
    }
}

/* Waiting */

static bool
is_checked(const Request *request)
{
    AceProjects *projects = request->owner->documents->projects;

    return ace_live_check_get_fresh_result(
        ace_projects_get_check(projects, request->document->file));
}

void
lsp_requests_add(LspRequests *self, GVariant *id, GVariant *params, LspNeeds needs,
                 LspAnswer answer_with)
{
    Request *request = g_new(Request, 1);
    g_autoptr(GError) error = NULL;

    *request = (Request){self, g_variant_ref(id), params ? g_variant_ref(params) : NULL, needs,
                         .answer = answer_with};
    g_ptr_array_add(self->waiting, request);
    if (needs != LSP_NEEDS_NOTHING)
        request->document = lsp_documents_borrow(self->documents, params, &error);
    if (error)
        refuse(request, error->code, error->message);
    else if (needs >= LSP_NEEDS_DEFINITION)
        start_symbol(request);
    else if (needs != LSP_NEEDS_CHECK || is_checked(request))
        answer(request, NULL);
}

void
lsp_requests_resume(LspRequests *self)
{
    for (guint i = 0; i < self->waiting->len;) {
        Request *request = self->waiting->pdata[i];

        if (request->needs == LSP_NEEDS_CHECK && is_checked(request))
            answer(request, NULL);
        else
            i++;
    }
}

void
lsp_requests_cancel(LspRequests *self, GVariant *id)
{
    for (guint i = self->waiting->len; i-- > 0;) {
        Request *request = self->waiting->pdata[i];

        if (!id || g_variant_equal(id, request->id))
            refuse(request, LSP_ERROR_CANCELLED, _("the request was cancelled"));
    }
}

void
lsp_requests_outdate(LspRequests *self, const LspDocument *document)
{
    for (guint i = self->waiting->len; i-- > 0;) {
        Request *request = self->waiting->pdata[i];
        const AceSymbol *symbol = request->task ? g_task_get_task_data(request->task) : NULL;

        if (request->document == document ||
            (symbol && ace_project_has_file(symbol->source, document->file)))
            refuse(request, LSP_ERROR_CONTENT_MODIFIED, _("the text has changed meanwhile"));
    }
}
