/* Gives a word another name, if that changes nothing else. */
#pragma once

#include "names/ace-names.h"
#include "source/ace-edits.h"

/* The sorted edits that do it, for the word that @name has as its @meaning. @new_name is in UTF-8.
 * The result is compiled, and held against the source: every name must mean what it did, and every
 * word must be the same but for where it lies. If not, this gives NULL and sets @problem. It may be
 * called from any thread. */
GArray *ace_rename(const AceRom *rom, const AceSource *source, const char *name, int meaning,
                   const char *new_name, GCancellable *cancellable, AceDiagnostic **problem);
