/* What to do about a word that the Ace does not know, or that is used as in other Forths. */
#pragma once

#include "machine/ace-machine.h"
#include "source/ace-source.h"

/* @name, in the Ace's characters, was met in the phrase @index. Gives a clause, or NULL. If that
 * says what to write instead, @mend is set to it. */
char *ace_advise(const AceMachine *machine, const AceSource *source, guint index, const char *name,
                 char **mend);

/* Whether that is no guess: the word comes later, or the library or other Forths have it. */
bool ace_advice_is_sure(const AceMachine *machine, const AceSource *source, guint index,
                        const char *name);

/* The interned name of the library's file that @source should include for @name, which is in upper
 * case; or NULL. */
const char *ace_advice_find_library(const AceSource *source, const char *name);

/* Explains the error @number, if @phrase raised it as it is in the wrong kind of word, or is wrong
 * for <movers>. Or NULL. */
AceDiagnostic *ace_advise_on_error(const AceSource *source, const AcePhrase *phrase, guint number);
