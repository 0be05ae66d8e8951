/* The pages of Help that are made from the help for words, in ide/ace-help.h. */
#pragma once

#include "ide/ace-help.h"
#include "manual/ace-page.h"

/* All that is called @name, starting with what that means at @cursor. @source may be NULL. */
AcePage *ace_word_page_new(const char *name, const AceSource *source, AceLocation cursor);

/* Every word by its group, and the user's own first. */
AcePage *ace_word_index_new(const AceSource *source);

/* Adds the first @most of @words, which are AceHelp, each with its effect and meaning. */
void ace_word_results_add(AcePage *page, const GPtrArray *words, guint most);
