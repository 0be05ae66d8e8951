/* What the ROM's words do with values that may be addresses. */
#pragma once

#include "analysis/ace-primitives.h"
#include "native/link/ace-shape.h"

/* What has been seen of the words whose danger lies in what else the program does. Each is the
 * first word to use it, with @seen set. */
typedef struct {
    bool seen;
    const AceWord *by;
} AceSighting;

typedef struct {
    AceMarks *marks;
    AcePointsTo *graph;
    AceUser user;
    AceSighting queries, finds, interprets;
    bool loads_bytes;
} AceOperations;

void ace_operations_init(AceOperations *self, AceMarks *marks, AcePointsTo *graph);
void ace_operations_clear(AceOperations *self);

/* Returns false if @primitive never returns. */
bool ace_operations_run(AceOperations *self, const AcePrimitive *primitive, AceShape *shape,
                        AceFrame *frame);
