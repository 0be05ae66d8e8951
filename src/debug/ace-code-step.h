/* Stepping over, or out from, a line of assembly. */
#pragma once

#include "compile/ace-source-map.h"
#include "debug/ace-trace.h"

typedef struct {
    bool active;
    bool out;
    bool calls; /* the line does, so what is deeper on the stack is passed over */
    guint16 pc, sp;
    int target; /* that the line may jump to, or -1 */
} AceCodeStep;

/* Leaves @step inactive unless @machine is on such a line of @map, which may be NULL. */
void ace_code_step_begin(AceCodeStep *step, AceSourceMap *map, const AceMachine *machine, bool out);

/* For each later stop. */
bool ace_code_step_ends(const AceCodeStep *step, AceSourceMap *map, const AceMachine *machine,
                        AcePoint point);
