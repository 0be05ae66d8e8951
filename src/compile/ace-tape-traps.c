#include "compile/ace-tape-traps.h"

#include "dictionary/ace-contract.h"
#include "hosted/ace-dump.h"
#include "media/ace-catalogue.h"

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

char *
ace_tape_trap_seek(const AceMachine *machine, AceTape *tape)
{
    const AceZ80 *cpu = &machine->cpu;
    AceTapeHeader wanted;

    if ((guint8) cpu->bc != ACE_TAPE_FLAG_HEADER || (cpu->hl & ~ACE_BLOCK_SIZE) != ACE_FOUND_HEADER)
        return NULL;

    g_autoptr(GBytes) pad = ace_machine_read(machine, ACE_WANTED_HEADER, ACE_TAPE_HEADER_SIZE);
    int first = -1;

    for (guint i = 0; i < tape->blocks->len; i++) {
        const AceTapeBlock *block = ace_tape_block(tape, i);

        if (!ace_tape_read_header(block, &wanted) || !ace_tape_block_is_sound(block) ||
            memcmp(g_bytes_get_data(block->payload, NULL), g_bytes_get_data(pad, NULL),
                   1 + ACE_TAPE_NAME_LENGTH) != 0)
            continue;
        if (i >= tape->position)
            return NULL;
        first = first < 0 ? (int) i : first;
    }
    if (first >= 0) {
        tape->position = first;
        return NULL;
    }
    ace_tape_read_header(&(AceTapeBlock){ACE_TAPE_FLAG_HEADER, .payload = pad}, &wanted);
    return ace_catalogue_describe_miss(tape, &wanted);
}
