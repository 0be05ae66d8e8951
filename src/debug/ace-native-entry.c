#include "debug/ace-native-entry.h"

#include "dictionary/ace-contract.h"
#include "dictionary/ace-instruction.h"
#include "native/z80/ace-routines.h"

#define FAR_AWAY 0x8181 /* which changes both bytes of any address */

/* The bytes that change when it is moved are its addresses, and are not compared. */
static bool
is_at(AceRoutine routine, const AceMachine *machine, guint16 address)
{
    g_autoptr(GBytes) here = ace_routine_assemble(routine, 0);
    g_autoptr(GBytes) there = ace_routine_assemble(routine, FAR_AWAY);
    gsize size = 0;
    const guint8 *one = g_bytes_get_data(here, &size);
    const guint8 *other = g_bytes_get_data(there, NULL);

    for (gsize i = 0; i < size; i++) {
        if (one[i] == other[i] && one[i] != ace_machine_peek(machine, address + i))
            return false;
    }
    return true;
}

static bool
is_routine(const AceMachine *machine, guint16 address)
{
    for (AceRoutine routine = 0; routine < ACE_ROUTINES; routine++) {
        if (is_at(routine, machine, address))
            return true;
    }
    return false;
}

AceNativeEntry
ace_native_entry_find(const AceDictionary *dictionary, const AceWord *word)
{
    const AceMachine *machine = &dictionary->machine;
    guint16 outer = ace_machine_peek16(machine, word->code_field);
    const AceWord *host = ace_dictionary_word_at(dictionary, outer);
    AceNativeEntry entry = {outer, outer + 1};

    for (guint at = entry.inner; at < host->end;) {
        AceInstruction instruction = ace_instruction_read(machine, at);

        if (instruction.operation == ACE_Z80_CALL && instruction.target >= ACE_USER_WORDS) {
            if (instruction.target > (int) at && instruction.target < (int) host->end &&
                !is_routine(machine, instruction.target))
                entry.inner = instruction.target;
            break;
        }
        if (instruction.operation == ACE_Z80_JUMP || instruction.operation == ACE_Z80_RETURN ||
            instruction.next <= at)
            break;
        at = instruction.next;
    }
    return entry;
}

bool
ace_native_entry_recurses_at(AceNativeEntry entry, const AceMachine *machine, guint16 address)
{
    guint16 target = ace_machine_peek16(machine, address + 1);

    if (target <= entry.inner || target >= address)
        return false;

    AceInstruction call = ace_instruction_read(machine, address);
    AceInstruction test = ace_instruction_read(machine, target - 1);

    return call.operation == ACE_Z80_CALL && call.conditional && test.operation == ACE_Z80_RETURN &&
           test.conditional;
}
