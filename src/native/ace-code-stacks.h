/* What a program's own machine code may do to the stacks of the words that call it. */
#pragma once

#include "native/ace-units.h"

#define ACE_REACH_ALL 24 /* cells of the return stack, which is as good as all of it */

/* Sets the reach, shift, obscure, shows_pointer and escapes of @found, for the code at @address. */
void ace_code_stacks_read(const AceMachine *machine, guint16 address, AceUnit *found);
