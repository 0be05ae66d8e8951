/* Makes one mistake at a time in a source, and counts those that the check finds. */
#pragma once

#include "check/ace-check.h"

typedef struct {
    guint made;   /* that change a depth */
    guint caught; /* by a warning in the word that has the mistake */
    guint echoed; /* by a new warning in some other word as well */
} MutationCount;

typedef struct {
    MutationCount commented, bare; /* by whether the word has a stack comment */
    GString *missed;               /* in words that have one, a line for each */
} Mutations;

/* Deletes a stack word, puts one in, or swaps one for another, at up to @most seeded places. Only
 * words that have no warning and whose effect is worked out are changed. */
void mutations_try(Mutations *mutations, const AceRom *rom, const char *file, const char *text,
                   guint most);
