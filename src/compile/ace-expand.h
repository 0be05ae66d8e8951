/* A program as plain Ace Forth: just what the feeder sends, in lines that can be typed. */
#pragma once

#include "compile/ace-feeder.h"

/* Feeds @source to @session, less its @run word, and leaves it threaded and whole.
 * Gives UTF-8; or NULL, with a @problem unless it
 * was cancelled. */
char *ace_expand(AceSession *session, const AceSource *source, double max_seconds,
                 GCancellable *cancellable, AceFeedState *state, AceDiagnostic **problem);
