#include "live/ace-emulator-asides.h"

#include "base/ace-text.h"
#include "live/ace-emulator-private.h"
#include "patch/ace-quiescence.h"

#include <glib/gi18n.h>

#define PATIENT_FRAMES 250 /* for a quiescent point, which a long BEEP may put off */

typedef struct {
    char *text;
    bool rewrites_past;
    guint frames_waited;
    AceQuiescence quiescence;
} Request;

static void
request_free(Request *request)
{
    g_free(request->text);
    g_free(request);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Request, request_free)

/* During an interrupt the Ace does not seem to wait, so a copy is run until that is over. */
static AceWait
find_wait(const AceSession *session)
{
    if (!ace_is_editing(&session->machine) || ace_session_wait(session) != ACE_WAIT_NONE)
        return ace_session_wait(session);

    g_autofree AceSession *copy = g_memdup2(session, sizeof *session);
    guint64 until = copy->machine.cpu.clock + ACE_FRAME_TSTATES;

    ace_wiring_init(&copy->wiring);
    while (ace_session_wait(copy) == ACE_WAIT_NONE && copy->machine.cpu.clock < until)
        ace_machine_run(&copy->machine, &copy->wiring, copy->machine.cpu.clock + 1);
    return ace_session_wait(copy);
}

AceDoing
ace_emulator_get_doing(AceEmulator *self)
{
    if (ace_debugger_get_past(self->debugger))
        return ACE_DOING_PAST;
    if (self->session->held)
        return ACE_DOING_PAUSED;

    AceWait wait = find_wait(self->session);
    if (wait == ACE_WAIT_NONE || (wait == ACE_WAIT_PROMPT && self->feeder))
        return ACE_DOING_RUNNING;
    return wait == ACE_WAIT_PROMPT ? ACE_DOING_NOTHING : ACE_DOING_ASKING;
}

static void
keep(AceEmulator *self, const AceAside *aside)
{
    ace_emulator_commit_past(self);
    ace_aside_keep(aside, &self->session->machine);
    ace_breakpoints_note_values(ace_debugger_get_breakpoints(self->debugger),
                                &self->session->machine);
}

/* Answers the oldest line. It may change nothing if there is a @refusal. */
static void
answer(AceEmulator *self, const char *refusal)
{
    g_autoptr(Request) request = g_queue_pop_head(&self->asides);
    const AceRunning *running = ace_emulator_get_running(self);
    g_autoptr(AceAside) aside =
        ace_aside_try(ace_emulator_get_machine(self), self->rebuild, request->text,
                      running ? running->source->dialect : ACE_DIALECT_ACE,
                      ace_debugger_get_state(self->debugger) == ACE_DEBUG_PAUSED);

    if (!refusal && ace_debugger_get_past(self->debugger) && !request->rewrites_past)
        refusal = _("this is the past.");
    if (*aside->stores && refusal)
        aside->withheld = refusal;
    else if (*aside->stores)
        keep(self, aside);
    g_signal_emit_by_name(self, "answered", aside);
}

static void
hand_back(AceEmulator *self)
{
    g_autoptr(Request) request = g_queue_pop_head(&self->asides);
    g_signal_emit_by_name(self, "handed-back", request->text);
}

/* Runs the Ace to a quiescent point, if that is in this frame. */
static bool
reach_moment(AceEmulator *self, Request *request)
{
    const AceMachine *machine = &self->session->machine;
    guint64 wait = ace_quiescence_plan(&request->quiescence, machine) - machine->cpu.clock;

    if (wait > 0 && wait < ace_machine_rest_of_frame(machine))
        ace_emulator_run_for(self, wait);
    return ace_quiescence_has_come(&request->quiescence, machine);
}

void
ace_emulator_pursue_asides(AceEmulator *self)
{
    for (Request *request; (request = g_queue_peek_head(&self->asides));) {
        AceDebugState state = ace_debugger_get_state(self->debugger);

        if (state == ACE_DEBUG_SEARCHING ||
            (state == ACE_DEBUG_LIVE && ace_emulator_is_compiling(self)))
            return;
        if (ace_emulator_get_doing(self) == ACE_DOING_NOTHING)
            hand_back(self);
        else if (state == ACE_DEBUG_REPLAYING)
            answer(self, _("the Ace is replaying its past."));
        else if (state == ACE_DEBUG_PAUSED ||
                 (reach_moment(self, request) && find_wait(self->session) != ACE_WAIT_PROMPT))
            answer(self, NULL);
        else if (++request->frames_waited > PATIENT_FRAMES)
            answer(self, _("the program has not come to a place where it can be changed."));
        else
            return;
    }
}

void
ace_emulator_drop_asides(AceEmulator *self, bool announce)
{
    AceAside unrun = {.printed = "",
                      .problem = _("the program was replaced before the line could run"),
                      .left = "",
                      .stores = "",
                      .dropped = ""};

    for (; !g_queue_is_empty(&self->asides); request_free(g_queue_pop_head(&self->asides))) {
        if (announce)
            g_signal_emit_by_name(self, "answered", &unrun);
    }
}

void
ace_emulator_put_aside(AceEmulator *self, const char *text, bool rewrites_past)
{
    Request *request = g_new0(Request, 1);

    request->text = ace_text_unify_newlines(text);
    request->rewrites_past = rewrites_past;
    g_queue_push_tail(&self->asides, request);
    if (ace_debugger_get_state(self->debugger) == ACE_DEBUG_PAUSED)
        ace_emulator_pursue_asides(self);
    ace_emulator_announce(self);
}
