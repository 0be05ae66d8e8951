/* Numbers and expressions, in 32 bits. */
#pragma once

#include "asm/asm-symbols.h"

typedef struct {
    AsmReport *report;
    AsmSymbols *symbols;
    gint32 here;  /* the value of "$" */
    bool is_jump; /* where 1B is a label sooner than a binary number */
    bool warned_of_octal, warned_of_text;
} AsmEvaluator;

/* Reads as much at @p as is an expression. Returns false, having reported it, if that is ill
 * formed. A name with no value is reported too, but only makes @value unknown. */
bool asm_evaluate(AsmEvaluator *evaluator, const char **p, AsmValue *value);

/* The whole of @span must be an expression. */
AsmValue asm_evaluate_span(AsmEvaluator *evaluator, AsmSpan span);

/* Appends the bytes of a string, or reports why not. */
bool asm_evaluate_string(AsmEvaluator *evaluator, AsmSpan string, GString *bytes);

/* Returns whether @value is known and in the range. If it is outside, that is reported. */
bool asm_check_range(AsmReport *report, AsmSpan span, AsmValue value, gint32 least, gint32 most);

/* The same, for what must fit in @size bytes with or without a sign. */
bool asm_check_size(AsmReport *report, AsmSpan span, AsmValue value, guint size);
