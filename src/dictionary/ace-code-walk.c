#include "dictionary/ace-code-walk.h"

void
ace_code_walk_init(AceCodeWalk *walk, guint16 start)
{
    *walk = (AceCodeWalk){.seen = g_hash_table_new_full(g_bytes_hash, g_bytes_equal,
                                                        (GDestroyNotify) g_bytes_unref, NULL)};
    ace_code_walk_add(walk, (AceCodePlace){0}, start);
}

void
ace_code_walk_clear(AceCodeWalk *walk)
{
    g_queue_clear_full(&walk->waiting, g_free);
    g_hash_table_unref(walk->seen);
}

void
ace_code_walk_add(AceCodeWalk *walk, AceCodePlace place, int address)
{
    place.address = address;
    if (address >= 0)
        g_queue_push_tail(&walk->waiting, g_memdup2(&place, sizeof place));
}

bool
ace_code_walk_next(AceCodeWalk *walk, AceCodePlace *place)
{
    gsize key_size = walk->by_address ? sizeof place->address : offsetof(AceCodePlace, depth);

    while (walk->waiting.length > 0) {
        g_autofree AceCodePlace *taken =
            (walk->by_address ? g_queue_pop_tail : g_queue_pop_head)(&walk->waiting);
        g_autoptr(GBytes) key = g_bytes_new(taken, key_size);
        gpointer depth = NULL;

        *place = *taken;
        if (!g_hash_table_lookup_extended(walk->seen, key, NULL, &depth))
            return g_hash_table_insert(walk->seen, g_bytes_ref(key), GINT_TO_POINTER(place->depth));
        walk->unbalanced |= GPOINTER_TO_INT(depth) != place->depth;
    }
    return false;
}

bool
ace_code_walk_step(AceCodeWalk *walk, AceCodePlace place, const AceInstruction *instruction,
                   const AceMachine *machine)
{
    int continuation = ace_instruction_continuation(instruction, machine);
    bool calls = instruction->operation == ACE_Z80_CALL;

    if (instruction->conditional || !calls)
        ace_code_walk_add(walk, place, continuation);
    if (instruction->operation == ACE_Z80_RETURN)
        return ace_code_walk_return(walk, place);
    if (ace_instruction_ends_word(instruction))
        return true;
    if (calls && !ace_code_place_push(&place, MAX(continuation, 0)))
        return false;
    ace_code_walk_add(walk, place, instruction->target);
    return instruction->target >= 0 || instruction->operation != ACE_Z80_JUMP;
}

bool
ace_code_walk_return(AceCodeWalk *walk, AceCodePlace place)
{
    int address = ace_code_place_pop(&place);

    if (address >= ACE_ROM_SIZE)
        ace_code_walk_add(walk, place, address);
    return address >= ACE_ROM_SIZE;
}

bool
ace_code_place_push(AceCodePlace *place, guint16 value)
{
    if (place->pushed == ACE_MOST_PUSHED)
        return false;
    place->stack[place->pushed++] = value;
    return true;
}

int
ace_code_place_pop(AceCodePlace *place)
{
    if (place->pushed == 0)
        return -1;

    guint16 value = place->stack[--place->pushed];

    place->stack[place->pushed] = 0; /* so that equal stacks have equal bytes */
    return value;
}
