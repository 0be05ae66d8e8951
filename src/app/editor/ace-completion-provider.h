/* Shows the proposals of ace_complete() in a view. */
#pragma once

#include <gtksourceview/gtksource.h>

#define ACE_TYPE_COMPLETION_PROVIDER (ace_completion_provider_get_type())
G_DECLARE_FINAL_TYPE(AceCompletionProvider, ace_completion_provider, ACE, COMPLETION_PROVIDER,
                     GObject)
