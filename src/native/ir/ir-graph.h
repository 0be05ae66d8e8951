/* A word as a graph of 16-bit values, each given once (SSA), in blocks.
 *
 * Blocks stand in an order in which only the jump that closes a loop goes backwards, and the blocks
 * of a loop are together. A branch leads to blocks that have no other way in. A loop's head has one
 * way in from outside, which is its first. */
#pragma once

#include "native/ir/ir-fact.h"
#include "native/runtime/ace-routines.h"

#define IR_MAX_RETURNS 32 /* cells that a function has on the return stack */
#define IR_MAX_CELLS 8    /* that a function takes, or gives, without the Ace's stack */
#define IR_MAX_STORES 10
#define IR_FIELD_BYTES 24 /* from the start of a word's data */

typedef enum {
    IR_CONST, /* @number, plus the address of the parameters of any @word. It is in no block. */
    IR_PARAM, /* the input that is @number from the top */
    IR_PHI,   /* has an input for each way into its block */

    IR_ADD,
    IR_MUL,
    IR_AND,
    IR_OR,
    IR_XOR,
    IR_EQ, /* each comparison gives 0 or 1, and stands beside its opposite */
    IR_NE,
    IR_LT,
    IR_GE,
    IR_ULT,
    IR_UGE,
    IR_SUB,
    IR_SHL, /* by a constant from 1 to 15 */
    IR_SHR,
    IR_SAR,
    IR_SELECT,  /* flag, if true, if false */
    IR_GOES_ON, /* counter, step, limit: whether +LOOP goes round again */
    IR_DIV,
    IR_MOD,
    IR_MUL_HIGH, /* the upper cell of an unsigned product */
    IR_LONG_DIV, /* the results of U/MOD */
    IR_LONG_MOD,
    IR_SCALE_DIV, /* of a product, divided */
    IR_SCALE_MOD,

    IR_LOAD,   /* @number bytes from an address */
    IR_RESULT, /* @number from the top, of the call that it follows; or that output of its input */

    IR_STORE,   /* address, value */
    IR_COPY,    /* from, to, count: bytes, one at a time; downwards if @number is not 1 */
    IR_CALL,    /* of @callee, with the top first */
    IR_THREAD,  /* has the ROM run @word; or with none, print the string at @number */
    IR_ROUTINE, /* calls the AceRoutine @number, with the top last */
    IR_PUSH,    /* on to the Ace's stack */
    IR_POP,
    IR_EMIT,
    IR_IN,
    IR_OUT, /* port, value */

    IR_JUMP,
    IR_BRANCH, /* to the first of its block's next, unless it is given 0 */
    IR_RETURN, /* with the top first */
    IR_STOP,   /* is never reached */
} IrOp;

/* The bytes that a load or a store may touch. */
typedef struct {
    IrFact address;
    guint16 size;
    guint16 row; /* of the table that the address is worked out from, or 0 if that is not known */
} IrSpan;

/* What a caller may take for granted of a function. */
typedef struct {
    IrSpan stores[IR_MAX_STORES]; /* all that it may change in the dictionary, if they are known */
    IrFact results[IR_MAX_CELLS]; /* from the top */
    guint store_count, result_count;
    bool stores_known;
} IrSummary;

/* What is known of the data in one word, whatever the program does. */
typedef struct {
    guint32 fixed; /* a bit for each of its first bytes that never changes */
    guint16 row;   /* as in ace-rows.h, or 0 if an address from anywhere may reach it */
    bool steady;   /* only the stores of threads change it, and no interrupt does */
    bool written;  /* through its own address */
} IrDatum;

typedef struct {
    const AceMachine *machine;
    IrDatum *words;   /* by index */
    bool has_console; /* the program is built to be changed as it runs */
} IrData;

/* How a function is called. */
typedef struct {
    const AceWord *word;
    guint number; /* tells it from all others */
    guint takes, gives;
    guint surely_takes; /* on every path, before the ROM can see the stack */
    bool deep;          /* it takes and gives all on the Ace's stack, however many */
    bool checks;        /* it runs words of the ROM, which may check that stack */
    bool idle;          /* a loop that only calls it is still a delay */
    bool stops;         /* it never returns */
    IrSummary summary;
} IrSignature;

typedef struct IrBlock IrBlock;
typedef struct IrNode IrNode;

struct IrNode {
    IrNode **inputs; /* read them with ir_input() */
    IrNode *same;    /* that has taken its place, or NULL */
    IrBlock *block;
    const AceWord *word;
    const IrSignature *callee;
    const AceWord *origin; /* whose thread it comes from, or NULL */
    IrFact fact;           /* where it stands */
    IrSpan span; /* of a load or a store, beyond what its address shows: see ir_span_of() */
    IrOp op;
    guint id, count;
    guint uses; /* as ir_sweep() last counted */
    guint16 number;
    bool reenters;     /* a call that may come back into this function */
    bool likely_equal; /* a comparison whose inputs nearly always are */
};

struct IrBlock {
    GPtrArray *nodes; /* phis first */
    IrNode *end;
    IrBlock *next[2];
    GPtrArray *from;

    /* From ir_order() */
    IrBlock *dominator;
    IrBlock *loop;  /* the head of the innermost that it is in, or NULL */
    IrBlock *outer; /* for a head, that of the loop round it */
    double weight;  /* a guess at how often it runs, for each call */
    double trips;   /* for a head: how often it goes round, or 0 if there is no telling */
    guint16 count;  /* for a head: just how often it runs unless it is left early, or 0 */
    guint step;     /* for a head that ir_build() made: the step at which it did */
    guint index;
    guint last; /* for a head, the index of its loop's last block */
};

typedef struct {
    IrSignature signature;
    GPtrArray *blocks;
    GPtrArray *all_nodes, *all_blocks; /* by id; and whether in use or not */
    GHashTable *constants;
    const IrData *data;    /* or NULL */
    const AceWord *origin; /* for new nodes */
    double weight;         /* a guess at how often it is called */
} IrFunction;

IrFunction *ir_function_new(void);
void ir_function_free(IrFunction *function);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(IrFunction, ir_function_free)

/* It goes after @previous, or at the end if that is NULL. */
IrBlock *ir_block_new(IrFunction *function, const IrBlock *previous);

IrNode *ir_const(IrFunction *function, guint16 number);
IrNode *ir_address(IrFunction *function, const AceWord *base, guint16 offset);

/* In no block, with no inputs, and nothing known of it. */
IrNode *ir_node_new(IrFunction *function, IrOp op);
void ir_node_add_input(IrNode *node, IrNode *input);

/* A new node at the end of @block, just as it is given. Inputs may be NULL from any on. */
IrNode *ir_append(IrFunction *function, IrBlock *block, IrOp op, IrNode *first, IrNode *second,
                  IrNode *third);
void ir_place(IrBlock *block, IrNode *node);
IrNode *ir_add_phi(IrFunction *function, IrBlock *block);

/* Leaves @block with no nodes, to be filled again, and gives those that it had. */
GPtrArray *ir_take_nodes(IrBlock *block);

void ir_jump(IrFunction *function, IrBlock *from, IrBlock *to);
void ir_branch(IrFunction *function, IrBlock *from, IrNode *flag, IrBlock *yes, IrBlock *no);

/* Makes a branch into a jump to its next block @kept. */
void ir_settle_branch(IrBlock *block, guint kept);

/* Forgets that @from leads to @to, in its phis too. */
void ir_cut_edge(const IrBlock *from, IrBlock *to);
guint ir_edge_index(const IrBlock *from, const IrBlock *to);

static inline IrNode *
ir_resolve(IrNode *node)
{
    while (node->same)
        node = node->same;
    return node;
}

static inline IrNode *
ir_input(const IrNode *node, guint index)
{
    return node->inputs[index] = ir_resolve(node->inputs[index]);
}

static inline IrBlock *
ir_block(const IrFunction *function, guint index)
{
    return function->blocks->pdata[index];
}

/* The nodes of a block, and then its end. */
static inline IrNode *
ir_node(const IrBlock *block, guint index)
{
    return index < block->nodes->len ? block->nodes->pdata[index] : block->end;
}

/* A constant that is no address in the dictionary. */
static inline bool
ir_is_number(const IrNode *node)
{
    return node->op == IR_CONST && !node->word;
}

static inline bool
ir_is(const IrNode *node, guint16 number)
{
    return ir_is_number(node) && node->number == number;
}

/* Its value depends on its inputs alone. */
static inline bool
ir_is_pure(const IrNode *node)
{
    return node->op >= IR_ADD && node->op <= IR_SCALE_MOD;
}

static inline bool
ir_has_effect(const IrNode *node)
{
    if (node->op == IR_ROUTINE)
        return ace_routine_info(node->number)->effect != ACE_ROUTINE_PURE;
    return node->op >= IR_STORE;
}

static inline bool
ir_is_comparison(const IrNode *node)
{
    return node->op >= IR_EQ && node->op <= IR_UGE;
}

static inline IrOp
ir_opposite(IrOp comparison)
{
    return IR_EQ + ((comparison - IR_EQ) ^ 1);
}

/* @node as something plus a constant. Either part may be NULL. */
typedef struct {
    IrNode *root, *constant;
} IrSum;

IrSum ir_split(IrNode *node);

/* Whether @one less @other is plainly a number. */
bool ir_distance(IrNode *one, IrNode *other, gint16 *distance);

/* A line for each node. */
char *ir_function_print(const IrFunction *function);
