/* Brings words in through the ROM's own LOAD, where that may differ from putting them in memory. */
#pragma once

#include "images/ace-image.h"

/* Types LOAD on @session, which is at its prompt, and plays @tape. @name is in the Ace's
 * characters. Returns false if the Ace does not come back to its prompt with no error. */
bool ace_rom_load(AceSession *session, const AceTape *tape, const char *name);

/* Makes the words that a tape has put into @image just what LOAD leaves under @rom. If that LOAD
 * fails, they stay as they are on the tape. The image gets a warning of either. */
void ace_rom_load_apply(AceImage *image, const AceRom *rom);

/* A warning if the original ROM's LOAD may damage a tape of the words in @machine, or else NULL. It
 * is at the word to blame if @source, which may be NULL, defines that. An Ace with
 * less than @ram_kb does not count, or if that is 0, one with less than the source asks for. */
AceDiagnostic *ace_rom_load_warn(const AceMachine *machine, const AceSource *source, guint ram_kb);
