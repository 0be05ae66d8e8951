#include "media/ace-slicer.h"

#include "base/ace-hardware.h"
#include "media/ace-signal.h"

#include <math.h>

#define FLOOR 0.08 /* of the loudness of the last few seconds: anything less is a gap's hiss */

static const struct {
    double smoothing; /* seconds */
    double cutoff;    /* Hz */
    double threshold; /* of the loudness */
} settings[ACE_SLICER_SETTINGS] = {
    {130e-6, 60, 0.35},
    {200e-6, 30, 0.3},
    {0, 20, 0.2},
    {130e-6, 400, 0.5},
};

void
ace_slicer_init(AceSlicer *slicer, int rate, guint setting, GArray *signal)
{
    *slicer = (AceSlicer){
        .signal = signal,
        .tstates = (double) ACE_CLOCK_HZ / rate,
        .offset_pace = 2 * G_PI * settings[setting].cutoff / rate,
        .loudness_pace = 1 / (0.004 * rate),
        .peak_pace = 1 / (3.0 * rate),
        .threshold = settings[setting].threshold,
        .window_size = CLAMP(lround(settings[setting].smoothing * rate), 1, ACE_SLICER_MAX_WINDOW),
    };
}

static void
add_edge(AceSlicer *self, double time)
{
    ace_signal_append(self->signal,
                      (guint32) CLAMP((time - self->edge) * self->tstates, 0, G_MAXINT32), 1);
    self->edge = time;
    self->high = !self->high;
}

void
ace_slicer_add(AceSlicer *slicer, const float *samples, gsize count, gsize stride)
{
    for (gsize i = 0; i < count; i++) {
        float sample = isfinite(samples[i * stride]) ? CLAMP(samples[i * stride], -1e5F, 1e5F) : 0;

        slicer->window_sum += (double) sample - slicer->window[slicer->window_at];
        slicer->window[slicer->window_at] = sample;
        slicer->window_at = slicer->window_at + 1 < slicer->window_size ? slicer->window_at + 1 : 0;

        /* The tiny terms keep a long silence out of the denormal numbers, which are slow. */
        double level = slicer->window_sum - slicer->offset + 1e-20;
        slicer->offset += level * slicer->offset_pace;
        slicer->loudness += (fabs(level) + 1e-9 - slicer->loudness) * slicer->loudness_pace;
        slicer->peak = MAX(slicer->loudness, slicer->peak * (1 - slicer->peak_pace));

        double away = slicer->high ? -level : level;
        if ((level > 0) != (slicer->last > 0))
            slicer->crossing = slicer->time - level / (level - slicer->last);
        if (away > MAX(slicer->threshold * slicer->loudness, FLOOR * slicer->peak))
            add_edge(slicer, slicer->crossing);
        slicer->last = level;
        slicer->time++;
    }
}

void
ace_slicer_finish(AceSlicer *slicer)
{
    add_edge(slicer, slicer->time);
}
