/* Error recovery, for typing mistakes that change how all the text after them is read: a space that
 * is missing beside : ; ( \ or .", a definition with no colon, and another Forth's string.
 *
 * Any such word may be a name, so such a mistake is looked for only once the Ace has failed. A
 * check then mends it in a copy of the source, and goes on as if it had not been made. */
#pragma once

#include "machine/ace-machine.h"
#include "source/ace-source.h"

typedef struct {
    AceDiagnostic *problem; /* or NULL, if the mended source will fail in the right words */
    AceLocation where;
    char *replacement; /* for the text there */
} AceRepair;

/* The Ace does not know the word at @where, in the phrase @index. Gives NULL if there is no repair.
 */
AceRepair *ace_repair_find_at_word(const AceSource *source, const AceMachine *machine, guint index,
                                   AceLocation where);

/* The definition that the phrase @first opens has no end. Gives NULL if there is no repair. */
AceRepair *ace_repair_find_lost_end(const AceSource *source, guint first);

/* Turns a place in the mended source into the same place before. */
void ace_repair_unshift(const AceRepair *repair, AceLocation *where);

void ace_repair_free(AceRepair *repair);
