/* The pages that the reader has been to, for Back and Forward, and how far each was scrolled. */
#pragma once

#include <glib.h>
#include <stdbool.h>

typedef struct {
    char *address;
    double scroll;
} AceVisit;

typedef struct AceVisits AceVisits;

AceVisits *ace_visits_new(void);
void ace_visits_free(AceVisits *visits);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(AceVisits, ace_visits_free)

/* The visit that is @steps from the present one, which is 0; or NULL. */
AceVisit *ace_visits_get(AceVisits *visits, int steps);

/* Makes that one the present one, if there is one. */
bool ace_visits_step(AceVisits *visits, int steps);

/* Goes on to @address, and forgets what was ahead. A page that was read before is taken up where it
 * was left. A search takes the place of a search, so that typing one makes a single visit. */
void ace_visits_add(AceVisits *visits, const char *address);
