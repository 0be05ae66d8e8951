/* Judges the paths through a word, and says what is wrong with it. There is at most one fault. */
#pragma once

#include "analysis/ace-paths.h"

#define ACE_FAULT_AT_NAME G_MAXUINT

typedef enum {
    ACE_FAULT_NONE,
    ACE_FAULT_BRANCHES, /* or exits, that leave different depths */
    ACE_FAULT_LOOP,
    ACE_FAULT_RETURN,
    ACE_FAULT_COMMENT,
} AceFaultKind;

typedef struct {
    AceFaultKind kind;
    guint cell;    /* among those of ace_thread_read(), or ACE_FAULT_AT_NAME */
    char *message; /* which names the word */

    /* With no fault: a word that varies, and has made this one vary too. Or NULL. */
    const AceWord *haze;
} AceStackFault;

/* @comment may be NULL. With @lenient it may silence a fault, but is not itself held to account. */
AceStackFault ace_stack_fault_find(const AcePaths *paths, const AceWord *word,
                                   const AceStackComment *comment, bool lenient);
void ace_stack_fault_clear(AceStackFault *fault);

/* Whether @comment allows @outcome of @effect, which is of that @part of a word. */
bool ace_stack_fault_allows(const AceStackComment *comment, const AceEffect *effect,
                            const AceOutcome *outcome, AcePart part);
