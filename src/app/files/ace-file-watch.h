/* Guards what is in the tabs: it notices a change on disk, and keeps recovery copies. */
#pragma once

#include "app/editor/ace-tabs.h"
#include "live/ace-probe.h"

#define ACE_TYPE_FILE_WATCH (ace_file_watch_get_type())
G_DECLARE_FINAL_TYPE(AceFileWatch, ace_file_watch, ACE, FILE_WATCH, GObject)

AceFileWatch *ace_file_watch_new(AceShell *shell, AceTabs *tabs, AceProbe *probe);

/* Opens whatever was unsaved when Acewright last died. */
void ace_file_watch_recover(AceFileWatch *self);

/* The window is closing, and the user has saved all that they want. */
void ace_file_watch_forget_all(AceFileWatch *self);
