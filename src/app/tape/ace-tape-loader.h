/* What comes in: opening tapes and snapshots. */
#pragma once

#include "app/tape/ace-tape-panel.h"

#define ACE_TYPE_TAPE_LOADER (ace_tape_loader_get_type())
G_DECLARE_FINAL_TYPE(AceTapeLoader, ace_tape_loader, ACE, TAPE_LOADER, GObject)

AceTapeLoader *ace_tape_loader_new(AceShell *shell, AceRunner *runner, AceTapePanel *panel,
                                   AceEmulator *emulator);

/* With @loads, a tape or a snapshot goes into a fresh Ace. Without, a tape goes into the deck. */
void ace_tape_loader_open(AceTapeLoader *self, const char *path, GBytes *file, bool loads);

/* Gives @text, the source of @dictionary, with a @run line, and says what it lacks of its tape. */
char *ace_tape_loader_finish_source(AceTapeLoader *self, const AceDictionary *dictionary,
                                    const char *text);
