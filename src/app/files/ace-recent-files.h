/* Fills a menu with the files that were lately opened or saved, from the desktop's list. */
#pragma once

#include <gtk/gtk.h>

#define ACE_TYPE_RECENT_FILES (ace_recent_files_get_type())
G_DECLARE_FINAL_TYPE(AceRecentFiles, ace_recent_files, ACE, RECENT_FILES, GObject)

/* Its items activate the window's "open-uri". */
AceRecentFiles *ace_recent_files_new(GMenu *menu);

void ace_recent_files_add(AceRecentFiles *self, const char *path);
