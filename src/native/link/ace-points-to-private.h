#pragma once

#include "native/link/ace-points-to.h"

typedef struct {
    AceUser user;
    AceNode other;
    guint next; /* of the same node's, or 0 */
    guint done; /* how many of that node's values it has carried */
    guint16 amount;
    AceRange range;
    guint8 kind;
} Link;

typedef struct {
    GArray *values;  /* the guint16 number of each, or NULL */
    GByteArray *has; /* a bit for each number, once it has more than a few */
    guint links;
    bool waiting;
} Node;

struct AcePointsTo {
    AceMarks *marks;
    GArray *nodes, *links;
    GArray *waiting; /* of AceNode */
    AceNode *tables; /* by index: what a word holds at the start, at any offset. 0 until needed. */
    AceNode *sources, *sinks; /* by the index of a row, or 0 for all data: what is fetched from it,
                                 and stored in it. Likewise. */
    AceUser user;
    GArray *values; /* of AceProvenance: each that there is, by its number */
    GHashTable
        *known; /* from a key to the number of a value, to a shared node, or to 1 for a link */
    guint work;
};

/* Does with @value what @link does, which is more than copy it. */
void ace_points_to_transfer(AcePointsTo *graph, const Link *link, AceProvenance value);

/* The same, for a link that adds to it. */
void ace_points_to_transfer_offset(AcePointsTo *graph, const Link *link, AceProvenance value);
