/* Indents Forth as lines are typed.
 *
 * A line takes the margin of the last line of words above it, moved by the structures that have
 * opened or closed between the two, as ace-nesting.h counts them. So a source keeps whatever margin
 * it has, and only the space at the start of a line is ever changed. */
#pragma once

#include "ide/ace-open-files.h"

/* An array of AceEdit, for when @line has just been started. The line before it is indented again
 * if it starts with a word such as THEN. */
GArray *ace_indent_new_line(const AceOpenFile *open, guint line);
