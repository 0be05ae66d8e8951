/* The documents that the client has open. Each text is kept in step with src/ide/. */
#pragma once

#include "ide/ace-projects.h"
#include "lsp/lsp-text.h"

typedef struct {
    char *uri; /* as the client spells it */
    const char *file;
    LspText *text;
    gint64 version;
    bool is_borrowed; /* from the disk, for a request about a file that is not open */
} LspDocument;

typedef struct {
    AceProjects *projects;
    GPtrArray *all; /* of LspDocument */
} LspDocuments;

LspDocuments *lsp_documents_new(const AceSetup *setup);
void lsp_documents_free(LspDocuments *documents);

/* By any name of its file; or NULL. */
LspDocument *lsp_documents_find(const LspDocuments *documents, const char *file);

/* Each of these takes the parameters of a message about a document. The first gives NULL, and no
 * error, if that is not open. */
LspDocument *lsp_documents_find_meant(const LspDocuments *documents, GVariant *params,
                                      GError **error);
LspDocument *lsp_documents_borrow(LspDocuments *documents, GVariant *params, GError **error);
LspDocument *lsp_documents_open(LspDocuments *documents, GVariant *params, GError **error);

/* A change that is wrong, or no newer than the text, changes nothing. */
gboolean lsp_documents_change(LspDocuments *documents, LspDocument *document, GVariant *params,
                              GError **error);

/* A save brings the whole text, which puts right any change that was refused. Gives whether it has.
 */
bool lsp_documents_save(LspDocuments *documents, LspDocument *document, GVariant *params);

void lsp_documents_close(LspDocuments *documents, LspDocument *document);
