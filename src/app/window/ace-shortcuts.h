/* The keys for the commands, and the window that lists them. */
#pragma once

#include <gtk/gtk.h>

void ace_shortcuts_install(GtkApplication *application);
void ace_shortcuts_show(GtkWindow *parent);

/* Each command that has a key, and each that is in no menu. */
typedef void (*AceShortcutFunc)(const char *title, const char *detailed_action, gpointer data);
void ace_shortcuts_list(AceShortcutFunc each, gpointer data);
