#pragma once

#include "native/link/ace-web.h"

typedef struct {
    AceUser user;
    AceNode other;
    guint next; /* of the same node's, or 0 */
    guint done; /* how many of that node's values it has carried */
    guint16 amount;
    guint8 kind;
} Link;

typedef struct {
    GArray *values; /* of AceProvenance, or NULL */
    guint links;
    bool waiting;
} Node;

struct AceWeb {
    AceMarks *marks;
    GArray *nodes, *links;
    GArray *waiting; /* of AceNode */
    AceNode *tables; /* by index: what a word holds at the start, at any offset. 0 until needed. */
    AceUser user;
    guint64 *slots; /* a hash set of the values and links that there are */
    guint size, used;
    guint work;
};

/* Does with @value what @link does. */
void ace_web_carry(AceWeb *web, const Link *link, AceProvenance value);
