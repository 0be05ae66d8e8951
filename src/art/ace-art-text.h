/* Art as it stands in a source: finding it, and writing it again. */
#pragma once

#include "art/ace-art.h"
#include "source/ace-source.h"

/* An array of AceArt, in order, with any that has a problem. */
GPtrArray *ace_art_find(const char *text);

/* The same for all the files of @source. It has only the kinds whose library files that includes.
 */
GPtrArray *ace_art_find_in_source(const AceSource *source);

/* The last that has this name, or NULL. */
AceArt *ace_art_find_named(const GPtrArray *arts, const char *name);

/* Adds a warning for each that the Ace would misread. */
void ace_art_warn(const AceSource *source, GPtrArray *problems);

/* The lines for @art, which has been laid out. @old is those that they replace, or NULL. Their
 * comments are kept, and so is all their layout if the size is the same. A tile must have @old, as
 * its flags are there. */
char *ace_art_write(const AceArt *art, const char *old);
