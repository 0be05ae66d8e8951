/* An exact profiler: it sees every word entered, by the stops of ace-trace.h, and keeps a shadow
 * call stack.
 *
 * Every T-state belongs to the innermost of the user's words that is running. So a word's own time
 * includes the ROM's words that it calls, and any interrupt; its total adds the user's words too.
 */
#pragma once

#include "compile/ace-session.h"
#include "compile/ace-source-map.h"

typedef struct {
    char *name;
    AceLocation where; /* the line is 0 if it has no source */
    guint64 calls, own, total;
    guint64 returns, returned; /* its outermost calls that have come back, and their T-states */
} AceWordCost;

typedef struct {
    AceLocation where;
    guint64 runs; /* of its busiest cell */
    guint64 own;
    guint16 code_field; /* of its first word, or 0 for a line of assembly */
} AceLineCost;

typedef struct AceProfile AceProfile;

/* @map must outlive it. */
AceProfile *ace_profile_new(AceSourceMap *map);
void ace_profile_free(AceProfile *profile);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(AceProfile, ace_profile_free)

/* To be called at each stop of a session that has the stops of ace_trace_arm(), unless it is
 * building a program. */
void ace_profile_observe(AceProfile *profile, const AceMachine *machine);

/* Sees to both for a session that has no debugger. */
void ace_profile_attach(AceProfile *profile, AceSession *session);

/* The sum of all own times. */
guint64 ace_profile_get_tstates(const AceProfile *profile);

/* An AceWordCost for each word that has run, and each that is written in Forth and has not. The
 * costliest in own time is first. */
GArray *ace_profile_list_words(AceProfile *profile, const AceMachine *machine);

/* An AceLineCost for each line that has something to run. A native word's is that of its name. */
GArray *ace_profile_list_lines(AceProfile *profile, const AceMachine *machine);

/* How many times as fast a call of the word is as it was in the costs of an @earlier profile, or 0
 * if that is not known. */
double ace_profile_gain(const AceWordCost *cost, const GArray *earlier);
