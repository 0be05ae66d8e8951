#include "analysis/ace-forks.h"

#define MAX_NARROWINGS 64

typedef struct {
    const AceNode **nodes; /* from where the two paths part */
    guint count, at;
} Trail;

static const AceNode *
find_common(const AceNode *one, const AceNode *other)
{
    while (one != other) {
        if (one->generation > other->generation)
            one = one->parent;
        else
            other = other->parent;
    }
    return one;
}

static Trail
trace(const AceNode *common, const AceNode *end)
{
    Trail trail = {.count = end->generation - common->generation};

    trail.nodes = (const AceNode **) g_new0(gpointer, trail.count);
    g_assert(trail.count > 0);
    for (guint i = trail.count; i-- > 0; end = end->parent)
        trail.nodes[i] = end;
    return trail;
}

static bool
is_at_end(const Trail *trail)
{
    return trail->at + 1 == trail->count;
}

static bool
are_together(const Trail *trails)
{
    const AceNode *one = trails[0].nodes[trails[0].at];
    const AceNode *other = trails[1].nodes[trails[1].at];

    return one->kind == other->kind && one->step == other->step;
}

/* Moves both on to the first step that they share, or to their ends. */
static void
rejoin(Trail *trails, guint steps)
{
    g_autofree guint *reached = g_new0(guint, steps); /* by the second: one more than where */

    for (guint i = trails[1].count - 1; i-- > trails[1].at;)
        reached[trails[1].nodes[i]->step] = i + 1;
    while (!is_at_end(&trails[0]) && !reached[trails[0].nodes[trails[0].at]->step])
        trails[0].at++;
    trails[1].at = is_at_end(&trails[0]) ? trails[1].count - 1
                                         : reached[trails[0].nodes[trails[0].at]->step] - 1;
}

static void
note_nodes(const AceNode **nodes, const Trail *trails)
{
    for (guint i = 0; i < 2; i++)
        nodes[i] = trails[i].nodes[trails[i].at];
}

/* After the first, a parting counts only if the paths were bound to part there, by a value that
 * they had brought with them. The last such is to blame: "?DUP IF" is judged at its IF. */
static AceFork
compare(const AcePaths *paths, const AceNode *one, const AceNode *other)
{
    const AceNode *common = find_common(one, other);
    Trail trails[] = {trace(common, one), trace(common, other)};
    AceFork fork = {ACE_FORK_HAZY, common->last, {one, other}, {one, other}};
    const AcePrimitive *primitive = ace_flow_step(paths->flow, fork.step)->primitive;

    if (primitive && primitive->moves)
        fork.kind = ACE_FORK_UNTESTED;
    while (!primitive || primitive->moves) {
        const AceNode *first[2];

        note_nodes(first, trails);
        if (!are_together(trails)) {
            bool at_once = first[0]->parent == common;

            rejoin(trails, paths->flow->steps->len);
            if (at_once || (first[0]->forced && first[1]->forced)) {
                fork = (AceFork){ACE_FORK_BRANCH, first[0]->fork, {first[0], first[1]}, {NULL}};
                note_nodes(fork.met, trails);
            }
        }
        if (is_at_end(&trails[0]) || is_at_end(&trails[1]))
            break;
        trails[0].at++;
        trails[1].at++;
    }
    g_free((gpointer) trails[0].nodes);
    g_free((gpointer) trails[1].nodes);
    return fork;
}

/* Of a path that came to the meeting by @side, and met another on the way that was as far from it.
 */
static bool
narrow(const AcePaths *paths, AceFork *fork, guint side)
{
    const AceNode *node = fork->met[side]->parent;
    int gap = fork->met[!side]->stacks.depth - fork->met[side]->stacks.depth;

    for (guint i = 0; i < paths->nodes->len; i++) {
        const AceNode *other = paths->nodes->pdata[i];

        if (other->kind != ACE_NODE_PLACE || other->step != node->step ||
            other->stacks.depth - node->stacks.depth != gap)
            continue;

        const AceNode *common = find_common(node, other);
        if (common == node || common == other || common->generation < fork->first[side]->generation)
            continue;

        AceFork inner = compare(paths, node, other);
        if (inner.kind == ACE_FORK_BRANCH) {
            *fork = inner;
            return true;
        }
    }
    return false;
}

/* Of nested branches, such as those of a CASE, the innermost that differ are to blame. */
AceFork
ace_fork_find(const AcePaths *paths, const AceNode *one, const AceNode *other)
{
    AceFork fork = compare(paths, one, other);

    for (guint i = 0; i < MAX_NARROWINGS && fork.kind == ACE_FORK_BRANCH; i++) {
        if (!narrow(paths, &fork, 0) && !narrow(paths, &fork, 1))
            break;
    }
    return fork;
}
