/* What the patcher's files share: ace-patcher.c writes words into the Ace, ace-patcher-native.c
 * compiles them, and ace-patcher-room.c finds their places. */
#pragma once

#include "native/ace-codegen.h"
#include "patch/ace-patcher.h"

#define ACE_TRAMPOLINE_SIZE 7

/* How a segment is put in. */
typedef enum {
    ACE_PUT_IN_PLACE, /* it is kept, or is written over */
    ACE_PUT_CODE,     /* it keeps its header, and gets new native code */
    ACE_PUT_COPY,
} AcePut;

typedef struct {
    AceMachine *machine;
    AceHeap *heap;
    const AceBuild *build;
    AcePlacement *placements;
    AcePlacement *former; /* as they were */
    AcePatchAction *wanted;
    AceCodegen *codegen; /* or NULL */
    AcePut *puts;
    guint16 *trampolines; /* for each segment whose old code field may still be run; or else 0 */
    GArray *routines;     /* of AceLinkedRoutine: those that this patch brings; or NULL */
} AcePatcher;

/* Leaves as ACE_PATCH_NATIVE only those that have been compiled. */
void ace_patcher_generate(AcePatcher *patcher);

/* Marks what the code of the segment @index refers to. */
void ace_patcher_need_for_code(AcePatcher *patcher, guint index);

/* Once all the needs are known, and once all have their places. */
void ace_patcher_measure_code(AcePatcher *patcher);
void ace_patcher_place_routines(AcePatcher *patcher);
void ace_patcher_write_code(AcePatcher *patcher, guint index);

/* Frees what is dead, gives each wanted segment its place and its header, and sets the puts and the
 * trampolines. On failure this gives the problem. */
AceDiagnostic *ace_patcher_make_room(AcePatcher *patcher);
