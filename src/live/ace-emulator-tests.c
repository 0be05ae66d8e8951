/* Runs a test under the debugger. */
#include "live/ace-emulator-private.h"

/* Inside a definition, T{ is a word that has just been entered. */
static void
on_aim(gpointer data, bool in_definition)
{
    AceDebugger *debugger = ACE_EMULATOR(data)->debugger;

    if (ace_debugger_is_on(debugger))
        ace_debugger_move(debugger, in_definition ? ACE_MOVE_OUT : ACE_MOVE_INTO);
}

void
ace_emulator_run_test(AceEmulator *self, AceSource *source, const AceCheck *check, guint assertion)
{
    ace_emulator_run(self, source, check);
    if (self->feeder)
        ace_feeder_aim(self->feeder, assertion, on_aim, self);
}
