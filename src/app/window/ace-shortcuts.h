/* The keys for the commands, and the window that lists them. */
#pragma once

#include <gtk/gtk.h>

void ace_shortcuts_install(GtkApplication *application);
GtkShortcutsWindow *ace_shortcuts_window_new(void);
