/* What each request is answered with. All of it is asked of src/ide/, and put into JSON. */
#pragma once

#include "ide/ace-symbol.h"
#include "lsp/lsp-channel.h"
#include "lsp/lsp-places.h"

/* What an answer has to work from. Each has all that comes before it, but a symbol has no check. */
typedef enum {
    LSP_NEEDS_NOTHING,
    LSP_NEEDS_DOCUMENT,
    LSP_NEEDS_CHECK, /* of the text as it is now */
    LSP_NEEDS_POSITION,
    LSP_NEEDS_DEFINITION, /* a symbol, which is resolved only if it must be */
    LSP_NEEDS_USES,       /* a resolved symbol */
    LSP_NEEDS_RENAMING,   /* the same, with its edits */
} LspNeeds;

typedef struct {
    GVariant *params;
    GVariant *initialization; /* the client's parameters */
    LspChannel *channel;
    AceProjects *projects;
    LspPlaces *places;

    const LspDocument *document;
    AceOpenFile open;
    AceLocation position;
    const AceSymbol *symbol;
} LspQuestion;

/* NULL with no error is null. */
typedef GVariant *(*LspAnswer)(const LspQuestion *question, GError **error);

/* lsp-answers-editing.c */
GVariant *lsp_answer_hover(const LspQuestion *question, GError **error);
GVariant *lsp_answer_completion(const LspQuestion *question, GError **error);
GVariant *lsp_answer_code_action(const LspQuestion *question, GError **error);
GVariant *lsp_answer_formatting(const LspQuestion *question, GError **error);
GVariant *lsp_answer_inlay_hint(const LspQuestion *question, GError **error);

/* lsp-answers-names.c */
GVariant *lsp_answer_definition(const LspQuestion *question, GError **error);
GVariant *lsp_answer_references(const LspQuestion *question, GError **error);
GVariant *lsp_answer_prepare_rename(const LspQuestion *question, GError **error);
GVariant *lsp_answer_rename(const LspQuestion *question, GError **error);
GVariant *lsp_answer_document_symbol(const LspQuestion *question, GError **error);
GVariant *lsp_answer_workspace_symbol(const LspQuestion *question, GError **error);

#define LSP_VERSIONED_EDITS "capabilities.workspace.workspaceEdit.documentChanges"
