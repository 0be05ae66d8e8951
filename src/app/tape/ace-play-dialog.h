/* Plays a tape through the sound card, to a real Ace. */
#pragma once

#include "app/run/ace-equipment.h"
#include "media/ace-tape.h"

#define ACE_TYPE_PLAY_DIALOG (ace_play_dialog_get_type())
G_DECLARE_FINAL_TYPE(AcePlayDialog, ace_play_dialog, ACE, PLAY_DIALOG, GtkDialog)

/* It waits for the user to type @load_line, which may be NULL, and then plays from the start. The
 * emulated Ace is silenced meanwhile, as its beeps would spoil the signal. */
gboolean ace_play_dialog_show(AceShell *shell, AceEquipment *equipment, const AceTape *tape,
                              const char *load_line, GError **error);
