/* Run, Stop, Reset, Turbo and pasting into the Ace, and telling the user how they end. It knows
 * which tabs the Ace's program came from.
 *
 * Signals:
 *   starting       a source or a line is about to run
 *   source-noted   a tab's words have gone into the Ace
 *   ran            a source has been given to a fresh Ace
 */
#pragma once

#include "app/editor/ace-tabs.h"
#include "live/ace-probe.h"

/* A problem in the file of this name is left for the console to report. */
#define ACE_PROMPT_FILE "<console>"

#define ACE_TYPE_RUNNER (ace_runner_get_type())
G_DECLARE_FINAL_TYPE(AceRunner, ace_runner, ACE, RUNNER, GObject)

AceRunner *ace_runner_new(AceShell *shell, AceTabs *tabs, AceLiveCheck *live_check,
                          AceScreen *screen, AceEmulator *emulator, AceProbe *probe);

/* A bar about the program in the Ace, which outlasts what the program does next. */
AceNotice *ace_runner_get_warning(AceRunner *self);

/* The same, to show something that is to stay until the next Ace. */
AceNotice *ace_runner_use_warning(AceRunner *self);

/* Marks the problem, goes to it, and tells the user. */
void ace_runner_show_problem(AceRunner *self, const AceDiagnostic *problem);

/* Takes @source, and runs it as Run does. */
void ace_runner_run_source(AceRunner *self, AceSource *source);

/* Runs the project, as ace_emulator_run_with_keys() does. */
void ace_runner_run_with_keys(AceRunner *self, AceKeyScript *script);

/* Runs @source, which it takes and which no tab has, on a fresh Ace. */
void ace_runner_run_apart(AceRunner *self, AceSource *source);

/* Takes @source, and runs it as ace_emulator_run_test() does. */
void ace_runner_run_test(AceRunner *self, AceSource *source, guint assertion);

/* Runs a line of Forth on the Ace as it is, and lends it the keyboard. */
void ace_runner_obey(AceRunner *self, const char *line);

/* The program may be a game, so the keyboard goes to the Ace while it runs. It comes back at the
 * end, unless a key has gone there or the loan has been forgotten. */
void ace_runner_lend_focus(AceRunner *self);
void ace_runner_forget_loan(AceRunner *self);

/* The keyboard goes to the Ace, and stays there. */
void ace_runner_give_focus(AceRunner *self);

/* This Ace's program is the source whose main file is @main. The second gives that file, by the
 * name that it has now, or NULL. */
void ace_runner_note_program(AceRunner *self, const char *main);
const char *ace_runner_get_main(AceRunner *self);

/* Some or all of the words in this Ace have come from @document. */
void ace_runner_note_source(AceRunner *self, AceDocument *document);
bool ace_runner_was_fed(AceRunner *self, AceDocument *document);

/* A tab of which that is true, and the front one if it can be; or NULL. It may be opened. */
AceEditor *ace_runner_find_program(AceRunner *self);

/* Whether this Ace was made by Run, and whether any tab has been edited since the last Run. */
bool ace_runner_made_this_ace(AceRunner *self);
bool ace_runner_is_outdated(AceRunner *self);
