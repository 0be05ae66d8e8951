#include "compile/ace-feeder.h"

#include "compile/ace-piece.h"
#include "dictionary/ace-dictionary.h"

#include <glib/gi18n.h>

#define MOMENT (ACE_CLOCK_HZ / 10) /* longer than either ROM takes to compile a phrase */
#define LONG_LINE (3 * (guint64) ACE_CLOCK_HZ)
#define IN_DEFINITION (ACE_FLAG_DEFINING | ACE_FLAG_COMPILING)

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
    GPtrArray *warnings;
};

static guint64
now(const AceFeeder *feeder)
{
    return feeder->session->machine.cpu.clock;
}

static const AcePhrase *
phrase_at(const AceFeeder *feeder, guint index)
{
    return ace_source_phrase(feeder->source, index);
}

static guint
index_of(const AceFeeder *feeder, const AcePhrase *phrase)
{
    return phrase - phrase_at(feeder, 0);
}

static const AcePhrase *
running_phrase(const AceFeeder *feeder)
{
    return ace_piece_running(&feeder->piece, feeder->session);
}

/* Finishing */

/* Takes @problem, which may be NULL. */
static void
finish(AceFeeder *feeder, AceFeedState state, AceDiagnostic *problem)
{
    feeder->state = state;
    feeder->problem = problem;
    feeder->session->print = NULL;
    if (state == ACE_FEED_DONE) /* or the keyboard would be dead */
        feeder->session->machine.cpu.iff1 = feeder->session->machine.cpu.iff2 = true;
    ace_session_set_flag(feeder->session, ACE_FLAG_INVISIBLE, feeder->invisible);
}

/* Carrying on from a failed definition is not safe under the original ROM. */
static void
fail_and_undo(AceFeeder *feeder, AceDiagnostic *problem)
{
    feeder->session->machine = feeder->checkpoint;
    finish(feeder, ACE_FEED_FAILED, problem);
}

/* Takes both. @slip may be NULL. */
static void
fail_by_slip(AceFeeder *feeder, AceSlip *slip, AceDiagnostic *problem)
{
    if (slip && slip->problem) {
        ace_diagnostic_free(problem);
        problem = ace_diagnostic_copy(slip->problem);
    }
    feeder->slip = slip;
    fail_and_undo(feeder, problem);
}

static void
fail_by_crash(AceFeeder *feeder, const char *format)
{
    feeder->crashed = true;
    fail_and_undo(feeder, ace_phrase_blame(running_phrase(feeder), format));
}

static void
fail_with_error(AceFeeder *feeder, guint number)
{
    AceSession *session = feeder->session;
    bool stopped = feeder->attended && number == ACE_ERROR_BREAK;
    AceDiagnostic *problem =
        stopped ? NULL : ace_piece_explain_error(&feeder->piece, session, number);

    if (feeder->definition)
        session->machine = feeder->checkpoint;
    finish(feeder, stopped ? ACE_FEED_STOPPED : ACE_FEED_FAILED, problem);
    ace_session_run_until_waiting(session, ACE_CLOCK_HZ);
}

static void
stall(AceFeeder *feeder, const char *format)
{
    finish(feeder, ACE_FEED_STALLED, ace_phrase_blame(running_phrase(feeder), format));
}

/* A number may stand there too, and only the Ace could tell if it is one. */
static void
look_up_run_words(AceFeeder *feeder)
{
    const AceMachine *machine = &feeder->session->machine;
    guint16 context = ace_machine_peek16(machine, ACE_SYSVAR_CONTEXT);

    for (; feeder->next < feeder->source->phrases->len; feeder->next++) {
        const AcePhrase *phrase = phrase_at(feeder, feeder->next);
        const char *digits = phrase->text + strspn(phrase->text, "-.");

        feeder->blamed = feeder->next;
        feeder->checkpoint = *machine;
        if (phrase->open_ended)
            break;
        if (phrase->stranger && !g_ascii_isdigit(*digits) &&
            !ace_dictionary_find(machine, context, phrase->text)) {
            finish(feeder, ACE_FEED_FAILED,
                   ace_phrase_blame(phrase, _("unknown word “%s”: there is no such word to run")));
            return;
        }
    }
    finish(feeder, ACE_FEED_DONE, NULL);
}

/* Starting a piece */

static void
load_binary(AceFeeder *feeder, const AcePhrase *phrase)
{
    AceMachine *machine = &feeder->session->machine;
    guint start = phrase->binary->address;
    gsize size = 0;
    const guint8 *bytes = g_bytes_get_data(phrase->binary->bytes, &size);

    if (start < ACE_ROM_SIZE || start + size > ace_machine_ram_end(machine)) {
        fail_and_undo(feeder,
                      ace_diagnostic_new(ACE_SEVERITY_ERROR, phrase->where,
                                         _("these bytes would lie from %u to %zu, and the RAM of a "
                                           "%uK Ace goes from %u to %u"),
                                         start, start + size - 1, machine->ram_kb, ACE_ROM_SIZE,
                                         ace_machine_ram_end(machine) - 1));
        return;
    }
    for (gsize i = 0; i < size; i++)
        ace_machine_poke(machine, start + i, bytes[i]);
}

static void
start_piece(AceFeeder *feeder)
{
    AceSession *session = feeder->session;
    AcePiece *piece = &feeder->piece;
    const AcePhrase *phrase = phrase_at(feeder, feeder->next);

    feeder->blamed = feeder->next;
    feeder->unknown_word = feeder->crashed = false;
    if (feeder->next == 0 || phrase->line_serial != phrase[-1].line_serial) {
        feeder->line_start = now(feeder);
        if (feeder->on_line && !feeder->definition)
            feeder->on_line(feeder->on_line_data);
    }
    if (!feeder->definition)
        ace_machine_copy(&feeder->checkpoint, &session->machine);
    if (phrase->binary)
        load_binary(feeder, phrase);
    if (phrase->binary || feeder->left_out[feeder->next] ||
        (phrase->comment &&
         !(feeder->source->keep_comments && ace_session_flag(session, ACE_FLAG_COMPILING)))) {
        feeder->next++;
        return;
    }

    ace_piece_compose(piece, feeder->next, session);
    ace_session_set_flag(session, ACE_FLAG_INVISIBLE, true);
    if (!ace_session_feed(session, (const guint8 *) piece->text->str, piece->text->len)) {
        fail_and_undo(feeder,
                      ace_phrase_blame(phrase, _("the Ace crashed before it could take “%s”: "
                                                 "something earlier has damaged it")));
        return;
    }
    ace_session_enter(session);
    feeder->next = piece->end;
    feeder->piece_start = now(feeder);
    feeder->running = true;
    feeder->skip_line = feeder->wants_input = false;
}

static void
go_on(AceFeeder *feeder)
{
    bool at_an_end = feeder->next == feeder->end || feeder->next == feeder->source->program_phrases;

    if (at_an_end && feeder->definition && feeder->purpose != ACE_FEED_FOR_PASTE)
        fail_by_slip(
            feeder, ace_slip_find_lost_end(feeder->source, index_of(feeder, feeder->definition)),
            ace_phrase_blame(feeder->definition, _("the definition that starts with “%s” is left "
                                                   "open: end it with “;”")));
    else if (feeder->next < feeder->end)
        start_piece(feeder);
    else if (feeder->purpose == ACE_FEED_FOR_CHECK)
        look_up_run_words(feeder);
    else
        finish(feeder, ACE_FEED_DONE, NULL);
}

/* While it runs */

static guint64
time_counted(const AceFeeder *feeder)
{
    guint64 taken = feeder->running ? now(feeder) - feeder->piece_start : 0;
    return feeder->counted + (taken > MOMENT ? taken : 0);
}

static void
end_piece(AceFeeder *feeder)
{
    const AcePhrase *first = phrase_at(feeder, feeder->piece.first);

    feeder->counted = time_counted(feeder);
    feeder->running = false;
    feeder->watched |= now(feeder) - feeder->line_start > LONG_LINE;
    if (!ace_session_flag(feeder->session, IN_DEFINITION))
        feeder->definition = NULL;
    else if (!feeder->definition)
        feeder->definition = first;
    while (feeder->skip_line && feeder->next < feeder->end &&
           phrase_at(feeder, feeder->next)->line_serial == first->line_serial)
        feeder->next++;
}

static void
serve_wait(AceFeeder *feeder)
{
    AceSession *session = feeder->session;
    AceWait wait = ace_session_wait(session);

    if (wait == ACE_WAIT_PROMPT) {
        end_piece(feeder);
    } else if (wait == ACE_WAIT_RETYPE && !feeder->wants_input) {
        feeder->unknown_word = true;
        fail_by_slip(feeder,
                     ace_slip_find_at_word(feeder->source, &session->machine, feeder->piece.first,
                                           ace_piece_locate_unknown_word(&feeder->piece, session)),
                     ace_piece_explain_retype(&feeder->piece, session, feeder->definition));
    } else if (!feeder->attended) {
        stall(feeder, _("“%s” waits for a line to be typed"));
    } else if (!feeder->wants_input) {
        /* What the user types is to be echoed, as it would be with no feeder. */
        feeder->wants_input = true;
        ace_session_set_flag(session, ACE_FLAG_INVISIBLE, feeder->invisible);
    }
}

/* FORGET ends in ABORT under one ROM and not the other, and means nothing by it. */
static void
serve_abort(AceFeeder *feeder)
{
    const AcePhrase *phrase = running_phrase(feeder);

    if (feeder->session->error_number < ACE_ERROR_SILENT)
        fail_with_error(feeder, feeder->session->error_number);
    else if (feeder->definition)
        fail_and_undo(feeder, ace_phrase_blame(phrase, _("“%s” aborted the open definition")));
    else
        feeder->skip_line |= !phrase->forgets;
}

static void
serve(AceFeeder *feeder, AceEvent event)
{
    AceZ80 *cpu = &feeder->session->machine.cpu;

    switch (event) {
    case ACE_EVENT_TIME:
    case ACE_EVENT_HELD: break;
    case ACE_EVENT_WAITING: serve_wait(feeder); break;
    case ACE_EVENT_ERROR:
    case ACE_EVENT_ABORT: serve_abort(feeder); break;
    case ACE_EVENT_QUIT: feeder->skip_line |= !running_phrase(feeder)->forgets; break;
    case ACE_EVENT_INVIS: feeder->invisible = true; break;
    case ACE_EVENT_VIS:
        /* It is put off, or the Ace would say OK. */
        feeder->invisible = false;
        if (!feeder->wants_input)
            ace_z80_jump(cpu, cpu->iy);
        break;
    case ACE_EVENT_RESTART:
        fail_by_crash(feeder, _("“%s” crashed the Ace, which restarted"));
        break;
    case ACE_EVENT_HALTED:
        fail_by_crash(feeder, _("“%s” crashed the Ace, which halted with its interrupts off"));
        break;
    case ACE_EVENT_NEEDS_TAPE:
        if (feeder->attended)
            feeder->wants_input = true;
        else
            stall(feeder, _("“%s” waits for a tape to be played"));
        break;
    }
}

/* Does one thing, taking at most @tstates unless it is to feed a piece. */
static void
step(AceFeeder *feeder, guint64 tstates)
{
    if (!feeder->running) {
        go_on(feeder);
        return;
    }

    AceEvent event = ace_session_run(feeder->session, now(feeder) + tstates);
    for (char *text; (text = ace_strays_take_warning(feeder->session->strays)); g_free(text))
        g_ptr_array_add(feeder->warnings,
                        ace_diagnostic_new(ACE_SEVERITY_WARNING,
                                           phrase_at(feeder, feeder->piece.first)->where, "%s",
                                           text));
    serve(feeder, event);
}

/* The feeder */

AceFeeder *
ace_feeder_new(AceSession *session, const AceSource *source, AceFeedPurpose purpose,
               AcePrintFunc print, gpointer print_data)
{
    AceFeeder *feeder = g_new0(AceFeeder, 1);
    const AceDiagnostic *unreadable = ace_source_first_error(source);

    feeder->session = session;
    feeder->source = source;
    feeder->purpose = purpose;
    feeder->end = purpose == ACE_FEED_FOR_RUN ? source->phrases->len : source->program_phrases;
    feeder->piece = (AcePiece){.source = source, .text = g_string_new(NULL)};
    feeder->invisible = ace_session_flag(session, ACE_FLAG_INVISIBLE);
    feeder->checkpoint = session->machine;
    feeder->left_out = g_new0(bool, source->phrases->len);
    feeder->warnings = g_ptr_array_new_with_free_func((GDestroyNotify) ace_diagnostic_free);
    session->print = print;
    session->print_data = print_data;
    if (unreadable && purpose != ACE_FEED_FOR_CHECK)
        finish(feeder, ACE_FEED_FAILED, ace_diagnostic_copy(unreadable));
    return feeder;
}

void
ace_feeder_free(AceFeeder *feeder)
{
    g_clear_pointer(&feeder->problem, ace_diagnostic_free);
    g_clear_pointer(&feeder->slip, ace_slip_free);
    g_string_free(feeder->piece.text, TRUE);
    g_free(feeder->left_out);
    g_ptr_array_unref(feeder->warnings);
    g_free(feeder);
}

bool
ace_feeder_wants_real_speed(const AceFeeder *feeder)
{
    guint program_phrases = feeder->source->program_phrases;
    guint index = feeder->running ? feeder->piece.first : feeder->next;

    if (feeder->running && (feeder->wants_input || now(feeder) - feeder->line_start > LONG_LINE))
        return true;
    if (feeder->definition || index >= feeder->end || phrase_at(feeder, index)->defines)
        return false;
    return index >= program_phrases || phrase_at(feeder, index)->line_serial ==
                                           phrase_at(feeder, program_phrases - 1)->line_serial;
}

AceFeedState
ace_feeder_advance(AceFeeder *feeder, guint64 tstates)
{
    guint64 until = now(feeder) + tstates;
    bool real_speed = ace_feeder_wants_real_speed(feeder);

    feeder->attended = true;
    while (feeder->state == ACE_FEED_BUSY && now(feeder) < until && !feeder->session->held &&
           ace_feeder_wants_real_speed(feeder) == real_speed)
        step(feeder, until - now(feeder));
    return feeder->state;
}

AceFeedState
ace_feeder_complete(AceFeeder *feeder, double max_seconds, GCancellable *cancellable)
{
    feeder->attended = false;
    while (feeder->state == ACE_FEED_BUSY) {
        if (g_cancellable_is_cancelled(cancellable))
            finish(feeder, ACE_FEED_STOPPED, NULL);
        else if (feeder->running && now(feeder) - feeder->piece_start > MOMENT &&
                 (double) time_counted(feeder) >= max_seconds * ACE_CLOCK_HZ)
            finish(feeder, ACE_FEED_STALLED,
                   ace_phrase_explain_time(running_phrase(feeder), max_seconds,
                                           feeder->purpose != ACE_FEED_FOR_RUN));
        else
            step(feeder, ACE_FRAME_TSTATES);
    }
    return feeder->state;
}

void
ace_feeder_stop(AceFeeder *feeder)
{
    if (feeder->definition || (feeder->running && !ace_session_break(feeder->session)))
        feeder->session->machine = feeder->checkpoint;
    finish(feeder, ACE_FEED_STOPPED, NULL);
}

bool
ace_feeder_is_invisible(const AceFeeder *feeder)
{
    return feeder->invisible;
}

bool
ace_feeder_was_running(const AceFeeder *feeder, guint64 clock)
{
    return feeder->running && clock >= feeder->piece_start;
}

const AceDiagnostic *
ace_feeder_problem(const AceFeeder *feeder)
{
    return feeder->problem;
}

AceSlip *
ace_feeder_take_slip(AceFeeder *feeder)
{
    return g_steal_pointer(&feeder->slip);
}

AceDiagnostic *
ace_feeder_take_warning(AceFeeder *feeder)
{
    return feeder->warnings->len > 0 ? g_ptr_array_steal_index(feeder->warnings, 0) : NULL;
}

/* Going on after a failure */

static bool
share_a_line(const AceFeeder *feeder, guint first, guint second)
{
    return phrase_at(feeder, first)->line_serial == phrase_at(feeder, second)->line_serial;
}

AceFailure
ace_feeder_failure(const AceFeeder *feeder)
{
    AceFailure failure = {feeder->blamed, feeder->blamed, feeder->definition != NULL,
                          feeder->unknown_word,
                          feeder->crashed || feeder->state == ACE_FEED_STALLED};

    if (feeder->definition)
        failure.first = index_of(feeder, feeder->definition);
    while (!feeder->definition && failure.first > 0 &&
           share_a_line(feeder, failure.first - 1, failure.phrase))
        failure.first--;
    return failure;
}

guint
ace_feeder_carry_on(AceFeeder *feeder)
{
    AceFailure failure = ace_feeder_failure(feeder);
    guint count = feeder->source->phrases->len;
    guint after = failure.phrase + 1;
    int opener = phrase_at(feeder, failure.phrase)->definition;

    if (!failure.in_definition) {
        while (after < count && share_a_line(feeder, after, failure.phrase))
            after++;
        feeder->next = after;
    } else if (failure.unknown_word && failure.phrase > failure.first + 1 &&
               phrase_at(feeder, failure.phrase - 1)->defines) {
        feeder->next = after =
            failure.phrase - 1; /* the `;` is missing, and the next word starts here */
    } else if (failure.unknown_word && !feeder->left_out[failure.phrase]) {
        feeder->left_out[failure.phrase] = true;
        feeder->next = failure.first;
    } else {
        while (after < count && opener >= 0 && phrase_at(feeder, after)->definition == opener)
            after++;
        feeder->next = after;
    }

    /* After an ordinary error the Ace has gone back to its prompt by itself, and keeps what was
     * made. */
    if (feeder->state == ACE_FEED_STALLED || ace_session_wait(feeder->session) != ACE_WAIT_PROMPT)
        feeder->session->machine = feeder->checkpoint;
    g_clear_pointer(&feeder->problem, ace_diagnostic_free);
    g_clear_pointer(&feeder->slip, ace_slip_free);
    feeder->state = ACE_FEED_BUSY;
    feeder->definition = NULL;
    feeder->running = false;
    feeder->counted = 0;
    return after;
}

/* Checkpoints */

void
ace_feeder_watch_lines(AceFeeder *feeder, void (*function)(gpointer data), gpointer data)
{
    feeder->on_line = function;
    feeder->on_line_data = data;
}

bool
ace_feeder_take_checkpoint(const AceFeeder *feeder, AceCheckpoint *checkpoint)
{
    ace_session_set_flag(feeder->session, ACE_FLAG_INVISIBLE, feeder->invisible);
    checkpoint->phrase = feeder->next;
    checkpoint->machine = feeder->session->machine;
    checkpoint->stack_base = feeder->session->stack_base;
    return !feeder->watched && feeder->session->tape->blocks->len == 0 &&
           !ace_strays_were_seen(feeder->session->strays);
}

void
ace_feeder_resume(AceFeeder *feeder, const AceCheckpoint *checkpoint)
{
    feeder->next = checkpoint->phrase;
    feeder->checkpoint = feeder->session->machine = checkpoint->machine;
    feeder->session->stack_base = checkpoint->stack_base;
    feeder->invisible = ace_session_flag(feeder->session, ACE_FLAG_INVISIBLE);
}
