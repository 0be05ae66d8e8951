/* A prompt that talks to the Ace, and a transcript of its answers. A line is typed at the Ace's own
 * prompt if it is there, and is otherwise an aside. */
#pragma once

#include "app/run/ace-runner.h"

#define ACE_TYPE_CONSOLE (ace_console_get_type())
G_DECLARE_FINAL_TYPE(AceConsole, ace_console, ACE, CONSOLE, GtkBox)

AceConsole *ace_console_new(AceShell *shell, AceTabs *tabs, AceRunner *runner,
                            AceEmulator *emulator);

/* Types the front tab's selection, or the definition at its cursor, at the Ace's prompt. */
void ace_console_send_at_cursor(AceConsole *self);
