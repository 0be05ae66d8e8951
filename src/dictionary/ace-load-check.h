/* Predicts what the original ROM's LOAD does to a dictionary, with no need of that ROM.
 *
 * LOAD walks the words that it has read, to relocate them. The walk was found by experiment, and
 * docs/tapes.md gives its rule. This repeats it, and stops at the first byte that would change. */
#pragma once

#include "dictionary/ace-dictionary.h"

typedef enum {
    ACE_LOAD_UNCHANGED,
    ACE_LOAD_DAMAGED, /* it changes a byte, or never returns */
    ACE_LOAD_UNKNOWN, /* that depends on bytes which are not on the tape */
} AceLoadOutcome;

typedef struct {
    AceLoadOutcome outcome;
    const AceWord *culprit; /* the word that leads the walk astray, unless it is unchanged */
} AceLoadForecast;

/* For a tape of @dictionary, loaded into an empty Ace of @ram_kb. */
AceLoadForecast ace_load_forecast(const AceDictionary *dictionary, guint ram_kb);

/* The same for every Ace of at least @least_kb that the program fits. Gives a sentence and sets
 * @worst, or gives NULL if all of them load it unchanged. A dictionary that has problems of its
 * own is not judged. */
char *ace_load_explain(const AceDictionary *dictionary, guint least_kb, AceLoadForecast *worst);
