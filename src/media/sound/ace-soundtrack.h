/* What a machine's speaker and sound board play, by its own clock, as a WAV file.
 *
 * It only listens, so the machine may be run in slices of any length, and runs as it would have. */
#pragma once

#include "machine/ace-machine.h"

#include <glib.h>

#define ACE_SOUNDTRACK_LIMIT_MINUTES 30

typedef struct AceSoundtrack AceSoundtrack;

AceSoundtrack *ace_soundtrack_new(void);
void ace_soundtrack_free(AceSoundtrack *track);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(AceSoundtrack, ace_soundtrack_free)

/* Records @machine from now on. Whatever was listening to @wiring still hears it. */
void ace_soundtrack_listen(AceSoundtrack *track, const AceMachine *machine, AceWiring *wiring);

/* Leaves out the time from now until the next sound starts, or it is next told to listen. */
void ace_soundtrack_skip_silence(AceSoundtrack *track);

/* Records up to @clock. Nothing is lost if that has gone back. */
void ace_soundtrack_advance(AceSoundtrack *track, guint64 clock);

/* The same, and then it leaves @wiring as it found it. */
void ace_soundtrack_stop(AceSoundtrack *track, AceWiring *wiring, guint64 clock);

/* How long it is so far, and whether anything has been left out for being past the limit. */
double ace_soundtrack_get_seconds(const AceSoundtrack *track);
bool ace_soundtrack_is_cut_short(const AceSoundtrack *track);

/* The file: one channel of 16 bits. It can have no more. */
GBytes *ace_soundtrack_finish(AceSoundtrack *track);
