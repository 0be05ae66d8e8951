/* The 128 characters, and an editor for one. Its button uses the window's action insert-character.
 */
#pragma once

#include "app/ace-panel.h"

#define ACE_TYPE_CHARACTERS_PANEL (ace_characters_panel_get_type())
G_DECLARE_FINAL_TYPE(AceCharactersPanel, ace_characters_panel, ACE, CHARACTERS_PANEL, GtkBox)

void ace_characters_panel_set_probe(AceCharactersPanel *self, AceProbe *probe);
