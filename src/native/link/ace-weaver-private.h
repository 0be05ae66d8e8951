#pragma once

#include "native/link/ace-weaver.h"

/* A short word with no branch is woven again at each call, so that 2DUP or +! does not mix up the
 * values of all its callers. This counts the steps of those that it calls too. */
#define LONGEST_INLINE 48

typedef struct {
    AceFlow *flow;
    AceFrame frame;
    AceShape *end; /* NULL if it never returns */
    guint length;  /* 0 unless it is woven at each call */
    bool done;
    bool open; /* it has been called before it was done */
} Routine;

struct AceWeaver {
    AceOperations *operations;
    AceMarks *marks;
    AceWeb *web;
    Routine *routines; /* ACE_PARTS for each word, by index */
};

typedef struct {
    AceWeaver *weaver;
    AceFrame *frame;
    AceShape shape;
    bool live; /* the step before leads on to this */
} Pass;

Routine *ace_weaver_routine(const AceWeaver *weaver, const AceWord *word, AcePart part);

void ace_weaver_set_user(AceWeaver *weaver, AceUser user);

/* The thread that @step runs, or NULL. */
Routine *ace_weaver_callee(const AceWeaver *weaver, const AceStep *step);

/* Takes a @step that is no branch, with all that it calls. */
void ace_weaver_run_step(Pass *pass, const AceStep *step);
