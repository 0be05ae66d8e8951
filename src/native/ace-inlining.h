/* Chooses the calls that are to be replaced by what they call, and so which units need code. */
#pragma once

#include "native/ace-units.h"

/* Notes what the choice needs to know of @unit, from its optimised @function. */
void ace_inlining_survey(AceUnit *unit, const IrFunction *function);

/* Inlines the calls that gain most, while its guess at the bytes of all that is selected, code or
 * thread, stays within @budget. Gives that guess. */
guint ace_inlining_choose(AceUnits *units, guint budget);

/* The bytes of the thread that a unit's code replaces. */
guint ace_unit_thread_size(const AceUnit *unit);

/* Those that stay if it has no code: none, if the program is being shrunk. */
guint ace_unit_kept_size(const AceUnits *units, const AceUnit *unit);
