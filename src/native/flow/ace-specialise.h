/* A partial evaluator, which writes the steps of a callee as they run at one call.
 *
 * The call's return address and its operand are known there. Known values are followed through both
 * stacks, and paths that differ in them are kept apart (polyvariant specialisation). A fetch from
 * an operand becomes a literal, and a return to a known address becomes a jump.
 *
 * What is written keeps every cell of both stacks in its place. An address in the thread is written
 * as 0, which is sound because it is proved that no step which is left makes use of it. */
#pragma once

#include "analysis/ace-flow.h"

/* A flow with other words taken into it. */
typedef struct {
    AceFlow *flow;     /* or NULL if the word has no such part */
    GPtrArray *relied; /* the words that must not be patched, if that is to be right */
    bool anchored;     /* it jumps by absolute addresses, so its thread cannot move */
} AceExpanded;

/* A flow that is being written. */
typedef struct {
    const AceDictionary *dictionary;
    const AceWord *const *rom_words; /* by AceRomId */
    const AceFlow *thread;           /* as it was read */
    AceExpanded *result;
    GArray *jumps; /* of guint: the steps of the result whose target is still a step of @thread */
    bool *data;    /* by address: see ace_expansion_is_data() */
} AceExpanding;

typedef enum {
    ACE_SPECIALISED,
    ACE_SPECIALISE_FAILED,
    ACE_SPECIALISE_AGAIN, /* the operand is now marked as data, so the whole flow is out of date */
} AceSpecialised;

/* Adds @callee's steps in place of the step @call of the thread. Nothing is added if it fails. */
AceSpecialised ace_specialise(AceExpanding *expanding, guint call, const AceExpanded *callee);
