/* Weighs the bytes of each routine that would do a ROM word's work against the time that it saves.
 *
 * The choice is made for a word in the whole program, since a routine that is linked costs nothing
 * more to call. A word that is in no loop stays with the ROM, unless it is used in many places. The
 * rest are taken greedily, by the time saved for each byte that is not yet linked. */
#pragma once

#include "native/ace-units.h"

/* Notes what @function calls. It has been built with every routine, and with nothing inlined. */
void ace_weighing_survey(AceUnit *unit, const IrFunction *function);

/* Sets the units' @by_rom, so that the program grows by about @room at most. Gives that growth. */
guint ace_weighing_choose(AceUnits *units, guint room);
