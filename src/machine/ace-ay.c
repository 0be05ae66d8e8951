#include "machine/ace-ay.h"

#include "base/ace-freestanding.h"

enum {
    TONE_PERIODS = 0,
    NOISE_PERIOD = 6,
    MIXER = 7,
    ENVELOPE_PERIOD = 11,
    ENVELOPE_SHAPE = 13
};
enum {
    HOLD = 1,
    ALTERNATE = 2,
    ATTACK = 4,
    CONTINUE = 8
};

#define LEVELS 16
#define USES_ENVELOPE 0x10

void
ace_ay_write(AceAy *chip, unsigned number, uint8_t value)
{
    chip->registers[number] = value;
    if (number == ENVELOPE_SHAPE)
        chip->envelope_count = chip->envelope_step = 0;
}

bool
ace_ay_is_audible(const AceAy *chip)
{
    const uint8_t *volumes = chip->registers + ACE_AY_VOLUMES;
    return (volumes[0] | volumes[1] | volumes[2]) != 0;
}

static unsigned
period(const AceAy *chip, unsigned number)
{
    return MAX(1, chip->registers[number] | chip->registers[number + 1] << 8);
}

static bool
count(unsigned *counter, unsigned limit)
{
    *counter = *counter + 1 < limit ? *counter + 1 : 0;
    return *counter == 0;
}

/* The first ramp is played once, and the second and third repeat. */
static unsigned
tick_envelope(AceAy *chip)
{
    unsigned shape = chip->registers[ENVELOPE_SHAPE];

    if (count(&chip->envelope_count, 2 * period(chip, ENVELOPE_PERIOD)) &&
        ++chip->envelope_step == 3 * LEVELS)
        chip->envelope_step = LEVELS;

    unsigned ramp = chip->envelope_step / LEVELS;
    unsigned step = chip->envelope_step % LEVELS;
    bool rising = shape & ATTACK;
    bool turns = shape & ALTERNATE;

    if (ramp > 0 && !(shape & CONTINUE))
        return 0;
    if (ramp > 0 && shape & HOLD)
        return rising != turns ? LEVELS - 1 : 0;
    return rising != (turns && ramp == 1) ? step : LEVELS - 1 - step;
}

/* Each level is 3 dB below the one above. */
static float
amplitude(unsigned level)
{
    return level == 0 ? 0 : (level & 1 ? 1.0F : 0.7071F) / (float) (1U << (LEVELS - 1 - level) / 2);
}

float
ace_ay_tick(AceAy *chip)
{
    unsigned envelope = tick_envelope(chip);
    unsigned mixer = chip->registers[MIXER];
    float sum = 0;

    /* A shift register of 17 bits, tapped at 0 and 3, and inverted so that it may start at 0 */
    if (count(&chip->noise_count, 2 * MAX(1, chip->registers[NOISE_PERIOD])))
        chip->noise = chip->noise >> 1 | (~(chip->noise ^ chip->noise >> 3) & 1) << 16;

    for (unsigned channel = 0; channel < ACE_AY_CHANNELS; channel++) {
        unsigned volume = chip->registers[ACE_AY_VOLUMES + channel];

        if (count(&chip->tone_counts[channel], period(chip, TONE_PERIODS + 2 * channel)))
            chip->tones ^= 1U << channel;
        if ((chip->tones | mixer) >> channel &
            (chip->noise | mixer >> (ACE_AY_CHANNELS + channel)) & 1)
            sum += amplitude(volume & USES_ENVELOPE ? envelope : volume);
    }
    return sum;
}
