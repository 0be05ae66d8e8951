#pragma once

#include "native/link/ace-constraints.h"

/* A short word with no branch is analysed again at each call, so that 2DUP or +! does not mix up
 * the values of all its callers. This counts the steps of those that it calls too. */
#define LONGEST_INLINE 48

typedef struct {
    AceFlow *flow;
    AceFrame frame;
    AceShape *end; /* NULL if it never returns */
    guint length;  /* 0 unless it is analysed at each call */
    bool done;
    bool helps; /* as in an AceUser */
    bool open;  /* it has been called before it was done */
} Routine;

struct AceConstraints {
    AceOperations *operations;
    AceMarks *marks;
    AcePointsTo *graph;
    Routine *routines; /* ACE_PARTS for each word, by index */
};

typedef struct {
    AceConstraints *builder;
    AceFrame *frame;
    AceShape shape;
    bool live; /* the step before leads on to this */
} Pass;

Routine *ace_constraints_routine(const AceConstraints *builder, const AceWord *word, AcePart part);

void ace_constraints_set_user(AceConstraints *builder, AceUser user);

/* The thread that @step runs, or NULL. */
Routine *ace_constraints_callee(const AceConstraints *builder, const AceStep *step);

/* Takes a @step that is no branch, with all that it calls. */
void ace_constraints_run_step(Pass *pass, const AceStep *step);
