/* Builds the points-to graph from threads, by abstract interpretation of both stacks.
 *
 * Each word is read once, and leaves a summary of its inputs and outputs for its callers. Where
 * paths meet with different depths, the cells that do not line up become untracked. So every value
 * that can reach a cell is in that cell's node, or among the untracked ones. */
#pragma once

#include "analysis/ace-flow.h"
#include "native/link/ace-operations.h"

typedef struct AceConstraints AceConstraints;

AceConstraints *ace_constraints_new(AceOperations *operations);
void ace_constraints_free(AceConstraints *builder);

/* Each word is added once. More is known if the words that it calls come first. Its parts before
 * @first never run. */
void ace_constraints_add_word(AceConstraints *builder, const AceWord *word, AcePart first);

/* @word, which has been added, may be run with any untracked cells. With @escapes what it leaves
 * may be put to any use. */
void ace_constraints_open_word(AceConstraints *builder, const AceWord *word, bool escapes);

/* The same for a @flow made by hand, in which a number that has a word moves with that. */
void ace_constraints_add_text(AceConstraints *builder, AceFlow *flow);
