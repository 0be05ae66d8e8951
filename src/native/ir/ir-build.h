/* Turns the steps of a thread into a function in SSA form, by symbolic execution of both stacks.
 * Cells near the top of the data stack become values, with phis where paths join and at loop heads.
 * Deeper cells stay on the Ace's stack, and are pushed and popped where they must be. If a loop
 * turns out to take more than its head holds, the function is built again with fewer held.
 *
 * It requires a thread that ace-hazards.h has not refused. The ROM sees an underflow wherever it
 * would have seen one in the thread. */
#pragma once

#include "analysis/ace-primitives.h"
#include "native/ir/ir-graph.h"

/* An IR_THREAD that has inputs calls the machine code at the first. Each other is a byte for a
 * register. Its @number has a bit for each of those, from B to L and then these. */
enum {
    IR_CODE_A = 6,
    IR_CODE_RETURNS, /* by its JP (IY), and not through the ROM */
};

/* Machine code that is called directly: see ace-code-calls.h. */
typedef struct {
    const AceWord *word;
    guint16 offset; /* from its parameters to where the code is entered */
    guint takes, gives;
    guint popped;                  /* of those cells, by the time that it would have come there */
    guint8 holds[IR_CODE_RETURNS]; /* for each register: 0, or the byte of those that it has. The
                                    * top cell's are 1 and 2, with the low byte first. */
    bool returns;
} IrCode;

/* A step as in ace-flow.h, but for these:
 * - ACE_OP_NUMBER with a @word is the address of its parameters.
 * - ACE_OP_NOTHING with a @number prints the counted @string at that address.
 * - ACE_OP_WORD with no @primitive and no @callee runs a word as a thread. Nothing is known of it,
 *   unless its signature is given as @thread.
 * - ACE_OP_WORD with @code calls that.
 * - A call's @number is passed on to its node.
 * - A jump past the last step returns. There is no ACE_OP_EXIT, and no ACE_OP_FLOAT. */
typedef struct {
    const AceWord *word;
    const AcePrimitive *primitive;
    const IrSignature *callee, *thread;
    const IrCode *code;
    const AceWord *origin;
    const guint8 *string;
    const bool *by_rom; /* for each AceRomId: whether it is to do without its routines */
    AceOp op;
    guint target;
    guint16 number;
    bool reenters;
    bool hook; /* see ace-hook.h: its @word is run after a literal of its @number */
} IrStep;

/* Works out how @steps are best called, and sets that in @signature. The return stack must be the
 * word's own. Gives NULL if its loops are tangled, or that stack is not kept level. */
IrFunction *ir_build(const GArray *steps, IrSignature *signature);

/* For a function that others have been told of already. Gives NULL unless @signature holds. */
IrFunction *ir_build_as(const GArray *steps, const IrSignature *signature);
