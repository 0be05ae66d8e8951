/* Pausing, continuing and stepping either way, and showing where and why the Ace has paused.
 *
 * It emits "paused" for a pause that does not follow a step. */
#pragma once

#include "app/debugger/ace-debug-link.h"

#define ACE_TYPE_STEPPER (ace_stepper_get_type())
G_DECLARE_FINAL_TYPE(AceStepper, ace_stepper, ACE, STEPPER, GObject)

AceStepper *ace_stepper_new(AceShell *shell, AceTabs *tabs, AceRunner *runner, AceDebugLink *link,
                            AceEmulator *emulator, AceProbe *probe);

/* If the Ace is paused, goes to the place and says why. */
void ace_stepper_show_pause(AceStepper *self);

/* This Ace's program is being opened as source, so a pause in it need not do that. */
void ace_stepper_note_decompiled(AceStepper *self);
