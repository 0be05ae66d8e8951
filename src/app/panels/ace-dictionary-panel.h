/* Every word, by vocabulary, beside the one that is chosen. */
#pragma once

#include "app/editor/ace-tabs.h"
#include "live/ace-probe.h"

#define ACE_TYPE_DICTIONARY_PANEL (ace_dictionary_panel_get_type())
G_DECLARE_FINAL_TYPE(AceDictionaryPanel, ace_dictionary_panel, ACE, DICTIONARY_PANEL, GtkPaned)

AceDictionaryPanel *ace_dictionary_panel_new(AceShell *shell, AceTabs *tabs, AceProbe *probe);

/* Brings the panel into sight, at the word that starts there. The second gives that start. */
void ace_dictionary_panel_show_word(AceDictionaryPanel *self, guint start);
guint ace_dictionary_panel_get_chosen(AceDictionaryPanel *self);
