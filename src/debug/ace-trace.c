#include "debug/ace-trace.h"

#include "compile/ace-session.h"
#include "dictionary/ace-thread.h"
#include "dictionary/ace-uses.h"

void
ace_trace_arm(AceWiring *wiring, const AceMachine *machine)
{
    static const guint16 code[] = {ACE_DO_COLON,       ACE_DO_CREATE,     ACE_DO_VARIABLE,
                                   ACE_DO_CONSTANT,    ACE_DO_DEFINER,    ACE_DO_COMPILER,
                                   ACE_DO_RUNS,        ACE_DO_VOCABULARY, ACE_ENTRY_NEXT_FAST,
                                   ACE_ENTRY_NEXT_SLOW};
    g_autoptr(AceDictionary) dictionary = ace_dictionary_read(machine);
    guint8 *stops = wiring->stops;

    for (guint i = 0; i < G_N_ELEMENTS(code); i++)
        stops[code[i]] |= ACE_STOP_FOR_TRACE;
    for (guint i = 0; i < dictionary->first_user_word; i++)
        stops[ace_machine_peek16(machine, ace_dictionary_word(dictionary, i)->code_field)] |=
            ACE_STOP_FOR_TRACE;
    for (guint i = 0; ace_thread_nameless_word(i); i++)
        stops[ace_machine_peek16(machine, ace_thread_nameless_word(i))] |= ACE_STOP_FOR_TRACE;
    stops[ace_machine_peek16(machine, ACE_CELL_TO_CODE)] |= ACE_STOP_FOR_TRACE;
    for (guint address = ACE_ROM_SIZE; address < ACE_Z80_ADDRESSES; address++)
        stops[address] |= ace_machine_is_rom(machine, address) ? 0 : ACE_STOP_FOR_TRACE;
}

void
ace_trace_disarm(AceWiring *wiring)
{
    for (guint address = 0; address < ACE_Z80_ADDRESSES; address++)
        wiring->stops[address] &= ~ACE_STOP_FOR_TRACE;
}

AcePoint
ace_trace_point(const AceMachine *machine)
{
    const AceZ80 *cpu = &machine->cpu;
    guint16 word = cpu->de - 2;
    AcePoint point = {.in_ram = !ace_machine_is_rom(machine, cpu->pc)};

    if (ace_machine_peek16(machine, word) != cpu->pc)
        return point;

    guint16 cell = ace_machine_peek16(machine, cpu->sp) - 2;
    point.word = word;
    if (cell >= ACE_USER_WORDS && ace_machine_peek16(machine, cell) == word)
        point.cell = cell;
    return point;
}

int
ace_trace_stack_depth(const AceMachine *machine)
{
    return (ace_machine_peek16(machine, ACE_SYSVAR_SPARE) -
            ace_machine_peek16(machine, ACE_SYSVAR_STKBOT) - ACE_STACK_GAP) /
           2;
}

guint16
ace_trace_stack_address(const AceMachine *machine, guint index)
{
    return ace_machine_peek16(machine, ACE_SYSVAR_SPARE) - 2 * (index + 1);
}
