/* Changes the program that the Ace is running. */
#include "live/ace-emulator-private.h"

#include "patch/ace-moment.h"
#include "source/ace-source-read.h"

#include <glib/gi18n.h>

#define PATIENT_FRAMES 250 /* for a safe moment, which a long BEEP may put off */
#define NATIVE_FRAMES 50   /* for room in which a change can be native */
#define FRAME_MARGIN 64    /* T-states, in which the rest of a frame is left to run as usual */

AceRunning *
ace_emulator_get_running(AceEmulator *self)
{
    guint64 clock = ace_emulator_get_machine(self)->cpu.clock;

    for (guint i = self->versions->len; i-- > 0;) {
        if (((AceRunning *) self->versions->pdata[i])->clock <= clock)
            return self->versions->pdata[i];
    }
    return NULL;
}

void
ace_emulator_set_running(AceEmulator *self, const AceSource *source)
{
    g_ptr_array_set_size(self->versions, 0);
    g_ptr_array_add(self->versions, ace_running_new(ace_source_read_again(source, source->texts)));
}

void
ace_emulator_forget_future(AceEmulator *self)
{
    GPtrArray *versions = self->versions;

    while (versions->len > 0 && ((AceRunning *) versions->pdata[versions->len - 1])->clock >
                                    self->session->machine.cpu.clock)
        g_ptr_array_remove_index(versions, versions->len - 1);
}

/* Reports it, if there is one. @refusal may be NULL. */
static void
end_change(AceEmulator *self, const char *refusal)
{
    g_autoptr(AceChange) change = g_steal_pointer(&self->change);

    if (!change)
        return;
    if (refusal)
        ace_change_refuse(change, refusal);
    g_signal_emit_by_name(self, "changed", change);
}

bool
ace_emulator_is_compiling(AceEmulator *self)
{
    return self->feeder && !ace_feeder_wants_real_speed(self->feeder);
}

static bool
is_ready(AceEmulator *self)
{
    const AceMachine *past = ace_debugger_get_past(self->debugger);

    if (ace_emulator_is_compiling(self))
        return false;
    return ace_moment_is_safe(ace_emulator_get_machine(self),
                              !past && ace_session_wait(self->session) != ACE_WAIT_NONE);
}

/* A change to the past makes that the present, unless it fails. */
static void
make_change(AceEmulator *self)
{
    AceBreakpoints *breakpoints = ace_debugger_get_breakpoints(self->debugger);
    g_autofree AceMachine *machine = g_memdup2(ace_emulator_get_machine(self), sizeof *machine);

    if (self->change->running != ace_emulator_get_running(self)) {
        end_change(self, _("the program was changed meanwhile: send this again"));
        return;
    }

    AceRunning *running = ace_change_make(self->change, machine, self->rebuild);
    if (running) {
        ace_emulator_commit_past(self);

        bool invisible = ace_session_flag(self->session, ACE_FLAG_INVISIBLE);
        self->session->machine = *machine;
        ace_session_set_flag(self->session, ACE_FLAG_INVISIBLE, invisible);
        g_ptr_array_add(self->versions, running);
        ace_breakpoints_look_up(breakpoints, machine);
        ace_breakpoints_note_values(breakpoints, machine);
    }
    if (!ace_change_may_fit_later(self->change) ||
        ace_debugger_get_state(self->debugger) != ACE_DEBUG_LIVE)
        end_change(self, NULL);
}

/* The moment may last for one instruction. It is tried once in a frame, as that takes time. */
void
ace_emulator_pursue_change(AceEmulator *self)
{
    const AceMachine *present = &self->session->machine;
    guint64 end = present->cpu.clock + ace_machine_rest_of_frame(present) - FRAME_MARGIN;

    while (self->change) {
        AceDebugState state = ace_debugger_get_state(self->debugger);
        guint64 clock = present->cpu.clock;

        if (state != ACE_DEBUG_LIVE && state != ACE_DEBUG_PAUSED)
            break;
        if (state == ACE_DEBUG_PAUSED || self->frames_waited >= NATIVE_FRAMES)
            ace_change_hurry(self->change);
        if (is_ready(self) &&
            (state == ACE_DEBUG_PAUSED || !ace_change_must_wait(self->change, present))) {
            make_change(self);
            break;
        }
        if (state == ACE_DEBUG_PAUSED) {
            end_change(
                self,
                _("the Ace is paused where it cannot be changed: step on, and send this again"));
            break;
        }
        if (clock >= end || ace_emulator_is_compiling(self))
            break;
        ace_emulator_run_for(self, 1);
        if (present->cpu.clock == clock)
            break;
    }
    if (self->change && ++self->frames_waited > PATIENT_FRAMES)
        end_change(self, self->change->problem
                             ? NULL
                             : _("the program has not come to a place where it can be changed"));
}

void
ace_emulator_change(AceEmulator *self, AceChange *change)
{
    end_change(self, _("a later change has taken its place"));
    self->change = change;
    self->frames_waited = 0;
    if (change->problem)
        end_change(self, NULL);
    ace_emulator_pursue_change(self);
    ace_emulator_announce(self);
}
