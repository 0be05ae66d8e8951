/* Rewrites several files together: all of them or none, even if the process is killed. */
#pragma once

#include <glib.h>
#include <stdbool.h>

#define ACE_JOURNAL_NAME ".acewright-rename"

typedef struct {
    const char *path;
    GBytes *before, *after;
} AceRewrite;

/* Makes @rewrites, which is an array of AceRewrite that has no file twice. The journal is kept
 * beside the file @main meanwhile. An error's message names the file. */
gboolean ace_journal_rewrite(const char *main, const GArray *rewrites, GError **error);

/* Finishes or undoes a rewrite that was cut off, in the folder of @file or in one above it. Gives a
 * sentence that says what was done, or NULL if there was nothing to do. Sets @needs_user if that
 * sentence leaves something for the user to mend. */
char *ace_journal_recover(const char *file, bool *needs_user);
