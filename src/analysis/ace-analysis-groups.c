#include "analysis/ace-analysis-private.h"

#define MAX_ROUNDS 8 /* for words that call each other to settle */

static Routine *
member_of(const AceAnalysis *self, const GArray *group, guint index)
{
    return self->routines[g_array_index(group, guint, index)];
}

/* Words in a ring start as if they never returned, and gain outcomes until none is new. By comment,
 * those that have one are called by that. */
static void
solve_ring(AceAnalysis *self, const GArray *group, View view)
{
    bool changed = true;

    for (guint i = 0; i < group->len && view == BY_COMMENT; i++) {
        Routine *routine = member_of(self, group, i);
        AceEffect meant = {.doubt = ACE_DOUBT_RECURSION};

        if (ace_routine_trust_comment(routine, &meant))
            routine->effects[view] = meant;
    }
    for (guint round = 0; changed && round < MAX_ROUNDS; round++) {
        changed = false;
        for (guint i = 0; i < group->len; i++) {
            Routine *routine = member_of(self, group, i);
            AceEffect effect = ace_routine_follow(self, routine, view);

            if (!effect.trusted &&
                (effect.doubt == ACE_DOUBT_TANGLED || effect.cause == routine->word))
                effect.doubt = ACE_DOUBT_RECURSION;
            changed |= ace_effect_widen(&routine->effects[view], &effect);
        }
    }
    for (guint i = 0; i < group->len && changed; i++)
        member_of(self, group, i)->effects[view] = (AceEffect){.doubt = ACE_DOUBT_RECURSION};
}

static void
solve(AceAnalysis *self, const GArray *group, bool is_ring, View view)
{
    Routine *first = member_of(self, group, 0);

    if (is_ring)
        solve_ring(self, group, view);
    else
        first->effects[view] = ace_routine_follow(self, first, view);
}

/* Leaves the fault to report, if any, as its first; and sets what its callers may have meant. Where
 * there are floats, a comment's names do not tell that. */
static void
weigh_views(Routine *routine, bool followed_again)
{
    AceStackFault *faults = routine->faults;
    AceEffect *effects = routine->effects;

    if (followed_again) {
        ace_stack_fault_clear(&faults[AS_IT_IS]);
        if (!faults[BY_BODY].kind && faults[BY_COMMENT].kind) {
            effects[BY_COMMENT] = effects[BY_BODY];
        } else if (faults[BY_BODY].kind && !faults[BY_COMMENT].kind) {
            effects[BY_BODY] = effects[BY_COMMENT];
        } else {
            faults[AS_IT_IS] = faults[BY_BODY];
            faults[BY_BODY] = (AceStackFault){0};
        }
    } else {
        effects[BY_BODY] = effects[AS_IT_IS];
    }
    if (!faults[AS_IT_IS].kind)
        return;
    routine->spoilt = true;
    effects[BY_COMMENT] = (AceEffect){.doubt = ACE_DOUBT_TANGLED};
    if (!effects[BY_BODY].uses_floats)
        ace_routine_trust_comment(routine, &effects[BY_COMMENT]);

    int gives = 0;
    if (!ace_effect_is_fixed(&effects[BY_BODY], &gives))
        effects[BY_BODY] = effects[BY_COMMENT];
}

void
ace_routines_solve(AceAnalysis *self, const GArray *group)
{
    bool is_ring = group->len > 1;
    bool spoilt = false;

    for (guint i = 0; i < group->len; i++) {
        guint number = g_array_index(group, guint, i);
        const GArray *calls = self->routines[number]->calls;

        for (guint n = 0; n < calls->len; n++) {
            guint called = g_array_index(calls, guint, n);

            is_ring |= called == number;
            spoilt |= self->routines[called]->spoilt;
        }
    }
    for (guint i = 0; i < group->len; i++)
        member_of(self, group, i)->spoilt = spoilt;
    solve(self, group, is_ring, AS_IT_IS);

    for (guint i = 0; i < group->len && group->len > 1; i++)
        spoilt |= member_of(self, group, i)->faults[AS_IT_IS].kind != ACE_FAULT_NONE;
    for (guint i = 0; i < group->len; i++)
        member_of(self, group, i)->spoilt = spoilt;
    for (View view = BY_BODY; view < VIEWS && spoilt; view++)
        solve(self, group, is_ring, view);

    /* In a ring, a word with no comment passes its fault on to the others. */
    for (guint i = 0, passed_on = 0; i < group->len; i++) {
        Routine *routine = member_of(self, group, i);

        weigh_views(routine, spoilt);
        if (passed_on)
            ace_stack_fault_clear(&routine->faults[AS_IT_IS]);
        passed_on |= routine->faults[AS_IT_IS].kind && !routine->comment;
    }
}
