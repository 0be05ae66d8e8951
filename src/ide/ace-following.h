/* Tells when a file that another program writes is ready to be read again.
 *
 * The file is looked at now and then, by its name, so it may be replaced as well as rewritten. It
 * is due once it has stayed the same for two looks. One that is missing, is not text or seems to be
 * cut short may be in the middle of being written, and must stay so for ACE_FOLLOWING_PATIENCE. */
#pragma once

#include "source/ace-source.h"

#define ACE_FOLLOWING_PATIENCE 10

typedef struct AceFollowing AceFollowing;

AceFollowing *ace_following_new(void);
void ace_following_free(AceFollowing *following);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(AceFollowing, ace_following_free)

/* Whether @path is to be judged now. It is quick, and reads nothing. */
bool ace_following_look(AceFollowing *following, const char *path);

typedef enum {
    ACE_DISK_UNSETTLED, /* it will be due again */
    ACE_DISK_TEXT,      /* which may be the same as before */
    ACE_DISK_EMPTIED,
    ACE_DISK_DELETED,
    ACE_DISK_UNREADABLE, /* and the error says why */
} AceDiskState;

/* @known is the text that the file had. */
AceDiskState ace_following_judge(AceFollowing *following, const char *path, const char *known,
                                 GError **error);

/* The same for the files of a project. One that has gone is still looked for. */
typedef struct AceProjectFollowing AceProjectFollowing;

AceProjectFollowing *ace_project_following_new(void);
void ace_project_following_free(AceProjectFollowing *project);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(AceProjectFollowing, ace_project_following_free)

/* It is to be called each time that the project has been read. */
void ace_project_following_set_source(AceProjectFollowing *project, const AceSource *source);

/* Whether @source, the last that was set, should be read again. Files that are open do not count.
 */
typedef bool (*AceIsOpenFunc)(gpointer data, const char *path);
bool ace_project_following_look(AceProjectFollowing *project, const AceSource *source,
                                AceIsOpenFunc is_open, gpointer data);
