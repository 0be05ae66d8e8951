#include "support/calling.h"

#include "dictionary/ace-dictionary.h"

#define OPCODE_CALL 0xCD
#define STOP 1

AceWiring *
call_wiring_new(void)
{
    AceWiring *wiring = g_new(AceWiring, 1);

    ace_wiring_init(wiring);
    wiring->stops[ACE_ENTRY_COLD_START] |= STOP;
    wiring->stops[ACE_ENTRY_ERROR] |= STOP;
    wiring->stops[ACE_ENTRY_QUIT] |= STOP;
    return wiring;
}

guint16
find_word(const AceMachine *machine, const char *name)
{
    guint16 context = ace_machine_peek16(machine, ACE_SYSVAR_CONTEXT);
    guint16 code_field = ace_dictionary_find(machine, context, name);

    if (!code_field)
        g_error("There is no word %s", name);
    return code_field;
}

static guint16
stack_bottom(const AceMachine *machine)
{
    return ace_machine_peek16(machine, ACE_SYSVAR_STKBOT) + ACE_STACK_GAP;
}

void
push_cell(AceMachine *machine, guint16 value)
{
    guint16 spare = ace_machine_peek16(machine, ACE_SYSVAR_SPARE);

    ace_machine_poke16(machine, spare, value);
    ace_machine_poke16(machine, ACE_SYSVAR_SPARE, spare + 2);
}

guint16
pop_cell(AceMachine *machine)
{
    guint16 spare = ace_machine_peek16(machine, ACE_SYSVAR_SPARE) - 2;

    ace_machine_poke16(machine, ACE_SYSVAR_SPARE, spare);
    return ace_machine_peek16(machine, spare);
}

int
stack_depth(const AceMachine *machine)
{
    return (ace_machine_peek16(machine, ACE_SYSVAR_SPARE) - stack_bottom(machine)) / 2;
}

void
empty_stack(AceMachine *machine)
{
    ace_machine_poke16(machine, ACE_SYSVAR_SPARE, stack_bottom(machine));
}

/* Lays a thread of one word on the return stack, and starts it. Gives the address after it. */
static guint16
start_thread(AceMachine *machine, guint16 code_field)
{
    guint16 start = machine->cpu.sp -= 8;

    ace_machine_poke(machine, start, OPCODE_CALL);
    ace_machine_poke16(machine, start + 1, ACE_ENTRY_NEXT_FAST);
    ace_machine_poke16(machine, start + 3, code_field);
    ace_machine_poke16(machine, start + 5, ACE_CELL_TO_CODE);
    ace_z80_jump(&machine->cpu, start);
    return start + 7;
}

CallResult
call_word(AceMachine *machine, AceWiring *wiring, guint16 code_field, guint64 limit)
{
    AceZ80 *cpu = &machine->cpu;
    AceZ80 before = *cpu;
    guint16 aborting = ace_machine_peek16(machine, ACE_WORD_ABORT);
    guint16 end = start_thread(machine, code_field);
    guint16 sp = cpu->sp;
    CallResult result = {CALL_TOO_LONG, 0, 0};

    wiring->stops[end] |= STOP;
    wiring->stops[aborting] |= STOP;
    while (result.end == CALL_TOO_LONG && ace_machine_run(machine, wiring, before.clock + limit)) {
        if (cpu->pc == end) {
            bool tidy = cpu->sp == sp && cpu->ix == before.ix && cpu->iy == before.iy && cpu->iff1;

            result.end = tidy ? CALL_RETURNED : CALL_DISORDER;
        } else if (cpu->pc == ACE_ENTRY_ERROR) {
            result.end = CALL_ERROR;
            result.error_number = ace_machine_peek(machine, ace_machine_peek16(machine, cpu->sp));
        } else if (cpu->pc == aborting && cpu->de == ACE_WORD_ABORT + 2) {
            result.end = CALL_ABORT;
        } else if (cpu->pc == ACE_ENTRY_QUIT) {
            result.end = CALL_QUIT;
        } else if (cpu->pc == ACE_ENTRY_COLD_START) {
            result.end = CALL_RESTART;
        }
    }
    wiring->stops[end] &= ~STOP;
    result.tstates = cpu->clock - before.clock;
    before.clock = cpu->clock;
    *cpu = before;
    return result;
}
