#include "patch/ace-moment.h"

#include "dictionary/ace-contract.h"

/* The longest that a ROM word keeps its return address off the stack, in T-states: ." with a
 * screenful to scroll. */
#define LONGEST_WORD (10 * (guint64) ACE_FRAME_TSTATES)

static bool
is_within(guint value, guint start, guint size)
{
    return value - start < size;
}

static bool
holds(const AceMachine *machine, guint from, guint to, guint step, guint start, guint size)
{
    for (guint at = from; at + 2 <= to; at += step) {
        if (is_within(ace_machine_peek16(machine, at), start, size))
            return true;
    }
    return false;
}

static bool
return_stack_holds(const AceMachine *machine, guint start, guint size)
{
    guint ramtop = (guint16) (ace_machine_peek16(machine, ACE_SYSVAR_RAMTOP) - 1) + 1U;

    return holds(machine, machine->cpu.sp,
                 machine->cpu.sp <= ramtop ? ramtop : ace_machine_ram_end(machine), 2, start, size);
}

static bool
registers_hold(const AceZ80 *cpu, guint start, guint size)
{
    return is_within(cpu->bc, start, size) || is_within(cpu->de, start, size) ||
           is_within(cpu->hl, start, size);
}

/* A word is entered at the address in its code field, with DE just past that, and the way back to
 * its caller's next cell on top of the return stack. */
static bool
is_entering_word(const AceMachine *machine)
{
    guint16 word = machine->cpu.de - 2;
    guint16 cell = ace_machine_peek16(machine, machine->cpu.sp) - 2;

    return ace_machine_peek16(machine, word) == machine->cpu.pc &&
           ace_machine_peek16(machine, cell) == word;
}

/* The ROM reads a cell a byte at a time, so it must be between words, or waiting for a line. */
bool
ace_moment_is_safe(const AceMachine *machine, bool is_waiting)
{
    guint bottom = ace_machine_peek16(machine, ACE_SYSVAR_STKBOT);
    guint top = ace_machine_peek16(machine, ACE_SYSVAR_SPARE);
    guint size = top + 3 - bottom;
    bool between_words = is_entering_word(machine) || is_waiting;

    if (top < bottom || machine->cpu.sp < top)
        return false;
    if (!between_words && (ace_machine_is_rom(machine, machine->cpu.pc) ||
                           registers_hold(&machine->cpu, bottom, size)))
        return false;
    return !holds(machine, bottom + ACE_STACK_GAP, top, 2, bottom, size) &&
           !return_stack_holds(machine, bottom + 1, size - 1);
}

guint16
ace_moment_entering(const AceMachine *machine)
{
    return is_entering_word(machine) ? machine->cpu.de - 2 : 0;
}

void
ace_moment_enter(AceMachine *machine, guint16 code_field)
{
    machine->cpu.de = code_field + 2;
    machine->cpu.hl = machine->cpu.pc = ace_machine_peek16(machine, code_field);
}

bool
ace_moment_runs_in(const AceMachine *machine, guint start, guint size)
{
    return (!is_entering_word(machine) && is_within(machine->cpu.pc, start, size)) ||
           return_stack_holds(machine, start, size);
}

bool
ace_moment_goes_on_in(const AceMachine *machine, guint start, guint size)
{
    if (ace_moment_runs_in(machine, start, size))
        return true;

    g_autofree AceMachine *copy = g_memdup2(machine, sizeof *machine);
    g_autofree AceWiring *wiring = g_new(AceWiring, 1);

    ace_wiring_init(wiring);
    while (!is_entering_word(copy) && copy->cpu.clock < machine->cpu.clock + LONGEST_WORD) {
        ace_machine_run(copy, wiring, copy->cpu.clock + 1);
        if (ace_moment_runs_in(copy, start, size))
            return true;
    }
    return false;
}

bool
ace_moment_works_on(const AceMachine *machine, guint start, guint size, bool with_registers)
{
    const AceZ80 *cpu = &machine->cpu;

    if (with_registers &&
        (registers_hold(cpu, start, size) || is_within(cpu->bc_alt, start, size) ||
         is_within(cpu->de_alt, start, size) || is_within(cpu->hl_alt, start, size)))
        return true;
    return return_stack_holds(machine, start, size) ||
           holds(machine, ace_machine_peek16(machine, ACE_SYSVAR_STKBOT) + ACE_STACK_GAP,
                 ace_machine_peek16(machine, ACE_SYSVAR_SPARE), 2, start, size);
}

bool
ace_moment_points_into(const AceMachine *machine, guint start, guint size, guint own,
                       guint own_size)
{
    return ace_moment_runs_in(machine, start, size) ||
           (!is_entering_word(machine) && registers_hold(&machine->cpu, start, size)) ||
           holds(machine, ACE_SYSVAR_EXWRCH, ACE_SYSVAR_EXWRCH + 2, 2, start, size) ||
           holds(machine, ACE_USER_WORDS, own, 1, start, size) ||
           holds(machine, own + own_size, ace_machine_peek16(machine, ACE_SYSVAR_SPARE), 1, start,
                 size);
}
