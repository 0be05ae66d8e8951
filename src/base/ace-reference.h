/* The reference for the ROM's words, from data/words.tsv, and for the directives. */
#pragma once

#include <glib.h>

typedef struct {
    const char *name, *group, *stack, *meaning, *example, *prints;
} AceReference;

/* All of them, in the file's order. They last as long as the program. */
const AceReference *ace_reference_all(guint *count);

/* The rows of data/directives.tsv, which has the words of tests too. A directive's @stack is what
 * follows it. "¶" parts the lines of an example. */
const AceReference *ace_reference_directives(guint *count);

/* The rows of data/standard.tsv: the Core words whose help is not in the layer's own comments. One
 * with no meaning has that of the library's or the ROM's word of its name. */
const AceReference *ace_reference_standard(guint *count);

/* NULL if @name, in any case, is not a word of the ROM's. */
const AceReference *ace_reference_find(const char *name);
