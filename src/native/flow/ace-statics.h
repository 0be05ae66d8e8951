/* The static values of a partial evaluator: what it knows of the cells on both stacks, and what a
 * step that it leaves in the flow does to them. */
#pragma once

#include "analysis/ace-flow.h"

/* Of a stack, from its top to the deepest of which anything is known. */
#define ACE_STATIC_CELLS 16

typedef enum {
    ACE_STATIC_UNKNOWN,
    ACE_STATIC_FLAG, /* 0 or 1 */
    ACE_STATIC_NUMBER,
    ACE_STATIC_OPERAND, /* an address in the thread, which has come from that of the operand */
    ACE_STATIC_RETURN,  /* or from the return address */
} AceStaticKind;

typedef struct {
    guint16 kind, number;
} AceStatic;

/* From the bottom up. Nothing is known of what lies beneath, and unused cells are zero. */
typedef struct {
    AceStatic cells[ACE_STATIC_CELLS];
    guint depth;
    guint escaped; /* a bit for each AceStaticKind that a step in the flow may have used */
} AceStaticStack;

typedef struct {
    AceStaticStack data, returns;
} AceStatics;

static inline bool
ace_static_is_address(AceStatic value)
{
    return value.kind >= ACE_STATIC_OPERAND;
}

void ace_static_push(AceStaticStack *stack, AceStatic value);
AceStatic ace_static_pop(AceStaticStack *stack);
AceStatic ace_static_peek(const AceStaticStack *stack, guint down);

/* Pops @count cells, which escape. */
void ace_static_use(AceStaticStack *stack, guint count);

/* The same for all. */
void ace_static_forget(AceStaticStack *stack);
void ace_static_keep_only_addresses(AceStaticStack *stack);
bool ace_static_holds_address(const AceStaticStack *stack);

/* Forgets the counter and the limit of a loop. */
void ace_statics_renew_counter(AceStatics *statics);

/* The one result of the primitive @step, as far as it is known. */
AceStatic ace_statics_calculate(const AceStatics *statics, const AceStep *step);

/* Takes a @step that is a literal or a primitive, and does not jump. */
void ace_statics_run(AceStatics *statics, const AceStep *step);

/* Whether the cells are the same. */
bool ace_statics_equal(const AceStatics *one, const AceStatics *other);
