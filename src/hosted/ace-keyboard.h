/* From the host's keys to the Ace's.
 *
 * The Ace reads its keyboard once a frame, takes a key only when it has been held alone for three,
 * and has no buffer. So presses and releases wait in a queue, and are let through at a pace that it
 * can follow. A key is known by the host's code for it, so it is released whatever has happened to
 * Shift. */
#pragma once

#include "machine/ace-keys.h"

#include <glib.h>

typedef struct AceKeyboard AceKeyboard;

AceKeyboard *ace_keyboard_new(void);
void ace_keyboard_free(AceKeyboard *keyboard);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(AceKeyboard, ace_keyboard_free)

/* The host's own repeats are ignored, as the Ace makes its own. */
void ace_keyboard_press(AceKeyboard *keyboard, guint host_key, AceKeys chord);
void ace_keyboard_release(AceKeyboard *keyboard, guint host_key);
void ace_keyboard_release_all(AceKeyboard *keyboard);

/* Whether any press or release has yet to reach the Ace. */
bool ace_keyboard_has_waiting(const AceKeyboard *keyboard);

/* Forgets what has yet to reach the Ace, as well. */
void ace_keyboard_clear(AceKeyboard *keyboard);

/* The keys to hold for the next frame. While the Ace is @editing a line, each key lets go of the
 * one before; otherwise any number can be held, for games. */
AceKeys ace_keyboard_next_frame(AceKeyboard *keyboard, bool editing);
