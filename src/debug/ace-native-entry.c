#include "debug/ace-native-entry.h"

#include "dictionary/ace-contract.h"
#include "dictionary/ace-instruction.h"
#include "native/runtime/ace-routines.h"

static bool
is_routine(const AceMachine *machine, guint16 address)
{
    for (AceRoutine routine = 0; routine < ACE_ROUTINES; routine++) {
        if (ace_routine_is_at(routine, machine, address))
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
