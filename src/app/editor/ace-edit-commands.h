/* The actions that search or change the front tab's text. */
#pragma once

#include "app/editor/ace-tabs.h"

void ace_edit_commands_add(AceShell *shell, AceTabs *tabs);

/* A button that offers the Ace's own characters, to insert. */
GtkWidget *ace_edit_commands_new_palette(void);
