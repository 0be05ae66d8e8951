/* Finds the word to blame for a stack underflow.
 *
 * In FAST mode the Ace does not look at its stack until the program ends. By then the stack may
 * have been mended and broken again, so the cause is the first word that took more than there was.
 * The history is shown to this a stretch at a time, from the newest stretch back. */
#pragma once

#include "debug/ace-trace.h"
#include "dictionary/ace-dictionary.h"

#define ACE_UNDERFLOW_UNKNOWN G_MAXUINT64

typedef struct {
    guint64 cause; /* the clock at the word that is to blame, by what has been seen */

    /*< private >*/
    guint8 takes[ACE_ROM_SIZE]; /* cells, by the code field of a word of the ROM's */
    guint64 last;               /* the clock at this stretch's last word with a sound stack */
    bool met;                   /* in this stretch */
    bool checked;               /* by the Ace, as this stretch began */
} AceUnderflow;

void ace_underflow_init(AceUnderflow *underflow, const AceDictionary *dictionary);

/* @machine is at the start of a stretch, and then at each of its stops in turn. */
void ace_underflow_begin_stretch(AceUnderflow *underflow, const AceMachine *machine);
void ace_underflow_see(AceUnderflow *underflow, const AceMachine *machine);

/* Returns true if no earlier stretch can hold the cause. */
bool ace_underflow_end_stretch(AceUnderflow *underflow);
