/* The actions that give the program as plain Ace Forth: in a new tab, or to a serial device. */
#pragma once

#include "app/files/ace-file-commands.h"
#include "app/run/ace-runner.h"

#define ACE_TYPE_EXPANDER (ace_expander_get_type())
G_DECLARE_FINAL_TYPE(AceExpander, ace_expander, ACE, EXPANDER, GObject)

AceExpander *ace_expander_new(AceShell *shell, AceTabs *tabs, AceFileCommands *files,
                              AceRunner *runner, AceEmulator *emulator);
