/* Moves the words of a dictionary, and mends all that the ROM knows to point at them. */
#pragma once

#include "native/link/ace-layout.h"

/* @machine holds the dictionary of @layout, which must fit with the data stack. @code has the code
 * of each native word, by its index. */
void ace_rewrite(AceMachine *machine, const AceLayout *layout, GBytes *const *code);
