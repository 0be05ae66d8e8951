/* What the ROM's words do to the stacks. Their effects are the stack comments of data/words.tsv. */
#pragma once

#include "analysis/ace-effect.h"
#include "base/ace-rom-words.h"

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
