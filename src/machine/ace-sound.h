/* From the speaker's movements and the sound chip's registers to samples.
 *
 * Each change of level is laid down as a band-limited step, so nothing aliases. The sum leaks away,
 * so a speaker that is left up is as silent as one that is left down. */
#pragma once

#include "machine/ace-machine.h"

#define ACE_SOUND_RATE 48000

typedef struct AceSound AceSound;

AceSound *ace_sound_new(void);
void ace_sound_free(AceSound *sound);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(AceSound, ace_sound_free)

/* Makes @ratio times as many samples, to keep in step with a sound card's own clock. */
void ace_sound_stretch(AceSound *sound, double ratio);

/* Listens to @machine from now until ace_sound_take(), which should come within a frame or two. */
void ace_sound_listen(AceSound *sound, const AceMachine *machine, AceWiring *wiring);

/* Stops listening, and gives the samples up to @clock. They last until it next listens. */
const gint16 *ace_sound_take(AceSound *sound, AceWiring *wiring, guint64 clock, guint *count);

/* The same for a frame in which the last sound dies away. */
const gint16 *ace_sound_rest(AceSound *sound, guint *count);
