/* The main window. It makes the features, gives each what it needs, and puts them in their places.
 */
#pragma once

#include <gtk/gtk.h>

#define ACE_TYPE_WINDOW (ace_window_get_type())
G_DECLARE_FINAL_TYPE(AceWindow, ace_window, ACE, WINDOW, GtkApplicationWindow)

AceWindow *ace_window_new(GtkApplication *application);

/* Opens @files, and sees that there is a tab: with no files, an example. */
void ace_window_open(AceWindow *self, GFile **files, int count);

/* Runs the project of @file, which has just been opened, and follows its saves. */
void ace_window_watch(AceWindow *self, GFile *file);
