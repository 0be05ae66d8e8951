/* The open files, with their cursors and breakpoints, from one start to the next. They are kept
 * among the settings. */
#pragma once

#include "app/debugger/ace-debug-link.h"

#define ACE_TYPE_WORKSPACE (ace_workspace_get_type())
G_DECLARE_FINAL_TYPE(AceWorkspace, ace_workspace, ACE, WORKSPACE, GObject)

/* It saves them as it is disposed of. */
AceWorkspace *ace_workspace_new(AceTabs *tabs, AceDebugLink *link, AceEmulator *emulator);

/* Opens them again, unless the program has been started with other @files than those. */
void ace_workspace_restore(AceWorkspace *self, GFile **files, int count);
