/* The stack effect that machine code seems to have, by its calls of the ROM's routines that push
 * and pop. This is a reading, and no proof: the code may change itself, or be loaded over. */
#pragma once

#include "analysis/ace-effect.h"

/* Returns false unless every path from @address stays in the user's words, and goes back to Forth
 * with one depth. @work is reduced by what it took. */
bool ace_code_effect_read(const AceDictionary *dictionary, guint16 address, AceEffect *effect,
                          gint64 *work);
