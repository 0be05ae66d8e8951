/* What is known of both stacks at one place in a word. Depths count from where the word began. */
#pragma once

#include "analysis/ace-effect.h"

#define ACE_RETURN_CELLS 24
#define ACE_MAX_LOOPS (ACE_RETURN_CELLS / 2)

typedef struct {
    gint8 depth; /* of the return stack, with its limit and its counter there */
    bool left;   /* by LEAVE, so this time round is the last */
} AceOpenLoop;

typedef struct {
    int depth, lowest;
    AceValue top[ACE_FOLLOWED_CELLS]; /* from the top down */
    AceTaint deep;                    /* of all the cells beneath those */
    guint16 zero_inputs, true_inputs; /* as in an AceOutcome */

    int return_depth, return_lowest; /* at -1, the word's own return address has been taken */
    AceValue returns[ACE_OUTER_CELLS + ACE_RETURN_CELLS]; /* from the bottom up */
    bool spent_return;                                    /* that address, as if it were data */
    guint open_loops;
    AceOpenLoop loops[ACE_MAX_LOOPS];
} AceStacks;

void ace_stacks_init(AceStacks *stacks);

void ace_stacks_push(AceStacks *stacks, AceValue value);
AceValue ace_stacks_pop(AceStacks *stacks);

/* @place counts from 1, as for the Forth words. */
void ace_stacks_pick(AceStacks *stacks, int place);
void ace_stacks_roll(AceStacks *stacks, int place);

/* Each gives false or NULL if it would go further than is followed. */
bool ace_stacks_push_return(AceStacks *stacks, AceValue value);
bool ace_stacks_pop_return(AceStacks *stacks, AceValue *value);
AceValue *ace_stacks_peek_return(AceStacks *stacks, int down);

/* Takes it as known that the cell @down from the top is true, or 0. Returns false if it is not. */
bool ace_stacks_assume(AceStacks *stacks, guint down, bool truth);

/* A @taint of a word that is called now, in its caller's terms. */
AceTaint ace_stacks_resolve(const AceStacks *stacks, AceTaint taint);

/* HERE may have gone down, so what it gave before may now be in the stack. */
void ace_stacks_forget_here(AceStacks *stacks);

/* Whether a word that is called now can end with @outcome, which is then taken as known. */
bool ace_stacks_admit(AceStacks *stacks, const AceOutcome *outcome);

/* Returns false if it goes further into the return stack than is followed. */
bool ace_stacks_apply(AceStacks *stacks, const AceOutcome *outcome);

/* What the word has done, if it returns now. Gives false if it would go somewhere else: with
 * @may_jump, somewhere that is not known. */
bool ace_stacks_conclude(const AceStacks *stacks, bool may_jump, AceOutcome *outcome);

/* Whether the two have the same depths, loops and return address, so that they can be joined. */
bool ace_stacks_are_level(const AceStacks *stacks, const AceStacks *other);

/* Leaves what holds of @other too. Returns true if that is less than was known. */
bool ace_stacks_join(AceStacks *stacks, const AceStacks *other);
