#include "dictionary/ace-instruction.h"

#include "dictionary/ace-contract.h"
#include "dictionary/ace-entry-points.h"

AceInstruction
ace_instruction_read(const AceMachine *machine, guint16 address)
{
    guint8 bytes[ACE_Z80_LONGEST_INSTRUCTION];

    for (guint i = 0; i < sizeof bytes; i++)
        bytes[i] = ace_machine_peek(machine, address + i);
    return ace_decode(bytes, address);
}

int
ace_instruction_word(const AceInstruction *instruction)
{
    for (guint i = 0; i < G_N_ELEMENTS(instruction->operands); i++) {
        if (instruction->operands[i].number == ACE_Z80_WORD)
            return instruction->operands[i].value;
    }
    return instruction->target;
}

int
ace_instruction_continuation(const AceInstruction *instruction, const AceMachine *machine)
{
    AceZ80Operation operation = instruction->operation;
    AceEntryEffect effect = ace_entry_effect(instruction->target);
    guint16 next = instruction->next;

    if (instruction->conditional)
        return next;
    if (operation == ACE_Z80_JUMP || operation == ACE_Z80_RETURN || effect == ACE_CALL_ABORTS ||
        effect == ACE_CALL_ENTERS_FORTH)
        return -1;
    for (guint i = 0; effect == ACE_CALL_PRINTS_INLINE && i < G_MAXUINT8; i++) {
        if (ace_machine_peek(machine, next++) & ACE_INVERSE)
            break;
    }
    return next;
}

bool
ace_instruction_ends_word(const AceInstruction *instruction)
{
    return instruction->operation == ACE_Z80_JUMP &&
           (instruction->operands[0].registers == ACE_Z80_IY ||
            instruction->target == ACE_ENTRY_NEXT_FAST ||
            instruction->target == ACE_ENTRY_NEXT_SLOW);
}

int
ace_operand_address(const AceZ80Operand *operand)
{
    if (operand->indirect && operand->number == ACE_Z80_WORD)
        return (int) ace_unmirror(operand->value);
    return operand->number == ACE_Z80_DISPLACEMENT && operand->registers == ACE_Z80_IX &&
                   operand->value >= 0 && operand->value < ACE_DICTIONARY - ACE_SYSVARS
               ? ACE_SYSVARS + operand->value
               : -1;
}

bool
ace_operand_locates_stack(const AceZ80Operand *operand)
{
    guint address = operand->number == ACE_Z80_WORD ? ace_unmirror(operand->value)
                                                    : (guint) ace_operand_address(operand);

    return address - ACE_SYSVAR_SPARE < 2 || address - ACE_SYSVAR_STKBOT < 2;
}
