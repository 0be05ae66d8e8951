/* What the parts of the analysis share: ace-analysis.c sets it up and gives the answers,
 * ace-analysis-words.c follows one word, and ace-analysis-groups.c settles those that call each
 * other. */
#pragma once

#include "analysis/ace-analysis.h"

#define SPARE_WORK 1000000

/* A word whose body and comment disagree has either wrong, and its callers were written for one or
 * the other. So they are followed both ways, and a caller has a fault of its own only if it is
 * wrong in both. A word with any other fault is taken at its comment in both. The effects that are
 * stated come from neither, but from the words as they are. */
typedef enum {
    AS_IT_IS,
    BY_BODY,
    BY_COMMENT,
    VIEWS
} View;

/* One part of a word. */
typedef struct {
    const AceWord *word;
    AcePart part;
    AceFlow *flow;      /* or NULL */
    GArray *calls;      /* the numbers of routines */
    GArray *addresses;  /* from ace_patches_note(), or NULL */
    char *comment_text; /* from its notes, or NULL */
    bool kept;          /* from an earlier analysis, with its effect, so it has no flow */
    AceDoubt doubt;     /* whatever its flow may say */
    AceStackComment *comment;
    AceEffect *effects;          /* for each view. It is counted, as a kept routine shares it. */
    AceStackFault faults[VIEWS]; /* in the end the first is the one to report */
    bool has_source;
    bool reads_code;
    bool spoilt; /* it has a fault, or calls a word that is spoilt */
} Routine;

struct AceAnalysis {
    const AceDictionary *dictionary;
    Routine **routines; /* ACE_PARTS for each word, of which any may be NULL */
    guint count;
    guint8 *patches;
    AceAliases *aliases;
    guint spare_work;
};

guint ace_routine_number(const AceWord *word, AcePart part);
Routine *ace_routine_of(const AceAnalysis *self, const AceWord *word, AcePart part);
const AceEffect *ace_routine_effect(const AceAnalysis *self, const AceWord *word, AcePart part,
                                    View view);

/* Gives @effect the outcomes of the routine's comment, if it has one that can be trusted. */
bool ace_routine_trust_comment(const Routine *routine, AceEffect *effect);

/* Its effect, by those of the words that it calls as they now stand. Any fault is noted. */
AceEffect ace_routine_follow(AceAnalysis *self, Routine *routine, View view);

/* @group has the numbers of routines. */
void ace_routines_solve(AceAnalysis *self, const GArray *group);
