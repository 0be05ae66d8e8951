/* From samples to a signal.
 *
 * Hiss is smoothed away, and any offset or hum filtered out. An edge counts once the level has
 * gone a fair way past zero, by the loudness of the moment, and is timed where it crossed. */
#pragma once

#include <glib.h>
#include <stdbool.h>

#define ACE_SLICER_SETTINGS 4 /* no one filter suits every recording, so there are a few to try */
#define ACE_SLICER_MAX_WINDOW 256

typedef struct {
    GArray *signal;
    double tstates; /* in a sample */
    double offset_pace, loudness_pace, peak_pace, threshold;
    float window[ACE_SLICER_MAX_WINDOW];
    guint window_size, window_at;
    double window_sum, offset, loudness, peak, last;
    double time, crossing, edge; /* in samples */
    bool high;
} AceSlicer;

/* The half-waves are appended to @signal. */
void ace_slicer_init(AceSlicer *slicer, int rate, guint setting, GArray *signal);
void ace_slicer_add(AceSlicer *slicer, const float *samples, gsize count, gsize stride);
void ace_slicer_finish(AceSlicer *slicer);
