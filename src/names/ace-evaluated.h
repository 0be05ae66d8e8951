/* Names that standard Forth may look up as it runs, in text that the reader cannot follow. */
#pragma once

#include "source/ace-source.h"

/* A phrase whose text has @name as a word of its own, if the program or a test uses EVALUATE or
 * FIND; otherwise NULL. Text that is only printed does not count. */
const AcePhrase *ace_evaluated_find(const AceSource *source, const char *name);
