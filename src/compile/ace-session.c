#include "compile/ace-session.h"

#include "base/ace-error.h"
#include "dictionary/ace-tape-traps.h"
#include "jit/ace-jit.h"
#include "media/ace-catalogue.h"
#include "source/ace-diagnostic.h"

#include <glib/gi18n.h>

#define POLL_TSTATES 1024     /* at the least, between looks at STATIN */
#define SETTLE_TSTATES 64     /* the original changes its two bits one after the other */
#define PATIENCE ACE_CLOCK_HZ /* for what takes any working ROM a moment */

static const struct {
    guint16 code_field;
    AceEvent event;
} watched_words[] = {
    {ACE_WORD_QUIT, ACE_EVENT_QUIT},
    {ACE_WORD_ABORT, ACE_EVENT_ABORT},
    {ACE_WORD_VIS, ACE_EVENT_VIS},
    {ACE_WORD_INVIS, ACE_EVENT_INVIS},
};

bool
ace_session_flag(const AceSession *session, guint8 flag)
{
    return ace_rom_flag(&session->machine, flag);
}

void
ace_session_set_flag(AceSession *session, guint8 flag, bool set)
{
    ace_rom_set_flag(&session->machine, flag, set);
}

/* Waiting */

static guint16
return_stack_depth(const AceSession *session)
{
    return session->stack_base - session->machine.cpu.sp;
}

/* It must not be inside the interrupt. But a program may have come back with interrupts off. */
static bool
is_waiting(const AceSession *session)
{
    const AceZ80 *cpu = &session->machine.cpu;

    return ace_is_editing(&session->machine) && !cpu->deferred &&
           (cpu->iff1 || return_stack_depth(session) == session->prompt_depth);
}

/* A program's QUERY or RETYPE looks like the ROM's own, but for the depth of the return stack. */
AceWait
ace_session_wait(const AceSession *session)
{
    const AceMachine *machine = &session->machine;
    guint16 cursor = ace_machine_peek16(machine, ACE_SYSVAR_CURSOR);

    if (!is_waiting(session))
        return ACE_WAIT_NONE;
    if (ace_machine_peek(machine, cursor) == ACE_CURSOR_RETYPE) {
        bool has_text = ace_machine_peek16(machine, ACE_SYSVAR_ENDBUF) > cursor + 1;

        return has_text && return_stack_depth(session) == session->retype_depth ? ACE_WAIT_RETYPE
                                                                                : ACE_WAIT_PROGRAM;
    }
    return return_stack_depth(session) == session->prompt_depth ? ACE_WAIT_PROMPT
                                                                : ACE_WAIT_PROGRAM;
}

/* The tape */

AceTape *
ace_session_swap_tape(AceSession *session, AceTape *tape)
{
    AceTape *old = session->own_tape;

    session->tape = session->own_tape = tape;
    return old;
}

const char *
ace_session_error_cause(const AceSession *session, guint number)
{
    return number == ACE_ERROR_TAPE && session->tape_problem ? session->tape_problem
                                                             : ace_error_cause(number);
}

/* The head is left before what has been saved, so that VERIFY finds that, and not an older file. */
static void
serve_save(AceSession *session)
{
    AceTape *tape = session->tape;

    g_clear_pointer(&session->tape_problem, g_free);
    if (!tape || session->real_signal)
        return;
    if (tape->blocks->len >= ACE_TAPE_MAX_BLOCKS) {
        session->tape_problem = g_strdup(_("the tape is full"));
        ace_rom_raise_error(&session->machine, ACE_ERROR_TAPE);
        return;
    }
    if (session->winding != ACE_WINDING_BY_HAND &&
        (guint8) session->machine.cpu.bc == ACE_TAPE_FLAG_HEADER)
        tape->position = tape->blocks->len;
    ace_tape_trap_save(&session->machine, tape);
}

static char *
describe_block_at_head(const AceTape *tape)
{
    g_autoptr(GArray) files = ace_tape_list_files(tape);

    for (guint i = 0; i < files->len; i++) {
        if (g_array_index(files, AceTapeFile, i).end >= tape->position)
            return ace_catalogue_describe_fault(&g_array_index(files, AceTapeFile, i));
    }
    return NULL;
}

static AceEvent
serve_load(AceSession *session)
{
    AceTape *tape = session->tape;
    bool seeks = tape && session->winding >=
                             (tape->blocks->len > 0 ? ACE_WINDING_SEEKS : ACE_WINDING_NEVER_WAITS);
    bool wants_data = (guint8) session->machine.cpu.bc != ACE_TAPE_FLAG_HEADER;

    g_free(session->tape_problem);
    session->tape_problem = seeks ? ace_tape_trap_seek(&session->machine, tape) : NULL;

    bool hopeless =
        session->tape_problem || (seeks && wants_data && tape->position >= tape->blocks->len);
    if (seeks && wants_data)
        session->tape_problem = describe_block_at_head(tape);
    if (hopeless)
        ace_rom_raise_error(&session->machine, ACE_ERROR_TAPE);
    else if (!tape || session->real_signal || !ace_tape_trap_load(&session->machine, tape))
        return ACE_EVENT_NEEDS_TAPE;
    return ACE_EVENT_TIME;
}

/* Running */

/* Deals with a stop. ACE_EVENT_TIME means that there is nothing to report. */
static AceEvent
serve_stop(AceSession *session)
{
    AceMachine *machine = &session->machine;
    const AceZ80 *cpu = &machine->cpu;

    if (session->print)
        ace_printing_serve_stop(machine, session->print, session->print_data);
    switch (cpu->pc) {
    case ACE_ENTRY_COLD_START: return ACE_EVENT_RESTART;
    case ACE_ENTRY_PRINT: return ACE_EVENT_TIME;
    case ACE_ENTRY_ERROR:
        session->error_number = ace_machine_peek(machine, ace_machine_peek16(machine, cpu->sp));
        return ACE_EVENT_ERROR;
    case ACE_ENTRY_SAVE_BLOCK: serve_save(session); return ACE_EVENT_TIME;
    case ACE_ENTRY_LOAD_BLOCK: return serve_load(session);
    case ACE_ENTRY_QUIT:
        session->stack_base = ace_machine_peek16(machine, ACE_SYSVAR_RAMTOP);
        break;
    default:
        ace_strays_serve_stop(session->strays);
        ace_overrun_serve_stop(&session->overrun, machine);
        break;
    }
    for (guint i = 0; i < G_N_ELEMENTS(watched_words); i++) {
        guint16 code_field = watched_words[i].code_field;

        if (cpu->de == code_field + 2 && cpu->pc == ace_machine_peek16(machine, code_field)) {
            session->error_number = ace_machine_peek(machine, ACE_SYSVAR_ERR_NO);
            return watched_words[i].event;
        }
    }
    return ACE_EVENT_TIME;
}

/* What the session does for its own ends is not @observed by a debugger. */
static AceEvent
run_to_event(AceSession *session, guint64 until, bool observed)
{
    observed &= session->runner != NULL;
    while (observed ? !session->held && session->runner(session->runner_data, until)
                    : ace_machine_run(&session->machine, &session->wiring, until)) {
        AceEvent event = serve_stop(session);
        if (event != ACE_EVENT_TIME)
            return event;
    }
    return observed && session->held ? ACE_EVENT_HELD : ACE_EVENT_TIME;
}

static AceEvent
run_to_event_or_wait(AceSession *session, guint64 until, bool observed)
{
    const AceZ80 *cpu = &session->machine.cpu;

    while (cpu->clock < until) {
        bool settling = is_waiting(session);
        /* The longer a line has run, the less it matters if its end is seen late. */
        guint64 poll =
            CLAMP((cpu->clock - session->entered) / 32, POLL_TSTATES, ACE_FRAME_TSTATES / 4);
        AceEvent event = run_to_event(
            session, settling ? cpu->clock + SETTLE_TSTATES : MIN(until, cpu->clock + poll),
            observed);
        if (event != ACE_EVENT_TIME)
            return event;
        if (settling && is_waiting(session))
            return ACE_EVENT_WAITING;
        if (cpu->halted && !cpu->iff1)
            return ACE_EVENT_HALTED;
    }
    return ACE_EVENT_TIME;
}

AceEvent
ace_session_run(AceSession *session, guint64 until)
{
    return run_to_event_or_wait(session, until, true);
}

int
ace_session_run_freely(AceSession *session, guint64 until)
{
    int error = -1;

    for (;;) {
        AceEvent event = run_to_event(session, until, true);

        if (event == ACE_EVENT_TIME || event == ACE_EVENT_HELD)
            return error;
        if ((event == ACE_EVENT_ERROR || event == ACE_EVENT_ABORT) &&
            session->error_number < ACE_ERROR_SILENT)
            error = session->error_number;
    }
}

bool
ace_session_run_until_waiting(AceSession *session, guint64 tstates)
{
    guint64 until = session->machine.cpu.clock + tstates;
    AceEvent event = ACE_EVENT_TIME;

    do
        event = run_to_event_or_wait(session, until, false);
    while (event != ACE_EVENT_TIME && event != ACE_EVENT_WAITING);
    return event == ACE_EVENT_WAITING;
}

/* Feeding */

static bool
run_to_cold_start(void *session, uint64_t until)
{
    return run_to_event(session, until, false) == ACE_EVENT_RESTART;
}

bool
ace_session_feed(AceSession *session, const guint8 *text, gsize length)
{
    return ace_rom_feed(&session->machine, text, length, run_to_cold_start, session);
}

void
ace_session_enter(AceSession *session)
{
    ace_rom_enter(&session->machine);
    session->entered = session->machine.cpu.clock;
}

bool
ace_session_break(AceSession *session)
{
    AceMachine *machine = &session->machine;
    AceZ80 *cpu = &machine->cpu;
    guint16 ramtop = ace_machine_peek16(machine, ACE_SYSVAR_RAMTOP);

    cpu->ix = ACE_SYSVARS;
    if (cpu->iy != ACE_ENTRY_NEXT_FAST)
        cpu->iy = ACE_ENTRY_NEXT_SLOW;
    cpu->im = 1;
    cpu->iff1 = cpu->iff2 = true;
    machine->keys = 0;
    memset(machine->ay_registers, 0, sizeof machine->ay_registers);
    ace_session_set_flag(session, ACE_FLAG_FEEDING, false);
    ace_machine_poke(machine, ACE_SYSVAR_STATIN,
                     ace_machine_peek(machine, ACE_SYSVAR_STATIN) & ~ACE_STATIN_EDITING);

    cpu->sp = ramtop;
    ace_rom_raise_error(machine, ACE_ERROR_BREAK);

    guint64 until = cpu->clock + PATIENCE;
    for (;;) {
        AceEvent event = run_to_event_or_wait(session, until, false);

        if (event == ACE_EVENT_WAITING)
            return ace_session_wait(session) == ACE_WAIT_PROMPT;
        if (event == ACE_EVENT_TIME || event == ACE_EVENT_RESTART)
            return false;
    }
}

/* Switching on */

void
ace_session_reset(AceSession *session)
{
    ace_machine_copy(&session->machine, &session->fresh);
    session->stack_base = ace_machine_peek16(&session->machine, ACE_SYSVAR_RAMTOP);
}

/* Runs to the first prompt, then measures the return stack there and after an unknown word. */
static bool
start_up(AceSession *session)
{
    static const guint8 unknown_word[] = "?!?";

    if (!ace_session_run_until_waiting(session, 5 * (guint64) PATIENCE) ||
        ace_machine_peek16(&session->machine, ACE_SYSVAR_STKBOT) != ACE_USER_WORDS)
        return false;
    session->fresh = session->machine;
    ace_session_reset(session);
    session->prompt_depth = return_stack_depth(session);

    if (!ace_session_feed(session, unknown_word, sizeof unknown_word - 1))
        return false;
    ace_session_enter(session);
    if (!ace_session_run_until_waiting(session, PATIENCE))
        return false;
    session->retype_depth = return_stack_depth(session);

    bool works = ace_session_wait(session) == ACE_WAIT_RETYPE;
    ace_session_reset(session);
    return works;
}

/* Starting up always goes the same way, and a check asks for it at every key. So the last is kept.
 */
static bool
start_up_as_before(AceSession *session, const AceRom *rom, AceModel model)
{
    static GMutex lock;
    static struct {
        AceRom rom;
        AceModel model;
        AceMachine fresh;
        guint16 prompt_depth, retype_depth;
        guint64 entered;
    } last;
    G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&lock);

    if (ace_model_equal(last.model, model) && memcmp(&last.rom, rom, sizeof *rom) == 0) {
        ace_machine_copy(&session->fresh, &last.fresh);
        session->prompt_depth = last.prompt_depth;
        session->retype_depth = last.retype_depth;
        session->entered = last.entered;
        ace_session_reset(session);
        return true;
    }
    if (!start_up(session))
        return false;
    last.rom = *rom;
    last.model = model;
    last.fresh = session->fresh;
    last.prompt_depth = session->prompt_depth;
    last.retype_depth = session->retype_depth;
    last.entered = session->entered;
    return true;
}

AceSession *
ace_session_new(const AceRom *rom, AceModel model, GError **error)
{
    static const guint16 entries[] = {ACE_ENTRY_COLD_START, ACE_ENTRY_ERROR, ACE_ENTRY_QUIT,
                                      ACE_ENTRY_SAVE_BLOCK, ACE_ENTRY_LOAD_BLOCK};

    if (ace_rom_needs_minstrel(rom) && !ace_model_is_minstrel(model))
        return ace_fail_null(error, G_IO_ERROR_NOT_SUPPORTED, "%s",
                             _("it has 16K, and only the model minstrel4 can take that"));

    g_autoptr(AceSession) session = g_new(AceSession, 1);
    /* The two large parts that come first are cleared below. */
    memset(&session->tape, 0, sizeof *session - offsetof(AceSession, tape));
    session->tape = session->own_tape = ace_tape_new();
    session->winding = ACE_WINDING_SEEKS;
    ace_machine_init(&session->machine, rom, model);
    ace_wiring_init(&session->wiring);
    session->wiring.jit = ace_jit_compile(rom->main, sizeof rom->main);
    for (guint i = 0; i < G_N_ELEMENTS(entries); i++)
        session->wiring.stops[entries[i]] |= ACE_STOP_FOR_SESSION;
    for (guint i = 0; i < G_N_ELEMENTS(watched_words); i++)
        session->wiring.stops[ace_machine_peek16(&session->machine, watched_words[i].code_field)] |=
            ACE_STOP_FOR_SESSION;
    ace_printing_watch(&session->wiring, ACE_STOP_FOR_SESSION);
    session->strays = ace_strays_new(&session->machine, &session->wiring, ACE_STOP_FOR_SESSION);

    if (!start_up_as_before(session, rom, session->machine.model))
        return ace_fail_null(error, G_IO_ERROR_INVALID_DATA, "%s",
                             _("it has the right size, but does not start Jupiter Ace Forth"));
    return g_steal_pointer(&session);
}

void
ace_session_free(AceSession *session)
{
    ace_tape_free(session->own_tape);
    ace_strays_free(session->strays);
    g_free(session->tape_problem);
    g_free(session);
}
