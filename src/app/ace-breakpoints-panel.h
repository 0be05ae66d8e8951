/* The list of breakpoints and watchpoints, where those with a name are added. */
#pragma once

#include "app/ace-panel.h"

#define ACE_TYPE_BREAKPOINTS_PANEL (ace_breakpoints_panel_get_type())
G_DECLARE_FINAL_TYPE(AceBreakpointsPanel, ace_breakpoints_panel, ACE, BREAKPOINTS_PANEL, GtkBox)

void ace_breakpoints_panel_set_probe(AceBreakpointsPanel *self, AceProbe *probe);
