#include "native/objects/ace-half-addresses.h"

#include "dictionary/ace-code-walk.h"
#include "dictionary/ace-contract.h"
#include "dictionary/ace-entry-points.h"

#define MOST_PLACES 30000
#define PAIRS (ACE_Z80_BC | ACE_Z80_DE | ACE_Z80_HL)
#define TRACKED (PAIRS | ACE_Z80_A)
#define HIGH_HALVES (ACE_Z80_B | ACE_Z80_D | ACE_Z80_H | ACE_Z80_A)
#define ALTERNATE 8 /* the shift from a register's bit to that of its twin */
#define BITS_PREFIX 0xCB
#define IS_BIT_TEST(opcode) ((opcode) >> 6 == 1)

/* A place's state is a set of registers for each of these. */
enum {
    NAMED,
    SUSPECT,
    SETS
};

/* An operand's value has two bits for each set. A single register counts as a low half. */
#define LOW 1U
#define HIGH 2U
#define BOTH (LOW | HIGH)
#define PART(value, set) ((value) >> 2 * (set) &BOTH)
#define WHOLLY(set) (BOTH << 2 * (set))

typedef struct {
    const bool *named;
    AceHalves found;
} Search;

static bool
is_single(guint registers)
{
    return (registers & (registers - 1)) == 0;
}

static guint
high_half(guint registers)
{
    return is_single(registers) ? 0 : registers & HIGH_HALVES;
}

static guint
get(const AceCodePlace *place, guint registers)
{
    guint high = high_half(registers);
    guint value = 0;

    if (registers & (ACE_Z80_IX | ACE_Z80_IY))
        return WHOLLY(SUSPECT);
    for (guint set = 0; set < SETS; set++) {
        guint held = place->state[set] & registers & TRACKED;

        value |= ((held & high ? HIGH : 0) | (held & ~high ? LOW : 0)) << 2 * set;
    }
    return value;
}

static void
put(AceCodePlace *place, guint registers, guint value)
{
    guint high = high_half(registers);

    for (guint set = 0; set < SETS; set++) {
        guint held =
            (PART(value, set) & HIGH ? high : 0) | (PART(value, set) & LOW ? registers & ~high : 0);

        place->state[set] = (place->state[set] & ~(registers & TRACKED)) | (held & TRACKED);
    }
}

/* The pair @registers is used as an address. */
static void
check_whole(Search *self, const AceCodePlace *place, guint registers)
{
    guint value = get(place, registers);

    self->found.splits_named |= PART(value, NAMED) != 0 && PART(value, NAMED) != BOTH;
    self->found.splits_suspect |= PART(value, SUSPECT) == HIGH;
}

static guint
read_operand(const Search *self, const AceCodePlace *place, const AceInstruction *instruction,
             const AceZ80Operand *operand)
{
    if (operand->indirect)
        return WHOLLY(SUSPECT);
    if (operand->number == ACE_Z80_WORD)
        return self->named[(guint16) (instruction->next - 2)] ? WHOLLY(NAMED) : 0;
    return get(place, operand->registers);
}

static void
write_operand(Search *self, AceCodePlace *place, const AceZ80Operand *operand, guint value)
{
    if (operand->indirect || !(operand->registers & TRACKED))
        self->found.gives_named |= PART(value, NAMED) != 0;
    else
        put(place, operand->registers, value);
}

static void
swap_with_twins(AceCodePlace *place, guint registers)
{
    for (guint set = 0; set < SETS; set++) {
        guint differing = (place->state[set] ^ place->state[set] >> ALTERNATE) & registers;

        place->state[set] ^= differing | differing << ALTERNATE;
    }
}

/* What the walker has lost, or a return address, may be any address. */
static guint
pop(AceCodePlace *place)
{
    int value = ace_code_place_pop(place);

    return value < 0 || value >= ACE_ROM_SIZE ? WHOLLY(SUSPECT) : (guint) value;
}

static void
exchange(Search *self, AceCodePlace *place, const AceInstruction *instruction)
{
    const AceZ80Operand *one = &instruction->operands[0];
    const AceZ80Operand *other = &instruction->operands[1];
    guint value = get(place, other->registers);

    if (one->indirect) {
        write_operand(self, place, other, pop(place));
        ace_code_place_push(place, value);
    } else if (one->registers & ACE_Z80_A) {
        swap_with_twins(place, ACE_Z80_A);
    } else {
        put(place, other->registers, get(place, one->registers));
        put(place, one->registers, value);
    }
}

/* A sum of pairs is as good an address as either was. */
static void
add_pairs(Search *self, AceCodePlace *place, const AceZ80Operand *to, const AceZ80Operand *from)
{
    guint one = get(place, to->registers);
    guint other = get(place, from->registers);
    guint named = PART(one | other, NAMED);

    self->found.splits_named |= named && (named != BOTH || to->registers == from->registers);
    write_operand(self, place, to,
                  named                               ? WHOLLY(NAMED)
                  : PART(one | other, SUSPECT) & HIGH ? WHOLLY(SUSPECT)
                                                      : 0);
}

/* Any instruction that the decoder does not tell apart may work on A. */
static void
calculate_byte(Search *self, AceCodePlace *place, const AceInstruction *instruction)
{
    bool is_other = instruction->operation == ACE_Z80_OTHER;
    bool on_bits = instruction->bytes[0] == BITS_PREFIX;
    guint used = is_other && !on_bits ? ACE_Z80_A : 0;
    guint changed = used;

    for (guint i = 0; i < G_N_ELEMENTS(instruction->operands); i++) {
        const AceZ80Operand *operand = &instruction->operands[i];
        guint registers =
            operand->indirect || !is_single(operand->registers) ? 0 : operand->registers;

        used |= registers;
        if (on_bits ? !IS_BIT_TEST(instruction->bytes[1]) : !is_other && i == 0)
            changed |= registers;
    }
    self->found.splits_named |= (place->state[NAMED] & used & TRACKED) != 0;
    place->state[SUSPECT] &= ~(changed & TRACKED);
}

static void
run(Search *self, AceCodePlace *place, const AceInstruction *instruction)
{
    const AceZ80Operand *to = &instruction->operands[0];
    const AceZ80Operand *from = &instruction->operands[1];
    bool on_pair = !to->indirect && !is_single(to->registers);

    for (guint i = 0; i < G_N_ELEMENTS(instruction->operands); i++) {
        if (instruction->operands[i].indirect)
            check_whole(self, place, instruction->operands[i].registers);
    }
    switch (instruction->operation) {
    case ACE_Z80_LD:
        write_operand(self, place, to, read_operand(self, place, instruction, from));
        break;
    case ACE_Z80_PUSH:
        self->found.splits_named |= !ace_code_place_push(place, get(place, to->registers));
        break;
    case ACE_Z80_POP: write_operand(self, place, to, pop(place)); break;
    case ACE_Z80_EX: exchange(self, place, instruction); break;
    case ACE_Z80_EXX: swap_with_twins(place, PAIRS); break;
    case ACE_Z80_IN: put(place, to->registers, 0); break;
    case ACE_Z80_BLOCK_COPY:
        check_whole(self, place, ACE_Z80_HL);
        check_whole(self, place, ACE_Z80_DE);
        break;
    case ACE_Z80_JUMP:
    case ACE_Z80_CALL:
    case ACE_Z80_RETURN:
    case ACE_Z80_IM: break;
    default:
        if (!on_pair || instruction->operation == ACE_Z80_OTHER)
            calculate_byte(self, place, instruction);
        else if (from->registers)
            add_pairs(self, place, to, from);
        break;
    }
}

/* A routine that the walker does not read may do anything with a named address. */
static void
run_rom(Search *self, AceCodeWalk *walk, AceCodePlace place)
{
    AceEntryEffect effect = ace_entry_effect(place.address);

    if (effect == ACE_CALL_PUSHES) {
        check_whole(self, &place, ACE_Z80_DE);
        self->found.gives_named |= (place.state[NAMED] & ACE_Z80_DE) != 0;
    } else if (effect == ACE_CALL_POPS) {
        put(&place, place.address == ACE_ENTRY_POP_DE ? ACE_Z80_DE : ACE_Z80_BC, WHOLLY(SUSPECT));
    } else {
        self->found.gives_named |= place.state[NAMED] != 0;
    }
    if (effect == ACE_CALL_PUSHES || effect == ACE_CALL_POPS)
        put(&place, ACE_Z80_HL, 0);
    if (effect < ACE_CALL_ABORTS)
        ace_code_walk_return(walk, place);
}

/* A routine's own RET goes to an unknown caller, which gets only what is in the registers. */
static bool
returns_nothing_named(const AceCodePlace *place, const AceInstruction *instruction)
{
    return instruction->operation == ACE_Z80_RETURN && place->pushed == 0 &&
           place->state[NAMED] == 0;
}

static void
follow(Search *self, const AceMachine *machine, guint16 entry, bool *seen)
{
    g_auto(AceCodeWalk) walk;
    AceCodePlace place;

    ace_code_walk_init(&walk, entry);
    for (guint count = 0; ace_code_walk_next(&walk, &place); count++) {
        if (count == 0)
            place.state[SUSPECT] = TRACKED | TRACKED << ALTERNATE;
        if (count == MOST_PLACES) {
            self->found.splits_named = true;
            return;
        }
        if (place.address < ACE_ROM_SIZE) {
            run_rom(self, &walk, place);
            continue;
        }

        AceInstruction instruction = ace_instruction_read(machine, place.address);
        seen[place.address] = true;
        run(self, &place, &instruction);
        if (!ace_code_walk_step(&walk, place, &instruction, machine) &&
            !returns_nothing_named(&place, &instruction))
            self->found.gives_named = true;
    }
}

AceHalves
ace_half_addresses_find(const AceMachine *machine, const GArray *entries, const bool *named)
{
    Search self = {named, {0}};
    g_autofree bool *seen = g_new0(bool, ACE_Z80_ADDRESSES);

    for (guint i = 0; i < entries->len; i++) {
        if (!seen[g_array_index(entries, guint16, i)])
            follow(&self, machine, g_array_index(entries, guint16, i), seen);
    }
    return self.found;
}
