#include "native/flow/ace-specialise.h"

#include "native/flow/ace-returns.h"
#include "native/flow/ace-statics.h"

#define MOST_STEPS 800 /* that are written for one call */
#define UNWRITTEN G_MAXUINT

/* The callee from one of its steps on, for one state. */
typedef struct {
    guint step;
    AceStatics state;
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
    AceStatics state;
    guint escaped; /* as in an AceStaticStack, on any path that has been left */
    bool live, anchored, failed;
} Specialiser;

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

/* Writes a word of the ROM's, and takes it. */
static void
write_word(Specialiser *self, AceRomId id)
{
    const AceWord *word = self->expanding->rom_words[id];

    self->failed |= !word;
    if (word) {
        AceStep step = ace_step_for_word(word, ACE_PART_OWN);

        write_step(self, step);
        ace_statics_run(&self->state, &step);
    }
}

/* Drops @takes cells, and leaves @value. */
static void
write_value(Specialiser *self, guint takes, AceStatic value)
{
    for (; takes > 0; takes--)
        write_word(self, ACE_ROM_DROP);
    write_step(self, (AceStep){.op = ACE_OP_NUMBER,
                               .rom = ACE_ROM_LITERAL,
                               .number = ace_static_is_address(value) ? 0 : value.number});
    ace_static_push(&self->state.data, value);
}

/* Paths */

static void
note_escapes(Specialiser *self, const AceStatics *state)
{
    self->escaped |= state->data.escaped | state->returns.escaped;
    self->failed |= (self->escaped & 1U << ACE_STATIC_RETURN) != 0;
}

/* A loop is written once, so it may rest only on what it leaves alone. */
static guint
find_variant(Specialiser *self, guint step, bool backwards)
{
    Variant wanted = {step, self->state, UNWRITTEN};
    bool heads_loop = ace_flow_step(self->callee, step)->heads_loop;

    if (heads_loop)
        ace_static_forget(&wanted.state.data);
    if (heads_loop || !self->steers) {
        ace_static_keep_only_addresses(&wanted.state.data);
        ace_static_keep_only_addresses(&wanted.state.returns);
    }
    note_escapes(self, &wanted.state);
    for (guint i = self->variants->len; i-- > 0;) {
        const Variant *variant = &g_array_index(self->variants, Variant, i);

        if (variant->step == step && (variant->start != UNWRITTEN) == backwards &&
            ace_statics_equal(&variant->state, &wanted.state))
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
    AceStatic flag = ace_static_peek(&self->state.data, 0);

    if (flag.kind != ACE_STATIC_NUMBER) {
        ace_static_use(&self->state.data, 1);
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
    ace_static_use(&self->state.data, 1);
    write_step(self, step[0]);
    branch(self, step[1], step[1].target, step[1].target <= at);
    ace_static_push(&self->state.data, (AceStatic){0});
}

static void
end_loop(Specialiser *self, const AceStep *step, guint at)
{
    ace_static_use(&self->state.data, step->op == ACE_OP_PLUS_LOOP);
    ace_statics_renew_counter(&self->state);
    branch(self, *step, step->target, step->target <= at);
    ace_static_use(&self->state.returns, 2);
}

/* With an address that is not known, it returns just as the caller's own EXIT would. */
static void
leave(Specialiser *self, const AceStep *step)
{
    const AceFlow *thread = self->expanding->thread;
    AceStatic address = ace_static_peek(&self->state.returns, 0);
    guint target = ace_flow_find(thread, address.number);

    if (address.kind < ACE_STATIC_NUMBER) {
        write_step(self, *step);
    } else {
        self->failed |= target == thread->steps->len - 1;
        self->anchored |= address.kind == ACE_STATIC_NUMBER;
        write_word(self, ACE_ROM_R_FROM);
        write_word(self, ACE_ROM_DROP);
        g_array_append_val(self->expanding->jumps, self->steps->len);
        write_step(self, (AceStep){.op = ACE_OP_JUMP, .target = target});
    }
    ace_static_forget(&self->state.data);
    ace_static_forget(&self->state.returns);
    self->live = false;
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

/* Returns false if the primitive @step must be written as it stands. */
static bool
fold(Specialiser *self, const AceStep *step)
{
    const AceMachine *machine = &self->expanding->dictionary->machine;
    AceStatic top = ace_static_peek(&self->state.data, 0);
    AceStatic result = ace_statics_calculate(&self->state, step);

    if (step->rom == ACE_ROM_QUESTION_DUP && top.kind == ACE_STATIC_NUMBER) {
        if (top.number != 0)
            write_word(self, ACE_ROM_DUP);
        return true;
    }
    if (step->op == ACE_OP_FETCH && top.kind >= ACE_STATIC_NUMBER &&
        is_fixed_operand(self, top.number, step->number)) {
        self->anchored |= top.kind == ACE_STATIC_NUMBER;
        result = (AceStatic){ACE_STATIC_NUMBER, step->number == 1
                                                    ? ace_machine_peek(machine, top.number)
                                                    : ace_machine_peek16(machine, top.number)};
    }
    if (result.kind >= ACE_STATIC_NUMBER)
        write_value(self, step->primitive->effect.takes, result);
    return result.kind >= ACE_STATIC_NUMBER;
}

/* Arithmetic on a flag is a branch in disguise, as in "flag offset * R> + >R". It is made one. */
static void
fork_on_flag(Specialiser *self, const AceStep *step, guint at)
{
    AceStaticStack *data = &self->state.data;
    guint takes = step->primitive->effect.takes;

    if (!self->steers || !ace_rom_words[step->rom].formula || takes > 2 ||
        ace_statics_calculate(&self->state, step).kind != ACE_STATIC_UNKNOWN ||
        ace_static_peek(data, 0).kind == ACE_STATIC_UNKNOWN ||
        ace_static_peek(data, takes - 1).kind == ACE_STATIC_UNKNOWN)
        return;
    for (guint down = 0; down < takes; down++) {
        if (ace_static_peek(data, down).kind != ACE_STATIC_FLAG)
            continue;
        write_word(self, down == 0 ? ACE_ROM_DUP : ACE_ROM_OVER);
        ace_static_use(data, 1);

        AceStatic *flag = &data->cells[data->depth - 1 - down];
        *flag = (AceStatic){ACE_STATIC_NUMBER, 0};
        branch(self, (AceStep){.op = ACE_OP_TEST}, at, false);
        flag->number = 1;
    }
}

/* A constant or a variable is relied on only where that may gain something. */
static void
run_user_word(Specialiser *self, const AceStep *step)
{
    AceKind kind = step->word->kind;
    int number = ace_step_constant(self->expanding->dictionary, step);

    if ((kind != ACE_KIND_CONSTANT && kind != ACE_KIND_VARIABLE && kind != ACE_KIND_CREATE) ||
        (!self->steers && !ace_static_holds_address(&self->state.data))) {
        ace_static_forget(&self->state.data);
        return;
    }
    g_ptr_array_add(self->relied, (gpointer) step->word);
    ace_static_push(&self->state.data,
                    number < 0 ? (AceStatic){0} : (AceStatic){ACE_STATIC_NUMBER, number});
}

/* Gives the next step. */
static guint
take_step(Specialiser *self, guint at)
{
    const AceStep *step = ace_flow_step(self->callee, at);

    if (step->primitive)
        fork_on_flag(self, step, at);
    if (step->primitive && fold(self, step))
        return at + 1;
    if (step->rom == ACE_ROM_QUESTION_DUP && step[1].op == ACE_OP_TEST && !step[1].joins) {
        test_copy(self, step, at);
        return at + 2;
    }
    if (step->op == ACE_OP_JUMP) {
        branch(self, *step, step->target, step->target <= at);
    } else if (step->op == ACE_OP_TEST) {
        test(self, step, at);
    } else if (ace_op_jumps(step->op)) {
        end_loop(self, step, at);
    } else if (step->op == ACE_OP_EXIT) {
        leave(self, step);
    } else if (step->op == ACE_OP_DAMAGED || (step->op == ACE_OP_CODE && !step->primitive)) {
        self->failed = true;
    } else {
        write_step(self, *step);
        if (step->op == ACE_OP_WORD && !step->primitive)
            run_user_word(self, step);
        else
            ace_statics_run(&self->state, step);
        self->live = ace_step_goes_on(step);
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
    note_escapes(self, &self->state);
}

/* The first step is the caller's own, for there the stacks are still as in its thread. */
static void
write_entry(Specialiser *self)
{
    const AceStep *call = self->call;

    write_value(self, 0, (AceStatic){ACE_STATIC_RETURN, call->end});
    g_array_index(self->steps, AceStep, self->first).origin = NULL;
    write_word(self, ACE_ROM_TO_R);
    if (call->part == ACE_PART_LATER && self->expanding->data[call->operand])
        write_step(self, (AceStep){.op = ACE_OP_NUMBER,
                                   .number = call->operand,
                                   .holder = self->expanding->thread->word});
    else if (call->part == ACE_PART_LATER)
        write_value(self, 0, (AceStatic){ACE_STATIC_OPERAND, call->operand});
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
    if (!self.failed && !(self.escaped & 1U << ACE_STATIC_OPERAND)) {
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
