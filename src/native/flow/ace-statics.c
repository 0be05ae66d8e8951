#include "native/flow/ace-statics.h"

static const AceStatic unknown = {ACE_STATIC_UNKNOWN, 0};

/* One stack */

void
ace_static_push(AceStaticStack *stack, AceStatic value)
{
    if (stack->depth == ACE_STATIC_CELLS) {
        stack->escaped |= 1U << stack->cells[0].kind;
        memmove(stack->cells, stack->cells + 1, --stack->depth * sizeof(AceStatic));
    }
    if (stack->depth > 0 || value.kind != ACE_STATIC_UNKNOWN)
        stack->cells[stack->depth++] = value;
}

AceStatic
ace_static_pop(AceStaticStack *stack)
{
    AceStatic top = ace_static_peek(stack, 0);

    if (stack->depth > 0)
        stack->cells[--stack->depth] = unknown;
    return top;
}

AceStatic
ace_static_peek(const AceStaticStack *stack, guint down)
{
    return down < stack->depth ? stack->cells[stack->depth - 1 - down] : unknown;
}

void
ace_static_use(AceStaticStack *stack, guint count)
{
    for (; count > 0; count--) {
        AceStatic value = ace_static_pop(stack);

        stack->escaped |= 1U << value.kind;
    }
}

void
ace_static_forget(AceStaticStack *stack)
{
    ace_static_use(stack, stack->depth);
}

void
ace_static_keep_only_addresses(AceStaticStack *stack)
{
    AceStaticStack old = *stack;

    *stack = (AceStaticStack){.escaped = old.escaped};
    for (guint i = 0; i < old.depth; i++)
        ace_static_push(stack, ace_static_is_address(old.cells[i]) ? old.cells[i] : unknown);
}

bool
ace_static_holds_address(const AceStaticStack *stack)
{
    for (guint i = 0; i < stack->depth; i++) {
        if (ace_static_is_address(stack->cells[i]))
            return true;
    }
    return false;
}

static void
push_unknown(AceStaticStack *stack, guint count)
{
    for (; count > 0; count--)
        ace_static_push(stack, unknown);
}

static bool
is_same(const AceStaticStack *one, const AceStaticStack *other)
{
    return one->depth == other->depth && memcmp(one->cells, other->cells, sizeof one->cells) == 0;
}

/* Arithmetic */

/* An address may have a number added or taken off, or be taken from another. */
static AceStatic
fold(char sign, AceStatic a, AceStatic b)
{
    AceStatic result = {MAX(a.kind, b.kind), 0};
    guint addresses = ace_static_is_address(a) + ace_static_is_address(b);

    if (sign == '-' && addresses == 2)
        result.kind = ACE_STATIC_NUMBER;
    else if (addresses > (sign == '+' || (sign == '-' && ace_static_is_address(a))))
        return unknown;
    return MIN(a.kind, b.kind) >= ACE_STATIC_NUMBER &&
                   ace_operator_fold(sign, a.number, b.number, &result.number)
               ? result
               : unknown;
}

/* Only a formula of one operator is folded. */
AceStatic
ace_statics_calculate(const AceStatics *statics, const AceStep *step)
{
    const char *formula = ace_rom_words[step->rom].formula;
    const AceEffect *effect = &step->primitive->effect;
    bool is_flag = effect->outcomes[0].top[0].is_flag;
    AceStatic inputs[2];

    if (formula && strlen(formula) == 3) {
        for (guint i = 0; i < 2; i++)
            inputs[i] =
                g_ascii_isdigit(formula[i])
                    ? (AceStatic){ACE_STATIC_NUMBER, formula[i] - '0'}
                    : ace_static_peek(&statics->data, effect->takes - 1 - (formula[i] - 'a'));

        AceStatic result = fold(formula[2], inputs[0], inputs[1]);
        if (result.kind != ACE_STATIC_UNKNOWN)
            return result;
        is_flag |= strchr("&|^", formula[2]) && inputs[0].kind == ACE_STATIC_FLAG &&
                   inputs[1].kind == ACE_STATIC_FLAG;
    }
    return formula && is_flag ? (AceStatic){ACE_STATIC_FLAG, 0} : unknown;
}

/* Steps */

void
ace_statics_renew_counter(AceStatics *statics)
{
    ace_static_use(&statics->returns, 2);
    push_unknown(&statics->returns, 2);
}

/* @takes is as for ace_primitive_shuffle(). */
static void
shuffle(AceStaticStack *data, const AceStep *step, guint takes)
{
    AceStatic cells[ACE_STATIC_CELLS + 1];

    for (guint i = takes; i-- > 0;)
        cells[i] = ace_static_pop(data);

    guint gives = ace_primitive_shuffle(step->primitive, cells, sizeof *cells, takes);
    for (guint i = 0; i < gives; i++)
        ace_static_push(data, cells[i]);
}

static void
reach_down(AceStaticStack *data, const AceStep *step)
{
    AceStatic place = ace_static_peek(data, 0);

    ace_static_use(data, 1);
    if (place.kind == ACE_STATIC_NUMBER && place.number > 0 && place.number <= ACE_STATIC_CELLS)
        shuffle(data, step, place.number);
    else
        ace_static_forget(data);
}

static void
run_by_effect(AceStatics *statics, const AceStep *step)
{
    const AceEffect *effect = &step->primitive->effect;
    AceStatic result = ace_statics_calculate(statics, step);

    if (effect->count != 1 || effect->doubt != ACE_DOUBT_NONE) {
        ace_static_forget(&statics->data);
    } else if (step->primitive->moves) {
        shuffle(&statics->data, step, effect->takes);
    } else {
        ace_static_use(&statics->data, effect->takes);
        for (int i = effect->outcomes[0].gives; i-- > 0;)
            ace_static_push(&statics->data, i == 0 ? result : unknown);
    }
}

void
ace_statics_run(AceStatics *statics, const AceStep *step)
{
    AceStaticStack *data = &statics->data;
    AceStaticStack *returns = &statics->returns;

    switch (step->op) {
    case ACE_OP_NOTHING: break;
    case ACE_OP_NUMBER:
        ace_static_push(data,
                        step->holder ? unknown : (AceStatic){ACE_STATIC_NUMBER, step->number});
        break;
    case ACE_OP_FLOAT: push_unknown(data, 2); break;
    case ACE_OP_DO:
        ace_static_use(data, 2);
        push_unknown(returns, 2);
        break;
    case ACE_OP_LEAVE: ace_statics_renew_counter(statics); break;
    case ACE_OP_TO_RETURN: ace_static_push(returns, ace_static_pop(data)); break;
    case ACE_OP_FROM_RETURN: ace_static_push(data, ace_static_pop(returns)); break;
    case ACE_OP_COPY_RETURN: ace_static_push(data, ace_static_peek(returns, step->number)); break;
    case ACE_OP_PICK:
    case ACE_OP_ROLL: reach_down(data, step); break;
    default: run_by_effect(statics, step);
    }
}

bool
ace_statics_equal(const AceStatics *one, const AceStatics *other)
{
    return is_same(&one->data, &other->data) && is_same(&one->returns, &other->returns);
}
