/* Where a name stands in a source, and which word the Ace took it for in each place. */
#pragma once

#include "check/ace-check.h"

/* A word of the source is known by the index of its definition, or of the first that REDEFINE
 * replaces with it. A word of a test's has a number past those. */
enum {
    ACE_MEANS_ROM_WORD = -1,
    ACE_MEANS_NO_WORD = -2, /* but a number, a label or a mistake */
};

typedef struct {
    AceLocation where;
    guint phrase; /* at which it is looked up */
    int meaning;
    bool defines;
    bool is_bare; /* in assembly, with no braces round it */
} AceOccurrence;

/* An array of AceOccurrence, in the order in which they are read, with tests last. @name is in the
 * Ace's characters. The source is compiled on a fresh Ace, past any mistakes, in any thread. @last,
 * which may be NULL, is set to what the name means at its end, or else in the last test that
 * defines it. */
GArray *ace_names_find(const AceRom *rom, const AceSource *source, const char *name,
                       GCancellable *cancellable, int *last);

/* The same, but from a checkpoint of @earlier, where that cannot change a meaning. It may be NULL.
 */
GArray *ace_names_find_after(const AceCheck *earlier, const AceRom *rom, const AceSource *source,
                             const char *name, GCancellable *cancellable, int *last);

/* The one that has @place or ends just before it, or NULL. */
const AceOccurrence *ace_names_at(const GArray *occurrences, AceLocation place);

/* Drops those with any other meaning. */
void ace_names_keep(GArray *occurrences, int meaning);

/* The name at @place in the Ace's characters, which in assembly may be part of an operand; or "".
 */
char *ace_names_read_at(const AceSource *source, AceLocation place, bool in_assembly);
