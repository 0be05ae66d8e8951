/* A text as the client has it: with any line ends, and with positions that count from 0 in units of
 * UTF-16. A position past the end of its line or of the text is taken for that end. */
#pragma once

#include "lsp/lsp-json.h"
#include "source/ace-location.h"

typedef struct LspText LspText;

LspText *lsp_text_new(const char *contents);
void lsp_text_free(LspText *text);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LspText, lsp_text_free)

/* A copy with @changes, which are TextDocumentContentChangeEvents; or NULL if one is wrong. */
LspText *lsp_text_change(const LspText *text, const GPtrArray *changes, GError **error);

/* As a source's text is: with "\n", and no byte-order mark. */
char *lsp_text_for_source(const LspText *text);

/* Reads the Position at @path into @place, which keeps its file. */
gboolean lsp_text_read_position(const LspText *text, GVariant *object, const char *path,
                                AceLocation *place, GError **error);

/* A Position, a Range, and a TextEdit with the text's own line ends. Line 0 is the very start. */
GVariant *lsp_text_position(const LspText *text, AceLocation place);
GVariant *lsp_text_range(const LspText *text, AceLocation where);
GVariant *lsp_text_edit(const LspText *text, AceLocation where, const char *replacement);
