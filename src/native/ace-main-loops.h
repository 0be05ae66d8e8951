/* Finds the loops that may go on for as long as the program does. No later call would bring them a
 * changed word, so each gets a hook. */
#pragma once

#include "native/ace-units.h"

/* For the units of @group, once it is known which of their callees are compiled. */
void ace_main_loops_hook(AceUnits *units, const GArray *group);
