/* The generators of the AY-3-8910 sound chip: three tones, a noise and an envelope.
 *
 * The processor can see none of this, so it is no part of a machine, which holds the registers. */
#pragma once

#include "machine/ace-machine.h"

/* In T-states: the chip has half the processor's clock, and divides it by 8. */
#define ACE_AY_TICK 16
#define ACE_AY_CHANNELS 3

typedef struct {
    uint8_t registers[ACE_AY_REGISTERS];
    unsigned tone_counts[ACE_AY_CHANNELS];
    unsigned tones; /* a bit for each */
    unsigned noise_count, noise;
    unsigned envelope_count, envelope_step;
} AceAy;

void ace_ay_write(AceAy *chip, unsigned number, uint8_t value);

/* Whether ticking it could give anything but 0. */
bool ace_ay_is_audible(const AceAy *chip);

/* Moves on by one tick, and gives the output: 0 to 1 for each channel, summed. */
float ace_ay_tick(AceAy *chip);
