/* Guesses what an unknown word was meant to be.
 *
 * In Forth a digit or a sign changes what a word means: 2>R is not >R, and DUP+ is not DUP. So a
 * guess by spelling differs only in its letters. */
#pragma once

#include "dictionary/ace-dictionary.h"

/* Each adds its guesses at @text, which is in the Ace's characters, to @guesses, in UTF-8. */

/* As a printed listing is misread: O for 0, l or I for 1, and the other way round. */
void ace_misspelling_add_look_alikes(GPtrArray *guesses, const AceDictionary *dictionary,
                                     const char *text, bool in_loop);

/* A name with an operator against it, as in SCORE@. */
void ace_misspelling_add_split(GPtrArray *guesses, const AceDictionary *dictionary,
                               const char *text);

/* The names at the least edit distance, if that is small. @unwanted is a name to leave out, or "".
 */
void ace_misspelling_add_nearest(GPtrArray *guesses, const AceDictionary *dictionary,
                                 const char *text, const char *unwanted);

/* The fewest letters to add, drop, change or swap with a neighbour, to turn one into the other. It
 * is G_MAXUINT if either is too long for a name. */
guint ace_misspelling_distance(const char *first, const char *second);
