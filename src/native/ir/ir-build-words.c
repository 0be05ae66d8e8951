/* The steps that do not branch. Arithmetic becomes nodes by its formula, and a stack word only
 * rearranges the nodes that are held. Any other word is run as a thread, after the cells that it
 * may look at have been pushed to the Ace's stack. */
#include "native/ir/ir-build-private.h"

#include "native/ir/ir-fold.h"

/* The stacks */

static IrNode *
add_effect(Builder *builder, IrOp op, IrNode *first, IrNode *second)
{
    return ir_append(builder->function, builder->path.block, op, first, second, NULL);
}

void
ir_builder_flush(Builder *builder, Path *path, guint kept)
{
    if (path->depth <= kept)
        return;

    guint count = path->depth - kept;
    for (guint i = 0; i < count; i++)
        ir_append(builder->function, path->block, IR_PUSH, path->data[i], NULL, NULL);
    for (guint i = 0; i < kept; i++)
        path->data[i] = path->data[count + i];
    path->depth = kept;
    builder->uses_stack = true;
}

void
ir_builder_push(Builder *builder, IrNode *value)
{
    ir_builder_flush(builder, &builder->path, MOST_HELD - 1);
    builder->path.data[builder->path.depth++] = value;
}

/* Has the top @count cells as values. The word is sure to need the top @surely. */
static IrNode **
hold_some(Builder *builder, guint count, guint surely)
{
    Path *path = &builder->path;

    for (; path->depth < count; path->depth++) {
        for (guint i = path->depth; i > 0; i--)
            path->data[i] = path->data[i - 1];
        path->data[0] = add_effect(builder, IR_POP, NULL, NULL);
        builder->uses_stack = true;
    }
    path->untouched = MIN(path->untouched, path->depth - surely);
    builder->least_untouched = MIN(builder->least_untouched, path->depth - count);
    return path->data + path->depth - count;
}

static IrNode **
hold(Builder *builder, guint count)
{
    return hold_some(builder, count, count);
}

IrNode *
ir_builder_pop(Builder *builder)
{
    IrNode *top = *hold(builder, 1);

    builder->path.depth--;
    return top;
}

void
ir_builder_check(Builder *builder)
{
    builder->most_unchecked = MAX(builder->most_unchecked, builder->path.untouched);
}

static void
push_return(Builder *builder, IrNode *value)
{
    if (builder->path.return_depth == IR_MAX_RETURNS)
        builder->failed = true;
    else
        builder->path.returns[builder->path.return_depth++] = value;
}

/* Calls */

static void
stop(Builder *builder)
{
    ir_builder_check(builder);
    add_effect(builder, IR_STOP, NULL, NULL);
    builder->path.block = NULL;
}

static void
add_thread(Builder *builder, const IrStep *step)
{
    IrNode *node = add_effect(builder, IR_THREAD, NULL, NULL);

    node->word = step->word;
    node->number = step->word && !step->hook ? 0 : step->number;
    node->reenters = step->reenters;
    builder->checks = true;
    ir_builder_check(builder);
}

static void
expose_stack(Builder *builder)
{
    ir_builder_flush(builder, &builder->path, 0);
    builder->uses_stack = true;
}

static void
run_unknown(Builder *builder, const IrStep *step)
{
    expose_stack(builder);
    add_thread(builder, step);
}

/* It sees only its own inputs, so the cells beneath need not be on the Ace's stack. */
static void
run_known(Builder *builder, const IrStep *step)
{
    const IrSignature *thread = step->thread;
    guint takes = thread ? thread->takes : (guint) step->primitive->effect.outcomes[0].takes;
    guint gives = thread ? thread->gives : (guint) step->primitive->effect.outcomes[0].gives;
    IrNode *results[IR_MAX_CELLS];

    if (builder->path.depth < takes) {
        run_unknown(builder, step);
        return;
    }

    IrNode **inputs = hold(builder, takes);
    for (guint i = 0; i < takes; i++)
        add_effect(builder, IR_PUSH, inputs[i], NULL);
    builder->path.depth -= takes;
    add_thread(builder, step);
    for (guint i = gives; i-- > 0;)
        results[i] = add_effect(builder, IR_POP, NULL, NULL);
    for (guint i = 0; i < gives; i++)
        ir_builder_push(builder, results[i]);
}

/* The cells that the code would pop first go in its registers, and the rest on the Ace's stack. */
static void
run_code(Builder *builder, const IrCode *code)
{
    IrFunction *function = builder->function;
    IrNode *cells[IR_MAX_CELLS] = {NULL};
    IrNode *bytes[IR_CODE_RETURNS] = {NULL};
    guint rest = code->takes - code->popped;

    for (guint i = 0; i < code->popped; i++)
        cells[i] = ir_builder_pop(builder);
    for (guint i = 0; i < IR_CODE_RETURNS; i++) {
        if (code->holds[i] != 0)
            bytes[i] = ir_make_with(function, builder->path.block, IR_SHR,
                                    cells[(code->holds[i] - 1) / 2], code->holds[i] % 2 ? 0 : 8);
    }
    if (builder->path.depth < rest) {
        expose_stack(builder);
    } else {
        for (guint i = 0; i < rest; i++)
            add_effect(builder, IR_PUSH, hold(builder, rest)[i], NULL);
        builder->path.depth -= rest;
    }

    IrNode *node =
        add_effect(builder, IR_THREAD, ir_address(function, code->word, code->offset), NULL);
    node->word = code->word;
    node->number = code->returns << IR_CODE_RETURNS;
    for (guint i = 0; i < IR_CODE_RETURNS; i++) {
        if (bytes[i])
            ir_node_add_input(node, bytes[i]);
        node->number |= (bytes[i] != NULL) << i;
    }
    builder->checks |= !code->returns;
    if (!code->returns)
        ir_builder_check(builder);
    for (guint i = code->gives; i-- > 0;)
        cells[i] = add_effect(builder, IR_POP, NULL, NULL);
    for (guint i = 0; i < code->gives; i++)
        ir_builder_push(builder, cells[i]);
}

static void
call(Builder *builder, const IrStep *step)
{
    const IrSignature *callee = step->callee;
    bool borrows = builder->path.depth < callee->takes && callee->surely_takes < callee->takes;
    IrNode *results[IR_MAX_CELLS];

    if (callee->deep)
        expose_stack(builder);
    hold_some(builder, callee->takes, callee->surely_takes);

    IrNode *node = add_effect(builder, IR_CALL, NULL, NULL);
    node->callee = callee;
    node->number = step->number;
    node->reenters = step->reenters;
    for (guint i = 0; i < callee->takes; i++)
        ir_node_add_input(node, builder->path.data[--builder->path.depth]);
    builder->checks |= callee->checks;
    if (callee->checks)
        ir_builder_check(builder);
    for (guint i = 0; i < callee->gives; i++) {
        results[i] = add_effect(builder, IR_RESULT, NULL, NULL);
        results[i]->number = i;
    }
    for (guint i = callee->gives; i-- > 0;)
        ir_builder_push(builder, results[i]);
    if (borrows) /* cells that may not have been there */
        expose_stack(builder);
    if (callee->stops)
        stop(builder);
}

void
ir_builder_call_routine(Builder *builder, AceRoutine routine)
{
    const AceRoutineInfo *info = ace_routine_info(routine);
    IrNode **inputs = hold(builder, info->takes);
    IrNode *node = add_effect(builder, IR_ROUTINE, NULL, NULL);
    IrNode *results[ACE_ROUTINE_OUTPUTS];
    guint gives = info->gives;

    node->number = routine;
    for (guint i = 0; i < info->takes; i++)
        ir_node_add_input(node, inputs[i]);
    builder->path.depth -= info->takes;
    for (guint i = 0; i < gives; i++) {
        results[i] = add_effect(builder, IR_RESULT, node, NULL);
        results[i]->number = i;
    }
    for (guint i = 0; i < gives; i++)
        ir_builder_push(builder, results[i]);
}

/* The ROM's words */

static void
apply_formula(Builder *builder, const char *formula, guint takes)
{
    IrNode *inputs[IR_MAX_CELLS] = {NULL};
    IrNode *stack[IR_MAX_CELLS] = {NULL};
    guint depth = 0;

    for (guint i = takes; i-- > 0;)
        inputs[i] = ir_builder_pop(builder);
    for (const char *sign = formula; *sign; sign++) {
        if (g_ascii_islower(*sign))
            stack[depth++] = inputs[*sign - 'a'];
        if (g_ascii_isdigit(*sign))
            stack[depth++] = ir_const(builder->function, *sign - '0');
        for (IrOp op = IR_ADD; op < IR_LOAD; op++) {
            guint count = op == IR_SELECT || op >= IR_LONG_DIV ? 3 : 2;

            if (ir_signs[op] != *sign || depth < count)
                continue;
            depth -= count;
            stack[depth] = ir_make3(builder->function, builder->path.block, op, stack[depth],
                                    stack[depth + 1], count == 3 ? stack[depth + 2] : NULL);
            depth++;
        }
    }
    for (guint i = 0; i < depth; i++)
        ir_builder_push(builder, stack[i]);
}

/* @takes is as for ace_primitive_shuffle(). */
static void
shuffle(Builder *builder, const IrStep *step, guint takes)
{
    IrNode *cells[MOST_HELD + 1];

    memcpy(cells, hold(builder, takes), takes * sizeof(IrNode *));
    builder->path.depth -= takes;

    guint gives = ace_primitive_shuffle(step->primitive, cells, sizeof(IrNode *), takes);
    for (guint i = 0; i < gives; i++)
        ir_builder_push(builder, cells[i]);
}

static void
run_primitive(Builder *builder, const IrStep *step)
{
    AceRomId id = step->primitive->id;

    if (ir_builder_do_own(builder, step))
        return;
    if (step->primitive->moves) {
        shuffle(builder, step, step->primitive->effect.takes);
    } else if (ace_rom_words[id].formula) {
        apply_formula(builder, ace_rom_words[id].formula, step->primitive->effect.takes);
    } else if (id == ACE_ROM_IN) {
        ir_builder_push(builder, add_effect(builder, IR_IN, ir_builder_pop(builder), NULL));
    } else if (id == ACE_ROM_OUT) {
        IrNode *port = ir_builder_pop(builder);
        add_effect(builder, IR_OUT, port, ir_builder_pop(builder));
    } else if (ace_rom_words[id].self_contained) {
        run_known(builder, step);
    } else if (id == ACE_ROM_ABORT) { /* which empties the stack */
        bool checked = builder->checks;

        add_thread(builder, step);
        stop(builder);
        /* The layer's errors, such as for dividing by 0, do not put each caller's cells there. */
        if (step->origin && step->origin->standard)
            builder->checks = checked;
    } else {
        run_unknown(builder, step);
        if (ace_rom_words[id].never_returns)
            stop(builder);
    }
}

static void
reach_down(Builder *builder, const IrStep *step)
{
    Path *path = &builder->path;
    const IrNode *top = path->depth > 0 ? path->data[path->depth - 1] : NULL;
    guint place = top && ir_is_number(top) ? top->number : 0;

    if (place < 1 || place > MAX(path->depth - 1, IR_MAX_CELLS)) {
        run_unknown(builder, step);
        return;
    }
    path->depth--;
    shuffle(builder, step, place);
}

static void
use_returns(Builder *builder, const IrStep *step)
{
    Path *path = &builder->path;
    guint down = step->op == ACE_OP_LEAVE ? 1 : step->number;

    if (down >= path->return_depth) {
        builder->failed = true;
        return;
    }

    IrNode *value = path->returns[path->return_depth - 1 - down];
    if (step->op == ACE_OP_LEAVE)
        path->returns[path->return_depth - 1] = value;
    else
        ir_builder_push(builder, value);
    path->return_depth -= step->op == ACE_OP_FROM_RETURN;
}

static void
use_memory(Builder *builder, const IrStep *step)
{
    IrNode *address = ir_builder_pop(builder);
    IrNode *node = step->op == ACE_OP_FETCH
                       ? add_effect(builder, IR_LOAD, address, NULL)
                       : add_effect(builder, IR_STORE, address, ir_builder_pop(builder));

    node->number = step->number;
    if (step->op == ACE_OP_FETCH)
        ir_builder_push(builder, node);
}

void
ir_builder_do(Builder *builder, const IrStep *step)
{
    IrNode *top = NULL;

    switch (step->op) {
    case ACE_OP_NOTHING:
        if (step->number != 0 && !ir_builder_print_string(builder, step))
            add_thread(builder, step);
        break;
    case ACE_OP_NUMBER:
        ir_builder_push(builder, ir_address(builder->function, step->word, step->number));
        break;
    case ACE_OP_DO:
        top = ir_builder_pop(builder);
        push_return(builder, ir_builder_pop(builder));
        push_return(builder, top);
        break;
    case ACE_OP_TO_RETURN: push_return(builder, ir_builder_pop(builder)); break;
    case ACE_OP_LEAVE:
    case ACE_OP_FROM_RETURN:
    case ACE_OP_COPY_RETURN: use_returns(builder, step); break;
    case ACE_OP_PICK:
    case ACE_OP_ROLL: reach_down(builder, step); break;
    case ACE_OP_FETCH:
    case ACE_OP_STORE: use_memory(builder, step); break;
    case ACE_OP_DAMAGED: builder->failed = true; break;
    default:
        if (step->callee)
            call(builder, step);
        else if (step->code)
            run_code(builder, step->code);
        else if (step->primitive)
            run_primitive(builder, step);
        else if (step->thread && !step->thread->deep)
            run_known(builder, step);
        else
            run_unknown(builder, step);
        if (step->thread && step->thread->stops)
            stop(builder);
    }
}
