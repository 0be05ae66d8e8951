/* The comments that belong to a definition, which are not all phrases. */
#pragma once

#include "source/ace-source.h"

typedef struct {
    char *text;        /* in UTF-8 on one line, less its brackets or its backslash */
    AceLocation where; /* of the whole, which may span lines */
    bool bracketed;
} AceComment;

typedef struct AceComments AceComments;

/* @source must outlive it. */
AceComments *ace_comments_new(const AceSource *source);
void ace_comments_free(AceComments *comments);

/* The text of the source from @where to the end of its file. */
const char *ace_comments_seek(const AceComments *comments, AceLocation where);

/* Each gives an array of AceComment, the likeliest to be a stack comment first. */

/* Those between @phrase and the next word. */
GArray *ace_comments_after(const AceComments *comments, guint phrase);

/* Those after its name, after its ";" if it has a line to itself, and on the line above if that
 * starts with its name. */
GArray *ace_comments_of(const AceComments *comments, const AceDefinition *definition);
