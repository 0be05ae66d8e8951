/* The debugger's buttons, with the stacks, watches and variables, or else the Z80's code and
 * registers. It has one column or two, by its width. */
#pragma once

#include "app/debugger/ace-stepper.h"

#define ACE_TYPE_DEBUGGER_PANEL (ace_debugger_panel_get_type())
G_DECLARE_FINAL_TYPE(AceDebuggerPanel, ace_debugger_panel, ACE, DEBUGGER_PANEL, GtkBox)

AceDebuggerPanel *ace_debugger_panel_new(AceShell *shell, AceStepper *stepper, AceProbe *probe);
