/* Finds the stores that may write to the data stack, by taint analysis.
 *
 * A value is tainted if it comes from HERE, from a system variable that points near the stack, or
 * from a number that is the address of either. Taint passes through arithmetic and through calls.
 * It passes through memory too: a word of data is marked once a tainted value may be stored in it,
 * and whatever is fetched from it is then tainted. Marks only grow, so the caller follows the whole
 * program again until there is no new one.
 *
 * An address with no taint is taken to miss the stack. So a table's index is taken to be in range.
 */
#pragma once

#include "analysis/ace-stacks.h"

typedef struct {
    const AceDictionary *dictionary;
    guint16 here;
    guint8 *marks;        /* for each word, the AceTaintSource bits of what it may hold */
    guint8 outside_marks; /* the same for all memory that is in no word */
    bool marked;          /* anywhere */
    bool changed;         /* a mark has been added since the caller cleared this */
    bool settled;         /* no more are added, so threads may share it */
} AceAliases;

/* It starts with marks on the words whose first cell holds a tainted number. */
AceAliases *ace_aliases_new(const AceDictionary *dictionary);
void ace_aliases_free(AceAliases *aliases);

/* Marks all memory. */
void ace_aliases_mark_all(AceAliases *aliases);

/* The taint of the address of @word's data. */
AceTaint ace_aliases_of_data(const AceAliases *aliases, const AceWord *word);

/* Whether @writes, which was found with @earlier, would be the same with @aliases. */
bool ace_aliases_agree(const AceAliases *aliases, const AceAliases *earlier,
                       const AceWrites *writes);

/* Each of these adds to @own, which is of the word that is being followed. */

/* Gives each number among the first @count of @values its taint. */
void ace_aliases_taint_numbers(const AceAliases *aliases, AceWrites *own, AceValue *values,
                               int count);

/* A store of @size bytes, whose address and value are on @stacks. Gives the doubt that it raises.
 */
AceDoubt ace_aliases_store(AceAliases *aliases, AceWrites *own, const AceStacks *stacks,
                           guint size);

/* The same for a call of a word that has @writes. */
AceDoubt ace_aliases_call(AceAliases *aliases, AceWrites *own, const AceStacks *stacks,
                          const AceWrites *writes);
