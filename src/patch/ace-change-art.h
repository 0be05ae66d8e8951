/* What a change to a running program does to the characters and the screen. */
#pragma once

#include "patch/ace-patcher.h"

/* Shows in @machine what differs between the two builds: in the characters that each has stored,
 * and in any art that is on show. @placements are those of @after. */
void ace_change_art(AceMachine *machine, const AceBuild *before, const AceBuild *after,
                    const AcePlacement *placements);
