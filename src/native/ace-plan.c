#include "native/ace-plan.h"

#include "dictionary/ace-contract.h"
#include "dictionary/ace-thread.h"
#include "native/link/ace-marks.h"

#include <glib/gi18n.h>

#define STACK_ROOM (2 * ACE_WORKING_ROOM) /* that a dictionary which grows must leave */
#define LOOP_HEAT G_MAXUINT16             /* of a word that has a loop, or is called in one */
#define SPARED_BYTES 300                  /* at most, by a sparing build */
#define ROUTINE_TRIES 2                   /* to fill the room that is left */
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
    return plan->codegen ? ace_codegen_fate(plan->codegen, word) : ACE_FATE_UNTOUCHED;
}

const char *
ace_plan_reason(const AcePlan *plan, const AceWord *word)
{
    if (was_crowded_out(plan, word))
        return _("there is no room for its machine code");
    return plan->codegen ? ace_codegen_reason(plan->codegen, word) : NULL;
}

/* What stays */

static void
list_named_by_code(const AcePlan *plan, const AceWord *word, GPtrArray *needs)
{
    for (guint i = 0; i < plan->relocations->all->len; i++) {
        const AceRelocation *relocation = ace_relocation_at(plan->relocations, i);

        if (relocation->holder == word->index)
            g_ptr_array_add(needs, plan->dictionary->words->pdata[relocation->target]);
    }
}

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
        list_named_by_code(plan, word, needs);
        if (native)
            g_ptr_array_extend(needs, (GPtrArray *) ace_codegen_uses(plan->codegen, word), NULL,
                               NULL);
    }
    return kept;
}

static void
start_layout(AcePlan *plan)
{
    const AceDictionary *dictionary = plan->dictionary;
    const AceExpansion *expansion = ace_pointers_expansion(plan->pointers);
    g_autofree bool *kept = find_kept(plan);

    if (plan->codegen)
        ace_codegen_share(plan->codegen, kept);
    g_clear_pointer(&plan->layout, ace_layout_free);
    plan->layout = ace_layout_new(dictionary);
    for (guint i = dictionary->first_user_word; i < dictionary->words->len; i++) {
        const AceWord *word = ace_dictionary_word(dictionary, i);
        AcePlace *place = &plan->layout->places[i];
        bool native = kept[i] && ace_plan_fate(plan, word) == ACE_FATE_NATIVE;
        bool anchored = kept[i] && !native && ace_expansion_is_anchored(expansion, word);
        guint data_size = ace_expansion_data_size(expansion, word);

        place->kept = kept[i];
        place->pinned = !plan->may_move || anchored || ace_pointers_pin(plan->pointers, word);
        place->cut = anchored || data_size > 0 ? 0 : plan->cuts[i];
        place->tied = ace_pointers_tie(plan->pointers, word);
        place->code_size = native ? ace_codegen_size(plan->codegen, word) : 0;
        place->data_size = native ? data_size : 0;
    }
}

/* Returns false if some word's code has no place. */
static bool
lay_out(AcePlan *plan)
{
    start_layout(plan);
    return ace_layout_arrange(plan->layout, ace_pointers_limits(plan->pointers));
}

/* Making room */

static guint
find_highest_end(const AcePlan *plan, bool may_go_deep)
{
    const AceDictionary *dictionary = plan->dictionary;
    guint stack = ace_machine_peek16(&dictionary->machine, ACE_SYSVAR_SPARE) - dictionary->end;
    guint ceiling = ace_pointers_limits(plan->pointers)->ceiling;
    guint room = stack + ace_pointers_limits(plan->pointers)->used_above +
                 (may_go_deep ? ACE_AMPLE_STACK_ROOM : STACK_ROOM);

    return MAX(ceiling, dictionary->end + room) - room;
}

/* A guess at how much each word runs: the loops around its calls, and its own, which count for
 * more. */
static guint *
guess_heat(const AcePlan *plan)
{
    const AceDictionary *dictionary = plan->dictionary;
    guint *heat = g_new0(guint, dictionary->words->len);

    for (guint i = dictionary->words->len; i-- > dictionary->first_user_word;) {
        const AceWord *word = ace_dictionary_word(dictionary, i);
        g_autoptr(GArray) cells = ace_thread_read(dictionary, word);
        guint depth = 0;
        guint deepest = 0;

        for (guint n = 0; n < cells->len; n++) {
            const AceCell *cell = &g_array_index(cells, AceCell, n);
            guint target = ace_cell_target(dictionary, cell);

            if (cell->value == ACE_CELL_DO || cell->value == ACE_CELL_BEGIN)
                depth++;
            else if (target != 0 && target <= cell->address && depth > 0)
                depth--;
            else if (cell->word && cell->word->index < i)
                heat[cell->word->index] = MAX(heat[cell->word->index], heat[i] + depth);
            deepest = MAX(deepest, depth);
        }
        if (deepest > 0 && !ace_codegen_only_delays(plan->codegen, word))
            heat[i] += LOOP_HEAT + deepest;
    }
    return heat;
}

/* The coldest first, and of those the one that frees most. */
static int
compare_candidates(gconstpointer first, gconstpointer second)
{
    const Candidate *one = first;
    const Candidate *other = second;

    if (one->heat != other->heat)
        return one->heat < other->heat ? -1 : 1;
    return (int) other->growth - (int) one->growth;
}

/* A word that was inlined would need code of its own once its callers are threads. Unless it has a
 * loop, that would only take the room that has been freed. */
static void
give_up_inlined(AcePlan *plan, const guint *heat)
{
    const AceDictionary *dictionary = plan->dictionary;

    for (guint i = dictionary->words->len; i-- > dictionary->first_user_word;) {
        const AceWord *word = ace_dictionary_word(dictionary, i);
        bool is_orphan = ace_plan_fate(plan, word) == ACE_FATE_INLINED && heat[i] < LOOP_HEAT;

        for (guint n = 0; is_orphan && n < word->users->len; n++)
            is_orphan = was_crowded_out(plan, word->users->pdata[n]);
        if (is_orphan && word->users->len > 0)
            plan->wishes[i] = ACE_WISH_THREAD;
    }
}

/* Leaves as threads enough words to free about @excess bytes. */
static void
give_up_bytes(AcePlan *plan, guint excess)
{
    const AceDictionary *dictionary = plan->dictionary;
    g_autofree guint *heat = guess_heat(plan);
    g_autoptr(GArray) candidates = g_array_new(FALSE, FALSE, sizeof(Candidate));

    for (guint i = dictionary->first_user_word; i < dictionary->words->len; i++) {
        const AceWord *word = ace_dictionary_word(dictionary, i);
        const AcePlace *place = &plan->layout->places[i];
        guint thread = word->end - word->parameters - place->data_size;

        if (ace_codegen_is_too_large(plan->codegen, word)) /* or it would take the room */
            plan->wishes[i] = ACE_WISH_THREAD;
        if (place->code_size > thread) {
            Candidate candidate = {
                i, place->code_size - (plan->may_move || !place->evicted ? thread : 0), heat[i]};
            g_array_append_val(candidates, candidate);
        }
    }
    g_array_sort(candidates, compare_candidates);
    for (guint i = 0; i < candidates->len && excess > 0; i++) {
        const Candidate *candidate = &g_array_index(candidates, Candidate, i);

        plan->wishes[candidate->index] = ACE_WISH_THREAD;
        excess -= MIN(excess, candidate->growth);
    }
    give_up_inlined(plan, heat);
}

/* With @all, any that is native. Otherwise those that have no place. */
static void
give_up_words(AcePlan *plan, bool all)
{
    for (guint i = plan->dictionary->first_user_word; i < plan->dictionary->words->len; i++) {
        const AcePlace *place = &plan->layout->places[i];
        AceFate fate = ace_plan_fate(plan, ace_dictionary_word(plan->dictionary, i));

        if (all ? fate == ACE_FATE_NATIVE || fate == ACE_FATE_INLINED
                : place->code_size > 0 && place->code == 0)
            plan->wishes[i] = ACE_WISH_THREAD;
    }
}

/* Trying */

typedef struct {
    AcePlan *plan;
    bool hooks;
    guint highest; /* end that the dictionary may have */
    AceThrift thrift;
    bool placed;
    int slack; /* which is negative if it does not fit */
} Fitting;

/* Compiles the program and lays it out. Returns whether it fits. */
static bool
try_with(Fitting *fitting, AceThrift thrift)
{
    AcePlan *plan = fitting->plan;

    g_clear_pointer(&plan->codegen, ace_codegen_free);
    plan->codegen =
        ace_codegen_new(plan->dictionary, plan->pointers, plan->wishes, fitting->hooks, thrift);
    if (fitting->highest == 0)
        fitting->highest = find_highest_end(plan, ace_codegen_may_go_deep(plan->codegen));
    fitting->thrift = thrift;
    fitting->placed = lay_out(plan);
    fitting->slack =
        fitting->placed ? (int) fitting->highest - (int) plan->layout->end : -G_MAXUINT16;
    return fitting->slack >= 0;
}

static bool
is_unexpanded(const Fitting *fitting)
{
    return fitting->highest <= ACE_ADDRESS_RAM_PACK;
}

/* Inlining is worth its bytes in any but the unexpanded Ace. */
static bool
try_sparing(Fitting *fitting)
{
    return try_with(fitting, (AceThrift){.sparing = true, .terse = is_unexpanded(fitting)});
}

/* Leaving a word as a thread changes its callers' code, so the bytes saved are known only by
 * compiling again. Each try asks for twice the saving. Returns false if no word can be native. */
static bool
fit_words(Fitting *fitting)
{
    AcePlan *plan = fitting->plan;

    if (fitting->slack < 0 && -fitting->slack <= SPARED_BYTES)
        try_sparing(fitting);
    for (guint tries = 0; fitting->slack < 0; tries++) {
        if (!fitting->placed || tries == MAX_TRIES - 1)
            give_up_words(plan, tries == MAX_TRIES - 1);
        else
            give_up_bytes(plan, (guint) -fitting->slack << tries);
        if (tries == MAX_TRIES - 1)
            return false;
        try_with(fitting, fitting->thrift);
    }
    return true;
}

/* Spends the slack of a program that fits with no optional routines. Gives the bytes spent. */
static guint
fit_routines(Fitting *fitting)
{
    AceThrift thrift = fitting->thrift;

    thrift.room = fitting->slack;
    if (thrift.room == 0)
        return 0;
    for (guint tries = 1; !try_with(fitting, thrift); tries++) {
        guint spent = ace_codegen_optional_bytes(fitting->plan->codegen);

        thrift.room = tries < ROUTINE_TRIES ? spent - MIN(spent, (guint) -fitting->slack) : 0;
    }
    return ace_codegen_optional_bytes(fitting->plan->codegen);
}

/* In the unexpanded Ace, what a sparing build saves is often enough for another routine. */
static void
trade_for_routines(Fitting *fitting, guint spent)
{
    AceThrift before = fitting->thrift;

    if (!before.sparing && is_unexpanded(fitting) &&
        !(try_sparing(fitting) && fit_routines(fitting) > spent))
        try_with(fitting, before);
}

static bool
fit(AcePlan *plan, bool hooks)
{
    Fitting fitting = {.plan = plan, .hooks = hooks};

    if (try_with(&fitting, ACE_NO_THRIFT))
        return true;

    bool wants_routines = ace_codegen_optional_bytes(plan->codegen) > 0;
    fitting.thrift.room = 0;
    if (wants_routines)
        try_with(&fitting, fitting.thrift);
    if (!fit_words(&fitting))
        return false;
    if (wants_routines)
        trade_for_routines(&fitting, fit_routines(&fitting));
    return true;
}

AcePlan *
ace_plan_new(const AceDictionary *dictionary, const AcePointers *pointers,
             const AceRelocations *relocations, const guint *cuts, const AceWish *wishes,
             bool hooks, bool shrinks)
{
    AcePlan *plan = g_new0(AcePlan, 1);
    const AceLimits *limits = ace_pointers_limits(pointers);

    plan->may_move = shrinks || limits->forgets || limits->extends_last;
    plan->dictionary = dictionary;
    plan->pointers = pointers;
    plan->relocations = relocations;
    plan->cuts = cuts;
    plan->wishes = wishes ? g_memdup2(wishes, dictionary->words->len * sizeof *wishes) : NULL;

    if (!wishes || !fit(plan, hooks)) {
        g_clear_pointer(&plan->codegen, ace_codegen_free);
        lay_out(plan);
    }
    return plan;
}

void
ace_plan_slide(AcePlan *plan, const AceAddressCells *addresses)
{
    start_layout(plan);
    ace_slides_allow(plan->layout, plan->pointers, addresses);
    ace_layout_arrange(plan->layout, ace_pointers_limits(plan->pointers));
    ace_slides_mend(plan->layout, addresses);
}

void
ace_plan_free(AcePlan *plan)
{
    g_clear_pointer(&plan->codegen, ace_codegen_free);
    ace_layout_free(plan->layout);
    g_free(plan->wishes);
    g_free(plan);
}
