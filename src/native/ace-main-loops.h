/* Finds the loops that may run for as long as the program does. Such a word is never called again,
 * so it would miss a live change. Each of these loops gets a hook: see ace-hook.h. */
#pragma once

#include "native/ace-units.h"

/* For the units of @group, once it is known which of their callees are compiled. */
void ace_main_loops_hook(AceUnits *units, const GArray *group);
