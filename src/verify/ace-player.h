/* Runs the lines that start a program, by record and replay: one form of it is played by a script
 * of keys and by its own clock, and the other is given the same value at each sync. */
#pragma once

#include "compile/ace-feeder.h"
#include "media/ace-key-script.h"
#include "verify/ace-sync-log.h"

#include <gio/gio.h>

typedef struct AcePlayer AcePlayer;

typedef struct {
    AceTwins *twins;
    const AceSource *lines;
    guint first_phrase;       /* of those, to be run */
    AceTape *tape;            /* for the program to load from, or NULL */
    AceKeyScript *keys;       /* for playing, */
    AceKeyScript *typed_keys; /* and for QUERY; or NULL if they are the same */
    AcePlayer *guide; /* or NULL: an optimised play, whose syncs the threaded one is to take */
    guint64 limit;    /* T-states */
    GCancellable *cancellable; /* or NULL */
    int thousandths;           /* of the present play that are done. It is atomic. */
} AcePlay;

typedef enum {
    ACE_PLAYED_TO_END,   /* of the program, which the last sync tells */
    ACE_PLAYED_TO_LIMIT, /* of time, or of the log */
    ACE_PLAYED_TO_IDLE,  /* it has only read the keyboard since the script ended */
    ACE_PLAYED_TO_GOAL,  /* that it was given */
    ACE_PLAYED_CANCELLED,

    /* Only a follower does these. */
    ACE_PLAYED_OTHER_TEXT,
    ACE_PLAYED_OTHER_VIEW,
    ACE_PLAYED_OTHER_SYNC,
    ACE_PLAYED_STUCK,
} AcePlayed;

/* Where a recording is to stop early. */
typedef struct {
    guint entry;     /* at this entry of its log, */
    guint character; /* or as it prints this one. Either may be G_MAXUINT. */
    /* Called as each word in RAM is entered, and gives whether to go on. It may be NULL. */
    bool (*enter)(gpointer data, AceObserver *observer, guint16 code_field);
    gpointer data;
} AceGoal;

struct AcePlayer {
    AceObserver *observer;
    AceSyncLog *log; /* a follower's is its leader's */
    AcePlayed played;
    AceDiagnostic *problem; /* if one of the lines has failed */

    /* These are as they were at that moment. */
    AceView view;
    AceSync sync;     /* the last */
    guint8 character; /* the last that was printed */
    guint16 place;
    guint64 work, delays; /* a follower's, at its last sync */

    /*< private >*/
    AcePlay *play;
    AceGoal goal;
    AceFeeder *feeder;
    bool follows, has_stopped, goes_on;
    AceSyncLog *guide;            /* while it keeps to that */
    guint64 lag;                  /* behind the guide's time */
    guint64 synced, picture;      /* the time of its last sync, and a leader's picture then */
    guint64 changed, quiet_reads; /* when the view last did, and the reads of keys since */
};

/* @goal may be NULL. */
AcePlayer *ace_player_record(AcePlay *play, AceSide side, const AceGoal *goal);

/* Plays the optimised program until it has done all that @leader did, or does something else. */
AcePlayer *ace_player_follow(AcePlay *play, const AcePlayer *leader);

void ace_player_free(AcePlayer *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(AcePlayer, ace_player_free)

const AceMachine *ace_player_machine(const AcePlayer *self);

/* How far it has come, in the T-states by which the script is timed. */
guint64 ace_player_time(const AcePlayer *self);
