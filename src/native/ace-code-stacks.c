/* Two analyses over ace-code-walk.h. Both take any bytes in RAM for code, and the ROM to keep its
 * contract.
 *
 * The first counts pushes and pops, to find how far the code reaches into the return stack.
 *
 * The second is a taint analysis. Code may work on the data stack through its address, as native
 * code puts the whole stack in memory before such a call. But the code must not give that address
 * to Forth, for native code takes cells back into registers afterwards. */
#include "native/ace-code-stacks.h"

#include "dictionary/ace-code-walk.h"
#include "dictionary/ace-contract.h"
#include "dictionary/ace-entry-points.h"

#define MOST_INSTRUCTIONS 3000
#define MOST_PLACES 30000

/* The return stack */

#define IN_SUBROUTINE 0 /* in a place's state. Its depth is since that or the word began. */

static void
count_pushes(AceUnit *found, AceCodePlace *place, const AceInstruction *instruction)
{
    AceZ80Operation operation = instruction->operation;
    bool on_sp = instruction->operands[0].registers == ACE_Z80_SP;
    bool pops = operation == ACE_Z80_POP || (operation == ACE_Z80_INC && on_sp);

    if (place->depth <= 0 && (pops || (operation == ACE_Z80_EX && on_sp))) {
        found->obscure |= place->state[IN_SUBROUTINE];
        found->reach = MAX(found->reach, (guint) (1 - place->depth));
    }
    if (operation == ACE_Z80_ADD && instruction->operands[1].registers == ACE_Z80_SP)
        found->reach = ACE_REACH_ALL;
    place->depth += (operation == ACE_Z80_PUSH) - pops;
}

/* A subroutine is read once, whoever calls it, and is taken to return with the stack as it was. */
static void
read_return_stack(const AceMachine *machine, guint16 address, AceUnit *found)
{
    g_auto(AceCodeWalk) walk;
    AceCodePlace place;

    ace_code_walk_init(&walk, address);
    walk.by_address = true;
    for (guint count = 1; !found->obscure && ace_code_walk_next(&walk, &place); count++) {
        AceInstruction instruction = ace_instruction_read(machine, place.address);
        int target = instruction.target;
        bool calls = instruction.operation == ACE_Z80_CALL;
        bool jumps = instruction.operation == ACE_Z80_JUMP;
        bool ends = ace_instruction_ends_word(&instruction);

        count_pushes(found, &place, &instruction);
        if (ends || (jumps && target >= 0 && target < ACE_ROM_SIZE))
            found->shift = MIN(found->shift, place.depth);
        found->obscure |=
            count > MOST_INSTRUCTIONS || (jumps && target < 0 && !ends) ||
            (instruction.operation == ACE_Z80_RETURN && !place.state[IN_SUBROUTINE]) ||
            (calls && ace_entry_effect(target) == ACE_CALL_ENTERS_FORTH);
        if (target >= ACE_ROM_SIZE)
            ace_code_walk_add(&walk, calls ? (AceCodePlace){.state[IN_SUBROUTINE] = true} : place,
                              target);
        ace_code_walk_add(&walk, place, ace_instruction_continuation(&instruction, machine));
    }
}

/* The address of the data stack */

/* A place's state is two sets of the registers that may hold part of that address. */
enum {
    MAIN,
    ALTERNATE
};
#define MEMORY (1U << 15) /* in the main set: the code has taken the address of SPARE or STKBOT */
#define EXCHANGED (ACE_Z80_BC | ACE_Z80_DE | ACE_Z80_HL)

static bool
is_tainted(const AceCodePlace *place, const AceZ80Operand *operand)
{
    return ace_operand_locates_stack(operand) ||
           place->state[MAIN] & (operand->indirect ? MEMORY : operand->registers);
}

static void
taint(AceCodePlace *place, guint registers, bool tainted)
{
    place->state[MAIN] = (place->state[MAIN] & ~registers) | (tainted ? registers : 0);
}

/* Returns true if the instruction stores the address anywhere but in SPARE or STKBOT. */
static bool
propagate(AceCodePlace *place, const AceInstruction *instruction)
{
    const AceZ80Operand *to = &instruction->operands[0];
    const AceZ80Operand *from = &instruction->operands[1];
    bool to_tainted = is_tainted(place, to);
    bool from_tainted = is_tainted(place, from);
    guint differing = (place->state[MAIN] ^ place->state[ALTERNATE]) & EXCHANGED;

    switch (instruction->operation) {
    case ACE_Z80_PUSH: ace_code_place_push(place, to_tainted); break;
    case ACE_Z80_POP: taint(place, to->registers, ace_code_place_pop(place) == true); break;
    case ACE_Z80_LD:
        if (to->indirect)
            return from_tainted && !ace_operand_locates_stack(to);
        taint(place, to->registers, from_tainted);
        place->state[MAIN] |= !from->indirect && ace_operand_locates_stack(from) ? MEMORY : 0;
        break;
    case ACE_Z80_IN: taint(place, to->registers, false); break;
    case ACE_Z80_ADD: taint(place, to->registers, to_tainted || from_tainted); break;
    case ACE_Z80_SUBTRACT:
        taint(place, to->registers,
              (to_tainted || from_tainted) && !ace_operand_is(from, to->registers));
        break;
    case ACE_Z80_EX:
        if (to->indirect) {
            to_tainted = ace_code_place_pop(place) == true;
            ace_code_place_push(place, from_tainted);
        } else {
            taint(place, to->registers, from_tainted);
        }
        taint(place, from->registers, to_tainted);
        break;
    case ACE_Z80_EXX:
        place->state[MAIN] ^= differing;
        place->state[ALTERNATE] ^= differing;
        break;
    default: break;
    }
    return false;
}

/* Returns true if the ROM's routine pushes the address. Those that push and pop leave it in HL. */
static bool
run_rom(AceCodeWalk *walk, AceCodePlace place)
{
    AceEntryEffect effect = ace_entry_effect(place.address);

    if (effect == ACE_CALL_PUSHES || effect == ACE_CALL_POPS ||
        place.address == ACE_ENTRY_PICK_ENTRY)
        taint(&place, ACE_Z80_HL, true);
    else if (place.address == ACE_ENTRY_CELL_ADDRESS || place.address == ACE_ENTRY_NAME_START)
        taint(&place, ACE_Z80_HL, false);
    if (effect == ACE_CALL_POPS)
        taint(&place, place.address == ACE_ENTRY_POP_DE ? ACE_Z80_DE : ACE_Z80_BC, false);
    if (effect < ACE_CALL_ABORTS)
        ace_code_walk_return(walk, place);
    return effect == ACE_CALL_PUSHES && place.state[MAIN] & ACE_Z80_DE;
}

/* The walker loses a path whose stack is too deep or does not balance. So that no code goes unread
 * for that, what follows a call is also read by itself. */
static bool
shows_pointer(const AceMachine *machine, guint16 address)
{
    g_auto(AceCodeWalk) walk;
    AceCodePlace place;

    ace_code_walk_init(&walk, address);
    for (guint count = 0; ace_code_walk_next(&walk, &place); count++) {
        if (count == MOST_PLACES || (place.address < ACE_ROM_SIZE && run_rom(&walk, place)))
            return true;
        if (place.address < ACE_ROM_SIZE)
            continue;

        AceInstruction instruction = ace_instruction_read(machine, place.address);
        if (propagate(&place, &instruction))
            return true;
        if (instruction.operation == ACE_Z80_CALL) {
            ace_code_walk_add(&walk, (AceCodePlace){0},
                              ace_instruction_continuation(&instruction, machine));
            if (place.pushed == ACE_MOST_PUSHED)
                ace_code_place_pop(&place);
        }
        ace_code_walk_step(&walk, place, &instruction, machine);
    }
    return false;
}

void
ace_code_stacks_read(const AceMachine *machine, guint16 address, AceUnit *found)
{
    found->escapes = true;
    if (address >= ACE_ROM_SIZE) {
        read_return_stack(machine, address, found);
        found->shows_pointer |= shows_pointer(machine, address);
    }
}
