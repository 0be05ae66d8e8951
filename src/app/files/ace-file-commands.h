/* New, Open, Save and Close. */
#pragma once

#include "app/editor/ace-tabs.h"
#include "app/files/ace-recent-files.h"
#include "app/tape/ace-tape-loader.h"

#define ACE_TYPE_FILE_COMMANDS (ace_file_commands_get_type())
G_DECLARE_FINAL_TYPE(AceFileCommands, ace_file_commands, ACE, FILE_COMMANDS, GObject)

AceFileCommands *ace_file_commands_new(AceShell *shell, AceTabs *tabs, AceTapeLoader *loader,
                                       AceRecentFiles *recent);

/* Brings a source to the front, or loads a tape or a snapshot, or says why it cannot. */
void ace_file_commands_open(AceFileCommands *self, GFile *file);

/* Opens @text in a new tab, with a title made from @stem. */
void ace_file_commands_open_text(AceFileCommands *self, const char *stem, const char *text);

/* Offers to save each tab's changes. Returns false if the user would rather keep one open. */
bool ace_file_commands_may_close_all(AceFileCommands *self);
