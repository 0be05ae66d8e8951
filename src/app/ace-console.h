/* A prompt that talks to the Ace, and a transcript of all that the Ace prints. */
#pragma once

#include "live/ace-emulator.h"

#include <gtk/gtk.h>

#define ACE_TYPE_CONSOLE (ace_console_get_type())
G_DECLARE_FINAL_TYPE(AceConsole, ace_console, ACE, CONSOLE, GtkBox)

void ace_console_set_emulator(AceConsole *self, AceEmulator *emulator);

/* Feeds @text, which comes from @file, and shows @summary for it. */
void ace_console_send(AceConsole *self, const char *summary, const char *file, const char *text);

/* Whether the problem is with a line from its own prompt, which it reports itself. */
bool ace_console_owns(const AceDiagnostic *problem);
