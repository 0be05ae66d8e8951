/* An abstract interpretation over ace-code-walk.h. A place's depth counts the cells that the path
 * has pushed on the data stack, less those that it has popped. Code may also load SPARE into HL,
 * step it, and store it back. Any other use of either stack's pointer ends the analysis. */
#include "analysis/ace-code-effect.h"

#include "dictionary/ace-code-walk.h"
#include "dictionary/ace-contract.h"
#include "dictionary/ace-entry-points.h"
#include "dictionary/ace-thread.h"

#define MAX_PLACES 3000
#define WORK_FOR_PLACE 8

/* A place's state */
enum {
    HOLDS_POINTER, /* HL was loaded from SPARE, */
    OFFSET,        /* and is this many bytes above where that was at the start */
};

typedef struct {
    const AceDictionary *dictionary;
    AceCodeWalk *walk;
    int lowest; /* depth that any path has reached */
    bool finished;
    int final_depth;
} Reading;

static bool
finish(Reading *reading, const AceCodePlace *place)
{
    bool agrees = !reading->finished || reading->final_depth == place->depth;

    reading->finished = true;
    reading->final_depth = place->depth;
    return agrees && place->pushed == 0;
}

/* The ROM is known only by its contract. */
static bool
run_rom(Reading *reading, AceCodePlace place)
{
    AceEntryEffect effect = ace_entry_effect(place.address);

    if (effect == ACE_CALL_PUSHES || effect == ACE_CALL_POPS) {
        place.state[HOLDS_POINTER] = false;
        place.depth += effect == ACE_CALL_PUSHES ? 1 : -1;
        reading->lowest = MIN(reading->lowest, place.depth);
    } else if (effect != ACE_CALL_KEEPS_STACK) {
        return effect == ACE_CALL_ABORTS;
    }
    return ace_code_walk_return(reading->walk, place);
}

/* Returns false if the instruction does anything with a stack pointer that is not understood. */
static bool
follow_pointer(Reading *reading, AceCodePlace *place, const AceInstruction *instruction)
{
    AceZ80Operation operation = instruction->operation;
    const AceZ80Operand *to = &instruction->operands[0];
    const AceZ80Operand *from = &instruction->operands[1];
    bool holds = place->state[HOLDS_POINTER];
    bool to_hl = ace_operand_is(to, ACE_Z80_HL);
    gint16 offset = (gint16) place->state[OFFSET];

    if (to_hl && ace_operand_address(from) == ACE_SYSVAR_SPARE) {
        place->state[HOLDS_POINTER] = true;
        place->state[OFFSET] = 2 * place->depth;
        return true;
    }
    if (holds && ace_operand_address(to) == ACE_SYSVAR_SPARE && from->registers == ACE_Z80_HL) {
        place->depth = offset / 2;
        return offset % 2 == 0;
    }
    if (holds && to_hl && (operation == ACE_Z80_INC || operation == ACE_Z80_DEC)) {
        offset += operation == ACE_Z80_INC ? 1 : -1;
        place->state[OFFSET] = offset;
        reading->lowest = MIN(reading->lowest, (offset - 1) / 2);
        return true;
    }
    if (to_hl && (operation == ACE_Z80_LD || operation == ACE_Z80_POP)) {
        place->state[HOLDS_POINTER] = false;
        holds = false;
    }
    for (guint i = 0; i < G_N_ELEMENTS(instruction->operands); i++) {
        const AceZ80Operand *operand = &instruction->operands[i];

        if (operand->registers == ACE_Z80_SP || ace_operand_locates_stack(operand) ||
            (holds && !operand->indirect && operand->registers & ACE_Z80_HL))
            return false;
    }

    /* One with no operands, such as LDIR or EXX, may change HL without naming it. */
    return !holds || to->registers || to->number || instruction->conditional;
}

static bool
run(Reading *reading, AceCodePlace place)
{
    if (place.address < ACE_ROM_SIZE)
        return run_rom(reading, place);

    const AceMachine *machine = &reading->dictionary->machine;
    AceInstruction instruction = ace_instruction_read(machine, place.address);
    const AceWord *owner = ace_dictionary_word_at(reading->dictionary, place.address);

    if (!owner || place.address < MAX(owner->parameters, ACE_USER_WORDS) ||
        instruction.next > owner->end || ace_word_is_threaded(owner) ||
        !follow_pointer(reading, &place, &instruction))
        return false;
    if ((instruction.operation == ACE_Z80_PUSH && !ace_code_place_push(&place, 0)) ||
        (instruction.operation == ACE_Z80_POP && ace_code_place_pop(&place) != 0) ||
        (ace_instruction_ends_word(&instruction) && !finish(reading, &place)))
        return false;
    return ace_code_walk_step(reading->walk, place, &instruction, machine);
}

bool
ace_code_effect_read(const AceDictionary *dictionary, guint16 address, AceEffect *effect,
                     gint64 *work)
{
    g_auto(AceCodeWalk) walk;
    Reading reading = {.dictionary = dictionary, .walk = &walk};
    AceCodePlace place;

    ace_code_walk_init(&walk, address);
    for (guint i = 0; ace_code_walk_next(&walk, &place); i++) {
        *work -= WORK_FOR_PLACE;
        if (i == MAX_PLACES || *work < 0 || walk.unbalanced || !run(&reading, place))
            return false;
    }
    *effect = (AceEffect){0};
    return reading.finished && !walk.unbalanced &&
           ace_effect_add(effect, &(AceOutcome){.takes = -reading.lowest,
                                                .gives = reading.final_depth - reading.lowest});
}
