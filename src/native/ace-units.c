#include "native/ace-units.h"

#include "analysis/ace-call-order.h"
#include "dictionary/ace-contract.h"

#include "native/flow/ace-stores.h"
#include "native/link/ace-hook.h"

#include <glib/gi18n.h>

AceUnit *
ace_unit_run_by(const AceUnits *units, const AceStep *step)
{
    if (!step->word || step->word->kind == ACE_KIND_ROM)
        return NULL;
    if (step->word->kind == ACE_KIND_CHILD)
        return ace_unit_of(units, step->word->definer, ACE_PART_LATER);
    return ace_unit_of(units, step->word, step->part);
}

AceUnit *
ace_unit_called_by(const AceUnits *units, const AceStep *step)
{
    AceUnit *unit = ace_unit_run_by(units, step);

    return unit && unit->selected && unit->refusal == ACE_REFUSAL_NONE && !unit->hooked &&
                   !ace_pointers_may_change(units->pointers, step->word)
               ? unit
               : NULL;
}

static void
read_unit(AceUnits *units, AceUnit *unit)
{
    unit->expanded =
        ace_expansion_of(ace_pointers_expansion(units->pointers), unit->word, unit->part);
    unit->flow = ace_flow_copy(unit->expanded->flow);
    unit->calls = g_array_new(FALSE, FALSE, sizeof(guint));
    for (guint i = 0; unit->flow && i < unit->flow->steps->len; i++) {
        const AceUnit *callee = ace_unit_run_by(units, ace_flow_step(unit->flow, i));

        if (callee)
            g_array_append_val(unit->calls, callee->signature.number);
        unit->recursive |= callee == unit;
    }
}

AceUnits *
ace_units_read(const AceDictionary *dictionary, const AcePointers *pointers)
{
    AceUnits *units = g_new(AceUnits, 1);
    guint count = ACE_PARTS * dictionary->words->len;
    g_autofree GArray **calls = g_new0(GArray *, count);

    *units = (AceUnits){.dictionary = dictionary,
                        .pointers = pointers,
                        .all = g_new0(AceUnit, count),
                        .count = count,
                        .delay_threads = ace_delay_threads_new(dictionary)};
    for (guint i = 0; i < count; i++) {
        const AceWord *word = ace_dictionary_word(dictionary, i / ACE_PARTS);

        units->all[i] = (AceUnit){
            .word = word, .part = i % ACE_PARTS, .signature = {.word = word, .number = i}};
    }
    for (guint i = ACE_PARTS * dictionary->first_user_word; i < count; i++) {
        read_unit(units, &units->all[i]);
        calls[i] = units->all[i].calls;
    }
    units->code_calls = ace_code_calls_new(dictionary, pointers);
    units->groups = ace_call_order_find(calls, count);
    for (guint g = 0; g < units->groups->len; g++) {
        const GArray *group = units->groups->pdata[g];

        for (guint i = 0; i < group->len; i++) {
            ace_unit_in(units, group, i)->group = g;
            ace_unit_in(units, group, i)->recursive |= group->len > 1;
        }
    }
    return units;
}

void
ace_units_free(AceUnits *units)
{
    for (guint i = 0; i < units->count; i++) {
        AceUnit *unit = &units->all[i];

        g_clear_pointer(&unit->flow, ace_flow_free);
        g_clear_pointer(&unit->calls, g_array_unref);
        g_clear_pointer(&unit->code, z80_code_free);
        g_clear_pointer(&unit->entry, z80_code_free);
        g_clear_pointer(&unit->surveyed, g_array_unref);
        g_free(unit->hooks);
        g_free(unit->delays);
        g_free(unit->weights);
        g_free(unit->known);
        g_free(unit->inlines);
    }
    ace_code_calls_free(units->code_calls);
    g_ptr_array_unref(units->groups);
    ace_delay_threads_free(units->delay_threads);
    g_free(units->all);
    g_free(units);
}

/* Reasons */

void
ace_unit_refuse(AceUnit *unit, AceRefusal refusal, const AceWord *cause)
{
    if (unit->refusal != ACE_REFUSAL_NONE)
        return;
    unit->refusal = refusal;
    unit->cause = cause;
}

char *
ace_unit_explain(const AceUnit *unit)
{
    const char *cause = unit->cause ? unit->cause->label : "";

    switch (unit->refusal) {
    case ACE_REFUSAL_CHANGED: return g_strdup(_("the program may read or change its thread"));
    case ACE_REFUSAL_DAMAGED: return g_strdup(_("its thread holds something that is not a word"));
    case ACE_REFUSAL_RETURN_STACK:
        return g_strdup(
            _("it uses more of the return stack than its own part, or leaves that uneven"));
    case ACE_REFUSAL_NESTED:
        return g_strdup_printf(
            _("it has more than %d loops inside one another, or as much on the return stack"),
            IR_MAX_RETURNS / 2);
    case ACE_REFUSAL_CALLS_WILD:
        return g_strdup_printf(_("it calls “%s”, which may reach into its return stack"), cause);
    case ACE_REFUSAL_CALLS_CODE:
        return g_strdup_printf(_("it calls “%s”, whose machine code cannot be followed"), cause);
    case ACE_REFUSAL_UNKNOWN_CODE:
        return g_strdup(_("it runs machine code that cannot be followed"));
    case ACE_REFUSAL_POINTER: return g_strdup(_("it uses the stack pointer"));
    case ACE_REFUSAL_CALLS_POINTER:
        return g_strdup_printf(_("it calls “%s”, which uses the stack pointer"), cause);
    case ACE_REFUSAL_OPERANDS:
        return g_strdup_printf(
            _("it is not known where the compiler word “%s” jumps to in its thread"), cause);
    case ACE_REFUSAL_RELIES:
        return g_strdup_printf(
            _("the way through its thread depends on “%s”, which the program may change"), cause);
    case ACE_REFUSAL_DICTIONARY:
        return g_strdup_printf(_("it runs “%s”, which may move or remove words"), cause);
    case ACE_REFUSAL_DELAY:
        return g_strdup(
            _("it has a delay that cannot be parted from the rest of it, and must keep its time"));
    case ACE_REFUSAL_TANGLED:
        return g_strdup(_("its branches or its return stack are too tangled to follow"));
    case ACE_REFUSAL_TOO_LARGE: return g_strdup(_("its machine code would be too large"));
    default: return NULL;
    }
}

/* Steps */

/* A unit that is being spelled. */
typedef struct {
    const AceUnit *unit;
    guint *starts; /* for each of its steps and its end, the first of those that are spelled */
    GArray *jumps; /* the places of those that still have a target in its flow */
    guint next;
} Frame;

static void
add_step(GArray *steps, const Frame *frame, IrStep step)
{
    step.origin = frame->unit->word;
    g_array_append_val(steps, step);
}

/* Gives a unit that is to be taken in, or NULL. */
static const AceUnit *
spell_word(const AceUnits *units, const AceUnit *root, const Frame *frame, GArray *steps)
{
    const AceStep *step = ace_flow_step(frame->unit->flow, frame->next);
    const AceWord *word = step->word;
    const AceUnit *run = ace_unit_run_by(units, step);
    const AceUnit *callee = ace_unit_called_by(units, step);
    bool plain = run && !ace_pointers_may_change(units->pointers, word);
    bool reenters = !plain || run->escapes || run->group == root->group;

    const IrCode *code = ace_code_calls_find_word(units->code_calls, word);
    if (code) {
        add_step(steps, frame, (IrStep){.op = ACE_OP_WORD, .code = code});
        return NULL;
    }
    if (plain && word->kind == ACE_KIND_CONSTANT) {
        add_step(
            steps, frame,
            (IrStep){.op = ACE_OP_NUMBER,
                     .number = ace_machine_peek16(&units->dictionary->machine, word->parameters)});
        return NULL;
    }
    if (word->kind == ACE_KIND_CONSTANT && !ace_pointers_may_rebind(units->pointers, word)) {
        add_step(steps, frame, (IrStep){.op = ACE_OP_NUMBER, .word = word});
        add_step(steps, frame, (IrStep){.op = ACE_OP_FETCH, .number = 2});
        return NULL;
    }
    if (plain && (word->kind == ACE_KIND_VARIABLE || word->kind == ACE_KIND_CREATE ||
                  (callee && word->kind == ACE_KIND_CHILD)))
        add_step(steps, frame, (IrStep){.op = ACE_OP_NUMBER, .word = word});
    if (callee && frame->unit->inlines && frame->unit->inlines[frame->next])
        return callee;
    if (callee)
        add_step(
            steps, frame,
            (IrStep){.callee = &callee->signature, .number = frame->next, .reenters = reenters});
    else if (!plain || (word->kind != ACE_KIND_VARIABLE && word->kind != ACE_KIND_CREATE))
        add_step(steps, frame, (IrStep){.word = word, .reenters = reenters});
    return NULL;
}

/* Turns the number that has just been spelled, and the CALL that follows it, into one step. */
static bool
spell_call(const AceUnits *units, const Frame *frame, GArray *steps)
{
    const AceStep *step = ace_flow_step(frame->unit->flow, frame->next);

    if (step->rom != ACE_ROM_CALL || frame->next == 0 || steps->len == 0)
        return false;

    IrStep *last = &g_array_index(steps, IrStep, steps->len - 1);
    const IrCode *code =
        last->op == ACE_OP_NUMBER && !ace_unit_called_by(units, step - 1)
            ? ace_code_calls_find(units->code_calls,
                                  last->number + (last->word ? last->word->parameters : 0))
            : NULL;
    if (code)
        *last = (IrStep){.op = ACE_OP_WORD, .code = code, .origin = last->origin};
    return code != NULL;
}

static void
spell_step(const AceUnits *units, const Frame *frame, GArray *steps)
{
    const AceFlow *flow = frame->unit->flow;
    const AceStep *step = ace_flow_step(flow, frame->next);
    const AceMachine *machine = &units->dictionary->machine;
    const AceWord *stored = ace_stores_find(units->dictionary, step);
    IrStep spelled = {.op = step->op,
                      .word = step->word,
                      .primitive = step->primitive,
                      .target = step->target,
                      .number = step->number};

    if (step->op == ACE_OP_EXIT)
        spelled = (IrStep){.op = ACE_OP_JUMP, .target = flow->steps->len};
    if (step->op == ACE_OP_NOTHING)
        spelled.number = step->rom == ACE_ROM_DOT_QUOTE ? step->operand : 0;
    if (stored)
        spelled = (IrStep){.op = ACE_OP_NUMBER, .word = stored};
    if (step->holder)
        spelled = (IrStep){.op = ACE_OP_NUMBER,
                           .word = step->holder,
                           .number = step->number - step->holder->parameters};
    if (step->op == ACE_OP_NOTHING && spelled.number != 0)
        spelled.string = machine->memory + spelled.number;
    if (step->op == ACE_OP_FLOAT) {
        add_step(steps, frame, (IrStep){.op = ACE_OP_NUMBER, .number = step->number});
        spelled =
            (IrStep){.op = ACE_OP_NUMBER, .number = ace_machine_peek16(machine, step->operand + 2)};
    }
    spelled.by_rom = units->by_rom;
    spelled.reenters = step->primitive && step->primitive->effect.doubt != ACE_DOUBT_NONE;
    if (step->op == ACE_OP_EXIT || ace_op_jumps(step->op))
        g_array_append_val(frame->jumps, steps->len);
    add_step(steps, frame, spelled);
}

static void
open_frame(GArray *frames, const AceUnit *unit)
{
    Frame frame = {unit, g_new(guint, unit->flow->steps->len + 1),
                   g_array_new(FALSE, FALSE, sizeof(guint)), 0};

    g_array_append_val(frames, frame);
}

static void
close_frame(GArray *frames, GArray *steps)
{
    Frame *frame = &g_array_index(frames, Frame, frames->len - 1);

    for (guint i = 0; i < frame->jumps->len; i++) {
        IrStep *jump = &g_array_index(steps, IrStep, g_array_index(frame->jumps, guint, i));

        jump->target = frame->starts[jump->target];
    }
    g_free(frame->starts);
    g_array_unref(frame->jumps);
    g_array_set_size(frames, frames->len - 1);
}

GArray *
ace_unit_spell(const AceUnits *units, const AceUnit *unit)
{
    GArray *steps = g_array_new(FALSE, FALSE, sizeof(IrStep));
    g_autoptr(GArray) frames = g_array_new(FALSE, FALSE, sizeof(Frame));

    for (open_frame(frames, unit); frames->len > 0;) {
        Frame *frame = &g_array_index(frames, Frame, frames->len - 1);
        const AceFlow *flow = frame->unit->flow;
        const AceUnit *taken = NULL;

        frame->starts[frame->next] = steps->len;
        if (frame->next == flow->steps->len) {
            close_frame(frames, steps);
            continue;
        }

        const AceStep *step = ace_flow_step(flow, frame->next);
        const IrSignature *delay = ace_unit_delay_at(frame->unit, frame->next);

        if (step->joins) /* so that two loops never share a head */
            add_step(steps, frame, (IrStep){.op = ACE_OP_NOTHING, .target = frame->next});
        if (frame->unit->hooked && frame->unit->hooks[frame->next])
            add_step(steps, frame,
                     (IrStep){.word = ace_hook_word(units->dictionary),
                              .number = step->operand - 2 - unit->word->code_field,
                              .reenters = true,
                              .hook = true});
        if (delay)
            add_step(steps, frame, (IrStep){.word = delay->word, .thread = delay});
        else if (step->word && !step->primitive)
            taken = spell_word(units, unit, frame, steps);
        else if (!spell_call(units, frame, steps))
            spell_step(units, frame, steps);
        frame->next++;
        if (taken)
            open_frame(frames, taken);
    }
    return steps;
}
