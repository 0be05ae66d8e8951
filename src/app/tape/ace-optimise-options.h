/* The choice to make a program native, or to shrink it, as it is written to a file. It shows the
 * sizes, which it works out on another thread, and has a button to verify the result. */
#pragma once

#include "app/shell/ace-shell.h"
#include "compile/ace-rebuild.h"
#include "images/ace-image.h"

#include <gtk/gtk.h>

#define ACE_TYPE_OPTIMISE_OPTIONS (ace_optimise_options_get_type())
G_DECLARE_FINAL_TYPE(AceOptimiseOptions, ace_optimise_options, ACE, OPTIMISE_OPTIONS, GtkBox)

/* @threaded is what the Ace has made of @source, which this changes to follow the choices. Both
 * must outlive it. @keep is the words that it suggests keeping, or NULL. */
AceOptimiseOptions *ace_optimise_options_new(const AceMachine *threaded, AceSource *source,
                                             const char *keep);

/* It must be called before the main loop runs. @rom and @image must outlive it. @image is the
 * program's, or NULL if that came from a source. */
void ace_optimise_options_prepare_to_verify(AceOptimiseOptions *self, AceShell *shell,
                                            const AceRom *rom, const AceImage *image);

/* The line that will run the program as it loads, or NULL. */
void ace_optimise_options_set_autorun(AceOptimiseOptions *self, const char *autorun);

/* Runs the main loop until the work is done. Gives NULL if none was asked for. It lasts until the
 * choices change. */
const AceRebuild *ace_optimise_options_finish(AceOptimiseOptions *self);
