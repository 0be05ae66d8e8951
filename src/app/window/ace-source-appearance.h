/* How sources are shown: their font, its zoom, and the wrapping of long lines. Each is a setting.
 */
#pragma once

#include "app/editor/ace-tabs.h"

#define ACE_TYPE_SOURCE_APPEARANCE (ace_source_appearance_get_type())
G_DECLARE_FINAL_TYPE(AceSourceAppearance, ace_source_appearance, ACE, SOURCE_APPEARANCE, GObject)

AceSourceAppearance *ace_source_appearance_new(AceShell *shell, AceTabs *tabs);
