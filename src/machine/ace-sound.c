#include "machine/ace-sound.h"

#include "base/ace-freestanding.h"

#define PI 3.14159265358979323846
#define CUTOFF 0.8  /* of the highest frequency that the samples can hold */
#define LEAK 0.996F /* a sample, which cuts off below 30 Hz */
#define SPEAKER_LEVEL 7000.0F
#define CHANNEL_LEVEL 5000.0F
#define MAX_TSTATES (4 * ACE_FRAME_TSTATES)

/* By its Taylor series, from within a turn of 0. */
static double
sine(double angle)
{
    double near = angle - 2 * PI * (int) (angle / (2 * PI));
    double term = near, sum = near;

    for (int power = 3; power < 50; power += 2) {
        term *= -near * near / (power * (power - 1));
        sum += term;
    }
    return sum;
}

/* A sinc under a Blackman window, at each fraction of a sample */
void
ace_sound_init(AceSound *sound)
{
    memset(sound, 0, sizeof *sound);
    for (unsigned phase = 0; phase < ACE_SOUND_PHASES; phase++) {
        float *impulse = sound->impulses[phase];
        float sum = 0;

        for (unsigned tap = 0; tap < ACE_SOUND_TAPS; tap++) {
            double from_middle = tap + 1 - ACE_SOUND_TAPS / 2.0 - (phase + 0.5) / ACE_SOUND_PHASES;
            double angle = 2 * PI * from_middle / ACE_SOUND_TAPS;

            impulse[tap] =
                (float) (sine(PI * CUTOFF * from_middle) / from_middle *
                         (0.42 + 0.5 * sine(angle + PI / 2) + 0.08 * sine(2 * angle + PI / 2)));
            sum += impulse[tap];
        }
        for (unsigned tap = 0; tap < ACE_SOUND_TAPS; tap++)
            impulse[tap] /= sum;
    }
    sound->speed = 1;
    ace_sound_stretch(sound, 1);
}

void
ace_sound_stretch(AceSound *sound, double ratio)
{
    sound->per_tstate = CLAMP(ratio, 0.95, 1.05) * ACE_SOUND_RATE / ACE_CLOCK_HZ;
}

/* The clock may go back, when a checkpoint is restored. */
static unsigned
time_of(const AceSound *sound, uint64_t clock)
{
    return clock < sound->origin
               ? 0
               : MIN(clock / sound->speed - sound->origin / sound->speed, MAX_TSTATES);
}

static void
add_step(AceSound *sound, unsigned time, float height)
{
    unsigned place = (unsigned) ((sound->carried + time * sound->per_tstate) * ACE_SOUND_PHASES);

    for (unsigned tap = 0; tap < ACE_SOUND_TAPS; tap++)
        sound->slopes[place / ACE_SOUND_PHASES + tap] +=
            height * sound->impulses[place % ACE_SOUND_PHASES][tap];
}

static void
run_chip(AceSound *sound, unsigned until)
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
on_speaker(void *sound, uint64_t clock, bool level)
{
    add_step(sound, time_of(sound, clock), level ? SPEAKER_LEVEL : -SPEAKER_LEVEL);
}

static void
on_chip(void *sound, uint64_t clock, unsigned number, uint8_t value)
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

static const int16_t *
sum_slopes(AceSound *sound, unsigned time, unsigned *count)
{
    double length = sound->carried + time * sound->per_tstate;

    *count = (unsigned) length;
    sound->carried = length - *count;
    for (unsigned i = 0; i < *count; i++) {
        sound->level = sound->level * LEAK + sound->slopes[i];
        sound->samples[i] = (int16_t) CLAMP(sound->level, INT16_MIN, INT16_MAX);
    }
    /* It would sink into denormal numbers, which are slow. */
    if (sound->level > -0.01F && sound->level < 0.01F)
        sound->level = 0;
    memmove(sound->slopes, sound->slopes + *count, sizeof sound->slopes - *count * sizeof(float));
    memset(sound->slopes + ACE_SOUND_MAX_SAMPLES + ACE_SOUND_TAPS - *count, 0,
           *count * sizeof(float));
    return sound->samples;
}

const int16_t *
ace_sound_take_so_far(AceSound *sound, uint64_t clock, unsigned *count)
{
    unsigned time = time_of(sound, clock);

    sound->origin = clock;
    run_chip(sound, time);
    sound->chip_time -= time;
    return sum_slopes(sound, time, count);
}

const int16_t *
ace_sound_take(AceSound *sound, AceWiring *wiring, uint64_t clock, unsigned *count)
{
    wiring->speaker = NULL;
    wiring->sound_chip = NULL;
    return ace_sound_take_so_far(sound, clock, count);
}

const int16_t *
ace_sound_rest(AceSound *sound, unsigned *count)
{
    return sum_slopes(sound, 2 * ACE_FRAME_TSTATES, count);
}
