/* Guards what is in the tabs: it keeps their recovery copies, and opens those after a crash. */
#pragma once

#include "app/editor/ace-tabs.h"

#define ACE_TYPE_FILE_WATCH (ace_file_watch_get_type())
G_DECLARE_FINAL_TYPE(AceFileWatch, ace_file_watch, ACE, FILE_WATCH, GObject)

AceFileWatch *ace_file_watch_new(AceShell *shell, AceTabs *tabs);

/* Opens whatever was unsaved when Acewright last died. */
void ace_file_watch_recover(AceFileWatch *self);

/* The window is closing, and the user has saved all that they want. */
void ace_file_watch_forget_all(AceFileWatch *self);
