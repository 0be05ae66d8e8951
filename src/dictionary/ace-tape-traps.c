#include "dictionary/ace-tape-traps.h"

#include "dictionary/ace-rom-calls.h"
#include "hosted/ace-dump.h"
#include "media/ace-catalogue.h"

void
ace_tape_trap_save(AceMachine *machine, AceTape *tape)
{
    const AceZ80 *cpu = &machine->cpu;
    g_autoptr(GBytes) payload = ace_machine_read(machine, cpu->hl, cpu->de);

    ace_tape_append_block(tape, (guint8) cpu->bc, payload);
    ace_rom_return(machine);
}

bool
ace_tape_trap_load(AceMachine *machine, AceTape *tape)
{
    const AceTapeBlock *block = ace_tape_next_block(tape);

    if (!block)
        return false;
    ace_rom_load_block(machine, block->flag, g_bytes_get_data(block->payload, NULL),
                       g_bytes_get_size(block->payload), block->checksum);
    return true;
}

char *
ace_tape_trap_seek(const AceMachine *machine, AceTape *tape)
{
    AceTapeHeader wanted;

    if (!ace_rom_seeks_file(machine))
        return NULL;

    g_autoptr(GBytes) pad = ace_machine_read(machine, ACE_WANTED_HEADER, ACE_TAPE_HEADER_SIZE);
    int first = -1;

    for (guint i = 0; i < tape->blocks->len; i++) {
        const AceTapeBlock *block = ace_tape_block(tape, i);

        if (!ace_tape_read_header(block, &wanted) || !ace_tape_block_is_sound(block) ||
            !ace_rom_wants_header(machine, g_bytes_get_data(block->payload, NULL)))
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
