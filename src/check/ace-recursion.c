#include "check/ace-recursion.h"

#include "base/ace-reference.h"

#include <glib/gi18n.h>

#define NO_CELL G_MAXUINT

/* A quick test, which spares reading the thread of nearly every word. */
static bool
may_call_itself(const AceMachine *machine, const AceWord *word)
{
    const guint8 *end = machine->memory + word->end;

    for (const guint8 *at = machine->memory + word->parameters; at + 1 < end; at++) {
        if ((at[0] | at[1] << 8) == word->code_field)
            return true;
    }
    return false;
}

static bool
calls_itself(const AceFlow *flow, const AceStep *step)
{
    return step->word == flow->word && step->part == ACE_PART_OWN;
}

static bool
is_data(const AceWord *word)
{
    return word->kind == ACE_KIND_VARIABLE || word->kind == ACE_KIND_CONSTANT ||
           word->kind == ACE_KIND_CREATE;
}

/* Every path leads to the call */

/* With "R> DROP" before it, the call is a jump. */
static bool
drops_return_address(const AceFlow *flow)
{
    int depth = 0;

    for (guint i = 0; i < flow->steps->len; i++) {
        AceOp op = ace_flow_step(flow, i)->op;
        depth += (op == ACE_OP_TO_RETURN) - (op == ACE_OP_FROM_RETURN);
    }
    return depth < 0;
}

/* Any word that it calls may end the program, but that is no excuse where there is an older word
 * that it was meant to call. */
static bool
may_leave(const AceAnalysis *analysis, const AceStep *step, bool has_older)
{
    if (step->op == ACE_OP_EXIT || step->op == ACE_OP_DAMAGED)
        return true;
    if (!step->word || is_data(step->word))
        return step->op == ACE_OP_CODE;

    const AceEffect *effect = ace_analysis_effect(analysis, step->word, step->part);
    if (!effect || effect->doubt == ACE_DOUBT_RETURN)
        return true;
    if (!ace_effect_is_usable(effect))
        return !has_older;
    for (guint i = 0; i < effect->count; i++) {
        if (effect->outcomes[i].unwinds || effect->outcomes[i].return_takes > 0)
            return true;
    }
    return effect->count == 0 || (!step->primitive && !has_older);
}

/* Jumps back are left out: they lead only to steps that have been reached. */
static guint
find_certain_call(const AceAnalysis *analysis, const AceFlow *flow, bool has_older)
{
    g_autofree bool *reached = g_new0(bool, flow->steps->len + 1);
    guint cell = NO_CELL;

    reached[0] = !drops_return_address(flow);
    for (guint i = 0; i < flow->steps->len; i++) {
        const AceStep *step = ace_flow_step(flow, i);

        if (!reached[i])
            continue;
        if (calls_itself(flow, step)) {
            cell = MIN(cell, step->cell);
            continue;
        }
        if (may_leave(analysis, step, has_older) ||
            (ace_op_jumps(step->op) && step->target < i && !reached[step->target]))
            return NO_CELL;
        reached[i + 1] |= step->op != ACE_OP_JUMP;
        if (ace_op_jumps(step->op))
            reached[step->target] = true;
    }
    return cell;
}

/* Some path makes the call with nothing changed */

/* Whether the step @index does the same again for the same stack, and changes no variable. */
static bool
is_repeatable(const AceFlow *flow, guint index)
{
    static const char *const groups[] = {"stack", "arithmetic", "logic", "output", NULL};
    const AceStep *step = ace_flow_step(flow, index);
    const AceStep *before = index > 0 && !step->joins ? step - 1 : NULL;

    switch (step->op) {
    case ACE_OP_NOTHING:
    case ACE_OP_NUMBER:
    case ACE_OP_JUMP:
    case ACE_OP_TEST:
    case ACE_OP_PICK:
    case ACE_OP_ROLL: return true;
    case ACE_OP_FETCH: return before && before->word && before->word->kind == ACE_KIND_VARIABLE;
    case ACE_OP_WORD:
        return step->primitive
                   ? g_strv_contains(groups, ace_reference_find(step->word->name)->group)
                   : is_data(step->word);
    default: return false;
    }
}

static bool
is_unchanged(const AceStacks *stacks)
{
    for (int i = 0; i < -stacks->lowest; i++) {
        if (i >= ACE_FOLLOWED_CELLS || ace_value_find_copied(stacks->top[i]) != i)
            return false;
    }
    return stacks->depth == 0;
}

/* @flow is changed, so that its only exits are the calls. */
static guint
find_repeated_call(const AceAnalysis *analysis, AceFlow *flow)
{
    for (guint i = flow->steps->len; i-- > 0;) {
        AceStep *step = ace_flow_step(flow, i);

        if (!is_repeatable(flow, i))
            step->op = calls_itself(flow, step) ? ACE_OP_EXIT : ACE_OP_DAMAGED;
    }

    g_autoptr(AcePaths) paths = ace_analysis_follow(analysis, flow);
    for (guint i = 0; i < paths->nodes->len; i++) {
        const AceNode *node = paths->nodes->pdata[i];

        if (node->kind == ACE_NODE_EXIT && is_unchanged(&node->stacks))
            return ace_flow_step(flow, node->step)->cell;
    }
    return NO_CELL;
}

char *
ace_recursion_check(const AceAnalysis *analysis, const AceWord *word, guint *cell)
{
    const AceDictionary *dictionary = ace_analysis_get_dictionary(analysis);

    if (!ace_word_is_threaded(word) || !may_call_itself(&dictionary->machine, word))
        return NULL;

    AceDoubt doubt = ace_analysis_effect(analysis, word, ACE_PART_OWN)->doubt;
    if (doubt == ACE_DOUBT_UNCOMPILED || doubt == ACE_DOUBT_REWRITTEN)
        return NULL;

    g_autoptr(AceFlow) flow = ace_flow_read(dictionary, word, ACE_PART_OWN);
    bool has_older = ace_dictionary_has_older(dictionary, word);

    *cell = find_certain_call(analysis, flow, has_older);
    if (*cell == NO_CELL)
        *cell = find_repeated_call(analysis, flow);
    if (*cell == NO_CELL)
        return NULL;
    return has_older ? g_strdup_printf(_("“%s” calls itself for ever, and not the older word of "
                                         "that name: give the new word another name"),
                                       word->label)
                     : g_strdup_printf(_("“%s” calls itself for ever"), word->label);
}
