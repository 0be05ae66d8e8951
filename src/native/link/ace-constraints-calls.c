/* The constraints for what a step pushes and calls. */
#include "native/link/ace-constraints-private.h"

#include "native/flow/ace-stores.h"

Routine *
ace_constraints_routine(const AceConstraints *builder, const AceWord *word, AcePart part)
{
    return &builder->routines[word->index * ACE_PARTS + part];
}

void
ace_constraints_set_user(AceConstraints *builder, AceUser user)
{
    builder->operations->user = user;
    ace_points_to_set_user(builder->graph, user);
}

Routine *
ace_constraints_callee(const AceConstraints *builder, const AceStep *step)
{
    const AceWord *word = step->word;

    if (!word || step->op != ACE_OP_WORD)
        return NULL;
    if (word->definer)
        return ace_constraints_routine(builder, word->definer, ACE_PART_LATER);
    return ace_word_is_threaded(word) ? ace_constraints_routine(builder, word, step->part) : NULL;
}

static void
push(Pass *pass, AceTerm term)
{
    ace_shape_push(&pass->shape, pass->frame, term);
}

static AceTerm
address_in(const AceWord *word, guint16 address)
{
    return (AceTerm){.number = address, .word = word->index, .known = true};
}

/* An input that comes back, even with a number added, is this caller's own. */
static AceTerm
find_output(const Routine *callee, AceTerm output, const AceTerm *inputs, guint count)
{
    for (guint i = 0; i < count && !output.known && output.range.span == 0; i++) {
        if (output.node == callee->frame.inputs[i] && !(callee->frame.altered & 1U << i)) {
            AceTerm own = inputs[i];

            own.number += output.number;
            return own;
        }
    }
    return output;
}

static void
call(Pass *pass, Routine *callee)
{
    AceTerm inputs[ACE_SHAPE_CELLS];
    guint count = 0;

    if (!callee->done || !callee->flow) {
        callee->open = true;
        ace_shape_lose(&pass->shape, pass->frame);
        return;
    }
    for (; count < ACE_SHAPE_CELLS && callee->frame.inputs[count]; count++) {
        inputs[count] = ace_shape_pop(&pass->shape, pass->frame);
        ace_term_send(pass->builder->graph, inputs[count], callee->frame.inputs[count]);
    }
    for (guint i = 0; callee->frame.digs && i < pass->shape.return_depth; i++)
        ace_term_untrack(pass->builder->graph, pass->shape.returns[i]);

    for (guint i = 0; callee->frame.first_untracked < ACE_SHAPE_CELLS && i < pass->shape.depth; i++)
        ace_term_untrack(pass->builder->graph, pass->shape.data[i]);

    /* One that returns by a way of its own may return from this word too. */
    if (callee->frame.digs)
        pass->frame->leaves_early = true;
    if (!callee->end || callee->end->lost) {
        if (callee->frame.first_untracked < ACE_SHAPE_CELLS || callee->frame.digs)
            ace_shape_lose(&pass->shape, pass->frame);
        pass->live = callee->end || callee->frame.digs;
    }
    for (guint i = count; callee->end && !callee->end->lost && i-- > callee->end->taken;)
        push(pass,
             callee->frame.altered & 1U << i ? ace_term_of(callee->frame.inputs[i]) : inputs[i]);
    for (guint i = 0; callee->end && i < callee->end->depth; i++)
        push(pass, find_output(callee, callee->end->data[i], inputs, count));
}

static void
push_operand(Pass *pass, const AceWord *holder, guint16 address)
{
    AceNode node = ace_points_to_add_node(pass->builder->graph);

    ace_points_to_add(pass->builder->graph, node,
                      (AceProvenance){address, holder->index, .from = ACE_FROM_OPERAND});
    push(pass, ace_term_of(node));
}

/* All that a word does before any thread of its runs. */
static void
enter(Pass *pass, const AceStep *step, const AceWord *holder)
{
    const AceWord *word = step->word;
    AceConstraints *builder = pass->builder;

    if (step->part == ACE_PART_LATER && holder) {
        push_operand(pass, holder, step->operand);
    } else if (word->kind == ACE_KIND_CONSTANT) {
        push(pass, ace_term_number(
                       ace_machine_peek16(&builder->marks->dictionary->machine, word->parameters)));
    } else if (word->kind == ACE_KIND_CODE) {
        ace_operations_run_code(
            builder->operations,
            ace_machine_peek16(&builder->marks->dictionary->machine, word->code_field),
            &pass->shape, pass->frame);
    } else if (word->kind == ACE_KIND_ROM) {
        ace_shape_lose(&pass->shape, pass->frame);
    } else if (ace_word_holds_data(word)) {
        push(pass, address_in(word, word->parameters));
    }
}

/* Takes a step that is no branch and no call. @holder has it in its thread. */
static void
take_step(Pass *pass, const AceStep *step, const AceWord *holder)
{
    if (step->primitive) {
        pass->live = ace_operations_run(pass->builder->operations, step->primitive, &pass->shape,
                                        pass->frame);
    } else if (step->holder) {
        push_operand(pass, step->holder, step->number);
    } else if (step->op == ACE_OP_NUMBER) {
        const AceWord *word =
            step->word ? step->word : ace_stores_find(pass->builder->marks->dictionary, step);

        push(pass, word ? address_in(word, step->number) : ace_term_number(step->number));
    } else if (step->op == ACE_OP_FLOAT) {
        push(pass, ace_term_of(ACE_NO_NODE));
        push(pass, ace_term_of(ACE_NO_NODE));
    } else if (step->op == ACE_OP_WORD) {
        enter(pass, step, holder);
    } else if (step->op != ACE_OP_NOTHING) {
        ace_shape_lose(&pass->shape, pass->frame);
    }
}

void
ace_constraints_run_step(Pass *pass, const AceStep *step)
{
    struct {
        const AceStep *next;
        const AceWord *holder;
    } callers[LONGEST_INLINE + 1] = {{0}};
    const AceWord *holder = pass->frame->word;
    AceUser user = pass->builder->operations->user;
    guint depth = 0;

    do {
        Routine *callee = ace_constraints_callee(pass->builder, step);

        if (step->op == ACE_OP_EXIT && depth > 0) {
            step = callers[--depth].next;
            holder = callers[depth].holder;
            continue;
        }
        user.holder = holder;
        user.depth = pass->shape.depth;
        ace_constraints_set_user(pass->builder, user);
        take_step(pass, step, holder);
        if (callee && callee->length > 0) {
            callers[depth].next = step + 1;
            callers[depth++].holder = holder;
            holder = callee->frame.word;
            step = ace_flow_step(callee->flow, 0);
            continue;
        }
        if (callee)
            call(pass, callee);
        step++;
    } while (depth > 0 && pass->live);
}
