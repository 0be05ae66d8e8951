#include "compile/ace-ram-loan.h"

#include "pruning/ace-pruning.h"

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
        const AcePhrase *phrase = ace_source_phrase(source, i);

        if (g_str_equal(phrase->text, ramtop) && !ace_pruning_covers(source, phrase->where.file))
            return true;
    }
    return source->binaries->len > 0;
}

bool
ace_ram_loan_is_open(const AceSession *session, const AceSource *source)
{
    return (source->optimising.shrink || source->optimising.tests_shrunk ||
            ace_pruning_applies(source)) &&
           session->machine.model.ram_kb < ACE_DEFAULT_RAM_KB && !depends_on_ram(source);
}

void
ace_ram_loan_take(AceSession *session)
{
    resize(session, ACE_DEFAULT_RAM_KB);
}

bool
ace_ram_loan_is_owed(const AceSession *session)
{
    return session->machine.model.ram_kb > session->fresh.model.ram_kb;
}

void
ace_ram_loan_repay(AceSession *session)
{
    if (ace_ram_loan_is_owed(session))
        resize(session, session->fresh.model.ram_kb);
}
