/* The questions that several features ask. Each waits for its answer. */
#pragma once

#include "app/shell/ace-shell.h"

/* Asks for a file, starting from @name if one is to be saved. @patterns, separated by spaces, make
 * the filter called @kind. Gives NULL if the user declines. */
char *ace_shell_choose_file(AceShell *self, const char *title, const char *name, const char *kind,
                            const char *patterns);

/* The same set-up, for a dialog of the caller's own. */
void ace_shell_prepare_chooser(AceShell *self, GtkFileChooser *chooser, const char *name,
                               const char *kind, const char *patterns);

/* Writes the file that a chooser gave, adding @extension if it is missing. Gives its name, for
 * showing. It refuses a file that the window reads, unless that is the input @replaceable. */
char *ace_shell_write_chosen_file(AceShell *self, const char *chosen, const char *extension,
                                  GBytes *contents, AceInput replaceable, GError **error);

/* Asks where, writes, and says how that went: with @detail, if it went well. An empty @extension
 * takes any name. Gives whether it has been saved. */
bool ace_shell_save_file(AceShell *self, const char *title, const char *stem, const char *extension,
                         GBytes *contents, const char *detail);

/* Gives GTK_RESPONSE_YES to save, GTK_RESPONSE_NO for @discard, or something else to cancel. */
int ace_shell_ask_to_save(AceShell *self, const char *question, const char *discard);

/* Gives GTK_RESPONSE_YES to save over the file, GTK_RESPONSE_NO to choose another, or something
 * else to cancel. */
int ace_shell_ask_to_overwrite(AceShell *self, const char *name);
