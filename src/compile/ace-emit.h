/* Gets a phrase's bytes into the Ace: those of a word as lines of Forth, and others by storing
 * them.
 */
#pragma once

#include "machine/ace-machine.h"
#include "source/ace-source.h"

/* For a phrase that has a binary or code. Adds the Forth that is still to be fed to @lines, and
 * each AceDiagnostic to @problems. Gives the first of those that is an error, which it takes out;
 * or NULL. */
AceDiagnostic *ace_emit_phrase(const AcePhrase *phrase, AceMachine *machine, GPtrArray *lines,
                               GPtrArray *problems);
