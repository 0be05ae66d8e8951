/* The ROM's words for floats, worked out while compiling. */
#pragma once

#include "base/ace-rom-words.h"

/* Sets @outputs to what the word @id leaves, given @inputs. Both have the top cell last. Fails if
 * it is no such word, if it would raise an error, or if the two ROMs may differ. */
bool ir_float_fold(AceRomId id, const guint16 *inputs, guint16 *outputs);
