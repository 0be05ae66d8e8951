/* A button of the tools beside an editor's canvas. */
#pragma once

#include <gtk/gtk.h>

/* @title is translated already. Its tooltip adds @key, which is an accelerator. */
GtkWidget *ace_tool_button_new(const char *title, const char *icon, const char *key,
                               gboolean toggles);
