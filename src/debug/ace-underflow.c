#include "debug/ace-underflow.h"

#include "analysis/ace-primitives.h"
#include "dictionary/ace-contract.h"
#include "dictionary/ace-thread.h"

static bool
is_fast(const AceMachine *machine)
{
    return machine->cpu.iy == ACE_ENTRY_NEXT_FAST;
}

void
ace_underflow_init(AceUnderflow *underflow, const AceDictionary *dictionary)
{
    *underflow = (AceUnderflow){.cause = ACE_UNDERFLOW_UNKNOWN};
    for (guint i = 0; i < dictionary->first_user_word; i++) {
        const AceWord *word = ace_dictionary_word(dictionary, i);
        const AcePrimitive *primitive = ace_primitive_find(ace_word_rom_id(word));

        if (primitive && !word->immediate && word->code_field < ACE_ROM_SIZE)
            underflow->takes[word->code_field] = primitive->effect.takes;
    }
}

void
ace_underflow_begin_stretch(AceUnderflow *underflow, const AceMachine *machine)
{
    underflow->last = ACE_UNDERFLOW_UNKNOWN;
    underflow->met = false;
    underflow->checked = !is_fast(machine);
}

/* The depth alone would miss a "+" that finds one number, and leaves one. */
void
ace_underflow_see(AceUnderflow *underflow, const AceMachine *machine)
{
    AcePoint point = ace_trace_point(machine);
    int depth = ace_trace_stack_depth(machine);

    if (!point.cell)
        return;
    if (depth >= 0 && !underflow->met)
        underflow->last = machine->cpu.clock;
    underflow->met |= depth < 0 || (is_fast(machine) && point.word < ACE_ROM_SIZE &&
                                    underflow->takes[point.word] > depth);
}

bool
ace_underflow_end_stretch(AceUnderflow *underflow)
{
    if (underflow->met || underflow->cause == ACE_UNDERFLOW_UNKNOWN)
        underflow->cause = underflow->last;
    return underflow->cause != ACE_UNDERFLOW_UNKNOWN && underflow->checked;
}
