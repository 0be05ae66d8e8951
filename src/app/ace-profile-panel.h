/* The time that each word has taken. */
#pragma once

#include "app/ace-panel.h"

#define ACE_TYPE_PROFILE_PANEL (ace_profile_panel_get_type())
G_DECLARE_FINAL_TYPE(AceProfilePanel, ace_profile_panel, ACE, PROFILE_PANEL, GtkBox)

void ace_profile_panel_set_probe(AceProfilePanel *self, AceProbe *probe);
