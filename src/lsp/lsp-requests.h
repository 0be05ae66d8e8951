/* The requests that have yet to be answered.
 *
 * Most are answered as they come. One that needs the Ace waits for the live check, or has the
 * source compiled on another thread, so a source that never ends holds up no other. */
#pragma once

#include "lsp/lsp-answers.h"

typedef struct LspRequests LspRequests;

LspRequests *lsp_requests_new(LspChannel *channel, LspDocuments *documents,
                              GVariant *initialization);
void lsp_requests_free(LspRequests *requests);

void lsp_requests_add(LspRequests *requests, GVariant *id, GVariant *params, LspNeeds needs,
                      LspAnswer answer);

/* Answers those whose check is finished. */
void lsp_requests_resume(LspRequests *requests);

/* A NULL @id is all of them. */
void lsp_requests_cancel(LspRequests *requests, GVariant *id);

/* Refuses those whose answers may have places in the old text of @document. */
void lsp_requests_outdate(LspRequests *requests, const LspDocument *document);
