/* From a function to its instructions. */
#pragma once

#include "native/z80/lir.h"

/* Gives NULL if it is too large. */
Z80Code *z80_generate(const IrFunction *function, const LirSetting *setting);

/* @entry calls the code that follows it. If nothing is left to do after that, it runs into it. */
void z80_fall_into_code(Z80Code *entry);
