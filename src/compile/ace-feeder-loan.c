/* A program that is to be shrunk may be too large for its Ace until then. So when memory runs out,
 * the Ace borrows more, and the feeder goes on from its checkpoint. It is given back after the
 * rebuild, which has made sure that the program fits without it. */
#include "compile/ace-feeder-private.h"

static void
resize(AceSession *session, guint ram_kb)
{
    AceMachine *machine = &session->machine;
    guint old_end = ace_machine_ram_end(machine), end = ace_model_ram_end(ram_kb);

    machine->model.ram_kb = ram_kb;
    memset(machine->memory + MIN(end, old_end), end > old_end ? 0 : ACE_IDLE_BUS,
           MAX(end, old_end) - MIN(end, old_end));

    /* QUIT puts the return stack under RAMTOP. */
    ace_machine_poke16(machine, ACE_SYSVAR_RAMTOP, end);
    ace_machine_poke(machine, ACE_SYSVAR_STATIN, 0);
    machine->cpu.sp = end;
    ace_z80_jump(&machine->cpu, ACE_ENTRY_QUIT);
    ace_session_run_until_waiting(session, ACE_CLOCK_HZ);
}

/* Such a program would lay itself out for the larger Ace. */
static bool
depends_on_ram(const AceSource *source)
{
    g_autofree char *ramtop = g_strdup_printf("%d", ACE_SYSVAR_RAMTOP);

    for (guint i = 0; i < source->program_phrases; i++) {
        if (g_str_equal(ace_source_phrase(source, i)->text, ramtop))
            return true;
    }
    return source->binaries->len > 0;
}

bool
ace_feeder_borrow_ram(AceFeeder *feeder)
{
    const AceSource *source = feeder->source;
    AceSession *session = feeder->session;

    if (!(source->optimising.shrink || source->optimising.tests_shrunk) || feeder->rebuild ||
        feeder->blamed >= source->program_phrases ||
        session->machine.model.ram_kb >= ACE_DEFAULT_RAM_KB || depends_on_ram(source))
        return false;
    ace_overrun_end(&session->overrun);
    session->machine = feeder->checkpoint;
    resize(session, ACE_DEFAULT_RAM_KB);
    feeder->next =
        feeder->definition ? feeder->definition - ace_source_phrase(source, 0) : feeder->blamed;
    feeder->definition = NULL;
    feeder->running = false;
    g_ptr_array_set_size(feeder->emitted, 0);
    return true;
}

void
ace_feeder_repay_ram(AceFeeder *feeder)
{
    AceSession *session = feeder->session;

    if (session->machine.model.ram_kb > session->fresh.model.ram_kb)
        resize(session, session->fresh.model.ram_kb);
}
