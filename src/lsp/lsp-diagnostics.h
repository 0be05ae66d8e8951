/* Tells the client of each file's problems, when they or its version have changed. */
#pragma once

#include "lsp/lsp-channel.h"
#include "lsp/lsp-documents.h"

typedef struct LspDiagnostics LspDiagnostics;

LspDiagnostics *lsp_diagnostics_new(LspChannel *channel, const LspDocuments *documents);
void lsp_diagnostics_free(LspDiagnostics *self);

void lsp_diagnostics_publish(LspDiagnostics *self);
