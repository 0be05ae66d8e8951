/* The open files, with their cursors and breakpoints, from one start to the next. They are kept
 * among the settings. */
#pragma once

#include "app/debugger/ace-debug-link.h"

#define ACE_TYPE_REOPENER (ace_reopener_get_type())
G_DECLARE_FINAL_TYPE(AceReopener, ace_reopener, ACE, REOPENER, GObject)

/* It saves them as it is disposed of. */
AceReopener *ace_reopener_new(AceTabs *tabs, AceDebugLink *link, AceEmulator *emulator);

/* Opens them again, unless the program has been started with other @files than those. */
void ace_reopener_restore(AceReopener *self, GFile **files, int count);
