/* The list of breakpoints and watchpoints, and the actions that set and clear them. */
#pragma once

#include "app/debugger/ace-debug-link.h"

#define ACE_TYPE_BREAKPOINTS_PANEL (ace_breakpoints_panel_get_type())
G_DECLARE_FINAL_TYPE(AceBreakpointsPanel, ace_breakpoints_panel, ACE, BREAKPOINTS_PANEL, GtkBox)

AceBreakpointsPanel *ace_breakpoints_panel_new(AceShell *shell, AceTabs *tabs, AceDebugLink *link,
                                               AceProbe *probe);
