/* Seeded programs in the habits of 1980s games: end pointers, biased tables, strides from record to
 * record, delays, strings, unused tools and words that must stay put. GO prints what they find. */
#pragma once

#include <glib.h>

char *habits_generate(guint32 seed, guint count);
