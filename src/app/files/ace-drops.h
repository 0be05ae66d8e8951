/* Opens the files that are dropped on the window. */
#pragma once

#include "app/files/ace-file-commands.h"

void ace_drops_accept(GtkWindow *window, AceTabs *tabs, AceFileCommands *commands);
