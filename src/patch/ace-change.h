/* A change to a program while it runs. docs/live.md says what it does for the user.
 *
 * The source that the program has and the one that it is to have are each compiled on a fresh Ace.
 * What differs between the two dictionaries is then put into the running one. So a word changes
 * whenever a clean build would change it, and not only when its own text does. */
#pragma once

#include "patch/ace-merge.h"
#include "patch/ace-running.h"

typedef struct {
    AceRunning *running;    /* that it is a change to */
    AceDiagnostic *problem; /* or NULL. Its place is in the edited text. */
    bool is_mistake;        /* in the source, so that a fresh Run would fail too */
    bool is_lost;           /* or else: the Ace's words are not those of that program */
    bool skips_lines;       /* as in an AceMerge */

    /* Once it has been made, the labels of: */
    GPtrArray *changed;    /* the words that differ */
    GPtrArray *unfinished; /* those that were running, and go on as they were until they return */
    GPtrArray *slowed;     /* those that were native, and go on as threads */

    GArray *old_versions; /* an AcePlacement for each place where an unfinished word goes on */

    /*< private >*/
    AceMerge *merge;
    AceBuild *before; /* unless the program has its own */
    AceBuild *after;
    AcePlacement
        awaited; /* a running word whose room could be used again; or else its place is 0 */
    GArray *awaited_tables; /* of AceBlock, while the program is at work on them; or NULL */
    guint64 patience;       /* the clock up to which those wait for a moment between two words */
    bool waits_to_be_native, is_hurried;
} AceChange;

/* As for ace_merge_new(), and gives NULL when that does. */
AceChange *ace_change_new(AceRunning *running, const AceSource *edited, const AceLines *chosen,
                          guint count);
void ace_change_free(AceChange *change);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(AceChange, ace_change_free)

/* Does the compiling, in any thread. It may set the problem. */
void ace_change_prepare(AceChange *change, const AceRom *rom, GCancellable *cancellable);

/* Makes it, at a moment that ace_moment_is_safe() allows. @rebuild may be NULL. Gives the program
 * as it now is; or else NULL, with the problem set and @machine as it was. It may be tried again.
 */
AceRunning *ace_change_make(AceChange *change, AceMachine *machine, const AceRebuild *rebuild);

/* Whether it has failed for want of room that it will not need once some word has returned, or as
 * the program is at work on a table; and whether that is still so. */
bool ace_change_may_fit_later(const AceChange *change);
bool ace_change_must_wait(const AceChange *change, const AceMachine *machine);

/* From now on it puts in threads at once, if native code would fit only after a wait. */
void ace_change_hurry(AceChange *change);

/* Sets a problem that has no place. */
void ace_change_refuse(AceChange *change, const char *message);
