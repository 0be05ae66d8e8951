#include "native/ace-plan.h"

#include "dictionary/ace-contract.h"
#include "dictionary/ace-thread.h"
#include "native/link/ace-marks.h"

#include <glib/gi18n.h>

#define STACK_ROOM (2 * ACE_WORKING_ROOM) /* that a dictionary which grows must leave */
#define MAX_TRIES 8                       /* each compiles the program again */

typedef struct {
    guint index;
    guint growth;
    guint heat;
} Candidate;

static bool
was_crowded_out(const AcePlan *plan, const AceWord *word)
{
    return plan->wishes && plan->wishes[word->index] == ACE_WISH_THREAD;
}

AceFate
ace_plan_fate(const AcePlan *plan, const AceWord *word)
{
    if (was_crowded_out(plan, word))
        return ACE_FATE_REFUSED;
    return ACE_FATE_UNTOUCHED;
}

const char *
ace_plan_reason(const AcePlan *plan, const AceWord *word)
{
    if (was_crowded_out(plan, word))
        return _("there is no room for its machine code");
    return NULL;
}

/* What stays */

static bool *
find_kept(const AcePlan *plan)
{
    const AceDictionary *dictionary = plan->dictionary;
    bool *kept = g_new0(bool, dictionary->words->len);
    g_autoptr(GPtrArray) needs = g_ptr_array_new();

    for (guint i = dictionary->first_user_word; i < dictionary->words->len; i++) {
        if (ace_pointers_hold(plan->pointers, ace_dictionary_word(dictionary, i)))
            g_ptr_array_add(needs, dictionary->words->pdata[i]);
    }
    while (needs->len > 0) {
        const AceWord *word = g_ptr_array_steal_index(needs, needs->len - 1);

        if (kept[word->index] || word->index < dictionary->first_user_word)
            continue;
        kept[word->index] = true;

        bool native = ace_plan_fate(plan, word) == ACE_FATE_NATIVE;
        ace_word_list_needs(dictionary, word, !native, needs);
    }
    return kept;
}

/* Returns false if some word's code has no place. */
static bool
lay_out(AcePlan *plan)
{
    const AceDictionary *dictionary = plan->dictionary;
    g_autofree bool *kept = find_kept(plan);

    g_clear_pointer(&plan->layout, ace_layout_free);
    plan->layout = ace_layout_new(dictionary);
    for (guint i = dictionary->first_user_word; i < dictionary->words->len; i++) {
        plan->layout->places[i].kept = kept[i];
    }
    return ace_layout_arrange(plan->layout, plan->pointers);
}

AcePlan *
ace_plan_new(const AceDictionary *dictionary, const AcePointers *pointers, const AceWish *wishes)
{
    AcePlan *plan = g_new0(AcePlan, 1);

    plan->dictionary = dictionary;
    plan->pointers = pointers;
    plan->wishes = wishes ? g_memdup2(wishes, dictionary->words->len * sizeof *wishes) : NULL;

    lay_out(plan);
    return plan;
}

void
ace_plan_free(AcePlan *plan)
{
    ace_layout_free(plan->layout);
    g_free(plan->wishes);
    g_free(plan);
}
