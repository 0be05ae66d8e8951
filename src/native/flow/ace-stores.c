#include "native/flow/ace-stores.h"

#include "dictionary/ace-contract.h"

const AceWord *
ace_stores_find_at(const AceDictionary *dictionary, guint address)
{
    if (address < ACE_USER_WORDS || address + 6 > dictionary->end ||
        ace_machine_peek16(&dictionary->machine, address) != ACE_CELL_NUMBER)
        return NULL;

    guint16 number = ace_machine_peek16(&dictionary->machine, address + 2);
    const AceWord *word =
        number < ACE_USER_WORDS ? NULL : ace_dictionary_word_at(dictionary, number);

    return word && word->kind == ACE_KIND_CHILD && number == word->parameters &&
                   number + 2U <= word->end &&
                   ace_word_rom_id(ace_cell_read(dictionary, address + 4).word) == ACE_ROM_STORE
               ? word
               : NULL;
}

const AceWord *
ace_stores_find(const AceDictionary *dictionary, const AceStep *step)
{
    const AceWord *word = step->op == ACE_OP_NUMBER && step->rom == ACE_ROM_LITERAL && !step->holder
                              ? ace_stores_find_at(dictionary, step->operand - 2U)
                              : NULL;

    return word && word->parameters == step->number ? word : NULL;
}
