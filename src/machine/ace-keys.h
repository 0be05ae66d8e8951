/* The Ace's 40 keys, and the chords that type each character. */
#pragma once

#include "machine/ace-machine.h"

#define ACE_KEY_SHIFT ((AceKeys) 1 << 0)
#define ACE_KEY_SYMBOL ((AceKeys) 1 << 1)
#define ACE_KEY_ENTER ((AceKeys) 1 << 30)
#define ACE_KEY_SPACE ((AceKeys) 1 << 35)
#define ACE_KEYS_MODIFIERS (ACE_KEY_SHIFT | ACE_KEY_SYMBOL)

/* What SHIFT makes of a key: the value is the key. */
typedef enum {
    ACE_EDIT_DELETE_LINE = '1',
    ACE_EDIT_CAPS_LOCK = '2',
    ACE_EDIT_INVERSE = '4',
    ACE_EDIT_LEFT = '5',
    ACE_EDIT_UP = '6',
    ACE_EDIT_DOWN = '7',
    ACE_EDIT_RIGHT = '8',
    ACE_EDIT_GRAPHICS = '9',
    ACE_EDIT_DELETE = '0',
    ACE_EDIT_BREAK = ' ',
} AceEditKey;

/* The chord that types the Ace's character @code ('\r' is ENTER), or 0 if there is none. */
AceKeys ace_keys_for_character(uint8_t code);

AceKeys ace_keys_for_edit(AceEditKey key);

/* Whether any control presses a switch of the joystick, which must then be plugged in. */
bool ace_pad_uses_joystick(const AcePad *pad);
