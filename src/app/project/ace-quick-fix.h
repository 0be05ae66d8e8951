/* Offers the fixes for the problem at the cursor. As a widget, it is a button that does so, and is
 * seen only while there are any. */
#pragma once

#include "app/editor/ace-tabs.h"

#define ACE_TYPE_QUICK_FIX (ace_quick_fix_get_type())
G_DECLARE_FINAL_TYPE(AceQuickFix, ace_quick_fix, ACE, QUICK_FIX, GtkButton)

AceQuickFix *ace_quick_fix_new(AceShell *shell, AceTabs *tabs, AceLiveCheck *live_check);
