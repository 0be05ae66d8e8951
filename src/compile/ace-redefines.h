/* Source for an Ace that has older versions of its words. */
#pragma once

#include "machine/ace-machine.h"

#include <glib.h>

/* @text with a REDEFINE after each word that it defines and that @machine has already. */
char *ace_redefines_add(const AceMachine *machine, const char *text);

/* Whether @text has a REDEFINE, and @machine has native words. REDEFINE moves words, and mends only
 * the threads that call them. It does no harm to replace a word that lies past @settled. */
bool ace_redefines_endanger_native(const AceMachine *machine, const char *text, guint settled);

/* Whether @text has a FORGET that would take away the code of a native word that it leaves. */
bool ace_redefines_forget_native(const AceMachine *machine, const char *text);
