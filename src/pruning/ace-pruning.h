/* The layer is the Forth that "@dialect standard" or <modern> puts before a program. A tape holds
 * only the part of it that the program needs.
 *
 * That is settled in two steps. Here the text tells which definitions nothing names, and those are
 * never compiled. That moves no word, so it helps even a program that cannot be shrunk. Shrinking
 * then takes out the words that were needed only while compiling. */
#pragma once

#include "source/ace-source.h"

/* The word by which the standard layer looks up every name. */
#define ACE_LAYER_SEARCH ACE_STANDARD_MARK "(SEARCH)"

/* Whether @file is one of the layer's, and whether @source has any such. */
bool ace_pruning_covers(const AceSource *source, const char *file);
bool ace_pruning_applies(const AceSource *source);

/* Sets @left_out for each phrase of the layer that @source can do without. */
void ace_pruning_find_unneeded(const AceSource *source, bool *left_out);
