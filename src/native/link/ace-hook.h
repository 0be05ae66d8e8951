/* A hook is a way out of native code at the head of a loop, for a program that is changed while it
 * runs. It is a short thread that does nothing:
 *
 *   LITERAL  offset  DROP
 *
 * Both stacks are then just as they would be in the word's own thread, at that offset from its code
 * field. So a jump to a copy of that thread carries on from there. */
#pragma once

#include "dictionary/ace-dictionary.h"

/* The ROM's DROP. */
const AceWord *ace_hook_word(const AceDictionary *dictionary);

/* Has each hook in the @size bytes at @code jump to the thread whose code field is @thread. It is
 * safe between any two words. */
void ace_hook_divert(AceMachine *machine, const AceDictionary *dictionary, guint16 code, guint size,
                     guint16 thread);
