/* Copies of unsaved documents, which outlive a crash. docs/editor.md has the format. */
#pragma once

#include "app/editor/ace-document.h"

/* Keeps a copy of @document for as long as it has unsaved changes. If that fails, the document
 * emits "unprotected" with the cause. */
void ace_recovery_protect(AceDocument *document);

/* Brings its copy up to date now, if a change is waiting. */
void ace_recovery_flush(AceDocument *document);

/* The document is being closed on purpose. */
void ace_recovery_forget(AceDocument *document);

/* The documents that were unsaved when some earlier Acewright died. They are protected already. */
GPtrArray *ace_recovery_claim(void);
