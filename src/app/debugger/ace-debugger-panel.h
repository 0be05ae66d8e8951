/* The debugger's buttons, with the stacks, watches and variables, or else the Z80's code and
 * registers. It has one column or two, by its width. */
#pragma once

#include "app/shell/ace-shell.h"
#include "live/ace-probe.h"

#define ACE_TYPE_DEBUGGER_PANEL (ace_debugger_panel_get_type())
G_DECLARE_FINAL_TYPE(AceDebuggerPanel, ace_debugger_panel, ACE, DEBUGGER_PANEL, GtkBox)

AceDebuggerPanel *ace_debugger_panel_new(AceShell *shell, AceProbe *probe);
