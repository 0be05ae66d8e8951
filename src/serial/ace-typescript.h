/* A program as it is typed into a machine that has no buffer, and cannot say when it is ready. */
#pragma once

#include "compile/ace-feeder.h"

#define ACE_DEFAULT_PACE 12 /* characters a second: the ROM needs four frames for each */
#define ACE_FASTEST_PACE 10000

typedef struct {
    char *text;   /* in the Ace's characters, with its carriage return */
    double pause; /* seconds, for the machine to obey it */
} AceTypedLine;

/* The lines of ace_expand(), without comments. Each has been typed into an emulated machine at 3.25
 * MHz, and timed. Gives an array of AceTypedLine; or NULL, with a @problem unless it was cancelled.
 */
GArray *ace_typescript_new(const AceRom *rom, AceSource *source, double max_seconds,
                           GCancellable *cancellable, AceFeedState *state, AceDiagnostic **problem);

/* How long @lines take, from the one at @first, at @pace characters a second. */
double ace_typescript_seconds(const GArray *lines, guint first, guint pace);
