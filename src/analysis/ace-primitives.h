/* What the ROM's words do to the stacks. Their effects are the stack comments of data/words.tsv. */
#pragma once

#include "analysis/ace-effect.h"
#include "base/ace-rom-words.h"

typedef struct {
    AceStackComment *comment;
    AceEffect effect;
    AceRomId id;
    bool moves; /* it only rearranges or drops its inputs, and does not use their values */
} AcePrimitive;

/* NULL for ACE_ROM_NONE. They last as long as the program. */
const AcePrimitive *ace_primitive_find(AceRomId id);

/* Does DUP, DROP, SWAP, OVER, ROT, PICK or ROLL to a pass's own kind of cell, of @size bytes.
 * @cells has the @takes inputs, deepest first, and room for one more. For PICK and ROLL, @takes is
 * the number that they were given. Returns how many cells there are then. */
guint ace_primitive_shuffle(const AcePrimitive *primitive, void *cells, gsize size, guint takes);

/* What an operator of a formula makes of two numbers. Returns false if that is not known. */
bool ace_operator_fold(char sign, guint16 a, guint16 b, guint16 *result);

/* Its one result, if @inputs, from the top down, tell more of that than its effect does. */
bool ace_primitive_fold(const AcePrimitive *primitive, const AceValue *inputs, AceValue *result);
