/* One way of doing one operation, from one state of the registers.
 *
 * Code for an operation says which bytes it wants in which registers and which it will destroy, has
 * z80_arrange() bring that about, and adds its instructions. Wherever there is a choice it asks
 * z80_choose(), and the search runs it again for every answer. */
#pragma once

#include "native/z80/lir.h"

#define Z80_MOST_CHOICES 16
#define Z80_IMMEDIATE Z80_REGISTERS    /* in place of a register */
#define Z80_MEMORY (Z80_REGISTERS + 1) /* likewise, but only to load A */
#define Z80_NEAR 4                     /* steps of a pointer that are no dearer than a sum */
#define Z80_BYTE_COST 4.0F /* the T-states, in a run of the program, that a byte is worth */
#define Z80_SKEWED 1       /* as what H and L hold */

/* A live byte that no register holds is in memory. A dead one is in no register. */
typedef struct {
    Z80Byte holds[Z80_REGISTERS]; /* and for the flags, the byte that S and Z tell of */
    Z80Byte pointer[2];           /* HL has this plus @skew, unless that is 0 */
    gint16 skew;
    guint8 clean; /* the registers whose bytes are in memory too */
    bool owns;    /* the pointer is nowhere else */
} Z80State;

typedef struct {
    Z80State state;
    const LirFunction *function;
    const LirOp *op; /* or NULL on an edge */
    GArray *code;    /* to add to, or NULL if only the cost is wanted */
    float weight, cost;
    const bool *written; /* by variable, in this loop; or NULL if that is not busy */
    float patch_weight;  /* of the way into that loop */

    guint8 choices[Z80_MOST_CHOICES], options[Z80_MOST_CHOICES];
    guint chosen;
    bool failed;

    Z80Byte wants[Z80_REGISTERS];
    guint destroys;
    bool keeps_skew;
    Z80Byte results[Z80_REGISTERS]; /* as @holds, for what the operation writes */
} Z80Try;

/* z80-try.c */

/* From 0 to one under @count. With none to choose from, the try fails. */
guint z80_choose(Z80Try *try, guint count);

/* Sets up the next set of answers. Returns false after the last. */
bool z80_next_choices(Z80Try *try);

void z80_add(Z80Try *try, Z80Instruction instruction);
void z80_emit(Z80Try *try, Z80Op op, guint x, guint y);

/* "@op A,source", and "LD A,source". */
void z80_emit_alu(Z80Try *try, guint op, guint source, Z80Byte byte);
void z80_emit_load_a(Z80Try *try, guint source, Z80Byte byte);
/* A fetch or a store of a variable's place in memory. */
void z80_emit_access(Z80Try *try, Z80Op op, guint pair, Z80Byte byte);
void z80_emit_steps(Z80Try *try, guint pair, int steps);

/* A jump forwards, and the place that it goes to. */
guint z80_emit_skip(Z80Try *try, guint condition);
void z80_emit_label(Z80Try *try, guint label);

/* A register outside @avoided that holds @byte, or -1. */
int z80_find(const Z80State *state, Z80Byte byte, guint avoided);

/* Whether @byte can be had from an instruction's operand. Besides a constant, that may be a
 * variable in memory, which is then patched into the code wherever it is stored. The second asks
 * whether it is such a one that the loop does not change, or a constant. */
bool z80_is_operand(const Z80Try *try, Z80Byte byte);
bool z80_is_invariant(const Z80Try *try, Z80Byte byte);
bool z80_outlives(const Z80Try *try, Z80Byte byte);
bool z80_is_free(const Z80Try *try, guint reg);
guint z80_wanted(const Z80Try *try);

/* Each chooses outside @avoided, and outside what is wanted already. A byte that is only read may
 * share a register, or be Z80_IMMEDIATE; one that is taken has a register that will be destroyed.
 */
guint z80_pick(Z80Try *try, guint avoided, bool high);
guint z80_read(Z80Try *try, Z80Byte byte, guint avoided);
guint z80_take(Z80Try *try, Z80Byte byte, guint avoided);
void z80_read_value(Z80Try *try, const Z80Byte *value, guint avoided, guint *regs);
void z80_take_value(Z80Try *try, const Z80Byte *value, guint *regs);
void z80_want_pair(Z80Try *try, guint pair, const Z80Byte *value);

/* z80-moves.c */

void z80_exchange(Z80Try *try);

/* HL may be skewed: a few bytes from the pointer that it stands for. These step it back to the
 * pointer; note that it has been stepped back; and forget what it holds. */
void z80_straighten(Z80Try *try);
void z80_name_pointer(Z80State *state);
void z80_forget_skew(Z80State *state);

/* Saves the live bytes that would be overwritten, and loads the registers that are wanted. */
void z80_arrange(Z80Try *try);

/* Changes the registers to the state @target, on an edge between blocks. */
void z80_reconcile(Z80Try *try, const Z80State *target);

/* z80-select.c: the whole of try->op. Gives the condition that a branch is to be taken on. */
guint z80_select(Z80Try *try);

/* z80-select-tests.c: the condition under which the test holds, before it is negated. */
guint z80_select_test(Z80Try *try);

/* z80-select-memory.c. The last returns false, and does nothing, unless HL is near the sum. */
void z80_select_load(Z80Try *try);
void z80_select_store(Z80Try *try);
bool z80_select_step(Z80Try *try, int amount);
