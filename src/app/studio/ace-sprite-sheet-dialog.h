/* Asks how an image is to be cut into sprites, shows them, and puts them into the front tab. */
#pragma once

#include "app/editor/ace-tabs.h"
#include "art/ace-image-file.h"

/* Gives whether they were put in. */
bool ace_sprite_sheet_dialog_run(GtkWindow *parent, AceTabs *tabs, const AceShades *image);
