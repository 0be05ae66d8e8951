/* An instruction's text to its bytes. */
#pragma once

#include "asm/asm-expression.h"
#include "asm/asm-output.h"

/* @mnemonic is one of asm_list_mnemonics(), and @operands is the rest of the statement. */
void asm_assemble_instruction(AsmEvaluator *evaluator, AsmOutput *output, const char *mnemonic,
                              const char *operands);
