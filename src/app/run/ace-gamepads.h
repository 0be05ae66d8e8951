/* The computer's gamepads, through SDL. Together they are the one gamepad of an emulator.
 *
 * Signals:
 *   connected (const char *name)
 *   disconnected (const char *name)
 */
#pragma once

#include "live/ace-emulator.h"

#define ACE_TYPE_GAMEPADS (ace_gamepads_get_type())
G_DECLARE_FINAL_TYPE(AceGamepads, ace_gamepads, ACE, GAMEPADS, GObject)

/* With none connected, or where SDL cannot have any, it says nothing. */
AceGamepads *ace_gamepads_new(AceEmulator *emulator);

/* Whether their controls reach the Ace, which at first they do not. */
void ace_gamepads_set_active(AceGamepads *self, bool is_active);
