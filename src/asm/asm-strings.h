/* The bytes of a string, whose escapes differ from one dialect to the next. */
#pragma once

#include "asm/asm-report.h"

/* Appends them, or reports why not. */
bool asm_read_string(AsmReport *report, AsmSpan string, GString *bytes);

/* Records where other dialects do not give @bytes for @string. */
void asm_compare_string(AsmReport *report, AsmSpan string, const GString *bytes);
