/* An instruction's text to its bytes. */
#pragma once

#include "asm/asm-expression.h"
#include "asm/asm-output.h"

/* @mnemonic is one of asm_list_mnemonics(), and @operands is the rest of the statement @text.
 * Returns a plan that will do as well another time, though it may have no encoding. */
AsmPlan asm_assemble_instruction(AsmEvaluator *evaluator, AsmOutput *output, const char *mnemonic,
                                 const char *text, const char *operands);

void asm_follow_plan(AsmEvaluator *evaluator, AsmOutput *output, const AsmPlan *plan,
                     const char *text);
