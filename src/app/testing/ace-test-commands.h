/* The commands for tests: adding one, going to the next failure, and debugging. As a widget it is
 * the summary in the status bar, which is hidden while the project has no test. */
#pragma once

#include "app/debugger/ace-debug-link.h"

#define ACE_TYPE_TEST_COMMANDS (ace_test_commands_get_type())
G_DECLARE_FINAL_TYPE(AceTestCommands, ace_test_commands, ACE, TEST_COMMANDS, GtkButton)

AceTestCommands *ace_test_commands_new(AceShell *shell, AceTabs *tabs, AceLiveCheck *live_check,
                                       AceRunner *runner, AceDebugLink *link);
