#include "native/ace-delays.h"

#include "native/flow/ace-returns.h"
#include "native/ir/ir-order.h"
#include "native/passes/ir-passes.h"

/* The steps from @first up to @end. */
typedef struct {
    guint first, end;
} Region;

static bool
holds(Region region, guint index)
{
    return index >= region.first && index < region.end;
}

/* One move towards a region that is made of whole cells, is entered at its first step and left at
 * its end, and leaves the return stack as it found it without looking at it. */
static Region
widen(const AceFlow *flow, const int *depths, Region region)
{
    Region wider = region;
    int lowest = depths[region.first];

    for (guint i = 0; i < flow->steps->len; i++) {
        const AceStep *step = ace_flow_step(flow, i);

        if (holds(region, i) && depths[i] != ACE_UNREACHED)
            lowest = MIN(lowest, depths[i] - (int) ace_step_returns_needed(step));
        if (ace_op_jumps(step->op) && holds(region, i))
            wider = (Region){MIN(wider.first, step->target), MAX(wider.end, step->target)};
        else if (ace_op_jumps(step->op) && holds(region, step->target) &&
                 step->target != region.first)
            wider = (Region){MIN(wider.first, i), MAX(wider.end, i + 1)};
    }
    if (region.first > 0 &&
        (depths[region.first] > lowest || ace_flow_step(flow, region.first)->origin))
        wider.first = MIN(wider.first, region.first - 1);
    if (region.end < flow->steps->len - 1 &&
        (depths[region.end] > lowest || ace_flow_step(flow, region.end)->origin))
        wider.end = MAX(wider.end, region.end + 1);
    return wider;
}

/* That round the loop at @head, with any DROP that follows it. */
static Region
find_region(const AceFlow *flow, const int *depths, guint head)
{
    Region region = {head, head + 1};

    for (guint i = head; i < flow->steps->len; i++) {
        if (ace_op_jumps(ace_flow_step(flow, i)->op) && ace_flow_step(flow, i)->target == head)
            region.end = i + 1;
    }
    for (Region old = {0}; old.first != region.first || old.end != region.end;) {
        old = region;
        region = widen(flow, depths, old);
    }
    while (ace_flow_step(flow, region.end)->rom == ACE_ROM_DROP) {
        Region longer = {region.first, region.end + 1};
        Region wider = widen(flow, depths, longer);

        if (wider.first != longer.first || wider.end != longer.end)
            break;
        region = longer;
    }
    return region;
}

/* Whether all that it does is to count, and to read the keyboard. That is a time limit for a key.
 */
static bool
counts_and_polls(const AceFlow *flow, Region region)
{
    bool counts = false;
    bool polls = false;

    for (guint i = region.first; i < region.end; i++) {
        const AceStep *step = ace_flow_step(flow, i);
        const AceRomWord *word = &ace_rom_words[step->rom];
        bool is_pure = step->primitive ? step->primitive->moves || word->formula
                                       : step->word && step->word->kind == ACE_KIND_CONSTANT;

        if (step->rom == ACE_ROM_INKEY)
            polls = true;
        else if (word->slow || step->op == ACE_OP_FETCH || step->op == ACE_OP_CODE ||
                 (step->op == ACE_OP_WORD && !is_pure))
            return false;
        counts |= step->op == ACE_OP_DO || word->adds || step->rom == ACE_ROM_MINUS;
    }
    return counts && polls;
}

/* A loop in which nothing counts has no time of its own to keep. If it calls the user's words, it
 * is a main loop that is yet to be filled in, and needs a hook for a live change. */
static bool
is_empty_main_loop(const AceFlow *flow, Region region, const IrBlock *head)
{
    for (guint i = region.first; ir_node(head, 0)->op != IR_PHI && i < region.end; i++) {
        const AceWord *word = ace_flow_step(flow, i)->word;

        if (word && word->kind == ACE_KIND_COLON)
            return true;
    }
    return false;
}

/* Builds it as a function of its own. Gives NULL if it cannot be copied. */
static IrFunction *
build_region(const AceUnits *units, const AceUnit *unit, Region region)
{
    g_autoptr(AceFlow) flow = ace_flow_new(ACE_PART_OWN);
    AceUnit part = {.word = unit->word, .flow = flow, .group = unit->group};

    for (guint i = region.first; i < region.end; i++) {
        AceStep step = *ace_flow_step(unit->flow, i);

        if (step.op == ACE_OP_EXIT || step.op == ACE_OP_STORE || step.holder ||
            (step.origin && unit->expanded->anchored) || ace_unit_delay_at(unit, i))
            return NULL;
        step.target -= ace_op_jumps(step.op) ? region.first : 0;
        g_array_append_val(flow->steps, step);
    }
    g_array_append_val(flow->steps, ((AceStep){.op = ACE_OP_EXIT}));
    ace_flow_finish(flow);

    g_autoptr(GArray) steps = ace_unit_spell(units, &part);
    IrFunction *function = ir_build(steps, &(IrSignature){.word = unit->word});
    if (function)
        ir_simplify(function);
    return function;
}

static void
outline(AceUnits *units, AceUnit *unit, Region region, IrSignature signature)
{
    AceFlow *flow = unit->flow;

    signature.word =
        ace_delay_threads_add(units->delay_threads, ace_flow_step(flow, region.first)->operand - 2U,
                              ace_flow_step(flow, region.end)->operand - 2U);
    if (!unit->delays)
        unit->delays = g_new0(IrSignature, flow->steps->len);
    unit->delays[region.first] = signature;
    for (guint i = region.first; i < region.end; i++) {
        AceStep *step = ace_flow_step(flow, i);

        *step = (AceStep){.op = ACE_OP_NOTHING,
                          .cell = step->cell,
                          .operand = step->operand,
                          .joins = i == region.first && step->joins};
    }
}

void
ace_delays_outline(AceUnits *units, AceUnit *unit, const GArray *steps, const IrFunction *function)
{
    g_autofree int *depths = ace_flow_return_depths(unit->flow);

    unit->signature.idle &= !unit->expanded->anchored; /* as it could not be copied */
    for (guint b = 0; b < function->blocks->len; b++) {
        const IrBlock *block = ir_block(function, b);

        if (!ir_is_head(block))
            continue;

        guint head = g_array_index(steps, IrStep, block->step).target;
        if (!ace_flow_step(unit->flow, head)->heads_loop)
            continue;

        Region region = find_region(unit->flow, depths, head);
        if (is_empty_main_loop(unit->flow, region, block))
            continue;

        bool idle = ir_is_idle_loop(function, block);
        bool polls = counts_and_polls(unit->flow, region);

        /* A cell that is on the Ace's stack hides an idle loop, but not from a build of its own. */
        g_autoptr(IrFunction) alone =
            idle || polls || function->signature.deep ? build_region(units, unit, region) : NULL;

        if (alone && (polls || (!ir_acts(alone) && (idle || alone->signature.gives == 0))))
            outline(units, unit, region, alone->signature);
        else if (idle)
            ace_unit_refuse(unit, ACE_REFUSAL_DELAY, NULL);
    }
}
