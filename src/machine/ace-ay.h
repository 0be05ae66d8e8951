/* The generators of the AY-3-8910 sound chip: three tones, a noise and an envelope.
 *
 * The processor can see none of this, so it is no part of a machine, which holds the registers. */
#pragma once

#include "machine/ace-machine.h"

#define ACE_AY_TICK                                                                                \
    16 /* T-states: the chip has half the processor's clock, and divides it by 8                   \
        */
#define ACE_AY_CHANNELS 3

typedef struct {
    guint8 registers[ACE_AY_REGISTERS];
    guint tone_counts[ACE_AY_CHANNELS];
    guint tones; /* a bit for each */
    guint noise_count, noise;
    guint envelope_count, envelope_step;
} AceAy;

void ace_ay_write(AceAy *chip, guint number, guint8 value);

/* Whether ticking it could give anything but 0. */
bool ace_ay_is_audible(const AceAy *chip);

/* Moves on by one tick, and gives the output: 0 to 1 for each channel, summed. */
float ace_ay_tick(AceAy *chip);
