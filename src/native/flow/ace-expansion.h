/* The flow of each thread, with no tricks left in it where they can be proved away.
 *
 * The RUNS> part of a COMPILER word is given the address of its operand, and may alter its return
 * address by what it finds there. A colon word may do the second too, as with R> DROP. Each use of
 * such a word is replaced by that word's own steps, specialised for that place: see
 * ace-specialise.h. So a home-made CASE becomes tests and jumps, which the points-to analysis and
 * the compiler read like any others. A use that cannot be specialised is left as a call. */
#pragma once

#include "native/flow/ace-specialise.h"

typedef struct AceExpansion AceExpansion;

AceExpansion *ace_expansion_new(const AceDictionary *dictionary);
void ace_expansion_free(AceExpansion *expansion);

const AceExpanded *ace_expansion_of(const AceExpansion *expansion, const AceWord *word,
                                    AcePart part);

/* Whether @user's thread names @word only where that has been taken in. */
bool ace_expansion_takes_in(const AceExpansion *expansion, const AceWord *user,
                            const AceWord *word);

/* Whether some flow relies on @word. */
bool ace_expansion_is_relied_on(const AceExpansion *expansion, const AceWord *word);

/* Whether @word jumps by absolute addresses, so that it cannot move while it has a thread. */
bool ace_expansion_is_anchored(const AceExpansion *expansion, const AceWord *word);

/* Whether @address is in an operand that is used by its address, as a string is. Nothing in such an
 * operand has been taken for a constant. */
bool ace_expansion_is_data(const AceExpansion *expansion, guint address);

/* The bytes from @word's parameter field to the end of its last such operand, or 0. */
guint ace_expansion_data_size(const AceExpansion *expansion, const AceWord *word);
