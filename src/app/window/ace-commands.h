/* All that the palette offers: the window's commands, the project's words and files, and Help. */
#pragma once

#include "app/editor/ace-tabs.h"
#include "app/window/ace-panes.h"

typedef struct {
    char *title;
    char *detail; /* its key, or what it is */
    const char *icon;
    char *action;     /* with its "win." or "app." */
    GVariant *target; /* or NULL */
} AceCommand;

/* An array of AceCommand, without those that cannot be used now. */
GArray *ace_commands_list(GtkApplicationWindow *window, AcePanes *panes, AceTabs *tabs);

/* How well it suits what has been typed: 0 is best, and -1 is not at all. */
int ace_command_rank(const AceCommand *command, const char *typed);

void ace_command_run(const AceCommand *command, GtkApplicationWindow *window);
