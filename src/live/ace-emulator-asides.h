/* Lines of Forth for an emulator that is busy with a program: running, paused or in the past.
 *
 * AceEmulator emits one of these signals for each line, in their order:
 *   answered (const AceAside *aside)
 *   handed-back (const char *text)   the program has ended first, so the line is for the prompt
 */
#pragma once

#include "live/ace-emulator.h"
#include "patch/ace-aside.h"

/* What the Ace that is shown is doing, as a console sees it. */
typedef enum {
    ACE_DOING_NOTHING, /* it is at its prompt, for ace_emulator_paste() */
    ACE_DOING_RUNNING,
    ACE_DOING_ASKING, /* a program waits for a line */
    ACE_DOING_PAUSED,
    ACE_DOING_PAST,
} AceDoing;

AceDoing ace_emulator_get_doing(AceEmulator *self);

/* Tries @text at once if the Ace is paused, or else at its next quiescent point, and keeps its
 * stores. In the past they are kept only if it @rewrites_past, which drops the later history. */
void ace_emulator_put_aside(AceEmulator *self, const char *text, bool rewrites_past);
