/* Every system variable, with its value and its meaning. */
#pragma once

#include "app/widgets/ace-panel.h"

#define ACE_TYPE_VARIABLES_PANEL (ace_variables_panel_get_type())
G_DECLARE_FINAL_TYPE(AceVariablesPanel, ace_variables_panel, ACE, VARIABLES_PANEL, GtkBox)

AceVariablesPanel *ace_variables_panel_new(AceSubject *subject);
void ace_variables_panel_set_subject(AceVariablesPanel *self, AceSubject *subject);
