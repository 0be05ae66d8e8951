/* What the words in an Ace's memory read from the input, so that a line for them is split into the
 * same phrases as it would be after their source. */
#pragma once

#include "machine/ace-machine.h"
#include "source/ace-lexicon.h"

AceLexicon *ace_image_lexicon_new(const AceMachine *machine);
