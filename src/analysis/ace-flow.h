/* A thread as a flow graph: its steps, and where each may lead. */
#pragma once

#include "analysis/ace-primitives.h"
#include "dictionary/ace-thread.h"

typedef enum {
    ACE_PART_OWN,   /* what runs when the word is named */
    ACE_PART_LATER, /* what follows DOES> or RUNS>, and is given an address */
    ACE_PARTS
} AcePart;

typedef struct {
    AceOp op;
    guint cell;                    /* its place among those of ace_thread_read() */
    AceRomId rom;                  /* its @primitive, or the word that compiled its nameless cell */
    const AceWord *word;           /* that it runs, or NULL */
    AcePart part;                  /* of that word */
    const AcePrimitive *primitive; /* if that is the ROM's */
    const AceEffect *effect; /* of that word. For one of the user's it is NULL until it is set. */
    guint16 number;
    guint16 operand, end; /* as in an AceCell */
    guint target;         /* the step that it may jump to */
    bool joins;           /* a jump leads here */
    bool heads_loop;      /* from further on */

    /* Only in a flow that has had other words' steps taken into it */
    const AceWord *origin; /* whose step it was, or NULL */
    const AceWord
        *holder; /* for a number that is the address of an operand: whose thread has that */
} AceStep;

typedef struct {
    GArray *steps;       /* of AceStep. The last never leads on to another. */
    const AceWord *word; /* or NULL, if it was made by hand */
    AcePart part;
    const AceDictionary *code; /* in which machine code that it calls may be read, or NULL */
    GPtrArray *effects;        /* that belong to one step alone, and are freed with it */
} AceFlow;

/* NULL if @word has no such part. */
AceFlow *ace_flow_read(const AceDictionary *dictionary, const AceWord *word, AcePart part);
AceFlow *ace_flow_copy(const AceFlow *flow); /* which may be NULL */
void ace_flow_free(AceFlow *flow);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(AceFlow, ace_flow_free)

/* To make one by hand: add steps, set their targets, and finish it. A target that is
 * too large leads nowhere. */
AceFlow *ace_flow_new(AcePart part);
AceStep ace_step_for_word(const AceWord *word, AcePart part);
void ace_flow_finish(AceFlow *flow);

AceStep *ace_flow_step(const AceFlow *flow, guint index);

/* The step whose cell is at @address, or else the last. */
guint ace_flow_find(const AceFlow *flow, guint address);

/* Notes that the step @from may lead to @to. */
void ace_flow_link(AceFlow *flow, guint from, guint to);

/* The number that a literal or a constant leaves, or -1 for any other step. */
int ace_step_constant(const AceDictionary *dictionary, const AceStep *step);

/* The Forth word that it was written as, in UTF-8. */
const char *ace_step_name(const AceStep *step);
