/* The user's words to scale, in rows that read like lines of text. Above them a funnel leads up to
 * their place in an AceMapBar of the same width. It emits "chosen" with a word's start. */
#pragma once

#include "app/widgets/ace-panel.h"

#define ACE_TYPE_WORD_MAP (ace_word_map_get_type())
G_DECLARE_FINAL_TYPE(AceWordMap, ace_word_map, ACE, WORD_MAP, GtkDrawingArea)

/* It copies what it needs. */
void ace_word_map_show(AceWordMap *self, const AceDictionary *dictionary);

/* Outlines the word that has this address. */
void ace_word_map_mark(AceWordMap *self, guint address);

/* A row of labels that say what its colours mean. */
GtkWidget *ace_word_map_new_legend(void);
