/* What the ROM's words do with values that may be addresses. */
#pragma once

#include "analysis/ace-primitives.h"
#include "native/link/ace-shape.h"

/* Whether the program uses a word that is dangerous only together with others, such as QUERY with
 * FIND, and the first of its words to do so. */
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
    gint64 code_work; /* that has been spent on the stack effects of machine code */
} AceOperations;

/* What the machine code at @address does to the data stack. */
void ace_operations_run_code(AceOperations *self, guint16 address, AceShape *shape,
                             AceFrame *frame);

/* Returns false if @primitive never returns. */
bool ace_operations_run(AceOperations *self, const AcePrimitive *primitive, AceShape *shape,
                        AceFrame *frame);
