/* Which words a program with a layer keeps when it is shrunk, beside those that it starts from. */
#pragma once

#include "dictionary/ace-dictionary.h"

/* Adds their names to @kept. Unless the program @shrinks by its own wish, those are all of the
 * user's words. If one that is kept looks up names, they are all of the layer's too. @layer has the
 * guint16 code fields of those. */
void ace_trimming_keep(const AceMachine *machine, const GArray *layer, bool shrinks,
                       GPtrArray *kept);
