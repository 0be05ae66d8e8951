#include "machine/ace-sound.h"

#include "machine/ace-ay.h"

#include <math.h>

#define TAPS 24
#define PHASES 128
#define CUTOFF 0.8  /* of the highest frequency that the samples can hold */
#define LEAK 0.996F /* a sample, which cuts off below 30 Hz */
#define SPEAKER_LEVEL 7000.0F
#define CHANNEL_LEVEL 5000.0F
#define MAX_TSTATES (4 * ACE_FRAME_TSTATES)
#define MAX_SAMPLES 4096

struct AceSound {
    float impulses[PHASES][TAPS];
    float slopes[MAX_SAMPLES + TAPS];
    gint16 samples[MAX_SAMPLES];
    float level;
    double per_tstate; /* samples */
    double carried;    /* the part of a sample that the last frame left over */
    guint64 origin;    /* the clock as this frame began */
    guint speed;       /* of that. Every other time here is at the Ace's. */

    AceAy chip;
    float chip_level;
    guint chip_time; /* of its next tick, from the origin */
};

/* A sinc under a Blackman window, at each fraction of a sample */
AceSound *
ace_sound_new(void)
{
    AceSound *sound = g_new0(AceSound, 1);

    for (guint phase = 0; phase < PHASES; phase++) {
        float *impulse = sound->impulses[phase];
        float sum = 0;

        for (guint tap = 0; tap < TAPS; tap++) {
            double from_middle = tap + 1 - TAPS / 2.0 - (phase + 0.5) / PHASES;
            double angle = 2 * G_PI * from_middle / TAPS;

            impulse[tap] = (float) (sin(G_PI * CUTOFF * from_middle) / from_middle *
                                    (0.42 + 0.5 * cos(angle) + 0.08 * cos(2 * angle)));
            sum += impulse[tap];
        }
        for (guint tap = 0; tap < TAPS; tap++)
            impulse[tap] /= sum;
    }
    sound->speed = 1;
    ace_sound_stretch(sound, 1);
    return sound;
}

void
ace_sound_free(AceSound *sound)
{
    g_free(sound);
}

void
ace_sound_stretch(AceSound *sound, double ratio)
{
    sound->per_tstate = CLAMP(ratio, 0.95, 1.05) * ACE_SOUND_RATE / ACE_CLOCK_HZ;
}

/* The clock may go back, when a checkpoint is restored. */
static guint
time_of(const AceSound *sound, guint64 clock)
{
    return clock < sound->origin
               ? 0
               : MIN(clock / sound->speed - sound->origin / sound->speed, MAX_TSTATES);
}

static void
add_step(AceSound *sound, guint time, float height)
{
    guint place = (guint) ((sound->carried + time * sound->per_tstate) * PHASES);

    for (guint tap = 0; tap < TAPS; tap++)
        sound->slopes[place / PHASES + tap] += height * sound->impulses[place % PHASES][tap];
}

static void
run_chip(AceSound *sound, guint until)
{
    if (!ace_ay_is_audible(&sound->chip) && sound->chip_level == 0)
        sound->chip_time = MAX(sound->chip_time, until);
    for (; sound->chip_time < until; sound->chip_time += ACE_AY_TICK) {
        float level = ace_ay_tick(&sound->chip);

        if (level != sound->chip_level)
            add_step(sound, sound->chip_time, (level - sound->chip_level) * CHANNEL_LEVEL);
        sound->chip_level = level;
    }
}

static void
on_speaker(gpointer sound, guint64 clock, bool level)
{
    add_step(sound, time_of(sound, clock), level ? SPEAKER_LEVEL : -SPEAKER_LEVEL);
}

static void
on_chip(gpointer sound, guint64 clock, guint number, guint8 value)
{
    run_chip(sound, time_of(sound, clock));
    ace_ay_write(&((AceSound *) sound)->chip, number, value);
}

void
ace_sound_listen(AceSound *sound, const AceMachine *machine, AceWiring *wiring)
{
    sound->origin = machine->cpu.clock;
    sound->speed = machine->model.speed;
    memset(sound->chip.registers, 0, sizeof sound->chip.registers);
    if (ace_machine_sound_board(machine) != ACE_SOUND_BOARD_NONE)
        memcpy(sound->chip.registers, machine->ay_registers, sizeof sound->chip.registers);
    wiring->listener = sound;
    wiring->speaker = on_speaker;
    wiring->sound_chip = on_chip;
}

static const gint16 *
sum_slopes(AceSound *sound, guint time, guint *count)
{
    double length = sound->carried + time * sound->per_tstate;

    *count = (guint) length;
    sound->carried = length - *count;
    for (guint i = 0; i < *count; i++) {
        sound->level = sound->level * LEAK + sound->slopes[i];
        sound->samples[i] = (gint16) CLAMP(sound->level, G_MININT16, G_MAXINT16);
    }
    if (fabsf(sound->level) < 0.01F) /* or it would sink into denormal numbers, which are slow */
        sound->level = 0;
    memmove(sound->slopes, sound->slopes + *count, sizeof sound->slopes - *count * sizeof(float));
    memset(sound->slopes + G_N_ELEMENTS(sound->slopes) - *count, 0, *count * sizeof(float));
    return sound->samples;
}

const gint16 *
ace_sound_take(AceSound *sound, AceWiring *wiring, guint64 clock, guint *count)
{
    guint time = time_of(sound, clock);

    wiring->speaker = NULL;
    wiring->sound_chip = NULL;
    run_chip(sound, time);
    sound->chip_time -= time;
    return sum_slopes(sound, time, count);
}

const gint16 *
ace_sound_rest(AceSound *sound, guint *count)
{
    return sum_slopes(sound, 2 * ACE_FRAME_TSTATES, count);
}
