/* An emulator with its debugger on, driven frame by frame with no main loop. */
#pragma once

#include "live/ace-emulator-private.h"

/* @rom is one of those in roms.h. */
AceEmulator *debug_new(const AceRom *rom);

/* Starts @text, as test.fs, with a breakpoint on each line that ends in "\ break". */
void debug_start(AceEmulator *emulator, const char *text);

/* Runs until it pauses or is at its prompt, for at most @frames. */
void debug_settle(AceEmulator *emulator, guint frames);

/* The first two together. */
AceEmulator *debug_run(const AceRom *rom, const char *text);

void debug_move(AceEmulator *emulator, AceMove move);

/* "WORD in NAME: stack", or "running" or "at the prompt". It lasts as long as the program. */
const char *debug_place(AceEmulator *emulator);

#define assert_place(emulator, place) g_assert_cmpstr(debug_place(emulator), ==, place)
#define assert_move(emulator, move, place)                                                         \
    G_STMT_START                                                                                   \
    {                                                                                              \
        debug_move(emulator, ACE_MOVE_##move);                                                     \
        assert_place(emulator, place);                                                             \
    }                                                                                              \
    G_STMT_END
