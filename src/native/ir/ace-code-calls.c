#include "native/ir/ace-code-calls.h"

#include "analysis/ace-code-effect.h"
#include "analysis/ace-flow.h"
#include "dictionary/ace-code-walk.h"
#include "dictionary/ace-contract.h"
#include "dictionary/ace-entry-points.h"
#include "dictionary/ace-thread.h"
#include "native/flow/ace-defining.h"

#define MOST_PLACES 3000
#define MOST_SAVED 4 /* pairs that a prologue has on the Z80's stack */
#define OPCODE_HALT 0x76
#define OPCODE_NEG 0x44
#define PREFIX_EXTENDED 0xED
#define EXCHANGED (ACE_Z80_BC | ACE_Z80_DE | ACE_Z80_HL)

struct AceCodeCalls {
    const AceDictionary *dictionary;
    const AcePointers *pointers;
    GHashTable *found; /* from an address to its IrCode, or to NULL */
    bool *stored;      /* by address, once it is needed: some machine code may store there */
    bool interrupts;   /* the program may have its own, which could run Forth */
};

AceCodeCalls *
ace_code_calls_new(const AceDictionary *dictionary, const AcePointers *pointers)
{
    AceCodeCalls *calls = g_new(AceCodeCalls, 1);

    *calls = (AceCodeCalls){dictionary, pointers, g_hash_table_new_full(NULL, NULL, NULL, g_free),
                            NULL, false};
    return calls;
}

void
ace_code_calls_free(AceCodeCalls *calls)
{
    g_hash_table_unref(calls->found);
    g_free(calls->stored);
    g_free(calls);
}

/* Code that may change */

/* Any byte of any word that is no thread is taken for the start of an instruction. */
static void
find_stores(AceCodeCalls *calls)
{
    const AceDictionary *dictionary = calls->dictionary;

    calls->stored = g_new0(bool, ACE_Z80_ADDRESSES + 1);
    calls->interrupts = dictionary->machine.cpu.im == 2;
    for (guint i = dictionary->first_user_word; i < dictionary->words->len; i++) {
        const AceWord *word = ace_dictionary_word(dictionary, i);

        for (guint at = word->parameters; !ace_word_is_threaded(word) && at < word->end; at++) {
            AceInstruction instruction = ace_instruction_read(&dictionary->machine, at);
            const AceZ80Operand *to = &instruction.operands[0];
            const AceZ80Operand *from = &instruction.operands[1];

            calls->interrupts |= instruction.operation == ACE_Z80_IM && to->value == 2;
            if (instruction.operation != ACE_Z80_LD)
                continue;
            if (to->number == ACE_Z80_WORD) {
                calls->stored[ace_unmirror(to->value)] = true;
                calls->stored[ace_unmirror(to->value) + 1] |= from->registers != ACE_Z80_A;
            } else if (from->number == ACE_Z80_WORD && !from->indirect) {
                calls->stored[ace_unmirror(from->value)] = true;
            }
        }
    }
}

/* Code often keeps a value in an operand of its own, which changes nothing that matters here. */
static bool
may_change(const AceCodeCalls *calls, guint16 address, const AceInstruction *instruction)
{
    const AceWord *owner = ace_dictionary_word_at(calls->dictionary, address);
    guint fixed = instruction->form.length;

    for (guint i = 0; instruction->target < 0 && i < G_N_ELEMENTS(instruction->operands); i++) {
        AceZ80Number number = instruction->operands[i].number;

        fixed -= number == ACE_Z80_WORD ? 2 : number == ACE_Z80_BYTE;
    }
    return memchr(calls->stored + address, true, fixed) ||
           ace_pointers_may_overwrite(calls->pointers, owner);
}

/* The body: a taint analysis, of the registers that hold what only the ROM's ways would give */

enum {
    MAIN,
    ALTERNATE
};

/* Fails if it uses a tainted register. */
static bool
propagate(AceCodePlace *place, const AceInstruction *instruction)
{
    AceZ80Operation operation = instruction->operation;
    const AceZ80Operand *to = &instruction->operands[0];
    const AceZ80Operand *from = &instruction->operands[1];
    guint tainted = place->state[MAIN];
    bool clears = operation == ACE_Z80_SUBTRACT && ace_operand_is(from, to->registers);
    bool sets = !to->indirect && (operation == ACE_Z80_LD || operation == ACE_Z80_POP ||
                                  operation == ACE_Z80_IN || clears);
    guint reads = (sets ? 0 : to->registers) | (clears ? 0 : from->registers);

    if (operation == ACE_Z80_EXX) {
        place->state[MAIN] = place->state[ALTERNATE];
        place->state[ALTERNATE] = tainted;
        return true;
    }
    if (operation == ACE_Z80_EX && to->registers == ACE_Z80_DE) {
        place->state[MAIN] = (tainted & ACE_Z80_DE) << 2 | (tainted & ACE_Z80_HL) >> 2;
        return true;
    }
    if (operation == ACE_Z80_BLOCK_COPY)
        reads = EXCHANGED;
    else if (instruction->bytes[0] == PREFIX_EXTENDED && !to->registers && !from->registers &&
             instruction->bytes[1] != OPCODE_NEG)
        reads = ACE_Z80_HL;
    place->state[MAIN] &= sets ? ~to->registers : ~0U;
    return !(reads & tainted);
}

static bool
run_rom(AceCodeWalk *walk, AceCodePlace place, IrCode *code)
{
    AceEntryEffect effect = ace_entry_effect(place.address);
    bool moves_cell = effect == ACE_CALL_PUSHES || effect == ACE_CALL_POPS;

    if (effect == ACE_CALL_PUSHES && place.state[MAIN] & ACE_Z80_DE)
        return false;
    place.state[MAIN] |= moves_cell ? ACE_Z80_HL : 0;
    if (place.address == ACE_ENTRY_POP_DE)
        place.state[MAIN] &= ~ACE_Z80_DE;
    if (place.address == ACE_ENTRY_CELL_ADDRESS)
        place.state[MAIN] &= ~ACE_Z80_HL;
    code->returns &= moves_cell || place.address == ACE_ENTRY_READ_KEY ||
                     place.address == ACE_ENTRY_UPPER_CASE || place.address == ACE_ENTRY_WAIT;
    return effect == ACE_CALL_ABORTS || ace_code_walk_return(walk, place);
}

/* Code that waits for a frame has time for the ROM's checks, and so keeps BREAK working. */
static bool
needs_rom(const AceInstruction *instruction)
{
    guint named = instruction->operands[0].registers | instruction->operands[1].registers;

    if (ace_instruction_ends_word(instruction))
        return instruction->target >= 0;
    return named & ACE_Z80_IY || instruction->bytes[0] == OPCODE_HALT;
}

/* It requires that the effect has been read. @uses_pointer is set if the code names SPARE. */
static bool
read_body(const AceCodeCalls *calls, guint16 address, IrCode *code, bool *uses_pointer)
{
    const AceMachine *machine = &calls->dictionary->machine;
    g_auto(AceCodeWalk) walk;
    AceCodePlace place;

    ace_code_walk_init(&walk, address);
    ace_code_walk_next(&walk, &place); /* which has no taint */
    place.state[MAIN] = ACE_Z80_DE | ACE_Z80_HL;
    ace_code_walk_add(&walk, place, address);
    for (guint count = 0; ace_code_walk_next(&walk, &place); count++) {
        if (count == MOST_PLACES || (place.address < ACE_ROM_SIZE && !run_rom(&walk, place, code)))
            return false;
        if (place.address < ACE_ROM_SIZE)
            continue;

        AceInstruction instruction = ace_instruction_read(machine, place.address);
        if (may_change(calls, place.address, &instruction) || !propagate(&place, &instruction))
            return false;
        code->returns &= !needs_rom(&instruction);
        *uses_pointer |= ace_operand_locates_stack(&instruction.operands[0]) ||
                         ace_operand_locates_stack(&instruction.operands[1]);
        if (instruction.operation == ACE_Z80_PUSH)
            ace_code_place_push(&place, 0);
        if (instruction.operation == ACE_Z80_POP)
            ace_code_place_pop(&place);
        ace_code_walk_step(&walk, place, &instruction, machine);
    }
    return true;
}

/* The prologue, by symbolic execution */

typedef struct {
    IrCode code;
    guint8 saved[2 * MOST_SAVED];
    guint depth; /* of that */
} Prologue;

/* The place in @holds of a register, or of the high half of a pair. A is one place out. */
static guint8 *
holder_of(Prologue *prologue, const AceZ80Operand *operand)
{
    guint place = g_bit_nth_lsf(operand->registers, -1);

    return &prologue->code.holds[operand->registers == ACE_Z80_A ? IR_CODE_A : place];
}

static bool
is_byte(const AceZ80Operand *operand)
{
    return !operand->indirect && operand->registers != 0 && operand->registers <= ACE_Z80_A &&
           (operand->registers & (operand->registers - 1)) == 0;
}

static bool
is_pair(const AceZ80Operand *operand)
{
    return !operand->indirect && operand->registers != 0 && !(operand->registers & ~EXCHANGED) &&
           !is_byte(operand);
}

static void
pop_into(Prologue *prologue, guint registers)
{
    guint8 *pair = holder_of(prologue, &(AceZ80Operand){.registers = registers});

    memset(holder_of(prologue, &(AceZ80Operand){.registers = ACE_Z80_HL}), 0, 2);
    pair[1] = 2 * prologue->code.popped++ + 1;
    pair[0] = pair[1] + 1;
}

/* Fails if it does more than pop cells and move them about. */
static bool
take_step(Prologue *prologue, const AceInstruction *instruction)
{
    const AceZ80Operand *to = &instruction->operands[0];
    const AceZ80Operand *from = &instruction->operands[1];
    AceZ80Operation operation = instruction->operation;
    guint8 pair[2];

    if (operation == ACE_Z80_CALL && !instruction->conditional &&
        ace_entry_effect(instruction->target) == ACE_CALL_POPS) {
        pop_into(prologue, instruction->target == ACE_ENTRY_POP_DE ? ACE_Z80_DE : ACE_Z80_BC);
    } else if (operation == ACE_Z80_LD && is_byte(to) && is_byte(from)) {
        *holder_of(prologue, to) = *holder_of(prologue, from);
    } else if (operation == ACE_Z80_EX && is_pair(to) && is_pair(from)) {
        memcpy(pair, holder_of(prologue, to), 2);
        memcpy(holder_of(prologue, to), holder_of(prologue, from), 2);
        memcpy(holder_of(prologue, from), pair, 2);
    } else if (operation == ACE_Z80_PUSH && is_pair(to) && prologue->depth < 2 * MOST_SAVED) {
        memcpy(prologue->saved + prologue->depth, holder_of(prologue, to), 2);
        prologue->depth += 2;
    } else if (operation == ACE_Z80_POP && is_pair(to) && prologue->depth > 0) {
        prologue->depth -= 2;
        memcpy(holder_of(prologue, to), prologue->saved + prologue->depth, 2);
    } else {
        return false;
    }
    return true;
}

static void
skip_prologue(const AceMachine *machine, guint16 address, guint end, IrCode *code)
{
    Prologue prologue = {.code = *code};

    while (true) {
        AceInstruction instruction = ace_instruction_read(machine, address);

        if (instruction.next >= end || !take_step(&prologue, &instruction))
            return;
        prologue.code.offset += instruction.form.length;
        address = instruction.next;
        if (prologue.depth == 0)
            *code = prologue.code;
    }
}

/* The whole */

static IrCode *
read_code(AceCodeCalls *calls, guint16 address)
{
    const AceWord *owner = ace_dictionary_word_at(calls->dictionary, address);
    AceEffect effect;
    gint64 work = G_MAXINT64;
    bool uses_pointer = false;

    if (!ace_code_effect_read(calls->dictionary, address, &effect, &work) ||
        MAX(effect.outcomes[0].takes, effect.outcomes[0].gives) > IR_MAX_CELLS)
        return NULL;
    if (!calls->stored)
        find_stores(calls);

    IrCode code = {.word = owner,
                   .offset = address - owner->parameters,
                   .takes = effect.outcomes[0].takes,
                   .gives = effect.outcomes[0].gives,
                   .returns = !calls->interrupts};
    if (!read_body(calls, address, &code, &uses_pointer))
        return NULL;
    if (!uses_pointer)
        skip_prologue(&calls->dictionary->machine, address, owner->end, &code);
    return g_memdup2(&code, sizeof code);
}

const IrCode *
ace_code_calls_find(AceCodeCalls *calls, guint16 address)
{
    gpointer code = NULL;

    if (address >= ACE_USER_WORDS &&
        !g_hash_table_lookup_extended(calls->found, GUINT_TO_POINTER(address), NULL, &code)) {
        code = read_code(calls, address);
        g_hash_table_insert(calls->found, GUINT_TO_POINTER(address), code);
    }
    return code;
}

static bool
only_calls(const AceCodeCalls *calls, const AceWord *definer)
{
    g_autoptr(AceFlow) flow = ace_defining_read_flow(calls->dictionary, definer, ACE_PART_LATER);
    guint count = 0;

    for (guint i = 0; flow && i < flow->steps->len; i++) {
        const AceStep *step = ace_flow_step(flow, i);

        if (step->rom == ACE_ROM_CALL)
            count++;
        else if (step->op != ACE_OP_EXIT && step->rom != ACE_ROM_PAREN)
            return false;
        if (step->op == ACE_OP_EXIT)
            break;
    }
    return count == 1 && !ace_pointers_may_change(calls->pointers, definer);
}

const IrCode *
ace_code_calls_find_word(AceCodeCalls *calls, const AceWord *word)
{
    if (word->kind == ACE_KIND_CHILD && !ace_pointers_may_change(calls->pointers, word) &&
        only_calls(calls, word->definer))
        return ace_code_calls_find(calls, word->parameters);
    if (word->kind != ACE_KIND_CODE || ace_pointers_may_overwrite(calls->pointers, word))
        return NULL;

    const IrCode *code = ace_code_calls_find(
        calls, ace_machine_peek16(&calls->dictionary->machine, word->code_field));
    return code && !memchr(calls->stored + word->code_field, true, 2) ? code : NULL;
}
