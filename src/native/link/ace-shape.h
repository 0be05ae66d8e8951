/* The two stacks at one place in a thread, with the node of the points-to graph that stands for
 * each cell. */
#pragma once

#include "native/link/ace-points-to.h"

#define ACE_SHAPE_CELLS 24

/* A number that is known; or the values of @node, with @number and an index in @range added. With
 * no node it is @number and that index alone, and a range with no span is then any multiple of its
 * stride. */
typedef struct {
    AceNode node;
    guint16 number;
    guint16 word; /* if it is known: the index of the word that it moves with, or 0 */
    AceRange range;
    bool known;
    bool byte; /* each value of the node is under 256 */
} AceTerm;

typedef struct {
    AceTerm data[ACE_SHAPE_CELLS], returns[ACE_SHAPE_CELLS]; /* from the bottom up */
    guint depth, return_depth;
    guint taken; /* how many of its caller's cells have come to be among those */
    bool lost;   /* the cells beneath these are untracked, and not known to be its caller's */
} AceShape;

/* A word as its callers see it. */
typedef struct {
    AcePointsTo *graph;
    const AceWord *word;
    AceNode inputs[ACE_SHAPE_CELLS]; /* from the top down, each 0 until it is taken */
    guint32 altered;                 /* a bit for each whose node has other values too */
    guint first_untracked;           /* the inputs from this one down become untracked */
    bool fixed_returns; /* it has no R>, so no loop alters a cell of the return stack */
    bool tangled;       /* a loop changes the depth */
    bool digs;          /* into its caller's return stack */
    bool leaves_early;  /* it calls a word that does */
} AceFrame;

AceTerm ace_term_number(guint16 number);
AceTerm ace_term_of(AceNode node);

static inline bool
ace_term_is_number(AceTerm term)
{
    return term.known && !term.word;
}

/* If @term is a plain number with known bounds, sets @bounds to that with no node. */
bool ace_term_bounds(AceTerm term, AceTerm *bounds);

/* One that stands for both. */
AceTerm ace_term_join(AcePointsTo *graph, AceTerm one, AceTerm other);

/* A node with just the values of @term. */
AceNode ace_term_node(AcePointsTo *graph, AceTerm term);

/* Gives the values of @term to @node. */
void ace_term_send(AcePointsTo *graph, AceTerm term, AceNode node);
void ace_term_untrack(AcePointsTo *graph, AceTerm term);

void ace_shape_push(AceShape *shape, AceFrame *frame, AceTerm term);
AceTerm ace_shape_pop(AceShape *shape, AceFrame *frame);
void ace_shape_push_return(AceShape *shape, AceFrame *frame, AceTerm term);

/* The cell @down from the top of the return stack. */
AceTerm ace_shape_peek_return(const AceShape *shape, AceFrame *frame, guint down);

/* Makes the whole data stack untracked. */
void ace_shape_lose(AceShape *shape, AceFrame *frame);

/* Makes @shape stand for @other too. */
void ace_shape_join(AceShape *shape, AceFrame *frame, const AceShape *other);

/* Gives each cell a node of its own, for the values that come round a loop. */
void ace_shape_open(AceShape *shape, AceFrame *frame);

/* Takes @shape round to the @head of its loop, which has been opened. */
void ace_shape_close(const AceShape *head, AceFrame *frame, const AceShape *shape);
