/* Gives the Ace the ROM, the RAM, the add-ons and the sound that the settings ask for, and the
 * gamepads. */
#pragma once

#include "app/editor/ace-tabs.h"

#define ACE_TYPE_EQUIPMENT (ace_equipment_get_type())
G_DECLARE_FINAL_TYPE(AceEquipment, ace_equipment, ACE, EQUIPMENT, GObject)

AceEquipment *ace_equipment_new(AceShell *shell, AceEmulator *emulator, AceLiveCheck *live_check);

/* Silences the Ace until @widget is destroyed. */
void ace_equipment_mute_for(AceEquipment *self, GtkWidget *widget);
