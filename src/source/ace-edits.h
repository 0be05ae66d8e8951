/* Changes to the text of a source's files. */
#pragma once

#include "source/ace-source.h"

typedef struct {
    AceLocation where; /* of what it replaces, which may have no length */
    char *text;
} AceEdit;

/* An array of AceEdit. */
GArray *ace_edits_new(void);

/* It is left out if there is one at that place already. */
void ace_edits_add(GArray *edits, AceLocation where, const char *text);

/* Puts the last in each file first, so that making one moves none of the rest. */
void ace_edits_sort(GArray *edits);

/* The interned names of their files. */
GPtrArray *ace_edits_list_files(const GArray *edits);

/* @text, which is that of @file, with its @edits, which have been sorted. */
char *ace_edits_apply(const GArray *edits, const char *file, const char *text);

/* Rewrites the files, each in its own encoding and line ends: all of them, or none. Each must still
 * have the text that @source has for it. */
gboolean ace_edits_write(const AceSource *source, const GArray *edits, GError **error);
