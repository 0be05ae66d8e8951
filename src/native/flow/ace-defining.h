/* The defining words of standard Forth that are not the Ace's DEFINERs.
 *
 * The layer makes a header by hand, where the Ace has CREATE. And its DOES> leaves a colon word
 * that has a DEFINER's later half, at which it points the newest word. Here both are read as the
 * Ace's own are. */
#pragma once

#include "analysis/ace-flow.h"

/* Whether running @word makes a new word, by way of the layer. */
bool ace_defining_makes_word(const AceWord *word);

/* How many later halves @word has, if it has the layer's DOES>: so 1 only for a colon word. @hinge,
 * which may be NULL, is set to the cell of the last. */
guint ace_defining_count_does(const AceDictionary *dictionary, const AceWord *word, AceCell *hinge);

/* Makes each word that runs the later half of a colon word a child of that. */
void ace_defining_adopt_children(AceDictionary *dictionary);

/* As ace_flow_read(), but such a colon word has both parts. */
AceFlow *ace_defining_read_flow(const AceDictionary *dictionary, const AceWord *word, AcePart part);
