#include "lsp/lsp-server.h"

#include "lsp/lsp-diagnostics.h"
#include "lsp/lsp-requests.h"

#include <glib/gi18n.h>

#define SYNC_INCREMENTAL 2

typedef struct {
    LspChannel *channel;
    LspDocuments *documents;
    LspDiagnostics *diagnostics;
    LspRequests *requests; /* NULL until it is initialised */
    bool refreshes_hints;
    bool is_shut_down;
} Server;

static const struct {
    const char *method;
    const char *capability;
    LspNeeds needs;
    LspAnswer answer;
} requests[] = {
    {"textDocument/hover", "hoverProvider", LSP_NEEDS_POSITION, lsp_answer_hover},
    {"textDocument/completion", NULL, LSP_NEEDS_POSITION, lsp_answer_completion},
    {"textDocument/definition", "definitionProvider", LSP_NEEDS_DEFINITION, lsp_answer_definition},
    {"textDocument/references", "referencesProvider", LSP_NEEDS_USES, lsp_answer_references},
    {"textDocument/prepareRename", NULL, LSP_NEEDS_DEFINITION, lsp_answer_prepare_rename},
    {"textDocument/rename", NULL, LSP_NEEDS_RENAMING, lsp_answer_rename},
    {"textDocument/documentSymbol", "documentSymbolProvider", LSP_NEEDS_DOCUMENT,
     lsp_answer_document_symbol},
    {"textDocument/codeAction", "codeActionProvider", LSP_NEEDS_CHECK, lsp_answer_code_action},
    {"textDocument/formatting", "documentFormattingProvider", LSP_NEEDS_DOCUMENT,
     lsp_answer_formatting},
    {"textDocument/inlayHint", "inlayHintProvider", LSP_NEEDS_CHECK, lsp_answer_inlay_hint},
    {"workspace/symbol", "workspaceSymbolProvider", LSP_NEEDS_NOTHING, lsp_answer_workspace_symbol},
};

/* Requests */

static GVariant *
list_capabilities(GVariant *params)
{
    bool prepares = lsp_find_true(params, "capabilities.textDocument.rename.prepareSupport");
    GVariantDict all;

    g_variant_dict_init(&all, NULL);
    for (guint i = 0; i < G_N_ELEMENTS(requests); i++) {
        if (requests[i].capability)
            g_variant_dict_insert_value(&all, requests[i].capability, lsp_true());
    }
    g_variant_dict_insert_value(&all, "textDocumentSync",
                                lsp_object("openClose", lsp_true(), "change",
                                           lsp_number(SYNC_INCREMENTAL), "save",
                                           lsp_object("includeText", lsp_true())));
    g_variant_dict_insert_value(&all, "completionProvider",
                                lsp_object("resolveProvider", g_variant_new_boolean(FALSE)));
    g_variant_dict_insert_value(&all, "renameProvider",
                                prepares ? lsp_object("prepareProvider", lsp_true()) : lsp_true());
    return g_variant_dict_end(&all);
}

static void
initialize(Server *self, GVariant *id, GVariant *params)
{
    g_autoptr(GVariant) given = params ? g_variant_ref(params) : g_variant_ref_sink(lsp_null());

    self->requests = lsp_requests_new(self->channel, self->documents, given);
    self->refreshes_hints =
        lsp_find_true(params, "capabilities.workspace.inlayHint.refreshSupport");
    lsp_channel_reply(self->channel, id,
                      lsp_object("capabilities", list_capabilities(params), "serverInfo",
                                 lsp_object("name", lsp_string("Acewright"), "version",
                                            lsp_string(ACE_VERSION))));
}

static void
ask(Server *self, GVariant *id, const char *method, GVariant *params)
{
    for (guint i = 0; i < G_N_ELEMENTS(requests); i++) {
        if (g_str_equal(method, requests[i].method)) {
            lsp_requests_add(self->requests, id, params, requests[i].needs, requests[i].answer);
            return;
        }
    }

    g_autofree char *message = g_strdup_printf(_("the server does not offer “%s”"), method);
    lsp_channel_refuse(self->channel, id, LSP_ERROR_METHOD_NOT_FOUND, message);
}

static void
take_request(Server *self, GVariant *id, const char *method, GVariant *params)
{
    bool initializes = g_str_equal(method, "initialize");

    if (self->is_shut_down) {
        lsp_channel_refuse(self->channel, id, LSP_ERROR_INVALID_REQUEST,
                           _("the server has been shut down"));
    } else if (initializes && self->requests) {
        lsp_channel_refuse(self->channel, id, LSP_ERROR_INVALID_REQUEST,
                           _("the server has been initialised already"));
    } else if (initializes) {
        initialize(self, id, params);
    } else if (!self->requests) {
        lsp_channel_refuse(self->channel, id, LSP_ERROR_NOT_INITIALIZED,
                           _("the server has not been initialised"));
    } else if (g_str_equal(method, "shutdown")) {
        self->is_shut_down = true;
        lsp_requests_cancel(self->requests, NULL);
        lsp_channel_reply(self->channel, id, NULL);
    } else {
        ask(self, id, method, params);
    }
}

/* Notifications */

static void
take_news_of_document(Server *self, const char *news, GVariant *params, GError **error)
{
    bool opens = g_str_equal(news, "Open");
    LspDocument *document = opens ? lsp_documents_open(self->documents, params, error)
                                  : lsp_documents_find_meant(self->documents, params, error);
    bool closes = g_str_equal(news, "Close");

    if (!document || document->is_borrowed)
        return;
    if (opens || closes ||
        (g_str_equal(news, "Change") &&
         lsp_documents_change(self->documents, document, params, error)) ||
        (g_str_equal(news, "Save") && lsp_documents_save(self->documents, document, params)))
        lsp_requests_outdate(self->requests, document);
    if (closes)
        lsp_documents_close(self->documents, document);
}

/* One that is wrong cannot be answered, so it goes in the client's log. */
static void
take_notification(Server *self, const char *method, GVariant *params)
{
    static const char news[] = "textDocument/did";
    g_autoptr(GVariant) id = lsp_find(params, "id", NULL);
    g_autoptr(GError) error = NULL;

    if (g_str_equal(method, "exit"))
        lsp_channel_stop(self->channel);
    else if (!self->requests || self->is_shut_down)
        return;
    else if (g_str_equal(method, "$/cancelRequest") && id)
        lsp_requests_cancel(self->requests, id);
    else if (g_str_has_prefix(method, news))
        take_news_of_document(self, method + strlen(news), params, &error);
    if (error) {
        g_prefix_error(&error, "%s: ", method);
        lsp_channel_log(self->channel, error->message);
    }
}

static void
receive(gpointer data, GVariant *message)
{
    Server *self = data;
    g_autofree char *method = lsp_find_string(message, "method");
    g_autoptr(GVariant) id = lsp_find(message, "id", NULL);
    g_autoptr(GVariant) params = lsp_find(message, "params", NULL);
    g_autoptr(GVariant) result = lsp_find(message, "result", NULL);
    g_autoptr(GVariant) failure = lsp_find(message, "error", NULL);
    bool has_id = id && strchr("xs", (int) g_variant_classify(id));

    if (method && has_id)
        take_request(self, id, method, params);
    else if (method && !id)
        take_notification(self, method, params);
    else if (method || (!result && !failure))
        lsp_channel_refuse(self->channel, has_id ? id : NULL, LSP_ERROR_INVALID_REQUEST,
                           _("the message is no request, notification or response"));
}

/* What the projects tell of */

/* A word's effect may change with another file's text. */
static void
on_checked(Server *self)
{
    lsp_requests_resume(self->requests);
    if (self->refreshes_hints && !self->is_shut_down && self->documents->all->len > 1)
        lsp_channel_call(self->channel, "workspace/inlayHint/refresh");
}

static void
on_reported(Server *self)
{
    if (!self->is_shut_down)
        lsp_diagnostics_publish(self->diagnostics);
}

bool
lsp_serve(const AceSetup *setup, GIOStream *stream)
{
    Server self = {.documents = lsp_documents_new(setup)};

    self.channel = lsp_channel_new(stream, receive, &self);
    self.diagnostics = lsp_diagnostics_new(self.channel, self.documents);
    g_signal_connect_swapped(self.documents->projects, "checked", G_CALLBACK(on_checked), &self);
    g_signal_connect_swapped(self.documents->projects, "reported", G_CALLBACK(on_reported), &self);
    lsp_channel_run(self.channel);

    g_clear_pointer(&self.requests, lsp_requests_free);
    lsp_diagnostics_free(self.diagnostics);
    lsp_documents_free(self.documents);
    lsp_channel_free(self.channel);
    return self.is_shut_down;
}
