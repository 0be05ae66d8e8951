/* Where assembly uses a name of Forth's. The assembler is asked, so that a label, a register, a
 * string or a comment that is spelled the same is left alone. */
#pragma once

#include "compile/ace-session.h"
#include "source/ace-source.h"

typedef struct {
    AceLocation where;
    bool is_bare; /* with no braces round it */
} AceCodeName;

/* An array of AceCodeName, for an Ace that has come to @phrase. */
GArray *ace_code_names_find(const AcePhrase *phrase, const AceMachine *machine, const char *name);
