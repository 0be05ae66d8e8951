/* The lines at the end of a source that only use its words, such as "GAME" or "BENCH .". The
 * dictionary may be rebuilt before them, so that they run natively. */
#pragma once

#include "machine/ace-machine.h"
#include "source/ace-source.h"

/* The first phrase of those lines, as far as their text tells. With none, it is the program's end.
 */
guint ace_run_lines_find(const AceSource *source);

/* The same, for a @machine that has the phrases before @next, which is no earlier than that. Gives
 * @next if no later line may change the dictionary. @culprit is set to the last phrase that may, if
 * that is a colon word, and otherwise to NULL. */
guint ace_run_lines_confirm(const AceSource *source, guint next, const AceMachine *machine,
                            const AcePhrase **culprit);

/* The first phrase of the @run word, or else of the last line. */
guint ace_run_lines_find_last(const AceSource *source);

/* The same, but the last line counts only if it uses one of the source's words, and defines none.
 * Otherwise it is the program's end. */
guint ace_run_lines_find_start(const AceSource *source);
