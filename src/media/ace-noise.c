#include "media/ace-noise.h"

#include "media/ace-half-waves.h"

#include <stdlib.h>

#define WAVES 128        /* in a stretch */
#define MOST_STRAYS 6    /* of those, that have none of the lengths */
#define FEWEST_ALIKE 6   /* that make a length */
#define MOST_LENGTHS 4   /* such as a leader, a 0 and a 1 */
#define FEWEST_CHANGES 8 /* from one period to the next, whatever the period */
#define LONGEST_PERIOD 16
#define GAP 1.1    /* between two lengths, at the least */
#define SPREAD 1.3 /* within one, at the most */

typedef struct {
    guint32 shortest, longest;
} Length;

static int
compare_waves(const void *first, const void *second)
{
    return (*(const guint32 *) first > *(const guint32 *) second) -
           (*(const guint32 *) first < *(const guint32 *) second);
}

/* Gives how many @lengths there are, or 0 if the waves do not keep to a few. */
static guint
find_lengths(const guint32 *waves, Length *lengths)
{
    guint32 sorted[WAVES];
    guint count = 0;
    guint strays = WAVES;

    memcpy(sorted, waves, sizeof sorted);
    qsort(sorted, WAVES, sizeof *sorted, compare_waves);
    for (guint first = 0, end = 1; end <= WAVES; end++) {
        if (end < WAVES && sorted[end] <= GAP * sorted[end - 1])
            continue;

        /* The odd wave at either edge does not widen it. */
        guint alike = end - first;
        guint32 middle = sorted[first + alike / 2];
        guint edge = alike / 16;
        bool tight = sorted[end - 1 - edge] <= SPREAD * sorted[first + edge];

        if (alike > WAVES / 2 &&
            ABS((gint64) middle - 2 * (gint64) ACE_SIGNAL_LEADER) < ACE_SIGNAL_LEADER / 4)
            return 0; /* the Ace's own leader, with edges gained or lost */
        if (alike >= FEWEST_ALIKE && tight && middle < ACE_SIGNAL_SILENCE && count < MOST_LENGTHS) {
            lengths[count++] = (Length){sorted[first], sorted[end - 1]};
            strays -= alike;
        }
        first = end;
    }
    return strays <= MOST_STRAYS ? count : 0;
}

static bool
carries_data(const guint32 *halves)
{
    guint32 waves[WAVES];
    Length lengths[MOST_LENGTHS];
    guint8 kinds[WAVES] = {0}; /* which length each has, from 1 */

    for (gsize i = 0; i < WAVES; i++)
        waves[i] =
            MIN(halves[2 * i], ACE_SIGNAL_SILENCE) + MIN(halves[2 * i + 1], ACE_SIGNAL_SILENCE);

    guint count = find_lengths(waves, lengths);
    for (guint i = 0; i < WAVES; i++) {
        for (guint n = 0; n < count; n++) {
            if (waves[i] >= lengths[n].shortest && waves[i] <= lengths[n].longest)
                kinds[i] = n + 1;
        }
    }
    for (guint period = 1; period <= LONGEST_PERIOD; period++) {
        guint changes = 0;

        for (guint i = period; i < WAVES; i++)
            changes += kinds[i] && kinds[i - period] && kinds[i] != kinds[i - period];
        if (changes < FEWEST_CHANGES)
            return false;
    }
    return true;
}

/* A wave may start at either edge, so each step is of an odd number. */
bool
ace_noise_is_noise(const guint32 *halves, gsize count)
{
    for (gsize at = 0; at + 2 * (gsize) WAVES <= count; at += WAVES / 4 + 1) {
        if (carries_data(halves + at))
            return false;
    }
    return true;
}
