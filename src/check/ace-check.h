/* Compiles a source on an Ace of its own, and finds all that is wrong with it in one pass.
 *
 * A check keeps checkpoints, from which a later check or a Run of a similar source can start. It
 * does not change once it is made, so it may be shared between threads. */
#pragma once

#include "check/ace-stack-check.h"
#include "compile/ace-feeder.h"

typedef struct AceCheck AceCheck;
struct AceCheck {
    AceSource *source;
    GPtrArray *problems;   /* of AceDiagnostic, the reader's among them, in the order met; then the
                              stack's */
    AceFeedState state;    /* the worst: failed, then stalled, then done; or stopped if cancelled */
    guint *sizes;          /* of what each of the source's definitions made, or 0 */
    guint first_fed;       /* the phrase that it started from */
    AceStackCheck *stacks; /* or NULL. Its source is this one with its syntax repaired. */
    GArray *code;          /* from ace_linker_place(), or NULL */

    /*< private >*/
    AceCheck *mended; /* which owns that, or NULL */
    AceRom rom;
    guint reader_problems; /* which come first */
    GPtrArray *checkpoints;
};

/* Takes @source. @earlier and @cancellable may be NULL. */
AceCheck *ace_check_new(const AceRom *rom, AceSource *source, const AceCheck *earlier,
                        double max_seconds, GCancellable *cancellable);
AceCheck *ace_check_ref(AceCheck *check);
void ace_check_unref(AceCheck *check);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(AceCheck, ace_check_unref)

/* The last of its checkpoints that holds for @source too, or NULL. Nothing before it fails, waits,
 * or would be run at the Ace's real speed. @check may be NULL. */
const AceCheckpoint *ace_check_find_checkpoint(const AceCheck *check, const AceRom *rom,
                                               const AceSource *source);
