/* What the feeder sends as one line: a phrase, or several if the first may read those after it. */
#pragma once

#include "compile/ace-session.h"
#include "source/ace-source.h"

typedef struct {
    const AceSource *source;
    guint first, end; /* its phrases */
    GString *text;
} AcePiece;

/* Makes @piece the one that starts with the phrase @first, for the Ace as it is now. */
void ace_piece_compose(AcePiece *piece, guint first, const AceSession *session);

/* The phrase that the Ace has most lately read. */
const AcePhrase *ace_piece_running(const AcePiece *piece, const AceSession *session);

/* The Ace is about to raise the error @number. */
AceDiagnostic *ace_piece_explain_error(const AcePiece *piece, const AceSession *session,
                                       guint number);

/* For these three, the Ace waits for a word to be retyped. If that is a number such as $FF, which
 * went with the rest of a line, the first takes it and all after it out of the piece and the Ace.
 */
bool ace_piece_cut_at_number(AcePiece *piece, AceSession *session);

AceLocation ace_piece_locate_unknown_word(const AcePiece *piece, const AceSession *session);

/* @definition opened the one that is open, or is NULL. */
AceDiagnostic *ace_piece_explain_retype(const AcePiece *piece, const AceSession *session,
                                        const AcePhrase *definition);

/* An error at @phrase. The one %s in @format is its text. */
AceDiagnostic *ace_phrase_blame(const AcePhrase *phrase, const char *format);

/* @phrase is still running after @seconds. @building says that it was run only to be compiled. */
AceDiagnostic *ace_phrase_explain_time(const AcePhrase *phrase, double seconds, bool building);
