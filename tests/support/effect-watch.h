/* Holds the effects that an analysis states against what the words do on a running Ace. */
#pragma once

#include "analysis/ace-analysis.h"
#include "compile/ace-session.h"

typedef struct {
    guint64 calls;    /* that have been judged */
    GHashTable *seen; /* the words among those */
    char *lie;        /* the first, or NULL */

    /*< private >*/
    const AceAnalysis *analysis;
    AceSession *session;
    GArray *open;
} EffectWatch;

/* A call is judged when it returns to a thread. The dictionary must stay as it was analysed. */
EffectWatch *effect_watch_new(const AceAnalysis *analysis, AceSession *session);
void effect_watch_free(EffectWatch *watch);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(EffectWatch, effect_watch_free)
