/* Source for an Ace that has older versions of its words. */
#pragma once

#include "machine/ace-machine.h"

/* @text with a REDEFINE after each word that it defines and that @machine has already. */
char *ace_redefines_add(const AceMachine *machine, const char *text);
