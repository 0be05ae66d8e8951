/* What the feeder's files share: ace-feeder.c feeds, ace-feeder-resume.c goes on from a failure or
 * a checkpoint, ace-feeder-rebuild.c calls the optimiser, ace-feeder-frames.c counts frames, and
 * ace-feeder-test.c serves the words of a test. */
#pragma once

#include "compile/ace-feeder.h"
#include "compile/ace-piece.h"

#define ACE_NO_REBUILD G_MAXUINT

struct AceFeeder {
    AceSession *session;
    const AceSource *source;
    AceFeedPurpose purpose;
    AceFeedState state;
    AceDiagnostic *problem;
    GPtrArray *warnings, *remarks;

    guint next, end;    /* the phrases still to be fed */
    guint first_run;    /* the phrase at which the program is built, and starts to run */
    guint unchecked;    /* the first phrase whose number has not been looked at */
    bool *left_out;     /* for each phrase */
    GPtrArray *emitted; /* the lines that are still to be sent for a phrase's code */
    AcePiece piece;
    guint64 piece_start, line_start;
    guint64 counted;  /* T-states, by the pieces that have returned */
    bool running;     /* that piece */
    bool skip_line;   /* once it returns, since it has ended in ABORT or QUIT */
    bool wants_input; /* it has waited for the user */
    bool attended;
    bool invisible;  /* as the program would have it */
    bool watched;    /* some line has run at the Ace's real speed, or would have */
    bool has_failed; /* ever */
    bool remarked;   /* ever, which a checkpoint would not hold */

    const AcePhrase *definition; /* opened the one that is open */
    AceMachine checkpoint;       /* before that definition, or else before the piece */

    guint blamed;      /* the phrase that was being fed when it failed */
    bool unknown_word; /* was why */
    bool crashed;      /* likewise */
    AceRepair *repair;

    AceAssertion assertion; /* that is open */
    GArray *verdicts;
    guint aim; /* the serial of an assertion */
    AceAimFunc on_aim;
    gpointer on_aim_data;

    AceRebuild *rebuild;
    guint rebuild_at;  /* the phrase that it may come before, or ACE_NO_REBUILD once it is done */
    bool ram_is_final; /* it is too late to borrow any */

    void (*on_line)(gpointer data);
    gpointer on_line_data;
    AcePieceFunc on_piece;
    gpointer on_piece_data;
    AceRebuildFunc on_rebuild;
    gpointer on_rebuild_data;

    AceFrameFunc on_frame;
    gpointer on_frame_data;
    guint64 first_frame, last_frame; /* that it has been called for */
    AceKeys keys;
    guint first_counted; /* phrase */
    bool has_typist;
};

/* Calls on_frame if that is due, and gives the T-states to run before this is called again. */
guint64 ace_feeder_follow_frames(AceFeeder *feeder);

/* Marks the definitions of the layer that are not to be compiled. */
void ace_feeder_leave_out_unneeded(AceFeeder *feeder);

guint ace_feeder_first_chance_to_rebuild(const AceSource *source, AceFeedPurpose purpose);

/* Starts it, puts it off, or waits a moment for it. Gives the problem, if it has failed. */
AceDiagnostic *ace_feeder_step_rebuild(AceFeeder *feeder);

/* Whether it has come to the lines of its source's test. */
bool ace_feeder_is_in_test(const AceFeeder *feeder);

/* Does what @mark does, while the phrase @running runs. Gives the problem, if there is one. */
AceDiagnostic *ace_feeder_serve_mark(AceFeeder *feeder, AceMark mark, guint running);

/* The Ace is about to run INVIS. Gives the mark that that stands for, if any. */
AceMark ace_feeder_find_running_stub(const AceFeeder *feeder);
