/* A program that is played on an emulator, and changed meanwhile. */
#pragma once

#include "support/debugging.h"

/* It has run for a moment. */
AceEmulator *play_start(const AceRom *rom, const char *text);

void play_frames(AceEmulator *emulator, guint frames);

/* Sends what @text has on @line, or with 0 every change. Gives the problem as "LINE: message"; or
 * else the words that changed, and after "; unfinished" and "; slowed" any that are so. It lasts
 * as long as the program. */
const char *play_send(AceEmulator *emulator, const char *text, guint line);

/* The same for all that @source has changed. */
const char *play_send_source(AceEmulator *emulator, const AceSource *source);

/* The address of the data of the newest word that is called @name, and the cell there. */
guint16 play_address(AceEmulator *emulator, const char *name);
int play_value(AceEmulator *emulator, const char *name);

/* A copy of @text, which lasts as long as the program. @old must be in it. */
const char *edited(const char *text, const char *old, const char *replacement);
