/* From a function to its instructions. */
#pragma once

#include "native/z80/lir.h"

/* Gives NULL if it is too large. */
Z80Code *z80_generate(const IrFunction *function, const LirSetting *setting);
