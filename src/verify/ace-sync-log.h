/* The record of a threaded program's run, which the optimised program must follow: each sync with
 * the value that was read, and all that was printed. */
#pragma once

#include "verify/ace-observer.h"

typedef struct {
    AceSync sync;
    guint32 count;       /* of times in a row that it came. Its other fields are of the last. */
    guint32 printed;     /* characters by then */
    guint16 place, cell; /* as in a timesheet */
    bool is_dropped;     /* the follower is taken not to make this read */
    bool is_polling; /* since the entry before, the program has only waited for this to change */
    bool has_halted; /* or waited for a line, since that entry */
    guint64 time[ACE_SIDES]; /* T-states since the start */
    guint64 work;            /* the threaded program's, since the entry before */
} AceLogEntry;

typedef struct {
    GArray *entries;
    GByteArray *text;
    guint64 delays; /* T-states that were seen to be those, up to the last entry */

    /*< private >*/
    guint64 work, waiting; /* at the last entry */
    guint next;            /* the entry that is to be followed, */
    guint32 done;          /* and how much of its count has been */
    guint8 unread;         /* bytes of the last that was, if it read the variables */
    bool clock_has_moved;  /* between the reads of the variables that have been followed in a row */
    bool has_slipped;
} AceSyncLog;

AceSyncLog *ace_sync_log_new(void);
void ace_sync_log_free(AceSyncLog *log);

static inline AceLogEntry *
ace_sync_log_entry(const AceSyncLog *log, guint index)
{
    return &g_array_index(log->entries, AceLogEntry, index);
}

/* Recording */

void ace_sync_log_add(AceSyncLog *log, const AceSync *sync, const AceTimesheet *sheet);
void ace_sync_log_widen(AceSyncLog *log, guint8 bytes);
bool ace_sync_log_is_full(const AceSyncLog *log);

/* Following */

typedef enum {
    ACE_FOLLOW_IN_STEP,
    ACE_FOLLOW_BEYOND,     /* the log has ended */
    ACE_FOLLOW_OTHER_VIEW, /* it reads the same thing, but has shown or sent something else */
    ACE_FOLLOW_OTHER_SYNC,
} AceFollowing;

/* Gives @sync the value that was recorded for it, if it is in step. */
AceFollowing ace_sync_log_follow(AceSyncLog *log, AceSync *sync, const AceTimesheet *sheet);
void ace_sync_log_follow_wider(AceSyncLog *log, guint8 bytes);

/* A glimpse is followed by showing its @picture at any time. */
bool ace_sync_log_wants_glimpse(const AceSyncLog *log);
bool ace_sync_log_follow_glimpse(AceSyncLog *log, guint64 picture, const AceTimesheet *sheet);

/* Lists the index of a read of the variables for each of the last few cells that have made one, up
 * to the next entry. It is empty unless the variables changed among those. */
GArray *ace_sync_log_list_suspects(const AceSyncLog *log);

/* For every read that the cell of that entry makes. */
void ace_sync_log_set_dropped(AceSyncLog *log, guint index, bool is_dropped);

void ace_sync_log_rewind(AceSyncLog *log);

/* The index of the entry that is to be followed next. */
guint ace_sync_log_position(const AceSyncLog *log);

/* Whether the follower has passed over a read of the variables while they were changing, so that it
 * may have been given another value than the threaded program was. */
bool ace_sync_log_has_slipped(const AceSyncLog *log);
