/* Every word, by vocabulary, beside the one that is chosen. */
#pragma once

#include "app/ace-panel.h"

#define ACE_TYPE_DICTIONARY_PANEL (ace_dictionary_panel_get_type())
G_DECLARE_FINAL_TYPE(AceDictionaryPanel, ace_dictionary_panel, ACE, DICTIONARY_PANEL, GtkPaned)

void ace_dictionary_panel_set_probe(AceDictionaryPanel *self, AceProbe *probe);

/* Shows the word of this name, or else goes to the search box. */
void ace_dictionary_panel_look_up(AceDictionaryPanel *self, const char *name);
