/* Lowering takes a function out of SSA form, and splits each 16-bit value into two bytes. A byte
 * that the range analysis knows to be 0 becomes a constant. lir-lower.c has the blocks, memory and
 * calls, lir-lower-arithmetic.c the arithmetic, lir-lower-tests.c the comparisons, and
 * lir-lower-routines.c the calls of routines. */
#pragma once

#include "native/z80/lir.h"

typedef struct {
    Z80Byte low, high;
} Value;

typedef struct {
    LirFunction *function;
    const LirSetting *setting;
    Value *values;     /* by a node's id */
    Z80Byte *symbols;  /* likewise, for a constant that has one */
    guint *as_address; /* likewise: how many of its uses are as one */
    LirBlock *block;
    const IrNode *node; /* that is being lowered */
    guint index;        /* of that, in its block */
    bool too_large;
} Lowering;

Value lir_new_variable(Lowering *lowering);

static inline Value
lir_narrow(Z80Byte byte)
{
    return (Value){byte, Z80_NO_BYTE};
}

/* Where the code will have the text of the counted string at @address. */
Value lir_string(Lowering *lowering, guint16 address);

/* With what is known of its bytes everywhere, and in this block. */
Value lir_value_of(Lowering *lowering, const IrNode *node);
Value lir_value_here(Lowering *lowering, const IrNode *node);
IrFact lir_fact_of(const Lowering *lowering, const IrNode *node);

/* The result is good only until the next is added. */
LirOp *lir_add(Lowering *lowering, LirKind kind, Value result, Value a, Value b);
LirOp *lir_add_fixed(Lowering *lowering, Z80Op op, guint number, guint destroys);
void lir_pass(LirOp *op, guint pair, Value value);
void lir_receive(LirOp *op, guint pair, Value value);

/* The address at which a call's input or result @place from the top is passed in memory. */
Value lir_carrier(Lowering *lowering, guint place);

/* Each gives the routine's first output, from which lir_routine_output() finds any. */
Value lir_call_routine(Lowering *lowering, AceRoutine routine, const Value *inputs);
Value lir_lower_routine(Lowering *lowering);

/* Of the routine that is the input of the node. */
Value lir_lower_result(Lowering *lowering);

static inline Value
lir_routine_output(Value first, guint output)
{
    return (Value){first.low + 2 * output, first.high + 2 * output};
}

/* Adds an operation of @kind whose test is that @flag is not 0. */
LirOp *lir_add_test(Lowering *lowering, LirKind kind, const IrNode *flag);
Value lir_lower_arithmetic(Lowering *lowering, const IrNode *node);
