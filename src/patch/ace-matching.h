/* Which segment of one build is which of another, and whether it has changed. */
#pragma once

#include "patch/ace-build.h"

typedef struct {
    const AceBuild *before, *after;
    int *successors;   /* for each segment of the first, its index in the second, or -1 */
    int *predecessors; /* and the other way */
} AceMatching;

/* Segments are paired by name. One that is gone is paired with a new one that is used in its place,
 * as it has only been renamed. */
AceMatching *ace_matching_new(const AceBuild *before, const AceBuild *after);
void ace_matching_free(AceMatching *matching);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(AceMatching, ace_matching_free)

/* These are for the segment @index of the second build, which must have a predecessor. */

/* Whether it means the same, wherever it and the other words lie. Its name does not count. */
bool ace_matching_is_same(const AceMatching *matching, guint index);

/* The same for one of its bytes, if it has kept its size. */
bool ace_matching_is_same_at(const AceMatching *matching, guint index, guint offset);
