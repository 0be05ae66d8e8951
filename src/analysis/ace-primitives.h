/* What the ROM's words do to the stacks. Their effects are the stack comments of data/words.tsv. */
#pragma once

#include "analysis/ace-effect.h"

/* What a step of a thread does. */
typedef enum {
    ACE_OP_WORD, /* no more than its effect says */
    ACE_OP_NOTHING,
    ACE_OP_NUMBER,
    ACE_OP_FLOAT,
    ACE_OP_JUMP,
    ACE_OP_TEST, /* jumps if it takes 0 */
    ACE_OP_DO,
    ACE_OP_LOOP,
    ACE_OP_PLUS_LOOP,
    ACE_OP_LEAVE,
    ACE_OP_EXIT,
    ACE_OP_PICK,
    ACE_OP_ROLL,
    ACE_OP_TO_RETURN,
    ACE_OP_FROM_RETURN,
    ACE_OP_COPY_RETURN, /* from @number cells down */
    ACE_OP_FETCH,       /* @number bytes */
    ACE_OP_STORE,       /* likewise */
    ACE_OP_CODE,
    ACE_OP_DAMAGED,
} AceOp;

typedef struct {
    const char *name;
    AceOp op;
    guint16 number;
    AceEffect effect;
    AceStackComment *comment;
    bool moves; /* its inputs about, or drops them, and does not use them */
} AcePrimitive;

/* NULL if @name is not a word of the ROM's. They last as long as the program. */
const AcePrimitive *ace_primitive_find(const char *name);

/* Its one result, if @inputs, from the top down, tell more of that than its effect does. */
bool ace_primitive_fold(const AcePrimitive *primitive, const AceValue *inputs, AceValue *result);
