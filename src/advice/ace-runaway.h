/* Names the word that has filled the return stack by calling itself. The Ace checks for room only
 * as the data stack grows, so the return stack may run on over the dictionary, and anything may
 * follow. */
#pragma once

#include "machine/ace-machine.h"

/* Gives a clause if that has happened to @machine since it was as @before, or else NULL. It is
 * quick unless the Ace has said that it @is_full. */
char *ace_runaway_explain(const AceMachine *machine, const AceMachine *before, bool is_full);
