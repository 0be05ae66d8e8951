/* A function as operations of the Z80's own sizes, on variables that have no registers yet. Each
 * byte of a variable lives and dies by itself. */
#pragma once

#include "native/z80/z80-code.h"

/* Unless it says otherwise, an operation reads two values, A and B, each low byte first, and writes
 * one. A value with no high byte is one byte wide. */
typedef enum {
    LIR_COPY, /* or, if it reads nothing, the start of a variable that has a home */
    LIR_ADD,
    LIR_SUB,
    LIR_LOGIC, /* of bytes, by @number: Z80_AND and so on */
    LIR_SHL,   /* by @number, from 1 to 7 */
    LIR_SHR,
    LIR_SAR,
    LIR_SIGN, /* a byte of the top bit of a byte */
    LIR_FLAG, /* 1 if its test holds, or else 0 */
    LIR_LOAD, /* from A plus @number. Two bytes only from a constant. */

    LIR_STORE,  /* B, likewise */
    LIR_BRANCH, /* to the first of its block's next if its test holds. It may write, too. */
    LIR_FIXED,  /* @instruction, which reads and writes by register */
    LIR_SAVE,   /* A on the Z80's stack */
    LIR_RESTORE,
} LirKind;

typedef enum {
    LIR_EQUAL,
    LIR_BELOW,
    LIR_LESS,
    LIR_NEGATIVE, /* is A less B */
    LIR_SHORT,    /* A is less than B, which is not negative */
    LIR_BIT,      /* @number of A is set */
    LIR_CARRY,    /* out of A as it is doubled */
    LIR_BORROW,   /* as the byte B is taken from the byte A */
    LIR_GOES_ON,  /* a counter A, stepped by B, to a limit C. It may write the stepped counter. */
} LirTest;

enum {
    LIR_A = 0,
    LIR_B = 2,
    LIR_C = 4
};

typedef struct {
    Z80Instruction instruction;
    const IrNode *node; /* that it comes from */
    Z80Byte reads[Z80_REGISTERS], writes[Z80_REGISTERS];
    LirKind kind;
    LirTest test;
    gint16 number;
    guint8 dying; /* a bit for each of @reads whose value is not needed afterwards */
    bool negated; /* is its test */
} LirOp;

typedef struct {
    const IrBlock *source; /* which has its edges, loop and weight */
    GArray *ops;
    guint8 *live; /* as it starts: a bit for each variable byte */
} LirBlock;

typedef struct {
    Z80Byte home[2]; /* the address of the Ace's variable that has its value, if one does */
    float writes;    /* how often a byte of it is written, for each call */
    guint readers;   /* how many times its bytes are read, in the code */
    guint8 halves;   /* a bit for each of its bytes that is written */
} LirVariable;

typedef struct {
    const IrFunction *source;
    Z80Code *code;
    LirBlock *blocks;
    GArray *variables;
    guint count; /* of blocks */
} LirFunction;

/* What the code must know of the world. */
typedef struct {
    const AceMachine *machine;
    const guint8 *destroys; /* the registers that each function does, by its number */
    bool from_thread;       /* it is entered by its code field, and not by a call */
    guint effort;           /* how many ways of using the registers are followed at once */
    bool sparing; /* it calls the shortest routines for arithmetic, and not the quickest */
} LirSetting;

#define LIR_CELLS_IN_REGISTERS 3

/* lir-lower.c. Gives NULL if it is too large. */
LirFunction *lir_lower(const IrFunction *function, const LirSetting *setting);

/* lir.c. Its code is freed too, unless it has been taken. */
void lir_function_free(LirFunction *function);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LirFunction, lir_function_free)

static inline LirOp *
lir_op(const LirBlock *block, guint index)
{
    return &g_array_index(block->ops, LirOp, index);
}

static inline guint
lir_variable_of(Z80Byte byte)
{
    return (byte - Z80_VARIABLES) / 2;
}

static inline LirVariable *
lir_variable(const LirFunction *function, Z80Byte byte)
{
    return &g_array_index(function->variables, LirVariable, lir_variable_of(byte));
}

static inline bool
lir_is_live(const guint8 *live, Z80Byte byte)
{
    return z80_is_variable(byte) && live[(byte - Z80_VARIABLES) / 8] >> (byte % 8) & 1;
}

/* Sets each block's @live, and each operation's @dying. */
void lir_find_live(LirFunction *function);

/* Sets @live to what is so as @block ends, and then takes it back over one operation. */
gsize lir_live_size(const LirFunction *function);
void lir_live_at_end(const LirFunction *function, const LirBlock *block, guint8 *live);
void lir_step_back(LirOp *op, guint8 *live);

/* lir-variables.c */
void lir_settle_variables(LirFunction *function);
