/* T{ ... -> ... }T, judged from the Ace's data stack.
 *
 * The three words are served here, and not by Forth, so that they take none of the Ace's memory and
 * do not depend on its BASE or on any word that a program may have redefined. */
#pragma once

#include "machine/ace-machine.h"
#include "source/ace-source.h"

/* How one assertion came out. */
typedef struct {
    AceLocation where; /* from T{ to }T, or else the word that ran it */
    guint phrase;      /* the first of those */
    guint serial;      /* of that failure, or else of its first run: a test's count from 1 */
    char *message;     /* why it failed, or NULL */
} AceVerdict;

void ace_verdict_clear(gpointer verdict);

/* All zeros is none. */
typedef struct {
    AceMark last;        /* that it has been given, or ACE_MARK_NONE after }T */
    guint first;         /* the phrase that was running at T{ */
    guint serial;        /* how many have been opened */
    GArray *beneath;     /* of guint16: the stack at T{ */
    GArray *found;       /* what lay on that at -> */
    bool disturbs_stack; /* beneath */
} AceAssertion;

void ace_assertion_clear(AceAssertion *assertion);

/* Does what @mark does, while the phrase @running of @source runs. At }T it adds to @verdicts,
 * which has one for each place: the first failure there. Gives an error if @mark is out of turn. */
AceDiagnostic *ace_assertion_serve(AceAssertion *assertion, AceMark mark, AceMachine *machine,
                                   const AceSource *source, guint running, GArray *verdicts);

/* An error if it is unfinished, or else NULL. */
AceDiagnostic *ace_assertion_check_closed(const AceAssertion *assertion, const AceSource *source);

/* The mark whose stub has the cell at @cell, if any. A stub is a colon word with the mark's name
 * and only INVIS in it, which stands for the mark inside a test's definitions. */
AceMark ace_assertion_find_stub(const AceMachine *machine, guint16 cell);
