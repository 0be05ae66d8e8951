/* The list of what the live check has found. Its tab says how many. */
#pragma once

#include "app/editor/ace-tabs.h"

#define ACE_TYPE_PROBLEMS_PANEL (ace_problems_panel_get_type())
G_DECLARE_FINAL_TYPE(AceProblemsPanel, ace_problems_panel, ACE, PROBLEMS_PANEL, GtkScrolledWindow)

AceProblemsPanel *ace_problems_panel_new(AceTabs *tabs, AceLiveCheck *live_check);
