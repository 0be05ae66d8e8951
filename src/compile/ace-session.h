/* A running Ace, watched and spoken to through the ROM's contract.
 *
 * The session tells when the Ace waits for a line, puts lines into its input buffer, passes on what
 * it prints, and serves its tape routines from a list of blocks. It does this in the same way for
 * every ROM. All changing state is in `machine`, so assigning that restores a checkpoint.
 */
#pragma once

#include "advice/ace-overrun.h"
#include "dictionary/ace-printing.h"
#include "dictionary/ace-rom-calls.h"
#include "dictionary/ace-strays.h"
#include "hosted/ace-dump.h"
#include "hosted/ace-rom.h"
#include "media/ace-tape.h"

/* Why ace_session_run() came back. */
typedef enum {
    ACE_EVENT_TIME,       /* the clock reached its limit */
    ACE_EVENT_WAITING,    /* for a line: see ace_session_wait() */
    ACE_EVENT_ERROR,      /* error_number is about to be raised */
    ACE_EVENT_ABORT,      /* the word ABORT is about to run, with error_number in ERR_NO */
    ACE_EVENT_QUIT,       /* the word QUIT is about to run */
    ACE_EVENT_VIS,        /* the word VIS is about to run */
    ACE_EVENT_INVIS,      /* the word INVIS is about to run */
    ACE_EVENT_RESTART,    /* the Ace is about to start again from cold */
    ACE_EVENT_HALTED,     /* with interrupts off, so for ever */
    ACE_EVENT_NEEDS_TAPE, /* there is no block to load, so the ROM listens to the port */
    ACE_EVENT_HELD,       /* by a debugger */
} AceEvent;

typedef enum {
    ACE_WAIT_NONE,    /* the Ace is busy */
    ACE_WAIT_PROMPT,  /* for a line of Forth */
    ACE_WAIT_RETYPE,  /* for a word that it does not know to be corrected */
    ACE_WAIT_PROGRAM, /* for input to a program */
} AceWait;

/* How much help the Ace gets with its tape. */
typedef enum {
    ACE_WINDING_BY_HAND, /* none */
    ACE_WINDING_SEEKS,   /* the tape winds to the file that is wanted, or else there is error 10 */
    ACE_WINDING_NEVER_WAITS, /* and a blank tape is that error too, not a wait */
} AceWinding;

/* The bits of the wiring's stops. */
enum {
    ACE_STOP_FOR_SESSION = 1,
    ACE_STOP_FOR_TRACE = 2,
    ACE_STOP_FOR_OVERRUN = 4
};

typedef struct {
    AceMachine machine;
    AceWiring wiring;
    AceTape *tape;      /* blank at first. With none, the ROM's own tape routines run. */
    AceWinding winding; /* it seeks, at first */
    bool real_signal;   /* the tape is wound, but the ROM's routines use the port */
    AcePrintFunc print;
    gpointer print_data;
    guint8 error_number;
    AceStrays *strays;
    AceOverrun overrun; /* which watches only when it is told to */

    /* For a debugger: the runner, if there is one, stands in for ace_machine_run(). Only
     * ace_session_run() and ace_session_run_freely() use it, and neither runs while `held`. */
    bool (*runner)(gpointer data, guint64 until);
    gpointer runner_data;
    bool held;
    bool building; /* a feeder has yet to come to the lines that run its program */

    /*< private >*/
    AceTape *own_tape;
    char *tape_problem;   /* of the last block that was asked for */
    AceMachine fresh;     /* at the first prompt */
    guint16 prompt_depth; /* of the return stack, as this ROM waits at its prompt */
    guint16 retype_depth;
    guint16 stack_base; /* RAMTOP as the last QUIT found it */
    guint64 entered;    /* the clock at the last line */
} AceSession;

/* Switches on an Ace and runs it to its first prompt. Fails if @rom never gets there. */
AceSession *ace_session_new(const AceRom *rom, AceModel model, GError **error);
void ace_session_free(AceSession *session);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(AceSession, ace_session_free)

/* Puts in @tape, which it takes, and gives up the one that it owned. */
AceTape *ace_session_swap_tape(AceSession *session, AceTape *tape);

/* Why the error @number has been raised, or NULL for one of a program's own. */
const char *ace_session_error_cause(const AceSession *session, guint number);

/* Back to the first prompt. */
void ace_session_reset(AceSession *session);

/* Runs until something happens, or the clock reaches @until. */
AceEvent ace_session_run(AceSession *session, guint64 until);

/* Runs until the clock reaches @until, whatever happens, unless it is held. Gives the last error
 * that the Ace showed, or -1. */
int ace_session_run_freely(AceSession *session, guint64 until);

/* Runs until the Ace waits for a line, for at most @tstates. */
bool ace_session_run_until_waiting(AceSession *session, guint64 tstates);

AceWait ace_session_wait(const AceSession *session);

/* Puts @text into the input buffer of a waiting Ace. Fails only if the Ace has crashed. */
bool ace_session_feed(AceSession *session, const guint8 *text, gsize length);
void ace_session_enter(AceSession *session);

/* Ends whatever is running, as BREAK does, but also in FAST mode and with interrupts off. Fails if
 * the program has done too much damage for the Ace to reach its prompt. */
bool ace_session_break(AceSession *session);

/* A bit of FLAGS. */
bool ace_session_flag(const AceSession *session, guint8 flag);
void ace_session_set_flag(AceSession *session, guint8 flag, bool set);
