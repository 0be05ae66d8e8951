/* Words and numbers as other Forths write them. The words are the rows of data/advice.tsv.
 *
 * A replacement is given only if it does on this Ace what the word does elsewhere: its numbers are
 * in the present base, and the user has hidden none of its words. */
#pragma once

#include "machine/ace-machine.h"

typedef struct {
    char *replacement;  /* or NULL */
    const char *advice; /* translated, for when there is none; or NULL */
} AceForeignWord;

/* Whether @name, in upper case, is a word of other Forths. If so, @word is set. */
bool ace_foreign_find_word(const AceMachine *machine, const char *name, AceForeignWord *word);

/* Whether it has advice of its own, since a library's word of that name may mean something else. */
bool ace_foreign_is_ambiguous(const char *name);

/* The Ace's way to write such as 0x1F or 1FH; or NULL. */
char *ace_foreign_spell_number(const AceMachine *machine, const char *text);
