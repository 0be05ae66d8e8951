#include "advice/ace-runaway.h"

#include "dictionary/ace-contract.h"
#include "dictionary/ace-thread.h"

#include <glib/gi18n.h>

#define CELLS_SEEN 128
#define FEWEST_CALLS 12 /* among those */

/* The word whose call of itself returns to @address, or NULL. */
static const AceWord *
find_caller(const AceDictionary *dictionary, guint16 address)
{
    const AceWord *word = ace_dictionary_word_at(dictionary, address);

    return word && ace_word_is_threaded(word) &&
                   ace_machine_peek16(&dictionary->machine, address - 2) == word->code_field
               ? word
               : NULL;
}

static bool
is_repeated(const AceMachine *machine, guint first)
{
    guint count = 0;

    for (guint i = 1; i < CELLS_SEEN; i++)
        count += ace_machine_peek16(machine, first + 2 * i) == ace_machine_peek16(machine, first);
    return count >= FEWEST_CALLS / 2;
}

/* Whether a cell beside HERE has become what may be the return address of such calls. */
static bool
has_passed_here(const AceMachine *machine, const AceMachine *before, guint here)
{
    for (guint slot = here - ACE_STACK_GAP; slot < here + ACE_STACK_GAP - 1; slot++) {
        guint16 address = ace_machine_peek16(machine, slot);
        guint16 called = ace_machine_peek16(before, address - 2);

        if (called >= ACE_USER_WORDS && called < address && address < here &&
            address != ace_machine_peek16(before, slot) && is_repeated(machine, slot))
            return true;
    }
    return false;
}

char *
ace_runaway_explain(const AceMachine *machine, const AceMachine *before, bool is_full)
{
    guint here = ace_machine_peek16(before, ACE_SYSVAR_STKBOT);
    guint start = is_full ? machine->cpu.sp : here;
    guint end = MIN(start + 2 * CELLS_SEEN, ace_machine_ram_end(machine));

    if (!is_full && !has_passed_here(machine, before, here))
        return NULL;

    g_autoptr(AceDictionary) dictionary = ace_dictionary_list(before);
    g_autofree guint *calls = g_new0(guint, dictionary->words->len);

    /* By bytes, as the cells may be at odd addresses. */
    for (guint slot = start; slot + 2 <= end; slot++) {
        const AceWord *word = find_caller(dictionary, ace_machine_peek16(machine, slot));

        if (!word || ++calls[word->index] < FEWEST_CALLS)
            continue;
        return ace_dictionary_has_older(dictionary, word)
                   ? g_strdup_printf(_("%s called itself, and not the older word of that name, "
                                       "until the Ace ran out of memory"),
                                     word->label)
                   : g_strdup_printf(_("%s called itself until the Ace ran out of memory"),
                                     word->label);
    }
    return NULL;
}
