#include "analysis/ace-analysis-private.h"

#include "analysis/ace-code-effect.h"
#include "dictionary/ace-layer.h"

static const AceEffect unknown = {.doubt = ACE_DOUBT_CODE};

guint
ace_routine_number(const AceWord *word, AcePart part)
{
    return word->index * ACE_PARTS + part;
}

Routine *
ace_routine_of(const AceAnalysis *self, const AceWord *word, AcePart part)
{
    return self->routines[ace_routine_number(word, part)];
}

const AceEffect *
ace_routine_effect(const AceAnalysis *self, const AceWord *word, AcePart part, View view)
{
    const Routine *routine = ace_routine_of(self, word, part);
    return routine ? &routine->effects[routine->spoilt ? view : AS_IT_IS] : &unknown;
}

/* Following */

static void
bind_effects(const AceAnalysis *self, AceFlow *flow, View view)
{
    for (guint i = 0; i < flow->steps->len; i++) {
        AceStep *step = ace_flow_step(flow, i);

        if (step->word && !step->primitive)
            step->effect = ace_routine_effect(self, step->word, step->part, view);
    }
}

static AcePaths *
follow_at(const AceAnalysis *self, AceFlow *later, const AceSite *site, View view,
          guint *spare_work)
{
    *spare_work -= MIN(*spare_work, later->steps->len * ACE_WORK_FOR_STEP);
    bind_effects(self, later, view);
    return ace_paths_follow(later, site, self->aliases, spare_work);
}

/* A RUNS> part that jumps is followed afresh where it is used, with its operands. */
static void
bind_site(const AceAnalysis *self, AceFlow *flow, guint index, View view, guint *spare_work)
{
    AceStep *step = ace_flow_step(flow, index);
    g_autoptr(AceFlow) runs = ace_flow_read(self->dictionary, step->word, ACE_PART_LATER);
    AceSite site = {&self->dictionary->machine, step->operand, step->end};
    g_autoptr(AcePaths) paths = follow_at(self, runs, &site, view, spare_work);

    step->effect = g_memdup2(&paths->effect, sizeof paths->effect);
    g_ptr_array_add(flow->effects, (gpointer) step->effect);
    for (guint i = 0; i < step->effect->count; i++) {
        if (step->effect->outcomes[i].lands)
            ace_flow_link(flow, index, ace_flow_find(flow, step->effect->outcomes[i].lands));
    }
}

static AcePaths *
follow(const AceAnalysis *self, AceFlow *flow, View view, guint *spare_work)
{
    g_ptr_array_set_size(flow->effects, 0);
    bind_effects(self, flow, view);
    for (guint i = 0; i<flow->steps->len && * spare_work> 0; i++) {
        const AceStep *step = ace_flow_step(flow, i);

        if (step->part == ACE_PART_LATER && step->effect->doubt == ACE_DOUBT_RETURN)
            bind_site(self, flow, i, view, spare_work);
    }
    return ace_paths_follow(flow, NULL, self->aliases, spare_work);
}

AcePaths *
ace_analysis_follow(const AceAnalysis *analysis, AceFlow *flow)
{
    guint spare_work = SPARE_WORK;
    return follow(analysis, flow, BY_BODY, &spare_work);
}

/* Comments */

/* A compiling word's comment tends to say what happens later. */
static bool
speaks_of_itself(const Routine *routine)
{
    return routine->part == ACE_PART_OWN && !routine->word->immediate &&
           routine->word->kind != ACE_KIND_DEFINER;
}

bool
ace_routine_trust_comment(const Routine *routine, AceEffect *effect)
{
    const char *name = routine->word->name;
    bool has_floats = name[0] == 'F' && name[1] && !g_ascii_isalpha(name[1]);

    if (!routine->comment || !speaks_of_itself(routine) || routine->comment->mentions_return ||
        !ace_effect_read_comment(effect, routine->comment, has_floats))
        return false;
    effect->trusted = routine->word;
    return true;
}

static bool
may_mean_children(const AceAnalysis *self, const Routine *routine)
{
    const AceEffect *later = ace_routine_effect(self, routine->word, ACE_PART_LATER, AS_IT_IS);

    return routine->part == ACE_PART_OWN && routine->word->kind == ACE_KIND_DEFINER &&
           routine->comment &&
           (later->count == 0 ||
            ace_stack_fault_allows(routine->comment, later, later->outcomes, ACE_PART_LATER));
}

/* Words that have no thread to follow */

static AceEffect
find_child_effect(AceAnalysis *self, const Routine *routine, View view)
{
    const AceWord *word = routine->word;
    const AceEffect *shared = ace_routine_effect(self, word->definer, ACE_PART_LATER, view);

    if (shared->doubt != ACE_DOUBT_CODE || !routine->reads_code || self->spare_work == 0)
        return *shared;

    g_autoptr(AceFlow) does = ace_flow_read(self->dictionary, word->definer, ACE_PART_LATER);
    AceSite site = {&self->dictionary->machine, word->parameters, 0};
    if (!does)
        return *shared;
    does->code = self->dictionary;

    g_autoptr(AcePaths) paths = follow_at(self, does, &site, view, &self->spare_work);
    return paths->effect.doubt ? *shared : paths->effect;
}

static AceEffect
find_code_effect(AceAnalysis *self, const Routine *routine)
{
    const AceDictionary *dictionary = self->dictionary;
    gint64 work = self->spare_work;
    AceEffect effect;
    bool known =
        routine->reads_code &&
        ace_code_effect_read(dictionary,
                             ace_machine_peek16(&dictionary->machine, routine->word->code_field),
                             &effect, &work);

    self->spare_work = MAX(work, 0);
    effect.read = routine->word;
    return known ? effect : unknown;
}

static AceEffect
find_plain_effect(AceAnalysis *self, const Routine *routine, View view)
{
    const AceWord *word = routine->word;
    AceEffect effect = {.count = 1};
    AceOutcome *outcome = effect.outcomes;

    if (routine->doubt)
        return (AceEffect){.doubt = routine->doubt};
    switch (word->kind) {
    case ACE_KIND_CHILD: return find_child_effect(self, routine, view);
    case ACE_KIND_CODE: return find_code_effect(self, routine);
    case ACE_KIND_VOCABULARY: return effect;
    case ACE_KIND_CREATE:
    case ACE_KIND_VARIABLE: outcome->top[0] = ace_value_number(word->parameters); break;
    case ACE_KIND_CONSTANT:
        if (!self->patches[word->index])
            outcome->top[0] =
                ace_value_number(ace_machine_peek16(&self->dictionary->machine, word->parameters));
        else
            outcome->top[0].taint.is = ace_aliases_of_data(self->aliases, word).holds;
        break;
    default: return unknown;
    }
    outcome->gives = 1;
    return effect;
}

/* Standard words */

/* These leave by the stack pointer, so their threads cannot say when they return. */
static bool
find_throwing_effect(const AceWord *word, AceEffect *effect)
{
    int takes = ace_layer_is_word(word, "THROW") ? 1 : ace_layer_is_word(word, "(THROW\")") ? 3 : 0;

    *effect = (AceEffect){.takes = takes, .count = takes > 0};
    effect->outcomes[0].takes = takes;
    effect->outcomes[0].zero_inputs = 1U << takes >> 1;
    return takes > 0 || ace_layer_namesake(word) == ACE_ROM_ABORT;
}

/* Any word */

/* What is unknown through a fault elsewhere is not made good by a comment. */
static bool
may_trust(const AceAnalysis *self, const Routine *routine, const AceEffect *effect, View view)
{
    const Routine *cause = effect->cause ? ace_routine_of(self, effect->cause, ACE_PART_OWN) : NULL;

    return view != AS_IT_IS || !routine->spoilt ||
           (effect->doubt != ACE_DOUBT_LOOP && !(cause && cause->spoilt));
}

/* Of several rounds, the first fault stands: later ones only repeat it through the calls. */
AceEffect
ace_routine_follow(AceAnalysis *self, Routine *routine, View view)
{
    AceStackFault *fault = &routine->faults[view];
    bool is_standard = routine->has_source && ace_layer_has(routine->word);
    AceEffect effect;

    if (is_standard && find_throwing_effect(routine->word, &effect))
        return effect;
    if (routine->flow && !routine->doubt) {
        g_autoptr(AcePaths) paths = follow(self, routine->flow, view, &self->spare_work);
        bool lenient = (routine->word->immediate && routine->part == ACE_PART_OWN) ||
                       may_mean_children(self, routine);

        if (!fault->kind)
            *fault = ace_stack_fault_find(paths, routine->word, routine->comment, lenient);
        effect = paths->effect;
    } else {
        effect = find_plain_effect(self, routine, view);
    }

    AceEffect trusted = {.doubt = effect.doubt ? effect.doubt : ACE_DOUBT_CHOOSES,
                         .cause = effect.doubt ? effect.cause : fault->haze};
    if (!fault->kind && (fault->haze || !ace_effect_is_usable(&effect)) &&
        may_trust(self, routine, &trusted, view) && ace_routine_trust_comment(routine, &trusted))
        effect = trusted;

    /* The comment of a standard word is a fact, as that of a word of the ROM's is. */
    if (is_standard && effect.trusted) {
        effect.doubt = effect.trusted == routine->word ? ACE_DOUBT_NONE : effect.doubt;
        effect.trusted = effect.cause = NULL;
    }
    return effect;
}
