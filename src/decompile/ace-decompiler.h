/* From a dictionary back to source, as readable as it can be while it builds the same bytes.
 *
 * The method is round-trip validation: the text is compiled on an Ace, and each word that comes out
 * wrong is written again in a plainer form, down to raw bytes. Bytes that still differ are patched
 * at the end, or else named in a warning. */
#pragma once

#include "dictionary/ace-dictionary.h"

#include <gio/gio.h>

#define ACE_SOURCE_WIDTH 72

/* @tape_name, which may be NULL, is in the Ace's characters. @warnings is given a sentence for each
 * word that will not build the same. This may take seconds, and may be called from any thread. */
char *ace_decompile(const AceDictionary *dictionary, const char *tape_name, GPtrArray *warnings,
                    GCancellable *cancellable);

/* Gives such a @source with a @run directive for @line, after its other directives. */
char *ace_decompile_add_run(const char *source, const char *line);

/* One of the user's words, to be read by itself, in lines of about @width. This is quick, and is
 * not checked. */
char *ace_decompile_word(const AceDictionary *dictionary, const AceWord *word, guint width);
