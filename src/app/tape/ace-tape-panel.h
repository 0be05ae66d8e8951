/* The deck: the files on its tape, and its buttons. It emits "refreshed" whenever it has looked at
 * the tape. */
#pragma once

#include "app/run/ace-equipment.h"
#include "app/run/ace-runner.h"

#define ACE_TYPE_TAPE_PANEL (ace_tape_panel_get_type())
G_DECLARE_FINAL_TYPE(AceTapePanel, ace_tape_panel, ACE, TAPE_PANEL, GtkBox)

AceTapePanel *ace_tape_panel_new(AceShell *shell, AceRunner *runner, AceEquipment *equipment,
                                 AceEmulator *emulator, AceProbe *probe);

/* The tape in the deck is now the same as the file called @title, or blank for NULL. */
void ace_tape_panel_name_tape(AceTapePanel *self, const char *title);

/* What to call it. */
const char *ace_tape_panel_get_title(AceTapePanel *self);

/* Offers to save what the Ace has recorded. Returns false if the user would rather keep the tape
 * in. */
bool ace_tape_panel_may_eject(AceTapePanel *self);
