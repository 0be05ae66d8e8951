#include "native/ace-blockers.h"

#include "dictionary/ace-contract.h"
#include "native/ace-codegen-private.h"

#include <glib/gi18n.h>

#define LEAST_BLOCKED 2 /* the reason of a single word names its blocker */

/* The way in which one word keeps another threaded. */
typedef enum {
    BY_EVERYTHING, /* it moves, loads or walks through words */
    BY_CHANGE,
    BY_END,
    BY_CEILING,
    BY_RETURN_STACK,
    BY_POINTER,
    BY_CODE,
    WAYS
} Way;

typedef struct {
    const AceWord *word; /* or NULL */
    Way way;
} Blame;

static char *
advise(Way way, const AceLimits *limits)
{
    switch (way) {
    case BY_EVERYTHING:
        return g_strdup(_("The program may run it: take it out of the program, or name the word "
                          "that the program really starts from, with @keep or --keep."));
    case BY_CHANGE:
        return g_strdup(_("It may read or write their threads: have it reach only variables and "
                          "tables, each by its name."));
    case BY_END:
        return g_strdup(_("It uses the end of the dictionary, so their code cannot go there: give "
                          "it a table of its own, with CREATE and ALLOT."));
    case BY_CEILING:
        return g_strdup_printf(_("It uses the memory at %u, where their code would go: have it use "
                                 "higher memory, or make room with @shrink or --shrink."),
                               limits->ceiling);
    case BY_RETURN_STACK:
        return g_strdup(_("It reaches into the return stack of its callers: have it leave a flag "
                          "for them to test."));
    case BY_POINTER:
        return g_strdup(_("It reaches the data stack by its address: call it only from the "
                          "outermost word."));
    default:
        return g_strdup(_("Its machine code cannot be followed: have it CALL an address that is a "
                          "number or a name."));
    }
}

static bool
is_inherited(AceRefusal refusal)
{
    return refusal == ACE_REFUSAL_CALLS_WILD || refusal == ACE_REFUSAL_CALLS_POINTER ||
           refusal == ACE_REFUSAL_CALLS_CODE;
}

/* Follows the calls down to the word that does it. Words may call one another in a ring. */
static const AceWord *
find_origin(const AceUnits *units, const AceUnit *unit)
{
    AceRefusal refusal = unit->refusal;
    const AceWord *origin = NULL;

    for (guint i = 0; i < units->count && unit->refusal == refusal && unit->cause &&
                      unit->cause->kind != ACE_KIND_ROM;
         i++) {
        origin = unit->cause;
        unit = ace_unit_of(units, origin, ACE_PART_OWN);
    }
    return origin;
}

/* Code takes about twice the bytes of its threads. No word is to blame for a small Ace. */
static Blame
find_crowder(const AceDictionary *dictionary, const AceLimits *limits)
{
    bool is_low = limits->ceiling + ACE_USER_WORDS < 2 * dictionary->end + ACE_AMPLE_STACK_ROOM;

    if (!is_low)
        return (Blame){limits->extended_by, BY_END};
    if (limits->ceiling + ACE_AMPLE_STACK_ROOM >= ace_machine_ram_end(&dictionary->machine))
        return (Blame){0};
    return (Blame){limits->crowded_by, BY_CEILING};
}

static Blame
find_blame(const AcePointers *pointers, const AcePlan *plan, const AceWord *word)
{
    const AceLimits *limits = ace_pointers_limits(pointers);

    if (limits->why_fixed || limits->why_threaded)
        return (Blame){limits->why_fixed ? limits->fixed_by : limits->threaded_by, BY_EVERYTHING};
    if (!plan || !plan->codegen || ace_plan_fate(plan, word) != ACE_FATE_REFUSED)
        return (Blame){0};
    if (ace_pointers_may_change(pointers, word))
        return (Blame){ace_pointers_changer(pointers, word), BY_CHANGE};

    const AceUnit *unit = ace_unit_of(plan->codegen->units, word, ACE_PART_OWN);
    if (plan->wishes[word->index] == ACE_WISH_THREAD)
        return find_crowder(plan->dictionary, limits);
    if (!is_inherited(unit->refusal))
        return (Blame){0};
    return (Blame){find_origin(plan->codegen->units, unit),
                   unit->refusal == ACE_REFUSAL_CALLS_WILD      ? BY_RETURN_STACK
                   : unit->refusal == ACE_REFUSAL_CALLS_POINTER ? BY_POINTER
                                                                : BY_CODE};
}

/* Gives the place of the greatest of @counts. */
static guint
find_worst(const guint *counts, guint length)
{
    guint worst = 0;

    for (guint i = 1; i < length; i++)
        worst = counts[i] > counts[worst] ? i : worst;
    return worst;
}

void
ace_blockers_explain(const AceDictionary *dictionary, const AcePointers *pointers,
                     const AcePlan *plan, GArray *notes)
{
    guint length = dictionary->words->len * WAYS;
    g_autofree guint *counts = g_new0(guint, length);

    for (guint i = dictionary->first_user_word; i < dictionary->words->len; i++) {
        const AceWord *word = ace_dictionary_word(dictionary, i);
        Blame blame = word->kind == ACE_KIND_COLON && ace_pointers_reach(pointers, word)
                          ? find_blame(pointers, plan, word)
                          : (Blame){0};

        if (blame.word && blame.word != word)
            counts[blame.word->index * WAYS + blame.way]++;
    }
    for (guint i = 0; counts[i = find_worst(counts, length)] >= LEAST_BLOCKED; counts[i] = 0) {
        const AceWord *word = ace_dictionary_word(dictionary, i / WAYS);
        g_autofree char *advice = advise(i % WAYS, ace_pointers_limits(pointers));
        AceAssumptionNote note = {
            g_strdup_printf(ngettext("“%s” blocks %u other word. %s",
                                     "“%s” blocks %u other words. %s", counts[i]),
                            word->label, counts[i], advice),
            word->code_field, 0};

        g_array_append_val(notes, note);
    }
}
