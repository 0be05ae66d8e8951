/* Cuts the bytes from a client into messages.
 *
 * jsonrpc-glib's own reader loses its place after a message that is too long, and its parser aborts
 * on half a surrogate pair or on deep nesting. So messages are framed and vetted here first. After
 * a bad header, or a message that is too long, this looks for the next header. JSON cannot hold
 * one, as a line end in a string is escaped. */
#pragma once

#include "lsp/lsp-json.h"

typedef struct LspReader LspReader;

LspReader *lsp_reader_new(void);
void lsp_reader_free(LspReader *reader);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LspReader, lsp_reader_free)

void lsp_reader_add(LspReader *reader, GBytes *bytes);

/* The next message, or NULL. If @error is then set, a bad one has been skipped and there may be
 * more. */
GVariant *lsp_reader_next(LspReader *reader, GError **error);
