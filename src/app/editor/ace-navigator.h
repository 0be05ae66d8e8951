/* Going to a definition or a place, and back. */
#pragma once

#include "app/editor/ace-tabs.h"

#define ACE_TYPE_NAVIGATOR (ace_navigator_get_type())
G_DECLARE_FINAL_TYPE(AceNavigator, ace_navigator, ACE, NAVIGATOR, GObject)

AceNavigator *ace_navigator_new(AceShell *shell, AceTabs *tabs);

/* Goes there, and remembers the way back. */
void ace_navigator_jump(AceNavigator *self, AceLocation where);
