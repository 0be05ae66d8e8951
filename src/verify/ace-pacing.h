/* What a log says of a program's use of time: its busy waits, and what paces its main loop. */
#pragma once

#include "verify/ace-sync-log.h"

/* Marks each entry that is part of a busy wait: a short loop that shows nothing, and ends when the
 * keys or the clock change. Gives the work that was done in those. */
guint64 ace_pacing_mark_polling(AceSyncLog *log);

/* A turn runs from one read of the keyboard to the next at that place that finds the view changed.
 */
typedef struct {
    guint16 place;             /* that has the most turns which wait for nothing */
    guint turns, free_turns;   /* all of its turns, and those */
    guint clock_turns;         /* free turns that read the clock */
    guint64 median[ACE_SIDES]; /* T-states in a free turn */
} AceTurns;

AceTurns ace_pacing_count_turns(const AceSyncLog *log);

/* Whether a loop goes round as fast as it can, often enough to be the program's main one. */
bool ace_turns_are_unpaced(const AceTurns *turns);
