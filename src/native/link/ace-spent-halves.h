/* The defining half of a DEFINER or a COMPILER has done its work once the program is compiled. If
 * nothing can run it again it is cut down to ABORT, so that what only it calls can be left out.
 *
 * The search is optimistic. Every such half is blanked, the program is analysed, and those that it
 * turns out to need are put back, until there are no more. So the last analysis is of just the
 * program that is to be kept, and shows that no blanked half can be run or read. */
#pragma once

#include "native/link/ace-pointers.h"

/* As ace_pointers_new(), but it blanks those halves in the memory of @dictionary. The last two have
 * an entry for each word, or are NULL. @only has the words that may be blanked. @cuts is set to the
 * bytes that each no longer needs: see ACE_CUT_START. */
AcePointers *ace_spent_halves_blank(AceDictionary *dictionary, const AceSurroundings *surroundings,
                                    const bool *only, guint *cuts);

/* Undoes that, from the @original Ace. */
void ace_spent_halves_restore(AceDictionary *dictionary, const AceMachine *original);
