/* Reads a word's help from its comments.
 *
 *     \ Doubles a number.
 *     \ Example: 4 DOUBLE .
 *     \ Prints: 8
 *     : DOUBLE ( n -- 2n ) DUP + ;
 *
 * The comments just above the definition are its meaning, up to "Example:". The example may go on
 * over more lines, up to "Prints:". With nothing above, a comment after the name is the meaning. */
#pragma once

#include "ide/ace-help.h"
#include "source/ace-comments.h"

/* Fills in the effect, meaning, example and prints of @help. @comments are those of @source. */
void ace_help_comment_read(AceHelp *help, const AceSource *source, const AceComments *comments,
                           const AceDefinition *definition);
