/* What @native and @shrink have made of each word, and the assembly of the one at the cursor. */
#pragma once

#include "app/editor/ace-tabs.h"
#include "live/ace-probe.h"

#define ACE_TYPE_NATIVE_PANEL (ace_native_panel_get_type())
G_DECLARE_FINAL_TYPE(AceNativePanel, ace_native_panel, ACE, NATIVE_PANEL, GtkBox)

AceNativePanel *ace_native_panel_new(AceTabs *tabs, AceProbe *probe);
