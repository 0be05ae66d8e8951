/* Finds the fixed fields of the children of definers.
 *
 * A field is what a DOES> part fetches from a constant offset in its child, such as the width of an
 * array. It is fixed if no store of the program can reach it in any child of that definer. That is
 * proved by induction: the whole program is built with the fields as constants and its calls
 * inlined, and the range analysis must then keep every store away from them. */
#pragma once

#include "native/ace-units.h"

/* It requires the signature of each unit that is compiled. */
void ace_fields_fix(AceUnits *units, IrData *data);
