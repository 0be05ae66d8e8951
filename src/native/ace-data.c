#include "native/ace-data.h"

#include "dictionary/ace-contract.h"

#define PREFIX_ED 0xED
#define IM_2 0x5E
#define IM_2_MASK 0xDF

/* Only a program that selects interrupt mode 2 has code that may run at any moment. */
static bool
may_interrupt(const AceDictionary *dictionary)
{
    const AceMachine *machine = &dictionary->machine;

    for (guint at = ACE_ADDRESS_VIDEO; at + 1 < ace_machine_ram_end(machine); at++) {
        if (ace_machine_peek(machine, at) != PREFIX_ED ||
            (ace_machine_peek(machine, at + 1) & IM_2_MASK) != IM_2)
            continue;

        const AceWord *word = ace_dictionary_word_at(dictionary, ace_unmirror(at));
        if (!word || (at >= word->parameters && at >= ACE_ADDRESS_RAM))
            return true;
    }
    return machine->cpu.im == 2;
}

IrData *
ace_data_new(const AceDictionary *dictionary, const AcePointers *pointers)
{
    IrData *data = g_new(IrData, 1);
    bool interrupts = may_interrupt(dictionary);

    *data =
        (IrData){.machine = &dictionary->machine, .words = g_new0(IrDatum, dictionary->words->len)};
    for (guint i = dictionary->first_user_word; i < dictionary->words->len; i++) {
        const AceWord *word = ace_dictionary_word(dictionary, i);

        data->words[i] = (IrDatum){
            .row = ace_pointers_row(pointers, word),
            .steady = !interrupts && !(ace_pointers_expose(pointers, word) &&
                                       ace_pointers_may_run(pointers, word)),
            .written = ace_pointers_may_write(pointers, word),
        };
    }
    return data;
}

void
ace_data_free(IrData *data)
{
    g_free(data->words);
    g_free(data);
}
