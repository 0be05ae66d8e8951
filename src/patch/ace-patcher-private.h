/* What the patcher's files share: ace-patcher.c writes words into the Ace, and ace-patcher-native.c
 * compiles them.
 */
#pragma once

#include "native/ace-codegen.h"
#include "patch/ace-patcher.h"

typedef struct {
    AceMachine *machine;
    const AceBuild *build;
    AcePlacement *placements;
    AcePlacement *former; /* as they were */
    AcePatchAction *wanted;
    AceCodegen *codegen; /* or NULL */
    guint end;           /* of the dictionary, as it grows */
} AcePatcher;

/* Leaves as ACE_PATCH_NATIVE only those that have been compiled. */
void ace_patcher_generate(AcePatcher *patcher);

/* Marks what the code of the segment @index refers to. */
void ace_patcher_need_for_code(AcePatcher *patcher, guint index);

/* Once all the needs are known, and once all have their places. */
void ace_patcher_measure_code(AcePatcher *patcher);
void ace_patcher_write_code(AcePatcher *patcher, guint index);
