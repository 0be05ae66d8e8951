/* Chooses the calls to inline, and so which units need code of their own. It is a greedy choice by
 * estimated time saved for each byte added, callees first, and its threshold is raised until the
 * whole fits a budget. It requires ace_inlining_survey() of each unit. A recursive unit is never
 * inlined. */
#pragma once

#include "native/ace-units.h"

/* Notes what the choice needs to know of @unit, from its optimised @function. */
void ace_inlining_survey(AceUnit *unit, const IrFunction *function);

/* Inlines the calls that gain most, while its guess at the bytes of all that is selected, code or
 * thread, stays within @budget. With a budget of 0, only those that save bytes. Gives that guess.
 */
guint ace_inlining_choose(AceUnits *units, guint budget);

/* The bytes of the thread that a unit's code replaces. */
guint ace_unit_thread_size(const AceUnit *unit);

/* Those that stay if it has no code: none, if the program is being shrunk. */
guint ace_unit_kept_size(const AceUnits *units, const AceUnit *unit);
