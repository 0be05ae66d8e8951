/* Lays out a whole file of Forth. docs/formatting.md has the rules.
 *
 * It changes only the spaces that start and end a line, and only those that the reader skips, so
 * the Ace is sent the same phrases and every line keeps its number. Whatever it cannot be sure of,
 * it leaves as it is. Formatting its own result changes nothing. */
#pragma once

#include "ide/ace-open-files.h"

/* The formatted text of @open. @project is its main source, which says what its words read. An
 * AceDiagnostic is added to @notes for each definition that is left as it is, or for the file. */
char *ace_formatter_run(const AceSource *project, const AceOpenFile *open, GPtrArray *notes);
