/* Expressions, in 32 bits. */
#pragma once

#include "asm/asm-operands.h"

/* What a value is for. Dialects agree if they agree on the part that is used. */
typedef enum {
    ASM_AS_NUMBER,
    ASM_AS_BYTE,
    ASM_AS_WORD,
    ASM_AS_OFFSET, /* from IX or IY, with the sign that it begins with */
    ASM_AS_CONDITION,
} AsmUse;

static inline AsmUse
asm_use_of_size(guint size)
{
    return size == 1 ? ASM_AS_BYTE : size == 2 ? ASM_AS_WORD : ASM_AS_NUMBER;
}

/* Reads as much at @p as is an expression. Returns false, having reported it, if that is ill
 * formed. A name with no value is reported too, but only makes @value unknown. */
bool asm_evaluate(AsmEvaluator *evaluator, const char **p, AsmUse use, AsmValue *value);

/* The whole of @span must be an expression. */
AsmValue asm_evaluate_span(AsmEvaluator *evaluator, AsmSpan span, AsmUse use);

/* Returns whether @value is known and in the range. If it is outside, that is reported. */
bool asm_check_range(AsmReport *report, AsmSpan span, AsmValue value, gint32 least, gint32 most);

/* The same, for what must fit in @size bytes with or without a sign. */
bool asm_check_size(AsmReport *report, AsmSpan span, AsmValue value, guint size);
