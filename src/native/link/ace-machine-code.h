/* The addresses in a program's own machine code. */
#pragma once

#include "native/link/ace-targets.h"

/* Follows the code from each of the marks' entries, and empties those. @read has a flag for each
 * address, which is set for the bytes of each instruction. */
void ace_machine_code_follow(AceMarks *marks, bool *read);

/* Marks what the code with a source names, in the word with this @index or for 0 in the blocks. */
void ace_machine_code_use_relocations(AceMarks *marks, guint index);

/* Takes the bytes from @start up to @end that are not @read as code or tables of any kind. */
void ace_machine_code_scan(AceMarks *marks, const bool *read, guint start, guint end);
