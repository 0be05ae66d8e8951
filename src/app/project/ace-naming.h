/* Going to a word's definition, finding its uses, and renaming it, as the Ace has bound them. */
#pragma once

#include "app/project/ace-search-panel.h"

#define ACE_TYPE_NAMING (ace_naming_get_type())
G_DECLARE_FINAL_TYPE(AceNaming, ace_naming, ACE, NAMING, GObject)

AceNaming *ace_naming_new(AceShell *shell, AceTabs *tabs, AceNavigator *navigator,
                          AceSearchPanel *search, AceEmulator *emulator);
