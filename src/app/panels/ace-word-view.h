/* One word: its source or its reference text, what it uses, and what uses it.
 *
 * It emits "chosen" with the address of another word whose name has been clicked. Its buttons use
 * the window's actions show-definition and show-bytes. */
#pragma once

#include "app/widgets/ace-panel.h"

#define ACE_TYPE_WORD_VIEW (ace_word_view_get_type())
G_DECLARE_FINAL_TYPE(AceWordView, ace_word_view, ACE, WORD_VIEW, GtkBox)

/* @word may be NULL, and so may its @effect. */
void ace_word_view_show(AceWordView *self, const AceDictionary *dictionary, const AceWord *word,
                        const char *effect);
