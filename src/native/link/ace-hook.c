#include "native/link/ace-hook.h"

#include "dictionary/ace-contract.h"
#include "dictionary/ace-thread.h"

#define HOOK_SIZE 6

const AceWord *
ace_hook_word(const AceDictionary *dictionary)
{
    for (guint i = 0; i < dictionary->first_user_word; i++) {
        if (ace_word_rom_id(ace_dictionary_word(dictionary, i)) == ACE_ROM_DROP)
            return ace_dictionary_word(dictionary, i);
    }
    return NULL;
}

/* Native code runs DROP as a thread only there and in a delay, where a literal before it is 0. */
void
ace_hook_divert(AceMachine *machine, const AceDictionary *dictionary, guint16 code, guint size,
                guint16 thread)
{
    guint16 drop = ace_hook_word(dictionary)->code_field;

    for (guint at = code; at + HOOK_SIZE <= code + size; at++) {
        guint operand = at + 2;

        if (ace_machine_peek16(machine, at) != ACE_CELL_NUMBER ||
            ace_machine_peek16(machine, operand) == 0 ||
            ace_machine_peek16(machine, operand + 2) != drop)
            continue;
        ace_machine_poke16(machine, at, ACE_CELL_ELSE);
        ace_machine_poke16(machine, operand,
                           thread + ace_machine_peek16(machine, operand) - operand - 1);
    }
}
