/* The way that a program reaches a real Ace: as a file of tape, through the ROM's own LOAD. */
#pragma once

#include "compile/ace-session.h"

/* Resets @session, and loads a tape of the words in @built, which may be its own machine. Gives
 * what went wrong, or NULL if they have come in unchanged. */
char *load_from_tape(AceSession *session, const AceMachine *built);
