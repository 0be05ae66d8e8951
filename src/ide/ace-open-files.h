/* The texts that an editor has open, and the project that each belongs to.
 *
 * A project has no file of its own, so its main source is found by following includes backwards:
 * the last main source is tried first, then the open files, and then the sources on disk nearby.
 * Unsaved text always wins over the disk. The editor owns its texts, and hands over a snapshot with
 * each question, so nothing here can be out of date. */
#pragma once

#include "check/ace-check.h"

typedef struct {
    const char *file; /* interned: an absolute path, or else the title of a text that has no file */
    char *text;
    bool is_modified;
    const AceCheck *check;    /* the last of it, or NULL */
    bool is_checked;          /* and it has not been edited since */
    const AceSource *project; /* as it is now, if the editor has that to hand; or NULL */
    AceDialect dialect;       /* that it starts in, which is the same for all */
} AceOpenFile;

void ace_open_file_clear(AceOpenFile *open);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(AceOpenFile, ace_open_file_clear)

/* Its project with its text as it is now, which the last check may not have seen. If that has to be
 * read again, @made is set too, for the caller to free. */
const AceSource *ace_open_file_source(const AceOpenFile *open, AceSource **made);

/* Whether the open file called @name is @file, from an AceLocation. */
bool ace_open_file_is(const char *name, const char *file);

/* An array of AceOpenFile. Of two with one name, the first counts. */
GArray *ace_open_files_new(void);

/* With @file as the main source. It is NULL if that is neither open nor readable. */
AceSource *ace_open_files_read(const GArray *files, const char *file);

/* What one search for a main source leaves to the next. Each name is interned, or is NULL. */
typedef struct {
    const char *main;
    const char *searched; /* the file whose folder was searched: clear it to have that done again */
    const char *found;    /* there */
} AceMainSearch;

/* The outermost source that includes @file, which is open; or else that file itself. */
AceSource *ace_open_files_read_main(const GArray *files, const char *file, AceMainSearch *search);
