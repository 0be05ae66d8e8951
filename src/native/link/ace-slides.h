/* Closes the gaps that the layer leaves before pinned words.
 *
 * ace-address-cells.h shows where the program has its addresses. The pinned words of each stretch
 * of the user's then slide down together, and keep their distances. Those of the layer slide one by
 * one. No word may be native, as its code would have the old addresses built in. */
#pragma once

#include "native/link/ace-layout.h"
#include "native/link/ace-pointers.h"
#include "native/objects/ace-address-cells.h"

/* Lets the pinned words of @layout slide, if that is sure to be safe. It has yet to be arranged. */
void ace_slides_allow(AceLayout *layout, const AcePointers *pointers,
                      const AceAddressCells *addresses);

/* Adds to the mends of @layout, once it is arranged. */
void ace_slides_mend(AceLayout *layout, const AceAddressCells *addresses);
