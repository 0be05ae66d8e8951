/* The time that each word has taken, and in the tabs' gutters, each line. It offers to make
 * a word native, and then shows the gain. */
#pragma once

#include "app/debugger/ace-debug-link.h"

#define ACE_TYPE_PROFILE_PANEL (ace_profile_panel_get_type())
G_DECLARE_FINAL_TYPE(AceProfilePanel, ace_profile_panel, ACE, PROFILE_PANEL, GtkBox)

AceProfilePanel *ace_profile_panel_new(AceShell *shell, AceTabs *tabs, AceRunner *runner,
                                       AceDebugLink *link, AceProbe *probe);
