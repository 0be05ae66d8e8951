/* Runs one word on an Ace that is at its prompt, as a thread would, without the interpreter. */
#pragma once

#include "dictionary/ace-contract.h"
#include "machine/ace-machine.h"

#include <glib.h>

typedef enum {
    CALL_RETURNED,
    CALL_ERROR, /* with its number */
    CALL_ABORT,
    CALL_QUIT,
    CALL_RESTART,
    CALL_TOO_LONG,
    CALL_DISORDER, /* it returned, but with SP, IX or IY changed, or with interrupts off */
} CallEnd;

typedef struct {
    CallEnd end;
    guint error_number;
    guint64 tstates;
} CallResult;

/* For call_word(). */
AceWiring *call_wiring_new(void);

/* The code field of a word that CONTEXT leads to. There must be one. */
guint16 find_word(const AceMachine *machine, const char *name);

void push_cell(AceMachine *machine, guint16 value);
guint16 pop_cell(AceMachine *machine);
int stack_depth(const AceMachine *machine);
void empty_stack(AceMachine *machine);

/* However the word ends, the return stack is put back, so that another can be called. */
CallResult call_word(AceMachine *machine, AceWiring *wiring, guint16 code_field, guint64 limit);
