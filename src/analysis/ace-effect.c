#include "analysis/ace-effect.h"

#include "base/ace-text.h"

#include <glib/gi18n.h>

static int
net_of(const AceOutcome *outcome)
{
    return outcome->gives - outcome->takes;
}

bool
ace_effect_is_usable(const AceEffect *effect)
{
    return effect->doubt == ACE_DOUBT_NONE || effect->trusted;
}

static bool
always_unwinds(const AceEffect *effect)
{
    for (guint i = 0; i < effect->count; i++) {
        if (!effect->outcomes[i].unwinds)
            return false;
    }
    return true;
}

bool
ace_effect_is_fixed(const AceEffect *effect, int *gives)
{
    bool unwinds = always_unwinds(effect);
    const AceOutcome *first = NULL;

    for (guint i = 0; i < effect->count; i++) {
        const AceOutcome *outcome = &effect->outcomes[i];

        if (outcome->unwinds != unwinds)
            continue;
        first = first ? first : outcome;
        if (net_of(outcome) != net_of(first))
            return false;
    }
    if (!first || !ace_effect_is_usable(effect))
        return false;
    *gives = effect->takes + net_of(first);
    return true;
}

/* Merging */

static bool
have_one_shape(const AceOutcome *one, const AceOutcome *other)
{
    return net_of(one) == net_of(other) && one->unwinds == other->unwinds &&
           one->lands == other->lands && one->return_takes == other->return_takes &&
           one->return_gives == other->return_gives;
}

/* Says the same of it, as one that takes and gives back more. */
static void
deepen(AceOutcome *outcome, int takes)
{
    for (; outcome->takes < takes; outcome->takes++, outcome->gives++) {
        if (outcome->gives < ACE_FOLLOWED_CELLS)
            outcome->top[outcome->gives] = outcome->takes < ACE_FOLLOWED_CELLS
                                               ? ace_value_input(outcome->takes)
                                               : (AceValue){.taint.inputs = ACE_DEEP_INPUTS};
        else
            outcome->deep.inputs |= 1U << MIN(outcome->takes, ACE_FOLLOWED_CELLS - 1);
    }
}

static bool
merge(AceOutcome *outcome, AceOutcome other)
{
    bool changed = other.takes > outcome->takes || (outcome->zero_inputs & ~other.zero_inputs) ||
                   (outcome->true_inputs & ~other.true_inputs);

    deepen(outcome, other.takes);
    deepen(&other, outcome->takes);
    outcome->zero_inputs &= other.zero_inputs;
    outcome->true_inputs &= other.true_inputs;
    changed |= ace_taint_join(&outcome->deep, other.deep);
    changed |= ace_values_join(outcome->top, other.top, MIN(other.gives, ACE_FOLLOWED_CELLS));
    changed |= ace_values_join(outcome->return_top, other.return_top, other.return_gives);
    return changed;
}

static bool
add(AceEffect *effect, const AceOutcome *outcome, bool *changed)
{
    effect->takes = MAX(effect->takes, outcome->takes);
    for (guint i = 0; i < effect->count; i++) {
        if (have_one_shape(&effect->outcomes[i], outcome)) {
            *changed |= merge(&effect->outcomes[i], *outcome);
            return true;
        }
    }
    *changed = true;
    if (effect->count == ACE_MAX_OUTCOMES)
        return false;
    effect->outcomes[effect->count++] = *outcome;
    return true;
}

bool
ace_effect_add(AceEffect *effect, const AceOutcome *outcome)
{
    bool changed = false;
    return add(effect, outcome, &changed);
}

static bool
widen_writes(AceWrites *writes, const AceWrites *other)
{
    bool changed = (other->stores_at & ~writes->stores_at) ||
                   (other->leaves_pointer_at & ~writes->leaves_pointer_at) ||
                   (other->lowers_here && !writes->lowers_here);

    writes->stores_at |= other->stores_at;
    writes->leaves_pointer_at |= other->leaves_pointer_at;
    writes->lowers_here |= other->lowers_here;
    writes->number_below = MAX(writes->number_below, other->number_below);
    writes->room_above = MAX(writes->room_above, other->room_above);
    changed |= ace_taint_join(&writes->stores_near, other->stores_near);
    changed |= ace_taint_join(&writes->stored, other->stored);
    return changed;
}

bool
ace_effect_widen(AceEffect *effect, const AceEffect *other)
{
    bool changed = other->takes > effect->takes || (other->trusted && !effect->trusted) ||
                   (other->read && !effect->read) ||
                   (other->assumes_no_wrap && !effect->assumes_no_wrap);

    if (effect->doubt)
        return false;
    if (other->doubt) {
        *effect = *other;
        return true;
    }
    effect->takes = MAX(effect->takes, other->takes);
    changed |= widen_writes(&effect->writes, &other->writes);
    effect->uses_floats |= other->uses_floats;
    effect->read = effect->read ? effect->read : other->read;
    effect->assumes_no_wrap |= other->assumes_no_wrap;
    effect->trusted = effect->trusted ? effect->trusted : other->trusted;
    for (guint i = 0; i < other->count; i++) {
        if (!add(effect, &other->outcomes[i], &changed)) {
            *effect = (AceEffect){.doubt = ACE_DOUBT_RECURSION};
            break;
        }
    }
    return changed;
}

/* From a comment */

static AceValue
value_named(const char *name)
{
    gint64 number = 0;

    if (g_ascii_string_to_signed(name, 10, G_MININT16, G_MAXUINT16, &number, NULL))
        return ace_value_number((guint16) number);
    if (g_ascii_strcasecmp(name, "false") == 0)
        return ace_value_number(0);
    return (AceValue){.kind =
                          g_ascii_strcasecmp(name, "true") == 0 ? ACE_VALUE_NONZERO : ACE_VALUE_ANY,
                      .is_flag = g_ascii_strcasecmp(name, "flag") == 0};
}

bool
ace_effect_read_comment(AceEffect *effect, const AceStackComment *comment, bool widest)
{
    if (comment->forms->len == 0 || comment->forms->len > ACE_MAX_OUTCOMES)
        return false;
    effect->takes = 0;
    effect->count = 0;
    for (guint i = 0; i < comment->forms->len; i++) {
        const AceStackForm *form = &g_array_index(comment->forms, AceStackForm, i);
        AceOutcome outcome = {.takes = (int) ace_stack_items_count(form->inputs, widest)};

        for (guint n = form->outputs->len; n-- > 0;) {
            const AceStackItem *item = &g_array_index(form->outputs, AceStackItem, n);

            if (item->most == 1 && outcome.gives < ACE_FOLLOWED_CELLS)
                outcome.top[outcome.gives] = value_named(item->name);
            outcome.gives += (int) (widest ? item->most : item->least);
        }
        /* Any result but a flag may be computed from any input. */
        for (int n = 0; n < MIN(outcome.gives, ACE_FOLLOWED_CELLS); n++) {
            if (!outcome.top[n].is_flag)
                outcome.top[n].taint.inputs = (1U << MIN(outcome.takes, ACE_FOLLOWED_CELLS)) - 1;
        }
        ace_effect_add(effect, &outcome);
    }
    return true;
}

/* In words */

char *
ace_effect_format(const AceEffect *effect)
{
    int gives = 0;

    if (ace_effect_is_fixed(effect, &gives))
        return g_strdup_printf("( %d -- %d )", effect->takes, gives);
    if (ace_effect_is_usable(effect) && effect->count == 0)
        return g_strdup_printf("( %d -- )", effect->takes);
    return g_strdup("( ? )");
}

static char *
explain_doubt(const AceEffect *effect)
{
    static const char *const reasons[] = {
        [ACE_DOUBT_CODE] = N_("it runs machine code"),
        [ACE_DOUBT_LOOP] = N_("a loop changes the depth each time round"),
        [ACE_DOUBT_RECURSION] = N_("the depth changes with each call of itself"),
        [ACE_DOUBT_RETURN] = N_("it changes where it returns to"),
        [ACE_DOUBT_POINTER] = N_("it sets the stack pointer"),
        [ACE_DOUBT_ALIAS] = N_("it may write to the stack through an address"),
        [ACE_DOUBT_REWRITTEN] = N_("the program rewrites it"),
        [ACE_DOUBT_DAMAGED] = N_("its thread is damaged, or has a cell that is no word"),
        [ACE_DOUBT_UNCOMPILED] = N_("it has an error, or uses a word that has one"),
        [ACE_DOUBT_TANGLED] = N_("it has too many paths to follow"),
    };

    switch (effect->doubt) {
    case ACE_DOUBT_CALLS:
        return g_strdup_printf(_("it uses %s, whose effect is not known"), effect->cause->label);
    case ACE_DOUBT_CHOOSES:
        return g_strdup_printf(_("it uses %s, whose effect varies"), effect->cause->label);
    case ACE_DOUBT_COMPUTED:
        return g_strdup_printf(_("it computes how deep %s reaches"), effect->cause->label);
    default: return g_strdup(_(reasons[effect->doubt]));
    }
}

/* The depths that it leaves, by the outcomes that do or do not unwind, as "1 | 3". */
static char *
list_depths(const AceEffect *effect, bool unwinds)
{
    GString *text = g_string_new(NULL);

    for (int last = -1, next = 0; next != G_MAXINT; last = next) {
        next = G_MAXINT;
        for (guint i = 0; i < effect->count; i++) {
            int gives = effect->takes + net_of(&effect->outcomes[i]);

            if (effect->outcomes[i].unwinds == unwinds && gives > last)
                next = MIN(next, gives);
        }
        if (next != G_MAXINT)
            g_string_append_printf(text, "%s%d", text->len > 0 ? " | " : "", next);
    }
    return g_string_free(text, FALSE);
}

static void
explain_outcomes(const AceEffect *effect, GPtrArray *notes)
{
    bool unwinds = always_unwinds(effect);
    g_autofree char *depths = list_depths(effect, unwinds);
    g_autofree char *early = list_depths(effect, true);

    if (strchr(depths, '|'))
        ace_text_add(notes, _("it varies: it takes %d, and leaves %s"), effect->takes, depths);
    if (unwinds)
        g_ptr_array_add(notes, g_strdup(_("it returns from its caller too")));
    else if (*early)
        ace_text_add(notes, _("it may return from its caller too, leaving %s"), early);
    for (guint i = 0; i < effect->count; i++) {
        const AceOutcome *outcome = &effect->outcomes[i];

        if (outcome->return_takes != outcome->return_gives)
            ace_text_add(notes, _("of its caller’s return stack it takes %d, and leaves %d"),
                         outcome->return_takes, outcome->return_gives);
    }
}

/* What must be said beside the effect's figures, or "". */
static char *
explain(const AceEffect *effect, const AceWord *word)
{
    g_autoptr(GPtrArray) notes = g_ptr_array_new_null_terminated(1, g_free, TRUE);
    g_autofree char *doubt = effect->doubt ? explain_doubt(effect) : NULL;

    if (!ace_effect_is_usable(effect))
        return g_steal_pointer(&doubt);
    if (effect->count == 0)
        g_ptr_array_add(notes, g_strdup(_("never returns")));
    else
        explain_outcomes(effect, notes);
    if (effect->read)
        ace_text_add(notes, _("if the machine code of %s does as it reads"), effect->read->label);
    if (effect->assumes_no_wrap)
        g_ptr_array_add(notes, g_strdup(_("unless a loop’s count passes 32767")));
    if (effect->trusted == word && doubt)
        ace_text_add(notes, _("by its comment, as %s"), doubt);
    else if (effect->trusted)
        ace_text_add(notes, _("if the comment of %s is right"), effect->trusted->label);
    return notes->len > 0 ? g_strjoinv("; ", (char **) notes->pdata) : g_strdup("");
}

char *
ace_effect_describe(const AceEffect *effect, const AceWord *word)
{
    g_autofree char *cells = ace_effect_format(effect);
    g_autofree char *notes = explain(effect, word);

    return g_strconcat(cells, *notes ? " " : "", notes, NULL);
}
