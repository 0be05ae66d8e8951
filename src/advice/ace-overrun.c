#include "advice/ace-overrun.h"

#include "base/ace-rom-words.h"
#include "dictionary/ace-contract.h"
#include "dictionary/ace-dictionary.h"

/* After this many stores a program must be running, and the watch ends so as not to slow it. */
#define MOST_STORES 20000
#define BESIDE 16 /* bytes above the top of the stack */

static void
clear_stops(AceOverrun *overrun)
{
    for (guint i = 0; i < G_N_ELEMENTS(overrun->code) && overrun->wiring; i++)
        overrun->wiring->stops[overrun->code[i]] &= ~overrun->stop;
    overrun->wiring = NULL;
}

void
ace_overrun_watch(AceOverrun *overrun, const AceMachine *machine, AceWiring *wiring, guint8 stop,
                  bool afresh)
{
    static const AceRomId stores[] = {ACE_ROM_STORE, ACE_ROM_C_STORE};

    for (guint i = 0; i < G_N_ELEMENTS(stores); i++) {
        if (!overrun->words[i])
            overrun->words[i] =
                ace_dictionary_find(machine, ACE_ROM_LINK - 2, ace_rom_words[stores[i]].name);
        overrun->code[i] = ace_machine_peek16(machine, overrun->words[i]);
        wiring->stops[overrun->code[i]] |= stop;
    }
    overrun->wiring = wiring;
    overrun->stop = stop;
    overrun->stores = 0;
    if (afresh)
        overrun->here_then = 0;
}

/* The ROM enters a word with DE just past its code field. */
void
ace_overrun_serve_stop(AceOverrun *overrun, const AceMachine *machine)
{
    guint16 word = machine->cpu.de - 2;
    bool is_byte = word == overrun->words[1];

    if (!overrun->wiring || word != overrun->words[is_byte] ||
        machine->cpu.pc != overrun->code[is_byte])
        return;

    guint16 here = ace_machine_peek16(machine, ACE_SYSVAR_STKBOT);
    guint16 spare = ace_machine_peek16(machine, ACE_SYSVAR_SPARE);
    guint16 address = ace_machine_peek16(machine, spare - 2);

    if (address >= here + ACE_STACK_GAP && address < spare)
        overrun->seen |= overrun->here_then == here;
    else if (address >= here && address < spare + BESIDE)
        overrun->here_then = here;
    else if (overrun->seen && address >= ACE_SYSVARS && address < here)
        overrun->wild |= address != overrun->last && ABS(address - overrun->last) <= 2;
    overrun->last = address;
    if (++overrun->stores >= MOST_STORES)
        clear_stops(overrun);
}

bool
ace_overrun_end(AceOverrun *overrun)
{
    bool seen = overrun->seen;

    clear_stops(overrun);
    overrun->seen = overrun->wild = false;
    return seen;
}
