/* What the look of a word says, whatever becomes of its values: numbers that are just what an
 * address would be, threads that the compiler did not make, and code fields that lead to code. */
#pragma once

#include "native/link/ace-targets.h"

typedef struct AceSuspects AceSuspects;

/* If all words are offered, or all but a layer, any table may be used by what is typed later. */
AceSuspects *ace_suspects_new(AceMarks *marks, const AceSurroundings *surroundings);
void ace_suspects_free(AceSuspects *suspects);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(AceSuspects, ace_suspects_free)

void ace_suspects_add_word(AceSuspects *suspects, const AceWord *word);

/* Adds the pins that reach no new word, once all that is reached is known. */
void ace_suspects_conclude(AceSuspects *suspects);
