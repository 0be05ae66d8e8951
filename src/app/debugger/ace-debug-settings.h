/* Keeps the named breakpoints, all conditions and the watches from one start to the next. The lines
 * of breakpoints are kept with their files. */
#pragma once

#include "app/editor/ace-tabs.h"
#include "debug/ace-debugger.h"

void ace_debug_settings_save(AceTabs *tabs, AceDebugger *debugger);

/* The tabs must have their breakpoints already. */
void ace_debug_settings_restore(AceTabs *tabs, AceDebugger *debugger);
