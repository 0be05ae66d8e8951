/* A thread of standard Forth, as it was written.
 *
 * The layer lays several of the ROM's cells for a LOOP, and makes PICK and the comparisons out of
 * calls, through which nothing is known of a value. Here they become the steps that they stand for,
 * so that the stack checker knows as much as it does in Ace Forth. Each cell is still one step. The
 * flow is for checking, and no code may be made from it. */
#pragma once

#include "analysis/ace-flow.h"

/* As ace_flow_read(), which it equals for a word in Ace Forth. */
AceFlow *ace_standard_flow_read(const AceDictionary *dictionary, const AceWord *word, AcePart part);

/* Does that for the calls alone, in a flow that was made by hand and is finished. */
void ace_standard_flow_open_calls(AceFlow *flow);

/* Whether the loop that @step ends stops as a standard one does: when its counter crosses the line
 * between the limit and the number before it. */
bool ace_standard_flow_is_loop_end(const AceStep *step);
