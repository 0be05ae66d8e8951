#include "dictionary/ace-rom-calls.h"

#define CARRY 0x01
#define PATIENCE ACE_CLOCK_HZ /* for what takes any working ROM a moment */

static void
change_bits(AceMachine *machine, uint16_t address, uint8_t clear, uint8_t set)
{
    ace_machine_poke(machine, address, (ace_machine_peek(machine, address) & ~clear) | set);
}

bool
ace_rom_flag(const AceMachine *machine, uint8_t flag)
{
    return ace_machine_peek(machine, ACE_SYSVAR_FLAGS) & flag;
}

void
ace_rom_set_flag(AceMachine *machine, uint8_t flag, bool set)
{
    change_bits(machine, ACE_SYSVAR_FLAGS, flag, set ? flag : 0);
}

/* The prompt */

bool
ace_is_editing(const AceMachine *machine)
{
    uint8_t statin = ace_machine_peek(machine, ACE_SYSVAR_STATIN);
    return (statin & (ACE_STATIN_EDITING | ACE_STATIN_ENTERED)) == ACE_STATIN_EDITING;
}

bool
ace_rom_feed(AceMachine *machine, const uint8_t *text, unsigned length, AceRomRunner run,
             void *data)
{
    AceZ80 *cpu = &machine->cpu;
    AceZ80 saved = *cpu;

    /* Each call returns to the cold start, since that is a stop already. */
    ace_rom_set_flag(machine, ACE_FLAG_FEEDING, true);
    cpu->iff1 = cpu->iff2 = false;
    for (unsigned i = 0; i < length; i++) {
        cpu->a = text[i];
        cpu->sp -= 2;
        ace_machine_poke16(machine, cpu->sp, ACE_ENTRY_COLD_START);
        ace_z80_jump(cpu, ACE_ENTRY_PRINT);
        cpu->stopped = true; /* nothing is printed, so that stop is passed */
        if (!run(data, cpu->clock + PATIENCE) || cpu->sp != saved.sp)
            return false;
    }
    ace_rom_set_flag(machine, ACE_FLAG_FEEDING, false);
    saved.clock = cpu->clock;
    *cpu = saved;
    return true;
}

void
ace_rom_enter(AceMachine *machine)
{
    change_bits(machine, ACE_SYSVAR_STATIN, ACE_STATIN_EDITING, ACE_STATIN_ENTERED);
}

/* As if by an RST, with the error's number kept on the return stack, which is lost anyway. */
void
ace_rom_raise_error(AceMachine *machine, uint8_t number)
{
    machine->cpu.sp -= 4;
    ace_machine_poke16(machine, machine->cpu.sp, machine->cpu.sp + 2);
    ace_machine_poke(machine, machine->cpu.sp + 2, number);
    ace_z80_jump(&machine->cpu, ACE_ENTRY_ERROR);
}

/* The tape */

void
ace_rom_return(AceMachine *machine)
{
    ace_z80_jump(&machine->cpu, ace_machine_peek16(machine, machine->cpu.sp));
    machine->cpu.sp += 2;
}

static bool
take_bytes(AceMachine *machine, const uint8_t *bytes, uint8_t checksum)
{
    const AceZ80 *cpu = &machine->cpu;

    for (unsigned i = 0; i < cpu->de; i++) {
        if (cpu->f & CARRY)
            ace_machine_poke(machine, cpu->hl + i, bytes[i]);
        else if (ace_machine_peek(machine, cpu->hl + i) != bytes[i])
            return false;
        checksum ^= bytes[i];
    }
    return checksum == 0;
}

void
ace_rom_load_block(AceMachine *machine, uint8_t flag, const uint8_t *bytes, unsigned size,
                   uint8_t checksum)
{
    AceZ80 *cpu = &machine->cpu;
    /* Whatever byte comes next on the tape is taken as the checksum. */
    bool loaded = flag == (uint8_t) cpu->bc && size >= cpu->de &&
                  take_bytes(machine, bytes, size > cpu->de ? bytes[cpu->de] : checksum);

    cpu->f = (cpu->f & ~CARRY) | (loaded ? CARRY : 0);
    ace_rom_return(machine);
}

bool
ace_rom_seeks_file(const AceMachine *machine)
{
    return (uint8_t) machine->cpu.bc == ACE_TAPE_FLAG_HEADER &&
           (machine->cpu.hl & ~ACE_BLOCK_SIZE) == ACE_FOUND_HEADER;
}

/* Its kind comes first, and then its name. */
bool
ace_rom_wants_header(const AceMachine *machine, const uint8_t *header)
{
    for (unsigned i = 0; i <= ACE_TAPE_NAME_LENGTH; i++) {
        if (header[i] != ace_machine_peek(machine, ACE_WANTED_HEADER + i))
            return false;
    }
    return true;
}
