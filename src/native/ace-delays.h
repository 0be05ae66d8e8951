/* A loop that does nothing is a delay, and so is one that only counts and reads the keyboard. It
 * keeps its time: it is taken out of its unit's flow, and one step runs it as a thread. See
 * ace-delay-threads.h. */
#pragma once

#include "native/ace-units.h"

/* Does so for each delay in @unit, whose simplified @function was built from @steps with nothing
 * inlined. It refuses the unit if a delay cannot be parted from the rest. */
void ace_delays_outline(AceUnits *units, AceUnit *unit, const GArray *steps,
                        const IrFunction *function);
