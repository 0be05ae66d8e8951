/* The widget for each kind of block in a page. ui/style.css has their looks and their spacing. */
#pragma once

#include "manual/ace-page.h"

#include <gtk/gtk.h>

/* Each label with text of the page's is added to @labels, for the caller to follow its links. */
GtkWidget *ace_blocks_new_widget(const AcePageBlock *block, GPtrArray *labels);
