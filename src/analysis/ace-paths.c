#include "analysis/ace-paths.h"

#include "analysis/ace-code-effect.h"
#include "analysis/ace-standard-flow.h"
#include "dictionary/ace-layer.h"

#define MAX_DEPTH 300
#define MAX_LAPS 12 /* at new depths, of a loop whose length is not known */
#define MAX_SPARE_WORK 100000
#define MAX_NODES 4000

typedef struct {
    AceNode *nodes; /* those of places */
    guint laps;
} Place;

typedef struct {
    AcePaths *paths;
    const AceSite *site;
    AceAliases *aliases;
    bool assumes_no_wrap;
    Place *places;
    guint first_queued; /* no earlier step has a node that is */
    gint64 work;        /* that is left */

    const AceNode *from; /* whose run is being followed */
    guint step;
} Walk;

/* The first reason stands, unless it was only a loop. */
static void
doubt(Walk *walk, AceDoubt why, const AceWord *cause)
{
    AcePaths *paths = walk->paths;

    if (paths->blind)
        return;
    paths->blind = why != ACE_DOUBT_LOOP;
    paths->effect.doubt = why;
    paths->effect.cause = cause;
}

static void
note_mishap(Walk *walk, AceMishap mishap, const AceStacks *stacks, int wanted)
{
    AcePaths *paths = walk->paths;

    if (paths->mishap)
        return;
    paths->mishap = mishap;
    paths->mishap_step = walk->step;
    paths->mishap_stacks = *stacks;
    paths->mishap_depth = wanted;
}

static void
taint_numbers(Walk *walk, AceValue *values, int count)
{
    ace_aliases_taint_numbers(walk->aliases, &walk->paths->effect.writes, values, count);
}

static void
push_number(Walk *walk, AceStacks *stacks, guint16 number)
{
    ace_stacks_push(stacks, ace_value_number(number));
    taint_numbers(walk, stacks->top, 1);
}

/* Nodes */

typedef struct {
    guint choice;
    bool forced;
    bool counted; /* it goes round a loop whose length is known */
} Turn;

static AceNode *
add_node(Walk *walk, AceNodeKind kind, guint step, const AceStacks *stacks, Turn turn)
{
    AceNode *node = g_new(AceNode, 1);

    *node = (AceNode){kind,       step,        step,
                      *stacks,    walk->from,  walk->from ? walk->from->generation + 1 : 0,
                      walk->step, turn.choice, turn.forced,
                      NULL,       false};
    g_ptr_array_add(walk->paths->nodes, node);
    return node;
}

const AceNode *
ace_lap_find_start(const AceNode *lap)
{
    const AceNode *node = lap->parent;

    while (node && node->step != lap->step)
        node = node->parent;
    return node;
}

static bool
come_round(Walk *walk, guint head, const AceStacks *stacks, Turn turn)
{
    const AceNode *start = ace_lap_find_start(add_node(walk, ACE_NODE_LAP, head, stacks, turn));
    bool level = !start || start->stacks.return_depth == stacks->return_depth;

    walk->work -= (walk->from->generation - (start ? start->generation : 0)) / 8;
    if (!level)
        note_mishap(walk, ACE_MISHAP_LOOP, stacks, start->stacks.return_depth);
    return level;
}

static void
give_up_loop(Walk *walk, guint head)
{
    if (walk->places[head].laps != G_MAXUINT)
        g_array_append_val(walk->paths->drifts, head);
    walk->places[head].laps = G_MAXUINT;
    doubt(walk, ACE_DOUBT_LOOP, NULL);
}

/* The outcomes of a word are kept apart until something has had the chance to test them. */
static bool
can_join(const Walk *walk, const AceNode *node, const AceStacks *stacks, Turn turn)
{
    return ace_stacks_are_level(&node->stacks, stacks) &&
           (node->choice == turn.choice || ace_flow_step(walk->paths->flow, node->step)->joins);
}

static void
go_to(Walk *walk, guint step, AceStacks *stacks, Turn turn)
{
    Place *place = &walk->places[step];
    bool back = walk->from && step <= walk->step;
    AceNode *node = place->nodes;

    if (back && !come_round(walk, step, stacks, turn))
        return;
    for (guint i = 0; i < ACE_FOLLOWED_CELLS; i++)
        stacks->top[i].carried |= ace_flow_step(walk->paths->flow, step)->heads_loop;
    for (; node && !can_join(walk, node, stacks, turn); walk->work--)
        node = node->sibling;
    if (node && !ace_stacks_join(&node->stacks, stacks))
        return;
    if (!node && back && (ABS(stacks->depth) > MAX_DEPTH || place->laps >= MAX_LAPS)) {
        give_up_loop(walk, step);
        return;
    }
    if (!node) {
        place->laps += back && !turn.counted;
        node = add_node(walk, ACE_NODE_PLACE, step, stacks, turn);
        node->sibling = place->nodes;
        place->nodes = node;
    }
    node->queued = true;
    walk->first_queued = MIN(walk->first_queued, step);
}

/* The earliest, so that paths are joined before they go on; and of those, the oldest. */
static AceNode *
take_queued(Walk *walk)
{
    for (; walk->first_queued < walk->paths->flow->steps->len; walk->first_queued++) {
        AceNode *found = NULL;

        for (AceNode *node = walk->places[walk->first_queued].nodes; node; node = node->sibling)
            found = node->queued ? node : found;
        if (found) {
            found->queued = false;
            return found;
        }
    }
    return NULL;
}

/* Steps that end a run */

static bool
is_own_return(AceValue value)
{
    return value.kind == ACE_VALUE_RETURN && value.number == 0;
}

static void
leave_word(Walk *walk, const AceStacks *stacks, Turn turn)
{
    AceOutcome outcome;
    bool spent = stacks->spent_return;

    for (guint i = 0; i < ACE_FOLLOWED_CELLS; i++)
        spent |= is_own_return(stacks->top[i]);
    if (!ace_stacks_conclude(stacks, walk->site && walk->site->end, &outcome)) {
        if (stacks->return_depth > 0 && stacks->return_lowest == 0)
            note_mishap(walk, ACE_MISHAP_EXIT, stacks, 0);
        else
            doubt(walk, ACE_DOUBT_RETURN, NULL);
    } else if (outcome.unwinds && spent) {
        note_mishap(walk, ACE_MISHAP_SHORT, stacks, 0);
    } else {
        add_node(walk, ACE_NODE_EXIT, walk->step, stacks, turn);
        if (!ace_effect_add(&walk->paths->effect, &outcome) && !walk->paths->effect.doubt)
            walk->paths->effect.doubt = ACE_DOUBT_TANGLED;
    }
}

static void
test(Walk *walk, const AceStep *step, const AceStacks *stacks)
{
    bool forced = ace_value_truth(stacks->top[0]) != ACE_TRUTH_UNKNOWN;

    walk->paths->carried[walk->step] |= stacks->top[0].carried;
    for (guint jumps = 0; jumps < 2; jumps++) {
        AceStacks next = *stacks;

        if (ace_stacks_assume(&next, 0, !jumps)) {
            ace_stacks_pop(&next);
            go_to(walk, jumps ? step->target : walk->step + 1, &next, (Turn){jumps, forced, false});
        }
    }
}

/* Whether the loop ends, if that can be told. The counter is moved on. */
static AceTruth
count_on(const Walk *walk, const AceStep *step, AceValue *counter, AceValue limit, AceValue by)
{
    bool numbers = counter->kind == ACE_VALUE_NUMBER && limit.kind == ACE_VALUE_NUMBER;
    bool tied = walk->assumes_no_wrap && counter->tie && counter->tie == limit.tie &&
                counter->tie_kind == ACE_TIE_COPY && limit.tie_kind == ACE_TIE_COPY;
    int next = (gint16) (numbers ? counter->number : counter->offset) + (gint16) by.number;
    int end = (gint16) (numbers ? limit.number : limit.offset);
    bool known =
        (numbers || tied) && by.kind == ACE_VALUE_NUMBER && by.number != 0 && next == (gint16) next;

    *counter = known ? ace_value_add(*counter, by.number) : (AceValue){.taint = counter->taint};
    ace_taint_join(&counter->taint, limit.taint);
    ace_taint_join(&counter->taint, by.taint);
    if (!known)
        return ACE_TRUTH_UNKNOWN;
    if (ace_standard_flow_is_loop_end(step))
        return (next - (gint16) by.number < end) != (next < end) ? ACE_TRUTH_TRUE : ACE_TRUTH_FALSE;
    return ((gint16) by.number > 0 ? next >= end : next <= end) ? ACE_TRUTH_TRUE : ACE_TRUTH_FALSE;
}

static void
end_lap(Walk *walk, const AceStep *step, AceStacks *stacks)
{
    AceValue by = step->op == ACE_OP_LOOP ? ace_value_number(1) : ace_stacks_pop(stacks);
    AceValue gone;

    if (stacks->open_loops == 0) {
        doubt(walk, ACE_DOUBT_DAMAGED, NULL);
        return;
    }

    AceOpenLoop loop = stacks->loops[stacks->open_loops - 1];
    if (loop.depth != stacks->return_depth) {
        note_mishap(walk, ACE_MISHAP_LOOP, stacks, loop.depth);
        return;
    }

    AceTruth ends = count_on(walk, step, ace_stacks_peek_return(stacks, 0),
                             *ace_stacks_peek_return(stacks, 1), by);
    ends = loop.left ? ACE_TRUTH_TRUE : ends;
    if (ends != ACE_TRUTH_TRUE) {
        AceStacks again = *stacks;
        go_to(walk, step->target, &again,
              (Turn){1, ends == ACE_TRUTH_FALSE, ends == ACE_TRUTH_FALSE});
    }
    if (ends != ACE_TRUTH_FALSE) {
        stacks->open_loops--;
        ace_stacks_pop_return(stacks, &gone);
        ace_stacks_pop_return(stacks, &gone);
        go_to(walk, walk->step + 1, stacks, (Turn){0, ends == ACE_TRUTH_TRUE, false});
    }
}

/* Steps that may. Each returns true if the run goes on. */

static bool
stay_within_return(Walk *walk, bool within)
{
    if (!within)
        doubt(walk, ACE_DOUBT_RETURN, NULL);
    return within;
}

static bool
stay_off_stack(Walk *walk, AceDoubt why)
{
    if (why)
        doubt(walk, why, NULL);
    return !why;
}

static bool
apply(Walk *walk, AceStacks *stacks, const AceOutcome *outcome)
{
    if (!ace_stacks_admit(stacks, outcome) ||
        !stay_within_return(walk, ace_stacks_apply(stacks, outcome)))
        return false;
    taint_numbers(walk, stacks->top, outcome->gives);
    return true;
}

/* What the word that @step calls does to memory. */
static bool
follow_writes(Walk *walk, const AceStep *step, AceStacks *stacks)
{
    AceWrites *own = &walk->paths->effect.writes;
    bool allots_more = step->primitive && stacks->top[0].kind == ACE_VALUE_NUMBER &&
                       (gint16) stacks->top[0].number >= 0;

    if (step->effect->writes.lowers_here && !allots_more) {
        own->lowers_here = true;
        ace_stacks_forget_here(stacks);
    }
    return stay_off_stack(walk,
                          ace_aliases_call(walk->aliases, own, stacks, &step->effect->writes));
}

static void
fork_at_call(Walk *walk, const AceEffect *effect, const AceStacks *stacks)
{
    for (guint i = 0; i < effect->count; i++) {
        const AceOutcome *outcome = &effect->outcomes[i];
        AceStacks next = *stacks;

        if (!apply(walk, &next, outcome))
            continue;
        if (outcome->unwinds)
            leave_word(walk, &next, (Turn){.choice = i});
        else
            go_to(walk,
                  outcome->lands ? ace_flow_find(walk->paths->flow, outcome->lands)
                                 : walk->step + 1,
                  &next, (Turn){.choice = i, .forced = effect->count == 1});
    }
}

static bool
call(Walk *walk, const AceStep *step, AceStacks *stacks)
{
    const AcePrimitive *primitive = step->primitive;
    const AceEffect *effect = step->effect;
    AceEffect *own = &walk->paths->effect;
    AceValue result;

    if (!ace_effect_is_usable(effect)) {
        doubt(walk, ACE_DOUBT_CALLS, step->word);
        return false;
    }
    if (!follow_writes(walk, step, stacks))
        return false;
    own->takes = MAX(own->takes, effect->takes - stacks->depth);
    own->trusted = own->trusted ? own->trusted : effect->trusted;
    own->read = own->read ? own->read : effect->read;
    own->uses_floats |= effect->uses_floats;
    own->assumes_no_wrap |= effect->assumes_no_wrap;
    for (int i = 0; primitive && !primitive->moves && i < effect->takes; i++)
        stacks->spent_return |= is_own_return(stacks->top[i]);
    if (effect->count != 1 || effect->outcomes[0].unwinds || effect->outcomes[0].lands) {
        fork_at_call(walk, effect, stacks);
        return false;
    }

    bool folds = primitive && ace_primitive_fold(primitive, stacks->top, &result);
    if (!apply(walk, stacks, effect->outcomes))
        return false;
    if (folds) {
        result.taint = stacks->top[0].taint;
        stacks->top[0] = result;
        taint_numbers(walk, stacks->top, 1);
    }
    return true;
}

static bool
fetch(Walk *walk, const AceStep *step, AceStacks *stacks)
{
    const AceSite *site = walk->site;
    AceValue address = stacks->top[0];
    bool goes_on = call(walk, step, stacks);

    stacks->top[0].taint = ace_taint_fetch(address);
    if (site && address.kind == ACE_VALUE_NUMBER && address.number >= site->operand &&
        address.number + step->number <= site->end)
        stacks->top[0] =
            ace_value_number(step->number == 1 ? ace_machine_peek(site->machine, address.number)
                                               : ace_machine_peek16(site->machine, address.number));
    taint_numbers(walk, stacks->top, 1);
    return goes_on;
}

static bool
store(Walk *walk, const AceStep *step, AceStacks *stacks)
{
    AceWrites *own = &walk->paths->effect.writes;

    return stay_off_stack(walk, ace_aliases_store(walk->aliases, own, stacks, step->number)) &&
           call(walk, step, stacks);
}

static bool
call_code(Walk *walk, const AceStep *step, AceStacks *stacks)
{
    const AceDictionary *dictionary = walk->paths->flow->code;
    AceValue address = stacks->top[0];
    AceEffect effect;

    if (!dictionary || !step->primitive || address.kind != ACE_VALUE_NUMBER ||
        !ace_code_effect_read(dictionary, address.number, &effect, &walk->work) ||
        !(effect.read = ace_dictionary_word_at(dictionary, address.number))) {
        doubt(walk, ACE_DOUBT_CODE, NULL);
        return false;
    }
    ace_stacks_pop(stacks);
    return call(walk, &(AceStep){.effect = &effect}, stacks);
}

static bool
reach_down(Walk *walk, const AceStep *step, AceStacks *stacks)
{
    AceValue place = ace_stacks_pop(stacks);

    place.number += ace_layer_has(step->word); /* the standard's count from 0 */
    if (place.kind != ACE_VALUE_NUMBER || (gint16) place.number < 1) {
        doubt(walk, ACE_DOUBT_COMPUTED, step->word);
        return false;
    }
    walk->paths->places[walk->step] = place.number;
    if (step->op == ACE_OP_PICK)
        ace_stacks_pick(stacks, place.number);
    else
        ace_stacks_roll(stacks, place.number);
    return true;
}

static bool
open_loop(AceStacks *stacks)
{
    AceValue counter = ace_stacks_pop(stacks);

    if (stacks->open_loops == ACE_MAX_LOOPS ||
        !ace_stacks_push_return(stacks, ace_stacks_pop(stacks)) ||
        !ace_stacks_push_return(stacks, counter))
        return false;
    stacks->loops[stacks->open_loops++] = (AceOpenLoop){(gint8) stacks->return_depth, false};
    return true;
}

/* It rewrites the top two cells of the return stack, whatever they are. */
static bool
leave_loop(AceStacks *stacks)
{
    AceValue counter, limit;

    if (stacks->return_depth < 2)
        return false;
    ace_stacks_pop_return(stacks, &counter);
    ace_stacks_pop_return(stacks, &limit);
    ace_taint_join(&limit.taint, counter.taint);
    ace_stacks_push_return(stacks, (AceValue){.taint = limit.taint});
    ace_stacks_push_return(stacks, (AceValue){.taint = limit.taint});
    if (stacks->open_loops > 0) {
        AceOpenLoop *loop = &stacks->loops[stacks->open_loops - 1];
        loop->left = loop->depth == stacks->return_depth;
    }
    return true;
}

static bool
use_return_stack(const AceStep *step, AceStacks *stacks)
{
    const AceValue *cell = ace_stacks_peek_return(stacks, step->number);
    AceValue value = cell ? *cell : (AceValue){.taint.inputs = ACE_DEEP_INPUTS};

    switch (step->op) {
    case ACE_OP_DO: return open_loop(stacks);
    case ACE_OP_LEAVE: return leave_loop(stacks);
    case ACE_OP_TO_RETURN: return ace_stacks_push_return(stacks, ace_stacks_pop(stacks));
    case ACE_OP_FROM_RETURN:
        if (!ace_stacks_pop_return(stacks, &value))
            return false;
        break;
    default: break;
    }
    ace_stacks_push(stacks, value);
    return true;
}

static bool
take_step(Walk *walk, const AceStep *step, AceStacks *stacks)
{
    switch (step->op) {
    case ACE_OP_NOTHING: return true;
    case ACE_OP_NUMBER: push_number(walk, stacks, step->number); return true;
    case ACE_OP_FLOAT:
        walk->paths->effect.uses_floats = true;
        ace_stacks_push(stacks, (AceValue){0});
        ace_stacks_push(stacks, (AceValue){0});
        return true;
    case ACE_OP_WORD: return call(walk, step, stacks);
    case ACE_OP_FETCH: return fetch(walk, step, stacks);
    case ACE_OP_STORE: return store(walk, step, stacks);
    case ACE_OP_PICK:
    case ACE_OP_ROLL: return reach_down(walk, step, stacks);
    case ACE_OP_JUMP: go_to(walk, step->target, stacks, (Turn){1, true, false}); return false;
    case ACE_OP_TEST: test(walk, step, stacks); return false;
    case ACE_OP_LOOP:
    case ACE_OP_PLUS_LOOP: end_lap(walk, step, stacks); return false;
    case ACE_OP_EXIT: leave_word(walk, stacks, (Turn){0, true, false}); return false;
    case ACE_OP_CODE: return call_code(walk, step, stacks);
    case ACE_OP_DAMAGED: doubt(walk, ACE_DOUBT_DAMAGED, NULL); return false;
    default: return stay_within_return(walk, use_return_stack(step, stacks));
    }
}

/* Runs */

static void
run(Walk *walk, AceNode *node)
{
    const AceFlow *flow = walk->paths->flow;
    AceEffect *effect = &walk->paths->effect;
    AceStacks stacks = node->stacks;

    walk->from = node;
    for (walk->step = node->step;; walk->step++) {
        const AceStep *step = ace_flow_step(flow, walk->step);
        bool goes_on = take_step(walk, step, &stacks);

        walk->work--;
        node->last = walk->step;
        effect->takes = MAX(effect->takes, -stacks.lowest);
        if (step->op == ACE_OP_TEST)
            effect->takes = MAX(effect->takes, 1 - stacks.depth);
        if (goes_on && (ABS(stacks.depth) > G_MAXINT16 || effect->takes > G_MAXINT16))
            doubt(walk, ACE_DOUBT_TANGLED, NULL);
        else if (goes_on && ace_flow_step(flow, walk->step + 1)->joins)
            go_to(walk, walk->step + 1, &stacks, (Turn){0, true, false});
        else if (goes_on)
            continue;
        return;
    }
}

static AcePaths *
follow(const AceFlow *flow, const AceSite *site, AceAliases *aliases, bool assumes_no_wrap,
       guint *spare_work)
{
    AcePaths *paths = g_new0(AcePaths, 1);
    g_autofree Place *places = g_new0(Place, flow->steps->len);
    guint spare = MIN(*spare_work, MAX_SPARE_WORK);
    Walk walk = {paths,   site,
                 aliases, assumes_no_wrap,
                 places,  .work = (gint64) flow->steps->len * ACE_WORK_FOR_STEP + spare};
    AceStacks stacks;

    paths->flow = flow;
    paths->effect.assumes_no_wrap = assumes_no_wrap;
    paths->nodes = g_ptr_array_new_with_free_func(g_free);
    paths->drifts = g_array_new(FALSE, FALSE, sizeof(guint));
    paths->places = g_new0(guint16, flow->steps->len);
    paths->carried = g_new0(bool, flow->steps->len);
    ace_stacks_init(&stacks);
    if (flow->part == ACE_PART_LATER && site)
        push_number(&walk, &stacks, site->operand);
    else if (flow->part == ACE_PART_LATER)
        ace_stacks_push(&stacks, (AceValue){.kind = ACE_VALUE_NONZERO,
                                            .taint = ace_aliases_of_data(aliases, flow->word)});
    if (site && site->end)
        *ace_stacks_peek_return(&stacks, 0) = ace_value_number(site->end);
    go_to(&walk, 0, &stacks, (Turn){0});
    for (AceNode *node; (node = take_queued(&walk));) {
        if (walk.work < 0 || paths->nodes->len > MAX_NODES + flow->steps->len) {
            paths->unfinished = true;
            paths->effect.doubt = paths->effect.doubt ? paths->effect.doubt : ACE_DOUBT_TANGLED;
            break;
        }
        run(&walk, node);
    }
    *spare_work -= spare - (guint) CLAMP(walk.work, 0, spare);
    paths->has_read = paths->effect.read;
    paths->reach = paths->effect.takes;
    if (paths->mishap && !paths->blind)
        paths->effect.doubt = ACE_DOUBT_RETURN;
    if (paths->effect.doubt)
        paths->effect = (AceEffect){.doubt = paths->effect.doubt,
                                    .cause = paths->effect.cause,
                                    .uses_floats = paths->effect.uses_floats};
    return paths;
}

/* "DUP 8 + DO" goes round eight times, save at the very top of the signed numbers. That is assumed
 * only where nothing can be said without it. */
AcePaths *
ace_paths_follow(const AceFlow *flow, const AceSite *site, AceAliases *aliases, guint *spare_work)
{
    g_autoptr(AcePaths) proved = follow(flow, site, aliases, false, spare_work);
    g_autoptr(AcePaths) assumed =
        proved->drifts->len > 0 ? follow(flow, site, aliases, true, spare_work) : NULL;

    return assumed && assumed->drifts->len < proved->drifts->len ? g_steal_pointer(&assumed)
                                                                 : g_steal_pointer(&proved);
}

void
ace_paths_free(AcePaths *paths)
{
    g_ptr_array_unref(paths->nodes);
    g_array_unref(paths->drifts);
    g_free(paths->places);
    g_free(paths->carried);
    g_free(paths);
}
