/* Follows every path through a flow graph, with what is known of the stacks.
 *
 * Paths that meet with the same depths are joined. Others are kept apart, each with its own values:
 * that is how ?DUP finds the IF that tests it, and how a loop of known length is counted out. The
 * nodes make a tree, by the first path that came to each. */
#pragma once

#include "analysis/ace-aliases.h"
#include "analysis/ace-flow.h"

#define ACE_WORK_FOR_STEP 32 /* a fair share */

typedef enum {
    ACE_NODE_PLACE, /* a run of steps starts here */
    ACE_NODE_EXIT,
    ACE_NODE_LAP, /* a path has gone back to the head of a loop */
} AceNodeKind;

typedef struct AceNode AceNode;
struct AceNode {
    AceNodeKind kind;
    guint step; /* that comes next; of an exit, the one that made it */
    guint last; /* of a place's run */
    AceStacks stacks;

    const AceNode *parent;
    guint generation;
    guint fork;   /* the last step of the parent's run */
    guint choice; /* there: the outcome of a word, or whether it jumped */
    bool forced;  /* there was no other */

    /*< private >*/
    AceNode *sibling; /* at the same step */
    bool queued;
};

typedef enum {
    ACE_MISHAP_NONE,
    ACE_MISHAP_EXIT,  /* it returns with cells of its own on the return stack */
    ACE_MISHAP_SHORT, /* it has used its return address as data */
    ACE_MISHAP_LOOP,  /* a loop comes round with more or less there */
} AceMishap;

typedef struct {
    const AceFlow *flow;
    GPtrArray *nodes; /* in the order that they were found */
    AceEffect effect;
    bool blind;      /* some path came to a step that cannot be followed */
    bool unfinished; /* as the work ran out */
    bool has_read;   /* machine code, for some step */
    GArray *drifts;  /* the heads of loops that were given up, as their depth would not settle */
    int reach;       /* the effect's takes, as far as the paths could be followed */
    guint16 *places; /* for each step that is a PICK or a ROLL, the last that it was given */
    bool *carried;   /* for each step, whether it has tested a value that a loop carried round */

    AceMishap mishap; /* the first, with its step and the stacks there */
    guint mishap_step;
    AceStacks mishap_stacks;
    int mishap_depth; /* that the return stack should have had */
} AcePaths;

/* One use of a later part. That of a compiler word may read its operands, and jump by them. That of
 * a definer is given its child's data as @operand, and 0 as @end. */
typedef struct {
    const AceMachine *machine;
    guint16 operand, end;
} AceSite;

/* Every step that runs a word must have its effect. @site may be NULL. Work beyond a fair share for
 * the flow's size is taken from @spare_work, which may be shared. */
AcePaths *ace_paths_follow(const AceFlow *flow, const AceSite *site, AceAliases *aliases,
                           guint *spare_work);

/* Where the time round that ends with @lap began; or NULL, if the loop was entered in its middle.
 */
const AceNode *ace_lap_find_start(const AceNode *lap);

void ace_paths_free(AcePaths *paths);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(AcePaths, ace_paths_free)
