#include "analysis/ace-stack-fault.h"

#include "analysis/ace-forks.h"

#include <glib/gi18n.h>

#define MAX_ENDS 8 /* that are compared with the first */

typedef struct {
    const AcePaths *paths;
    const char *name;
    const AceStackComment *comment; /* that has forms, or NULL */
    bool binding;                   /* that comment is */
    AceStackFault fault;
} Judge;

static const AceNode *
node_at(const Judge *judge, guint index)
{
    return judge->paths->nodes->pdata[index];
}

static const AceStep *
step_at(const Judge *judge, guint index)
{
    return ace_flow_step(judge->paths->flow, index);
}

G_GNUC_PRINTF(4, 5)
static void
report(Judge *judge, AceFaultKind kind, guint cell, const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    judge->fault = (AceStackFault){kind, cell, g_strdup_vprintf(format, arguments), NULL};
    va_end(arguments);
}

static const AceStackForm *
first_form(const Judge *judge)
{
    return &g_array_index(judge->comment->forms, AceStackForm, 0);
}

/* The depth at which the word starts: the least that its comment and these two paths allow. */
static int
find_base(const Judge *judge, const AceNode *one, const AceNode *other)
{
    int named = judge->comment ? (int) ace_stack_items_count(first_form(judge)->inputs, false) : 0;
    return MAX(named, -MIN(one->stacks.lowest, other->stacks.lowest));
}

/* The return stack */

static void
judge_return_stack(Judge *judge)
{
    const AceStacks *stacks = &judge->paths->mishap_stacks;
    const AceStep *step = step_at(judge, judge->paths->mishap_step);
    const char *at = ace_step_name(step);
    int depth = stacks->return_depth;

    if (judge->paths->mishap == ACE_MISHAP_LOOP)
        report(judge, ACE_FAULT_RETURN, step->cell,
               _("in “%s”, the return stack is unbalanced inside a loop: its depth is %d at the "
                 "start, "
                 "and %d at %s"),
               judge->name, judge->paths->mishap_depth, depth, at);
    else if (stacks->open_loops > 0 && depth > 0)
        report(judge, ACE_FAULT_RETURN, step->cell,
               _("in “%s”, %s returns from inside a DO loop: the return stack’s depth is %d, and "
                 "must be 0, so use LEAVE"),
               judge->name, at, depth);
    else
        report(judge, ACE_FAULT_RETURN, step->cell,
               _("in “%s”, the return stack is unbalanced: its depth is %d at “%s”, and must be 0"),
               judge->name, depth, at);
}

/* Branches */

static void
report_fork(Judge *judge, const AceFork *fork, int base)
{
    const AceStep *step = step_at(judge, fork->step);
    int depths[] = {base + fork->met[0]->stacks.depth, base + fork->met[1]->stacks.depth};
    guint early = fork->met[1]->step < fork->met[0]->step;
    guint untaken = fork->first[1]->choice == 0;

    if (fork->kind == ACE_FORK_UNTESTED)
        report(judge, ACE_FAULT_BRANCHES, step->cell,
               _("in “%s”, nothing tests what %s leaves, so there are different depths: %d and %d"),
               judge->name, ace_step_name(step), depths[0], depths[1]);
    else if (fork->met[0]->kind == ACE_NODE_EXIT && fork->met[0]->step != fork->met[1]->step)
        report(judge, ACE_FAULT_BRANCHES, step_at(judge, fork->met[early]->step)->cell,
               _("in “%s”, the exits leave different depths: %d at this %s, and %d at “%s”"),
               judge->name, depths[early], ace_step_name(step_at(judge, fork->met[early]->step)),
               depths[!early], ace_step_name(step_at(judge, fork->met[!early]->step)));
    else if (step->op == ACE_OP_TEST)
        report(judge, ACE_FAULT_BRANCHES, step->cell,
               _("in “%s”, the branches leave different depths: %d if this test is true, and %d if "
                 "it is false"),
               judge->name, depths[untaken], depths[!untaken]);
    else
        report(judge, ACE_FAULT_BRANCHES, step->cell,
               _("in “%s”, the branches from %s leave different depths: %d and %d"), judge->name,
               ace_step_name(step), depths[0], depths[1]);
}

/* Compares @ends with the first. Returns false if all have its depth, or if one differs only
 * through a word that varies. */
static bool
find_fork(Judge *judge, const GPtrArray *ends, AceFork *found, int *base)
{
    guint compared = 0;

    for (guint i = 1; i < ends->len && compared < MAX_ENDS; i++) {
        const AceNode *first = ends->pdata[0];
        const AceNode *other = ends->pdata[i];

        if (other->stacks.depth == first->stacks.depth)
            continue;

        AceFork fork = ace_fork_find(judge->paths, first, other);
        if (fork.kind == ACE_FORK_HAZY) {
            judge->fault.haze = step_at(judge, fork.step)->word;
            return false;
        }
        if (compared++ == 0) {
            *found = fork;
            *base = find_base(judge, first, other);
        }
    }
    return compared > 0;
}

/* Loops */

typedef struct {
    guint head, tail;
    const AceNode *start, *lap; /* of the first time round that changes the depth, or NULL */
} Loop;

static Loop
survey_loop(const Judge *judge, guint head)
{
    Loop loop = {.head = head, .tail = head};

    for (guint i = 0; i < judge->paths->nodes->len; i++) {
        const AceNode *lap = node_at(judge, i);

        if (lap->kind != ACE_NODE_LAP || lap->step != head)
            continue;
        loop.tail = MAX(loop.tail, lap->fork);

        const AceNode *start = loop.lap ? NULL : ace_lap_find_start(lap);
        if (start && start->stacks.depth != lap->stacks.depth) {
            loop.start = start;
            loop.lap = lap;
        }
    }
    return loop;
}

static int
drift_of(const Loop *loop)
{
    return loop->lap ? loop->lap->stacks.depth - loop->start->stacks.depth : 0;
}

/* Whether its length may depend on what it was given, as that of a DO loop does. */
static bool
is_counted(const Judge *judge, const Loop *loop)
{
    for (guint i = 0; i < judge->paths->nodes->len; i++) {
        const AceNode *node = node_at(judge, i);
        bool exits = node->kind == ACE_NODE_EXIT;

        if (!node->parent || node->fork < loop->head || node->fork > loop->tail ||
            (!exits && node->step <= loop->tail))
            continue;

        guint decider = exits ? node->parent->fork : node->fork;
        if (step_at(judge, decider)->op != ACE_OP_TEST || judge->paths->carried[decider])
            return true;
    }
    return step_at(judge, loop->tail)->op == ACE_OP_LOOP ||
           step_at(judge, loop->tail)->op == ACE_OP_PLUS_LOOP;
}

static void
report_loop(Judge *judge, const Loop *loop)
{
    int base = find_base(judge, loop->start, loop->lap);

    report(judge, ACE_FAULT_LOOP, step_at(judge, loop->tail)->cell,
           drift_of(loop) > 0 ? _("in “%s”, this loop makes the stack grow: its depth is %d the "
                                  "first time round, and %d the next")
                              : _("in “%s”, this loop makes the stack shrink: its depth is %d the "
                                  "first time round, and %d the next"),
           judge->name, base + loop->start->stacks.depth, base + loop->lap->stacks.depth);
}

static void
judge_loop(Judge *judge, const Loop *loop)
{
    g_autoptr(GPtrArray) laps = g_ptr_array_new();
    AceFork fork;
    int base = 0;

    for (guint i = 0; i < judge->paths->nodes->len && laps->len <= MAX_ENDS; i++) {
        const AceNode *lap = node_at(judge, i);

        if (lap->kind == ACE_NODE_LAP && lap->step == loop->head &&
            ace_lap_find_start(lap) == loop->start)
            g_ptr_array_add(laps, (gpointer) lap);
    }
    if (find_fork(judge, laps, &fork, &base))
        report_fork(judge, &fork, base);
    else if (!judge->fault.haze && (judge->binding || !is_counted(judge, loop)))
        report_loop(judge, loop);
}

/* One loop may heap up what another then takes away. */
static void
judge_drifts(Judge *judge)
{
    const GArray *drifts = judge->paths->drifts;
    Loop first = survey_loop(judge, g_array_index(drifts, guint, 0));

    for (guint i = 1; i < MIN(drifts->len, MAX_ENDS); i++) {
        Loop other = survey_loop(judge, g_array_index(drifts, guint, i));

        if (drift_of(&other) * drift_of(&first) < 0)
            return;
    }
    if (first.lap)
        judge_loop(judge, &first);
}

/* The innermost loop that has @step, or with G_MAXUINT the first of all, that changes the depth. */
static Loop
find_drifting_loop(const Judge *judge, guint step)
{
    Loop found = {0};

    for (guint head = 0, seen = 0; head < judge->paths->flow->steps->len && head <= step; head++) {
        if (!step_at(judge, head)->heads_loop || seen++ > 8 * MAX_ENDS)
            continue;

        Loop loop = survey_loop(judge, head);
        if (loop.lap && (step == G_MAXUINT ? !found.lap || head <= found.tail : step <= loop.tail))
            found = loop;
    }
    return found;
}

/* Comments */

bool
ace_stack_fault_allows(const AceStackComment *comment, const AceEffect *effect,
                       const AceOutcome *outcome, AcePart part)
{
    AceStackUse use = {outcome->takes, outcome->gives,
                       outcome->gives > 0 && outcome->top[0].is_flag, effect->uses_floats};

    if (ace_stack_comment_allows(comment, use))
        return true;
    use.takes++; /* the address, which may be named or not */
    return part == ACE_PART_LATER && ace_stack_comment_allows(comment, use);
}

/* Of the outcomes that return as usual, the first that the comment does or does not allow. */
static const AceOutcome *
find_outcome(const Judge *judge, bool allowed)
{
    const AceEffect *effect = &judge->paths->effect;

    for (guint i = 0; i < effect->count; i++) {
        if (!effect->outcomes[i].unwinds &&
            ace_stack_fault_allows(judge->comment, effect, &effect->outcomes[i],
                                   judge->paths->flow->part) == allowed)
            return &effect->outcomes[i];
    }
    return NULL;
}

static void
report_comment(Judge *judge, const AceOutcome *outcome)
{
    int inputs = (int) ace_stack_items_count(first_form(judge)->inputs, false);
    int outputs = (int) ace_stack_items_count(first_form(judge)->outputs, false);
    int takes = MAX(inputs, outcome->takes);
    int gives = takes + outcome->gives - outcome->takes;
    int excess = (gives - takes) - (outputs - inputs);
    Loop loop = find_drifting_loop(judge, G_MAXUINT);

    if (excess * drift_of(&loop) > 0 && (outputs - inputs) * drift_of(&loop) <= 0)
        report_loop(judge, &loop);
    else if (judge->comment->forms->len > 1)
        report(judge, ACE_FAULT_COMMENT, ACE_FAULT_AT_NAME,
               _("“%s” may take %d and leave %d, in cells, which its comment %s does not allow"),
               judge->name, takes, gives, judge->comment->text);
    else
        report(
            judge, ACE_FAULT_COMMENT, ACE_FAULT_AT_NAME,
            _("“%s” takes %d and leaves %d, in cells, but its comment %s takes %d and leaves %d"),
            judge->name, takes, gives, judge->comment->text, inputs, outputs);
}

static void
judge_endless(Judge *judge)
{
    int inputs = 0;

    for (guint i = 0; i < judge->comment->forms->len; i++) {
        const AceStackForm *form = &g_array_index(judge->comment->forms, AceStackForm, i);
        inputs = MAX(inputs, (int) ace_stack_items_count(form->inputs, true));
    }
    if (judge->paths->effect.takes > inputs && !judge->paths->effect.uses_floats)
        report(judge, ACE_FAULT_COMMENT, ACE_FAULT_AT_NAME,
               _("“%s” takes %d, in cells, but its comment %s takes %d"), judge->name,
               judge->paths->effect.takes, judge->comment->text, inputs);
}

/* Exits */

static void
judge_exits(Judge *judge)
{
    g_autoptr(GPtrArray) exits = g_ptr_array_new();
    bool known = !judge->paths->effect.doubt;
    const AceOutcome *refused = judge->comment && known ? find_outcome(judge, false) : NULL;
    bool lists = judge->comment && judge->comment->forms->len > 1;
    AceFork fork;
    int base = 0;

    for (guint i = 0; i < judge->paths->nodes->len; i++) {
        const AceNode *node = node_at(judge, i);

        if (node->kind == ACE_NODE_EXIT && node->stacks.return_depth == 0)
            g_ptr_array_add(exits, (gpointer) node);
    }
    if (lists && !refused)
        return;
    if (find_fork(judge, exits, &fork, &base) && !lists) {
        Loop loop = find_drifting_loop(judge, fork.step);

        if (loop.lap)
            judge_loop(judge, &loop);
        else
            report_fork(judge, &fork, base);
    } else if (judge->binding && refused && (!judge->fault.haze || !find_outcome(judge, true))) {
        report_comment(judge, refused);
    } else if (judge->binding && known && judge->paths->effect.count == 0) {
        judge_endless(judge);
    }
}

AceStackFault
ace_stack_fault_find(const AcePaths *paths, const AceWord *word, const AceStackComment *comment,
                     bool lenient)
{
    bool has_forms = comment && comment->forms->len > 0;
    Judge judge = {paths, word->label, has_forms ? comment : NULL, has_forms && !lenient, {0}};

    if (paths->blind || paths->has_read)
        return judge.fault;
    if (paths->mishap && !(comment && comment->mentions_return))
        judge_return_stack(&judge);
    if (paths->mishap || (comment && comment->varies))
        return judge.fault;

    Loop loop = paths->unfinished ? find_drifting_loop(&judge, G_MAXUINT) : (Loop){0};
    if (paths->drifts->len > 0)
        judge_drifts(&judge);
    else if (loop.lap)
        judge_loop(&judge, &loop);
    else
        judge_exits(&judge);
    return judge.fault;
}

void
ace_stack_fault_clear(AceStackFault *fault)
{
    g_free(fault->message);
    *fault = (AceStackFault){0};
}
