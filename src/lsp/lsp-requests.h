/* The requests that have yet to be answered.
 *
 * Most are answered as they come. One that needs the Ace waits for the live check, or has the
 * source compiled on another thread, so a source that never ends holds up no other. */
#pragma once

#include "lsp/lsp-answers.h"

typedef struct LspRequests LspRequests;

LspRequests *lsp_requests_new(LspChannel *channel, LspDocuments *documents,
                              GVariant *initialization);
void lsp_requests_free(LspRequests *self);

void lsp_requests_add(LspRequests *self, GVariant *id, GVariant *params, LspNeeds needs,
                      LspAnswer answer_with);

/* Answers those whose check is finished. */
void lsp_requests_resume(LspRequests *self);

/* A NULL @id is all of them. */
void lsp_requests_cancel(LspRequests *self, GVariant *id);

/* Refuses those whose answers may have places in the old text of @document. */
void lsp_requests_outdate(LspRequests *self, const LspDocument *document);
