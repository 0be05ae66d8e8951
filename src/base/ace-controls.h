/* Sets of keys, the joystick's switches, and what a gamepad presses. A source names them, and a
 * machine holds them, so this is freestanding. */
#pragma once

#include "base/ace-hardware.h"

#include <stdint.h>

/* A set of keys: bit 5 * row + column, as the keyboard port sees them. The joystick's
 * switches come above those, as its port sees them. */
typedef uint64_t AceKeys;

#define ACE_KEYS_JOYSTICK_SHIFT (ACE_KEY_ROWS * ACE_KEYS_IN_ROW)

#define ACE_JOYSTICK_UP ((AceKeys) 0x01 << ACE_KEYS_JOYSTICK_SHIFT)
#define ACE_JOYSTICK_DOWN ((AceKeys) 0x02 << ACE_KEYS_JOYSTICK_SHIFT)
#define ACE_JOYSTICK_RIGHT ((AceKeys) 0x04 << ACE_KEYS_JOYSTICK_SHIFT)
#define ACE_JOYSTICK_LEFT ((AceKeys) 0x08 << ACE_KEYS_JOYSTICK_SHIFT)
#define ACE_JOYSTICK_FIRE ((AceKeys) 0x20 << ACE_KEYS_JOYSTICK_SHIFT)

enum {
    ACE_PAD_UP,
    ACE_PAD_DOWN,
    ACE_PAD_LEFT,
    ACE_PAD_RIGHT,
    ACE_PAD_FIRE,
    ACE_PAD_CONTROLS
};

/* What each control of a gamepad or a touch pad presses, which may be nothing. */
typedef struct {
    AceKeys keys[ACE_PAD_CONTROLS];
} AcePad;

#define ACE_PAD_JOYSTICK                                                                           \
    ((AcePad){{ACE_JOYSTICK_UP, ACE_JOYSTICK_DOWN, ACE_JOYSTICK_LEFT, ACE_JOYSTICK_RIGHT,          \
               ACE_JOYSTICK_FIRE}})
