/* What to do about a word that the Ace does not know. */
#pragma once

#include "machine/ace-machine.h"
#include "source/ace-source.h"

/* @name, in the Ace's characters, was met in the phrase @index. Gives a clause, or NULL. If that
 * says what to write instead, @mend is set to it. */
char *ace_advise(const AceMachine *machine, const AceSource *source, guint index, const char *name,
                 char **mend);

/* The same, but with no guess: only for a word that comes later, or that other Forths have. */
char *ace_advise_surely(const AceSource *source, guint index, const char *name);
