/* Names for what is on the stack: those of a word's comment, as they move. */
#pragma once

#include "analysis/ace-analysis.h"

/* The stacks before @step of @flow, as "( x y+1 ) ( R: n )". Gives NULL if that is not known, or
 * the step is never reached. @comment, which names the inputs, may be NULL. */
char *ace_stack_picture_draw(const AceAnalysis *analysis, AceFlow *flow,
                             const AceStackComment *comment, guint step);

/* A comment that is true of @word, with the names of its old one where they serve. Gives NULL
 * unless its effect is fixed, and rests on no comment of its own. */
char *ace_stack_picture_write_comment(const AceAnalysis *analysis, const AceWord *word);
