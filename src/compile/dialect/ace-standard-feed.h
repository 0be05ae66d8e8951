/* What the feeder does only for standard Forth: it refuses the words that the layer lacks, and
 * passes over the text that [IF], [ELSE] and BYE leave out. */
#pragma once

#include "machine/ace-machine.h"
#include "source/ace-source.h"

/* The error for a @phrase that must not be fed, or NULL. */
AceDiagnostic *ace_standard_feed_refuse(const AceMachine *machine, const AcePhrase *phrase);

/* The phrase @ran has just run. Moves @next past what it has left out, but not past @end. Gives
 * false if the text to skip has no end. */
bool ace_standard_feed_skip(AceMachine *machine, const AceSource *source, guint ran, guint end,
                            guint *next);
