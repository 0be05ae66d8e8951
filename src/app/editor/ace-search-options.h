/* Case, whole words and regular expressions. They are actions of the window, so every search has
 * the same. */
#pragma once

#include "app/shell/ace-shell.h"
#include "ide/ace-search.h"

void ace_search_options_add(AceShell *shell);

/* A row of buttons for them, which calls @changed(@owner) at each change. */
GtkWidget *ace_search_options_new(GCallback changed, gpointer owner);

/* As that row has them. */
AceSearch ace_search_options_read(GtkWidget *options_row, const char *text);
