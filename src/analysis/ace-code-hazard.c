#include "analysis/ace-code-hazard.h"

#include "analysis/ace-instruction.h"
#include "dictionary/ace-contract.h"

#define MAX_PLACES 5000
#define MAX_PUSHED 12
#define CHANGED 0x80 /* as the state of an index register. Less is how far it has been stepped. */
#define STEPS 0x0F

/* On the Z80's stack, beside addresses to return to. An index register's state is added to these.
 */
enum {
    DATA = 0,
    SAVED_IX = 0x100,
    SAVED_IY = 0x200,
};

typedef struct {
    guint16 address, pushed;
    guint16 stack[MAX_PUSHED];
    guint8 index[2]; /* IX and IY */
} Place;

typedef struct {
    const AceMachine *machine;
    guint start, end;
    GHashTable *seen;
    GArray *waiting;
    bool gets_out; /* to Forth, or to somewhere that is not followed */
} Search;

static AceHazard
go_to(Search *search, Place place, guint16 address)
{
    place.address = address;
    if (address == search->end)
        return ACE_HAZARD_RUNS_OFF;
    if (address < search->start || address > search->end)
        search->gets_out = true;
    else if (g_hash_table_add(search->seen, g_bytes_new(&place, sizeof place)))
        g_array_append_val(search->waiting, place);
    return ACE_HAZARD_NONE;
}

static AceHazard
give_up(Search *search)
{
    search->gets_out = true;
    return ACE_HAZARD_NONE;
}

static AceHazard
finish(Search *search, const Place *place)
{
    search->gets_out = true;
    return place->index[0]     ? ACE_HAZARD_IX
           : place->index[1]   ? ACE_HAZARD_IY
           : place->pushed > 0 ? ACE_HAZARD_PUSHED
                               : ACE_HAZARD_NONE;
}

static guint16
pop(Place *place)
{
    guint16 value = place->stack[--place->pushed];

    place->stack[place->pushed] = DATA;
    return value;
}

/* 0 for IX, 1 for IY, or -1. */
static int
index_named(const char *operand)
{
    return operand[0] == 'I' && (operand[1] == 'X' || operand[1] == 'Y') ? operand[1] - 'X' : -1;
}

/* One that has been changed, and is then loaded from memory or another register, is taken to be put
 * back. */
static void
change_index(guint8 *state, const AceInstruction *instruction)
{
    static const char *const proper[] = {"LD IX,$3C00", "LD IY,$04C8", "LD IY,$04B9", NULL};
    const char *text = instruction->text;
    bool whole = strchr(text, ' ')[3] != 'H' && strchr(text, ' ')[3] != 'L';
    int step = ace_instruction_is(instruction, "INC") - ace_instruction_is(instruction, "DEC");

    if (g_strv_contains(proper, text) || (*state && strstr(text, ",(")))
        *state = 0;
    else if (whole && step != 0 && *state != CHANGED)
        *state = (*state + step) & STEPS;
    else if (step != 0 || ace_instruction_is(instruction, "LD") || (whole && strchr(text, ',')))
        *state = CHANGED;
}

static AceHazard
use_stack(Search *search, Place place, const AceInstruction *instruction, int index)
{
    guint16 saved = index == 0 ? SAVED_IX : SAVED_IY;
    bool pushes = ace_instruction_is(instruction, "PUSH");

    if (place.pushed == (pushes ? MAX_PUSHED : 0))
        return give_up(search);
    if (pushes) {
        place.stack[place.pushed++] = index >= 0 ? saved + place.index[index] : DATA;
    } else {
        guint16 value = pop(&place);

        if (index >= 0)
            place.index[index] = (value & 0xFF00) == saved ? value & 0xFF
                                 : place.index[index]      ? 0
                                                           : CHANGED;
    }
    return go_to(search, place, instruction->next);
}

static AceHazard
call(Search *search, Place place, const AceInstruction *instruction)
{
    static const guint16 never_back[] = {ACE_ENTRY_COLD_START, ACE_ENTRY_ERROR, ACE_ENTRY_QUIT,
                                         ACE_ENTRY_NEXT_FAST, ACE_ENTRY_PRINT_INLINE};
    guint target = instruction->target;

    for (guint i = 0; i < G_N_ELEMENTS(never_back); i++) {
        if (target == never_back[i])
            return give_up(search);
    }
    if (target < search->start || target >= search->end)
        return go_to(search, place, instruction->next);
    if (place.pushed == MAX_PUSHED)
        return give_up(search);
    place.stack[place.pushed++] = instruction->next;
    return go_to(search, place, target);
}

static AceHazard
go_back(Search *search, Place place)
{
    if (place.pushed == 0)
        return ACE_HAZARD_RET;

    guint16 address = pop(&place);
    return address < ACE_ROM_SIZE ? give_up(search) : go_to(search, place, address);
}

static AceHazard
run(Search *search, Place place)
{
    AceInstruction instruction = ace_instruction_read(search->machine, place.address);
    const char *operand = strchr(instruction.text, ' ');
    int index = operand ? index_named(operand + 1) : -1;
    AceHazard hazard = ACE_HAZARD_NONE;

    if (operand && (g_str_has_prefix(operand, " SP") || g_str_has_prefix(operand, " (SP)")))
        return give_up(search);
    if (ace_instruction_is(&instruction, "PUSH") || ace_instruction_is(&instruction, "POP"))
        return use_stack(search, place, &instruction, index);
    if (index >= 0)
        change_index(&place.index[index], &instruction);
    if (instruction.goes_on)
        hazard = go_to(search, place, instruction.next);
    if (hazard || !(instruction.calls || instruction.jumps || instruction.returns))
        return hazard;
    if (instruction.calls)
        return call(search, place, &instruction);
    if (instruction.returns)
        return go_back(search, place);
    if (ace_instruction_is(&instruction, "JP (IY)") || instruction.target == ACE_ENTRY_NEXT_FAST ||
        instruction.target == ACE_ENTRY_NEXT_SLOW)
        return finish(search, &place);
    return instruction.target < 0 ? give_up(search) : go_to(search, place, instruction.target);
}

AceHazard
ace_code_hazard_find(const AceMachine *machine, guint16 start, guint end, guint16 *where)
{
    g_autoptr(GHashTable) seen =
        g_hash_table_new_full(g_bytes_hash, g_bytes_equal, (GDestroyNotify) g_bytes_unref, NULL);
    g_autoptr(GArray) waiting = g_array_new(FALSE, FALSE, sizeof(Place));
    Search search = {machine, start, end, seen, waiting, false};
    AceHazard hazard = go_to(&search, (Place){0}, start);

    *where = start;
    for (guint i = 0; i < waiting->len && !hazard; i++) {
        if (i == MAX_PLACES)
            return ACE_HAZARD_NONE;
        *where = g_array_index(waiting, Place, i).address;
        hazard = run(&search, g_array_index(waiting, Place, i));
    }
    return hazard || search.gets_out ? hazard : ACE_HAZARD_ENDLESS;
}
