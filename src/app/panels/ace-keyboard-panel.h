/* A picture of the Ace's keyboard, whose keys can be pressed. Each shift key holds for one key. */
#pragma once

#include "app/widgets/ace-panel.h"

#define ACE_TYPE_KEYBOARD_PANEL (ace_keyboard_panel_get_type())
G_DECLARE_FINAL_TYPE(AceKeyboardPanel, ace_keyboard_panel, ACE, KEYBOARD_PANEL, GtkGrid)

/* @keyboard must outlast the panel's last click. */
AceKeyboardPanel *ace_keyboard_panel_new(AceKeyboard *keyboard);
