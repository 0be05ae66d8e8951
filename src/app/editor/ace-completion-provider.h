/* Shows the proposals of ace_complete() in a view. */
#pragma once

#include "app/editor/ace-document.h"

#define ACE_TYPE_COMPLETION_PROVIDER (ace_completion_provider_get_type())
G_DECLARE_FINAL_TYPE(AceCompletionProvider, ace_completion_provider, ACE, COMPLETION_PROVIDER,
                     GObject)

/* Puts the word @text in at the cursor, with any @include that it needs, as one step for Undo. */
void ace_completion_put_word(AceDocument *document, const char *text);
