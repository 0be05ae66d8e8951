#include "analysis/ace-code-effect.h"

#include "analysis/ace-instruction.h"
#include "dictionary/ace-contract.h"
#include "dictionary/ace-thread.h"

#define MAX_PLACES 3000
#define WORK_FOR_PLACE 8
#define MAX_PUSHED 12
#define DATA 0 /* on the Z80's stack, as opposed to an address to return to */

/* The fields before the depth tell one from another. */
typedef struct {
    guint16 address;
    guint16 pushed;
    guint16 stack[MAX_PUSHED];
    gint16 holds_pointer; /* HL was loaded from SPARE, */
    gint16 pointer;       /* and is this many bytes above where that was at the start */
    int depth, lowest;
} Place;

#define KEY_SIZE G_STRUCT_OFFSET(Place, depth)

typedef struct {
    const AceDictionary *dictionary;
    GHashTable *seen; /* from a place's key to its depth */
    GArray *waiting;
    AceEffect *effect;
} Reading;

static bool
go_to(Reading *reading, Place place, guint16 address)
{
    gpointer depth = NULL;

    place.address = address;
    reading->effect->takes = MAX(reading->effect->takes, -place.lowest);

    g_autoptr(GBytes) key = g_bytes_new(&place, KEY_SIZE);
    if (g_hash_table_lookup_extended(reading->seen, key, NULL, &depth))
        return GPOINTER_TO_INT(depth) == place.depth;
    g_hash_table_insert(reading->seen, g_steal_pointer(&key), GINT_TO_POINTER(place.depth));
    g_array_append_val(reading->waiting, place);
    return true;
}

static bool
push(Place *place, guint16 value)
{
    if (place->pushed == MAX_PUSHED)
        return false;
    place->stack[place->pushed++] = value;
    return true;
}

static guint16
pop(Place *place)
{
    guint16 value = place->stack[--place->pushed];

    place->stack[place->pushed] = DATA;
    return value;
}

static bool
go_back(Reading *reading, Place place)
{
    guint16 address = place.pushed > 0 ? pop(&place) : DATA;
    return address != DATA && go_to(reading, place, address);
}

static bool
finish(Reading *reading, const Place *place)
{
    AceOutcome outcome = {.takes = -place->lowest, .gives = place->depth - place->lowest};

    return place->pushed == 0 && ace_effect_add(reading->effect, &outcome) &&
           reading->effect->count == 1;
}

/* The ROM is known only by its contract. */
static bool
run_rom(Reading *reading, Place place)
{
    static const guint16 neutral[] = {
        ACE_ENTRY_PRINT,        ACE_ENTRY_READ_KEY,     ACE_ENTRY_SCROLL,
        ACE_ENTRY_CHECK_BREAK,  ACE_ENTRY_UPPER_CASE,   ACE_ENTRY_PRINT_TEXT,
        ACE_ENTRY_CLEAR_SCREEN, ACE_ENTRY_CELL_ADDRESS, ACE_ENTRY_PRINT_COUNTED,
        ACE_ENTRY_WAIT,         ACE_ENTRY_PRINT_HL,
    };

    place.holds_pointer &= place.address != ACE_ENTRY_PUSH_DE && place.address != ACE_ENTRY_POP_DE;
    switch (place.address) {
    case ACE_ENTRY_COLD_START:
    case ACE_ENTRY_ERROR:
    case ACE_ENTRY_QUIT: return true;
    case ACE_ENTRY_NEXT_FAST:
    case ACE_ENTRY_NEXT_SLOW: return finish(reading, &place);
    case ACE_ENTRY_PUSH_DE: place.depth++; return go_back(reading, place);
    case ACE_ENTRY_POP_DE:
    case ACE_ENTRY_POP_BC:
        place.depth--;
        place.lowest = MIN(place.lowest, place.depth);
        return go_back(reading, place);
    default: break;
    }
    for (guint i = 0; i < G_N_ELEMENTS(neutral); i++) {
        if (neutral[i] == place.address)
            return go_back(reading, place);
    }
    return false;
}

/* Either stack's pointer. */
static bool
names_pointer(const char *text)
{
    static const char *const pointers[] = {"SP", "$3C37", "$3C3B", "$3C3C", "IX+$3B", "IX+$3C"};

    for (guint i = 0; i < G_N_ELEMENTS(pointers); i++) {
        if (strstr(text, pointers[i]))
            return true;
    }
    return false;
}

/* Code may step along the data stack in HL, and store that back. Returns false if it does anything
 * else with a stack pointer. */
static bool
follow_pointer(Place *place, const AceInstruction *instruction)
{
    const char *text = instruction->text;
    const char *operands = strchr(text, ' ');

    if (g_str_equal(text, "LD HL,($3C3B)")) {
        place->holds_pointer = true;
        place->pointer = (gint16) (2 * place->depth);
    } else if (place->holds_pointer && g_str_equal(text, "LD ($3C3B),HL")) {
        place->depth = place->pointer / 2;
        return place->pointer % 2 == 0;
    } else if (place->holds_pointer && operands && g_str_equal(operands, " HL") &&
               strchr("ID", text[0])) {
        place->pointer += text[0] == 'I' ? 1 : -1;
        place->lowest = MIN(place->lowest, (place->pointer - 1) / 2);
    } else if (ace_instruction_is(instruction, "LD HL,") ||
               ace_instruction_is(instruction, "POP HL")) {
        place->holds_pointer = false;
        return !names_pointer(text);
    } else {
        return !names_pointer(text) &&
               !(place->holds_pointer &&
                 (!operands || g_regex_match_simple("(?<!\\()\\b(HL|H|L)\\b", operands, 0, 0)));
    }
    return true;
}

static bool
run_instruction(Reading *reading, Place place, const AceInstruction *instruction)
{
    guint16 next = instruction->next;

    if (!follow_pointer(&place, instruction))
        return false;
    if (ace_instruction_is(instruction, "PUSH"))
        return push(&place, DATA) && go_to(reading, place, next);
    if (ace_instruction_is(instruction, "POP"))
        return place.pushed > 0 && pop(&place) == DATA && go_to(reading, place, next);
    if (instruction->jumps && instruction->target < 0)
        return ace_instruction_is(instruction, "JP (IY)") && finish(reading, &place);
    if (instruction->goes_on && !go_to(reading, place, next))
        return false;
    if (instruction->returns)
        return go_back(reading, place);
    return instruction->target < 0 || ((instruction->jumps || push(&place, next)) &&
                                       go_to(reading, place, instruction->target));
}

static bool
run(Reading *reading, Place place)
{
    if (place.address < ACE_ROM_SIZE)
        return run_rom(reading, place);

    AceInstruction instruction = ace_instruction_read(&reading->dictionary->machine, place.address);
    const AceWord *owner = ace_dictionary_word_at(reading->dictionary, place.address);
    return owner && place.address >= MAX(owner->parameters, ACE_USER_WORDS) &&
           instruction.next <= owner->end && !ace_word_is_threaded(owner) &&
           run_instruction(reading, place, &instruction);
}

bool
ace_code_effect_read(const AceDictionary *dictionary, guint16 address, AceEffect *effect,
                     gint64 *work)
{
    g_autoptr(GHashTable) seen =
        g_hash_table_new_full(g_bytes_hash, g_bytes_equal, (GDestroyNotify) g_bytes_unref, NULL);
    g_autoptr(GArray) waiting = g_array_new(FALSE, FALSE, sizeof(Place));
    Reading reading = {dictionary, seen, waiting, effect};

    *effect = (AceEffect){0};
    go_to(&reading, (Place){0}, address);
    for (guint i = 0; i < waiting->len; i++) {
        *work -= WORK_FOR_PLACE;
        if (i == MAX_PLACES || *work < 0 || !run(&reading, g_array_index(waiting, Place, i)))
            return false;
    }

    /* A path that was joined to another may have reached deeper. */
    effect->outcomes[0].gives += effect->takes - effect->outcomes[0].takes;
    effect->outcomes[0].takes = effect->takes;
    memset(effect->outcomes[0].top, 0, sizeof effect->outcomes[0].top);
    return effect->count == 1;
}
