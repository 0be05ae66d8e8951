/* The keys for the commands, and the window that lists them. */
#pragma once

#include <gtk/gtk.h>

void ace_shortcuts_install(GtkApplication *application);
void ace_shortcuts_show(GtkWindow *parent);
