#include "analysis/ace-stacks.h"

void
ace_stacks_init(AceStacks *stacks)
{
    *stacks = (AceStacks){.deep.inputs = ACE_DEEP_INPUTS};
    for (guint i = 0; i < ACE_FOLLOWED_CELLS; i++)
        stacks->top[i] = ace_value_input(i);
    for (guint i = 0; i < ACE_OUTER_CELLS; i++)
        stacks->returns[ACE_OUTER_CELLS - 1 - i] = (AceValue){
            .kind = ACE_VALUE_RETURN, .number = i, .taint.inputs = i > 0 ? ACE_DEEP_INPUTS : 0};
}

static guint
count_returns(const AceStacks *stacks)
{
    return ACE_OUTER_CELLS + stacks->return_depth;
}

/* Ties */

static guint64
list_ties(const AceValue *values, guint count)
{
    guint64 used = 0;

    for (guint i = 0; i < count; i++) {
        if (values[i].tie > ACE_FOLLOWED_CELLS)
            used |= G_GUINT64_CONSTANT(1) << (values[i].tie - ACE_FOLLOWED_CELLS - 1);
    }
    return used;
}

/* For a cell that is about to be copied. There are more ties than cells. */
static void
tie_up(AceStacks *stacks, AceValue *value)
{
    if (value->tie || value->kind > ACE_VALUE_NONZERO)
        return;

    guint64 used = list_ties(stacks->top, ACE_FOLLOWED_CELLS) |
                   list_ties(stacks->returns, count_returns(stacks));
    value->tie = ACE_FOLLOWED_CELLS + 1 + __builtin_ctzll(~used);
}

static void
settle_tied(AceValue *values, guint count, guint tie, bool truth)
{
    for (guint i = 0; i < count; i++) {
        if (values[i].tie == tie && values[i].offset == 0)
            ace_value_settle(&values[i], truth != (values[i].tie_kind == ACE_TIE_OPPOSITE));
    }
}

bool
ace_stacks_assume(AceStacks *stacks, guint down, bool truth)
{
    AceValue *value = &stacks->top[down];
    AceTruth known = ace_value_truth(*value);
    bool origin = truth != (value->tie_kind == ACE_TIE_OPPOSITE);
    int input = ace_value_find_input(*value);

    if (known != ACE_TRUTH_UNKNOWN)
        return (known == ACE_TRUTH_TRUE) == truth;
    ace_value_settle(value, truth);
    if (value->offset)
        return true;
    if (input >= 0)
        *(origin ? &stacks->true_inputs : &stacks->zero_inputs) |= 1U << input;
    if (value->tie) {
        settle_tied(stacks->top, ACE_FOLLOWED_CELLS, value->tie, origin);
        settle_tied(stacks->returns, count_returns(stacks), value->tie, origin);
    }
    return true;
}

/* Taint */

static AceValue
deep_value(const AceStacks *stacks)
{
    return (AceValue){.taint = stacks->deep};
}

/* The cell that a called word knows as its input @index. */
static AceValue
find_argument(const AceStacks *stacks, int index)
{
    if (1U << index != ACE_DEEP_INPUTS)
        return stacks->top[index];

    AceValue any = deep_value(stacks);
    ace_taint_join(&any.taint, stacks->top[index].taint);
    for (guint i = 0; i < count_returns(stacks); i++)
        ace_taint_join(&any.taint, stacks->returns[i].taint);
    return any;
}

AceTaint
ace_stacks_resolve(const AceStacks *stacks, AceTaint taint)
{
    AceTaint result = {.is = taint.is, .holds = taint.holds};

    for (int i = 0; (taint.inputs | taint.fetched) >> i; i++) {
        if (taint.inputs >> i & 1)
            ace_taint_join(&result, find_argument(stacks, i).taint);
        if (taint.fetched >> i & 1)
            ace_taint_join(&result, ace_taint_fetch(find_argument(stacks, i)));
    }
    return result;
}

static void
forget_here(AceValue *values, guint count)
{
    for (guint i = 0; i < count; i++) {
        if (values[i].kind == ACE_VALUE_HERE)
            values[i] = (AceValue){.kind = ACE_VALUE_NONZERO, .taint = values[i].taint};
    }
}

void
ace_stacks_forget_here(AceStacks *stacks)
{
    forget_here(stacks->top, ACE_FOLLOWED_CELLS);
    forget_here(stacks->returns, count_returns(stacks));
}

/* The data stack */

void
ace_stacks_push(AceStacks *stacks, AceValue value)
{
    ace_taint_join(&stacks->deep, stacks->top[ACE_FOLLOWED_CELLS - 1].taint);
    memmove(stacks->top + 1, stacks->top, sizeof stacks->top - sizeof value);
    stacks->top[0] = value;
    stacks->depth++;
}

AceValue
ace_stacks_pop(AceStacks *stacks)
{
    AceValue value = stacks->top[0];

    memmove(stacks->top, stacks->top + 1, sizeof stacks->top - sizeof value);
    stacks->top[ACE_FOLLOWED_CELLS - 1] = deep_value(stacks);
    stacks->depth--;
    stacks->lowest = MIN(stacks->lowest, stacks->depth);
    return value;
}

void
ace_stacks_pick(AceStacks *stacks, int place)
{
    stacks->lowest = MIN(stacks->lowest, stacks->depth - place);
    if (place <= ACE_FOLLOWED_CELLS)
        tie_up(stacks, &stacks->top[place - 1]);
    ace_stacks_push(stacks,
                    place <= ACE_FOLLOWED_CELLS ? stacks->top[place - 1] : deep_value(stacks));
}

void
ace_stacks_roll(AceStacks *stacks, int place)
{
    AceValue value = place <= ACE_FOLLOWED_CELLS ? stacks->top[place - 1] : deep_value(stacks);

    stacks->lowest = MIN(stacks->lowest, stacks->depth - place);
    if (place > ACE_FOLLOWED_CELLS)
        ace_taint_join(&stacks->deep, stacks->top[ACE_FOLLOWED_CELLS - 1].taint);
    memmove(stacks->top + 1, stacks->top, (MIN(place, ACE_FOLLOWED_CELLS) - 1) * sizeof value);
    stacks->top[0] = value;
}

/* The return stack */

AceValue *
ace_stacks_peek_return(AceStacks *stacks, int down)
{
    int index = (int) count_returns(stacks) - 1 - down;
    return index >= 0 ? &stacks->returns[index] : NULL;
}

bool
ace_stacks_push_return(AceStacks *stacks, AceValue value)
{
    if (stacks->return_depth == ACE_RETURN_CELLS)
        return false;
    stacks->returns[count_returns(stacks)] = value;
    stacks->return_depth++;
    return true;
}

bool
ace_stacks_pop_return(AceStacks *stacks, AceValue *value)
{
    if (count_returns(stacks) == 0)
        return false;
    stacks->return_depth--;
    stacks->return_lowest = MIN(stacks->return_lowest, stacks->return_depth);
    *value = stacks->returns[count_returns(stacks)];
    for (guint i = 0; i < stacks->open_loops; i++)
        stacks->loops[i].left &= stacks->loops[i].depth <= stacks->return_depth;
    return true;
}

/* Calls */

bool
ace_stacks_admit(AceStacks *stacks, const AceOutcome *outcome)
{
    for (guint i = 0; (outcome->zero_inputs | outcome->true_inputs) >> i; i++) {
        if (((outcome->zero_inputs >> i & 1) && !ace_stacks_assume(stacks, i, false)) ||
            ((outcome->true_inputs >> i & 1) && !ace_stacks_assume(stacks, i, true)))
            return false;
    }
    return true;
}

/* A value of a called word's, in its caller's terms. */
static AceValue
substitute(AceStacks *stacks, AceValue value, bool carried)
{
    int input = ace_value_find_input(value);
    AceTaint taint = ace_stacks_resolve(stacks, value.taint);

    if (value.kind == ACE_VALUE_RETURN) {
        const AceValue *cell =
            value.number > 0 ? ace_stacks_peek_return(stacks, value.number - 1) : NULL;
        return cell ? *cell : (AceValue){0};
    }
    if (input < 0)
        return (AceValue){.number = value.number,
                          .kind = value.kind,
                          .is_flag = value.is_flag,
                          .carried = carried,
                          .taint = taint};

    tie_up(stacks, &stacks->top[input]);

    AceValue result = ace_value_add(stacks->top[input], value.offset);
    if (value.tie_kind != ACE_TIE_COPY)
        result = ace_value_negate(result);
    if (value.tie_kind == ACE_TIE_AS_TRUE)
        result = ace_value_negate(result);
    if (ace_value_truth(value) != ACE_TRUTH_UNKNOWN)
        ace_value_settle(&result, ace_value_truth(value) == ACE_TRUTH_TRUE);
    result.taint = taint;
    return result;
}

bool
ace_stacks_apply(AceStacks *stacks, const AceOutcome *outcome)
{
    AceValue top[ACE_FOLLOWED_CELLS];
    AceValue returns[ACE_OUTER_CELLS];
    AceValue taken;
    bool carried = false;

    for (int i = 0; i < MIN(outcome->takes, ACE_FOLLOWED_CELLS); i++)
        carried |= stacks->top[i].carried;
    for (int i = 0; i < outcome->return_gives; i++)
        returns[i] = substitute(stacks, outcome->return_top[i], carried);
    for (int i = 0; i < ACE_FOLLOWED_CELLS; i++) {
        int old = i - outcome->gives + outcome->takes;

        top[i] = i < outcome->gives         ? substitute(stacks, outcome->top[i], carried)
                 : old < ACE_FOLLOWED_CELLS ? stacks->top[old]
                                            : deep_value(stacks);
    }
    if (outcome->gives > ACE_FOLLOWED_CELLS)
        ace_taint_join(&stacks->deep, ace_stacks_resolve(stacks, outcome->deep));
    for (int i = MAX(ACE_FOLLOWED_CELLS - outcome->gives, 0) + outcome->takes;
         i < ACE_FOLLOWED_CELLS; i++)
        ace_taint_join(&stacks->deep, stacks->top[i].taint);
    memcpy(stacks->top, top, sizeof top);
    stacks->lowest = MIN(stacks->lowest, stacks->depth - outcome->takes);
    stacks->depth += outcome->gives - outcome->takes;

    for (int i = 0; i < outcome->return_takes; i++) {
        if (!ace_stacks_pop_return(stacks, &taken))
            return false;
    }
    for (int i = outcome->return_gives; i-- > 0;) {
        if (!ace_stacks_push_return(stacks, returns[i]))
            return false;
    }
    return true;
}

/* Whether the first @count cells of the return stack are as they were. */
static bool
has_outer_cells_in_place(const AceStacks *stacks, guint count)
{
    for (guint i = 0; i < count; i++) {
        if (stacks->returns[i].kind != ACE_VALUE_RETURN ||
            stacks->returns[i].number != ACE_OUTER_CELLS - 1 - i)
            return false;
    }
    return true;
}

bool
ace_stacks_conclude(const AceStacks *stacks, bool may_jump, AceOutcome *outcome)
{
    int last = (int) count_returns(stacks) - 1;

    *outcome = (AceOutcome){.takes = -stacks->lowest,
                            .gives = stacks->depth - stacks->lowest,
                            .deep = stacks->deep,
                            .zero_inputs = stacks->zero_inputs,
                            .true_inputs = stacks->true_inputs};
    memcpy(outcome->top, stacks->top, sizeof outcome->top);
    if (may_jump && stacks->return_depth == 0 && stacks->returns[last].kind == ACE_VALUE_NUMBER) {
        outcome->lands = stacks->returns[last].number;
        return outcome->lands != 0 && has_outer_cells_in_place(stacks, last);
    }
    if (last < 0 || stacks->returns[last].kind != ACE_VALUE_RETURN)
        return false;
    if (stacks->return_depth <= 0 && has_outer_cells_in_place(stacks, last + 1)) {
        outcome->unwinds = stacks->return_depth < 0;
        outcome->return_takes = outcome->unwinds ? -stacks->return_depth - 1 : 0;
        return true;
    }

    /* It has taken its return address, and put that back on top of something else. */
    outcome->return_takes = -stacks->return_lowest - 1;
    outcome->return_gives = outcome->return_takes + stacks->return_depth;
    if (stacks->returns[last].number != 0 || outcome->return_takes < 0 ||
        outcome->return_gives < 0 || outcome->return_gives > ACE_OUTER_CELLS)
        return false;
    for (int i = 0; i < outcome->return_gives; i++)
        outcome->return_top[i] = stacks->returns[last - 1 - i];
    return true;
}

/* Joining */

bool
ace_stacks_are_level(const AceStacks *stacks, const AceStacks *other)
{
    return stacks->depth == other->depth && stacks->return_depth == other->return_depth &&
           (stacks->return_depth < 0 || stacks->returns[ACE_OUTER_CELLS - 1].number ==
                                            other->returns[ACE_OUTER_CELLS - 1].number) &&
           stacks->open_loops == other->open_loops &&
           memcmp(stacks->loops, other->loops, stacks->open_loops * sizeof *stacks->loops) == 0;
}

bool
ace_stacks_join(AceStacks *stacks, const AceStacks *other)
{
    bool changed = other->lowest < stacks->lowest || other->return_lowest < stacks->return_lowest ||
                   (stacks->zero_inputs & ~other->zero_inputs) ||
                   (stacks->true_inputs & ~other->true_inputs) ||
                   (other->spent_return && !stacks->spent_return);

    stacks->lowest = MIN(stacks->lowest, other->lowest);
    stacks->return_lowest = MIN(stacks->return_lowest, other->return_lowest);
    stacks->zero_inputs &= other->zero_inputs;
    stacks->true_inputs &= other->true_inputs;
    stacks->spent_return |= other->spent_return;
    changed |= ace_taint_join(&stacks->deep, other->deep);
    changed |= ace_values_join(stacks->top, other->top, ACE_FOLLOWED_CELLS);
    changed |= ace_values_join(stacks->returns, other->returns, count_returns(stacks));
    return changed;
}
