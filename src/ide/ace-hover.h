/* What to show for the word that is pointed at. */
#pragma once

#include "ide/ace-open-files.h"

/* Plain text: the word's value in @paused, if it has one, or else the help for it or for a
 * directive. It is NULL in any other comment, in a string and in assembly. @paused is the Ace while
 * the debugger holds it, or NULL. */
char *ace_hover(const AceOpenFile *open, AceLocation position, const AceMachine *paused);
