/* The Z80 instructions of one function, before it has an address. */
#pragma once

#include "native/ir/ir-graph.h"

/* A byte that an instruction names, or that a register holds. */
typedef guint16 Z80Byte;

enum {
    Z80_NO_BYTE = 0,
    Z80_NUMBERS = 0x100, /* plus its value */
    Z80_ZERO = Z80_NUMBERS,
    Z80_SYMBOLS = 0x200,    /* plus twice the symbol's index, and 1 for its high byte */
    Z80_VARIABLES = 0x4000, /* likewise. As an address, it is the variable's place in memory. */
    Z80_MOST_SYMBOLS = (Z80_VARIABLES - Z80_SYMBOLS) / 2,
    Z80_MOST_VARIABLES = 0x4000,
};

static inline Z80Byte
z80_number(guint value)
{
    return Z80_NUMBERS + (guint8) value;
}

static inline bool
z80_is_number(Z80Byte byte)
{
    return byte >= Z80_NUMBERS && byte < Z80_SYMBOLS;
}

static inline bool
z80_is_constant(Z80Byte byte)
{
    return byte >= Z80_NUMBERS && byte < Z80_VARIABLES;
}

static inline bool
z80_is_variable(Z80Byte byte)
{
    return byte >= Z80_VARIABLES;
}

/* Whether the two are the halves of one symbol or variable. */
static inline bool
z80_are_halves(Z80Byte low, Z80Byte high)
{
    return low >= Z80_SYMBOLS && low % 2 == 0 && high == low + 1;
}

/* As the Z80 numbers them. In a set of registers, the flags have the place of (HL). */
enum {
    Z80_B,
    Z80_C,
    Z80_D,
    Z80_E,
    Z80_H,
    Z80_L,
    Z80_AT_HL,
    Z80_A,
    Z80_REGISTERS,
    Z80_F = Z80_AT_HL,
};

enum {
    Z80_BC,
    Z80_DE,
    Z80_HL,
    Z80_AF,
    Z80_PAIRS = Z80_AF,
};

#define Z80_HIGH(pair) (2 * (pair))
#define Z80_LOW(pair) (2 * (pair) + 1)
#define Z80_SET(reg) (1U << (reg))
#define Z80_PAIR_SET(pair) (3U << 2 * (pair))
#define Z80_A_SET Z80_SET(Z80_A)
#define Z80_HL_SET Z80_PAIR_SET(Z80_HL)
#define Z80_ALL 0xFFU
#define Z80_HOOK 1

enum {
    Z80_ADD,
    Z80_ADC,
    Z80_SUB,
    Z80_SBC,
    Z80_AND,
    Z80_XOR,
    Z80_OR,
    Z80_CP
};
enum {
    Z80_RLC,
    Z80_RRC,
    Z80_RL,
    Z80_RR,
    Z80_SLA,
    Z80_SRA,
    Z80_SRL = 7
};
enum {
    Z80_RLCA,
    Z80_RRCA,
    Z80_RLA,
    Z80_RRA,
    Z80_CPL = 5,
    Z80_CCF = 7
};
enum {
    Z80_NZ,
    Z80_Z,
    Z80_NC,
    Z80_CARRY,
    Z80_PO,
    Z80_PE,
    Z80_P,
    Z80_M,
    Z80_ALWAYS
};

/* With the meanings of x and y */
typedef enum {
    Z80_NOTHING,
    Z80_LABEL,
    Z80_LD,      /* register, register */
    Z80_LD_BYTE, /* register */
    Z80_LD_WORD, /* pair */
    Z80_FETCH_A, /* from an address */
    Z80_STORE_A,
    Z80_FETCH_PAIR, /* pair */
    Z80_STORE_PAIR,
    Z80_FETCH_BY, /* A, by a pair */
    Z80_STORE_BY,
    Z80_EX_DE_HL,
    Z80_EX_AF,
    Z80_ALU, /* Z80_ADD and so on, register */
    Z80_ALU_BYTE,
    Z80_INC, /* register */
    Z80_DEC,
    Z80_INC_PAIR, /* pair */
    Z80_DEC_PAIR,
    Z80_ADD_HL,
    Z80_ADC_HL,
    Z80_SBC_HL,
    Z80_SHIFT, /* Z80_RLC and so on, register */
    Z80_TURN,  /* Z80_RLCA and so on */
    Z80_BIT,   /* bit, register */
    Z80_PUSH,  /* pair */
    Z80_POP,
    Z80_EX_SP_HL,
    Z80_PUSH_IY,
    Z80_IN,
    Z80_OUT,
    Z80_LDI,
    Z80_LDIR,
    Z80_LDDR,
    Z80_JP, /* condition */
    Z80_JR,
    Z80_DJNZ,
    Z80_RET,        /* condition, the registers that it gives */
    Z80_NEXT,       /* back to Forth */
    Z80_CALL,       /* the registers that it destroys, those that it takes */
    Z80_GO_TO,      /* in place of a call and a return */
    Z80_ROUTINE,    /* as a call */
    Z80_CODE,       /* likewise, of a word's machine code, which comes back through the ROM */
    Z80_CODE_BY_IY, /* or which comes straight back */
    Z80_RST,        /* likewise */
    Z80_ENTER,      /* the thread that follows, up to Z80_LEAVE */
    Z80_CELL,
    Z80_LITERAL, /* whose @number may be Z80_HOOK */
    Z80_STRING,  /* at the address in its bytes, and @number long with its count */
    Z80_LEAVE,
    Z80_DEAD_END, /* is never reached */
} Z80Op;

typedef struct {
    const AceWord *word;   /* that a cell runs, or a call calls */
    const AceWord *origin; /* as in an IrNode */
    float weight;
    guint number;     /* of a label, a function or a routine; or the address of an RST */
    Z80Byte bytes[2]; /* an operand, low first */
    guint16 home;     /* the variable byte, if that is kept in the operand of this load */
    gint8 adjust;     /* is added to an address */
    guint8 op, x, y;
    guint8 only_if; /* for a call: 0, or 1 more than the condition on which it is made */
} Z80Instruction;

/* The parameters of @word; or with none, the cells that carry a call's deeper inputs and results.
 */
typedef struct {
    const AceWord *word;
    guint16 offset;
    bool is_string; /* then it is the copy of the text of the counted string at @offset */
} Z80Symbol;

typedef struct {
    GArray *instructions;
    GArray *symbols;
    GArray *slots; /* of Z80Byte: the variable bytes that are kept after the code */
    guint labels, variables;
} Z80Code;

Z80Code *z80_code_new(void);
void z80_code_free(Z80Code *code);

static inline Z80Instruction *
z80_at(const Z80Code *code, guint index)
{
    return &g_array_index(code->instructions, Z80Instruction, index);
}

/* Drops each Z80_NOTHING. */
void z80_code_compact(Z80Code *code);
guint z80_code_size(const Z80Code *code);

/* The registers that a call of it may change. */
guint z80_code_destroys(const Z80Code *code);

guint z80_size(const Z80Instruction *instruction);
guint z80_time(const Z80Instruction *instruction);
guint z80_reads(const Z80Instruction *instruction);
guint z80_writes(const Z80Instruction *instruction);

/* Until z80_place_slots(), such an operand names the variable that is to be patched into it. */
static inline bool
z80_has_variable_operand(const Z80Instruction *instruction)
{
    return z80_is_variable(instruction->bytes[0]) &&
           (instruction->op == Z80_LD_BYTE || instruction->op == Z80_LD_WORD ||
            instruction->op == Z80_ALU_BYTE);
}

static inline bool
z80_jumps(const Z80Instruction *instruction)
{
    return instruction->op >= Z80_JP && instruction->op <= Z80_DJNZ;
}

/* Whether the next instruction may follow it. */
bool z80_goes_on(const Z80Instruction *instruction);

/* The index of each label, by its number. */
guint *z80_code_find_labels(const Z80Code *code);

/* Backward dataflow: gives the set that is live after each instruction. @transfer gives the set
 * before an instruction from the set after it. */
typedef guint (*Z80Transfer)(const Z80Instruction *instruction, guint live, guint data);
guint8 *z80_code_solve_liveness(const Z80Code *code, Z80Transfer transfer, guint data);

/* For each instruction, the registers whose values are needed after it. */
guint8 *z80_code_find_live(const Z80Code *code);
