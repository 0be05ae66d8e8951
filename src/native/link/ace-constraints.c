#include "native/link/ace-constraints-private.h"

#include "dictionary/ace-contract.h"
#include "native/flow/ace-defining.h"
#include "native/flow/ace-returns.h"
#include "native/link/ace-arithmetic.h"

/* Whether @word is named after the DOES> or RUNS> of @user. */
static bool
is_named_later(const AceMarks *marks, const AceWord *user, const AceWord *word)
{
    const GArray *cells = marks->cells[user->index];
    bool is_later = false;

    for (guint i = 0; i < cells->len; i++) {
        const AceCell *cell = &g_array_index(cells, AceCell, i);

        is_later |= cell->value == ACE_CELL_DOES || cell->value == ACE_CELL_RUNS;
        if (is_later && cell->word == word)
            return true;
    }
    return false;
}

static bool
is_defining(const AceWord *word)
{
    for (guint i = 0; i < word->uses->len; i++) {
        if (ace_rom_words[ace_word_rom_id(word->uses->pdata[i])].defines)
            return true;
    }
    return word->immediate || word->kind == ACE_KIND_DEFINER || word->kind == ACE_KIND_COMPILER ||
           ace_defining_makes_word(word);
}

/* A helper is a colon word that only defining words and other helpers call. */
static void
find_helpers(AceConstraints *builder)
{
    const AceDictionary *dictionary = builder->marks->dictionary;

    for (guint i = dictionary->words->len; i-- > dictionary->first_user_word;) {
        const AceWord *word = ace_dictionary_word(dictionary, i);
        bool helps = word->kind == ACE_KIND_COLON && word->users->len > 0;

        for (guint n = 0; helps && n < word->users->len; n++) {
            const AceWord *user = word->users->pdata[n];

            helps = (ace_constraints_routine(builder, user, ACE_PART_OWN)->helps ||
                     is_defining(user)) &&
                    !is_named_later(builder->marks, user, word);
        }
        ace_constraints_routine(builder, word, ACE_PART_OWN)->helps = helps;
    }
}

AceConstraints *
ace_constraints_new(AceOperations *operations)
{
    AceConstraints *builder = g_new(AceConstraints, 1);

    *builder = (AceConstraints){
        operations, operations->marks, operations->graph,
        g_new0(Routine, operations->marks->dictionary->words->len * (gsize) ACE_PARTS)};
    find_helpers(builder);
    return builder;
}

void
ace_constraints_free(AceConstraints *builder)
{
    for (guint i = 0; i < builder->marks->dictionary->words->len * ACE_PARTS; i++) {
        g_clear_pointer(&builder->routines[i].flow, ace_flow_free);
        g_free(builder->routines[i].end);
    }
    g_free(builder->routines);
    g_free(builder);
}

/* Branches */

/* @shapes has one for each step that a branch has been seen to lead to. */
static void
branch(Pass *pass, AceShape **shapes, guint from, guint to)
{
    if (to <= from)
        ace_shape_close(shapes[to], pass->frame, &pass->shape);
    else if (shapes[to])
        ace_shape_join(shapes[to], pass->frame, &pass->shape);
    else
        shapes[to] = g_memdup2(&pass->shape, sizeof pass->shape);
}

/* A step that nothing is seen to lead to may be reached by a trick. */
static void
arrive(Pass *pass, AceShape **shape, const AceStep *step)
{
    if (*shape && pass->live)
        ace_shape_join(&pass->shape, pass->frame, *shape);
    else if (*shape)
        pass->shape = **shape;
    else if (!pass->live)
        pass->shape = (AceShape){.lost = true};
    pass->live = true;
    if (step->heads_loop) {
        ace_shape_open(&pass->shape, pass->frame);
        g_free(*shape);
        *shape = g_memdup2(&pass->shape, sizeof pass->shape);
    }
}

static bool
is_tested_copy(const AceStep *step)
{
    return step->rom == ACE_ROM_QUESTION_DUP && step[1].op == ACE_OP_TEST && !step[1].joins;
}

/* "?DUP 0= IF" */
static bool
is_negated_copy(const AceStep *step)
{
    return step->rom == ACE_ROM_QUESTION_DUP && step[1].rom == ACE_ROM_ZERO_EQUALS &&
           !step[1].joins && step[2].op == ACE_OP_TEST && !step[2].joins;
}

/* What is left on the return stack is returned to. */
static void
leave(Pass *pass)
{
    while (pass->shape.return_depth > 0) {
        AceTerm term = pass->shape.returns[--pass->shape.return_depth];

        ace_points_to_use(pass->builder->graph, ace_term_node(pass->builder->graph, term),
                          ACE_USE_JUMP);
        pass->frame->digs = true;
        if (pass->shape.return_depth > 0)
            ace_term_untrack(pass->builder->graph, term);
    }
}

/* What the loop that starts after the step @index adds to its counter, or 0 if that is not known.
 */
static int
find_loop_step(const AceFlow *flow, guint index)
{
    int amount = 0;

    for (guint i = index + 1; i < flow->steps->len; i++) {
        const AceStep *step = ace_flow_step(flow, i);

        if (step->target != index + 1 || (step->op != ACE_OP_LOOP && step->op != ACE_OP_PLUS_LOOP))
            continue;
        if (step->op == ACE_OP_LOOP)
            amount = 1;
        else if (step[-1].op == ACE_OP_NUMBER && !step->joins)
            amount = (gint16) step[-1].number;
        break;
    }
    return amount;
}

/* Gives the index of the last step that it took. The shape of all ways out goes after the rest. */
static guint
build_step(Pass *pass, const AceFlow *flow, AceShape **shapes, guint index)
{
    const AceStep *step = ace_flow_step(flow, index);
    AceShape *shape = &pass->shape;

    if (is_tested_copy(step)) {
        AceTerm copy = ace_shape_pop(shape, pass->frame);

        branch(pass, shapes, ++index, step[1].target);
        ace_shape_push(shape, pass->frame, copy);
    } else if (is_negated_copy(step)) {
        ace_shape_push(shape, pass->frame, ace_shape_pop(shape, pass->frame));
        branch(pass, shapes, index += 2, step[2].target);
        ace_shape_pop(shape, pass->frame);
    } else if (step->op == ACE_OP_DO) {
        AceTerm start = ace_shape_pop(shape, pass->frame);
        AceTerm limit = ace_shape_pop(shape, pass->frame);

        ace_shape_push_return(shape, pass->frame, limit);
        ace_shape_push_return(shape, pass->frame,
                              ace_arithmetic_count(pass->builder->marks, pass->builder->graph,
                                                   limit, start, find_loop_step(flow, index)));
    } else if (ace_op_jumps(step->op)) {
        if (step->op == ACE_OP_TEST || step->op == ACE_OP_PLUS_LOOP)
            ace_shape_pop(shape, pass->frame);
        branch(pass, shapes, index, step->target);
        if (step->op == ACE_OP_LOOP || step->op == ACE_OP_PLUS_LOOP)
            shape->return_depth -= MIN(shape->return_depth, 2);
        pass->live = step->op != ACE_OP_JUMP;
    } else if (step->op == ACE_OP_EXIT) {
        leave(pass);
        branch(pass, shapes, index, flow->steps->len);
        pass->live = false;
    } else {
        ace_constraints_run_step(pass, step);
    }
    return index;
}

/* Words */

static void
untrack_inputs(const AceConstraints *builder, const AceFrame *frame)
{
    for (guint i = frame->tangled ? 0 : frame->first_untracked; i < ACE_SHAPE_CELLS; i++) {
        ace_term_untrack(builder->graph, ace_term_of(frame->inputs[i]));
        if (frame->tangled && frame->inputs[i])
            ace_term_send(builder->graph, ace_term_of(ace_points_to_untracked(builder->graph)),
                          frame->inputs[i]);
    }
}

/* Whether it only marks a place or ends a thread, after a step that does not return. */
static bool
is_dead(const Pass *pass, const AceStep *step, const AceShape *shape)
{
    return !pass->live && !shape && !step->heads_loop &&
           (step->op == ACE_OP_NOTHING || step->op == ACE_OP_JUMP || step->op == ACE_OP_EXIT ||
            step->cell == G_MAXUINT);
}

static void
build_routine(AceConstraints *builder, Routine *routine, AceUser user)
{
    const AceFlow *flow = routine->flow;
    g_autofree AceShape **shapes = g_new0(AceShape *, flow->steps->len + 1);
    AceFrame *frame = &routine->frame;
    Pass pass = {builder, frame, .shape.lost = !user.word, .live = true};

    *frame = (AceFrame){builder->graph, user.word, .first_untracked = ACE_SHAPE_CELLS,
                        .fixed_returns = !ace_flow_alters_loops_returns(flow)};
    ace_constraints_set_user(builder, user);
    for (guint i = 0; i < flow->steps->len; i++) {
        if (is_dead(&pass, ace_flow_step(flow, i), shapes[i]))
            continue;
        user.cell = ace_flow_step(flow, i)->operand - 2;
        ace_constraints_set_user(builder, user);
        arrive(&pass, &shapes[i], ace_flow_step(flow, i));
        i = build_step(&pass, flow, shapes, i);
    }
    if (pass.live)
        branch(&pass, shapes, 0, flow->steps->len);
    routine->end = shapes[flow->steps->len];
    if (!routine->end && frame->leaves_early)
        routine->end = g_new0(AceShape, 1);
    if (routine->end && (frame->tangled || frame->digs || frame->leaves_early))
        ace_shape_lose(routine->end, frame);
    if (frame->tangled || (routine->end && routine->end->lost))
        frame->first_untracked = MIN(frame->first_untracked, ACE_SHAPE_CELLS - 1);
    untrack_inputs(builder, frame);
    for (guint i = 0; i < flow->steps->len; i++)
        g_free(shapes[i]);
}

static guint
measure_inline(const AceConstraints *builder, const Routine *routine)
{
    guint length = 0;

    for (const AceStep *step = ace_flow_step(routine->flow, 0); length < LONGEST_INLINE; step++) {
        const Routine *callee = ace_constraints_callee(builder, step);

        if (ace_op_jumps(step->op) || step->op == ACE_OP_DO || step->op == ACE_OP_DAMAGED ||
            routine->frame.digs || routine->frame.leaves_early || (callee && !callee->done))
            return 0;
        length += 1 + (callee ? callee->length : 0);
        if (step->op == ACE_OP_EXIT)
            return length <= LONGEST_INLINE ? length : 0;
    }
    return 0;
}

static bool
compiles(const AceWord *word, const AceFlow *flow)
{
    for (guint i = 0; i < flow->steps->len; i++) {
        const AceStep *step = ace_flow_step(flow, i);

        if (ace_rom_words[step->rom].defines ||
            (step->word && step->word->kind == ACE_KIND_DEFINER))
            return true;
    }
    return flow->part == ACE_PART_OWN &&
           (word->immediate || word->kind != ACE_KIND_COLON || ace_defining_makes_word(word));
}

static void
open_routine(const AceConstraints *builder, const Routine *routine, bool escapes)
{
    for (guint i = 0; i < ACE_SHAPE_CELLS && routine->frame.inputs[i]; i++)
        ace_term_send(builder->graph, ace_term_of(ace_points_to_untracked(builder->graph)),
                      routine->frame.inputs[i]);
    for (guint i = 0; routine->end && i < routine->end->depth; i++) {
        ace_term_untrack(builder->graph, routine->end->data[i]);
        if (escapes)
            ace_points_to_use(builder->graph, ace_term_node(builder->graph, routine->end->data[i]),
                              ACE_USE_ESCAPE);
    }
}

void
ace_constraints_add_word(AceConstraints *builder, const AceWord *word, AcePart first)
{
    for (AcePart part = first; part < ACE_PARTS; part++) {
        Routine *routine = ace_constraints_routine(builder, word, part);

        routine->flow =
            ace_flow_copy(ace_expansion_of(builder->marks->expansion, word, part)->flow);
        if (!routine->flow)
            continue;
        build_routine(builder, routine,
                      (AceUser){word, word, .compiles = compiles(word, routine->flow),
                                .helps = routine->helps});
        routine->length = measure_inline(builder, routine);
        routine->done = true;
        if (routine->open)
            open_routine(builder, routine, false);
    }
}

static void
build_loose(AceConstraints *builder, AceFlow *flow, bool escapes)
{
    Routine routine = {.flow = flow};

    build_routine(builder, &routine, (AceUser){0});
    open_routine(builder, &routine, escapes);
    g_free(routine.end);
}

void
ace_constraints_open_word(AceConstraints *builder, const AceWord *word, bool escapes)
{
    g_autoptr(AceFlow) flow = ace_flow_new(ACE_PART_OWN);
    AceStep steps[] = {ace_step_for_word(word, ACE_PART_OWN), {.op = ACE_OP_EXIT}};
    const Routine *routine = ace_constraints_routine(builder, word, ACE_PART_OWN);

    if (routine->flow) {
        open_routine(builder, routine, escapes);
        return;
    }
    g_array_append_vals(flow->steps, steps, G_N_ELEMENTS(steps));
    ace_flow_finish(flow);
    build_loose(builder, flow, escapes);
}

void
ace_constraints_add_text(AceConstraints *builder, AceFlow *flow)
{
    build_loose(builder, flow, true);
}
