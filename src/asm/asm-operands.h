/* What an expression is made of: numbers, characters and names. */
#pragma once

#include "asm/asm-symbols.h"

typedef struct {
    AsmReport *report;
    AsmSymbols *symbols;
    gint32 here;      /* the value of "$" */
    bool is_jump;     /* where 1B is a label sooner than a binary number */
    guint may_differ; /* the dialects that may give the expression another value */
} AsmEvaluator;

/* Moves @p past it. Returns false, having reported it, if there is none. */
bool asm_read_operand(AsmEvaluator *evaluator, const char **p, AsmValue *value);

/* Whether what is at @p can only be an operand, and not an operator between two. */
bool asm_operand_follows(const char *p);
