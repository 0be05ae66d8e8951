/* Z80 instructions as text, in Zilog's mnemonics, with numbers in hex after a "$". */
#pragma once

#include "isa/ace-instructions.h"

/* @bytes lie at @address. A prefix that changes nothing is an instruction by itself. */
char *ace_disassemble(const guint8 bytes[ACE_Z80_LONGEST_INSTRUCTION], guint16 address,
                      guint *length);
