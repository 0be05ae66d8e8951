#include "forth/ace-tape-traps.h"

#define CARRY 0x01

static void
return_from_routine(AceMachine *machine)
{
    ace_z80_jump(&machine->cpu, ace_machine_peek16(machine, machine->cpu.sp));
    machine->cpu.sp += 2;
}

void
ace_tape_trap_save(AceMachine *machine, AceTape *tape)
{
    const AceZ80 *cpu = &machine->cpu;
    g_autoptr(GBytes) payload = ace_machine_read(machine, cpu->hl, cpu->de);

    ace_tape_append_block(tape, (guint8) cpu->bc, payload);
    return_from_routine(machine);
}

static bool
load_block(AceMachine *machine, const AceTapeBlock *block)
{
    const AceZ80 *cpu = &machine->cpu;
    gsize size = 0;
    const guint8 *bytes = g_bytes_get_data(block->payload, &size);

    if (block->flag != (guint8) cpu->bc || size < cpu->de)
        return false;
    for (guint i = 0; i < cpu->de; i++) {
        if (cpu->f & CARRY)
            ace_machine_poke(machine, cpu->hl + i, bytes[i]);
        else if (ace_machine_peek(machine, cpu->hl + i) != bytes[i])
            return false;
    }
    /* Whatever byte comes next on the tape is taken as the checksum. */
    return ace_tape_checksum(bytes, cpu->de) == (size > cpu->de ? bytes[cpu->de] : block->checksum);
}

bool
ace_tape_trap_load(AceMachine *machine, AceTape *tape)
{
    const AceTapeBlock *block = ace_tape_next_block(tape);

    if (!block)
        return false;
    bool loaded = load_block(machine, block);
    machine->cpu.f = (machine->cpu.f & ~CARRY) | (loaded ? CARRY : 0);
    return_from_routine(machine);
    return true;
}
