#include "native/ace-main-loops.h"

#include "dictionary/ace-contract.h"
#include "native/link/ace-hook.h"

static bool
waits(const AceUnits *units, const AceUnit *unit, guint index)
{
    const AceStep *step = ace_flow_step(unit->flow, index);
    const AceUnit *callee = ace_unit_run_by(units, step);

    if (ace_unit_delay_at(unit, index))
        return true;
    if (callee && callee->word->kind != ACE_KIND_CONSTANT)
        return callee->waits || callee->refusal != ACE_REFUSAL_NONE ||
               callee->word->kind == ACE_KIND_CODE;
    return ace_rom_words[step->rom].slow || ace_rom_words[step->rom].runs_anything ||
           ace_step_constant(units->dictionary, step) == ACE_SYSVAR_FRAMES;
}

static bool
may_be_changed(const AceStep *step)
{
    const AceWord *word = step->word;

    return word && word->kind != ACE_KIND_ROM && word->kind != ACE_KIND_VARIABLE &&
           word->kind != ACE_KIND_CREATE;
}

/* Of the loop that the step @back closes. */
static bool
is_main_loop(const AceUnits *units, const AceUnit *unit, guint back)
{
    const AceFlow *flow = unit->flow;
    const AceStep *end = ace_flow_step(flow, back);
    bool lasts = end->op == ACE_OP_TEST && end[-1].op == ACE_OP_NUMBER && end[-1].number == 0;
    bool changes = false;

    for (guint i = end->target; i < back; i++) {
        lasts |= waits(units, unit, i);
        changes |= may_be_changed(ace_flow_step(flow, i));
    }
    return lasts && changes;
}

static void
hook_unit(const AceUnits *units, AceUnit *unit)
{
    guint count = unit->flow->steps->len;
    bool *hooks = g_new0(bool, count);
    bool allowed = unit->part == ACE_PART_OWN && !unit->recursive && unit->hooks &&
                   ace_hook_word(units->dictionary);

    for (guint i = 0; i < count; i++) {
        const AceStep *step = ace_flow_step(unit->flow, i);

        unit->waits |= waits(units, unit, i);
        if (allowed && ace_op_jumps(step->op) && step->target < i && unit->hooks[step->target] &&
            is_main_loop(units, unit, i))
            unit->hooked = hooks[step->target] = true;
    }
    g_free(unit->hooks);
    unit->hooks = hooks;
}

void
ace_main_loops_hook(AceUnits *units, const GArray *group)
{
    for (guint i = 0; i < group->len; i++) {
        if (ace_unit_in(units, group, i)->flow)
            hook_unit(units, ace_unit_in(units, group, i));
    }
}
