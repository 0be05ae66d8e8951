/* What a list says while it has no rows, where there is no room for ace-blank-slate.h. */
#pragma once

#include <gtk/gtk.h>

/* It is drawn in the middle of @list, as plain text, and is its description for screen readers.
 * @icon and @detail may be NULL. A later call changes it. */
void ace_empty_list_set(GtkTreeView *list, const char *icon, const char *title, const char *detail);
