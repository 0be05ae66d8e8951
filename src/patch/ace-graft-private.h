/* What the graft's files share: ace-graft.c lays words down, and ace-graft-native.c compiles them.
 */
#pragma once

#include "native/ace-translation.h"
#include "patch/ace-graft.h"

typedef struct {
    AceMachine *machine;
    const AceBuild *build;
    AceFooting *footings;
    AceFooting *former; /* as they were */
    AceGrafting *wanted;
    AceTranslation *translation; /* or NULL */
    guint end;                   /* of the dictionary, as it grows */
} AceGraft;

/* Leaves as ACE_GRAFT_NATIVE only those that have been compiled. */
void ace_graft_translate(AceGraft *graft);

/* Marks what the code of the segment @index refers to. */
void ace_graft_need_for_code(AceGraft *graft, guint index);

/* Once all the needs are known, and once all have their places. */
void ace_graft_measure_code(AceGraft *graft);
void ace_graft_write_code(AceGraft *graft, guint index);
