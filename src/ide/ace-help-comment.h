/* Reads a word's help from its comments.
 *
 *     \ Doubles a number.
 *     \ Example: 4 DOUBLE .
 *     \ Prints: 8
 *     : DOUBLE ( n -- 2n ) DUP + ;
 *
 * The comments just above the definition are its meaning, up to "Example:". The example may go on
 * over more lines, up to "Prints:". With nothing above, a comment after the name is the meaning.
 * "Effect: ( n -- )" stands in for a stack comment, as for a word that acts while compiling. */
#pragma once

#include "source/ace-comments.h"

/* Each is for the caller to free, and is "" if it is missing. */
typedef struct {
    char *effect, *meaning, *example, *prints;
} AceHelpComment;

/* @comments are those of @source. */
AceHelpComment ace_help_comment_read(const AceSource *source, const AceComments *comments,
                                     const AceDefinition *definition);
