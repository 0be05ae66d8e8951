/* From the host's keys to the Ace's.
 *
 * The Ace reads its keyboard once a frame, takes a key only when it has been held alone for three,
 * and has no buffer. So presses and releases wait in a queue, and are let through at a pace that it
 * can follow. A key is known by the host's code for it, so it is released whatever has happened to
 * Shift. */
#pragma once

#include "machine/ace-keys.h"

/* Presses and releases that can wait. A press that has no room is ignored. */
#define ACE_KEYBOARD_CAPACITY 2048

typedef struct {
    unsigned host_key;
    unsigned frames; /* for which the Ace has had it */
    AceKeys chord;   /* 0 for a release */
} AceKeyEvent;

typedef struct {
    unsigned length;
    AceKeyEvent items[ACE_KEYBOARD_CAPACITY];
} AceKeyList;

/* All zeros has no key down. */
typedef struct {
    AceKeyList on_host; /* what the user is holding */
    AceKeyList queue;
    AceKeyList on_ace;
    unsigned after_enter; /* frames still to wait */
} AceKeyboard;

/* The host's own repeats are ignored, as the Ace makes its own. */
void ace_keyboard_press(AceKeyboard *keyboard, unsigned host_key, AceKeys chord);
void ace_keyboard_release(AceKeyboard *keyboard, unsigned host_key);
void ace_keyboard_release_all(AceKeyboard *keyboard);

/* Whether any press or release has yet to reach the Ace. */
bool ace_keyboard_has_waiting(const AceKeyboard *keyboard);

/* Forgets what has yet to reach the Ace, as well. */
void ace_keyboard_clear(AceKeyboard *keyboard);

/* The keys to hold for the next frame. While the Ace is @editing a line, each key lets go of the
 * one before; otherwise any number can be held, for games. */
AceKeys ace_keyboard_next_frame(AceKeyboard *keyboard, bool editing);
