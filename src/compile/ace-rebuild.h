/* Does for a source what its @native, @shrink and @keep ask, once its program is in an Ace. */
#pragma once

#include "native/ace-native.h"
#include "source/ace-source.h"

/* It does not change once it is finished, and may outlive its source. */
typedef struct {
    AceMachine threaded, machine; /* as it was, and as it has become */
    AceNativeReport *report;      /* or NULL, and then there is a problem */
    AceDiagnostic *problem;
    GPtrArray *warnings;    /* of AceDiagnostic */
    GPtrArray *assumptions; /* likewise: notes, each at the line that rests on it */
    GPtrArray *blockers;    /* likewise: each at a word that keeps several others threaded */
    AceLocation *places;    /* of each word of the report: its definition, or else line 0 */

    /*< private >*/
    struct AceRequest *request;
} AceRebuild;

/* @machine is at its prompt, with the phrases of @source before @next in it. */
AceRebuild *ace_rebuild_new(const AceMachine *machine, const AceSource *source, guint next);
AceRebuild *ace_rebuild_ref(AceRebuild *rebuild);
void ace_rebuild_unref(AceRebuild *rebuild);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(AceRebuild, ace_rebuild_unref)

/* Does the work, in this thread or in one of its own. */
void ace_rebuild_run(AceRebuild *rebuild);
void ace_rebuild_start(AceRebuild *rebuild);

/* Whether it has finished within that time. */
bool ace_rebuild_wait(AceRebuild *rebuild, gint64 microseconds);

/* Whether one that has finished has pinned words, before which the layer may have left a gap. */
bool ace_rebuild_may_gain_by_sliding(const AceRebuild *rebuild);

/* As ace_rebuild_new(), for one that closes those gaps; or NULL if that cannot be done. @spaced has
 * the same phrases, as ace-address-cells.h asks. */
AceRebuild *ace_rebuild_new_sliding(const AceMachine *machine, const AceSource *source, guint next,
                                    const AceMachine *spaced);

/* The rest are for one that has a report. */
const AceWordReport *ace_rebuild_word(const AceRebuild *rebuild, guint index);

/* The index of the newest word with that @label, in any case, or -1. */
int ace_rebuild_find(const AceRebuild *rebuild, const char *label);

/* Where the code field of a native @word was in the threaded machine, or 0. */
guint16 ace_rebuild_find_thread(const AceRebuild *rebuild, const AceWord *word);

/* The first tool that @text would run in @machine, or NULL: see ace-tools.h. */
const AceWordReport *ace_rebuild_find_tool(const AceRebuild *rebuild, const AceMachine *machine,
                                           const char *text);

/* "X stays threaded: ...", or NULL if there is nothing to say of that word. */
char *ace_rebuild_explain(const AceRebuild *rebuild, guint index);

/* The totals, as a sentence for each thing that was asked for. */
char **ace_rebuild_summarise(const AceRebuild *rebuild);

/* The assembly of every native word. */
char *ace_rebuild_list(const AceRebuild *rebuild);

/* An error for each name in those directives that is no word of @dictionary. @excused, if it is
 * set, passes over any that the source has tried to define. */
void ace_rebuild_check_names(const AceSource *source, const AceDictionary *dictionary, bool excused,
                             GPtrArray *problems);
