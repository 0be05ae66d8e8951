/* Moves the words of a dictionary, and mends all that is known to point at them. */
#pragma once

#include "native/link/ace-layout.h"
#include "native/objects/ace-relocations.h"

/* @machine holds the dictionary of @layout, which must fit with the data stack. @code has the code
 * of each native word, by its index. */
void ace_rewrite(AceMachine *machine, const AceLayout *layout, const AceRelocations *relocations,
                 GBytes *const *code);
