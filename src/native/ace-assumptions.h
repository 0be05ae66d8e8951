/* Says what a rebuilt program rests on that could not be proved, and where. */
#pragma once

#include "native/link/ace-pointers.h"

/* Its addresses are those of the threaded program. */
typedef struct {
    char *message;
    guint16 code_field; /* of the word that it is about, or 0 for the whole program */
    guint16 cell;       /* of that word's thread, or 0 */
} AceAssumptionNote;

GArray *ace_assumption_notes_new(void);

/* Adds one note for each table, at the first of the user's words that rests on it. @is_library has
 * a flag for each word. Unless some word @has_moved, all that is left to say fits in one. */
void ace_assumptions_explain(const AcePointers *pointers, const bool *is_library, bool has_moved,
                             GArray *notes);
