/* The program that is in an Ace: its source, with the changes that it has been sent, and where each
 * part of that lies. It does not change once it is made, so it may be shared between threads. */
#pragma once

#include "patch/ace-patcher.h"

typedef struct {
    AceSource *source;
    AceBuild *build;          /* these three are NULL until it has been changed */
    AcePlacement *placements; /* one for each segment, and one more */
    AceHeap *heap;
    guint64 clock; /* of the Ace, when it was */
} AceRunning;

/* Takes @source. */
AceRunning *ace_running_new(AceSource *source);
AceRunning *ace_running_ref(AceRunning *running);
void ace_running_unref(AceRunning *running);

/* Where the segments of @build, which is of its source, lie in @machine. @rebuild is what made that
 * native or shrunk, or NULL. Gives NULL if they are not there. */
AcePlacement *ace_running_find_placements(const AceRunning *running, const AceBuild *build,
                                          const AceMachine *machine, const AceRebuild *rebuild);

/* A copy of its heap, which is in @machine if the placements are. */
AceHeap *ace_running_copy_heap(const AceRunning *running, const AceRebuild *rebuild);
