/* Stores to a definer's child by its address, as TO and IS compile them.
 *
 * A number in a thread may be anything, so it pins the word that it seems to point at. But a
 * literal that goes straight to "!" is an address and nothing else, so it can move with its word.
 */
#pragma once

#include "analysis/ace-flow.h"

/* If the cell at @address is such a literal, the child whose first cell it names. Or NULL. */
const AceWord *ace_stores_find_at(const AceDictionary *dictionary, guint address);

/* The same for a step of a flow. */
const AceWord *ace_stores_find(const AceDictionary *dictionary, const AceStep *step);
