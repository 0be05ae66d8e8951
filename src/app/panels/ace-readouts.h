/* Labels for the status bar, each of which keeps itself up to date. */
#pragma once

#include "app/editor/ace-tabs.h"
#include "live/ace-probe.h"

/* Where the keys go. */
GtkWidget *ace_readouts_new_keyboard(AceScreen *screen);

/* The size of the program in the Ace. */
GtkWidget *ace_readouts_new_size(AceProbe *probe);

/* The line and column of the cursor. */
GtkWidget *ace_readouts_new_position(AceTabs *tabs);
