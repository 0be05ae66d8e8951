/* Each word's effect is parsed from its stack comment, and then refined with what a comment cannot
 * say. Stack shuffling and constant folding are here too, for every pass that interprets threads.
 */
#include "analysis/ace-primitives.h"

#include "base/ace-reference.h"
#include "dictionary/ace-contract.h"

#define SIGN_BIT 0x8000

/* In "( a b -- b a )", a name that is given back is the same cell. */
static void
tie_outputs(AcePrimitive *primitive)
{
    const AceStackForm *form = &g_array_index(primitive->comment->forms, AceStackForm, 0);
    const AceStackItem *inputs = (const AceStackItem *) form->inputs->data;
    const AceStackItem *outputs = (const AceStackItem *) form->outputs->data;

    for (guint out = 0; out < form->outputs->len; out++) {
        for (guint in = 0; in < form->inputs->len; in++) {
            if (g_str_equal(outputs[out].name, inputs[in].name))
                primitive->effect.outcomes[0].top[form->outputs->len - 1 - out] =
                    ace_value_input(form->inputs->len - 1 - in);
        }
    }
}

static void
refine(AcePrimitive *primitive)
{
    const AceRomWord *word = &ace_rom_words[primitive->id];
    AceEffect *effect = &primitive->effect;
    AceValue *top = &effect->outcomes[0].top[0];

    if (primitive->moves)
        tie_outputs(primitive);
    if (word->adds)
        *top = ace_value_add(ace_value_input(0), word->adds);
    if (word->never_returns)
        effect->count = 0;

    /* A word that starts a thread leaves a mark on the stack for the compiler. */
    if (word->runs_anything || word->starts_thread || word->moves_words)
        effect->doubt = ACE_DOUBT_CODE;
    switch (primitive->id) {
    case ACE_ROM_QUESTION_DUP:
        effect->outcomes[0].true_inputs = 1;
        effect->outcomes[1].zero_inputs = 1;
        effect->outcomes[1].top[0] = ace_value_input(0);
        break;
    case ACE_ROM_ZERO_EQUALS: *top = ace_value_negate(ace_value_input(0)); break;
    case ACE_ROM_HERE:
        *top = (AceValue){.kind = ACE_VALUE_HERE, .taint.is = ACE_TAINT_POINTER};
        break;
    case ACE_ROM_BASE: *top = ace_value_number(ACE_SYSVAR_BASE); break;
    case ACE_ROM_CONTEXT: *top = ace_value_number(ACE_SYSVAR_CONTEXT); break;
    case ACE_ROM_CURRENT: *top = ace_value_number(ACE_SYSVAR_CURRENT); break;
    case ACE_ROM_PAD: *top = ace_value_number(ACE_PAD); break;
    case ACE_ROM_BLOAD: effect->writes.stores_near = ace_value_input(1).taint; break;
    case ACE_ROM_ALLOT: effect->writes.lowers_here = true; break;
    default: break;
    }
}

static gpointer
read_all(gpointer unused)
{
    static AcePrimitive all[ACE_ROM_IDS];

    for (AceRomId id = ACE_ROM_NONE + 1; id < ACE_ROM_IDS; id++) {
        const AceReference *reference = ace_reference_find(ace_rom_words[id].name);
        g_autofree char *inside = g_strndup(reference->stack + 1, strlen(reference->stack) - 2);

        all[id] = (AcePrimitive){.id = id,

                                 .effect.uses_floats = g_str_equal(reference->group, "float"),
                                 .comment = ace_stack_comment_parse(inside),
                                 .moves = g_str_equal(reference->group, "stack")};
        ace_effect_read_comment(&all[id].effect, all[id].comment, false);
        refine(&all[id]);
    }
    return all;
}

const AcePrimitive *
ace_primitive_find(AceRomId id)
{
    static GOnce once = G_ONCE_INIT;
    return id ? (const AcePrimitive *) g_once(&once, read_all, NULL) + id : NULL;
}

/* Stack shuffling */

guint
ace_primitive_shuffle(const AcePrimitive *primitive, void *cells, gsize size, guint takes)
{
    const AceOutcome *outcome = &primitive->effect.outcomes[0];
    bool counted = primitive->id == ACE_ROM_PICK || primitive->id == ACE_ROM_ROLL;
    guint gives = counted ? takes + (primitive->id == ACE_ROM_PICK) : (guint) outcome->gives;
    g_autofree char *inputs = g_memdup2(cells, takes * size);

    /* PICK and ROLL both put the deepest input on top of the others. */
    for (guint down = 0; down < gives; down++) {
        guint from = counted ? (down > 0 ? down : takes) - 1
                             : (guint) ace_value_find_copied(outcome->top[down]);

        memcpy((char *) cells + (gives - 1 - down) * size, inputs + (takes - 1 - from) * size,
               size);
    }
    return gives;
}

/* Constant folding */

bool
ace_operator_fold(char sign, guint16 a, guint16 b, guint16 *result)
{
    switch (sign) {
    case '+': *result = a + b; return true;
    case '-': *result = a - b; return true;
    case '*': *result = (guint) a * b; return true;
    case 'H': *result = (guint) a * b >> 16; return true;
    case '&': *result = a & b; return true;
    case '|': *result = a | b; return true;
    case '^': *result = a ^ b; return true;
    case '=': *result = a == b; return true;
    case '<': *result = (gint16) a < (gint16) b; return true;
    case 'U': *result = a < b; return true;
    case '/':
    case '%':
        if (b == 0 || a == SIGN_BIT || b == SIGN_BIT)
            return false;
        *result = sign == '/' ? (gint16) a / (gint16) b : (gint16) a % (gint16) b;
        return true;
    default: return false;
    }
}

/* Evaluates a formula of one operator. The stack checker folds only these operators: more could
 * change which words of an existing source become native. */
static bool
fold_formula(const char *formula, const AceValue *inputs, int takes, guint16 *result)
{
    guint16 operands[2];

    if (!formula || strlen(formula) != 3 || !strchr("+-*&|=<", formula[2]))
        return false;
    for (guint i = 0; i < 2; i++)
        operands[i] = g_ascii_isdigit(formula[i]) ? formula[i] - '0'
                                                  : inputs[takes - 1 - (formula[i] - 'a')].number;
    return ace_operator_fold(formula[2], operands[0], operands[1], result);
}

static AceValue
shift(AceValue value, AceValue by, int sign)
{
    value = ace_value_add(value, sign * by.number);
    value.carried |= by.carried;
    return value;
}

bool
ace_primitive_fold(const AcePrimitive *primitive, const AceValue *inputs, AceValue *result)
{
    int takes = primitive->effect.takes;
    guint16 number = 0;

    if (primitive->id == ACE_ROM_PLUS && inputs[1].kind == ACE_VALUE_NUMBER) {
        *result = shift(inputs[0], inputs[1], 1);
        return true;
    }
    if (takes == 0 || takes > 2 || inputs[0].kind != ACE_VALUE_NUMBER)
        return false;
    if (primitive->id == ACE_ROM_PLUS || primitive->id == ACE_ROM_MINUS) {
        *result = shift(inputs[1], inputs[0], primitive->id == ACE_ROM_PLUS ? 1 : -1);
        return true;
    }
    if (primitive->id == ACE_ROM_EQUALS && inputs[0].number == 0) {
        *result = ace_value_negate(inputs[1]);
        return true;
    }

    /* The effect of 0= has the number already, and keeps its tie to the input too. */
    if (inputs[takes - 1].kind != ACE_VALUE_NUMBER || primitive->id == ACE_ROM_ZERO_EQUALS ||
        !fold_formula(ace_rom_words[primitive->id].formula, inputs, takes, &number))
        return false;
    *result = ace_value_number(number);
    result->is_flag = primitive->effect.outcomes[0].top[0].is_flag;
    result->carried = inputs[0].carried || inputs[takes - 1].carried;
    return true;
}
