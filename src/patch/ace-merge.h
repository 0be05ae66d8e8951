/* Between the source of a running program and what that has been edited into. */
#pragma once

#include "source/ace-source.h"

typedef struct {
    const char *file; /* interned */
    guint first, last;
} AceLines;

typedef struct {
    AceLines lines;
    bool defines; /* or else it is a loose line */
} AceDifference;

/* An AceDifference for each part of @edited that @running lacks. Comments and layout do not count.
 */
GArray *ace_merge_list_differences(const AceSource *running, const AceSource *edited);

/* Whether they differ in what only a fresh Run obeys: a loose line, the word to run, the machine,
 * or whether it is optimised. */
bool ace_merge_needs_run(const AceSource *running, const AceSource *edited);

typedef struct {
    AceSource *source;
    bool skips_lines; /* a loose line of Forth has changed, which a running program does not obey */

    /*< private >*/
    GHashTable *lines; /* for each file, the edited line that each of its own came from */
} AceMerge;

/* @running with the definitions that @edited has in the @count of @chosen, the new ones that they
 * need, and any loose lines before them. With NULL it has every change. Gives NULL if none is
 * there. */
AceMerge *ace_merge_new(const AceSource *running, const AceSource *edited, const AceLines *chosen,
                        guint count);
void ace_merge_free(AceMerge *merge);

/* Turns a place in its source into one in the edited text. */
void ace_merge_trace(const AceMerge *merge, AceLocation *where);
