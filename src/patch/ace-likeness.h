/* Which segment of one build is which of another, and whether it has changed. */
#pragma once

#include "patch/ace-build.h"

typedef struct {
    const AceBuild *before, *after;
    int *successors;   /* for each segment of the first, its index in the second, or -1 */
    int *predecessors; /* and the other way */
} AceLikeness;

/* Segments are paired by name. One that is gone is paired with a new one that is used in its place,
 * as it has only been renamed. */
AceLikeness *ace_likeness_new(const AceBuild *before, const AceBuild *after);
void ace_likeness_free(AceLikeness *likeness);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(AceLikeness, ace_likeness_free)

/* These are for the segment @index of the second build, which must have a predecessor. */

/* Whether it means the same, wherever it and the other words lie. Its name does not count. */
bool ace_likeness_is_same(const AceLikeness *likeness, guint index);

/* The same for one of its bytes, if it has kept its size. */
bool ace_likeness_is_same_at(const AceLikeness *likeness, guint index, guint offset);
