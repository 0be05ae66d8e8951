/* Feeds a source to an Ace, and says in words what went wrong.
 *
 * Each phrase goes in as a line of its own, with the Ace invisible. So the input buffer stays one
 * row high, CLS has nothing to cut off, and whatever fails is known to the word.
 *
 * When it has finished, for any reason but ACE_FEED_STALLED, the Ace is left usable if that can be
 * done: a failed definition is undone, and the screen is as the program left it. */
#pragma once

#include "advice/ace-syntax-repair.h"
#include "compile/ace-assertion.h"
#include "compile/ace-rebuild.h"
#include "compile/ace-session.h"
#include "source/ace-source.h"

#include <gio/gio.h>

#define ACE_DEFAULT_MAX_SECONDS 600

/* Only the first three make words native, or shrink. */
typedef enum {
    ACE_FEED_FOR_RUN,   /* the program, and then its @run word */
    ACE_FEED_FOR_PAGE,  /* as for a run with a script of keys, up to ace_run_lines_find_start() */
    ACE_FEED_FOR_TAPE,  /* the program alone */
    ACE_FEED_FOR_CHECK, /* the program; the @run word is only looked up */
    ACE_FEED_FOR_PASTE, /* the program alone, which may leave a definition open */
} AceFeedPurpose;

typedef enum {
    ACE_FEED_BUSY,
    ACE_FEED_DONE,
    ACE_FEED_FAILED,
    ACE_FEED_STOPPED, /* by the user */
    ACE_FEED_STALLED, /* time ran out, or the program waits for what nobody will give it */
} AceFeedState;

/* An Ace between two lines of a source, with no definition open. */
typedef struct {
    guint phrase; /* the next to be fed */
    AceMachine machine;
    guint16 stack_base;
} AceCheckpoint;

/* How many phrases at the start of both sources would do the same to the same Ace. */
guint ace_checkpoint_count_alike(const AceSource *first, const AceSource *second);

/* Whether @source can start from a checkpoint of another source, with which it has so many phrases
 * @alike. */
bool ace_checkpoint_holds(const AceCheckpoint *checkpoint, const AceSource *source, guint alike);

/* Where a feeder failed or stalled. */
typedef struct {
    guint first; /* the phrase that starts the definition, or else the line */
    guint phrase;
    bool in_definition;
    bool unknown_word;
    bool crashed; /* or stalled */
} AceFailure;

typedef struct AceFeeder AceFeeder;

/* The Ace must be at its prompt. @session and @source must outlive the feeder. @print, which may be
 * NULL, gets what the program prints, and nothing that the ROM says about it. */
AceFeeder *ace_feeder_new(AceSession *session, const AceSource *source, AceFeedPurpose purpose,
                          AcePrintFunc print, gpointer print_data);
void ace_feeder_free(AceFeeder *feeder);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(AceFeeder, ace_feeder_free)

/* Feeds with a user at the keyboard, for @tstates or until the pace changes or the session is held.
 */
AceFeedState ace_feeder_advance(AceFeeder *feeder, guint64 tstates);

/* Whether the user should now see the Ace at its real speed: for the last line, the @run word, and
 * any line that has run for three seconds or waits for input. */
bool ace_feeder_wants_real_speed(const AceFeeder *feeder);

/* Feeds to the end with nobody at the keyboard. Only phrases that run for more than a moment count
 * towards @max_seconds, so that compiling does not. @cancellable may be NULL. */
AceFeedState ace_feeder_complete(AceFeeder *feeder, double max_seconds, GCancellable *cancellable);

/* Ends whatever is running, and gets the Ace back to its prompt. */
void ace_feeder_stop(AceFeeder *feeder);

/* Whether the program has chosen INVIS. While the feeder is busy, the Ace's own flag is always set.
 */
bool ace_feeder_is_invisible(const AceFeeder *feeder);

/* Whether the phrase that is running was running at @clock already. */
bool ace_feeder_was_running(const AceFeeder *feeder, guint64 clock);

/* Why it failed or stalled. */
const AceDiagnostic *ace_feeder_problem(const AceFeeder *feeder);
AceFailure ace_feeder_failure(const AceFeeder *feeder);

/* A repair for the mistake that caused that, or NULL. The caller gets it. */
AceRepair *ace_feeder_take_repair(AceFeeder *feeder);

/* The oldest warning or note about what has run that has not been taken, or NULL. */
AceDiagnostic *ace_feeder_take_warning(AceFeeder *feeder);

/* The same for what the assembler has said, beside any error that the feeder failed with. */
AceDiagnostic *ace_feeder_take_remark(AceFeeder *feeder);

/* An AceVerdict for each assertion of a test that has been run. One that fails does not stop it. */
GArray *ace_feeder_get_verdicts(const AceFeeder *feeder);

/* For debugging a test: has @function called as the assertion with @serial starts. The first
 * that fails from there on ends the feeding. With 0, it does neither. */
typedef void (*AceAimFunc)(gpointer data);
void ace_feeder_aim(AceFeeder *feeder, guint serial, AceAimFunc function, gpointer data);

/* Has @function called with each @text as it is fed, or with NULL once a binary has been stored. */
typedef void (*AcePieceFunc)(gpointer data, const AcePhrase *phrase, const char *text);
void ace_feeder_watch_pieces(AceFeeder *feeder, AcePieceFunc function, gpointer data);

/* Has @function called in each frame, from the first of the @run word, or else of the last line. It
 * may set @keys, which stay held, and gives whether more are to come, so that a program which waits
 * for a line need not stall. This must come before any feeding. */
typedef bool (*AceFrameFunc)(gpointer data, guint frame, AceMachine *machine, AceKeys *keys);
void ace_feeder_watch_frames(AceFeeder *feeder, AceFrameFunc function, gpointer data);

/* Has @function called once the dictionary has been made native or shrunk. */
typedef void (*AceRebuildFunc)(gpointer data, AceRebuild *rebuild);
void ace_feeder_watch_rebuild(AceFeeder *feeder, AceRebuildFunc function, gpointer data);

/* Leaves the dictionary as the Ace compiles it, unless it is too late for that. Returns true if
 * it would have been made native or shrunk. */
bool ace_feeder_skip_rebuild(AceFeeder *feeder);

/* Whether ace_feeder_advance() is waiting for that, which goes on in another thread. */
bool ace_feeder_is_rebuilding(const AceFeeder *feeder);

/* Makes ready to go on after a failure or a stall, leaving out as little as it can: an unknown word
 * in a definition, or else the rest of the definition or the line. Gives the first phrase that is
 * not left out. */
guint ace_feeder_carry_on(AceFeeder *feeder);

/* Has @function called before each line that starts outside a definition. */
void ace_feeder_watch_lines(AceFeeder *feeder, void (*function)(gpointer data), gpointer data);

/* For that function: the phrase that starts the line. */
guint ace_feeder_next_phrase(const AceFeeder *feeder);

/* For that function. Returns false if some line has run for so long that a user would have watched
 * it, or has saved to tape or drawn a warning, which a checkpoint does not hold. */
bool ace_feeder_take_checkpoint(const AceFeeder *feeder, AceCheckpoint *checkpoint);

/* Starts from @checkpoint, and not from the first line. */
void ace_feeder_resume(AceFeeder *feeder, const AceCheckpoint *checkpoint);
