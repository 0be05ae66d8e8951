/* The front tab's definitions, as the live check last found them. */
#pragma once

#include "app/editor/ace-navigator.h"
#include "app/editor/ace-tabs.h"

#define ACE_TYPE_OUTLINE_PANEL (ace_outline_panel_get_type())
G_DECLARE_FINAL_TYPE(AceOutlinePanel, ace_outline_panel, ACE, OUTLINE_PANEL, GtkScrolledWindow)

AceOutlinePanel *ace_outline_panel_new(AceTabs *tabs, AceLiveCheck *live_check,
                                       AceNavigator *navigator);
