/* Builds SSA form by symbolic execution, in one pass over the steps. A path holds a node for each
 * cell of both stacks. Where paths meet, and at the head of a loop, a cell that may differ gets a
 * phi. If a loop comes round with fewer cells than its head holds, the pass starts again. */
#include "native/ir/ir-build-private.h"

#include "native/ir/ir-fold.h"
#include "native/ir/ir-order.h"

static const IrStep *
step_at(const Builder *builder, guint index)
{
    return &g_array_index(builder->steps, IrStep, index);
}

static bool
is_word(const IrStep *step, AceRomId id)
{
    return step->primitive && step->primitive->id == id;
}

/* A cell of either stack, counting the data stack first. */
static IrNode **
cell_of(Path *path, guint index)
{
    return index < path->depth ? &path->data[index] : &path->returns[index - path->depth];
}

/* Jumps */

static void
close_loop(Builder *builder, Path *path, guint target)
{
    Path *head = builder->heads[target];

    if (!head || head->return_depth != path->return_depth) {
        builder->failed = true;
    } else if (path->depth < head->depth) {
        builder->most_held[target] = path->depth;
        builder->again = builder->uses_stack = true;
    } else {
        ir_builder_flush(builder, path, head->depth);
        ir_builder_check(builder);
        for (guint i = 0; i < head->depth + head->return_depth; i++)
            ir_node_add_input(*cell_of(head, i), *cell_of(path, i));
        ir_jump(builder->function, path->block, head->block);
    }
}

/* Takes a step whose outcome is known on this path, and gives the next; or else gives @at. */
static guint
skip_step(Builder *builder, Path *path, guint at)
{
    const IrStep *step = step_at(builder, at);
    IrNode *top = path->depth > 0 ? path->data[path->depth - 1] : NULL;
    bool known = top && (ir_is_number(top) || top == path->true_value);

    if (step->op == ACE_OP_NOTHING && step->number == 0)
        return at + 1;
    if (step->op == ACE_OP_JUMP)
        return step->target;
    if (step->op == ACE_OP_TEST && known && step->target != at) {
        path->depth--;
        return ir_is(top, 0) ? step->target : at + 1;
    }
    if (is_word(step, ACE_ROM_ZERO_EQUALS) && known) {
        path->data[path->depth - 1] = ir_const(builder->function, ir_is(top, 0));
        return at + 1;
    }
    if (step->op == ACE_OP_LOOP && path->return_depth >= 2 &&
        path->returns[path->return_depth - 1] == path->returns[path->return_depth - 2]) {
        path->return_depth -= 2; /* after LEAVE */
        return at + 1;
    }
    return at;
}

/* Sends a copy of the path, in @block, on from the step @from to @target. */
static void
send(Builder *builder, IrBlock *block, guint from, guint target)
{
    Path *path = g_memdup2(&builder->path, sizeof *path);

    path->block = block;
    while (target > from && target < builder->steps->len &&
           builder->most_held[target] == G_MAXUINT) {
        from = target;
        target = skip_step(builder, path, from);
        if (target == from) {
            from--;
            break;
        }
    }
    if (target <= from) {
        close_loop(builder, path, target);
        g_free(path);
        return;
    }
    if (!builder->arrivals[target])
        builder->arrivals[target] = g_ptr_array_new_with_free_func(g_free);
    g_ptr_array_add(builder->arrivals[target], path);
}

/* Gives the block in which @flag is @away, or NULL, and goes on in the other. */
static IrBlock *
fork_path(Builder *builder, IrNode *flag, bool away)
{
    IrBlock *from = builder->path.block;

    if (ir_is_number(flag) || flag == builder->path.true_value) {
        if (ir_is(flag, 0) == away)
            return NULL;
        builder->path.block = NULL;
        return from;
    }

    IrBlock *leaving = ir_block_new(builder->function, NULL);
    IrBlock *staying = ir_block_new(builder->function, NULL);

    ir_branch(builder->function, from, flag, away ? leaving : staying, away ? staying : leaving);
    builder->path.block = staying;
    return leaving;
}

static void
end_loop(Builder *builder, guint at, IrNode *step)
{
    Path *path = &builder->path;

    if (path->return_depth < 2) {
        builder->failed = true;
        return;
    }

    IrNode **counter = &path->returns[path->return_depth - 1];
    IrNode *old = *counter;

    *counter = ir_make(builder->function, path->block, IR_ADD, old, step);

    IrBlock *back = fork_path(
        builder, ir_make3(builder->function, path->block, IR_GOES_ON, old, step, counter[-1]),
        true);
    if (back)
        send(builder, back, at, step_at(builder, at)->target);
    path->return_depth -= 2;
}

static void
duplicate_if_true(Builder *builder, guint at)
{
    Path *path = &builder->path;
    IrNode *value = ir_builder_pop(builder);
    IrBlock *zero = fork_path(builder, value, false);

    ir_builder_push(builder, ir_const(builder->function, 0));
    if (zero)
        send(builder, zero, at, at + 1);
    path->data[path->depth - 1] = path->true_value = value;
    if (path->block)
        ir_builder_push(builder, value);
}

static void
take_step(Builder *builder, guint at)
{
    const IrStep *step = step_at(builder, at);
    IrBlock *away = NULL;

    builder->function->origin = step->origin;
    if (step->op == ACE_OP_JUMP)
        away = g_steal_pointer(&builder->path.block);
    else if (step->op == ACE_OP_TEST)
        away = fork_path(builder, ir_builder_pop(builder), false);
    else if (step->op == ACE_OP_LOOP)
        end_loop(builder, at, ir_const(builder->function, 1));
    else if (step->op == ACE_OP_PLUS_LOOP)
        end_loop(builder, at, ir_builder_pop(builder));
    else if (is_word(step, ACE_ROM_QUESTION_DUP))
        duplicate_if_true(builder, at);
    else
        ir_builder_do(builder, step);
    if (away)
        send(builder, away, at, step->target);
}

/* Joins */

static void
join(Builder *builder, const GPtrArray *paths)
{
    Path *path = &builder->path;
    guint depth = MOST_HELD;

    for (guint i = 0; i < paths->len; i++)
        depth = MIN(depth, ((Path *) paths->pdata[i])->depth);
    for (guint i = 0; i < paths->len; i++)
        ir_builder_flush(builder, paths->pdata[i], depth);
    *path = *(Path *) paths->pdata[0];
    path->block = ir_block_new(builder->function, NULL);
    for (guint i = 0; i < paths->len; i++) {
        const Path *other = paths->pdata[i];

        builder->failed |= other->return_depth != path->return_depth;
        path->untouched = MAX(path->untouched, other->untouched);
        if (other->true_value != path->true_value)
            path->true_value = NULL;
        ir_jump(builder->function, other->block, path->block);
    }
    for (guint cell = 0; !builder->failed && cell < depth + path->return_depth; cell++) {
        bool differs = false;

        for (guint i = 0; i < paths->len; i++)
            differs |= *cell_of(paths->pdata[i], cell) != *cell_of(path, cell);
        if (differs)
            *cell_of(path, cell) = ir_add_phi(builder->function, path->block);
        for (guint i = 0; differs && i < paths->len; i++)
            ir_node_add_input(*cell_of(path, cell), *cell_of(paths->pdata[i], cell));
    }
}

static void
open_loop(Builder *builder, guint at)
{
    Path *path = &builder->path;
    IrBlock *head = ir_block_new(builder->function, NULL);

    ir_builder_flush(builder, path, builder->most_held[at]);
    ir_jump(builder->function, path->block, head);
    path->block = head;
    head->step = at;
    for (guint i = 0; i < path->depth + path->return_depth; i++) {
        IrNode *phi = ir_add_phi(builder->function, head);

        ir_node_add_input(phi, *cell_of(path, i));
        *cell_of(path, i) = phi;
    }
    builder->heads[at] = g_memdup2(path, sizeof *path);
}

static void
arrive(Builder *builder, guint at)
{
    g_autoptr(GPtrArray) paths = g_steal_pointer(&builder->arrivals[at]);

    /* Going straight on may settle a test as well as a jump does. */
    if (paths && builder->path.block) {
        builder->arrivals[at] = paths;
        send(builder, g_steal_pointer(&builder->path.block), at - 1, at);
        builder->arrivals[at] = NULL;
    }
    if (paths)
        join(builder, paths);
    if (builder->path.block && !builder->failed && at < builder->steps->len &&
        builder->most_held[at] != G_MAXUINT)
        open_loop(builder, at);
}

/* The whole */

static void
finish(Builder *builder, IrSignature *signature)
{
    Path *path = &builder->path;

    signature->stops = !path->block;
    signature->gives = 0;
    if (!path->block)
        return;
    builder->failed |= path->return_depth > 0;
    ir_builder_flush(builder, path, signature->deep ? 0 : MOST_HELD);
    ir_builder_check(builder);
    signature->gives = path->depth;

    IrNode *end = ir_append(builder->function, path->block, IR_RETURN, NULL, NULL, NULL);
    for (guint i = path->depth; i-- > 0;)
        ir_node_add_input(end, path->data[i]);
}

static void
build_once(Builder *builder, IrSignature *signature)
{
    guint count = builder->steps->len;

    builder->function = ir_function_new();
    builder->arrivals = g_new0(GPtrArray *, count + 1);
    builder->heads = g_new0(Path *, count);
    builder->path =
        (Path){.block = ir_block_new(builder->function, NULL), .untouched = signature->takes};
    builder->least_untouched = signature->takes;
    builder->again = false;
    for (guint i = signature->takes; i-- > 0;) {
        IrNode *param =
            ir_append(builder->function, builder->path.block, IR_PARAM, NULL, NULL, NULL);

        param->number = i;
        ir_builder_push(builder, param);
    }
    for (guint at = 0; at <= count && !builder->again && !builder->failed; at++) {
        arrive(builder, at);
        if (at == count)
            finish(builder, signature);
        else if (builder->path.block && !builder->again && !builder->failed)
            take_step(builder, at);
    }
    for (guint at = 0; at <= count; at++)
        g_clear_pointer(&builder->arrivals[at], g_ptr_array_unref);
    for (guint at = 0; at < count; at++)
        g_free(builder->heads[at]);
    g_free(builder->arrivals);
    g_free(builder->heads);
}

/* With the inputs of @signature, whose other fields it sets. @unused is how many it never touches.
 */
static IrFunction *
build(const GArray *steps, IrSignature *signature, guint *unused)
{
    g_autofree guint *most_held = g_new(guint, steps->len + 1);
    Builder builder = {.steps = steps, .most_held = most_held};

    for (guint at = 0; at <= steps->len; at++)
        most_held[at] = G_MAXUINT;
    for (guint at = 0; at < steps->len; at++) {
        const IrStep *step = step_at(&builder, at);

        if (ace_op_jumps(step->op) && step->target <= at)
            most_held[step->target] = MOST_HELD;
    }
    do {
        g_clear_pointer(&builder.function, ir_function_free);
        build_once(&builder, signature);
    } while (builder.again && signature->deep && !builder.failed);

    *unused = builder.least_untouched;
    signature->checks = builder.checks;
    signature->surely_takes = signature->takes - builder.most_unchecked;
    builder.function->signature = *signature;
    if (builder.failed || (builder.uses_stack && !signature->deep) || !ir_order(builder.function))
        g_clear_pointer(&builder.function, ir_function_free);
    return builder.function;
}

/* A word that may pass over an input must not have it popped early: the ROM would see an underflow.
 */
static bool
is_sound(const IrSignature *signature)
{
    return signature->gives <= IR_MAX_CELLS &&
           (!signature->checks || signature->surely_takes == signature->takes);
}

IrFunction *
ir_build(const GArray *steps, IrSignature *signature)
{
    guint unused = 0;

    signature->deep = false;
    signature->takes = IR_MAX_CELLS;

    IrFunction *function = build(steps, signature, &unused);
    if (function) {
        ir_function_free(function);
        signature->takes -= unused;
        function = build(steps, signature, &unused);
    }
    if (function && is_sound(signature))
        return function;
    g_clear_pointer(&function, ir_function_free);
    signature->deep = true;
    signature->takes = 0;
    return build(steps, signature, &unused);
}

IrFunction *
ir_build_as(const GArray *steps, const IrSignature *signature)
{
    IrSignature found = *signature;
    guint unused = 0;
    IrFunction *function = build(steps, &found, &unused);

    if (function &&
        ((!found.stops && (signature->stops || found.gives != signature->gives)) ||
         (found.checks && !signature->checks) || found.surely_takes < signature->surely_takes))
        g_clear_pointer(&function, ir_function_free);
    if (function)
        function->signature = *signature;
    return function;
}
