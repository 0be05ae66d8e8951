/* Hot code replacement: puts segments of a build into an Ace that is running an earlier one.
 *
 * A thread that nothing is using is overwritten, and a native word is pointed at new code. Any
 * other word gets a new copy, and its callers are relinked to that. So a call that is in progress
 * can finish. The room comes from ace-heap.h. It requires a moment that ace_moment_is_safe()
 * allows, and leaves a dictionary that the ROM can search and save. */
#pragma once

#include "patch/ace-build.h"
#include "patch/ace-heap.h"

/* What has become of a segment in the running Ace. */
typedef struct {
    guint16 place; /* of its start, or 0 if it is not there */
    guint16 link;  /* in its header, by which it is known to be there still */
    guint16 room;  /* for it to be written over */
    guint16 code;  /* of a native word, or else 0 */
    guint16 code_size;
    bool embedded;       /* native code may have a copy of some version, or call that directly */
    bool hooked;         /* see ace-hook.h */
    bool is_diverted_to; /* by hooks, so that it must not be written over */
    bool is_thawed;      /* it is a main loop that has gone on as a thread, and stays one */
    bool is_inlined;     /* by the last patch */
    bool is_pinned;      /* native code may have this place as a plain number */
    bool is_crowded_out; /* it is a thread only for want of room */
} AcePlacement;

/* Whether the processor is in its code or its thread, or will come back there. The first is for a
 * moment that ace_moment_is_safe() allows, and the second, which is slower, for any. */
bool ace_placement_is_running(const AcePlacement *placement, const AceMachine *machine);
bool ace_placement_goes_on(const AcePlacement *placement, const AceMachine *machine);

/* Of a movable body, in an array: whether it has left the word before it. */
static inline bool
ace_placement_is_displaced(const AcePlacement *body)
{
    return body->place && body->place != body[-1].place + ACE_HANDLE_SIZE;
}

typedef enum {
    ACE_PATCH_KEEP,
    ACE_PATCH_AS_BUILT,
    ACE_PATCH_NATIVE, /* if that can be done */
} AcePatchAction;

/* @placements and @wanted have one for each segment. Those that are needed and not there are put in
 * too, and @wanted is changed to say so. On failure this gives the problem, and @machine and @heap
 * are spoilt.
 */
AceDiagnostic *ace_patcher_apply(AceMachine *machine, AceHeap *heap, const AceBuild *build,
                                 AcePlacement *placements, AcePatchAction *wanted);

/* The byte of the build at @address, as it is to be in the running Ace. */
guint8 ace_patcher_byte(const AceBuild *build, const AcePlacement *placements, guint address);

/* Marks in @wanted whatever the byte at @address leads to, if that is not there. */
void ace_patcher_need(const AceBuild *build, const AcePlacement *placements, guint address,
                      AcePatchAction *wanted);
