/* The operands of DB and its kin, as bytes. Each function returns false if it has reported a fault
 * that stops it. */
#pragma once

#include "asm/asm-expression.h"
#include "asm/asm-output.h"

/* A format is the size of an item, and these. */
enum {
    ASM_SIZE_MASK = 7,
    ASM_MARKS_STRINGS = 1 << 3, /* bit 7 is set in the last byte of each */
    ASM_ENDS_WITH_ZERO = 1 << 4,
    ASM_ADDS_OFFSET = 1 << 5, /* which comes before the items */
};

/* Moves @p past a list of numbers and strings. */
bool asm_put_data(AsmEvaluator *evaluator, AsmOutput *output, const char **p, int format);

/* "0A1B 2C" */
bool asm_put_hex(AsmOutput *output, const char *p);

/* ..####.. has a character for each bit. */
bool asm_put_graphics(AsmOutput *output, const char *p);
