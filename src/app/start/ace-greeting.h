/* What the Ace shows before anything has been run. */
#pragma once

#include "live/ace-emulator.h"

/* Puts a fresh Ace in @emulator, with a picture and some hints on its screen. That is all that has
 * changed: it is at its prompt, with no words of its own, and prints beneath them. */
void ace_greeting_show(AceEmulator *emulator);
