/* A Z80 instruction as a structure, for code that analyses it, and as text, for people. */
#pragma once

#include "isa/ace-instructions.h"

/* The instructions that some analysis tells apart from the rest. */
typedef enum {
    ACE_Z80_OTHER,
    ACE_Z80_JUMP,   /* JP, JR and DJNZ */
    ACE_Z80_CALL,   /* and RST */
    ACE_Z80_RETURN, /* RET, RETI and RETN */
    ACE_Z80_PUSH,
    ACE_Z80_POP,
    ACE_Z80_LD,
    ACE_Z80_BLOCK_COPY, /* LDI, LDD, LDIR and LDDR */
    ACE_Z80_EX,
    ACE_Z80_EXX,
    ACE_Z80_INC,
    ACE_Z80_DEC,
    ACE_Z80_ADD,      /* and ADC */
    ACE_Z80_SUBTRACT, /* SUB and SBC */
    ACE_Z80_IN,
    ACE_Z80_IM,
} AceZ80Operation;

/* A set of registers. A pair is the set of its halves. */
typedef enum {
    ACE_Z80_B = 1 << 0,
    ACE_Z80_C = 1 << 1,
    ACE_Z80_D = 1 << 2,
    ACE_Z80_E = 1 << 3,
    ACE_Z80_H = 1 << 4,
    ACE_Z80_L = 1 << 5,
    ACE_Z80_A = 1 << 6,
    ACE_Z80_F = 1 << 7,
    ACE_Z80_IXH = 1 << 8,
    ACE_Z80_IXL = 1 << 9,
    ACE_Z80_IYH = 1 << 10,
    ACE_Z80_IYL = 1 << 11,
    ACE_Z80_SP = 1 << 12,
    ACE_Z80_RARE = 1 << 13, /* I, R or AF' */
    ACE_Z80_BC = ACE_Z80_B | ACE_Z80_C,
    ACE_Z80_DE = ACE_Z80_D | ACE_Z80_E,
    ACE_Z80_HL = ACE_Z80_H | ACE_Z80_L,
    ACE_Z80_IX = ACE_Z80_IXH | ACE_Z80_IXL,
    ACE_Z80_IY = ACE_Z80_IYH | ACE_Z80_IYL,
} AceZ80Registers;

typedef enum {
    ACE_Z80_NO_NUMBER,
    ACE_Z80_IMPLIED, /* by the opcode: a bit's number, an interrupt mode or a restart's address */
    ACE_Z80_BYTE,
    ACE_Z80_WORD,
    ACE_Z80_DISPLACEMENT, /* from IX or IY, with a sign */
    ACE_Z80_RELATIVE,     /* its value is the address that the jump leads to */
} AceZ80Number;

/* (IX+5) is {ACE_Z80_IX, ACE_Z80_DISPLACEMENT, 5, true}. An operand that is absent is all zeros. */
typedef struct {
    guint registers;
    AceZ80Number number;
    int value;
    bool indirect; /* it is in brackets, and is not a port */
} AceZ80Operand;

typedef struct {
    AceZ80Form form;
    AceZ80Operation operation;
    AceZ80Operand operands[3]; /* in Zilog's order, but with no condition, and SUB B as SUB A,B */
    bool conditional;
    guint16 next; /* the address after it */
    int target;   /* the address that a jump or a call names, or -1 */
    guint8 bytes[ACE_Z80_LONGEST_INSTRUCTION];
} AceInstruction;

/* @bytes lie at @address. A prefix that changes nothing is an instruction by itself. */
AceInstruction ace_decode(const guint8 bytes[ACE_Z80_LONGEST_INSTRUCTION], guint16 address);

/* In Zilog's mnemonics, with numbers in hex after a "$". */
char *ace_disassemble(const AceInstruction *instruction);

/* Whether @operand is just these registers: HL, say, but not H or (HL). */
static inline bool
ace_operand_is(const AceZ80Operand *operand, guint registers)
{
    return operand->registers == registers && !operand->indirect;
}
