/* What the feeder's two files share: ace-feeder.c feeds, and ace-feeder-resume.c goes on from a
 * failure or a checkpoint. */
#pragma once

#include "compile/ace-feeder.h"
#include "compile/ace-piece.h"

struct AceFeeder {
    AceSession *session;
    const AceSource *source;
    AceFeedPurpose purpose;
    AceFeedState state;
    AceDiagnostic *problem;
    bool attended;

    guint next, end; /* the phrases still to be fed */
    AcePiece piece;
    bool running;     /* that piece */
    bool skip_line;   /* once it returns, since it has ended in ABORT or QUIT */
    bool wants_input; /* it has waited for the user */
    guint64 piece_start, line_start;
    guint64 counted; /* T-states, by the pieces that have returned */

    const AcePhrase *definition; /* opened the one that is open */
    bool invisible;              /* as the program would have it */
    AceMachine checkpoint;       /* before that definition, or else before the piece */

    guint blamed;      /* the phrase that was being fed when it failed */
    bool unknown_word; /* was why */
    bool crashed;      /* likewise */
    AceSlip *slip;
    bool *left_out; /* for each phrase */
    bool watched;   /* some line has run at the Ace's real speed, or would have */
    void (*on_line)(gpointer data);
    gpointer on_line_data;
    AcePieceFunc on_piece;
    gpointer on_piece_data;
    GPtrArray *laid; /* the lines that are still to be sent for a phrase's code */
    GPtrArray *warnings, *remarks;
    bool remarked; /* ever, which a checkpoint would not hold */
};
