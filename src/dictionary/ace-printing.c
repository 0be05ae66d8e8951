#include "dictionary/ace-printing.h"

#include "base/ace-charset.h"
#include "dictionary/ace-contract.h"

#define INC_DE 0x13
#define STORE_HL 0x22
#define STORE_DE 0x53ED

void
ace_printing_watch(AceWiring *wiring, guint8 stop)
{
    wiring->stops[ACE_ENTRY_PRINT] |= stop;
    wiring->stops_at_markers = true;
}

static bool
stores_de(const AceMachine *machine, guint16 at)
{
    return ace_machine_peek16(machine, at) == STORE_DE &&
           ace_machine_peek16(machine, at + 2) == ACE_SYSVAR_SCRPOS;
}

static bool
stores_hl(const AceMachine *machine, guint16 at)
{
    return ace_machine_peek(machine, at) == STORE_HL &&
           ace_machine_peek16(machine, at + 1) == ACE_SYSVAR_SCRPOS;
}

void
ace_printing_serve_stop(const AceMachine *machine, AcePrintFunc print, gpointer data)
{
    const AceZ80 *cpu = &machine->cpu;
    guint16 next = cpu->pc + 1;

    if (cpu->pc == ACE_ENTRY_PRINT &&
        !(ace_machine_peek(machine, ACE_SYSVAR_FLAGS) & ACE_FLAG_FEEDING))
        print(data, cpu->a);
    if (ace_machine_peek(machine, cpu->pc) != ACE_Z80_MARKER)
        return;
    if (ace_machine_peek(machine, next) == INC_DE && stores_de(machine, next + 1))
        print(data, ACE_CHARACTER_RETURN);

    guint end = stores_de(machine, next) ? cpu->de : stores_hl(machine, next) ? cpu->hl : 0;
    for (guint at = ace_machine_peek16(machine, ACE_SYSVAR_SCRPOS); at < end; at++)
        print(data, ace_machine_peek(machine, at));
}
