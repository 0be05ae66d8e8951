/* The 128 characters, and an editor for one. Its button writes that into the front tab. */
#pragma once

#include "app/editor/ace-tabs.h"
#include "live/ace-probe.h"

#define ACE_TYPE_CHARACTERS_PANEL (ace_characters_panel_get_type())
G_DECLARE_FINAL_TYPE(AceCharactersPanel, ace_characters_panel, ACE, CHARACTERS_PANEL, GtkBox)

AceCharactersPanel *ace_characters_panel_new(AceShell *shell, AceTabs *tabs, AceProbe *probe);
