/* The parts of Forth 2012 and of gforth that the standard dialect lacks. A program that uses one is
 * told so, and never gets a word of the Ace's that has the same name and another meaning. */
#pragma once

#include "machine/ace-machine.h"

/* The message that refuses the first word of @text, or NULL. A word that the program has defined
 * is not refused. */
char *ace_refusal_explain(const AceMachine *machine, const char *text);
