/* Asks for an image, shows it as the Ace would, and puts it into the front tab as a scene. */
#pragma once

#include "app/editor/ace-tabs.h"

/* Gives whether it was put in. With @as_sprites it is cut into those instead. */
bool ace_import_dialog_run(AceShell *shell, AceTabs *tabs, bool as_sprites);
