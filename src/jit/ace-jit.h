/* The x86-64 JIT, which the build option `jit` may leave out. */
#pragma once

#include "z80/ace-z80.h"

/* Gives NULL if the ROM must be interpreted. It lasts as long as the program, and any thread may
 * use it. */
#ifdef ACE_HAVE_JIT
const AceZ80Jit *ace_jit_compile(const uint8_t *image, unsigned size);
#else
#define ace_jit_compile(image, size) NULL
#endif
