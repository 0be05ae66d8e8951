#include "compile/ace-feeder-private.h"

#include "advice/ace-dialect-guess.h"
#include "advice/ace-numeral.h"
#include "advice/ace-runaway.h"
#include "compile/ace-emit.h"
#include "compile/ace-ram-loan.h"
#include "compile/ace-run-lines.h"
#include "compile/dialect/ace-standard-feed.h"
#include "dictionary/ace-dictionary.h"

#include <glib/gi18n.h>

#define MOMENT (ACE_CLOCK_HZ / 10) /* longer than either ROM takes to compile a phrase */
#define SEARCH_TSTATES                                                                             \
    800 /* to pass one word of a long dictionary, in all of a phrase's searches */
#define LONG_LINE (3 * (guint64) ACE_CLOCK_HZ)
#define IN_DEFINITION (ACE_FLAG_DEFINING | ACE_FLAG_COMPILING)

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

/* Warnings */

/* Takes @warning. A check that started after it would not give it again. */
static void
warn(AceFeeder *feeder, AceDiagnostic *warning)
{
    warning->severity = ACE_SEVERITY_WARNING;
    g_ptr_array_add(feeder->warnings, warning);
    feeder->remarked = true;
}

/* A definition may be fed again after a failure, but gets its warnings once. */
static void
check_number(AceFeeder *feeder)
{
    const AcePhrase *phrase = phrase_at(feeder, feeder->next);
    g_autofree char *message = feeder->next >= feeder->unchecked && !phrase->is_label
                                   ? ace_numeral_check(&feeder->session->machine, phrase->text)
                                   : NULL;

    feeder->unchecked = MAX(feeder->unchecked, feeder->next + 1);
    if (message)
        warn(feeder, ace_diagnostic_new(ACE_SEVERITY_WARNING, phrase->where, "%s", message));
}

static AceDiagnostic *
blame_overrun(const AceFeeder *feeder)
{
    return ace_phrase_blame(phrase_at(feeder, feeder->piece.first),
                            _("“%s” wrote over the data stack, which lies just above HERE: ALLOT "
                              "the room before you fill it"));
}

/* NULL unless a word has called itself until memory ran out. */
static AceDiagnostic *
blame_runaway(const AceFeeder *feeder, AceEvent event)
{
    const AceSession *session = feeder->session;
    bool is_full = event == ACE_EVENT_ERROR && session->error_number == ACE_ERROR_MEMORY;
    bool compiles = feeder->definition || phrase_at(feeder, feeder->piece.first)->defines;
    g_autofree char *cause =
        compiles ? NULL : ace_runaway_explain(&session->machine, &feeder->checkpoint, is_full);
    g_autofree char *format = cause ? g_strconcat(_("“%s” failed: "), cause, NULL) : NULL;

    return format ? ace_phrase_blame(phrase_at(feeder, feeder->piece.first), format) : NULL;
}

/* Finishing */

/* Takes @problem, which may be NULL. */
static void
finish(AceFeeder *feeder, AceFeedState state, AceDiagnostic *problem)
{
    bool overran = ace_overrun_end(&feeder->session->overrun);

    /* An overrun is the cause of any failure since. */
    if (overran && state == ACE_FEED_FAILED) {
        ace_diagnostic_free(problem);
        problem = blame_overrun(feeder);
    } else if (overran) {
        warn(feeder, blame_overrun(feeder));
    }
    if (problem && state == ACE_FEED_FAILED && !feeder->has_failed &&
        feeder->purpose != ACE_FEED_FOR_PASTE)
        ace_dialect_offer(feeder->source, problem);
    feeder->has_failed |= state == ACE_FEED_FAILED;
    feeder->state = state;
    g_ptr_array_set_size(feeder->emitted, 0);
    feeder->problem = problem;
    feeder->session->print = NULL;
    feeder->session->building = false;
    if (feeder->on_frame)
        feeder->session->machine.keys = 0;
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

/* Takes both. @repair may be NULL. */
static void
fail_with_repair(AceFeeder *feeder, AceRepair *repair, AceDiagnostic *problem)
{
    if (repair && repair->problem) {
        ace_diagnostic_free(problem);
        problem = ace_diagnostic_copy(repair->problem);
    }
    feeder->repair = repair;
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
    if (feeder->definition || phrase_at(feeder, feeder->blamed)->code)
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
        gint64 number = 0;

        feeder->blamed = feeder->next;
        feeder->checkpoint = *machine;
        if (phrase->open_ended)
            break;
        check_number(feeder);
        if (phrase->stranger && !phrase->is_label && !g_ascii_isdigit(*digits) &&
            !ace_numeral_parse_prefixed(phrase->text, &number) &&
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
send_piece(AceFeeder *feeder)
{
    AceSession *session = feeder->session;
    const AcePiece *piece = &feeder->piece;

    if (feeder->on_piece)
        feeder->on_piece(feeder->on_piece_data, phrase_at(feeder, piece->first), piece->text->str);
    session->building = piece->first < feeder->first_run;
    ace_session_set_flag(session, ACE_FLAG_INVISIBLE, true);
    if (!ace_session_feed(session, (const guint8 *) piece->text->str, piece->text->len)) {
        fail_and_undo(feeder, ace_phrase_blame(phrase_at(feeder, piece->first),
                                               _("the Ace crashed before it could take “%s”: "
                                                 "something earlier has damaged it")));
        return;
    }
    ace_session_enter(session);
    feeder->next = piece->end;
    feeder->piece_start = now(feeder);
    feeder->running = true;
    feeder->skip_line = feeder->wants_input = false;
}

/* However many there are, they are compiling, which nobody wants to watch. */
static void
send_emitted_line(AceFeeder *feeder)
{
    g_autofree char *line = g_ptr_array_steal_index(feeder->emitted, 0);

    feeder->line_start = now(feeder);
    feeder->piece.first = feeder->blamed;
    feeder->piece.end = feeder->blamed + 1;
    g_string_assign(feeder->piece.text, line);
    send_piece(feeder);
}

static void
emit(AceFeeder *feeder, const AcePhrase *phrase)
{
    AceDiagnostic *failure =
        ace_emit_phrase(phrase, &feeder->session->machine, feeder->emitted, feeder->remarks);

    feeder->remarked |= feeder->remarks->len > 0;
    if (failure)
        fail_and_undo(feeder, failure);
    else if (phrase->binary && feeder->on_piece)
        feeder->on_piece(feeder->on_piece_data, phrase, NULL);
}

static void
serve_mark(AceFeeder *feeder, AceMark mark, guint running)
{
    AceDiagnostic *problem = ace_feeder_serve_mark(feeder, mark, running);

    if (problem && feeder->running)
        fail_and_undo(feeder, problem);
    else if (problem)
        finish(feeder, ACE_FEED_FAILED, problem);
}

static void
start_piece(AceFeeder *feeder)
{
    AceSession *session = feeder->session;
    const AcePhrase *phrase = phrase_at(feeder, feeder->next);
    bool starts_line = feeder->next == 0 || phrase->line_serial != phrase[-1].line_serial;

    feeder->blamed = feeder->next;
    feeder->unknown_word = feeder->crashed = false;
    if (starts_line) {
        feeder->line_start = now(feeder);
        if (feeder->on_line && !feeder->definition)
            feeder->on_line(feeder->on_line_data);
    }
    if (!feeder->definition)
        ace_machine_copy(&feeder->checkpoint, &session->machine);
    if (phrase->mark && !ace_session_flag(session, ACE_FLAG_COMPILING)) {
        serve_mark(feeder, phrase->mark, feeder->next++);
        return;
    }
    if ((phrase->binary || phrase->code) && !feeder->left_out[feeder->next])
        emit(feeder, phrase);
    if (phrase->binary || phrase->code || feeder->left_out[feeder->next] ||
        (phrase->comment &&
         !(feeder->source->keep_comments && ace_session_flag(session, ACE_FLAG_COMPILING)))) {
        feeder->next++;
        return;
    }

    AceDiagnostic *refusal = ace_standard_feed_refuse(&session->machine, phrase);
    if (refusal) {
        fail_and_undo(feeder, refusal);
        return;
    }
    check_number(feeder);
    ace_piece_compose(&feeder->piece, feeder->next, session);
    if (!feeder->definition && !phrase->defines)
        ace_overrun_watch(&session->overrun, &session->machine, &session->wiring,
                          ACE_STOP_FOR_OVERRUN, starts_line);
    send_piece(feeder);
}

static void
rebuild(AceFeeder *feeder)
{
    AceDiagnostic *problem = ace_feeder_step_rebuild(feeder);

    if (problem)
        finish(feeder, ACE_FEED_FAILED, problem);
}

static void
go_on(AceFeeder *feeder)
{
    bool at_an_end = feeder->next == feeder->end || feeder->next == feeder->source->program_phrases;

    if (feeder->emitted->len > 0)
        send_emitted_line(feeder);
    else if (at_an_end && feeder->definition && feeder->purpose != ACE_FEED_FOR_PASTE)
        fail_with_repair(
            feeder, ace_repair_find_lost_end(feeder->source, index_of(feeder, feeder->definition)),
            ace_phrase_blame(feeder->definition, _("the definition that starts with “%s” is left "
                                                   "open: end it with “;”")));
    else if (feeder->next >= feeder->rebuild_at && !feeder->definition)
        rebuild(feeder);
    else if (feeder->next < feeder->end)
        start_piece(feeder);
    else if (feeder->assertion.last != ACE_MARK_NONE)
        finish(feeder, ACE_FEED_FAILED,
               ace_assertion_check_closed(&feeder->assertion, feeder->source));
    else if (feeder->purpose == ACE_FEED_FOR_CHECK)
        look_up_run_words(feeder);
    else
        finish(feeder, ACE_FEED_DONE, NULL);
}

/* While it runs */

/* A line of laid code has several phrases, and the standard layer interprets slowly. */
static guint64
moment(const AceFeeder *feeder)
{
    const AcePhrase *phrase = feeder->running ? phrase_at(feeder, feeder->piece.first) : NULL;

    return phrase && (phrase->code || phrase->interpreted)
               ? LONG_LINE
               : MOMENT + (guint64) SEARCH_TSTATES * feeder->source->definitions->len;
}

static guint64
time_counted(const AceFeeder *feeder)
{
    bool counts = feeder->running &&
                  !ace_dialect_is_layer(phrase_at(feeder, feeder->piece.first)->where.file);
    guint64 taken = counts ? now(feeder) - feeder->piece_start : 0;

    return feeder->counted + (taken > moment(feeder) ? taken : 0);
}

static void
end_piece(AceFeeder *feeder)
{
    const AcePhrase *first = phrase_at(feeder, feeder->piece.first);

    if (ace_overrun_end(&feeder->session->overrun))
        warn(feeder, blame_overrun(feeder));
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
    if (!ace_standard_feed_skip(&feeder->session->machine, feeder->source, feeder->piece.first,
                                feeder->end, &feeder->next))
        fail_and_undo(feeder, ace_phrase_blame(first, _("“%s” has no [THEN]")));
}

static void
serve_wait(AceFeeder *feeder)
{
    AceSession *session = feeder->session;
    AceWait wait = ace_session_wait(session);

    if (wait == ACE_WAIT_PROMPT) {
        end_piece(feeder);
    } else if (wait == ACE_WAIT_RETYPE && !feeder->wants_input &&
               ace_piece_cut_at_number(&feeder->piece, session)) {
        feeder->next = feeder->piece.end;
        ace_session_enter(session);
    } else if (wait == ACE_WAIT_RETYPE && !feeder->wants_input) {
        feeder->unknown_word = true;
        fail_with_repair(
            feeder,
            ace_repair_find_at_word(feeder->source, &session->machine, feeder->piece.first,
                                    ace_piece_locate_unknown_word(&feeder->piece, session)),
            ace_piece_explain_retype(&feeder->piece, session, feeder->definition));
    } else if (!feeder->attended && !feeder->has_typist) {
        stall(feeder, _("“%s” waits for a line to be typed"));
    } else if (!feeder->wants_input) {
        /* What the user types is to be echoed, as it would be with no feeder. */
        feeder->wants_input = true;
        ace_session_set_flag(session, ACE_FLAG_INVISIBLE, feeder->invisible);
    }
}

/* FORGET ends in ABORT under one ROM and not the other, and means nothing by it. A test must not
 * lose the rest of its line, or it could pass without having been run. */
static void
drop_line(AceFeeder *feeder)
{
    const AcePhrase *phrase = running_phrase(feeder);

    if (!phrase->forgets && ace_feeder_is_in_test(feeder))
        fail_and_undo(feeder, ace_phrase_blame(phrase, _("“%s” ended in ABORT or QUIT, so the "
                                                         "test cannot go on")));
    else
        feeder->skip_line |= !phrase->forgets;
}

static void
serve_invis(AceFeeder *feeder)
{
    AceMark mark = ace_feeder_find_running_stub(feeder);

    if (mark)
        serve_mark(feeder, mark, index_of(feeder, running_phrase(feeder)));
    else
        feeder->invisible = true;
}

static void
serve_abort(AceFeeder *feeder)
{
    const AcePhrase *phrase = running_phrase(feeder);

    if (feeder->session->error_number < ACE_ERROR_SILENT)
        fail_with_error(feeder, feeder->session->error_number);
    else if (feeder->definition)
        fail_and_undo(feeder, ace_phrase_blame(phrase, _("“%s” aborted the open definition")));
    else
        drop_line(feeder);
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
    case ACE_EVENT_QUIT: drop_line(feeder); break;
    case ACE_EVENT_INVIS: serve_invis(feeder); break;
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

/* Gives whether the Ace has got more, and the feeder has gone back to try again. */
static bool
borrow_ram(AceFeeder *feeder)
{
    AceSession *session = feeder->session;

    if (feeder->ram_is_final || feeder->blamed >= feeder->source->program_phrases ||
        !ace_ram_loan_is_open(session, feeder->source))
        return false;
    ace_overrun_end(&session->overrun);
    session->machine = feeder->checkpoint;
    ace_ram_loan_take(session);
    feeder->next = feeder->definition ? index_of(feeder, feeder->definition) : feeder->blamed;
    feeder->definition = NULL;
    feeder->running = false;
    g_ptr_array_set_size(feeder->emitted, 0);
    return true;
}

/* Does one thing, taking at most @tstates unless it is to feed a piece. */
static void
step(AceFeeder *feeder, guint64 tstates)
{
    if (!feeder->running) {
        go_on(feeder);
        return;
    }

    bool is_sliced = feeder->on_frame || feeder->purpose == ACE_FEED_FOR_PAGE;
    guint64 slice = is_sliced ? ace_feeder_follow_frames(feeder) : tstates;
    AceEvent event = ace_session_run(feeder->session, now(feeder) + MIN(slice, tstates));
    for (char *text; (text = ace_strays_take_warning(feeder->session->strays)); g_free(text))
        g_ptr_array_add(feeder->warnings,
                        ace_diagnostic_new(ACE_SEVERITY_WARNING,
                                           phrase_at(feeder, feeder->piece.first)->where, "%s",
                                           text));

    AceDiagnostic *damage =
        feeder->session->overrun.wild ? blame_overrun(feeder) : blame_runaway(feeder, event);
    bool is_full = event == ACE_EVENT_ERROR && feeder->session->error_number == ACE_ERROR_MEMORY;
    if (damage)
        fail_and_undo(feeder, damage);
    else if (!is_full || !borrow_ram(feeder))
        serve(feeder, event);
}

/* The feeder */

/* With no @run word, the lines after the last definition run the program; with none of those
 * either, any line may. */
static guint
find_first_run(const AceSource *source)
{
    guint end = source->program_phrases;

    if (source->phrases->len > end || end == 0)
        return end;
    if (ace_source_phrase(source, end - 1)->definition >= 0)
        return 0;
    return MIN(ace_run_lines_find(source), ace_run_lines_find_last(source));
}

AceFeeder *
ace_feeder_new(AceSession *session, const AceSource *source, AceFeedPurpose purpose,
               AcePrintFunc print, gpointer print_data)
{
    AceFeeder *feeder = g_new0(AceFeeder, 1);
    const AceDiagnostic *unreadable = ace_source_first_error(source);

    feeder->session = session;
    feeder->source = source;
    feeder->purpose = purpose;
    feeder->end = purpose == ACE_FEED_FOR_RUN    ? source->phrases->len
                  : purpose == ACE_FEED_FOR_PAGE ? ace_run_lines_find_start(source)
                                                 : source->program_phrases;
    feeder->first_run = purpose == ACE_FEED_FOR_RUN ? find_first_run(source) : 0;
    feeder->rebuild_at = ace_feeder_first_chance_to_rebuild(source, purpose);
    feeder->piece = (AcePiece){.source = source, .text = g_string_new(NULL)};
    feeder->invisible = ace_session_flag(session, ACE_FLAG_INVISIBLE);
    ace_machine_copy(&feeder->checkpoint, &session->machine);
    feeder->left_out = g_new0(bool, source->phrases->len);
    feeder->warnings = g_ptr_array_new_with_free_func((GDestroyNotify) ace_diagnostic_free);
    feeder->remarks = g_ptr_array_new_with_free_func((GDestroyNotify) ace_diagnostic_free);
    feeder->emitted = g_ptr_array_new_with_free_func(g_free);
    feeder->verdicts = g_array_new(FALSE, FALSE, sizeof(AceVerdict));
    g_array_set_clear_func(feeder->verdicts, ace_verdict_clear);
    ace_feeder_leave_out_unneeded(feeder);
    ace_overrun_end(&session->overrun);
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
    g_clear_pointer(&feeder->repair, ace_repair_free);
    g_clear_pointer(&feeder->rebuild, ace_rebuild_unref);
    g_string_free(feeder->piece.text, TRUE);
    g_free(feeder->left_out);
    g_ptr_array_unref(feeder->warnings);
    g_ptr_array_unref(feeder->remarks);
    g_ptr_array_unref(feeder->emitted);
    g_array_unref(feeder->verdicts);
    ace_assertion_clear(&feeder->assertion);
    g_free(feeder);
}

bool
ace_feeder_wants_real_speed(const AceFeeder *feeder)
{
    guint program_phrases = feeder->source->program_phrases;
    guint index = feeder->running ? feeder->piece.first : feeder->next;

    if (feeder->running && (feeder->wants_input || now(feeder) - feeder->line_start > LONG_LINE))
        return true;
    if (feeder->definition || feeder->emitted->len > 0 || index >= feeder->end ||
        index >= feeder->rebuild_at || phrase_at(feeder, index)->defines ||
        phrase_at(feeder, index)->code)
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
           ace_feeder_wants_real_speed(feeder) == real_speed) {
        step(feeder, until - now(feeder));
        if (ace_feeder_is_rebuilding(feeder))
            break;
    }
    return feeder->state;
}

static AceDiagnostic *
explain_time(const AceFeeder *feeder, double seconds)
{
    bool in_test = ace_feeder_is_in_test(feeder);
    g_autoptr(AceDiagnostic) problem = ace_phrase_explain_time(
        running_phrase(feeder), seconds, feeder->purpose != ACE_FEED_FOR_RUN && !in_test);

    if (!in_test)
        return g_steal_pointer(&problem);
    return ace_diagnostic_new(ACE_SEVERITY_ERROR, problem->where,
                              _("%s: it may never end, or wait for a key, which no test presses"),
                              problem->message);
}

AceFeedState
ace_feeder_complete(AceFeeder *feeder, double max_seconds, GCancellable *cancellable)
{
    feeder->attended = false;
    while (feeder->state == ACE_FEED_BUSY) {
        if (g_cancellable_is_cancelled(cancellable))
            finish(feeder, ACE_FEED_STOPPED, NULL);
        else if (feeder->running && now(feeder) - feeder->piece_start > moment(feeder) &&
                 (double) time_counted(feeder) >=
                     max_seconds * ace_model_hertz(feeder->session->machine.model))
            finish(feeder, ACE_FEED_STALLED, explain_time(feeder, max_seconds));
        else
            step(feeder, ACE_FRAME_TSTATES);
    }
    return feeder->state;
}

void
ace_feeder_stop(AceFeeder *feeder)
{
    if (feeder->definition || feeder->emitted->len > 0 ||
        (feeder->running && !ace_session_break(feeder->session)))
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

AceRepair *
ace_feeder_take_repair(AceFeeder *feeder)
{
    return g_steal_pointer(&feeder->repair);
}

AceDiagnostic *
ace_feeder_take_warning(AceFeeder *feeder)
{
    return feeder->warnings->len > 0 ? g_ptr_array_steal_index(feeder->warnings, 0) : NULL;
}

AceDiagnostic *
ace_feeder_take_remark(AceFeeder *feeder)
{
    return feeder->remarks->len > 0 ? g_ptr_array_steal_index(feeder->remarks, 0) : NULL;
}

void
ace_feeder_watch_pieces(AceFeeder *feeder, AcePieceFunc function, gpointer data)
{
    feeder->on_piece = function;
    feeder->on_piece_data = data;
}
