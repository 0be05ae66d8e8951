/* While the Ace is paused, pointing at a variable or a constant shows its value. */
#pragma once

#include "app/editor/ace-tabs.h"

void ace_value_tips_add(AceTabs *tabs, AceEmulator *emulator);
