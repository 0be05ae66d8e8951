/* Watches a project's files on disk, for a user who edits them elsewhere. Each save is sent into
 * the running program, or else runs it afresh. The action "watch" turns it on for the front tab.
 *
 * As a widget, it is a button that turns it off, and is seen only while it is on. */
#pragma once

#include "app/run/ace-sender.h"

#define ACE_TYPE_WATCHER (ace_watcher_get_type())
G_DECLARE_FINAL_TYPE(AceWatcher, ace_watcher, ACE, WATCHER, GtkButton)

AceWatcher *ace_watcher_new(AceShell *shell, AceTabs *tabs, AceRunner *runner, AceSender *sender,
                            AceProbe *probe);
