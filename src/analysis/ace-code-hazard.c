/* An abstract interpretation over ace-code-walk.h, of the code of one word. A place's state says,
 * for IX and for IY, whether it still holds what Forth gave it. A routine outside the word is taken
 * to keep both. */
#include "analysis/ace-code-hazard.h"

#include "dictionary/ace-code-walk.h"
#include "dictionary/ace-contract.h"
#include "dictionary/ace-entry-points.h"

#define MAX_PLACES 5000
#define CHANGED 0x80 /* as the state of an index register. Less is how far it has been stepped. */
#define STEPS 0x0F
#define SAVED_IX 0x100 /* on the Z80's stack, added to the state that was pushed */
#define SAVED_IY 0x200

typedef struct {
    const AceMachine *machine;
    guint start, end;
    AceCodeWalk *walk;
    bool gets_out; /* to Forth, or to somewhere that is not followed */
} Search;

static bool
holds(const Search *search, int address)
{
    return address >= (int) search->start && address < (int) search->end;
}

/* One that has been changed, and is then loaded from memory, is taken to be put back. */
static void
change_index(guint16 *state, const AceInstruction *instruction)
{
    AceZ80Operation operation = instruction->operation;
    const AceZ80Operand *from = &instruction->operands[1];
    guint to = instruction->operands[0].registers;
    int constant = from->number == ACE_Z80_WORD && !from->indirect ? from->value : -1;
    int step = (operation == ACE_Z80_INC) - (operation == ACE_Z80_DEC);
    bool proper = to == ACE_Z80_IX
                      ? constant == ACE_SYSVARS
                      : constant == ACE_ENTRY_NEXT_SLOW || constant == ACE_ENTRY_NEXT_FAST;

    if (proper || (*state && from->indirect))
        *state = 0;
    else if (step != 0 && (to == ACE_Z80_IX || to == ACE_Z80_IY) && *state != CHANGED)
        *state = (*state + step) & STEPS;
    else if (step != 0 || operation == ACE_Z80_LD || operation == ACE_Z80_ADD)
        *state = CHANGED;
}

/* Applies the instruction to the stack and the index registers. Returns false if it cannot. */
static bool
apply(AceCodePlace *place, const AceInstruction *instruction)
{
    const AceZ80Operand *to = &instruction->operands[0];
    bool is_index = !to->indirect && to->registers & (ACE_Z80_IX | ACE_Z80_IY);
    guint16 *state = &place->state[to->registers & ACE_Z80_IY ? 1 : 0];
    guint16 saved = to->registers & ACE_Z80_IY ? SAVED_IY : SAVED_IX;

    if (instruction->operation == ACE_Z80_PUSH)
        return ace_code_place_push(place, is_index ? saved + *state : 0);
    if (instruction->operation == ACE_Z80_POP) {
        int value = ace_code_place_pop(place);

        if (is_index)
            *state = (value & 0xFF00) == saved ? value & 0xFF : *state ? 0 : CHANGED;
        return value >= 0;
    }
    if (is_index)
        change_index(state, instruction);
    return to->registers != ACE_Z80_SP;
}

static AceHazard
run(Search *search, AceCodePlace place)
{
    AceInstruction instruction = ace_instruction_read(search->machine, place.address);
    GQueue *waiting = &search->walk->waiting;
    guint waited = waiting->length;

    if (!apply(&place, &instruction)) {
        search->gets_out = true;
    } else if (instruction.operation == ACE_Z80_CALL && !holds(search, instruction.target)) {
        int continuation = ace_instruction_continuation(&instruction, search->machine);

        search->gets_out |= ace_entry_effect(instruction.target) >= ACE_CALL_ABORTS;
        ace_code_walk_add(search->walk, place, continuation);
    } else {
        search->gets_out |=
            !ace_code_walk_step(search->walk, place, &instruction, search->machine) ||
            ace_instruction_ends_word(&instruction);
    }
    for (guint i = waited; i < waiting->length; i++) {
        if (((AceCodePlace *) g_queue_peek_nth(waiting, i))->address == search->end)
            return ACE_HAZARD_RUNS_OFF;
    }
    if (instruction.operation == ACE_Z80_RETURN && place.pushed == 0)
        return ACE_HAZARD_RET;
    return !ace_instruction_ends_word(&instruction) ? ACE_HAZARD_NONE
           : place.state[0]                         ? ACE_HAZARD_IX
           : place.state[1]                         ? ACE_HAZARD_IY
           : place.pushed > 0                       ? ACE_HAZARD_PUSHED
                                                    : ACE_HAZARD_NONE;
}

AceHazard
ace_code_hazard_find(const AceMachine *machine, guint16 start, guint end, guint16 *where)
{
    g_auto(AceCodeWalk) walk;
    Search search = {machine, start, end, &walk, false};
    AceHazard hazard = start == end ? ACE_HAZARD_RUNS_OFF : ACE_HAZARD_NONE;
    AceCodePlace place;

    ace_code_walk_init(&walk, start);
    *where = start;
    for (guint i = 0; !hazard && ace_code_walk_next(&walk, &place); i++) {
        if (i == MAX_PLACES)
            return ACE_HAZARD_NONE;
        search.gets_out |= !holds(&search, place.address);
        if (holds(&search, place.address)) {
            *where = place.address;
            hazard = run(&search, place);
        }
    }
    return hazard || search.gets_out ? hazard : ACE_HAZARD_ENDLESS;
}
