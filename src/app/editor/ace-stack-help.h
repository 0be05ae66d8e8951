/* A label with the stacks at the cursor or the cost of the selected assembly, and the action that
 * writes a word's stack comment. */
#pragma once

#include "app/editor/ace-tabs.h"

#define ACE_TYPE_STACK_HELP (ace_stack_help_get_type())
G_DECLARE_FINAL_TYPE(AceStackHelp, ace_stack_help, ACE, STACK_HELP, GtkLabel)

AceStackHelp *ace_stack_help_new(AceShell *shell, AceTabs *tabs, AceLiveCheck *live_check);
