/* What the buttons in a page of Help do: run, open or copy an example, add an @include, and show a
 * word in the Dictionary panel. */
#pragma once

#include "app/files/ace-file-commands.h"
#include "app/run/ace-runner.h"

#define ACE_TYPE_HELP_ACTIONS (ace_help_actions_get_type())
G_DECLARE_FINAL_TYPE(AceHelpActions, ace_help_actions, ACE, HELP_ACTIONS, GObject)

AceHelpActions *ace_help_actions_new(AceShell *shell, AceTabs *tabs, AceFileCommands *files,
                                     AceRunner *runner, AceProbe *probe);
