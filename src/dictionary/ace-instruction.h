/* Machine code in an Ace's memory: what an instruction means under the ROM's contract. */
#pragma once

#include "isa/ace-decoder.h"
#include "machine/ace-machine.h"

#define ACE_CALL_SIZE 3

AceInstruction ace_instruction_read(const AceMachine *machine, guint16 address);

/* The 16-bit number or the target that it names, or -1. */
int ace_instruction_word(const AceInstruction *instruction);

/* The address that runs after @instruction if it does not jump, or once its call has returned. That
 * is past the text of a CALL PRINT_INLINE. It is -1 after JP, RET, RST 20h and the like. */
int ace_instruction_continuation(const AceInstruction *instruction, const AceMachine *machine);

/* Whether it is JP (IY), or a jump to one of the addresses that IY may hold. */
bool ace_instruction_ends_word(const AceInstruction *instruction);

/* The fixed address that @operand reads or writes, or -1. ($3C3B), its mirror ($303B) and (IX+$3B)
 * all give $3C3B, as IX points at the system variables. */
int ace_operand_address(const AceZ80Operand *operand);

/* Whether @operand is a byte of SPARE or of STKBOT, or the address of one. Either variable tells
 * where the data stack is. */
bool ace_operand_locates_stack(const AceZ80Operand *operand);
