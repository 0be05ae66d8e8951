/* What is said of a source's machine code once it is in the Ace. @placed is from
 * ace_linker_place(). */
#pragma once

#include "compile/ace-linker.h"

/* Adds an AceDiagnostic for each word that would break the Ace. */
void ace_code_check_warn(const AceSource *source, const GArray *placed, const AceMachine *machine,
                         GPtrArray *problems);

/* The sum of the lines of @file from @first to @last, in which `address` means nothing. */
AceCodeLine ace_code_check_sum(const GArray *placed, const char *file, guint first, guint last);

/* Such as "2 B  7/12 T", or "" if it has no bytes. */
char *ace_code_check_describe(AceCodeLine sum);
