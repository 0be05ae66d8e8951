/* Chooses which words stay, which are native, and where they lie. It compiles and lays out the
 * program; if that does not fit, it gives up routines, and then leaves the coldest words as
 * threads, and tries again. Any room that is left goes to routines. In the end no word is native,
 * so there is always a plan. */
#pragma once

#include "native/ace-codegen.h"
#include "native/link/ace-slides.h"

/* Native code does not check its stacks. A program that may go deep keeps this many bytes for them,
 * or all that it had. */
#define ACE_AMPLE_STACK_ROOM 512

typedef struct {
    const AceDictionary *dictionary;
    const AcePointers *pointers;
    const AceRelocations *relocations;
    const guint *cuts;   /* as in ace-spent-halves.h */
    AceWish *wishes;     /* as they have been cut down, or NULL */
    AceCodegen *codegen; /* or NULL */
    AceLayout *layout;
    bool may_move; /* any word that is not pinned */
} AcePlan;

/* With NULL for @wishes nothing is native. Unless it @shrinks, every word keeps its address if the
 * program lets code go after its last word. */
AcePlan *ace_plan_new(const AceDictionary *dictionary, const AcePointers *pointers,
                      const AceRelocations *relocations, const guint *cuts, const AceWish *wishes,
                      bool hooks, bool shrinks);

/* Lays out again a @plan in which nothing is native, with its pinned words sliding. */
void ace_plan_slide(AcePlan *plan, const AceAddressCells *addresses);
void ace_plan_free(AcePlan *plan);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(AcePlan, ace_plan_free)

AceFate ace_plan_fate(const AcePlan *plan, const AceWord *word);

/* Why it was refused, or NULL. */
const char *ace_plan_reason(const AcePlan *plan, const AceWord *word);
