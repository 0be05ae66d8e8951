/* From the speaker's movements and the sound chip's registers to samples.
 *
 * Each change of level is laid down as a band-limited step, so nothing aliases. The sum leaks away,
 * so a speaker that is left up is as silent as one that is left down. */
#pragma once

#include "machine/ace-ay.h"

#define ACE_SOUND_RATE 48000
#define ACE_SOUND_TAPS 24
#define ACE_SOUND_PHASES 128
#define ACE_SOUND_MAX_SAMPLES 4096

typedef struct {
    float impulses[ACE_SOUND_PHASES][ACE_SOUND_TAPS];
    float slopes[ACE_SOUND_MAX_SAMPLES + ACE_SOUND_TAPS];
    int16_t samples[ACE_SOUND_MAX_SAMPLES];
    float level;
    double per_tstate; /* samples */
    double carried;    /* the part of a sample that the last frame left over */
    uint64_t origin;   /* the clock as this frame began */
    unsigned speed;    /* of that. Every other time here is at the Ace's. */

    AceAy chip;
    float chip_level;
    unsigned chip_time; /* of its next tick, from the origin */
} AceSound;

void ace_sound_init(AceSound *sound);

/* Makes @ratio times as many samples, to keep in step with a sound card's own clock. */
void ace_sound_stretch(AceSound *sound, double ratio);

/* Listens to @machine from now until ace_sound_take(), which should come within a frame or two. */
void ace_sound_listen(AceSound *sound, const AceMachine *machine, AceWiring *wiring);

/* Stops listening, and gives the samples up to @clock. They last until it next listens. */
const int16_t *ace_sound_take(AceSound *sound, AceWiring *wiring, uint64_t clock, unsigned *count);

/* The same, but it goes on listening. They last until the next call. */
const int16_t *ace_sound_take_so_far(AceSound *sound, uint64_t clock, unsigned *count);

/* The same for a frame in which the last sound dies away. */
const int16_t *ace_sound_rest(AceSound *sound, unsigned *count);
