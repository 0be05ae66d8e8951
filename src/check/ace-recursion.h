/* Finds a word that calls itself for ever.
 *
 * On the Ace a word's name means that word as soon as its definition starts. So
 * ": SIZE SIZE 2 * ;" does not use an older SIZE, as it would in other Forths. Only what is certain
 * is reported: every path leads to the call, or some path makes it with nothing changed. */
#pragma once

#include "analysis/ace-analysis.h"

/* A message, or NULL. With a message, @cell is set to the call's among those of ace_thread_read().
 */
char *ace_recursion_check(const AceAnalysis *analysis, const AceWord *word, guint *cell);
