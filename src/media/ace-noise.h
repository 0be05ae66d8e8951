/* Tells a recording's noise from a signal in some code other than the Ace's.
 *
 * Data is waves of a few distinct lengths, in an order that does not repeat. Hiss has every length,
 * a whine or a beep has one, and hum has a few in a fixed order. */
#pragma once

#include <glib.h>
#include <stdbool.h>

/* Whether no stretch of these half-waves carries data. */
bool ace_noise_is_noise(const guint32 *halves, gsize count);
