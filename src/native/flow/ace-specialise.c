#include "native/flow/ace-specialise.h"

#include "native/flow/ace-returns.h"

#define MOST_CELLS 16  /* of a stack, from its top to the deepest of which anything is known */
#define MOST_STEPS 800 /* that are written for one call */
#define UNWRITTEN G_MAXUINT

typedef enum {
    UNKNOWN,
    FLAG, /* 0 or 1 */
    NUMBER,
    OPERAND, /* an address in the thread, which has come from that of the operand */
    RETURN,  /* or from the return address */
} Kind;

typedef struct {
    guint16 kind, number;
} Value;

/* From the bottom up. Nothing is known of what lies beneath, and unused cells are zero. */
typedef struct {
    Value cells[MOST_CELLS];
    guint depth;
} Stack;

typedef struct {
    Stack data, returns;
} State;

/* The callee from one of its steps on, for one state. */
typedef struct {
    guint step;
    State state;
    guint start; /* among the steps that are written */
} Variant;

typedef struct {
    AceExpanding *expanding;
    const AceFlow *callee;
    const AceStep *call;
    bool steers; /* the callee may return elsewhere, so that every number matters */
    GArray *steps, *variants;
    guint first;   /* of those steps that are for this call */
    GArray *jumps; /* of guint: the steps whose target is still a variant */
    GPtrArray *relied;
    State state;
    bool live, anchored, operand_escapes, failed;
} Specialiser;

/* The stacks */

static bool
is_address(Value value)
{
    return value.kind >= OPERAND;
}

/* A step that is left in the flow may use @value. */
static void
escape(Specialiser *self, Value value)
{
    self->operand_escapes |= value.kind == OPERAND;
    self->failed |= value.kind == RETURN;
}

static Value
pop(Stack *stack)
{
    Value top = {UNKNOWN};

    if (stack->depth > 0) {
        top = stack->cells[--stack->depth];
        stack->cells[stack->depth] = (Value){UNKNOWN};
    }
    return top;
}

static void
push(Specialiser *self, Stack *stack, Value value)
{
    if (stack->depth == MOST_CELLS) {
        escape(self, stack->cells[0]);
        memmove(stack->cells, stack->cells + 1, --stack->depth * sizeof(Value));
    }
    if (stack->depth > 0 || value.kind != UNKNOWN)
        stack->cells[stack->depth++] = value;
}

static Value
peek(const Stack *stack, guint down)
{
    return down < stack->depth ? stack->cells[stack->depth - 1 - down] : (Value){UNKNOWN};
}

static void
use(Specialiser *self, Stack *stack, guint count)
{
    while (count-- > 0)
        escape(self, pop(stack));
}

static void
forget(Specialiser *self, Stack *stack)
{
    use(self, stack, stack->depth);
}

static void
keep_only_addresses(Specialiser *self, Stack *stack)
{
    Stack old = *stack;

    *stack = (Stack){0};
    for (guint i = 0; i < old.depth; i++)
        push(self, stack, is_address(old.cells[i]) ? old.cells[i] : (Value){UNKNOWN});
}

/* Writing */

/* A string and a float are found by their own operands. */
static void
write_step(Specialiser *self, AceStep step)
{
    step.origin = step.origin ? step.origin : self->callee->word;
    step.cell = self->call->cell;
    step.joins = step.heads_loop = false;
    if (step.op != ACE_OP_NOTHING && step.op != ACE_OP_FLOAT) {
        step.operand = self->call->operand;
        step.end = self->call->end;
    }
    g_array_append_val(self->steps, step);
    self->failed |= self->steps->len > self->first + MOST_STEPS;
}

static void
write_word(Specialiser *self, AceRomId id)
{
    write_step(self, ace_step_for_word(self->expanding->rom_words[id], ACE_PART_OWN));
}

/* Drops @takes cells, and leaves @value. */
static void
write_value(Specialiser *self, guint takes, Value value)
{
    for (; takes > 0; takes--) {
        write_word(self, ACE_ROM_DROP);
        pop(&self->state.data);
    }
    write_step(self, (AceStep){.op = ACE_OP_NUMBER,
                               .rom = ACE_ROM_LITERAL,
                               .number = is_address(value) ? 0 : value.number});
    push(self, &self->state.data, value);
}

/* Paths */

/* A loop is written once, so it may rest only on what it leaves alone. */
static guint
find_variant(Specialiser *self, guint step, bool backwards)
{
    State before = self->state;

    if (ace_flow_step(self->callee, step)->heads_loop)
        forget(self, &self->state.data);
    if (ace_flow_step(self->callee, step)->heads_loop || !self->steers) {
        keep_only_addresses(self, &self->state.data);
        keep_only_addresses(self, &self->state.returns);
    }

    Variant wanted = {step, self->state, UNWRITTEN};
    self->state = before;
    for (guint i = self->variants->len; i-- > 0;) {
        const Variant *variant = &g_array_index(self->variants, Variant, i);

        if (variant->step == step && (variant->start != UNWRITTEN) == backwards &&
            memcmp(&variant->state, &wanted.state, sizeof wanted.state) == 0)
            return i;
    }
    self->failed |= backwards;
    g_array_append_val(self->variants, wanted);
    return self->variants->len - 1;
}

/* Writes @jump, which leads to the callee's step @to. */
static void
branch(Specialiser *self, AceStep jump, guint to, bool backwards)
{
    jump.target = find_variant(self, to, backwards);
    g_array_append_val(self->jumps, self->steps->len);
    write_step(self, jump);
    self->live = jump.op != ACE_OP_JUMP;
}

static void
test(Specialiser *self, const AceStep *step, guint at)
{
    Value flag = pop(&self->state.data);

    if (flag.kind != NUMBER) {
        escape(self, flag);
        branch(self, *step, step->target, step->target <= at);
        return;
    }
    write_word(self, ACE_ROM_DROP);
    if (flag.number == 0)
        branch(self, (AceStep){.op = ACE_OP_JUMP}, step->target, step->target <= at);
}

/* ?DUP IF leaves its cell on only one of the two paths. */
static void
test_copy(Specialiser *self, const AceStep *step, guint at)
{
    Value value = pop(&self->state.data);

    escape(self, value);
    write_step(self, step[0]);
    branch(self, step[1], step[1].target, step[1].target <= at);
    push(self, &self->state.data, is_address(value) ? (Value){UNKNOWN} : value);
}

static void
renew_counter(Specialiser *self)
{
    use(self, &self->state.returns, 2);
    for (guint i = 0; i < 2; i++)
        push(self, &self->state.returns, (Value){UNKNOWN});
}

static void
end_loop(Specialiser *self, const AceStep *step, guint at)
{
    use(self, &self->state.data, step->op == ACE_OP_PLUS_LOOP);
    renew_counter(self);
    branch(self, *step, step->target, step->target <= at);
    use(self, &self->state.returns, 2);
}

/* With an address that is not known, it returns just as the caller's own EXIT would. */
static void
leave(Specialiser *self, const AceStep *step)
{
    const AceFlow *thread = self->expanding->thread;
    Value address = pop(&self->state.returns);

    forget(self, &self->state.data);
    forget(self, &self->state.returns);
    self->live = false;
    if (address.kind < NUMBER) {
        write_step(self, *step);
        return;
    }

    guint target = ace_flow_find(thread, address.number);
    self->failed |= target == thread->steps->len - 1;
    self->anchored |= address.kind == NUMBER;
    write_word(self, ACE_ROM_R_FROM);
    write_word(self, ACE_ROM_DROP);
    g_array_append_val(self->expanding->jumps, self->steps->len);
    write_step(self, (AceStep){.op = ACE_OP_JUMP, .target = target});
}

/* Values */

static bool
is_fixed_operand(const Specialiser *self, guint address, guint size)
{
    const AceFlow *thread = self->expanding->thread;

    for (guint i = 0; i < thread->steps->len; i++) {
        const AceStep *step = ace_flow_step(thread, i);

        if (step->part == ACE_PART_LATER && address >= step->operand && address + size <= step->end)
            return !self->expanding->data[address];
    }
    return false;
}

static bool
fold_fetch(Specialiser *self, const AceStep *step)
{
    const AceMachine *machine = &self->expanding->dictionary->machine;
    Value address = peek(&self->state.data, 0);

    if (address.kind < NUMBER || !is_fixed_operand(self, address.number, step->number))
        return false;
    self->anchored |= address.kind == NUMBER;
    write_value(self, 1,
                (Value){NUMBER, step->number == 1 ? ace_machine_peek(machine, address.number)
                                                  : ace_machine_peek16(machine, address.number)});
    return true;
}

/* An address may have a number added or taken off, or be taken from another. */
static Value
calculate(char sign, Value a, Value b)
{
    Value result = {MAX(a.kind, b.kind), 0};
    guint addresses = is_address(a) + is_address(b);

    if (sign == '-' && addresses == 2)
        result.kind = NUMBER;
    else if (addresses > (sign == '+' || (sign == '-' && is_address(a))))
        return (Value){UNKNOWN};
    if (MIN(a.kind, b.kind) < NUMBER ||
        !ace_operator_fold(sign, a.number, b.number, &result.number))
        return (Value){UNKNOWN};
    return result;
}

/* Only a formula of one operator is folded. */
static bool
fold_formula(Specialiser *self, const AceStep *step)
{
    const char *formula = ace_rom_words[step->rom].formula;
    guint takes = step->primitive->effect.takes;
    Value inputs[2];

    if (!formula || strlen(formula) != 3)
        return false;
    for (guint i = 0; i < 2; i++)
        inputs[i] = g_ascii_isdigit(formula[i])
                        ? (Value){NUMBER, formula[i] - '0'}
                        : peek(&self->state.data, takes - 1 - (formula[i] - 'a'));

    Value result = calculate(formula[2], inputs[0], inputs[1]);
    if (result.kind != UNKNOWN)
        write_value(self, takes, result);
    return result.kind != UNKNOWN;
}

static bool
gives_flag(const Specialiser *self, const AceStep *step)
{
    bool mixes = step->rom == ACE_ROM_AND || step->rom == ACE_ROM_OR || step->rom == ACE_ROM_XOR;

    return mixes
               ? peek(&self->state.data, 0).kind == FLAG && peek(&self->state.data, 1).kind == FLAG
               : step->primitive->effect.outcomes[0].top[0].is_flag;
}

/* Arithmetic on a flag is a branch in disguise, as in "flag offset * R> + >R". It is made one. */
static void
fork_on_flag(Specialiser *self, const AceStep *step, guint at)
{
    const char *formula = ace_rom_words[step->rom].formula;
    Stack *data = &self->state.data;
    guint takes = step->primitive->effect.takes;

    if (!self->steers || !formula || takes > 2 || gives_flag(self, step) ||
        peek(data, 0).kind == UNKNOWN || peek(data, takes - 1).kind == UNKNOWN)
        return;
    for (guint down = 0; down < takes; down++) {
        Value *cell = &data->cells[data->depth - 1 - down];

        if (cell->kind != FLAG)
            continue;
        write_word(self, down == 0 ? ACE_ROM_DUP : ACE_ROM_OVER);
        *cell = (Value){NUMBER, 0};
        branch(self, (AceStep){.op = ACE_OP_TEST}, at, false);
        cell->number = 1;
    }
}

/* @takes is as for ace_primitive_shuffle(). */
static void
shuffle(Specialiser *self, const AceStep *step, guint takes)
{
    Value cells[MOST_CELLS + 1];

    for (guint i = takes; i-- > 0;)
        cells[i] = pop(&self->state.data);

    guint gives = ace_primitive_shuffle(step->primitive, cells, sizeof *cells, takes);
    for (guint i = 0; i < gives; i++)
        push(self, &self->state.data, cells[i]);
}

static void
run_primitive(Specialiser *self, const AceStep *step)
{
    const AceEffect *effect = &step->primitive->effect;
    Value result = {gives_flag(self, step) ? FLAG : UNKNOWN, 0};

    if (effect->count != 1 || effect->doubt != ACE_DOUBT_NONE) {
        forget(self, &self->state.data);
        self->live = !ace_rom_words[step->rom].never_returns;
    } else if (step->primitive->moves) {
        shuffle(self, step, effect->takes);
    } else {
        use(self, &self->state.data, effect->takes);
        for (int i = effect->outcomes[0].gives; i-- > 0;)
            push(self, &self->state.data, i == 0 ? result : (Value){UNKNOWN});
    }
}

static bool
holds_address(const Stack *stack)
{
    for (guint i = 0; i < stack->depth; i++) {
        if (is_address(stack->cells[i]))
            return true;
    }
    return false;
}

static void
run_user_word(Specialiser *self, const AceStep *step)
{
    AceKind kind = step->word->kind;
    int number = ace_step_constant(self->expanding->dictionary, step);

    if ((kind != ACE_KIND_CONSTANT && kind != ACE_KIND_VARIABLE && kind != ACE_KIND_CREATE) ||
        (!self->steers && !holds_address(&self->state.data))) {
        forget(self, &self->state.data);
        return;
    }
    g_ptr_array_add(self->relied, (gpointer) step->word);
    push(self, &self->state.data, number < 0 ? (Value){UNKNOWN} : (Value){NUMBER, number});
}

static void
reach_down(Specialiser *self, const AceStep *step)
{
    Value place = pop(&self->state.data);

    escape(self, place);
    if (place.kind == NUMBER && place.number > 0 && place.number <= MOST_CELLS)
        shuffle(self, step, place.number);
    else
        forget(self, &self->state.data);
}

/* What a step that is written as it stands does to the stacks. */
static void
run_step(Specialiser *self, const AceStep *step)
{
    Stack *data = &self->state.data;
    Stack *returns = &self->state.returns;

    switch (step->op) {
    case ACE_OP_NOTHING: break;
    case ACE_OP_NUMBER:
        push(self, data, step->holder ? (Value){UNKNOWN} : (Value){NUMBER, step->number});
        break;
    case ACE_OP_FLOAT:
    case ACE_OP_DO:
        use(self, data, step->op == ACE_OP_DO ? 2 : 0);
        for (guint i = 0; i < 2; i++)
            push(self, step->op == ACE_OP_DO ? returns : data, (Value){UNKNOWN});
        break;
    case ACE_OP_LEAVE: renew_counter(self); break;
    case ACE_OP_TO_RETURN: push(self, returns, pop(data)); break;
    case ACE_OP_FROM_RETURN: push(self, data, pop(returns)); break;
    case ACE_OP_COPY_RETURN: push(self, data, peek(returns, step->number)); break;
    case ACE_OP_PICK:
    case ACE_OP_ROLL: reach_down(self, step); break;
    default:
        if (step->primitive)
            run_primitive(self, step);
        else if (step->op == ACE_OP_WORD)
            run_user_word(self, step);
        else
            self->failed = true;
    }
}

/* Gives the next step. */
static guint
take_step(Specialiser *self, guint at)
{
    const AceStep *step = ace_flow_step(self->callee, at);

    if (step->rom == ACE_ROM_QUESTION_DUP && step[1].op == ACE_OP_TEST && !step[1].joins) {
        test_copy(self, step, at);
        return at + 2;
    }
    if (step->primitive)
        fork_on_flag(self, step, at);
    if (step->op == ACE_OP_JUMP) {
        branch(self, *step, step->target, step->target <= at);
    } else if (step->op == ACE_OP_TEST) {
        test(self, step, at);
    } else if (ace_op_jumps(step->op)) {
        end_loop(self, step, at);
    } else if (step->op == ACE_OP_EXIT) {
        leave(self, step);
    } else if (step->op == ACE_OP_FETCH ? !fold_fetch(self, step)
                                        : !step->primitive || !fold_formula(self, step)) {
        write_step(self, *step);
        run_step(self, step);
    }
    return at + 1;
}

/* The whole */

/* The earliest goes first, so that only a loop jumps backwards. */
static guint
choose_variant(const Specialiser *self)
{
    const Variant *variants = (const Variant *) self->variants->data;
    guint best = UNWRITTEN;

    for (guint i = 0; i < self->variants->len; i++) {
        if (variants[i].start == UNWRITTEN &&
            (best == UNWRITTEN || variants[i].step < variants[best].step))
            best = i;
    }
    return best;
}

static void
write_variant(Specialiser *self, guint number)
{
    Variant *variant = &g_array_index(self->variants, Variant, number);
    guint last = self->steps->len - 1;
    const AceStep *jump = &g_array_index(self->steps, AceStep, last);
    guint at = variant->step;

    if (self->jumps->len > 0 && g_array_index(self->jumps, guint, self->jumps->len - 1) == last &&
        jump->op == ACE_OP_JUMP && jump->target == number) {
        g_array_set_size(self->jumps, self->jumps->len - 1);
        g_array_set_size(self->steps, last);
    }
    variant->start = self->steps->len;
    self->state = variant->state;
    for (self->live = true; self->live && !self->failed;) {
        at = take_step(self, at);
        if (self->live && !self->failed && ace_flow_step(self->callee, at)->joins)
            branch(self, (AceStep){.op = ACE_OP_JUMP}, at, false);
    }
}

/* The first step is the caller's own, for there the stacks are still as in its thread. */
static void
write_entry(Specialiser *self)
{
    const AceStep *call = self->call;

    write_value(self, 0, (Value){RETURN, call->end});
    g_array_index(self->steps, AceStep, self->first).origin = NULL;
    write_word(self, ACE_ROM_TO_R);
    push(self, &self->state.returns, pop(&self->state.data));
    if (call->part == ACE_PART_LATER && self->expanding->data[call->operand])
        write_step(self, (AceStep){.op = ACE_OP_NUMBER,
                                   .number = call->operand,
                                   .holder = self->expanding->thread->word});
    else if (call->part == ACE_PART_LATER)
        write_value(self, 0, (Value){OPERAND, call->operand});
    branch(self, (AceStep){.op = ACE_OP_JUMP}, 0, false);
}

static void
accept(const Specialiser *self, const AceExpanded *callee)
{
    AceExpanded *result = self->expanding->result;

    for (guint i = 0; i < self->jumps->len; i++) {
        AceStep *jump = &g_array_index(self->steps, AceStep, g_array_index(self->jumps, guint, i));

        jump->target = g_array_index(self->variants, Variant, jump->target).start;
    }
    g_ptr_array_add(self->relied, (gpointer) callee->flow->word);
    g_ptr_array_extend(self->relied, callee->relied, NULL, NULL);
    for (guint i = 0; i < self->relied->len; i++) {
        if (!g_ptr_array_find(result->relied, self->relied->pdata[i], NULL))
            g_ptr_array_add(result->relied, self->relied->pdata[i]);
    }
    result->anchored |= self->anchored || callee->anchored;
}

AceSpecialised
ace_specialise(AceExpanding *expanding, guint call, const AceExpanded *callee)
{
    g_autoptr(GArray) variants = g_array_new(FALSE, FALSE, sizeof(Variant));
    g_autoptr(GArray) jumps = g_array_new(FALSE, FALSE, sizeof(guint));
    g_autoptr(GPtrArray) relied = g_ptr_array_new();
    guint jumps_before = expanding->jumps->len;
    Specialiser self = {.expanding = expanding,
                        .callee = callee->flow,
                        .call = ace_flow_step(expanding->thread, call),
                        .steers = ace_flow_uses_callers_returns(callee->flow),
                        .steps = expanding->result->flow->steps,
                        .first = expanding->result->flow->steps->len,
                        .variants = variants,
                        .jumps = jumps,
                        .relied = relied};

    write_entry(&self);
    for (guint next; !self.failed && (next = choose_variant(&self)) != UNWRITTEN;)
        write_variant(&self, next);
    if (!self.failed && !self.operand_escapes) {
        accept(&self, callee);
        return ACE_SPECIALISED;
    }
    g_array_set_size(self.steps, self.first);
    g_array_set_size(expanding->jumps, jumps_before);

    /* An empty operand holds no data, so its address can only be a place to jump to. */
    if (self.failed || self.call->end == self.call->operand)
        return ACE_SPECIALISE_FAILED;
    memset(expanding->data + self.call->operand, true, self.call->end - self.call->operand);
    return ACE_SPECIALISE_AGAIN;
}
