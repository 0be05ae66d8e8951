#include "native/flow/ace-returns.h"

guint
ace_step_returns_needed(const AceStep *step)
{
    switch (step->op) {
    case ACE_OP_LOOP:
    case ACE_OP_PLUS_LOOP:
    case ACE_OP_LEAVE: return 2;
    case ACE_OP_FROM_RETURN: return 1;
    case ACE_OP_COPY_RETURN: return step->number + 1U;
    default: return 0;
    }
}

int
ace_step_returns_added(const AceStep *step)
{
    switch (step->op) {
    case ACE_OP_DO: return 2;
    case ACE_OP_TO_RETURN: return 1;
    case ACE_OP_FROM_RETURN: return -1;
    case ACE_OP_LOOP:
    case ACE_OP_PLUS_LOOP: return -2;
    default: return 0;
    }
}

bool
ace_step_goes_on(const AceStep *step)
{
    return step->op != ACE_OP_EXIT && step->op != ACE_OP_JUMP && step->op != ACE_OP_DAMAGED &&
           (step->op != ACE_OP_CODE || step->primitive) && !ace_rom_words[step->rom].never_returns;
}

/* Returns false if another path has come there with another depth. */
static bool
lead_to(int *depths, GArray *waiting, guint index, int depth)
{
    if (depths[index] == ACE_UNREACHED) {
        depths[index] = depth;
        g_array_append_val(waiting, index);
    }
    return depths[index] == depth;
}

int *
ace_flow_return_depths(const AceFlow *flow)
{
    g_autofree int *depths = g_new(int, flow->steps->len);
    g_autoptr(GArray) waiting = g_array_new(FALSE, FALSE, sizeof(guint));

    for (guint i = 0; i < flow->steps->len; i++)
        depths[i] = ACE_UNREACHED;
    lead_to(depths, waiting, 0, 0);
    for (guint i = 0; i < waiting->len; i++) {
        guint at = g_array_index(waiting, guint, i);
        const AceStep *step = ace_flow_step(flow, at);

        if ((ace_step_goes_on(step) &&
             !lead_to(depths, waiting, at + 1, depths[at] + ace_step_returns_added(step))) ||
            (ace_op_jumps(step->op) && !lead_to(depths, waiting, step->target, depths[at])))
            return NULL;
    }
    return g_steal_pointer(&depths);
}

bool
ace_flow_uses_callers_returns(const AceFlow *flow)
{
    g_autofree int *depths = ace_flow_return_depths(flow);

    for (guint i = 0; depths && i < flow->steps->len; i++) {
        const AceStep *step = ace_flow_step(flow, i);

        if (depths[i] != ACE_UNREACHED && ((int) ace_step_returns_needed(step) > depths[i] ||
                                           (step->op == ACE_OP_EXIT && depths[i] != 0)))
            return true;
    }
    return !depths;
}

bool
ace_flow_alters_loops_returns(const AceFlow *flow)
{
    g_autofree int *depths = ace_flow_return_depths(flow);
    guint count = flow->steps->len;

    for (guint i = 0; i < count; i++) {
        if (ace_flow_step(flow, i)->op != ACE_OP_FROM_RETURN)
            continue;
        if (!depths || depths[i] == ACE_UNREACHED)
            return true;
        for (guint end = i + 1; end < count; end++) {
            const AceStep *back = ace_flow_step(flow, end);

            if (ace_op_jumps(back->op) && back->target <= i && depths[i] <= depths[back->target])
                return true;
        }
    }
    return false;
}
