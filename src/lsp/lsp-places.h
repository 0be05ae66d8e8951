/* Puts places in a source's files into the client's terms. It reads each file once, and lasts for
 * one answer. */
#pragma once

#include "lsp/lsp-documents.h"
#include "source/ace-edits.h"

typedef struct {
    char *uri;
    const LspDocument *document; /* or NULL, if the file is not open */
    LspText *text;
} LspFile;

typedef struct LspPlaces LspPlaces;

LspPlaces *lsp_places_new(const LspDocuments *documents);
void lsp_places_free(LspPlaces *places);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LspPlaces, lsp_places_free)

/* @file is one of @source's, or of the library's. */
const LspFile *lsp_places_get_file(LspPlaces *places, const AceSource *source, const char *file);

/* The version of a file that the client has open, or NULL. */
GVariant *lsp_file_get_version(const LspFile *file);

/* A Location, of a file that can be opened; or NULL. */
GVariant *lsp_places_locate(LspPlaces *places, const AceSource *source, AceLocation where,
                            GError **error);

/* A WorkspaceEdit. With @has_versions, the client refuses it once the text has changed. */
GVariant *lsp_places_edit(LspPlaces *places, const AceSource *source, const GArray *edits,
                          bool has_versions);

GVariant *lsp_places_diagnose(LspPlaces *places, const AceSource *source,
                              const AceDiagnostic *problem);
