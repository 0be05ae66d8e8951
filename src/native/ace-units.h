/* The threads of a dictionary, as the compiler sees them. A unit is one part of one word. */
#pragma once

#include "analysis/ace-flow.h"
#include "native/flow/ace-delay-threads.h"
#include "native/ir/ace-code-calls.h"
#include "native/ir/ir-build.h"
#include "native/link/ace-pointers.h"
#include "native/z80/z80-code.h"

/* Why a unit stays a thread. */
typedef enum {
    ACE_REFUSAL_NONE,
    ACE_REFUSAL_ASKED,
    ACE_REFUSAL_CHANGED,
    ACE_REFUSAL_DAMAGED,
    ACE_REFUSAL_RETURN_STACK,
    ACE_REFUSAL_NESTED,
    ACE_REFUSAL_CALLS_WILD, /* @cause, which reaches into its callers' return stack */
    ACE_REFUSAL_CALLS_CODE, /* @cause, whose machine code cannot be followed */
    ACE_REFUSAL_UNKNOWN_CODE,
    ACE_REFUSAL_POINTER,
    ACE_REFUSAL_CALLS_POINTER, /* @cause, which uses the stack pointer */
    ACE_REFUSAL_OPERANDS,      /* of the compiler word @cause */
    ACE_REFUSAL_RELIES,        /* on @cause, which it has taken in and which may be patched */
    ACE_REFUSAL_DICTIONARY,    /* is changed by @cause */
    ACE_REFUSAL_DELAY,         /* that cannot be parted from the rest of it */
    ACE_REFUSAL_TANGLED,
    ACE_REFUSAL_TOO_LARGE,
} AceRefusal;

/* A bit for each input of a call, from the top. */
typedef struct {
    guint8 constant, small;
} AceKnown;

typedef struct {
    const AceWord *word;
    const AceExpanded *expanded;
    AceFlow *flow; /* a copy of that, less its delays; or NULL if it is no thread */
    GArray *calls; /* the numbers of units */
    const AceWord *cause;
    AcePart part;
    AceRefusal refusal;
    guint group; /* which it shares with those that it calls in a ring */

    /* From ace-hazards.c */
    guint reach; /* into the return stack, where 1 is its own return address */
    int shift;   /* the least that it leaves there, beyond what it found */
    bool obscure, shows_pointer;
    bool escapes; /* it may run any word, by EXECUTE or machine code */

    bool *hooks; /* for each step: whether it has one. Until they are chosen, whether it could. */
    bool hooked; /* at any */
    bool waits;  /* for the user, the clock or the ROM, so that a hook costs little beside it */
    bool recursive, selected;
    bool named;  /* by the user */
    bool called; /* by native code */
    bool has_code;

    /* For ace-inlining.c */
    bool loops;
    guint8 factors;  /* a bit for each input that leads to a factor or a divisor, from the top */
    guint bytes;     /* a guess at its code, with nothing inlined */
    double time;     /* likewise, at the T-states of one run, less its calls */
    double heat;     /* a guess at how often it runs, for each run of the program */
    float *weights;  /* for each step that calls, how often it does for each run of this */
    AceKnown *known; /* likewise */
    bool *inlines;   /* likewise */

    GArray *surveyed; /* for ace-weighing.c */

    IrSignature *delays; /* for each step, or NULL: it has a @word where the step runs a delay */
    IrSignature signature;
    Z80Code *code;
    Z80Code *entry; /* that calls that from a thread, unless it is entered so itself */
} AceUnit;

typedef struct {
    const AceDictionary *dictionary;
    const AcePointers *pointers;
    AceUnit *all; /* ACE_PARTS for each word */
    guint count;
    GPtrArray *groups; /* from ace_call_order_find() */
    AceDelayThreads *delay_threads;
    AceCodeCalls *code_calls;
    bool by_rom[ACE_ROUTINE_WORDS]; /* from ace-weighing.c: the words that do without their routines
                                     */
} AceUnits;

AceUnits *ace_units_read(const AceDictionary *dictionary, const AcePointers *pointers);
void ace_units_free(AceUnits *units);

static inline AceUnit *
ace_unit_of(const AceUnits *units, const AceWord *word, AcePart part)
{
    return &units->all[ACE_PARTS * word->index + part];
}

static inline AceUnit *
ace_unit_in(const AceUnits *units, const GArray *numbers, guint index)
{
    return &units->all[g_array_index(numbers, guint, index)];
}

/* The unit that @step runs, which for a definer's child is that definer's later part; or NULL. */
AceUnit *ace_unit_run_by(const AceUnits *units, const AceStep *step);

/* The same, if native code may call that or take it in. */
AceUnit *ace_unit_called_by(const AceUnits *units, const AceStep *step);

/* It keeps the first reason that it is given. */
void ace_unit_refuse(AceUnit *unit, AceRefusal refusal, const AceWord *cause);
char *ace_unit_explain(const AceUnit *unit);

static inline const IrSignature *
ace_unit_delay_at(const AceUnit *unit, guint step)
{
    return unit->delays && unit->delays[step].word ? &unit->delays[step] : NULL;
}

/* Its steps for ir_build(), with those of the units that it takes in. The number of a call is the
 * place of its step in its own flow, and so is the target of the step that heads a loop. */
GArray *ace_unit_spell(const AceUnits *units, const AceUnit *unit);

static inline bool
ace_unit_is_compiled(const AceUnit *unit)
{
    return unit->selected && unit->refusal == ACE_REFUSAL_NONE;
}
