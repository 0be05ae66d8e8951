/* Writes a web page, and offers to open it in the browser. */
#pragma once

#include "app/shell/ace-shell.h"
#include "web/ace-web-page.h"

void ace_web_export_add_actions(AceShell *shell);

/* To the file that a chooser gave. The main loop runs while the page is made. */
gboolean ace_web_export(AceShell *shell, const AceWebPageRequest *request, const char *chosen,
                        GError **error);

/* Asks where, and writes the page of an Ace as it is now. */
void ace_web_export_running(AceShell *shell, AceEmulator *emulator, const char *stem);
