#include "debug/ace-code-step.h"

#include "dictionary/ace-instruction.h"

void
ace_code_step_begin(AceCodeStep *step, AceSourceMap *map, const AceMachine *machine, bool out)
{
    guint16 pc = machine->cpu.pc;
    bool active = map && ace_source_map_has_instruction(map, machine, pc);
    AceInstruction instruction = ace_instruction_read(machine, pc);

    *step = (AceCodeStep){active,
                          out,
                          instruction.operation == ACE_Z80_CALL,
                          pc,
                          machine->cpu.sp,
                          active ? instruction.target : -1};
}

/* A POP raises SP too, but only after a RET does the cell just below SP equal PC. */
static bool
has_just_returned(const AceMachine *machine)
{
    guint16 pc = machine->cpu.pc;

    return ace_machine_peek16(machine, machine->cpu.sp - 2) == pc &&
           ace_instruction_read(machine, pc - ACE_CALL_SIZE).operation == ACE_Z80_CALL;
}

/* The step does not end while PC stays put, as in LDIR, HALT or a DJNZ to itself. */
bool
ace_code_step_ends(const AceCodeStep *step, AceSourceMap *map, const AceMachine *machine,
                   AcePoint point)
{
    gint16 risen = (gint16) (machine->cpu.sp - step->sp);

    if (point.cell)
        return risen >= 0 || !(step->calls || step->out);
    if (machine->cpu.pc == step->pc ||
        !ace_source_map_has_instruction(map, machine, machine->cpu.pc))
        return false;
    return step->out ? risen > 0 && has_just_returned(machine) : risen >= 0 || !step->calls;
}
